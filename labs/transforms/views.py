"""The world from outside, and the picture."""

from functools import lru_cache, partial

import numpy as np

from sandbox import Array, Camera, Handle, Hint, Image, InputError, Mesh, Pointer, View, orbit, put
from sandbox.draw import AXIS_INKS, BRIGHT, DIM, WARM, Drawing, Pen, Sketch, Text
from sandbox.meshes import Showroom, assemble, standard_mesh, transform_points, wire_edges

from .gizmos import step_gizmos
from .model import Transforms, journey
from .steps import fault_in, is_singular

_TINT = (0.62, 0.56, 0.86)
_WIRE, _FLOOR = "#b9aef0", Pen("#8a93a326", 1)
_REACH = 12  # points on the screen, within which a click picks a vertex


def views(state: Transforms, time: float) -> list[View]:
    return [_world(state), _picture(state)]


@lru_cache(maxsize=4)
def _placed(mesh: Mesh, entries: tuple[float, ...]) -> Mesh:
    return assemble([(mesh, entries, _TINT)])


def _with_shape(sketch: Sketch, state: Transforms, matrix: Array) -> Mesh | None:
    """Points and wires go into the sketch. A solid is returned, for the renderer."""
    shape = state.shape
    if shape.style == "solid":
        return _placed(shape.mesh(), tuple(matrix.flat))
    if shape.style == "wire":
        sketch.segments(transform_points(matrix, wire_edges(shape.mesh())), Pen(_WIRE, 0.8))
    else:
        sketch.dots(transform_points(matrix, shape.vertices()), 1.3, _WIRE)
    return None


def _own_axes(sketch: Sketch, matrix: Array) -> None:
    origin = matrix[:3, 3]
    for axis, name, ink in zip(matrix[:3, :3].T, "xyz", AXIS_INKS, strict=True):
        sketch.arrow(origin, origin + 1.45 * axis, Pen(ink, 1.8), f"{name}′")


def _trail(sketch: Sketch, state: Transforms, products: list[Array]) -> None:
    if state.scrub.start == "left":
        for matrix in products[1:-1]:
            for axis, ink in zip(matrix[:3, :3].T, AXIS_INKS, strict=True):
                sketch.arrow(matrix[:3, 3], matrix[:3, 3] + axis, Pen(ink + "90", 1.2))
        return
    low, high = state.shape.mesh().bounds()
    box = np.where(wire_edges(standard_mesh("cube")) < 0, low, high)
    sketch.segments([transform_points(each, box) for each in products[:-1]], Pen(DIM + "90", 1))


@lru_cache(maxsize=2)
def _surroundings(spectator: Camera, camera: Camera, image: Image) -> tuple[Sketch, list[Handle]]:
    """All of World that the steps do not move."""
    room = Showroom(image=image)
    sketch = Sketch(spectator, room.sheet())
    sketch.floor(4, pen=_FLOOR)
    for axis, name, ink in zip(np.eye(3), "xyz", AXIS_INKS, strict=True):
        sketch.arrow((0, 0, 0), 3.6 * axis, Pen(ink + "c0", 1), name)
    return sketch, room.show_camera(sketch, camera, 9, "camera")


def _world(state: Transforms) -> View:
    sketch, products = Sketch(state.spectator, state.sheet()), state.stages
    surroundings, handles = _surroundings(state.spectator, state.camera, state.image)
    sketch.shapes += surroundings.shapes
    if state.scrub.trail:
        _trail(sketch, state, products)
    mesh = _with_shape(sketch, state, products[-1])
    _own_axes(sketch, products[-1])
    vertex = transform_points(products[-1], state.shape.followed())
    _mark(sketch, vertex, ", ".join(f"{each:g}" for each in vertex.round(2) + 0.0))
    if state.scrub.progress == 1:
        handles = handles + step_gizmos(sketch, state)
    if is_singular(products[-1]):
        words = "M is singular: it flattens the object."
        sketch.shapes.append(Text(words, (8, 6), 13, WARM, anchor=(0, 0)))
    drawing = sketch.drawing(state.photograph(mesh, state.spectator))
    return View("World", drawing, gesture=partial(_gesture, "spectator"), handles=handles)


def _picture(state: Transforms) -> View:
    gesture = partial(_gesture, "camera")
    try:
        if fault := fault_in(state.steps):
            raise InputError(fault)
        places, matrix = journey(state), state.stages[-1]
    except InputError as error:
        return View("Picture", Drawing([], state.sheet(), under=Hint(str(error))))
    sketch = Sketch(state.camera, state.sheet())
    sketch.floor(4, pen=_FLOOR)
    mesh = _with_shape(sketch, state, matrix)
    if places.window is not None:
        _mark(sketch, places.world[:3], "{:.0f}, {:.0f}".format(*places.window))
    handles = step_gizmos(sketch, state) if state.scrub.progress == 1 else []
    return View(
        "Picture",
        sketch.drawing(state.photograph(mesh, state.camera)),
        gesture=gesture,
        handles=handles,
    )


def _mark(sketch: Sketch, vertex: Array, coordinates: str) -> None:
    sketch.dots(vertex, 3.5, BRIGHT)
    sketch.label("p", vertex)
    corner = 8, sketch.size[1] - 6
    sketch.shapes.append(Text(f"p is at ({coordinates})", corner, 13, BRIGHT, anchor=(0, 1)))


def _gesture(camera: str, state: Transforms, pointer: Pointer) -> Transforms:
    """A click picks the vertex nearest to it, and of two in line the one in front."""
    if not (pointer.is_click and pointer.button == "left"):
        return orbit(state, pointer, camera)
    eye: Camera = getattr(state, camera)
    placed = transform_points(state.stages[-1], state.shape.vertices())
    misses = np.linalg.norm(
        Sketch(eye, state.sheet()).project(placed) - (pointer.x, pointer.y), axis=1
    )
    if not len(near := np.flatnonzero(misses < _REACH * pointer.point)):
        return state
    depths = np.linalg.norm(placed[near] - eye.position(), axis=1) / eye.distance()
    return put(state, "shape.vertex", int(near[np.argmin(misses[near] + 40 * depths)]))
