from pathlib import Path

import numpy as np
import pytest

from labs.camera import LAB, open_file
from labs.camera.elevations import SIZE, fitted_camera
from labs.camera.steps import scene_to_observer, steps_of
from sandbox import ASSETS, put
from sandbox.draw import Text
from sandbox.geometry.transforms import box_corners
from sandbox.viewing import scene_bounds

TITLES = ["Perspective", "Top", "Front", "Side"]


def test_the_icons_drag_in_the_plane_of_each_view_and_every_view_follows(open_window):
    window = open_window("camera", "wireframe-cube")
    for title, kept, signs in [("Top", 1, (-1, 1)), ("Front", 2, (-1, -1)), ("Side", 0, (-1, 1))]:
        for index, (moved, other) in enumerate([("target", "eye"), ("eye", "target")]):
            before, pictures = window.state.camera, [window.pixels(each) for each in TITLES]
            handle = f"handle {title} {index}"
            goal = tuple(np.add(window.place(handle), (-6, 7)))
            window.drag(handle, goal, steps=1)
            step = np.subtract(getattr(window.state.camera, moved), getattr(before, moved))
            assert (step[kept], tuple(np.sign(np.delete(step, kept)))) == (0, signs)
            assert getattr(window.state.camera, other) == getattr(before, other)
            assert window.place(handle) == pytest.approx(goal, abs=1.5)
            for each, old in zip(TITLES, pictures, strict=True):
                assert not np.array_equal(window.pixels(each), old)


def test_orbiting_and_zooming(open_window):
    window = open_window("camera", "wireframe-cube")
    before = window.state.camera
    window.drag(window.place("view Perspective"), window.place("view Perspective", 0.6))
    assert window.state.camera.eye[0] < before.eye[0]
    window.scroll(window.place("view Top", 0.1, 0.1), -2)
    assert window.state.elevations.zoom == pytest.approx(1.15**-2)

    window.workspace.load_preset("four-steps")
    window.settle()
    before = window.state
    window.drag(window.place("view Steps"), window.place("view Steps", 0.6))
    assert window.state.steps.spectator != before.steps.spectator
    assert window.state.camera == before.camera


@pytest.mark.parametrize("title", TITLES[1:])
def test_a_view_fits_the_scenes_box(title):
    state = put(LAB.preset(), "elevations.include", None)
    camera = fitted_camera(state, title)
    places = np.array([camera.pixel_of(each, SIZE) for each in box_corners(scene_bounds(state))])
    margins = np.minimum(places.min(axis=0), SIZE - places.max(axis=0))
    assert margins.min() == pytest.approx(17)


def test_an_eye_out_of_view_waits_at_the_edge():
    view = LAB.views(put(LAB.preset(), "camera.eye", (500, 1, 0)), 0)[1]
    assert view.handles[1].at[0] == SIZE[0] - 13


def test_the_icon_stays_under_the_pointer_on_the_turntable():
    state = put(LAB.preset(), "camera.turn", 70)
    moved = LAB.views(state, 0)[1].handles[1].move(state, 100, 50)
    assert LAB.views(moved, 0)[1].handles[1].at == pytest.approx((100, 50))


def test_an_eye_on_its_target_gets_a_hint_and_can_be_dragged_off(open_window):
    window = open_window("camera", "wireframe-cube")
    picture = window.pixels("Perspective")
    window.workspace.change(put, "camera.eye", window.state.camera.target)
    window.settle()
    assert "eye is on its target" in str(window.result("Perspective").error)
    assert window.result("Perspective").frame.pixels is picture
    window.drag("handle Top 1", window.place("view Top", 0.8, 0.8))
    assert window.pixels("Perspective") is not picture


@pytest.mark.parametrize("preset", LAB.presets)
def test_the_steps_end_in_the_frame_that_is_chosen(preset):
    state = put(LAB.preset(preset), "steps.frame", "opengl")
    assert steps_of(state).product() == pytest.approx(state.camera.view_matrix())
    x, y, z = state.camera.eye
    eye = steps_of(put(state, "steps.frame", "left-handed")).product() @ (x, y, -z, 1)
    assert eye == pytest.approx((0, 0, -state.camera.distance(), 1))


def test_a_saved_camera_opens_with_its_mesh(open_window, tmp_path):
    mesh = tmp_path / "box.geo"
    mesh.write_bytes((ASSETS / "meshes" / "cube.geo").read_bytes())
    window = open_window(mesh)
    window.drag("handle Side 1", window.place("view Side", 0.3, 0.2))
    camera = window.state.camera
    window.click("Save camera…")
    window.answer_file_dialog(tmp_path / "box.cam")
    for path in (mesh, tmp_path / "box.cam"):
        opened = open_file(LAB.preset(), path)
        assert (opened.camera, opened.objects[0].mesh) == (camera, mesh)


def test_a_camera_alone_keeps_the_scene():
    Path("view.cam").write_text("eye 1 2 3 target 0 0 0")
    opened = open_file(LAB.preset(), Path("view.cam").absolute())
    assert (opened.camera.eye, opened.objects) == ((1, 2, 3), LAB.preset().objects)


def test_wireframes_are_as_bright_at_double_scale():
    wires = next(v for v in LAB.views(LAB.preset(), 0) if v.title == "Front").picture.under
    frames = (wires.frame((345 * scale, 230 * scale)).pixels[:, :, :3] for scale in (1, 2))
    single, double = ((pixels.astype(int) - pixels[0, 0]).mean() for pixels in frames)
    assert double == pytest.approx(single, rel=0.25)


def test_the_flip_of_z_is_a_factor_of_the_product():
    def words(state):
        (view,) = (view for view in LAB.views(state, 0) if view.title == "Matrices")
        return [shape.text for shape in view.picture.shapes if isinstance(shape, Text)]

    state = put(LAB.preset("four-steps"), "steps.step", 0)
    assert scene_to_observer(state) == pytest.approx(np.diag([1, 1, -1, 1]))
    assert {"0. F: flip z", "M · eye = (7, 6.5, −4)"} <= set(words(state))
    eye = scene_to_observer(put(state, "steps.step", 4)) @ (*state.camera.eye, 1)
    assert eye == pytest.approx((0, 0, -state.camera.distance(), 1))
    assert "0. F: flip z" not in words(put(state, "steps.frame", "opengl"))


def test_a_wireframe_view_reads_out_scene_coordinates():
    views = LAB.views(LAB.preset("wireframe-cube"), 0)[1:4]
    assert [view.readout(*view.handles[1].at) for view in views] == [
        "x = 1.70, z = 2.40",
        "x = 1.70, y = 1.40",
        "y = 1.40, z = 2.40",
    ]
