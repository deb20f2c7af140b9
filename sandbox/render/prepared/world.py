"""A scene's objects, flattened into one mesh and a list of quadrics in one frame.

Renderers work in single precision, so the world is first moved to the origin and scaled to about
unit size, in double precision. A model may then be tiny, huge, or far from the origin.
"""

import math
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import Any, NamedTuple, TypeVar

import numpy as np

from sandbox.errors import InputError
from sandbox.formats.models import load_model
from sandbox.geometry import normals
from sandbox.geometry.mesh import Mesh, distinct_rows, merge
from sandbox.geometry.quadrics import Quadric, tessellate
from sandbox.geometry.simplifying import simplified
from sandbox.geometry.transforms import Array, scaling, translation
from sandbox.jobs import timed
from sandbox.scene.materials import Material
from sandbox.scene.model import CLAY, Model, Part, bounds_of
from sandbox.scene.objects import Object

T = TypeVar("T")

_FINEST, _COARSEST = 256, 8  # edges round a tessellated quadric
_TRIANGLE_BUDGET = 600_000  # for all of a scene's quadrics together
_PREVIEW_TRIANGLES = 4000  # a software OpenGL spends its time on triangles, and not on pixels


class Slot(NamedTuple):
    """The scene's material of this name if it has one, and otherwise `own`."""

    name: str
    own: Material = CLAY


def _slot_of(part: Part, model: Model) -> Slot:
    """The numbered parts of the course's files get their surfaces from the scene, by name."""
    is_numbered = re.fullmatch(r"part \d+", part.name)
    return Slot(part.name if is_numbered else "", model.materials.get(part.material, CLAY))


