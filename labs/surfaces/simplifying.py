"""Views of the simplified mesh, and of the error of one collapse."""

from copy import copy
from functools import lru_cache

import numpy as np

from sandbox import Array, Camera, Handle, Mesh, Pointer, View, orbit, put
from sandbox.draw import DIM, WARM, Circle, Pen, Sketch, Text
from sandbox.meshes import assemble, standard_mesh
from sandbox.modelling import PolygonMesh, merge

from .close_up import CloseUp
from .coarsening import Coarse, Collapse, coarse_of, collapse_of
from .figures import (
    EDGE_PEN,
    GLOW,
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
    faces_at,
    shaded,
    sheet_of,
    tint_for,
    vertex_under,
)
from .model import Simplify, Surfaces
from .plain_quadrics import error
from .report import Report, shown_point
from .sources import start_of

_MOST_ELLIPSOIDS = 2000


@lru_cache(maxsize=2)
def _with_ellipsoids(coarse: Coarse, tint: tuple[float, ...]) -> Mesh:
    """An axis is long where the error grows slowly. All have the same greatest length."""
    mesh, quadrics = coarse.mesh, coarse.quadrics
    vertices = np.unique(mesh.links.origin)
    values, axes = np.linalg.eigh(quadrics[vertices, :3, :3])
    values = np.maximum(values, 1e-3 * values[:, 2:] + 1e-12)
    size = 0.42 * np.linalg.norm(np.diff(ends_of(mesh, mesh.links.edges), axis=1), axis=2).mean()
    matrices = np.tile(np.eye(4), (len(vertices), 1, 1))
    matrices[:, :3, :3] = (
        axes * np.linalg.det(axes)[:, None, None] * size * np.sqrt(values[:, :1] / values)[:, None]
    )
    matrices[:, :3, 3] = mesh.positions[vertices]
    return merge(
        [shaded(mesh, False), assemble([(standard_mesh("sphere", 10, 6), matrices, tint)])]
    )


def _solid(state: Surfaces, sheet: Sheet, mesh: PolygonMesh, shown: Mesh | None = None) -> Solid:
    solid, start = Solid(state, sheet, shown or shaded(mesh, False)), start_of(state.mesh)
    if len(mesh.links.origin) <= 2 * MOST_EDGES:
        solid.seen_segments(ends_of(mesh, mesh.links.edges), EDGE_PEN)
    solid.show_flaws(mesh, start.triangles.positions[start.cuts])
    return solid


def surface(state: Surfaces, sheet: Sheet) -> Drawn:
    coarse, start, shown = coarse_of(state), start_of(state.mesh).triangles, None
    if state.simplify.ellipsoids and coarse.mesh.links.counts()[0] <= _MOST_ELLIPSOIDS:
        shown = _with_ellipsoids(coarse, tuple(tint_for(state, GLOW)))
    solid = _solid(state, sheet, coarse.mesh, shown)
    if (chosen := collapse_of(state)) and not state.simplify.compare:
        ends = coarse.mesh.positions[chosen.ends]
        solid.seen_segments(ends[None], Pen(NEW, 3.5), Pen(NEW + "70", 2))
        if np.isfinite(middle := solid.project(ends.mean(axis=0))).all():  # it may be tiny
            solid.shapes.append(Circle(tuple(middle), 16, Pen(NEW, 1.2)))
    counts = len(coarse.mesh.links.sizes), len(start.links.sizes)
    note = "{:,} of {:,} triangles, by quadric error".format(*counts)
    return Drawn(solid.finished(note), _report(state, chosen))


def by_length(state: Surfaces, sheet: Sheet) -> Drawn:
    mesh = coarse_of(state, by_length=True).mesh
    return Drawn(
        _solid(state, sheet, mesh).finished(
            f"{len(mesh.links.sizes):,} triangles, shortest edge first"
        )
    )


def original(state: Surfaces, sheet: Sheet) -> Drawn:
    mesh = start_of(state.mesh).triangles
    return Drawn(_solid(state, sheet, mesh).finished(f"{len(mesh.links.sizes):,} triangles"))


def _trial_place(state: Surfaces) -> tuple[float, float]:
    x, y = state.simplify.trial
    return SIDE_SHEET[0] * (1 + x) / 2, SIDE_SHEET[1] * (1 - y) / 2


def _move_trial(state: Surfaces, x: float, y: float) -> Surfaces:
    shares = np.array([2 * x / SIDE_SHEET[0] - 1, 1 - 2 * y / SIDE_SHEET[1]])
    return put(state, "simplify.trial", shares.clip(-1, 1).round(3))


@lru_cache(maxsize=2)
def _round_edge(view: Camera, mesh: PolygonMesh, *ends: int) -> CloseUp:
    return CloseUp(view, mesh, faces_at(mesh, ends))


