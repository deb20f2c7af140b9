"""Subdivision: the surface in its cage, and the stencil of one vertex."""

from functools import lru_cache, partial
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from sandbox import Array, Handle, Pointer, View, orbit, put
from sandbox.draw import BRIGHT, DIM, WARM, Pen, Sketch, Text
from sandbox.modelling import PolygonMesh, subdivided
from sandbox.viewing import point_gizmo

from . import plain_subdivision as rules
from .close_up import CloseUp
from .figures import (
    EDGE_PEN,
    FAULT,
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
    nearest,
    shaded,
    sheet_of,
    vertex_under,
)
from .model import Surfaces
from .report import Report, shown_point
from .sources import move_vertex, start_of

_FINE = 40_000  # faces; more are too small for their facets to show
_MOST_HANDLES = 64  # a larger cage has handles only round the vertex that is held


class Recipe(NamedTuple):
    """How one vertex is made from the level before."""

    words: str
    stencil: rules.Stencil
    faces: list[int]  # those that it is made in


def cage_of(state: Surfaces) -> PolygonMesh:
    start, wanted = start_of(state.mesh), state.subdivision
    return start.polygons if wanted.quads and wanted.scheme != "loop" else start.triangles


def levels_of(state: Surfaces, least: int = 0) -> list[PolygonMesh]:
    return _levels(cage_of(state), state.subdivision.scheme, max(state.subdivision.level, least))


_levels = lru_cache(maxsize=2)(subdivided)


def recipe_of(old: PolygonMesh, scheme: str, vertex: int) -> Recipe:
    """Finds what is round the new vertex, and applies the rule for its kind."""
    links, is_loop = old.links, scheme == "loop"
    edge = vertex - links.vertex_count
    if (face := edge - len(links.edges)) >= 0:
        return Recipe("the centre of a face", rules.face_point(links.corners(face)), [face])
    if edge >= 0:
        h = links.edges[edge]
        ends, halves = [int(links.origin[h]), int(links.target[h])], [h, links.twin[h]]
        if links.twin[h] < 0:
            return Recipe("new, on a border edge", rules.border_edge(ends), [links.face[h]])
        faces = links.face[halves].tolist()
        if is_loop:
            stencil = rules.loop_edge(ends, links.origin[links.previous[halves]].tolist())
        else:
            stencil = rules.edge_point(ends, [links.corners(each) for each in faces])
        return Recipe("new, on an edge", stencil, faces)
    leaving = np.flatnonzero(links.origin == vertex)
    faces, ring, arriving = (
        links.face[leaving].tolist(),
        links.target[leaving],
        links.previous[leaving],
    )
    border = [*ring[links.twin[leaving] < 0], *links.origin[arriving[links.twin[arriving] < 0]]]
    if border:
        stencil = rules.border_vertex(vertex, [int(each) for each in border])
        return Recipe("an old vertex on the border, moved", stencil, faces)
    if is_loop:
        stencil = rules.loop_vertex(vertex, ring.tolist())
    else:
        stencil = rules.vertex_point(vertex, ring.tolist(), [links.corners(each) for each in faces])
    kind = "regular" if len(ring) == (6 if is_loop else 4) else "extraordinary"
    return Recipe(
        f"an old vertex, moved. Its valence is {len(ring)}, so it is {kind}", stencil, faces
    )


def _explained(state: Surfaces) -> tuple[PolygonMesh, PolygonMesh, int, Recipe]:
    """At level 0, it is a vertex of the level to come."""
    *_, old, new = levels_of(state, least=1)
    vertex = state.subdivision.vertex % len(new.positions)
    return old, new, vertex, recipe_of(old, state.subdivision.scheme, vertex)


def _report(state: Surfaces) -> Report:
    (old, new, vertex, recipe), level = _explained(state), max(state.subdivision.level, 1)
    rows = []
    for weight in sorted(set(recipe.stencil.values()), reverse=True):
        vertices = sorted(each for each, own in recipe.stencil.items() if own == weight)
        names = ", ".join(map(str, vertices)) if len(vertices) < 4 else f"{len(vertices)} of them"
        rows.append([str(weight), names, shown_point(old.positions[vertices].sum(axis=0))])
    rows.append(["Weighted", "all", shown_point(new.positions[vertex])])
    words = [
        f"Vertex {vertex} of level {level} is {recipe.words}.",
        f"It is a weighted sum of {len(recipe.stencil)} vertices of level {level - 1}. "
        f"The weights add up to {sum(recipe.stencil.values())}.",
    ]
    return Report(words, ["Weight", "Vertices", "Their sum"], rows, len(rows) - 1)


@lru_cache(maxsize=2)
def _drawn_edges(*levels: Any) -> Array:
    """Of these links' last: every edge, or else those that the cage's edges have become."""
    last = levels[-1]
    if len(last.origin) <= 2 * MOST_EDGES:
        return last.edges
    if len(levels[0].edges) << (len(levels) - 1) > MOST_EDGES:
        return np.zeros(0, int)
    is_on_cage = np.ones(len(levels[0].edges), bool)
    for old, new in pairwise(levels):  # half of an old edge joins an old vertex to the edge's own
        low, high = (
            np.sort([new.origin[new.edges], new.target[new.edges]], axis=0) - old.vertex_count
        )
        is_on_cage = (low < 0) & is_on_cage.take(high, mode="clip")
    return last.edges[is_on_cage]


