"""Any triangles become a manifold, and polygons are kept or recovered."""

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from labs.surfaces.shapes import SHAPES
from sandbox import InputError, Mesh
from sandbox.meshes import standard_mesh
from sandbox.modelling import PolygonMesh, Simplification, load_manifold, manifold_of, subdivided
from tests.support.manifolds import jittered, loops_of, topology

POINTS = np.random.default_rng(0).normal(size=(7, 3))
HOUSE = """
v 0 0 0\nv 2 0 0\nv 2 2 0\nv 1 3 0\nv 0 2 0\nv 0 0 -2\nv 0 2 -2\nv 1 3 -2\nv 3 0 0\nv 3 2 0
f 1 2 3 4 5\nf 6 1 5 7\nf 5 4 8\nf 5 8 7\nf 2 9 10\nf 2 10 3
"""


@given(st.lists(st.tuples(*[st.integers(0, 6)] * 3), min_size=1, max_size=14))
def test_any_soup_becomes_a_manifold_that_can_be_subdivided_and_simplified(faces):
    distinct = {frozenset(face) for face in faces if len(set(face)) == 3}
    assume(distinct)
    triangles, polygons, _ = manifold_of(Mesh(POINTS, np.array(faces)))
    kind = topology(triangles)
    assert len(triangles.links.sizes) == len(distinct)
    assert topology(subdivided(triangles, "loop")[-1]) == kind
    assert topology(subdivided(polygons, "catmull-clark")[-1]) == kind
    assert topology(Simplification(triangles).at(1).mesh) == kind


@pytest.mark.parametrize(
    ("faces", "places"),
    [
        ([(0, 1, 2), (1, 0, 3)], []),
        ([(0, 1, 2), (1, 0, 3), (1, 0, 4)], [0, 1]),  # three faces on an edge
        ([(0, 1, 2), (0, 3, 4)], [0]),  # two that touch at a vertex
        ([(0, 1, 2), (0, 1, 3)], [0, 1]),  # one wound the other way
    ],
)
def test_the_places_that_were_no_manifold_are_listed(faces, places):
    triangles, _, cuts = manifold_of(Mesh(POINTS, np.array(faces)))
    assert set(map(tuple, triangles.positions[cuts])) == set(map(tuple, POINTS[places]))


def test_an_obj_keeps_its_own_polygons_and_its_own_triangles(tmp_path):
    (path := tmp_path / "house.obj").write_text(HOUSE)
    assert load_manifold(path).polygons.links.sizes.tolist() == [5, 4, 3, 3, 3, 3]
    path.write_text("v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3\nf 1 3 4\n")
    assert load_manifold(path).polygons.links.sizes.tolist() == [4]


def test_two_quads_that_share_two_sides_stay_quads(tmp_path):
    corners = "v 0 0 0\nv 1 0 0\nv 2 0 0\nv 1 1 0\nv 1 0 1\n"
    (path := tmp_path / "nose.obj").write_text(corners + "f 1 2 3 4\nf 3 2 1 5\n")
    triangles, polygons, cuts = load_manifold(path)
    assert (polygons.links.counts(), topology(triangles), len(cuts)) == ((5, 6, 2), (1, 1), 0)


def test_bent_quads_are_recovered_from_the_order_of_their_halves():
    quads = jittered("cactus", 0.12, "polygons")
    soup = Mesh(quads.positions, quads.links.triangles).unshared()
    assert loops_of(manifold_of(soup).polygons) == loops_of(quads)


def test_shuffled_triangles_pair_up_by_their_shape():
    frame = SHAPES["frame"]()
    shuffled = np.random.default_rng(0).permutation(frame.triangles.links.triangles)
    found = manifold_of(Mesh(frame.triangles.positions, shuffled)).polygons
    assert loops_of(found) == loops_of(frame.polygons)
    assert set(manifold_of(SHAPES["icosahedron"]().triangles.mesh()).polygons.links.sizes) == {3}


def test_seams_are_welded():
    triangles, polygons, cuts = manifold_of(standard_mesh("torus", 12, 8))
    assert (topology(triangles), polygons.links.counts(), len(cuts)) == ((0, 0), (96, 192, 96), 0)


def test_normals_are_twice_the_area_whatever_the_polygon():
    corners = [(0, 0, 0), (2, 0, 0), (2, 2, 0), (1, 3, 0), (0, 2, 0)]
    for faces, areas in (
        [[(0, 1, 2)], [2]],
        [[(0, 1, 2, 4)], [4]],
        [[range(5), (4, 3, 2)], [5, -1]],
    ):
        normals = PolygonMesh.from_faces(corners, faces).face_normals
        assert normals.tolist() == [[0, 0, 2 * area] for area in areas]


def test_a_mesh_with_no_faces_or_a_wrong_vertex_is_refused(tmp_path):
    (path := tmp_path / "line.obj").write_text("v 0 0 0\nv 1 0 0\nl 1 2\n")
    with pytest.raises(InputError, match=r"line\.obj.*no triangles"):
        load_manifold(path)
    with pytest.raises(InputError, match="three different corners"):
        manifold_of(Mesh(POINTS, np.array([(0, 0, 1)])))
    with pytest.raises(InputError, match="outside 0 to 6"):
        PolygonMesh.from_faces(POINTS, [(0, 1, 7)])
