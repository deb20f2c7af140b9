"""Loop against libigl, and Catmull–Clark against the cube by hand and against B-splines."""

import igl
import numpy as np
import pytest
from scipy.interpolate import NdBSpline

from labs.surfaces.shapes import SHAPES
from sandbox import InputError
from sandbox.geometry import subdivision
from sandbox.modelling import PolygonMesh, subdivided
from tests.support.manifolds import jittered, loops_of, topology, triangles_of


@pytest.mark.parametrize("name", ["tetrahedron", "icosahedron", "cactus", "frame", "open sheet"])
def test_loop_equals_libigls(name):
    cage = jittered(name)
    positions, faces = igl.loop(cage.positions, triangles_of(cage), 2)
    ours = subdivided(cage, "loop", 2)[-1]
    assert loops_of(ours) == loops_of(PolygonMesh.from_faces(positions, faces.tolist()))


def test_catmull_clark_gives_the_cube_worked_by_hand():
    cube = SHAPES["cube"]().polygons
    fine = subdivided(PolygonMesh(2 * cube.positions, cube.links), "catmull-clark")[-1]
    corners, edges, faces = np.split(fine.positions, [8, 20])
    assert corners == pytest.approx(2 * cube.positions * 5 / 9)
    assert np.sort(abs(edges)) == pytest.approx(np.tile([0, 3 / 4, 3 / 4], (12, 1)))
    assert np.sort(abs(faces)) == pytest.approx(np.tile([0, 0, 1], (6, 1)))
    assert fine.links.counts() == (26, 48, 24)
    centres = fine.positions[fine.links.origin].reshape(-1, 4, 3).mean(axis=1)
    assert (np.einsum("ij,ij->i", fine.face_normals, centres) > 0).all()


def test_on_a_regular_grid_catmull_clark_tends_to_scipys_bicubic_patch():
    cage = jittered("open sheet", 0.2, "polygons")
    grid = np.lexsort(SHAPES["open sheet"]().polygons.positions[:, [0, 2]].T).reshape(4, 4)
    patch = NdBSpline((np.arange(8.0), np.arange(8.0)), cage.positions[grid], 3)
    levels = subdivided(cage, "catmull-clark", 5)
    limit = patch([(3, 3), (3, 4), (4, 3), (4, 4)])
    gaps = [abs(level.positions[grid[1:3, 1:3].ravel()] - limit).max() for level in levels]
    assert gaps[5] < gaps[0] / 1000
    assert gaps[5] / gaps[4] == pytest.approx(1 / 4, abs=0.001)


@pytest.mark.parametrize("scheme", ["loop", "catmull-clark"])
@pytest.mark.parametrize("name", ["frame", "open sheet", "touching cubes"])
def test_subdivision_keeps_the_topology(name, scheme):
    cage, *levels = subdivided(SHAPES[name]().triangles, scheme, 2)
    assert {topology(level) for level in levels} == {topology(cage)}


def test_moving_the_cage_reuses_the_links():
    cage = jittered("cube")
    moved = PolygonMesh(cage.positions + 1, cage.links)
    first, second = (subdivided(each, "loop", 2)[-1] for each in (cage, moved))
    assert second.links is first.links
    assert second.positions == pytest.approx(first.positions + 1)


def test_a_level_past_the_limit_is_refused_before_any_work(monkeypatch):
    monkeypatch.delattr(subdivision, "_step")
    with pytest.raises(InputError, match=r"Level 9 would have 3,145,728 triangles.*to level 8"):
        subdivided(SHAPES["cube"]().polygons, "catmull-clark", 9)


def test_loop_refuses_quads_and_an_unknown_scheme_is_named():
    with pytest.raises(InputError, match="triangles"):
        subdivided(SHAPES["cube"]().polygons, "loop")
    with pytest.raises(InputError, match="'butterfly'"):
        subdivided(SHAPES["cube"]().polygons, "butterfly")