def surface(state: Surfaces, sheet: Sheet) -> Drawn:
    levels, wanted = levels_of(state), state.subdivision
    cage, last = levels[0], levels[-1]
    is_fine = len(last.links.sizes) > _FINE and wanted.level >= 4
    rough = shaded(levels[-3], True) if is_fine else None
    solid = Solid(state, sheet, shaded(last, wanted.smooth or is_fine), rough)
    if wanted.edges:
        edges = _drawn_edges(*(level.links for level in levels))
        solid.seen_segments(ends_of(last, edges), EDGE_PEN)
    if wanted.cage and len(cage.links.edges) <= MOST_EDGES:
        solid.seen_segments(
            ends_of(cage, cage.links.edges), Pen(WARM + "d0", 1), Pen(WARM + "28", 0)
        )
        if state.mesh.moves:  # it draws the arms of the handles
            point_gizmo(solid, cage.positions[state.mesh.held % len(cage.positions)], "")
    solid.show_flaws(cage, cage.positions[start_of(state.mesh).cuts])
    counts = len(last.positions), len(last.links.sizes)
    note = "Level {}: {:,} vertices, {:,} faces".format(wanted.level, *counts)
    if not wanted.level:
        return Drawn(solid.finished(note))
    old, new, vertex, recipe = _explained(state)
    if is_seen := solid.sees(new.positions[[vertex]])[0]:
        solid.dots(old.positions[list(recipe.stencil)], 2, BRIGHT)
    solid.dots(new.positions[vertex], 4, NEW if is_seen else NEW + "60")
    return Drawn(solid.finished(note), _report(state))


def _close_up(state: Surfaces) -> tuple[CloseUp, Array]:
    """And the half-edges of the new level that lie in its faces."""
    old, _, _, recipe = _explained(state)
    own = np.flatnonzero(np.isin(old.links.face, recipe.faces))
    return CloseUp(state.camera, old, recipe.faces), (4 * own[:, None] + np.arange(4)).ravel()


def stencil(state: Surfaces, sheet: Sheet) -> Drawn:
    (old, new, vertex, recipe), (sketch, near) = _explained(state), _close_up(state)
    sketch.segments(ends_of(new, near), Pen(NEW + "50", 1))
    sketch.dots(new.positions[new.links.origin[near]], 2, NEW + "a0")
    sketch.dots(new.positions[vertex], 6, NEW)
    for other, weight in list(recipe.stencil.items())[:40]:
        sketch.tag(str(weight), old.positions[other], NEW if other == vertex else WARM)
    level = max(state.subdivision.level, 1)
    sketch.shapes.append(Text(f"Vertex {vertex} of level {level}", (sheet[0] / 2, 16), 14, NEW))
    sketch.shapes.append(Text(f"from level {level - 1}", (sheet[0] / 2, 34), 13, DIM))
    return Drawn(sketch.drawing(note="Each old vertex has its weight"), _report(state))


def _cage_handles(state: Surfaces, sketch: Sketch) -> list[Handle]:
    """For the vertices on the near side. The one that is held also has arms along x, y and z."""
    cage = cage_of(state)
    links, held = cage.links, state.mesh.held % len(cage.positions)
    if len(cage.positions) > _MOST_HANDLES:
        vertices = np.unique(links.origin[np.isin(links.face, faces_at(cage, held))])
    else:
        towards = state.camera.position() - cage.positions[links.origin]
        is_front = np.einsum("ij,ij->i", towards, cage.face_normals[links.face]) > 0
        vertices = np.unique(links.origin[is_front | (links.twin < 0).any()])
    cuts = set(map(tuple, cage.positions[start_of(state.mesh).cuts]))
    return [
        handle
        for v in vertices[:_MOST_HANDLES].tolist()
        for handle in point_gizmo(
            sketch, cage.positions[v], partial(move_vertex, v), f"Vertex {v}",
            FAULT if tuple(cage.positions[v]) in cuts else WARM,  # it covers the red dot
            axes="xyz" * (v == held and bool(state.mesh.moves)),
        )
    ]  # fmt: skip


def _on_surface(state: Surfaces, pointer: Pointer) -> Surfaces:
    if not (pointer.is_click and pointer.button == "left"):
        return orbit(state, pointer)
    levels = levels_of(state)
    if (vertex := vertex_under(state, levels[-1], pointer)) is None:
        return state
    gaps = levels[-1].positions[: len(levels[0].positions)] - levels[-1].positions[vertex]
    state = put(state, "mesh.held", int(np.linalg.norm(gaps, axis=1).argmin()))
    return put(state, "subdivision.vertex", vertex)


def _on_stencil(state: Surfaces, pointer: Pointer) -> Surfaces:
    if not (pointer.is_click and pointer.button == "left"):
        return state
    (sketch, near), new = _close_up(state), _explained(state)[1]
    vertices = new.links.origin[near]
    vertex = vertices[nearest(sketch, new.positions[vertices], pointer.x, pointer.y)]
    return put(state, "subdivision.vertex", int(vertex))


def subdivision_views(state: Surfaces) -> list[View]:
    sheet = sheet_of(state)
    handles = _cage_handles(state, Sketch(state.camera, sheet)) if state.subdivision.cage else []
    return [
        View("Surface", Figure(surface, state, sheet), None, _on_surface, handles),
        View(
            "Stencil",
            Figure(stencil, state, SIDE_SHEET, False),
            SIDE_SIZE,
            _on_stencil,
            is_diagram=True,
        ),
    ]
