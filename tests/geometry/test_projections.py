import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from sandbox.geometry.projections import CANONICAL_CUBE
from sandbox.viewing import (
    clip_triangles,
    frustum,
    onto_plane,
    ortho,
    perspective,
    project_points,
    volume_corners,
)


def test_the_matrices_are_opengls():
    assert np.allclose(
        ortho(-1, 3, -2, 6, 1, 5),
        [[0.5, 0, 0, -0.5], [0, 0.25, 0, -0.5], [0, 0, -0.5, -1.5], [0, 0, 0, 1]],
    )
    assert np.allclose(
        frustum(-1, 3, -2, 6, 2, 6),
        [[1, 0, 0.5, 0], [0, 0.5, 0.5, 0], [0, 0, -2, -6], [0, 0, -1, 0]],
    )
    assert np.allclose(
        perspective(90, 2, 1, 3), [[0.5, 0, 0, 0], [0, 1, 0, 0], [0, 0, -2, -3], [0, 0, -1, 0]]
    )


def test_a_frustums_corners_go_to_the_cubes():
    corners = [(x * k, y * k, -2 * k) for x in (-1, 3) for y in (-2, 6) for k in (1, 3)]
    assert np.allclose(project_points(frustum(-1, 3, -2, 6, 2, 6), corners), CANONICAL_CUBE)
    assert np.allclose(volume_corners(frustum(-1, 3, -2, 6, 2, 6)), corners)


def test_projection_on_to_a_plane():
    plane = (1, 1, 0, -2)
    assert np.allclose(project_points(onto_plane(plane, (4, 4, 0, 1)), (3, 2, 1)), (2, 0, 2))
    assert np.allclose(project_points(onto_plane(plane, (0, 1, 1, 0)), (3, 2, 1)), (3, -1, -2))


def area(triangles):
    a, b, c = triangles[:, :, :3].swapaxes(0, 1)
    return np.cross(b - a, c - a).sum(axis=0) / 2


@given(st.lists(st.integers(-9, 9), min_size=13, max_size=13))
def test_the_two_sides_of_a_cut_add_up_and_keep_their_attributes(numbers):
    points = np.reshape(numbers[:9], (1, 3, 3)).astype(float)
    triangle = np.dstack([points, points.sum(axis=2)])
    plane = np.add(numbers[9:], (0, 0, 0, 0.5))
    kept, rest = clip_triangles(triangle, plane), clip_triangles(triangle, -plane)
    assert np.allclose(area(kept) + area(rest), area(triangle))
    assert (kept[:, :, :3] @ plane[:3] + plane[3] > -1e-9).all()
    assert np.allclose(kept[:, :, 3], kept[:, :, :3].sum(axis=2))
