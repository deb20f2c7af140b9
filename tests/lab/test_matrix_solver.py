import numpy as np
import pytest

from sandbox import Camera, Params, Scene, number, rotation
from sandbox.lab.matrix_solver import solved
from sandbox.viewing import gl_call

FRONT = Scene(camera=Camera(eye=(0, 0, 5)))
PLACE = "camera.eye", "camera.target", "camera.up"


class Dial(Params):
    angle: float = number(0, -80, 80, unit="°")


def view(state):
    return state.camera.view_matrix()


def turn(dial):
    return rotation(dial.angle, (0, 0, 1))


def test_a_call_is_written_short():
    assert gl_call("glRotatef", 1 / 3, -0.001, 1, 0, places=2) == "glRotatef(0.33, 0, 1, 0);"


def test_an_entry_of_the_last_column_slides_the_camera_and_does_not_turn_it():
    camera = solved(FRONT, PLACE, view, 3, 2).camera
    assert [*camera.eye, *camera.target] == pytest.approx([-2, 0, 5, -2, 0, 0], abs=0.02)
    assert (camera.eye[1:], camera.up) == ((0, 5), (0, 1, 0))


@pytest.mark.parametrize("entry", [0, 1, 2, 4, 5, 6, 8, 9, 10])
def test_any_entry_of_the_rotation_can_be_set(entry):
    assert view(solved(FRONT, PLACE, view, entry, 0.6)).flat[entry] == pytest.approx(0.6, abs=1e-4)


def test_an_angle_is_found_from_its_sine_and_even_from_the_peak_of_its_cosine():
    assert solved(Dial(), ["angle"], turn, 4, 0.5).angle == pytest.approx(30, abs=0.01)
    assert abs(solved(Dial(), ["angle"], turn, 0, 0.5).angle) == pytest.approx(60, abs=0.01)


def test_a_value_out_of_reach_is_approached_within_the_limits():
    assert solved(Dial(), ["angle"], turn, 4, 7).angle == 80


def test_an_entry_that_cannot_change_changes_nothing():
    assert solved(FRONT, PLACE, view, 15, 2) is FRONT


def test_it_stops_short_of_a_state_that_has_no_matrix():
    camera = solved(FRONT, ["camera.eye.2"], view, 11, 0).camera
    assert np.isfinite(camera.view_matrix()).all() and abs(camera.eye[2]) < 0.01
