from itertools import combinations

import numpy as np
import pytest

from labs.projections import LAB
from labs.projections.model import SHEET, rig_of
from labs.projections.panel import arguments_of
from labs.projections.picture import eyes_of
from labs.projections.plane import plane_matrix, plane_rig
from labs.projections.pose import Angles, Polar, Pose
from labs.projections.scenery import EDGES, model_of
from labs.projections.world import morph_matrix
from sandbox import InputError, put, rotation, translation, unit
from sandbox.draw import Dots, Sketch
from sandbox.viewing import perspective, project_points, volume_corners
from tests.support.pictures import assert_agree


def rig(state):
    return rig_of(state.pose, state.lens)


def picture(state):
    return LAB.views(state, 0)[0].picture


def axis_lengths(preset):
    camera = rig(LAB.preset(preset)).camera
    origin, *tips = Sketch(camera, SHEET).project([(0, 0, 0), *np.eye(3)])
    return np.linalg.norm(tips - origin, axis=1) * camera.height / SHEET[1]


@pytest.mark.parametrize(
    ("preset", "lengths"),
    [
        ("front", (1, 1, 0)),
        ("top", (1, 0, 1)),
        ("side", (0, 1, 1)),
        ("isometric", [(2 / 3) ** 0.5] * 3),
        ("dimetric", (0.7304, 0.9659, 0.7304)),
        ("trimetric", (0.9306, 0.8660, 0.6197)),
        ("cavalier", (1, 1, 1)),
        ("cabinet", (1, 1, 0.5)),
    ],
)
def test_a_parallel_view_shortens_the_axes(preset, lengths):
    assert axis_lengths(preset) == pytest.approx(lengths, abs=1e-4)


def test_the_isometric_view_matrix_is_the_slides_code():
    expected = translation((0, 0, -6)) @ rotation(35.26439, (1, 0, 0)) @ rotation(45, (0, 1, 0))
    assert np.allclose(rig(LAB.preset("isometric")).view, expected, atol=1e-5)


@pytest.mark.parametrize("preset", LAB.presets)
def test_the_renderers_camera_has_the_matrices_shown_and_they_can_be_read_back(preset):
    state = LAB.preset(preset)
    lens, view, projection, camera = rig(state)
    drawn = camera.projection_matrix(SHEET, camera.near, camera.far) @ camera.view_matrix()
    assert np.allclose(drawn, projection @ view)
    typed = lens.but(call="matrix", entries=projection.ravel(), near=1, far=2, left=0, theta=9)
    assert np.allclose(rig_of(state.pose, typed).projection, projection)


def test_ortho_may_see_behind_the_eye():
    _, view, projection, camera = rig(put(LAB.preset("cabinet"), "lens.near", -3))
    drawn = camera.projection_matrix(SHEET, camera.near, camera.far) @ camera.view_matrix()
    assert np.allclose(drawn, projection @ view)


@pytest.mark.parametrize(("preset", "axes"), [("one", [2]), ("two", [0, 2]), ("three", [0, 1, 2])])
def test_parallel_edges_meet_at_the_drawn_vanishing_points(preset, axes):
    state = LAB.preset(f"{preset}-point")
    (lines,) = picture(state).shapes
    dots = [shape.array()[0] for shape in lines.shapes if isinstance(shape, Dots)]
    corners = Sketch(rig(state).camera, SHEET).project(model_of("house").corners)
    for axis, dot in zip(axes, dots, strict=True):
        assert ((dot > 0) & (dot < SHEET)).all()
        for a, b in corners[EDGES[axis]]:
            assert np.linalg.det([unit(b - a), dot - a]) == pytest.approx(0, abs=0.01)


@pytest.mark.parametrize(("focal", "angle"), [(10, 122), (20, 84), (35, 54), (200, 10)])
def test_a_lens_has_its_field_of_view(focal, angle):
    state = LAB.preset(f"lens-{focal}-mm")
    assert round(np.degrees(2 * np.arctan(1 / rig(state).projection[0, 0]))) == angle
    assert f"{angle}° across" in picture(state).note


