import numpy as np
import pytest

from sandbox import Object
from sandbox.geometry.teapot import teapot


def test_it_is_sized_by_its_radius_and_centred():
    (mesh,) = Object(shape="teapot", radius=2, center=(0, 1.5, 10)).surfaces()
    assert mesh.bounds()[:, 1:] == pytest.approx(np.array([[0, 8], [3, 12]]))


@pytest.mark.parametrize(("slices", "stacks"), [(3, 1), (12, 12), (64, 48)])
def test_its_normals_are_unit_and_on_the_side_that_its_faces_call_outside(slices, stacks):
    mesh = teapot(slices, stacks)
    assert np.linalg.norm(mesh.normals, axis=1) == pytest.approx(1)
    agreement = (mesh.normals[mesh.triangles].sum(axis=1) * mesh.face_normals()).sum(axis=1)
    assert agreement[agreement < 0].sum() > -0.01 * agreement.sum()


def test_its_furthest_points_face_away_from_it():
    mesh = teapot()
    for direction in np.vstack([np.eye(3), -np.eye(3)]):
        assert mesh.normals[np.argmax(mesh.positions @ direction)] @ direction > 0.7
