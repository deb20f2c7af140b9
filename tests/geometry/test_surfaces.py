"""Meshes, their normals, polygons and quadrics."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sandbox import InputError, Mesh, scaling, unit
from sandbox.geometry import normals, quadrics, shapes
from sandbox.geometry.polygons import triangulate


def volume(mesh):
    return (mesh.positions[mesh.triangles[:, 0]] * mesh.face_normals()).sum() / 6


@pytest.mark.parametrize(
    ("mesh", "expected"),
    [
        (shapes.box(), 1),
        (shapes.box().transformed(scaling((-1, 2, 3))), 6),
        (shapes.sphere(200, 100), 4 / 3 * np.pi),
        (shapes.torus(2, 0.5, 200, 100), 2 * np.pi**2 * 2 * 0.25),
    ],
)
def test_closed_shapes_face_outward_and_have_their_volume(mesh, expected):
    assert volume(mesh) == pytest.approx(expected, rel=2e-3)
    assert ((mesh.normals[mesh.triangles[:, 0]] * mesh.face_normals()).sum(axis=1) >= 0).all()


def test_a_bad_mesh_is_refused():
    with pytest.raises(InputError, match="outside 0 to 2"):
        Mesh(np.eye(3), [0, 1, 3])
    with pytest.raises(InputError, match="finite"):
        Mesh(np.eye(3) * np.nan, [0, 1, 2])


def test_worked_out_normals_are_smooth_on_a_ball_and_sharp_on_a_box():
    ball, box = shapes.sphere(64, 32), shapes.box()
    smooth = normals.completed(Mesh(ball.positions, ball.triangles))
    corners = smooth.triangles[np.linalg.norm(smooth.face_normals(), axis=1) > 0]
    assert abs(smooth.normals[corners] - smooth.positions[corners]).max() < 0.03
    sharp = normals.completed(Mesh(box.positions, box.triangles))
    assert np.allclose(sharp.normals[sharp.triangles], unit(box.face_normals())[:, None])


def test_normals_stay_perpendicular_under_uneven_scaling():
    egg = shapes.sphere(8, 4).transformed(scaling((2, 1, -1)))
    assert np.allclose(egg.normals, unit(egg.positions / (4, 1, 1)))


@given(
    st.lists(st.floats(0.1, 1), min_size=4, max_size=30),
    st.sampled_from([1, -1]),
    st.integers(0, 2),
)
def test_a_star_is_cut_into_triangles_that_cover_it_once(radii, winding, axis):
    angles = winding * np.arange(len(radii)) * 2 * np.pi / len(radii)
    star = np.roll(
        np.stack([0 * angles, radii * np.cos(angles), radii * np.sin(angles)], 1), axis, 1
    )
    triangles, _ = triangulate(star, np.array([len(star)]))
    areas = winding * Mesh(star, triangles).face_normals()[:, axis]
    assert len(triangles) == len(star) - 2
    assert areas.min() > -1e-12
    assert areas.sum() == pytest.approx(
        winding * np.cross(star, np.roll(star, -1, 0))[:, axis].sum()
    )


def test_a_general_quadric_is_tessellated_on_its_surface():
    ball = quadrics.general((1, 1, 1, 0, 0, 0, 0, 0, 0, -4), (1, 0, 0), (5, 5, 6))
    mesh = quadrics.tessellate(ball.form, ball.coefficients, 128).transformed(ball.matrix)
    assert np.linalg.norm(mesh.positions - (1, 0, 0), axis=1) == pytest.approx(2, abs=0.01)
    assert volume(mesh) == pytest.approx(32 / 3 * np.pi, rel=0.01)


def test_a_slanted_cone_has_a_tight_box():
    cone = quadrics.cone((1, 2, 3), 5, (4, 6, 3), 5)  # along (3, 4, 0)
    assert quadrics.bounds([cone])[0] == pytest.approx(np.array([(-3, -1, -2), (8, 9, 8)]))