@dataclass(eq=False)
class World:
    """The `parts` of the mesh and of the quadrics are indices into `slots`."""

    mesh: Mesh
    quadrics: list[Quadric]
    slots: list[Slot]
    bounds: Array  # in the scene's coordinates
    centre: Array
    scale: float  # scene units in one of the world's
    budget: int = _TRIANGLE_BUDGET
    _derived: dict[Any, tuple[Any, float]] = field(default_factory=dict)

    def derive(self, make: Callable[..., T], *arguments: Any) -> tuple[T, float]:
        """`make(world, *arguments)`, such as a BVH, worked out once; and the seconds that took."""
        if (make, arguments) not in self._derived:
            self._derived[make, arguments] = timed(lambda: make(self, *arguments))
        return self._derived[make, arguments]

    def from_scene(self, points: Any) -> Array:
        return (np.asarray(points, float) - self.centre) / self.scale

    def to_scene(self, points: Any) -> Array:
        return np.asarray(points, float) * self.scale + self.centre

    @cached_property
    def triangles_only(self) -> Mesh:
        """The mesh and the tessellated quadrics. No vertex is shared between two materials."""
        # A sphere with n slices has n² triangles. Larger quadrics get more of the budget.
        sizes = np.array([abs(each.matrix[:3, :3]).max() for each in self.quadrics])
        slices = np.sqrt(self.budget * sizes / (sizes.sum() or 1)).clip(_COARSEST, _FINEST)
        meshes = [self.mesh]
        for quadric, count in zip(self.quadrics, slices.astype(int) // 4 * 4, strict=True):
            mesh = tessellate(quadric.form, quadric.coefficients, int(count))
            meshes.append(_in_slot(mesh.transformed(quadric.matrix), quadric.part))
        mesh = merge(meshes)
        if len(self.slots) == 1:
            return mesh
        corners, slots = mesh.triangles.ravel(), np.repeat(mesh.part_numbers(), 3)
        if (vertex_slots(mesh)[corners] == slots).all():
            return mesh
        firsts, triangles = distinct_rows(np.stack([slots, corners], axis=1))
        return mesh.reindexed(corners[firsts], triangles)


def roughened(world: World) -> World:
    """For a rasteriser's preview."""
    mesh = simplified(world.mesh, _PREVIEW_TRIANGLES)
    return replace(world, mesh=mesh, budget=_PREVIEW_TRIANGLES, _derived={})


def vertex_slots(mesh: Mesh) -> Array:
    slots = np.zeros(len(mesh.positions), np.int32)
    if (parts := mesh.part_numbers()).any():
        slots[mesh.triangles] = parts[:, None]
    return slots


class _Placed(NamedTuple):
    thing: Object
    matrix: Array
    material: str


def _traverse(objects: tuple[Object, ...], matrix: Array, material: str) -> Iterator[_Placed]:
    for thing in objects:
        placed = _Placed(thing, matrix @ thing.transform.matrix(), thing.material or material)
        yield placed
        yield from _traverse(thing.children, placed.matrix, placed.material)


def models_in(objects: tuple[Object, ...]) -> tuple[Model, ...]:
    """The contents of every file that the objects name, in the order of a walk."""
    found: list[Model] = []
    for thing in objects:
        if thing.mesh:
            found.append(load_model(thing.mesh))
        found += models_in(thing.children)
    return tuple(found)


def world_of(objects: tuple[Object, ...]) -> World:
    """The same World for as long as the objects, and the files that they name, stay the same."""
    return _flatten(objects, models_in(objects))


def own_world(thing: Object) -> World:
    """One object without its own transform. These are kept apart from the scenes' worlds."""
    objects = (thing.but(transform=Object().transform, name="", material=""),)
    return _own_world(objects, models_in(objects))


def own_bounds(thing: Object) -> Array:
    return own_world(thing).bounds


def model_of(objects: tuple[Object, ...], materials: Mapping[str, Material]) -> Model:
    """The objects as one model in the scene's coordinates, with a part for each material."""
    world = world_of(objects)
    used = {
        slot.name or f"surface.{number}": materials.get(*slot)  # no scene's name has a dot
        for number, slot in enumerate(world.slots)
    }
    to_scene = translation(world.centre) @ scaling(world.scale)
    mesh = replace(world.mesh, positions=world.to_scene(world.mesh.positions))
    shapes = [quadric.transformed(to_scene) for quadric in world.quadrics]
    return Model(mesh, [Part(name, name) for name in used], shapes, used)


@lru_cache(maxsize=4)
def _flatten(objects: tuple[Object, ...], models: tuple[Model, ...]) -> World:
    slots: dict[Slot, int] = {}
    meshes: list[Mesh] = []
    quadrics: list[Quadric] = []
    files = iter(models)
    for thing, matrix, material in _traverse(objects, np.eye(4), ""):
        if thing.geometry:  # a lab may make one for every frame, so few of these are kept
            surfaces: list[Mesh | Quadric] = [_with_normals(thing.geometry, thing.smooth)]
        else:
            surfaces = _surfaces(thing.but(transform=Object().transform, children=()))
        own = [Slot("")]
        if thing.mesh:
            model = next(files)
            surfaces = [_with_normals(model.drawn, thing.smooth), *model.quadrics]
            own = [_slot_of(part, model) for part in model.parts] or own
        if not surfaces:
            continue
        chosen = [Slot(material)] * len(own) if material else own
        part_slots = np.array([slots.setdefault(each, len(slots)) for each in chosen])
        for surface in surfaces:
            if isinstance(surface, Mesh):
                parts = surface.part_numbers() if thing.mesh else 0
                meshes.append(_in_slot(surface.transformed(matrix), part_slots[parts]))
            elif np.linalg.det(matrix):  # a flattened quadric has no inverse to trace it by
                quadrics.append(replace(surface.transformed(matrix), part=part_slots[surface.part]))

    mesh = merge(meshes)
    bounds = bounds_of(mesh, quadrics)
    if not np.isfinite(bounds).all():
        raise InputError("The transforms make the scene too large for a number to hold.")
    centre, radius = bounds.mean(axis=0), float(np.ptp(bounds, axis=0).max()) / 2
    scale = 2.0 ** math.ceil(math.log2(radius)) if radius else 1.0  # a power of two is exact
    to_world = scaling(1 / scale) @ translation(-centre)
    mesh = replace(mesh, positions=_moved(mesh.positions, centre, scale))
    quadrics = [quadric.transformed(to_world) for quadric in quadrics]
    return World(mesh, quadrics, list(slots) or [Slot("")], bounds, centre, scale)


_own_world = lru_cache(maxsize=32)(_flatten.__wrapped__)


@lru_cache(maxsize=256)
def _surfaces(thing: Object) -> list[Mesh | Quadric]:
    surfaces = thing.surfaces()
    return [_with_normals(s, thing.smooth) if isinstance(s, Mesh) else s for s in surfaces]


@lru_cache(maxsize=16)
def _with_normals(mesh: Mesh, smooth: bool | None) -> Mesh:
    if smooth is None:
        return normals.completed(mesh)
    return normals.smoothed(mesh) if smooth else normals.faceted(mesh)


def _moved(points: Array, centre: Array, scale: float) -> Array:
    """(points − centre) / scale, an axis at a time, which NumPy does several times as fast."""
    moved = points / scale
    for axis, offset in zip(moved.T, centre / scale, strict=True):
        axis -= offset
    return moved


def _in_slot(mesh: Mesh, slots: Any) -> Mesh:
    return replace(mesh, parts=np.broadcast_to(slots, len(mesh.triangles)).astype(np.int32))
