from itertools import permutations

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from sandbox import InputError
from sandbox.pixels import fill_triangles

BLACK, WHITE = (0, 0, 0), np.ones((3, 3))
POINTS = st.tuples(*[st.integers(-40, 180).map(lambda n: n / 2)] * 2)


def coverage(corners, size=(5, 5)):
    pixels = fill_triangles(size, corners, WHITE, BLACK).pixels
    return ["".join(".#"[int(level > 0)] for level in row) for row in pixels[:, :, 0]]


def test_top_and_left_edges_are_in_and_the_others_out():
    for corners in permutations([(0.5, 0.5), (4.5, 0.5), (0.5, 4.5)]):
        assert coverage(corners) == ["####.", "###..", "##...", "#....", "....."]
    for corners in permutations([(4.5, 4.5), (4.5, 0.5), (0.5, 4.5)]):
        assert coverage(corners) == [".....", "...#.", "..##.", ".###.", "....."]


@given(st.tuples(POINTS, POINTS, POINTS))
def test_colours_are_the_barycentric_weights(corners):
    matrix = np.vstack([np.transpose(corners), np.ones(3)])
    assume(abs(np.linalg.det(matrix)) > 1)
    y, x = np.indices((70, 61)) + 0.5
    weights = np.dstack([x, y, np.ones_like(x)]) @ np.linalg.inv(matrix).T
    pixels, shaded = fill_triangles((61, 70), corners, np.eye(3), BLACK)
    inside, outside = weights.min(axis=2) > 1e-5, weights.min(axis=2) < -1e-5
    assert abs(pixels[inside][:, :3] - 255 * weights[inside]).max(initial=0) < 0.6
    assert not pixels[outside][:, :3].any()
    assert shaded == pixels[:, :, :3].any(axis=2).sum()


@given(st.floats(1, 60), st.floats(1, 69))
def test_a_fan_fills_every_pixel_exactly_once(x, y):
    rim = [(-3.3, -1), (70, -7.1), (66.6, 80), (-9, 75.5)]
    fan = [((x, y), rim[n - 1], rim[n]) for n in range(4)]
    pixels, shaded = fill_triangles((61, 70), fan, [WHITE] * 4, BLACK)
    assert shaded == 61 * 70 and pixels.min() == 255


def test_flat_and_far_triangles_fill_nothing():
    for corners in ([(1, 2.5)] * 3, [(0, 0), (2, 2), (4, 4)], [(9e6, 0), (8e6, 4), (9e6, 9e6)]):
        assert fill_triangles((5, 5), corners, WHITE, BLACK).shaded == 0


def test_bad_corners_never_reach_the_kernel():
    with pytest.raises(InputError, match="must be a number"):
        coverage([(0, 0), (np.nan, 1), (2, 2)])
    with pytest.raises(InputError, match="three corners"):
        coverage([(0, 0), (1, 1)])
