import numpy as np
import pytest
from hypothesis import assume, example, given
from hypothesis import strategies as st

from labs.camera.observer import observer_steps, vertical
from sandbox import look_at, scaling, translation

POINT = st.tuples(*[st.integers(-2, 2) | st.floats(-100, 100).map(lambda x: round(x, 3))] * 3)
Y = (0, 1, 0)


def test_steps_worked_out_by_hand():
    steps = observer_steps((1, 1, 1), (2, 2, 1), (0, 0, 1))
    assert steps[1:] == pytest.approx((90, -45, 90))
    eyes = [steps.product(step)[:3] @ (2, 2, 1, 1) for step in range(4)]
    assert np.allclose(eyes, [(2, 2, 1), (1, 1, 0), (0, 1, -1), (0, 0, -(2**0.5))])


@given(POINT, POINT, st.just(Y) | POINT)
@example((0, 5, 0), (0, 0, 0), Y)
@example((1, -5, 2), (1, 0, 2), Y)
@example((1e-12, 5, 0), (0, 0, 0), Y)
@example((0, 0, -5), (0, 0, 0), (0, -1, 0))
@example((0, 0, 5), (0, 0, 0), (0, 0, 1))
def test_the_four_steps_make_the_look_at_matrix(eye, target, up):
    assume(eye != target)
    expected, v = look_at(eye, target, up), vertical(eye, target, up)
    assert observer_steps(eye, target, v).product() == pytest.approx(expected, abs=1e-6)

    # The left-handed frame has z reversed, and its origin on the target.
    flip, distance = scaling([1, 1, -1]), np.linalg.norm(np.subtract(eye, target))
    steps = observer_steps(*(flip[:3, :3] @ each for each in (target, eye, v)))
    back = translation([0, 0, -distance])
    assert steps.product() @ flip == pytest.approx(back @ flip @ expected, abs=1e-6)


@given(POINT)
def test_the_handbooks_up_vector_is_upright_and_needs_no_fourth_step(eye):
    assume(eye[0] or eye[2])
    v = vertical(eye, (0, 0, 0))
    assert (v @ eye, v @ np.cross(eye, Y), v @ v) == pytest.approx((0, 0, 1), abs=1e-9)
    assert v[1] >= 0
    assert observer_steps((0, 0, 0), eye, v).about_z == pytest.approx(0, abs=1e-6)
