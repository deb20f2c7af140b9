import numpy as np
import pytest

from sandbox import look_at, rotation, scaling
from sandbox.geometry.transforms import project_points, transform_normals, transform_points


def test_look_at_is_opengls():
    expected = [[0, 0, -1, 3], [0, 1, 0, -2], [1, 0, 0, -5], [0, 0, 0, 1]]
    assert np.allclose(look_at((5, 2, 3), (1, 2, 3), (1, 7, 0)), expected)


def test_looking_straight_down_puts_minus_z_at_the_top():
    assert np.allclose(look_at((0, 5, 0), (0, 0, 0), (0, 1, 0))[:2, :3], [(1, 0, 0), (0, 0, -1)])


def test_a_third_of_a_turn_about_the_diagonal_cycles_the_axes():
    assert np.allclose(transform_points(rotation(120, (1, 1, 1)), (1, 2, 3)), (3, 1, 2))


@pytest.mark.parametrize("x", [2, -2])
def test_normals_stay_perpendicular_and_outward(x):
    normal = transform_normals(scaling((x, 1, 1)), np.array([1.0, 1, 0]))
    assert np.allclose(normal * 5**0.5, (np.sign(x), 2, 0))


def test_a_point_sent_to_infinity_is_not_a_number():
    assert np.isnan(project_points(np.diag([1, 1, 1, 0]), (1, 2, 3))).all()
