"""Euler angles, quaternions and slerp, against SciPy's."""

import numpy as np
import pytest
from scipy.spatial.transform import Rotation, Slerp

from labs.transforms import LAB
from labs.transforms.aeroplane import gimbal_frames
from labs.transforms.attitudes import Attitude, Blend
from labs.transforms.quaternions import about, axis_and_angle, from_euler, matrix_of, to_euler

ANGLES = np.random.default_rng(1).uniform(-180, 180, (30, 3)).tolist()


def theirs(angles):
    return Rotation.from_euler("YXZ", angles, degrees=True)


def attitude(angles):
    return Attitude(yaw=angles[0], pitch=angles[1], roll=angles[2])


def test_angles_quaternions_and_gimbals_give_scipys_matrix():
    for angles in ANGLES:
        q, expected = from_euler(angles), theirs(angles)
        assert np.allclose(matrix_of(q), expected.as_matrix())
        assert np.allclose(gimbal_frames(angles)[-1][:3, :3], expected.as_matrix())
        assert np.allclose(to_euler(q), expected.as_euler("YXZ", degrees=True))
        assert np.allclose(about(*axis_and_angle(q)), q)


def test_slerp_is_scipys():
    shares = [0, 0.1, 0.5, 0.77, 1]
    for start, end in zip(ANGLES, [*ANGLES[1:-1], ANGLES[0], ANGLES[-1]], strict=True):
        blend = Blend(start=attitude(start), end=attitude(end))
        ours = [matrix_of(blend.turn_at("slerp", t)) for t in shares]
        assert np.allclose(ours, Slerp([0, 1], theirs([start, end]))(shares).as_matrix(), 0, 1e-9)


def test_only_slerp_has_one_speed_and_none_is_shorter():
    blend = Blend()
    least = np.degrees(
        (theirs(blend.start.angles()).inv() * theirs(blend.end.angles())).magnitude()
    )
    assert blend.speeds("slerp") == pytest.approx([least] * 60)
    assert np.mean(blend.speeds("nlerp")) == pytest.approx(least)
    assert np.argmax(blend.speeds("nlerp")) in (29, 30)
    assert np.mean(blend.speeds("euler angles")) > 1.2 * least


def test_the_long_way_and_a_whole_turn():
    blend = LAB.preset("nlerp").blend
    assert np.mean(blend.speeds("slerp")) == pytest.approx(280)
    assert np.mean(blend.but(short_way=True).speeds("slerp")) == pytest.approx(80)
    opposite = blend.but(start=Attitude(yaw=-180), end=Attitude(yaw=180))
    for way in ("slerp", "nlerp"):
        assert np.linalg.norm(opposite.path(way), axis=1) == pytest.approx(1)


@pytest.mark.parametrize(("pitch", "sign"), [(90, 1), (-90, -1)])
def test_in_gimbal_lock_yaw_and_roll_undo_each_other(pitch, sign):
    q = from_euler((10, pitch, 0))
    assert np.allclose(matrix_of(from_euler((45, pitch, sign * 35))), matrix_of(q))
    assert to_euler(from_euler((45, pitch, sign * 35))) == pytest.approx((10, pitch, 0))
    assert Attitude(pitch=pitch).axes_apart() == 0
    assert Attitude(pitch=pitch / 3).axes_apart() == 60


def test_the_quaternions_handles_keep_its_angle_or_its_axis():
    state = LAB.preset("euler-angles")
    axis, angle = axis_and_angle(state.attitude.quaternion())
    aimed, turned = (
        axis_and_angle(each.move(state, each.at[0] + 15, each.at[1] + 15).attitude.quaternion())
        for each in LAB.views(state, 0)[1].handles
    )
    assert (aimed[1], turned[0]) == (pytest.approx(angle, abs=0.02), pytest.approx(axis, abs=1e-3))
    assert abs(turned[1] - angle) > 2
    assert np.dot(aimed[0], axis) < 0.999
