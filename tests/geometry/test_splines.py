"""Spline weights, against SciPy's and by hand."""

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy.interpolate import BSpline, CubicHermiteSpline

from sandbox import InputError
from sandbox.geometry.curves import bernstein_weights
from sandbox.modelling import bspline_weights, catmull_rom_weights


def test_the_uniform_cubic_has_sixths_at_a_knot_and_forty_eighths_between():
    weights = bspline_weights(range(8), 3, [3, 3.5, 4])
    assert weights * 48 == pytest.approx(np.array([(8, 32, 8, 0), (1, 23, 23, 1), (0, 8, 32, 8)]))


@pytest.mark.parametrize("degree", range(1, 6))
def test_with_no_inner_knot_it_is_the_bernstein_basis(degree):
    t, knots = np.linspace(0, 1, 9), np.repeat([0, 1], degree + 1)
    assert bspline_weights(knots, degree, t) == pytest.approx(bernstein_weights(degree + 1, t))


@given(st.lists(st.integers(0, 9), min_size=12, max_size=18), st.integers(1, 5))
def test_any_knots_give_scipys_basis(values, degree):
    knots = np.sort(values) / 9
    low, high = knots[degree], knots[-degree - 1]
    assume(low < high)
    t = np.append(np.linspace(low, high, 23)[:-1], knots[(low <= knots) & (knots < high)])
    theirs = BSpline.design_matrix(t, knots, degree).toarray()
    assert abs(bspline_weights(knots, degree, t) - theirs).max() < 1e-13
    at_end, just_before = bspline_weights(knots, degree, [high, high - 1e-10])
    assert at_end == pytest.approx(just_before, abs=1e-7)
    assert at_end.sum() == pytest.approx(1)


def test_uniform_catmull_rom_has_sixteenths_half_way():
    assert catmull_rom_weights(range(4), 1.5) * 16 == pytest.approx([-1, 9, 9, -1])


def test_catmull_rom_is_scipys_hermite_curve_with_numpys_slopes():
    random = np.random.default_rng(1)
    knots, points = np.cumsum(random.uniform(0.1, 1, 7)), random.normal(size=(7, 2))
    t = np.append(np.linspace(knots[0], knots[-1], 50), knots)
    theirs = CubicHermiteSpline(knots, points, np.gradient(points, knots, axis=0))(t)
    assert abs(catmull_rom_weights(knots, t) @ points - theirs).max() < 1e-13


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (
            lambda: bspline_weights([0, 0, 0.6, 0.4, 1, 1], 1, 0),
            r"knot 4 \(0.4\) is less than knot 3",
        ),
        (lambda: bspline_weights([0, 0, 1, 1], 2, 0), "at least 6 knots"),
        (lambda: bspline_weights([0, 1, 1, 2], 1, 1), "Knots 2 and 3 are equal"),
        (lambda: catmull_rom_weights([0, 1, 0.5], 0), "out of order"),
        (lambda: catmull_rom_weights([0, 1, 1], 0), "Knots 2 and 3 are equal"),
        (lambda: catmull_rom_weights([0], 0), "at least 2 knots"),
    ],
)
def test_bad_knots_are_named(call, words):
    with pytest.raises(InputError, match=words):
        call()
