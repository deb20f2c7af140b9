"""Walking over the half-edge structure, and editing it."""

from collections.abc import Callable
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from sandbox import Action, Array, InputError, Pointer, View, orbit, put
from sandbox.draw import BRIGHT, DIM, WARM, Pen, Sketch, Text
from sandbox.modelling import PolygonMesh

from .close_up import CloseUp
from .figures import (
    EDGE_PEN,
    GREEN,
    MOST_EDGES,
    NEW,
    SIDE_SHEET,
    SIDE_SIZE,
    Drawn,
    Figure,
    Sheet,
    Solid,
    ends_of,
    hit,
    nearest,
    shaded,
    sheet_of,
)
from .model import Edit, Surfaces
from .plain_half_edges import NONE, HalfEdgeMesh, collapse, flip, split, why_not_collapse
from .report import Report
from .sources import as_plain, from_plain, start_of

_EDITS: dict[str, Callable[[HalfEdgeMesh, int], int]] = {
    "flip": flip,
    "split": split,
    "collapse": collapse,
}


class Edited(NamedTuple):
    plain: HalfEdgeMesh
    mesh: PolygonMesh
    numbers: Array  # for each half-edge of `mesh`, its number in `plain`
    latest: int  # a half-edge at the last edit


def edited(state: Surfaces) -> Edited:
    edits = tuple(edit for edit in state.walk.edits if edit.of == state.mesh.name())
    return _edited(start_of(state.mesh).triangles, edits)


@lru_cache(maxsize=2)
def _edited(start: PolygonMesh, edits: tuple[Edit, ...]) -> Edited:
    plain, latest = as_plain(start), 0
    for number, edit in enumerate(edits, 1):
        if edit.half_edge >= len(plain.origin) or plain.origin[edit.half_edge] == NONE:
            raise InputError(
                f"Edit {number} names half-edge {edit.half_edge}, which is not there. "
                "Press Reset mesh."
            )
        latest = _EDITS[edit.kind](plain, edit.half_edge)
    return Edited(plain, *from_plain(plain), latest)


def current(state: Surfaces) -> int:
    """The half-edge asked for, or else the nearest number that is in use."""
    numbers = edited(state).numbers
    return int(numbers[abs(numbers - state.walk.half_edge).argmin()])


def follow(pointers: str, state: Surfaces) -> Surfaces:
    """Follows `next` for each n, and `twin` for each t."""
    mesh, h = edited(state).plain, current(state)
    for pointer in pointers:
        h = mesh.next[h] if pointer == "n" else mesh.twin[h]
        if h == NONE:
            raise InputError("That edge is on the border, so it has no twin.")
    return put(state, "walk.half_edge", h)


def apply(kind: str, state: Surfaces) -> Surfaces:
    edit = Edit(of=state.mesh.name(), kind=kind, half_edge=current(state))
    state = put(state, "walk.edits", [*state.walk.edits, edit])
    return put(state, "walk.half_edge", edited(state).latest)


# By their keys.
STEPS = {
    "n": Action("Next", partial(follow, "n"), "On round the face. Key: n"),
    "t": Action("Twin", partial(follow, "t"), "Across the edge. Key: t"),
    "p": Action("Previous", partial(follow, "nn"), "In a triangle, next of next. Key: p"),
    "v": Action(
        "Round vertex", partial(follow, "tn"), "Twin, then next: it leaves the same vertex. Key: v"
    ),
    "f": Action("Flip", partial(apply, "flip"), "Join the two other corners instead. Key: f"),
    "s": Action("Split", partial(apply, "split"), "Add a vertex in the middle. Key: s"),
    "c": Action("Collapse", partial(apply, "collapse"), "Merge the edge's two ends. Key: c"),
}


def _arrow_ends(mesh: HalfEdgeMesh, h: int) -> Array:
    """A little inside its own triangle."""
    corners = np.array([mesh.positions[vertex] for vertex in mesh.corners(h)])
    return np.array([(0.72, 0.19, 0.09), (0.19, 0.72, 0.09)]) @ corners


def _roles(mesh: HalfEdgeMesh, h: int) -> dict[int, tuple[str, str]]:
    roles = {mesh.twin[h]: ("twin", NEW), mesh.next[h]: ("next", GREEN), h: ("h", WARM)}
    return {each: role for each, role in roles.items() if each != NONE}


