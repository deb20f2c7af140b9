"""From any triangles to a manifold: welding them, cutting them apart where they must be, and
joining them into the polygons that they came from."""

from typing import NamedTuple

import numpy as np

from sandbox.errors import InputError
from sandbox.geometry.half_edges import Links, PolygonMesh, of_triangles
from sandbox.geometry.mesh import Mesh, distinct_rows
from sandbox.geometry.transforms import Array, unit

_SLACK = np.radians(40)  # how far from flat, and from square, two triangles may be and make a quad
_ROUNDS = 12  # of pairing; nearly all pairs are found in the first few


class Manifold(NamedTuple):
    """One surface in two forms, with the same vertices."""

    triangles: PolygonMesh
    polygons: PolygonMesh
    cuts: Array  # the vertices at which it was no manifold, and was cut apart


def manifold_of(mesh: Mesh, owners: Array | None = None) -> Manifold:
    """`owners` numbers the polygon that each triangle is part of. Without it, quads are guessed."""
    mesh = mesh.welded() if owners is None else _recut(mesh.welded(), owners)
    ordered = np.sort(mesh.triangles, axis=1)
    kept = np.sort(distinct_rows(ordered)[0])  # a face that is there twice counts once
    kept = kept[np.diff(ordered[kept], axis=1).all(axis=1)]
    if not len(kept):
        raise InputError("The mesh has no triangle with three different corners.")
    origin, sources = _fans(of_triangles(mesh.positions, mesh.triangles[kept]).links)
    triangles = of_triangles(mesh.positions[sources], origin.reshape(-1, 3))
    groups = _quads(triangles) if owners is None else owners[kept]
    polygons = PolygonMesh(triangles.positions, _joined(triangles.links, groups))
    return Manifold(triangles, polygons, np.flatnonzero(np.bincount(sources)[sources] > 1))


def _recut(mesh: Mesh, owners: Array) -> Mesh:
    """Two quads that share two sides may have been cut along the same diagonal, which would then
    be an edge of four triangles. Such quads are cut along their other diagonals."""
    triangles = mesh.triangles.copy()
    links, first, second = (
        of_triangles(mesh.positions, triangles).links,
        triangles[:-1],
        triangles[1:],
    )
    is_quad = (owners[:-1] == owners[1:]) & (np.bincount(owners)[owners[1:]] == 2)
    is_fan = (first[:, ::2] == second[:, :2]).all(axis=1)
    quads = np.flatnonzero(is_quad & is_fan & (links.twin[3::3] < 0))
    (a, b, c), d = first[quads].T, second[quads, 2]
    first[quads], second[quads] = np.column_stack([b, c, d]), np.column_stack([b, d, a])
    return Mesh(mesh.positions, triangles)


def _fans(links: Links) -> tuple[Array, Array]:
    """Gives each fan of faces round a vertex a vertex of its own.

    Returns each half-edge's new origin, and each new vertex's old number.
    """
    own = np.arange(len(links.origin))
    turns = links.twin[links.previous], np.where(links.twin < 0, -1, links.next[links.twin])
    left, right = (np.where(turn < 0, own, turn) for turn in turns)
    least = own  # the least half-edge of its fan, seen from twice as far in each round
    for _ in range(int(np.bincount(links.origin).max()).bit_length()):
        least = np.minimum(least, np.minimum(least[left], least[right]))
        left, right = left[left], right[right]
    keys, origin = np.unique(links.origin * len(own) + least, return_inverse=True)
    return origin, keys // len(own)


def _quads(mesh: PolygonMesh) -> Array:
    """A group's number for each triangle. Two share one if each is the other's best partner."""
    links, normals = mesh.links, unit(mesh.face_normals)
    along = unit(mesh.positions[links.target] - mesh.positions[links.origin])
    corners = np.arccos(-np.einsum("ij,ij->i", along, along[links.previous]).clip(-1, 1))
    h = links.edges[links.twin[links.edges] >= 0]
    twin = links.twin[h]
    angles = np.array([
        corners[h] + corners[links.next[twin]], corners[links.previous[h]],
        corners[twin] + corners[links.next[h]], corners[links.previous[twin]],
    ])  # fmt: skip
    a, b = links.face[h], links.face[twin]
    bend = np.arccos(np.einsum("ij,ij->i", normals[a], normals[b]).clip(-1, 1))
    fault = np.maximum(bend, abs(angles - np.pi / 2).max(axis=0))
    # A quad that was cut in two leaves its halves one after the other, from the same corner.
    is_cut_quad = (a == b + 1) & (h % 3 == 0) & (twin % 3 == 2)
    if is_cut_quad.sum() > len(links.sizes) / 3:
        fault = np.where(is_cut_quad, fault - 10, fault)
    order = np.argsort(fault, kind="stable")[: np.count_nonzero(fault < _SLACK)]
    pairs, groups = np.column_stack([a, b])[order], np.arange(len(links.sizes))
    for _ in range(_ROUNDS):
        ranks, best = np.arange(len(pairs))[:, None], np.full(len(groups), len(pairs))
        np.minimum.at(best, pairs, ranks)
        chosen = pairs[(best[pairs] == ranks).all(axis=1)]
        groups[chosen[:, 0]] = chosen[:, 1]
        pairs = pairs[~np.isin(pairs, chosen).any(axis=1)]
    return groups


def _joined(links: Links, groups: Array) -> Links:
    """Each group of triangles as one face, if it is a simple polygon."""
    group = groups[links.face]
    is_inner = (links.twin >= 0) & (group == group[links.twin])
    triangles = np.bincount(groups)
    sides = np.bincount(group[~is_inner], minlength=len(triangles))
    vertices = np.bincount(
        np.unique(group * links.vertex_count + links.origin) // links.vertex_count
    )
    is_simple = ((sides == triangles + 2) & (vertices == sides))[group]
    group = np.where(is_simple, group, len(triangles) + links.face)
    outer = np.flatnonzero(~(is_inner & is_simple))
    _, firsts, sizes = np.unique(group[outer], return_index=True, return_counts=True)
    # Walk round all the faces at once. In one face, only one side leaves each vertex.
    keys = group[outer] * links.vertex_count + links.origin[outer]
    order = np.argsort(keys)
    wanted = group[outer] * links.vertex_count + links.target[outer]
    following = order[np.searchsorted(keys[order], wanted)]
    origin, at, places, left = np.empty(len(outer), int), firsts, np.cumsum(sizes) - sizes, sizes
    while len(at):
        origin[places] = links.origin[outer[at]]
        goes_on = left > 1
        at, places, left = following[at[goes_on]], places[goes_on] + 1, left[goes_on] - 1
    return Links(origin, sizes, links.vertex_count)
