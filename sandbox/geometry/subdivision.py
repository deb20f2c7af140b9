"""Loop's and Catmull and Clark's subdivision of a whole mesh at once.

A new vertex is a weighted sum of old ones, and the weights depend only on how the faces are
joined. So they are kept, and moving a vertex of the cage costs only the sums.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from sandbox.errors import InputError
from sandbox.geometry.half_edges import Links, PolygonMesh
from sandbox.geometry.transforms import Array
from sandbox.jobs import current_job

MOST_TRIANGLES = 2_000_000  # that many take over a gigabyte to make and draw

_Terms = tuple[Array, Array, ArrayLike]  # new vertices, old vertices, weights


class _Step(NamedTuple):
    links: Links
    rows: Array
    columns: Array
    weights: Array


def subdivided(cage: PolygonMesh, scheme: str, levels: int = 1) -> list[PolygonMesh]:
    """The cage, and then each level, by the scheme "loop" or "catmull-clark".

    Old vertices keep their numbers. After them comes one for each edge, and then, by
    Catmull–Clark, one for each face. A border becomes a cubic B-spline.
    """
    if scheme not in ("loop", "catmull-clark"):
        raise InputError(f"There is no scheme '{scheme}': it is loop or catmull-clark.")
    if scheme == "loop" and cage.links.sizes.max() > 3:
        raise InputError("Loop subdivision needs a mesh of triangles.")
    first = 4 * len(cage.links.sizes) if scheme == "loop" else 2 * len(cage.links.origin)
    if levels and (count := first * 4 ** (levels - 1)) > MOST_TRIANGLES:
        fits = sum(first * 4**level <= MOST_TRIANGLES for level in range(levels))
        raise InputError(
            f"Level {levels} would have {count:,} triangles, and the limit is "
            f"{MOST_TRIANGLES:,}. This mesh can go to level {fits}."
        )
    meshes = [cage]
    for _ in range(levels):
        current_job().check()
        old = meshes[-1]
        step = _step(old.links, scheme)
        axes = np.zeros((3, step.links.vertex_count))
        for new, given in zip(axes, np.ascontiguousarray(old.positions.T), strict=True):
            if scheme != "loop":  # the face points come first, since the others are made from them
                centres = np.add.reduceat(given[old.links.origin], old.links.starts)
                given = np.concatenate([given, centres / old.links.sizes])
            new[:] = np.bincount(step.rows, given[step.columns] * step.weights, len(new))
        meshes.append(PolygonMesh(np.ascontiguousarray(axes.T), step.links))
    return meshes


@lru_cache(maxsize=10)
def _step(links: Links, scheme: str) -> _Step:
    new, terms = _loop(links) if scheme == "loop" else _catmull_clark(links)
    parts = [np.broadcast_arrays(*each) for each in [*terms, *_borders(links)]]
    return _Step(new, *(np.concatenate(column) for column in zip(*parts, strict=True)))


def _inner(links: Links) -> tuple[Array, Array, Array, Array]:
    """The half-edges that have twins; the vertices off the border; the half-edges that leave
    those; and every vertex's valence."""
    valence = np.bincount(links.origin, minlength=links.vertex_count)
    is_inner = valence > 0
    is_inner[links.origin[links.twin < 0]] = False
    paired, leaving = np.flatnonzero(links.twin >= 0), np.flatnonzero(is_inner[links.origin])
    return paired, np.flatnonzero(is_inner), leaving, np.maximum(valence, 1)


def _borders(links: Links) -> Sequence[_Terms]:
    h = np.flatnonzero(links.twin < 0)
    a, b, middle = links.origin[h], links.target[h], links.vertex_count + links.edge[h]
    return (middle, a, 1 / 2), (middle, b, 1 / 2), (a, a, 3 / 4), (a, b, 1 / 8), (b, a, 1 / 8)


def _loop(links: Links) -> tuple[Links, Sequence[_Terms]]:
    paired, inner, leaving, n = _inner(links)
    origin, middle = links.origin, links.vertex_count + links.edge
    beta = np.where(n == 3, 3 / 16, 3 / (8 * n))  # Warren's weights
    terms: list[_Terms] = [
        (middle[paired], origin[paired], 3 / 8),
        (middle[paired], origin[links.previous[paired]], 1 / 8),
        (inner, inner, 1 - (n * beta)[inner]),
        (origin[leaving], links.target[leaving], beta[origin[leaving]]),
    ]
    corners = np.column_stack([origin, middle, middle[links.previous]]).reshape(-1, 9)
    faces = np.hstack([corners, middle.reshape(-1, 3)]).ravel()
    return Links(faces, np.full(len(faces) // 3, 3), links.vertex_count + len(links.edges)), terms


def _catmull_clark(links: Links) -> tuple[Links, Sequence[_Terms]]:
    """In its terms, the face points count as further old vertices."""
    paired, inner, leaving, n = _inner(links)
    count, faces = links.vertex_count, np.arange(len(links.sizes))
    origin, middle, centre = links.origin, count + links.edge, count + links.face
    share = 1 / n[origin[leaving]] ** 2
    terms: list[_Terms] = [
        (count + len(links.edges) + faces, count + faces, 1.0),
        (middle[paired], origin[paired], 1 / 4),
        (middle[paired], centre[paired], 1 / 4),
        (inner, inner, 1 - 2 / n[inner]),
        (origin[leaving], links.target[leaving], share),
        (origin[leaving], centre[leaving], share),
    ]
    quads = np.column_stack([origin, middle, centre + len(links.edges), middle[links.previous]])
    total = count + len(links.edges) + len(faces)
    return Links(quads.ravel(), np.full(len(quads), 4), total), terms
