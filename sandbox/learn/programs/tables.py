"""A scene as a few arrays, which can be sent to the student's process and read by compiled code."""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from sandbox.errors import InputError
from sandbox.geometry.mesh import Mesh, merge
from sandbox.geometry.quadrics import Form, Quadric, tessellate
from sandbox.geometry.transforms import Array, unit
from sandbox.jobs import current_job

if TYPE_CHECKING:
    from sandbox.render.prepared.stage import Stage
    from sandbox.render.prepared.world import World

_MOST_TRIANGLES = 300_000  # for rays; in plain Python, each is a few dozen objects
_LEAF = 4  # triangles in a box
_SLICES = 96  # round a cylinder or a cone
_FAR_AWAY = 1e6  # the eye of a parallel view. The world has about unit size


class Geometry(NamedTuple):
    """The large part, which is sent once."""

    vertices: Array  # position, normal, colour
    triangles: Array  # three vertices and a material, by number
    spheres: Array  # centre, radius, and a material's number
    boxes: Array  # as `things.Box`


class Setting(NamedTuple):
    """The part that may change in every frame."""

    materials: Array  # as `things.Material`
    lights: Array  # as `things.Light`
    matrix: Array  # world to clip
    points: Array  # the eye; the screen's upper left, upper right and lower left; the background
    depth: int


def for_rasterising(world: "World") -> Geometry:
    return _geometry(world.triangles_only, world.triangles_only.part_numbers(), [])


def for_tracing(world: "World") -> Geometry:
    """Spheres stay exact, other curved shapes become triangles, and those are sorted into boxes."""
    spheres = [each for each in world.quadrics if _is_sphere(each)]
    others = [each for each in world.quadrics if not _is_sphere(each)]
    meshes = [tessellate(it.form, it.coefficients, _SLICES).transformed(it.matrix) for it in others]
    parts = [np.full(len(mesh.triangles), it.part) for mesh, it in zip(meshes, others, strict=True)]
    whole = merge([world.mesh, *meshes])
    if len(whole.triangles) > _MOST_TRIANGLES:
        raise InputError(f"Your ray tracer is given at most {_MOST_TRIANGLES:,} triangles.")
    geometry = _geometry(whole, np.concatenate([world.mesh.part_numbers(), *parts]), spheres)
    order, boxes = _boxed(whole.positions[whole.triangles].astype(float))
    return geometry._replace(triangles=geometry.triangles[order], boxes=boxes)


def _is_sphere(quadric: Quadric) -> bool:
    squares = quadric.matrix[:3, :3].T @ quadric.matrix[:3, :3]
    return quadric.form == Form.SPHERE and np.allclose(squares / squares[0, 0], np.eye(3))


def _geometry(mesh: Mesh, parts: Array, spheres: list[Quadric]) -> Geometry:
    vertices = np.hstack([mesh.positions, mesh.attribute("normals"), mesh.attribute("colours")])
    rows = [(*it.matrix[:3, 3], np.linalg.norm(it.matrix[:3, 0]), it.part) for it in spheres]
    return Geometry(
        _table(vertices, 9),
        np.ascontiguousarray(np.column_stack([mesh.triangles, parts]), np.int64),
        _table(rows, 5),
        _table([], 9),
    )


def _table(rows: object, columns: int) -> Array:
    return np.array(rows, float, order="C").reshape(-1, columns)


def _boxed(corners: Array) -> tuple[Array, Array]:
    """A hierarchy by halving, in depth-first order; and the order of the triangles in it."""
    order, boxes = np.arange(len(corners)), list[list[float]]()
    lows, highs = corners.min(axis=1) - 1e-7, corners.max(axis=1) + 1e-7

    def split(first: int, last: int) -> None:
        current_job().check()
        own = order[first:last]
        low, high = lows[own].min(axis=0), highs[own].max(axis=0)
        is_leaf = last - first <= _LEAF
        boxes.append(box := [*low, *high, first, last if is_leaf else first])
        if not is_leaf:
            middles = lows[own] + highs[own]
            own[:] = own[middles[:, np.ptp(middles, axis=0).argmax()].argsort()]
            split(first, (first + last) // 2)
            split((first + last) // 2, last)
        box.append(len(boxes))

    if len(corners):
        split(0, len(corners))
    return order, _table(boxes, 9)


def setting_of(stage: "Stage") -> Setting:
    scene, world = stage.scene, stage.world
    ambient = scene.lighting.ambient if scene.render.lit else 1
    materials = [
        (
            *it.diffuse, *it.specular, it.shininess, *np.multiply(it.ambient, ambient),
            *it.emission, *(it.specular if it.mirror is None else it.mirror), *it.transmit, it.ior,
        )
        for it in stage.materials
    ]  # fmt: skip
    attenuation = scene.lighting.attenuation * world.scale ** np.arange(3)
    lights = [
        (
            *(-unit(it.direction) if it.kind == "directional" else world.from_scene(it.position)),
            *it.intensity, it.kind == "directional", *attenuation, *unit(it.direction),
            np.cos(np.radians(it.cutoff)) if it.kind == "spot" else -2, it.exponent,
        )
        for it in (scene.lights if scene.render.lit else ())
    ]  # fmt: skip
    corner, across, down = stage.pixel_grid(0 if stage.is_parallel else 1)
    eye, (width, height) = stage.viewer()[:3], stage.size
    eye = eye * _FAR_AWAY if stage.is_parallel else eye
    points = [eye, corner, corner + width * across, corner + height * down, scene.image.background]
    return Setting(
        _table(materials, 20),
        _table(lights, 15),
        _table(stage.projection @ stage.view, 4),
        _table(points, 3),
        scene.render.depth,
    )
