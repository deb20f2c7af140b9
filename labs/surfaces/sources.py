"""The mesh that a subject starts from: centred, 2 across, and with the dragged vertices moved."""

from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from sandbox import Array, put, scaling, translation
from sandbox.modelling import Manifold, PolygonMesh, load_manifold

from .model import FARTHEST, Move, Source, Surfaces
from .plain_half_edges import NONE, HalfEdgeMesh
from .shapes import SHAPES


class Start(NamedTuple):
    triangles: PolygonMesh
    polygons: PolygonMesh
    cuts: Array
    to_file: Array  # the matrix that puts it back where its file had it


def start_of(source: Source) -> Start:
    manifold = load_manifold(source.file) if source.file else _shape(source.shape)
    moves = tuple(move for move in source.moves if move.of == source.name())
    return Start(
        *_placed(manifold.triangles, manifold.polygons, moves),
        manifold.cuts,
        _fit(manifold.triangles)[1],
    )


@cache
def _shape(name: str) -> Manifold:
    return SHAPES[name]()


@lru_cache(maxsize=4)
def _fit(mesh: PolygonMesh) -> tuple[Array, Array]:
    low, high = mesh.positions.min(axis=0), mesh.positions.max(axis=0)
    centre, size = (low + high) / 2, (high - low).max() / 2
    return (mesh.positions - centre) / size, translation(centre) @ scaling(size)


@lru_cache(maxsize=4)
def _placed(
    triangles: PolygonMesh, polygons: PolygonMesh, moves: tuple[Move, ...]
) -> tuple[PolygonMesh, PolygonMesh]:
    positions = _fit(triangles)[0].copy()
    for move in moves:
        if move.vertex < len(positions):
            positions[move.vertex] = move.at
    return PolygonMesh(positions, triangles.links), PolygonMesh(positions, polygons.links)


def move_vertex(vertex: int, state: Surfaces, point: Array) -> Surfaces:
    source, at = state.mesh, point.clip(-FARTHEST, FARTHEST)
    state = put(state, "mesh.held", vertex)
    for index, move in enumerate(source.moves):
        if (move.of, move.vertex) == (source.name(), vertex):
            return put(state, f"mesh.moves.{index}.at", at)
    return put(
        state, "mesh.moves", [*source.moves, Move(of=source.name(), vertex=vertex).but(at=at)]
    )


def as_plain(mesh: PolygonMesh) -> HalfEdgeMesh:
    links = mesh.links
    leaving = np.full(links.vertex_count, NONE)
    leaving[links.origin] = np.arange(len(links.origin))
    origin, following, twin, face = (
        each.tolist() for each in (links.origin, links.next, links.twin, links.face)
    )
    positions = [tuple(point) for point in mesh.positions.tolist()]
    return HalfEdgeMesh(
        positions, leaving.tolist(), origin, following, twin, face, len(links.sizes)
    )


def from_plain(mesh: HalfEdgeMesh) -> tuple[PolygonMesh, Array]:
    """And for each of the new mesh's half-edges, its number in the plain one."""
    origin, following = np.array(mesh.origin), np.array(mesh.next)
    sides = np.column_stack([np.arange(len(origin)), following, following[following]])
    sides = sides[(origin != NONE) & (sides.argmin(axis=1) == 0)]
    return PolygonMesh.from_faces(mesh.positions, origin[sides].tolist()), sides.ravel()
