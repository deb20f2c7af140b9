import math
from itertools import pairwise, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from labs.walkthrough import LAB
from labs.walkthrough.maze import Edit, Maze, carve, route
from labs.walkthrough.model import Aeroplane, Billboards, Satellite, Walkthrough
from labs.walkthrough.panel import remark, view_calls
from labs.walkthrough.plan import glide, on_map
from labs.walkthrough.scenery import WALL_THICKNESS, wall_ends
from sandbox import Camera, InputError, put, rotation, translation, unit

mazes = st.builds(Maze, columns=st.integers(1, 6), rows=st.integers(1, 6), seed=st.integers(0, 99))
angles = st.floats(-180, 180)


def view(state, title):
    return next(each for each in LAB.views(state, 0) if each.title == title)


def clearance(maze, point):
    """The distance from a point to the nearest line of the plan."""
    ends = wall_ends(maze.walls())
    return np.linalg.norm(np.clip(point, ends[:, 0], ends[:, 1]) - point, axis=1).min()


def hook():
    """Two cells by two, with one inner wall: between the top two."""
    maze = Maze(columns=2, rows=2, heading=270)
    inner = {wall for wall in maze.walls() if maze.is_inner(wall)}
    return maze.but(edits=[Edit(wall=wall) for wall in inner ^ {(2, 1)}])


def test_keys_move_the_eye_by_one():
    state = Walkthrough()
    for name in "xxYzQ":
        state = LAB.key(state, name)
    assert (state.camera.eye, state.camera.target) == ((1, 3, 3), (0, 0, 0))


def test_the_cube_from_along_x_shows_its_reddest_face():
    state = put(Walkthrough(), "camera.eye", (5, 0, 0))
    middle = view(state, "Picture").picture.under.render((61, 61)).pixels[30, 30, :3]
    assert middle == pytest.approx((255, 128, 128), abs=1)


@given(mazes)
def test_a_maze_is_a_tree_of_all_its_cells(maze):
    walls, cells = carve(maze.columns, maze.rows, maze.seed), maze.columns * maze.rows
    assert len(walls) == 2 * cells + maze.columns + maze.rows - (cells - 1)
    for cell in product(range(maze.columns), range(maze.rows)):
        assert route(walls, cell, (0, 0))[-1] == (0, 0)


def test_walking_round_a_wall():
    maze = hook()
    assert (maze.advanced().start, maze.advanced().bumped) == ((0, 0), True)
    maze = maze.turned(-90).advanced().turned(90).advanced().turned(90).advanced()
    assert (maze.start, maze.heading) == ((1, 0), 0)
    assert hook().led_to(1.5, 0.5).start == (0, 0)
    assert hook().flipped((2, 1)).advanced().start == (1, 0)
    assert hook().flipped((0, 1)) == hook()


@given(mazes, st.lists(st.sampled_from(["up", "up", "down", "left", "right"]), max_size=30), angles)
def test_the_walker_cannot_cross_a_wall(maze, keys, heading):
    state = Walkthrough(subject="maze", maze=maze.but(heading=heading))
    for name in keys:
        before, state = state.maze.pose()[0], LAB.key(state, name)
        after = state.maze.pose()[0]
        assert math.dist(before, after) in (0, 1)
        assert clearance(maze, (before + after) / 2) >= 0.5


@given(st.floats(-5, 10), st.floats(-5, 10))
def test_the_walker_cannot_be_dragged_out_of_a_closed_cell(x, z):
    shut_in = hook().flipped((1, 2))
    assert shut_in.led_to(x, z).start == (0, 0)
    assert "No route" in remark(Walkthrough(subject="maze", maze=shut_in))


@given(mazes)
def test_the_guide_keeps_clear_of_the_walls_and_arrives(maze):
    places = [
        maze.but(progress=share).pose()[0] for share in np.linspace(0, 1, 4 * len(maze.route()))
    ]
    assert all(math.dist(a, b) < 0.4 for a, b in pairwise(places))
    assert min(clearance(maze, place) for place in places) > 0.4
    assert maze.but(progress=1).cell() == maze.goal()


def test_the_wall_that_stops_the_walker_is_the_one_it_sees():
    scene = view(Walkthrough(subject="maze", maze=hook()), "Picture").picture.under
    depths = type(scene)(scene.scene, "depth").render((41, 41)).values
    assert depths[20, 20] == pytest.approx(0.5 - WALL_THICKNESS / 2, abs=1e-3)


def test_a_turn_glides_the_shorter_way_round():
    before = Walkthrough(subject="maze", maze=hook())
    after = LAB.key(before, "left")  # from 270° to 0°
    headings = [glide(before, after, share).moves()[1].degrees for share in (0, 0.5, 1)]
    assert headings == [-90, -22.5, 0]
    assert glide(before, after, 1) == after


