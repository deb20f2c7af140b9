import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sandbox import InputError
from sandbox.pixels import resize, sample

SIZES = st.tuples(st.integers(1, 70), st.integers(1, 70))


def by_the_equation(source, x, y):
    source = source.astype(float)
    source[:, :, :3] *= source[:, :, 3:]
    padded = np.pad(source, ((0, 1), (0, 1), (0, 0)))
    j, i, alpha, beta = x.astype(int), y.astype(int), x[..., None] % 1, y[..., None] % 1
    upper = alpha * padded[i, j + 1] + (1 - alpha) * padded[i, j]
    lower = alpha * padded[i + 1, j + 1] + (1 - alpha) * padded[i + 1, j]
    mixed = beta * lower + (1 - beta) * upper
    mixed[..., :3] /= mixed[..., 3:]
    return mixed


def places(before, after):
    axes = [
        np.linspace(0, a - 1, b) if b > 1 else [(a - 1) / 2]
        for a, b in zip(before, after, strict=True)
    ]
    return np.meshgrid(*axes)


def noise(size, least_alpha=1):
    random = np.random.default_rng(size)
    return random.integers((0, 0, 0, least_alpha), 256, (size[1], size[0], 4)).astype(np.uint8)


def test_values_worked_out_by_hand():
    grey = np.array([[0, 100], [200, 60]], np.uint8)
    assert resize(grey, (3, 3))[:, :, 0].tolist() == [[0, 50, 100], [100, 90, 80], [200, 130, 60]]
    assert resize(grey, (1, 1))[0, 0].tolist() == [90, 90, 90, 255]
    assert resize(grey, (4, 1), nearest=True)[0, :, 0].tolist() == [200, 200, 60, 60]


@given(SIZES, SIZES, st.sampled_from([1, 255]))
def test_bilinear_is_the_equation_rounded(before, after, least_alpha):
    source, (x, y) = noise(before, least_alpha), places(before, after)
    expected = by_the_equation(source, x, y)
    assert abs(resize(source, after) - expected).max() < 0.51
    assert abs(sample(source, x, y) - expected).max() < 1


@given(SIZES, SIZES)
def test_nearest_takes_a_pixel_no_farther_than_half_a_step(before, after):
    rows, columns = np.indices(before[::-1], np.uint8)
    result, (x, y) = resize(np.dstack([columns, rows, rows]), after, True), places(before, after)
    assert max(abs(result[:, :, 0] - x).max(), abs(result[:, :, 1] - y).max()) < 0.5001


def test_the_same_size_changes_nothing_even_where_it_is_clear():
    source = noise((67, 45), least_alpha=0)
    assert np.array_equal(resize(source, (67, 45)), source)


def test_one_clear_pixel_among_opaque_rows():
    source = noise((21, 9), least_alpha=255)
    source[4, 17, 3] = 3
    expected = by_the_equation(source, *places((21, 9), (50, 90)))
    assert abs(resize(source, (50, 90)) - expected).max() < 0.51


def test_a_clear_black_neighbour_leaves_no_dark_fringe():
    result = resize(np.array([[(255, 200, 0, 255), (0, 0, 0, 0)]], np.uint8), (6, 1))[0]
    assert result[:, 3].tolist() == [255, 204, 153, 102, 51, 0]
    assert (result[:5, :3] == (255, 200, 0)).all()


def test_places_outside_or_without_a_value_take_the_edge():
    ramp = np.array([[10, 20, 30]], np.uint8)
    x = [-5, np.nan, -np.inf, 1.5, 7, 1e300]
    assert sample(ramp, x, np.inf)[0, :, 0].tolist() == [10, 10, 10, 25, 30, 30]


def test_an_empty_size_is_refused():
    with pytest.raises(InputError, match="at least 1"):
        resize(noise((2, 2)), (0, 4))
