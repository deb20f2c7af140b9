"""The world from outside, and the picture."""

from dataclasses import replace
from functools import lru_cache, partial

import numpy as np

from sandbox import Array, Camera, Hint, InputError, Mesh, Pointer, View, orbit, put
from sandbox.draw import BRIGHT, DIM, WARM, Drawing, Pen, Sketch, Text
from sandbox.meshes import assemble, standard_mesh, transform_points, wire_edges

from .gizmos import step_gizmos
from .model import Transforms, journey
from .steps import fault_in, is_singular

_TINT = np.array([0.66, 0.6, 0.74])
_WIRE = "#b9aef0"
_REACH = 12  # points on the screen, within which a click picks a vertex


def views(state: Transforms, time: float) -> list[View]:
    return [_picture(state), _world(state)]


@lru_cache(maxsize=4)
def _placed(mesh: Mesh, entries: tuple[float, ...]) -> Mesh:
    """Sides that faced x, y and z lean to red, green and blue, so that a turn is plain to see."""
    tinted = replace(mesh, colours=_TINT + 0.28 * mesh.attribute("normals"))
    return assemble([(tinted, entries, (1, 1, 1))])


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


def _trail(sketch: Sketch, state: Transforms, products: list[Array]) -> None:
    if state.scrub.start == "left":
        for matrix in products[1:-1]:
            sketch.axes(1, matrix, names="", width=1)
        return
    low, high = state.shape.mesh().bounds()
    box = np.where(wire_edges(standard_mesh("cube")) < 0, low, high)
    sketch.segments([transform_points(each, box) for each in products[:-1]], Pen(DIM + "90", 1))


def _world(state: Transforms) -> View:
    (sketch, handles), products = state.surroundings(floor=4, reach=9), state.stages
    sketch.axes(3.6, width=1)
    if state.scrub.trail:
        _trail(sketch, state, products)
    mesh = _with_shape(sketch, state, products[-1])
    sketch.axes(1.45, products[-1], ("x′", "y′", "z′"))
    vertex = transform_points(products[-1], state.shape.followed())
    _mark(sketch, vertex, ", ".join(f"{each:g}" for each in vertex.round(2) + 0.0))
    if state.scrub.progress == 1:
        handles += step_gizmos(sketch, state)
    if is_singular(products[-1]):
        words = "M is singular: it flattens the object."
        sketch.shapes.append(Text(words, (8, 6), 13, WARM, anchor=(0, 0)))
    drawing = sketch.drawing(state.photograph(mesh, state.spectator), "World coordinates")
    return View("World", drawing, gesture=partial(_gesture, "spectator"), handles=handles, place=-1)


def _picture(state: Transforms) -> View:
    try:
        if fault := fault_in(state.steps):
            raise InputError(fault)
        places, matrix = journey(state), state.stages[-1]
    except InputError as error:
        return View("Picture", Drawing([], state.sheet(), under=Hint(str(error))))
    sketch = Sketch(state.camera, state.sheet())
    sketch.floor(4)
    mesh = _with_shape(sketch, state, matrix)
    if places.window is not None:
        _mark(sketch, places.world[:3], "{:.0f}, {:.0f}".format(*places.window))
    handles = step_gizmos(sketch, state) if state.scrub.progress == 1 else []
    drawing = sketch.drawing(state.photograph(mesh, state.camera), "Window coordinates, with y up")
    return View("Picture", drawing, gesture=partial(_gesture, "camera"), handles=handles)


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