def test_a_step_glides_from_where_the_walker_was_shown_but_never_through_a_wall():
    before = Walkthrough(subject="maze", maze=hook().turned(-90))
    after = LAB.key(before, "up")
    midway = glide(before, after, 0.5)
    assert midway.viewer().eye == pytest.approx((0.5, 0.5, 1.25))
    assert glide(midway, LAB.key(after, "left"), 0).viewer().eye == midway.viewer().eye
    beyond_the_wall = put(before, "maze.start", (1, 0))
    assert glide(before, beyond_the_wall, 0) == beyond_the_wall


def test_the_route_is_hidden_until_it_is_asked_for():
    def has_route(state):
        pens = [getattr(shape, "pen", None) for shape in view(state, "Map").picture.shapes]
        return any(pen.dashes for pen in pens if pen)

    assert not has_route(LAB.preset("maze"))
    assert not has_route(LAB.preset().but(subject="maze"))
    assert has_route(put(LAB.preset("maze"), "maze.show_route", True))
    assert has_route(LAB.preset("maze-solved"))


def test_the_map_is_read_in_the_mazes_coordinates():
    state = LAB.preset("maze")
    assert (
        view(state, "Map").readout(*on_map(state.maze, (2.5, 1.2))) == "x 2.5, z 1.2, cell (2, 1)"
    )


def test_the_pilot_can_tell_sky_from_sea():
    state = put(LAB.preset("aeroplane"), "aeroplane", Aeroplane(pitch=0, yaw=180))
    pixels = view(state, "Picture").bare.render((60, 50)).pixels[:, 30, :3]
    assert pixels[5].mean() - pixels[40].mean() > 120


def test_from_inside_the_cube_its_faces_fill_the_picture():
    state = put(LAB.preset(), "camera.eye", (0.6, 0.4, 0.8))
    assert "in the cube" in remark(state)
    middle = view(state, "Picture").bare.under.render((61, 51)).pixels[25, 30, :3]
    assert middle == pytest.approx((32, 64, 0), abs=2)  # the point (−0.75, −0.5, −1)


def test_billboards_face_the_camera():
    camera, foot = Camera(eye=(4, 12, 4), target=(4, 0, -1)), np.array([1.0, 0, 0])
    normals = {
        "fixed": (0, 0, 1), "upright": (0.6, 0, 0.8),
        "eye": (3 / 13, 12 / 13, 4 / 13), "screen": (0, 12 / 13, 5 / 13),
    }  # fmt: skip
    for facing, normal in normals.items():
        frame = Billboards(facing=facing).frame(foot, camera)
        assert frame[:3, 2] == pytest.approx(normal)
        assert frame[:3, 3] == pytest.approx(foot)
        assert np.linalg.det(frame) == pytest.approx(1)


def test_an_upright_billboard_under_the_eye_stands_still():
    state = Walkthrough(subject="billboards", camera=Camera(eye=(0, 5, 0)))
    assert np.array_equal(Billboards().frame(np.zeros(3), state.camera), np.eye(4))
    assert "straight above" in remark(state)


@pytest.mark.parametrize(
    ("attitude", "ahead", "up"),
    [
        ({"yaw": 90}, (-1, 0, 0), (0, 1, 0)),
        ({"pitch": 90}, (0, 1, 0), (0, 0, 1)),
        ({"roll": 90}, (0, 0, -1), (-1, 0, 0)),
        ({"yaw": 90, "pitch": 90, "roll": 90}, (0, 1, 0), (0, 0, 1)),
    ],
)
def test_the_aeroplanes_view(attitude, ahead, up):
    plane = Aeroplane(**{"pitch": 0, "position": (1, 2, 3), "distance": 4} | attitude)
    matrix = Walkthrough(subject="aeroplane", aeroplane=plane).viewer().view_matrix()
    assert -matrix[2, :3] == pytest.approx(ahead)
    assert matrix[1, :3] == pytest.approx(up)
    assert matrix @ (1, 2, 3, 1) == pytest.approx((0, 0, -4, 1))


@given(angles, st.floats(-90, 90), st.floats(2.1, 50))
def test_the_satellite_keeps_looking_at_the_earth(longitude, latitude, radius):
    satellite = Satellite(longitude=longitude, latitude=latitude, radius=radius)
    camera = Walkthrough(subject="satellite", satellite=satellite).viewer()
    assert camera.view_matrix()[:3, 3] == pytest.approx((0, 0, -radius), abs=1e-9)
    theta, phi = np.radians([longitude, latitude])
    polar = np.cos(phi) * np.sin(theta), np.sin(phi), np.cos(phi) * np.cos(theta)
    assert unit(camera.eye) == pytest.approx(polar, abs=1e-9)


