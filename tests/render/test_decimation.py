"""Simplification: by hand, against the plain version, and beside libigl's."""

import igl
import numpy as np
import pytest

from labs.surfaces.plain_quadrics import simplify, vertex_quadric
from labs.surfaces.shapes import SHAPES
from labs.surfaces.sources import as_plain, from_plain
from sandbox import InputError
from sandbox.modelling import PolygonMesh, Simplification, subdivided
from tests.support.manifolds import jittered, loops_of, topology, triangles_of


def test_a_quadric_adds_up_squared_distances():
    corner = PolygonMesh.from_faces([(0, 0, 0), *np.eye(3)], [(0, 2, 1), (0, 3, 2), (0, 1, 3)])
    v = np.array([1, 2, 3, 1])
    assert v @ Simplification(corner).quadrics[0] @ v == pytest.approx(1 + 4 + 9)


def test_a_finely_cut_cube_comes_back_to_its_corners():
    fine = subdivided(SHAPES["cube"]().triangles, "loop", 3)[-1]
    points = SHAPES["cube"]().triangles.positions
    for level in subdivided(SHAPES["cube"]().triangles, "loop", 2):
        links = level.links
        middles = (points[links.origin[links.edges]] + points[links.target[links.edges]]) / 2
        points = np.vstack([points, middles])
    mesh = Simplification(PolygonMesh(points, fine.links)).at(12).mesh
    assert abs(mesh.positions[mesh.links.origin]) == pytest.approx(np.full((36, 3), 0.5))


@pytest.mark.parametrize("name", ["ball", "frame", "open sheet"])
def test_the_kernel_makes_the_plain_versions_collapses_in_the_same_order(name):
    mesh = jittered(name)
    fast, plain, count = Simplification(mesh), as_plain(mesh), 0
    own = [vertex_quadric(plain, vertex) for vertex in range(len(mesh.positions))]
    assert fast.quadrics == pytest.approx(np.array(own))
    for count, edge in enumerate(simplify(plain), 1):
        now = from_plain(plain)[0]
        stage = fast.at(len(now.links.sizes))
        assert (stage.next_edge, stage.collapses) == (edge, count - 1)
        assert loops_of(stage.mesh) == loops_of(now)
    assert (fast.at(1).next_edge, fast.at(1).collapses) == (None, count)
    assert count > 10


@pytest.mark.parametrize("by_length", [False, True])
@pytest.mark.parametrize("name", ["teapot", "frame", "touching cubes"])
def test_every_stage_keeps_the_topology(name, by_length):
    mesh = SHAPES[name]().triangles
    history = Simplification(mesh, by_length)
    assert {topology(history.at(count).mesh) for count in (900, 200, 50, 20, 1)} == {topology(mesh)}


def test_it_is_as_close_to_the_original_as_libigls_and_closer_than_by_length():
    mesh = SHAPES["pawn"]().triangles

    def gap(positions, faces):
        return np.sqrt(igl.point_mesh_squared_distance(mesh.positions, positions, faces)[0].mean())

    ours, short = (Simplification(mesh, by_length).at(300).mesh for by_length in (False, True))
    assert len(ours.links.sizes) == 300
    theirs = gap(*igl.qslim(mesh.positions, triangles_of(mesh), 300)[:2])
    assert gap(ours.positions, triangles_of(ours)) < 1.1 * theirs
    assert gap(short.positions, triangles_of(short)) > 1.5 * theirs


def test_the_result_does_not_depend_on_size_or_place():
    mesh = jittered("ball")
    far = PolygonMesh(mesh.positions * 1e-4 + 1e3, mesh.links)
    here, there = (Simplification(each).at(30).mesh for each in (mesh, far))
    assert (there.positions - 1e3) * 1e4 == pytest.approx(here.positions, abs=1e-5)


@pytest.mark.parametrize("by_length", [False, True])
def test_rounding_does_not_choose_between_the_edges_of_a_symmetric_mesh(by_length):
    mesh = SHAPES["teapot"]().triangles
    nudged = jittered("teapot", 1e-15)
    first, second = (Simplification(each, by_length).at(300) for each in (mesh, nudged))
    assert np.array_equal(first.survivors, second.survivors)


def test_quads_are_refused():
    with pytest.raises(InputError, match="triangles"):
        Simplification(SHAPES["cube"]().polygons)
