import numpy as np
import pytest

from sandbox import Camera, Params, number, vector
from sandbox.draw import Sketch
from sandbox.viewing import angle_gizmo, point_gizmo

CAMERAS = [Camera(eye=(4, 3, 6)), Camera(eye=(4, 3, 6), height=5, oblique=(0.2, 0.1))]


class Thing(Params):
    at: tuple = vector((0.123456, 0.5, -1))
    angle: float = number(170)


@pytest.mark.parametrize("camera", CAMERAS)
def test_a_point_follows_the_pointer(camera):
    sketch = Sketch(camera, (400, 300))
    free = point_gizmo(sketch, Thing().at, "at")[0]
    assert sketch.project(free.move(Thing(), 90, 70).at) == pytest.approx((90, 70), abs=0.5)


@pytest.mark.parametrize("camera", CAMERAS)
@pytest.mark.parametrize("axis", range(3))
def test_an_axis_changes_its_own_coordinate_alone(camera, axis):
    sketch, start, step = Sketch(camera, (400, 300)), np.array(Thing().at), np.eye(3)[axis]
    handle = point_gizmo(sketch, start, "at")[1 + axis]
    assert np.allclose(handle.move(Thing(), *handle.at).at, start)
    line = start + np.linspace(0, 3, 3001)[:, None] * step
    tip = line[np.linalg.norm(sketch.project(line) - handle.at, axis=1).argmin()]
    moved = handle.move(Thing(), *sketch.project(tip - 1.5 * step)).at - start
    assert moved[axis] == pytest.approx(-1.5, abs=0.01)
    assert not np.delete(moved, axis).any()


def test_there_is_no_handle_behind_the_eye_or_on_an_axis_seen_end_on():
    sketch = Sketch(Camera(), (400, 300))
    assert point_gizmo(sketch, (0, 0, 9), "at") == []
    labels = [handle.label for handle in point_gizmo(sketch, (0, 0, 0), "at", "P")]
    assert labels == ["P", "P along x", "P along y"]


@pytest.mark.parametrize("eye", [(4, 3, 6), (0, 0, 6)], ids=["from above", "edge on"])
@pytest.mark.parametrize(("limits", "expected"), [((-720, 720), 230), ((0, 200), 200)])
def test_an_angle_runs_on_past_a_half_turn_up_to_its_limit(eye, limits, expected):
    sketch, thing = Sketch(Camera(eye=eye), (400, 300)), Thing(angle=195)
    ring = (0, 0, 0), (0, 1, 0), (1, 0, 0)
    (handle,) = angle_gizmo(sketch, *ring, thing, "angle", limits=limits)
    goal = sketch.project((np.cos(np.radians(230)), 0, -np.sin(np.radians(230))))
    assert handle.move(thing, *goal).angle == pytest.approx(expected, abs=0.3)
