"""The lab's state, and one vertex in each coordinate system."""

from collections.abc import Callable
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from sandbox import (
    Array,
    Camera,
    Mesh,
    Params,
    choice,
    group,
    integer,
    items,
    number,
    reordered,
    toggle,
)
from sandbox.meshes import STANDARD_SHAPES, Showroom, standard_mesh, transform_points

from .attitudes import Attitude, Blend
from .steps import Step, stages

NUMBERS = ("matrices", "gl calls", "one vertex")


class Shape(Params):
    kind: str = choice("teapot", STANDARD_SHAPES, label="Shape")
    style: str = choice("solid", ["points", "wire", "solid"], label="Drawn as")
    slices: int = integer(
        32, 3, 96, slider=(3, 48), when=lambda shape: shape.kind != "cube",
        help="Faces round the y axis.",
    )  # fmt: skip
    stacks: int = integer(
        24, 1, 96, slider=(1, 48), when=lambda shape: shape.kind != "cube",
        help="Faces along the y axis, or rings of a disc. A sphere has at least 2, a torus 3.",
    )  # fmt: skip
    vertex: int = integer(
        0, 0, 100_000, slider=(0, 200), advanced=True, keyframes=False,
        help="The vertex to follow, counted from the greatest x. Or click one in a view.",
    )  # fmt: skip

    def mesh(self) -> Mesh:
        return standard_mesh(self.kind, self.slices, self.stacks)

    def vertices(self) -> Array:
        return _distinct_vertices(self.mesh())

    def followed(self) -> Array:
        return self.vertices()[self.vertex % len(self.vertices())]


@lru_cache(maxsize=4)
def _distinct_vertices(mesh: Mesh) -> Array:
    return np.unique(mesh.positions.round(9) + 0.0, axis=0)[::-1]


class Scrub(Params):
    progress: float = number(1, 0, 1, help="How much of the list has been applied.")
    start: str = choice(
        "right", ["right", "left"], label="Starts from",
        help="From the right, each step moves the object in the world's fixed axes. From the left, "
        "each moves the frame along its own axes. Both end in the same place.",
    )  # fmt: skip
    trail: bool = toggle(False, help="Show where the object, or the frame, was after each step.")


def _about(subject: str) -> Callable[["Transforms"], bool]:
    return lambda state: state.subject == subject


class Transforms(Showroom):
    subject: str = choice("steps", ["steps", "euler angles", "slerp"], help="What the views show.")
    steps: tuple[Step, ...] = items(
        Step, most=8, new=Step(offset=(1, 0, 0)), when=_about("steps"),
        help="M = M₁·M₂·…, in the order of the GL calls.",
    )  # fmt: skip
    shape: Shape = group(Shape(), when=_about("steps"))
    scrub: Scrub = group(Scrub(), when=_about("steps"))
    attitude: Attitude = group(Attitude(yaw=-25, pitch=30, roll=25), when=_about("euler angles"))
    blend: Blend = group(Blend(), when=_about("slerp"))
    numbers: str = choice("matrices", NUMBERS, when=lambda _: False, keyframes=False)  # tabs
    camera: Camera = group(Camera(eye=(0, 2.5, 5.5), target=(0, 0.5, 0), fov=50, near=1, far=8))
    spectator: Camera = group(
        Camera(eye=(6.6, 6.4, 12.4), target=(0.2, 0.8, 1.3), fov=31),
        help="The camera of the World view.",
    )

    @cached_property
    def stages(self) -> list[Array]:
        return stages(self.steps, self.scrub.progress, self.scrub.start == "right")

    def depth_range(self) -> tuple[float, float]:
        placed = transform_points(self.stages[-1], self.shape.vertices()).T.copy()
        return self.camera.depth_range(np.array([placed.min(axis=1), placed.max(axis=1)]))

    def projection(self) -> Array:
        return self.camera.projection_matrix(self.image.size, *self.depth_range())


def swapped(state: Transforms, index: int) -> Transforms:
    """Exchanges a step and the next."""
    order = list(range(len(state.steps)))
    order[index : index + 2] = index + 1, index
    return reordered(state, "steps", order)


class Journey(NamedTuple):
    """One vertex in each coordinate system. With w = 0 there is nothing after `clip`."""

    object: Array
    world: Array
    eye: Array
    clip: Array
    device: Array | None
    window: Array | None  # as in OpenGL: y runs up from the bottom edge, and depth from 0 to 1

    def verdict(self) -> str:
        *xyz, w = self.clip
        if self.device is None:
            return "w is 0: the vertex is in the plane of the eye, and cannot be divided by it."
        outside = [name for name, value in zip("xyz", xyz, strict=True) if abs(value) > w]
        if w < 0:
            return "w is negative: the vertex is behind the eye, so it is clipped."
        if outside:
            return f"|{outside[0]}| > w in clip coordinates, so the vertex is clipped."
        return "−w ≤ x, y, z ≤ w in clip coordinates, so the vertex is in the view volume."


def journey(state: Transforms) -> Journey:
    point = np.append(state.shape.followed(), 1)
    world = state.stages[-1] @ point
    eye = state.camera.view_matrix() @ world
    clip = state.projection() @ eye
    if abs(clip[3]) < 1e-12:
        return Journey(point, world, eye, clip, None, None)
    device = clip[:3] / clip[3]
    return Journey(point, world, eye, clip, device, (device + 1) / 2 * [*state.image.size, 1])
