import numpy as np
import pytest

from labs.walkthrough.scenery import colour_cube
from sandbox import Camera, InputError, Material, Object, rotation, scaling, translation
from sandbox.meshes import (
    STANDARD_SHAPES,
    Showroom,
    assemble,
    standard_mesh,
    wire_edges,
)


def volume(mesh):
    return (mesh.positions[mesh.triangles[:, 0]] * mesh.face_normals()).sum() / 6


# With four slices, the cross-section is a square of area 2.
@pytest.mark.parametrize(
    ("name", "expected"), [("cube", 8), ("cylinder", 4), ("cone", 4 / 3), ("sphere", 4 / 3)]
)
def test_solids_are_closed_and_face_outwards(name, expected):
    assert volume(standard_mesh(name, 4, 2)) == pytest.approx(expected)


@pytest.mark.parametrize("name", STANDARD_SHAPES)
def test_normals_agree_with_the_winding(name):
    mesh = standard_mesh(name, 16, 12)
    agreement = (mesh.normals[mesh.triangles].sum(axis=1) * mesh.face_normals()).sum(axis=1)
    assert agreement.min() >= -1e-12 and agreement.max() > 0


@pytest.mark.parametrize(
    ("name", "edges"),
    [("cube", 12), ("sphere", 6 * 4 + 6 * 3), ("torus", 2 * 6 * 4), ("disc", 2 * 6 * 4)],
)
def test_a_wire_has_each_edge_once_and_no_diagonal(name, edges):
    assert wire_edges(standard_mesh(name, 6, 4)).shape == (edges, 2, 3)


def test_a_bad_shape_is_refused():
    with pytest.raises(InputError, match="teapot"):
        standard_mesh("teapt")
    with pytest.raises(InputError, match="3 slices"):
        standard_mesh("sphere", 2, 2)


def test_the_colour_cube_is_red_along_x():
    cube = colour_cube()
    assert (cube.colours[(cube.positions == (1, -1, -1)).all(axis=1)] == (1, 0, 0)).all()


def test_assembled_copies_equal_transformed_ones():
    cone = standard_mesh("cone", 5, 2)
    matrices = [
        translation((1, 2, 3)) @ rotation(30, (1, 2, 0)) @ scaling((1, 3, 2)),
        scaling((-1, 2, 1)),
    ]
    whole, count = assemble([(cone, matrices, [(1, 0, 0), (0, 1, 0)])]), len(cone.positions)
    for place, matrix in enumerate(matrices):
        copy, own = cone.transformed(matrix), slice(place * count, (place + 1) * count)
        assert np.allclose(whole.positions[own], copy.positions)
        assert np.allclose(whole.normals[own], copy.normals)
        assert (whole.colours[own] == np.eye(3)[place]).all()
    assert volume(whole) == pytest.approx((6 + 2) * volume(cone))


def test_a_photograph_keeps_the_users_objects_and_paint():
    paint = Material(shininess=7)
    state = Showroom(objects=(Object(shape="box"),), materials={"paint": paint})
    scene = state.photograph(colour_cube(), Camera()).scene
    assert [each.shape for each in scene.objects] == [None, "box"]
    assert scene.materials["paint"] == paint
