import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from sandbox import InputError, unit
from sandbox.modelling import Curve, convex_hull, de_casteljau

POINTS = st.lists(
    st.tuples(st.integers(-50, 50), st.integers(-50, 50)), min_size=3, max_size=10, unique=True
).map(lambda points: np.array(points) / 10)
KINDS = st.sampled_from(["lagrange", "bezier", "piecewise"])
T = np.linspace(0, 1, 41)


def curve(kind, points, **options):
    return Curve(kind=kind, **options).through(points)


def near(values, tolerance=1e-9):
    return pytest.approx(np.asarray(values, float), abs=tolerance)


def test_answers_worked_out_by_hand():
    arch = [(0, 0), (1, 2), (2, 0)]
    assert curve("bezier", arch).at(0.5) == near((1, 1))
    assert curve("lagrange", arch).at(0.25) == near((0.5, 1.5))  # on y = 2 − 2(x − 1)²
    # Chords of 5, so arms of 5/3; level at the top, and mirrored in the chord at the end.
    first, _ = curve("piecewise", [(0, 0), (3, 4), (6, 0)]).pieces()
    assert first == near([(0, 0), (-7 / 15, 24 / 15), (3 - 5 / 3, 4), (3, 4)])


@given(KINDS, POINTS)
def test_a_curve_runs_exactly_from_its_first_point_to_its_last(kind, points):
    assert np.array_equal(curve(kind, points).at([0, 1]), points[[0, -1]])


@given(st.sampled_from(["lagrange", "piecewise"]), POINTS)
def test_an_interpolating_curve_passes_through_every_point(kind, points):
    assert curve(kind, points).at(np.linspace(0, 1, len(points))) == near(points)


@given(KINDS, POINTS)
def test_moving_and_turning_the_points_does_the_same_to_the_curve(kind, points):
    turn = np.array([[0.6, 0.8], [-0.8, 0.6]])
    assert curve(kind, points @ turn + 3).at(T) == near(curve(kind, points).at(T) @ turn + 3, 1e-7)


@given(POINTS)
def test_a_bezier_curve_is_tangent_to_its_first_and_last_sides(points):
    start, after, before, end = curve("bezier", points).at([0, 1e-8, 1 - 1e-8, 1])
    assert unit(after - start) == near(unit(points[1] - points[0]), 1e-4)
    assert unit(end - before) == near(unit(points[-1] - points[-2]), 1e-4)


@given(POINTS)
def test_a_bezier_curve_stays_in_the_convex_hull(points):
    hull = convex_hull(points)
    assert set(map(tuple, hull)) <= set(map(tuple, points))
    sides = np.roll(hull, -1, axis=0) - hull
    offsets = np.vstack([points, curve("bezier", points).at(T)])[:, None] - hull
    assert (sides[:, 0] * offsets[..., 1] - sides[:, 1] * offsets[..., 0]).min() > -1e-9


def test_the_hull_leaves_out_points_inside_it_and_on_its_sides():
    points = [(1, 1), (2, 2), (0, 0), (1, 0), (0, 2), (2, 0), (0, 0)]
    assert convex_hull(points).tolist() == [[0, 0], [2, 0], [2, 2], [0, 2]]


@given(POINTS, st.floats(0, 1))
def test_de_casteljau_ends_on_the_curve(points, t):
    assert de_casteljau(points, t)[-1][0] == near(curve("bezier", points).at(t))


@given(POINTS, st.booleans())
def test_pieces_join_smoothly_with_arms_a_third_of_their_chords(points, closed):
    pieces = curve("piecewise", points, closed=closed).pieces()
    leaving, arriving = pieces[:, 1] - pieces[:, 0], pieces[:, 3] - pieces[:, 2]
    assert unit(arriving[:-1]) == near(unit(leaving[1:]))
    assert unit(leaving[1 : len(points) - 1]) == near(unit(points[2:] - points[:-2]))
    if closed:
        assert unit(arriving[-1]) == near(unit(leaving[0]))
    chords = np.hypot(*(pieces[:, 3] - pieces[:, 0]).T)
    assert [np.hypot(*leaving.T), np.hypot(*arriving.T)] == near([chords / 3] * 2)


@given(POINTS)
def test_the_end_pieces_are_symmetric_trapezoids(points):
    for a, b, c, d in curve("piecewise", points).pieces()[[0, -1]]:
        assert np.linalg.det([c - b, d - a]) == near(0)
        assert np.hypot(*(c - a)) == near(np.hypot(*(d - b)))


@given(POINTS)
def test_a_point_moves_only_the_two_pieces_on_each_side(points):
    assume(len(points) > 4)
    moved = np.vstack([points[:-1], (9, 9)])
    before, after = (curve("piecewise", each).pieces() for each in (points, moved))
    assert np.array_equal(before[:-2], after[:-2])


def test_even_length_sampling_evens_out_the_speed():
    rushing = curve("bezier", [(5, 1), (5, 1.1), (5, 11)])
    assert rushing.sampled(2)[1] == near((5, 3.55))
    assert rushing.but(sampling="even-length").sampled(10)[:, 1] == near(range(1, 12), 1e-4)


@pytest.mark.parametrize(
    ("points", "closed", "hint"),
    [
        ([], False, "at least 2"),
        ([(1, 1)], False, "at least 2"),
        ([(1, 1), (2, 2)], True, "at least 3"),
        ([(0, 0), (1, 1), (1, 1)], False, "Points 2 and 3 coincide"),
        ([(0, 0), (1, 1), (0, 0)], True, "Points 3 and 1 coincide"),
        ([(n % 2, n) for n in range(80)], False, "swings too far"),
    ],
)
def test_points_that_make_no_curve_say_why(points, closed, hint):
    with pytest.raises(InputError, match=hint):
        curve("lagrange", points, closed=closed).sampled(500)
