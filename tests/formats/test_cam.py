from pathlib import Path

import numpy as np
import pytest

from sandbox import Camera, InputError, Scene
from sandbox.formats.cam import CameraFile, read_cam, write_cam
from sandbox.formats.models import load_model
from sandbox.viewing import OPENS_CAMERAS, save_camera
from tests.support.pictures import rgb

FILE = Path("a.cam")
SCREEN = (
    "Camera C1\n viewpoint 0 0 {z}\n screen\n -2 1 0\n 2 1 0\n -2 -1 0\n resolution 41 21\nenddef"
)


def read(text):
    FILE.write_text(text)
    return read_cam(FILE, [])


@pytest.mark.parametrize(
    "text",
    [
        "eye 1 2.5 3\ntarget 0 1 0\nfov 35",
        "FOV: 35 // vertical\nTarget = (0, 1, 0)\nEye = (1, 2.5, 3)",
        "1 2,5 3\n0 1 0\n35,0",
    ],
)
def test_eye_target_and_field_of_view(text):
    assert read(text) == CameraFile(Camera(eye=(1, 2.5, 3), target=(0, 1, 0), fov=35))


@pytest.mark.parametrize("z", [4, -4])
def test_four_points_are_the_centres_of_the_corner_pixels(z):
    file = read(SCREEN.format(z=z))
    assert (file.size, file.is_left_handed, file.camera.eye) == ((41, 21), z < 0, (0, 0, 4))
    assert file.camera.pixel_of((-2, 1, 0), file.size) == pytest.approx((0.5, 0.5))
    assert file.camera.pixel_of((2, -1, 0), file.size) == pytest.approx((40.5, 20.5))


def test_a_screen_may_be_off_the_axis():
    file = read(SCREEN.format(z=4).replace("viewpoint 0 0", "viewpoint 3 -0.5"))
    assert file.camera.pixel_of((-2, 1, 0), file.size) == pytest.approx((0.5, 0.5))
    assert file.camera.pixel_of((2, -1, 0), file.size) == pytest.approx((40.5, 20.5))
    write_cam(FILE, file)
    assert read_cam(FILE, []) == file


def test_a_screen_may_be_slanted_and_its_pixels_not_square():
    file = read("0 0 4   -1 1 0   3 1 0   -2 -1 0   21 21")
    assert file.camera.pixel_of((3, 1, 0), file.size) == pytest.approx((20.5, 0.5))
    assert file.camera.pixel_of((-2, -1, 0), file.size) == pytest.approx((0.5, 20.5))


@pytest.mark.parametrize("as_four_points", [False, True])
@pytest.mark.parametrize("is_left_handed", [False, True])
@pytest.mark.parametrize("eye", [(1, 2, 3), (0, 5, 0)])
def test_a_saved_camera_sees_the_same(eye, is_left_handed, as_four_points):
    camera, size = Camera(eye=eye, up=(0.3, 1, 0.1), fov=50, turn=30), (64, 48)
    write_cam(FILE, CameraFile(camera, size, is_left_handed), as_four_points)
    file = read_cam(FILE, [])
    assert (file.size, file.is_left_handed) == (size, is_left_handed)
    assert file.camera.pixel_of((1, 0, -1), size) == pytest.approx(
        camera.pixel_of((1, 0, -1), size)
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("eye 1 1 1 target 1 1 1", "the eye is on the target"),
        ("eye 1 1 1", "needs a 'target'"),
        ("eye 1 1 1\ntraget 0 0 0", "a.cam:2: .*did you mean 'target'"),
        ("eye 1 1\ntarget 0 0 0", "a.cam:2: expected a number in the eye"),
        ("eye 1 1 1 target 0 0 0 fov 200", "fov"),
        ("1 2 3", "expected 7 numbers"),
        (SCREEN.format(z=0), "one plane"),
        (SCREEN.format(z=1).replace("41", "0"), "size"),
    ],
)
def test_a_fault_is_named(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_a_geo_file_takes_its_camera_whenever_that_is_saved_and_survives_a_bad_one():
    geo = Path("a.geo")
    geo.write_text("3  0 0 0  1 0 0  0 1 0  1  0 1 2  0")
    assert "camera" not in load_model(geo).staging
    for x in (1, 22):
        FILE.write_text(f"eye {x} 0 5 target 0 0 0")
        assert load_model(geo).staging["camera"].eye == (x, 0, 5)
    FILE.write_text("eye")
    assert "the camera was passed over" in load_model(geo).warnings[0]


@pytest.mark.parametrize("name", ["a.geo", "a.cam"])
def test_a_left_handed_scene_is_not_mirrored_and_is_saved_as_it_was(name):
    Path("a.geo").write_text("3  0.5 0 1  2 0 1  0.5 1 1  1  0 1 2  0")
    FILE.write_text(SCREEN.format(z=-4))
    scene = OPENS_CAMERAS[name[1:]](Scene(), Path(name).absolute())
    rows, columns = np.nonzero(rgb(scene).any(axis=2))
    assert (columns.min(), rows.max()) == (pytest.approx(24, abs=1), pytest.approx(10, abs=1))
    assert columns.max() < 37  # a unit behind the screen, not before it
    save_camera(scene, Path("b.cam"), as_four_points=True)
    assert Path("b.cam").read_text().startswith("viewpoint 0.0 0.0 -4.0")
