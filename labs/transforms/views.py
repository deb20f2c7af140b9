"""The world from outside, and the picture."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache, partial

import numpy as np

from sandbox import Array, Camera, Hint, InputError, Mesh, Pointer, View, orbit, put
from sandbox.draw import BRIGHT, DIM, WARM, Drawing, Pen, Sketch, Text
from sandbox.meshes import assemble, standard_mesh, transform_points, wire_edges

from .gizmos import step_gizmos
from .model import Transforms, journey
from .steps import fault_in, is_singular
from .turning import euler_views, slerp_views

_TINT = np.array([0.66, 0.6, 0.74])
_WIRE = "#b9aef0"
_REACH = 12  # points on the screen, within which a click picks a vertex


def views(state: Transforms, time: float) -> list[View]:
    if state.subject != "steps":
        return slerp_views(state) if state.subject == "slerp" else euler_views(state)
    return [_or_hint(_picture, state, "Picture"), _or_hint(_world, state, "World")]


def _or_hint(make: Callable[[Transforms], View], state: Transforms, title: str) -> View:
    """A camera that cannot take a picture stops only its own view."""
    try:
        view = make(state)
    except InputError as error:
        view = View(title, Drawing([], state.sheet(), under=Hint(str(error))))
    return replace(view, place=-1, is_diagram=True) if title == "World" else view


@lru_cache(maxsize=4)
def _placed(mesh: Mesh, entries: tuple[float, ...]) -> Mesh:
    """Tints the sides that face x, y and z red, green and blue, to make rotations visible."""
    tinted = replace(mesh, colours=_TINT + 0.28 * mesh.attribute("normals"))
    return assemble([(tinted, entries, (1, 1, 1))])


def _bare(state: Transforms, camera: Camera) -> Drawing:
    """The shape alone. Points and wires are sketched, and a solid is rendered."""
    shape, matrix, mesh = state.shape, state.stages[-1], None
    sketch = Sketch(camera, state.sheet())
    if shape.style == "solid":
        mesh = _placed(shape.mesh(), tuple(matrix.flat))
    elif shape.style == "wire":
        sketch.segments(transform_points(matrix, wire_edges(shape.mesh())), Pen(_WIRE, 0.8))
    else:
        sketch.dots(transform_points(matrix, shape.vertices()), 1.3, _WIRE)
    return sketch.drawing(state.photograph(mesh, camera))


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
    bare = _bare(state, state.spectator)
    sketch.shapes.extend(bare.shapes)
    sketch.axes(1.45, products[-1], ("x′", "y′", "z′"))
    vertex = transform_points(products[-1], state.shape.followed())
    _mark(sketch, vertex, ", ".join(f"{each:g}" for each in vertex.round(2) + 0.0))
    if state.scrub.progress == 1:
        handles += step_gizmos(sketch, state)
    _warn(sketch, state)
    drawing = sketch.drawing(bare.under, "World coordinates")
    return View(
        "World", drawing, gesture=partial(_gesture, "spectator"), handles=handles, bare=bare
    )


def _picture(state: Transforms) -> View:
    places, bare = journey(state), _bare(state, state.camera)
    sketch = Sketch(state.camera, state.sheet())
    sketch.floor(4)
    sketch.shapes.extend(bare.shapes)
    if places.window is not None:
        _mark(sketch, places.world[:3], "{:.0f}, {:.0f}".format(*places.window))
    handles = step_gizmos(sketch, state) if state.scrub.progress == 1 else []
    _warn(sketch, state)
    return View(
        "Picture", sketch.drawing(bare.under, "Window coordinates, with y up"), is_framed=True,
        gesture=partial(_gesture, "camera"), handles=handles, bare=bare,
        readout=partial(_window_coordinates, state),
    )  # fmt: skip


def _window_coordinates(state: Transforms, x: float, y: float) -> str:
    (width, height), (across, down) = state.image.size, state.sheet()
    return f"Window ({x / across * width:.0f}, {(1 - y / down) * height:.0f})"


def _warn(sketch: Sketch, state: Transforms) -> None:
    words = fault_in(state.steps)
    if not words and is_singular(state.stages[-1]):
        words = "M is singular: it flattens the object."
    if words:
        sketch.shapes.append(Text(words, (8, 6), 13, WARM, anchor=(0, 0)))


def _mark(sketch: Sketch, vertex: Array, coordinates: str) -> None:
    sketch.dots(vertex, 3.5, BRIGHT)
    sketch.label("p", vertex)
    words, corner = f"p is at ({coordinates})".replace("-", "−"), (8, sketch.size[1] - 6)
    sketch.shapes.append(Text(words, corner, 13, BRIGHT, anchor=(0, 1)))


def _gesture(camera: str, state: Transforms, pointer: Pointer) -> Transforms:
    """A click picks the nearest vertex. Where two overlap, it picks the one in front."""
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