def test_the_four_ways_to_place_a_camera_agree():
    eye = np.array([3**0.5 * 2, 2, 0])  # four units away along +x, and 30° up
    expected = [[0, 0, -1, 0], [-0.5, 3**0.5 / 2, 0, 0], [3**0.5 / 2, 0.5, 0, -4], [0, 0, 0, 1]]
    for pose in (
        Pose().but(eye=eye),
        Pose().by_vrp(eye, eye / 2, np.array([0, 3, 0])),
        Pose().by_angles(eye, Angles(pitch=-30, yaw=90)),
        Pose().by_polar(Polar(azimuth=90, elevation=30, distance=4)),
    ):
        assert np.allclose(pose.camera().view_matrix(), expected)


@pytest.mark.parametrize("eye", [(3, -2, -4), (1, 7, 2)])
def test_any_pose_survives_being_read_as_angles(eye):
    pose = Pose(eye=eye, target=(1, 0, 2), up=(0.3, 1, -0.5))
    for again in (pose.by_polar(pose.polar()), pose.by_angles(pose.eye, pose.angles())):
        assert np.allclose(again.camera().view_matrix(), pose.camera().view_matrix())


def test_the_morph_runs_from_the_volume_to_a_cube():
    worked = rig(LAB.preset("asymmetric-frustum"))
    corners = volume_corners(worked.projection @ worked.view)
    assert np.allclose(morph_matrix(worked, 0), np.eye(4))
    ends = project_points(morph_matrix(worked, 1), corners)[EDGES]
    assert np.allclose(abs(ends[:, :, 1] - ends[:, :, 0]), 3.4 * np.eye(3)[:, None])


def test_a_point_and_its_image_on_any_plane_share_a_pixel():
    state, point = LAB.preset("any-plane"), (1, 0.4, -1)
    image = project_points(plane_matrix(state), point)
    assert np.dot(state.plane, (*image, 1)) == pytest.approx(0)
    first, second = Sketch(plane_rig(state).camera, SHEET).project([point, image])
    assert first == pytest.approx(second)


def test_stereo_has_no_parallax_at_the_target_and_crossed_parallax_before_it():
    state = LAB.preset("stereo-pair")
    points = [state.pose.target, np.multiply(state.pose.eye, 0.5)]
    left, right = (Sketch(eye, SHEET).project(points) for eye in eyes_of(state, rig(state)))
    assert left[0] == pytest.approx(right[0])
    assert left[1, 0] > right[1, 0] + 1 and left[1, 1] == pytest.approx(right[1, 1])


@pytest.mark.parametrize("preset", ["cabinet", "asymmetric-frustum", "aspect-mismatch"])
def test_all_three_renderers_draw_it(preset):
    state = put(LAB.preset(preset), "render.multisample", False)
    gl, raster, ray = (
        picture(put(state, "render.renderer", name)).render((180, 150)).pixels
        for name in ("gl", "raster", "ray")
    )
    assert_agree(gl, raster, 2, 0.995)
    assert_agree(gl, ray, 2, 0.995)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"near": 9, "far": 9}, "Near is not less than far"),
        ({"near": 0}, "in front of the eye"),
        ({"fovy": 0}, "of 0°"),
        ({"fovy": 180}, "of 180°"),
        ({"call": "ortho", "left": 1, "right": 1}, "Left must be less"),
        ({"call": "oblique", "phi": 0}, "never meet"),
        ({"call": "matrix", "entries": np.diag([1, 1, 0, 1]).ravel()}, "singular"),
        ({"call": "matrix", "entries": rotation(30, (0, 0, 1)).ravel()}, "No glFrustum"),
    ],
)
def test_no_picture_has_a_reason(changes, words):
    state = LAB.preset()
    with pytest.raises(InputError, match=words):
        picture(state.but(lens=state.lens.but(**changes))).render((8, 8))
    world = LAB.views(state.but(lens=state.lens.but(**changes)), 0)[1]
    assert world.picture.note == "There is no view volume"
    assert "Eye" in [handle.label for handle in world.handles]


def test_a_lens_lists_the_fovy_that_gives_its_matrix():
    state = LAB.preset("lens-200-mm")
    arguments = arguments_of(state.lens).ravel()
    assert arguments[0] == pytest.approx(8.578, abs=1e-3)  # 2·atan(15 / 200)
    assert np.allclose(perspective(*arguments), rig(state).projection)
    assert state.lens.with_vertical_angle(90).focal == pytest.approx(15)