def _close_up(state: Surfaces, chosen: Collapse) -> tuple[CloseUp, Array]:
    """And the trial point, which is in the plane through the best place, square to the view."""
    sketch = copy(_round_edge(state.camera, coarse_of(state).mesh, *chosen.ends))
    sketch.shapes = list(sketch.shapes)
    return sketch, sketch.camera.point_at(_trial_place(state), SIDE_SHEET, tuple(chosen.place))


def close_up(state: Surfaces, sheet: Sheet) -> Drawn:
    if not (chosen := collapse_of(state)):
        sketch = Sketch(state.camera, sheet)
        sketch.shapes.append(
            Text("No edge here can collapse.", (sheet[0] / 2, sheet[1] / 2), 14, DIM)
        )
        return Drawn(sketch.drawing(), _report(state, None))
    (sketch, trial), ends = _close_up(state, chosen), coarse_of(state).mesh.positions[chosen.ends]
    # Along a direction d from the best place, the error grows by 2r·slope + r²·bend.
    quadric, angles = np.array(chosen.quadric), np.linspace(0, 2 * np.pi, 181)
    ways = np.column_stack([np.cos(angles), np.sin(angles)]) @ sketch.camera.view_matrix()[:2, :3]
    slope = ways @ quadric[:3] @ (*chosen.place, 1)
    bend = np.einsum("ni,ij,nj->n", ways, quadric[:3, :3], ways).clip(1e-12)
    rise = error(chosen.quadric, trial.tolist()) - error(chosen.quadric, chosen.place.tolist())
    for share in (1 / 16, 4 / 16, 9 / 16, 1) if rise > 1e-12 else ():
        radii = (np.sqrt(slope**2 + bend * rise * share) - slope) / bend
        pen = Pen(GREEN, 1.5) if share == 1 else Pen(GREEN + "60", 1)
        sketch.line(chosen.place + ways * radii.clip(0, 3 * sketch.camera.distance())[:, None], pen)
    sketch.line(ends, Pen(NEW, 3))
    for name, end in zip("ab", ends, strict=True):
        sketch.tag(name, end, NEW, 13)
    sketch.dots(chosen.place, 4.5, WARM)
    sketch.label("best", chosen.place, WARM)
    sketch.dots(trial, 3.5, GREEN)
    sketch.label(f"{error(chosen.quadric, trial.tolist()):.3g}", trial, GREEN)
    return Drawn(
        sketch.drawing(note="Green lines join places of equal error"), _report(state, chosen)
    )


def _report(state: Surfaces, chosen: Collapse | None) -> Report:
    coarse = coarse_of(state)
    words = [f"{coarse.collapses:,} edges have collapsed."]
    if not chosen:
        return Report([*words, "No more can go here, or the surface would pinch or fold."])
    (a, b), trial = coarse.mesh.positions[chosen.ends], _close_up(state, chosen)[1]
    places = {"End a": a, "End b": b, "Midpoint": (a + b) / 2, "Trial": trial, "Best": chosen.place}
    rows = [
        [name, shown_point(at, 2), f"{error(chosen.quadric, at.tolist()):.3g}"]
        for name, at in places.items()
    ]
    merged = np.count_nonzero(np.isin(coarse.survivors, chosen.ends))
    which = "The next to go" if state.simplify.vertex is None else "The cheapest at this vertex"
    words[0] += f" {which} is {'in the table' if state.simplify.compare else 'the pink one'}."
    words[0] += f" Its ends stand for {merged:,} of the original vertices."
    words.append(
        "The error of a place is the sum of its squared distances to the planes of "
        "those vertices' triangles."
    )
    return Report(words, ["Place", "(x, y, z)", "v^TQv"], rows, 4, chosen.quadric)


def _on_surface(state: Surfaces, pointer: Pointer) -> Surfaces:
    """A click beside the mesh goes back to the next collapse."""
    if not (pointer.is_click and pointer.button == "left"):
        return orbit(state, pointer)
    return put(state, "simplify.vertex", vertex_under(state, coarse_of(state).mesh, pointer))


def simplification_views(state: Surfaces) -> list[View]:
    sheet = sheet_of(state)
    if state.simplify.compare:
        side = View("Shortest edges", Figure(by_length, state, sheet), gesture=orbit)
    else:
        trial = Handle(_trial_place(state), _move_trial, "Trial point", GREEN)
        side = View(
            "Close-up",
            Figure(close_up, state, SIDE_SHEET, False),
            SIDE_SIZE,
            handles=[trial],
            is_diagram=True,
        )
    still = put(state, "simplify.trial", Simplify().trial)  # so that dragging it redraws one view
    return [
        View("Surface", Figure(surface, still, sheet), gesture=_on_surface),
        side,
        View("Original", Figure(original, state, sheet), gesture=orbit, shown=False),
    ]