@pytest.mark.parametrize("preset", ["maze", "aeroplane", "landing", "satellite"])
def test_the_calls_that_are_shown_make_the_view_matrix(preset):
    state, matrix = LAB.preset(preset), np.eye(4)
    for call in view_calls(state):
        numbers = [float(each) for each in call[call.index("(") + 1 : -2].split(",")]
        is_turn = call.startswith("glRotatef")
        matrix = matrix @ (rotation(numbers[0], numbers[1:]) if is_turn else translation(numbers))
    assert np.allclose(matrix, state.viewer().view_matrix())


@pytest.mark.parametrize(
    ("preset", "path", "value", "words"),
    [
        ("colour-cube", "camera.eye", (0, 0, 0), "looks nowhere"),
        ("billboards", "camera", Camera(near=3, far=2), "near plane"),
        ("satellite", "satellite.radius", 1.5, "inside the Earth"),
    ],
)
def test_a_degenerate_case_gets_a_sentence_and_the_world_stays(preset, path, value, words):
    state = put(LAB.preset(preset), path, value)
    with pytest.raises(InputError, match=words):
        view(state, "Picture").picture.render((40, 30))
    assert view(state, "World").picture.render((40, 30)).size == (40, 30)


def test_gimbal_lock_is_pointed_out():
    assert "Gimbal lock" in remark(put(LAB.preset("aeroplane"), "aeroplane.pitch", -90))
    assert "Gimbal lock" not in remark(LAB.preset("aeroplane"))


def test_walking_with_the_mouse_and_the_keys(open_window):
    window = open_window("walkthrough", state=Walkthrough(subject="maze", maze=hook()))

    def pose():
        return window.state.maze.start, window.state.maze.heading

    for button, expected in (
        ("middle", ((0, 0), 270)), ("right", ((0, 0), 180)),
        ("middle", ((0, 1), 180)), ("left", ((0, 1), 270)),
    ):  # fmt: skip
        window.click("view Picture", button)
        assert pose() == expected
    window.key("up")
    window.key("left")
    assert pose() == ((1, 1), 0)

    def on_screen(x, z):
        return window.in_view("Map", *on_map(window.state.maze, (x, z)))

    window.settle()
    window.drag("handle Map 0", on_screen(1.5, 0.5))
    window.drag("handle Map 0", on_screen(0.5, 0.5))
    assert window.state.maze.start == (1, 0)
    window.click(on_screen(1, 0.5))
    window.settle()
    window.drag("handle Map 0", on_screen(0.5, 0.5))
    assert pose() == ((0, 0), 90)


def test_a_step_takes_over_from_the_guide():
    state = put(LAB.preset("maze-solved"), "maze.progress", 0.5)
    taken = LAB.key(state, "left")
    assert (taken.maze.start, taken.maze.progress, taken.tracks) == (state.maze.cell(), 0, ())


def drag_handle(window, label, dx, dy):
    labels = [each.label for each in view(window.state, "World").handles]
    x, y = window.place(f"handle World {labels.index(label)}")
    window.drag((x, y), (x + dx, y + dy))


def test_moving_the_cubes_camera(open_window):
    window = open_window("walkthrough")
    window.type("X")
    assert window.state.camera.eye == (4, 2, 4)
    drag_handle(window, "Eye", 0, -20)
    assert window.state.camera.eye[1] > 2.3


def test_flying(open_window):
    window = open_window("walkthrough", state=Walkthrough(subject="aeroplane"))
    window.key("left")
    assert window.state.aeroplane == Aeroplane(roll=5)
    window.drag(window.in_view("Picture", 100, 100), window.in_view("Picture", 160, 130))
    plane = window.state.aeroplane
    assert (plane.yaw, plane.pitch) == pytest.approx((10, -10), abs=0.5)
    for name in ("roll", "pitch", "yaw"):
        before = window.state.aeroplane
        drag_handle(window, name.capitalize(), 8, 8)
        after = window.state.aeroplane
        assert after != before and after.but(**{name: getattr(before, name)}) == before


def test_moving_the_satellite(open_window):
    window = open_window("walkthrough", state=Walkthrough(subject="satellite"))
    window.drag(window.in_view("Picture", 160, 100), window.in_view("Picture", 100, 100))
    assert window.state.satellite.longitude == pytest.approx(40, abs=1)
    window.scroll("view Picture", 1)
    assert window.state.satellite.radius == pytest.approx(2 + 3 * 0.88)
    drag_handle(window, "Latitude", 0, -15)
    assert window.state.satellite.latitude > 28


def test_the_window_shows_a_turn_part_of_the_way(open_window, monkeypatch):
    monkeypatch.setattr("sandbox.app.bench._GLIDE", 1e6)
    window = open_window("walkthrough", "maze")
    before = window.state
    window.key("left")
    assert window.workspace.bench.views_of[0] not in (before, window.state)
    monkeypatch.setattr("sandbox.app.bench._GLIDE", 1e-6)
    window.settle()
    assert window.workspace.bench.views_of[0] is window.state