@pytest.mark.parametrize("axis", range(3))
def test_no_two_faces_of_the_street_can_z_fight(axis):
    triangles = model_of("street").triangles
    quads = triangles[:, :, :3].reshape(-1, 6, 3)
    boxes = [(quad.min(0), quad.max(0)) for quad in quads if np.ptp(quad[:, axis]) < 1e-9]
    assert len(boxes) > 20
    for (low, high), (other_low, other_high) in combinations(boxes, 2):
        overlap = np.minimum(high, other_high) - np.maximum(low, other_low)
        assert overlap[axis] < -1e-3 or np.delete(overlap, axis).min() < 1e-9


def test_the_pointer_is_read_in_device_or_window_coordinates():
    assert LAB.views(LAB.preset(), 0)[0].readout(270, 75) == "Device (0.50, 0.50)"
    assert LAB.views(LAB.preset("aspect-mismatch"), 0)[0].readout(30, 270) == "Window (30, 30)"


def drag_handle(window, title, label, by):
    (view,) = [view for view in window.workspace.bench.views if view.title == title]
    (handle,) = [handle for handle in view.handles if handle.label == label]
    start = window.in_view(title, *handle.at)
    window.drag(start, tuple(np.add(start, by)), steps=2)


def type_into(window, entry, value):
    window.click(entry, double=True)
    window.key("ctrl+a")
    window.type(value)
    window.key("return")


def test_dragging_in_the_world_and_in_the_picture(open_window):
    window = open_window("projections")
    start = window.state
    drag_handle(window, "World", "Near", (-15, 8))
    assert window.state.lens.near > start.lens.near
    drag_handle(window, "World", "Field of view", (0, -12))
    assert window.state.lens.fovy > start.lens.fovy
    drag_handle(window, "World", "Eye along y", (0, -15))
    x, y, z = np.subtract(window.state.pose.eye, start.pose.eye)
    assert (x, z) == (0, 0) and y > 0.2
    before = window.state
    window.drag(window.in_view("Picture", 200, 40), window.in_view("Picture", 160, 40), steps=2)
    assert window.state.pose.polar().azimuth > before.pose.polar().azimuth + 20
    assert window.state.spectator == start.spectator
    window.drag(window.in_view("World", 20, 290), window.in_view("World", 60, 290), steps=2)
    assert window.state.spectator != start.spectator


@pytest.mark.parametrize(
    ("preset", "title", "label", "read"),
    [
        ("azimuth-elevation", "World", "Elevation", lambda s: s.pose.polar().elevation),
        ("roll-pitch-yaw", "World", "Pitch", lambda s: s.pose.angles().pitch),
        ("vrp-vpn-vup", "World", "VPN", lambda s: s.pose.polar().elevation),
        ("frustum", "World", "Left, bottom", lambda s: s.lens.bottom),
        ("any-plane", "World", "The plane", lambda s: s.plane[1]),
        ("aspect-mismatch", "Picture", "Width and height", lambda s: s.viewport[3]),
    ],
)
def test_dragging_a_handle_up_raises_its_number(open_window, preset, title, label, read):
    window = open_window("projections", preset)
    before = read(window.state)
    drag_handle(window, title, label, (0, -14))
    assert read(window.state) > before


def test_the_numbers_move_the_camera_and_the_volume(open_window):
    window = open_window("projections")
    for name, value in (
        ("gluLookAt 0 1", "4"),
        ("gluPerspective 1 0", "2"),
        ("Projection P 1 1", "1"),
    ):
        type_into(window, name, value)
    assert window.state.pose.eye[1] == 4
    lens = rig(window.state).lens
    assert (lens.call, lens.near, lens.top) == ("frustum", pytest.approx(2), pytest.approx(2))


def test_a_singular_matrix_can_be_put_right_where_it_was_typed(open_window):
    window = open_window("projections")
    type_into(window, "Projection P 0 0", "0")
    window.settle()
    assert "singular" in str(window.result("Picture").error)
    type_into(window, "Projection P 0 0", "2")
    assert window.pixels("Picture").size
