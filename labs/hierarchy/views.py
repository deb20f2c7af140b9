"""The model from outside and through the camera, with its joints' gizmos, its menu and keys."""

from dataclasses import replace
from functools import lru_cache, partial

import numpy as np

from sandbox import (
    Action,
    Array,
    Camera,
    Handle,
    Hint,
    Image,
    InputError,
    Mesh,
    Track,
    View,
    get,
    orbit,
    put,
    rotation,
    scaling,
    translation,
)
from sandbox.draw import AXIS_INKS, DIM, WARM, Drawing, Pen, Sketch
from sandbox.meshes import Showroom, assemble, standard_mesh, transform_points, wire_edges
from sandbox.viewing import angle_gizmo

from .model import Arm, Block, Figure, Hierarchy, Part
from .traversal import Moment, calls_made, moment_shown, moments_of, stepped, traverse
from .tree import diagram, select

_FLOOR = Pen("#8a93a326", 1)


def views(state: Hierarchy, time: float) -> list[View]:
    mesh = _model(state.root(), state.angles(), state.traversal.stack, calls_made(state))
    menu = _menu(state, time)

    outside = Sketch(state.spectator, state.sheet())
    surroundings, handles = _surroundings(state.spectator, state.camera, state.image)
    outside.shapes += surroundings.shapes
    handles = handles + _annotate(outside, state, [state.selected_part()])
    world = outside.drawing(state.photograph(mesh, state.spectator))
    try:
        inside = Sketch(state.camera, state.sheet())
        inside.floor(3, pen=_FLOOR)
        joints = _annotate(inside, state, list(state.root().family()))
        picture = inside.drawing(state.photograph(mesh, state.camera))
    except InputError as error:
        joints, picture = [], Drawing([], state.sheet(), under=Hint(str(error)))
    return [
        View(
            "World", world, gesture=partial(orbit, camera="spectator"), handles=handles, menu=menu
        ),
        View("Picture", picture, gesture=orbit, handles=joints, menu=menu),
        View("Tree", diagram(state), gesture=select, menu=menu, shown=False),
    ]


@lru_cache(maxsize=2)
def _surroundings(spectator: Camera, camera: Camera, image: Image) -> tuple[Sketch, list[Handle]]:
    """All of World that the joints do not move."""
    room = Showroom(image=image)
    sketch = Sketch(spectator, room.sheet())
    sketch.floor(3, pen=_FLOOR)
    for axis, name, ink in zip(np.eye(3), "xyz", AXIS_INKS, strict=True):
        start, end = (3.9, 4.4) if name == "y" else (1, 3)  # clear of the model
        sketch.arrow(start * axis, end * axis, Pen(ink + "c0", 1), name)
    return sketch, room.show_camera(sketch, camera, 1.6, "camera")


@lru_cache(maxsize=64)
def _fitting(block: Block) -> Array:
    return translation(block.centre) @ scaling(block.half)


@lru_cache(maxsize=4)
def _model(root: Part, angles: Arm | Figure, uses_stack: bool, made: int) -> Mesh | None:
    """All that the first `made` calls have drawn, each part by the matrix that was on top."""
    batches: dict[str, tuple[list[Array], list[object]]] = {}
    for moment in traverse(root, angles, uses_stack)[:made]:
        for block in moment.part.blocks if moment.verb == "draw" else ():
            matrices, tints = batches.setdefault(block.shape, ([], []))
            matrices.append(moment.matrix @ _fitting(block))
            tints.append(block.tint or moment.part.tint)
    meshes = [
        (
            standard_mesh(shape, *((14, 8) if shape == "sphere" else (40, 1))),
            matrices,
            np.array(tints),
        )
        for shape, (matrices, tints) in batches.items()
    ]
    return assemble(meshes) if meshes else None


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
    *axes, origin = (shown.matrix if shown else np.eye(4))[:3].T
    for axis, name, ink in zip(axes, "xyz", AXIS_INKS, strict=True):
        sketch.arrow(origin, origin + 0.7 * axis, Pen(ink, 1.8), f"{name}′")
    return handles


def _joint(sketch: Sketch, state: Hierarchy, moment: Moment, is_selected: bool) -> list[Handle]:
    """A dot on the part that turns it. Only the selected joint shows its ring."""
    part, path, body = moment.part, state.path_of(moment.part), moment.part.blocks[0]
    turns_about_y = part.axis == (0, 1, 0)
    grip = np.array(
        (0, body.centre[1], body.half[2] + 0.2) if turns_about_y else (0, 1.3 * body.centre[1], 0)
    )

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


def key(state: Hierarchy, name: str) -> Hierarchy:
    if name in ("down", "up"):
        return stepped(state, 1 if name == "down" else -1)
    if name in ("+", "=", "-"):
        path = state.path_of(state.selected_part())
        return put(state, path, (get(state, path) + (-5 if name == "-" else 5) + 180) % 360 - 180)
    return state


def _menu(state: Hierarchy, time: float) -> list[Action]:
    other = "figure" if state.subject == "arm" else "arm"
    return [
        Action("Make the next call", partial(stepped, by=1)),
        Action("Make all the calls", partial(put, path="traversal.progress", value=1)),
        Action("Keyframe this pose", partial(_keyframed, time=time)),
        Action(
            "Straighten the joints", partial(put, path=state.subject, value=type(state.angles())())
        ),
        Action(f"Show the {other}", partial(put, path="subject", value=other)),
        *(
            Action(
                f"Select the {part.title.lower()}", partial(put, path="selected", value=part.name)
            )
            for part in state.root().family()
        ),
    ]


def _keyframed(state: Hierarchy, time: float) -> Hierarchy:
    tracks = {track.path: track for track in state.tracks}
    for path in map(state.path_of, state.root().family()):
        track = tracks.get(path) or Track(path=path, ease="smooth")
        tracks[path] = track.with_key(time, get(state, path))
    return state.but(tracks=list(tracks.values()))
