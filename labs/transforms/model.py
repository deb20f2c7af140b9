"""The lab's state, one vertex's way to the window, and the same program as OpenGL calls."""

from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from sandbox import (
    Array,
    Camera,
    InputError,
    Mesh,
    Params,
    choice,
    group,
    integer,
    items,
    number,
    toggle,
)
from sandbox.meshes import STANDARD_SHAPES, Showroom, standard_mesh, transform_points

from .steps import Step, stages

NUMBERS = ("matrices", "calls", "vertex")


class Shape(Params):
    kind: str = choice("teapot", STANDARD_SHAPES, label="Shape")
    style: str = choice("solid", ["points", "wire", "solid"], label="Drawn as")
    slices: int = integer(
        24, 3, 96, slider=(3, 48), when=lambda shape: shape.kind != "cube",
        help="Faces round the y axis.",
    )  # fmt: skip
    stacks: int = integer(
        18, 1, 96, slider=(1, 48), when=lambda shape: shape.kind != "cube",
        help="Faces along the y axis, or rings of a disc. A sphere has at least 2, a torus 3.",
    )  # fmt: skip
    vertex: int = integer(
        0, 0, 100_000, slider=(0, 200), advanced=True,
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
        "right", ["right", "left"], label="From the",
        help="From the right, each step moves the object in the world's fixed axes. From the left, "
        "each moves the frame along its own axes. Both end in the same place.",
    )  # fmt: skip
    trail: bool = toggle(False, help="Show where the object, or the frame, was after each step.")


class Transforms(Showroom):
    steps: tuple[Step, ...] = items(
        Step, most=8, new=Step(offset=(1, 0, 0)), help="M = M₁·M₂·…, in the order of the GL calls."
    )
    shape: Shape = group(Shape())
    scrub: Scrub = group(Scrub())
    numbers: str = choice("matrices", NUMBERS, help="What the strip under the views shows.")
    camera: Camera = group(Camera(eye=(0, 2.5, 5.5), target=(0, 0.5, 0), fov=50, near=1, far=8))
    spectator: Camera = group(
        Camera(eye=(6.6, 6.4, 12.4), target=(0, 1, 1.5), fov=30), help="Takes the World view."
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
    """Exchanges a step and the next. Their keyframes go with them."""
    steps = list(state.steps)
    steps[index : index + 2] = steps[index + 1], steps[index]
    other = {str(index): index + 1, str(index + 1): index}
    tracks = []
    for track in state.tracks:
        table, place, *rest = [*track.path.split(".", 2), ""]
        is_moved = table == "steps" and place in other
        tracks.append(track.but(path=f"steps.{other[place]}.{rest[0]}") if is_moved else track)
    return state.but(steps=steps, tracks=tracks)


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


def _call(name: str, *arguments: float) -> str:
    return f"{name}({', '.join(f'{round(each, 6) + 0.0:g}' for each in arguments)});"


def _matrix_call(name: str, matrix: Array) -> str:
    entries = _call("", *matrix.T.ravel())[1:-2]  # OpenGL takes them column by column
    return f"{name}((GLfloat[]){{{entries}}});"


def step_calls(step: Step) -> list[str]:
    match step.kind:
        case "translate":
            return [_call("glTranslatef", *step.offset)]
        case "rotate":
            call = _call("glRotatef", step.angle, *step.axis)
        case "scale":
            call = _call("glScalef", *step.factors)
        case _:  # OpenGL has no call for a shear
            return [_matrix_call("glMultMatrixf", step.matrix)]
    if not any(step.fixed_point):
        return [call]
    back = np.negative(step.fixed_point)
    return [_call("glTranslatef", *step.fixed_point), call, _call("glTranslatef", *back)]


def camera_calls(state: Transforms) -> list[str]:
    camera, (width, height) = state.camera, state.image.size
    near, far = state.depth_range()
    plain = Camera(fov=camera.fov, height=camera.height)
    if not np.allclose(plain.projection_matrix((width, height), near, far), state.projection()):
        lens = _matrix_call("glMultMatrixf", state.projection())
    elif camera.height is None:
        lens = _call("gluPerspective", camera.fov, width / height, near, far)
    else:
        right, top = camera.height / 2 * width / height, camera.height / 2
        lens = _call("glOrtho", -right, right, -top, top, near, far)
    return [
        _call("glViewport", 0, 0, width, height),
        "glMatrixMode(GL_PROJECTION); glLoadIdentity();",
        lens,
        "glMatrixMode(GL_MODELVIEW); glLoadIdentity();",
        _call("gluLookAt", *camera.position(), *camera.target, *camera.up),
    ]


def shape_calls(shape: Shape) -> list[str]:
    mode = {"points": "GL_POINT", "wire": "GL_LINE", "solid": "GL_FILL"}[shape.style]
    detail = () if shape.kind == "cube" else (shape.slices, shape.stacks)
    return [f"glPolygonMode(GL_FRONT_AND_BACK, {mode});", _call(shape.kind, *detail)]


def program(state: Transforms) -> str:
    try:
        setting_up = camera_calls(state)
    except InputError as error:
        setting_up = [f"/* {error} */"]
    steps = [call for step in state.steps for call in step_calls(step)]
    return "\n".join([*setting_up, *steps, *shape_calls(state.shape), ""])
