"""The model from outside and through the camera, with its joints' gizmos."""

from dataclasses import replace
from functools import cache, lru_cache, partial

import numpy as np

from sandbox import (
    Array,
    Handle,
    Hint,
    InputError,
    Mesh,
    View,
    get,
    orbit,
    rotation,
    scaling,
    translation,
)
from sandbox.draw import DIM, WARM, Drawing, Pen, Sketch
from sandbox.meshes import assemble, standard_mesh, transform_points, wire_edges
from sandbox.viewing import angle_gizmo

from .commands import menu_for
from .model import Arm, Block, Figure, Hierarchy, Part
from .traversal import Moment, calls_made, moment_shown, moments_of, traverse
from .tree import Tree, select

_FINENESS = {"cube": (4, 1), "sphere": (14, 8), "cylinder": (40, 1)}  # slices and stacks


def views(state: Hierarchy, time: float) -> list[View]:
    mesh = _model(state.root(), state.angles(), state.traversal.stack, calls_made(state))
    menu = menu_for(state, time)

    return [
        replace(_picture(state, mesh), menu=menu),
        replace(_world(state, mesh), menu=menu, place=-1, is_diagram=True),
        View("Tree", Tree(state), gesture=select, menu=menu, shown=False, is_diagram=True),
    ]


def _picture(state: Hierarchy, mesh: Mesh | None) -> View:
    try:
        sketch = Sketch(state.camera, state.sheet())
    except InputError as error:
        return View("Picture", Drawing([], state.sheet(), under=Hint(str(error))), gesture=orbit)
    sketch.floor(3)
    handles = _annotate(sketch, state, list(state.root().family()))
    bare = Drawing([], state.sheet(), under=state.photograph(mesh, state.camera))
    drawing = sketch.drawing(bare.under, "x′, y′, z′: the current matrix")
    return View("Picture", drawing, gesture=orbit, handles=handles, bare=bare, is_framed=True)


def _world(state: Hierarchy, mesh: Mesh | None) -> View:
    try:
        sketch, handles = state.surroundings(floor=3, reach=1.6)
    except InputError as error:
        return View("World", Drawing([], state.sheet(), under=Hint(str(error))))
    sketch.axes((3, 4.4, 3), start=(1, 3.9, 1), width=1)  # clear of the model
    handles += _annotate(sketch, state, [state.selected_part()])
    bare = Drawing([], state.sheet(), under=state.photograph(mesh, state.spectator))
    drawing = sketch.drawing(bare.under, "The camera, from outside")
    gesture = partial(orbit, camera="spectator")
    return View("World", drawing, gesture=gesture, handles=handles, bare=bare)


@lru_cache(maxsize=64)
def _fitting(block: Block) -> Array:
    return translation(block.centre) @ scaling(block.half)


@lru_cache(maxsize=4)
def _model(root: Part, angles: Arm | Figure, uses_stack: bool, made: int) -> Mesh | None:
    """The parts that the first `made` calls draw, each placed by the current matrix."""
    batches: dict[str, tuple[list[Array], list[object]]] = {}
    for moment in traverse(root, angles, uses_stack)[:made]:
        for block in moment.part.blocks if moment.verb == "draw" else ():
            matrices, tints = batches.setdefault(block.shape, ([], []))
            matrices.append(moment.matrix @ _fitting(block))
            tints.append(block.tint or moment.part.tint)
    meshes = [
        (standard_mesh(shape, *_FINENESS[shape]), matrices, np.array(tints))
        for shape, (matrices, tints) in batches.items()
    ]
    return replace(assemble(meshes), has_exact_normals=True) if meshes else None


def _annotate(sketch: Sketch, state: Hierarchy, joints: list[Part]) -> list[Handle]:
    moments, made = moments_of(state), calls_made(state)
    to_come = [
        each.matrix @ _fitting(each.part.blocks[0])
        for each in moments[made:]
        if each.verb == "draw"
    ]
    if to_come:
        box = wire_edges(standard_mesh("cube"))
        sketch.segments([transform_points(matrix, box) for matrix in to_come], Pen(DIM + "90", 0.9))
    drawn = [each for each in moments[:made] if each.verb == "draw" and each.part in joints]
    selected = state.selected_part()
    handles = [one for each in drawn for one in _joint(sketch, state, each, each.part is selected)]
    shown = moment_shown(state)
    if shown and made < len(moments):
        for level in shown.stack[:-1]:
            sketch.dots(level.matrix[:3, 3], 3, WARM)
            sketch.label(f"saved: {level.name}", level.matrix[:3, 3], WARM)
    sketch.axes(0.7, shown.matrix if shown else None, ("x′", "y′", "z′"))
    return handles


@cache
def _grip(part: Part) -> Array:
    """The handle's position in the part's frame. It is off the axis, so a rotation moves it."""
    (_, middle, _), (_, _, half_depth) = part.blocks[0].centre, part.blocks[0].half
    return np.array(
        (0, middle, half_depth + 0.2) if part.axis == (0, 1, 0) else (0, 1.3 * middle, 0)
    )


def _joint(sketch: Sketch, state: Hierarchy, moment: Moment, is_selected: bool) -> list[Handle]:
    """A dot on the part that turns it. Only the selected joint shows its ring."""
    part, path, grip = moment.part, state.path_of(moment.part), _grip(moment.part)

    def gizmo(on: Sketch, now: Hierarchy) -> list[Handle]:
        unturned = moment.matrix[:3, :3] @ rotation(-get(state, path), part.axis)[:3, :3]
        return angle_gizmo(
            on, moment.matrix[:3, 3], unturned @ part.axis, unturned @ grip, now, path, part.title,
            limits=(-3600, 3600),
        )  # fmt: skip

    def turn(now: Hierarchy, x: float, y: float) -> Hierarchy:
        for handle in gizmo(Sketch(sketch.camera, sketch.size), now):
            now = handle.move(now, x, y)
        return now.but(selected=part.name)

    if is_selected:
        return [replace(handle, move=turn) for handle in gizmo(sketch, state)]
    x, y = sketch.project(transform_points(moment.matrix, grip))
    return [Handle((x, y), turn, part.title)] if np.isfinite(x) else []
