"""The simplified mesh at one count of triangles, and the collapse to explain."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from sandbox import Array, InputError
from sandbox.modelling import PolygonMesh, Simplification

from .figures import faces_at
from .model import Surfaces
from .plain_half_edges import NONE
from .plain_quadrics import Quadric, cheapest, simplify
from .sources import as_plain, from_plain, start_of

_MOST_PLAIN = 400  # triangles


@dataclass(frozen=True, eq=False)
class Coarse:
    mesh: PolygonMesh
    quadrics: Array
    survivors: Array
    collapses: int
    next_edge: tuple[int, int] | None


class Collapse(NamedTuple):
    ends: list[int]
    quadric: Quadric
    place: Array


_history = lru_cache(maxsize=2)(Simplification)


def coarse_of(state: Surfaces, by_length: bool = False) -> Coarse:
    wanted = state.simplify
    return _coarse(
        start_of(state.mesh).triangles, wanted.triangles, by_length, wanted.plain and not by_length
    )


@lru_cache(maxsize=4)
def _coarse(start: PolygonMesh, triangles: int, by_length: bool, is_plain: bool) -> Coarse:
    if is_plain and (count := len(start.links.sizes)) > _MOST_PLAIN:
        raise InputError(
            f"Plain Python takes up to {_MOST_PLAIN} triangles, and this mesh has {count:,}."
        )
    history = _history(start, by_length)
    stage = _plain_stage(start, triangles) if is_plain else history.at(triangles)
    mesh, survivors, collapses, next_edge = stage
    sums = [
        np.bincount(survivors, each, len(survivors)) for each in history.quadrics.reshape(-1, 16).T
    ]
    return Coarse(mesh, np.column_stack(sums).reshape(-1, 4, 4), survivors, collapses, next_edge)


def _plain_stage(
    start: PolygonMesh, triangles: int
) -> tuple[PolygonMesh, Array, int, tuple[int, int] | None]:
    plain, survivors = as_plain(start), np.arange(len(start.positions))
    collapses, next_edge = 0, None
    for a, b in simplify(plain):
        if len(plain.origin) - plain.origin.count(NONE) <= 3 * triangles:
            next_edge = a, b
            break
        survivors[survivors == b] = a
        collapses += 1
    return from_plain(plain)[0], survivors, collapses, next_edge


def step(by: int, state: Surfaces) -> Surfaces:
    """One collapse on, or with −1 one back. A collapse takes two triangles, or one on a border."""
    now = coarse_of(state)
    for change in (1, 2):
        triangles = max(len(now.mesh.links.sizes) - by * change, 1)
        state = state.but(simplify=state.simplify.but(triangles=triangles, vertex=None))
        if coarse_of(state).collapses != now.collapses:
            break
    return state


def collapse_of(state: Surfaces) -> Collapse | None:
    """The next one, or the cheapest at the vertex that was clicked."""
    coarse, vertex = coarse_of(state), state.simplify.vertex
    if vertex is not None:
        return _cheapest_at(coarse, int(coarse.survivors[vertex % len(coarse.survivors)]))
    return coarse.next_edge and _cheapest_at(coarse, *coarse.next_edge)


@lru_cache(maxsize=2)
def _cheapest_at(coarse: Coarse, vertex: int, other: int | None = None) -> Collapse | None:
    """Only the faces near the vertex are needed, so they are numbered as a small mesh."""
    mesh, quadrics = coarse.mesh, coarse.quadrics
    triangles = mesh.links.origin.reshape(-1, 3)
    near = triangles[faces_at(mesh, triangles[faces_at(mesh, vertex)])]
    if not len(near):
        return None
    numbers, corners = np.unique(near, return_inverse=True)
    small = PolygonMesh.from_faces(mesh.positions[numbers], corners.reshape(-1, 3).tolist())
    ends = numbers[np.column_stack([small.links.origin, small.links.target])]
    is_wanted = (ends == vertex).any(axis=1) & (other is None or (ends == other).any(axis=1))
    own = dict(enumerate(quadrics[numbers].tolist()))
    if not (plan := cheapest(as_plain(small), own, np.flatnonzero(is_wanted).tolist())):
        return None
    a, b = sorted(ends[plan.half_edge].tolist())
    return Collapse([a, b], (quadrics[a] + quadrics[b]).tolist(), np.array(plan.place))