def surface(state: Surfaces, sheet: Sheet) -> Drawn:
    (plain, mesh, *_), h, start = edited(state), current(state), start_of(state.mesh)
    solid = Solid(state, sheet, shaded(mesh, False))
    if len(mesh.links.edges) <= MOST_EDGES:
        solid.seen_segments(ends_of(mesh, mesh.links.edges), Pen(EDGE_PEN.ink, 1))
    solid.show_flaws(mesh, start.triangles.positions[start.cuts])
    for each, (_, ink) in _roles(plain, h).items():
        ends = _arrow_ends(plain, each)
        is_seen = solid.sees(ends.mean(axis=0, keepdims=True))[0]
        solid.arrow(ends[0], ends[1], Pen(ink, 2.4) if is_seen else Pen(ink + "70", 1))
    return Drawn(
        solid.finished("{:,} vertices, {:,} edges, {:,} faces".format(*mesh.links.counts()))
    )


def _close_up(state: Surfaces) -> tuple[CloseUp, list[int]]:
    """And the half-edges of its one or two triangles."""
    (plain, mesh, numbers, _), h = edited(state), current(state)
    sides = [side for each in (h, plain.twin[h]) if each != NONE for side in plain.sides(each)]
    return CloseUp(state.camera, mesh, np.unique(mesh.links.face[np.isin(numbers, sides)])), sides


def close_up(state: Surfaces, sheet: Sheet) -> Drawn:
    plain, (sketch, sides) = edited(state).plain, _close_up(state)
    roles = _roles(plain, sides[0])
    for h in sides:
        ends, ink = _arrow_ends(plain, h), roles.get(h, ("", "#93a7c8"))[1]
        sketch.arrow(ends[0], ends[1], Pen(ink, 2.6 if h in roles else 1.2))
        sketch.tag(str(h), ends.mean(axis=0), ink, 11)
    for h in sides[::3]:
        x, y = sketch.project(np.mean([plain.positions[v] for v in plain.corners(h)], axis=0))
        sketch.shapes.append(Text(f"f{plain.face[h]}", (x, y), 13, DIM))
    for vertex in sorted({plain.origin[h] for h in sides}):
        sketch.tag(f"v{vertex}", plain.positions[vertex], BRIGHT, 13)
    for n, (h, (role, ink)) in enumerate(reversed(roles.items())):
        sketch.shapes.append(Text(f"{role} = {h}", (sheet[0] / 2 + 105 * (n - 1), 16), 14, ink))
    return Drawn(sketch.drawing(note="Click a half-edge to go to it"))


def report_on_walk(state: Surfaces) -> Report:
    (plain, mesh, *_), h = edited(state), current(state)
    rows = [
        [f"{role} = {each}", f"v{plain.origin[each]}", str(plain.next[each]),
         "none" if plain.twin[each] == NONE else str(plain.twin[each]), f"f{plain.face[each]}"]
        for each, (role, _) in reversed(_roles(plain, h).items())
    ]  # fmt: skip
    (v, e, f), vertex = mesh.links.counts(), plain.origin[h]
    words = [
        f"V − E + F = {v:,} − {e:,} + {f:,} = " + f"{v - e + f}.".replace("-", "−"),
        f"h leaves v{vertex}, which has {len(plain.neighbours(vertex))} neighbours.",
    ]
    if reason := why_not_collapse(plain, h):
        words.append(f"This edge cannot collapse. {reason}")
    return Report(words, ["Half-edge", "origin", "next", "twin", "face"], rows, 0)


def _go_to(state: Surfaces, sketch: Sketch, sides: list[int], x: float, y: float) -> Surfaces:
    if not sides:
        return state
    middles = np.array([_arrow_ends(edited(state).plain, h).mean(axis=0) for h in sides])
    return put(state, "walk.half_edge", sides[nearest(sketch, middles, x, y)])


def _on_surface(state: Surfaces, pointer: Pointer) -> Surfaces:
    if not (pointer.is_click and pointer.button == "left"):
        return orbit(state, pointer)
    (_, mesh, numbers, _), sketch = edited(state), Sketch(state.camera, sheet_of(state))
    sides = numbers[hit(sketch, mesh, pointer.x, pointer.y)].tolist()
    return _go_to(state, sketch, sides, pointer.x, pointer.y)


def _on_close_up(state: Surfaces, pointer: Pointer) -> Surfaces:
    if not (pointer.is_click and pointer.button == "left"):
        return state
    (_, mesh, numbers, _), sketch = edited(state), _close_up(state)[0]
    sides = numbers[np.isin(mesh.links.face, sketch.faces)].tolist()
    return _go_to(state, sketch, sides, pointer.x, pointer.y)


def walk_views(state: Surfaces) -> list[View]:
    side = Figure(close_up, state, SIDE_SHEET, False)
    return [
        View("Surface", Figure(surface, state, sheet_of(state)), gesture=_on_surface),
        View("Close-up", side, SIDE_SIZE, _on_close_up, is_diagram=True),
    ]
