import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from labs.transforms import LAB
from labs.transforms.calls import program
from labs.transforms.model import Scrub, Shape, Transforms, journey, swapped
from labs.transforms.steps import Step, fault_in, frames, stages
from sandbox import Camera, Image, InputError, Key, Track, put
from sandbox.draw import Text
from sandbox.formats.scene_file import SceneFile, scene_text
from sandbox.meshes import STANDARD_SHAPES
from sandbox.params.paths import find

MOVE, TURN = Step(offset=(2, 0, 0)), Step(kind="rotate", angle=90)
small = st.floats(-2, 2)
triples = st.tuples(small, small, small)
any_step = st.builds(
    Step, kind=st.sampled_from(["translate", "rotate", "scale", "shear"]), offset=triples,
    angle=st.floats(-180, 180), axis=triples, factors=triples, fixed_point=triples,
    shear=st.tuples(*[small] * 6),
)  # fmt: skip


def carried(matrix, *point):
    return pytest.approx((matrix @ [*point, 1])[:3].tolist(), abs=1e-12)


def view(state, title):
    return next(each for each in LAB.views(state, 0) if each.title == title)


def words_in(picture):
    return [shape.text for shape in picture.shapes if isinstance(shape, Text)]


def test_the_last_step_acts_first():
    assert carried(frames([MOVE, TURN])[-1], 1, 0, 0) == [2, 1, 0]
    assert carried(frames([TURN, MOVE])[-1], 1, 0, 0) == [0, 3, 0]


def test_a_third_of_a_turn_about_the_diagonal_cycles_the_axes():
    assert carried(Step(kind="rotate", angle=120, axis=(1, 1, 1)).matrix, 1, 2, 3) == [3, 1, 2]


def test_rotation_about_a_fixed_point():
    matrix = TURN.but(fixed_point=(1, 1, 0)).matrix
    assert carried(matrix, 1, 1, 5) == [1, 1, 5]
    assert carried(matrix, 2, 1, 0) == [1, 2, 0]
    by_hand, direct = LAB.preset("fixed-point-by-hand"), LAB.preset("fixed-point")
    assert np.allclose(by_hand.stages[-1], direct.stages[-1])


def test_shear_and_scale():
    assert carried(Step(kind="shear", shear=(0.5, 0, 0, 0, 2, 0)).matrix, 1, 2, 3) == [2, 2, 5]
    doubling = Step(kind="scale", factors=(2, 2, 2), fixed_point=(1, 0, 0))
    assert carried(doubling.matrix, 2, 1, 0) == [3, 2, 0]


def test_half_way_from_each_end():
    assert carried(stages([TURN, MOVE], 0.5, from_right=True)[-1], 1, 0, 0) == [3, 0, 0]
    assert carried(stages([TURN, MOVE], 0.5, from_right=False)[-1], 1, 0, 0) == [0, 1, 0]
    assert carried(stages([TURN, MOVE], 0.75, from_right=False)[-1], 0, 0, 0) == [0, 1, 0]


@given(st.lists(any_step, max_size=5), st.booleans())
def test_both_readings_run_from_the_identity_to_the_product(steps, from_right):
    assert np.array_equal(stages(steps, 0, from_right)[-1], np.eye(4))
    assert np.allclose(stages(steps, 1, from_right)[-1], frames(steps)[-1])


@given(any_step, st.integers(0, 2), st.integers(0, 3), small)
def test_an_edited_entry_is_in_the_steps_matrix(step, row, column, value):
    edited = step.with_entry(row, column, value)
    assert edited.matrix[row, column] == pytest.approx(value, abs=1e-9)
    assert np.allclose(np.delete(edited.matrix, row, axis=0), np.delete(step.matrix, row, axis=0))


def test_an_edit_keeps_the_kind_if_it_can():
    assert MOVE.with_entry(1, 3, 5) == Step(offset=(2, 5, 0))
    assert MOVE.with_entry(0, 1, 5).kind == "matrix"
    assert MOVE.with_entry(3, 0, 5) == MOVE


def test_keyframes_follow_a_swapped_step():
    track = Track(path="steps.1.angle", keys=(Key(value=10),))
    state = swapped(Transforms(steps=(MOVE, TURN), tracks=(track,)), 0)
    assert (state.steps, state.tracks[0].path) == ((TURN, MOVE), "steps.0.angle")


CORNER = Transforms(
    steps=(MOVE, TURN),
    shape=Shape(kind="cube"),
    camera=Camera(eye=(0, 0, 5), fov=90, near=1, far=9),
    image=Image(size=(400, 200)),
)


def test_one_vertex_through_every_coordinate_system():
    # With cot 45° = 1 and aspect 2: x′ = x/2, y′ = y, z′ = −1.25z − 2.25 and w = −z.
    expected = [
        (1, 1, 1, 1), (1, 1, 1, 1), (1, 1, -4, 1), (0.5, 1, 2.75, 4),
        (0.125, 0.25, 0.6875), (225, 125, 0.84375),
    ]  # fmt: skip
    for found, wanted in zip(journey(CORNER), expected, strict=True):
        assert found == pytest.approx(wanted)
    assert journey(put(CORNER, "shape.vertex", 2)).world == pytest.approx((3, 1, 1, 1))


def test_the_renderer_puts_the_vertex_at_its_window_coordinates():
    # The corner (3, 1, 1) is the rightmost and the highest: window (275, 125), so row 75.
    pixels = view(CORNER, "Picture").picture.under.render((400, 200)).pixels
    rows, columns = np.nonzero(pixels[:, :, :3].any(axis=2))
    assert (columns.max() + 1, rows.min()) == (275, 75)
    assert journey(put(CORNER, "shape.vertex", 2)).window[:2] == pytest.approx((275, 125))


@pytest.mark.parametrize(
    ("offset", "words"),
    [
        ((0, 0, 4), "w is 0"),
        ((0, 0, 6), "behind the eye"),
        ((9, 0, 0), "|x| > w"),
        ((0, 0, 0), "in the view"),
    ],
)
def test_the_verdict_on_a_vertex(offset, words):
    assert words in journey(CORNER.but(steps=(Step(offset=offset),))).verdict()


def test_the_gl_calls():
    shear = Step(kind="shear", shear=(0.5, 0, 0, 0, 0, 0))
    lines = program(CORNER.but(steps=(TURN.but(fixed_point=(1, 0, 0)), shear))).splitlines()
    assert "gluPerspective(90, 2, 1, 9);" in lines
    assert lines[4:13] == [
        "gluLookAt(0, 0, 5, 0, 0, 0, 0, 1, 0);",
        "glTranslatef(1, 0, 0);",
        "glRotatef(90, 0, 0, 1);",
        "glTranslatef(-1, 0, 0);",
        "glMultTransposeMatrixf((GLfloat[]){",
        "    1, 0.5, 0, 0,",
        "    0, 1, 0, 0,",
        "    0, 0, 1, 0,",
        "    0, 0, 0, 1});",
    ]
    assert "glOrtho(-2, 2, -1, 1, 1, 9);" in program(put(CORNER, "camera.height", 2))


@pytest.mark.parametrize(
    ("path", "value", "words"),
    [
        ("camera.near", 9, "near plane"),
        ("camera.eye", (0, 0, 0), "looks nowhere"),
    ],
)
def test_a_degenerate_case_gets_a_sentence_and_the_world_stays(path, value, words):
    state = put(CORNER, path, value)
    with pytest.raises(InputError, match=words):
        view(state, "Picture").picture.render((40, 20))
    assert view(state, "World").picture.render((40, 20)).size == (40, 20)


@pytest.mark.parametrize(
    ("steps", "words"),
    [
        ((MOVE, Step(kind="scale", factors=(1, 0, 1))), "Step 2 is singular"),
        ((Step(kind="shear", shear=(1, 0, 1, 0, 0, 0)), TURN), "Step 1 is singular"),
        ((TURN.but(axis=(0, 0, 0)),), "no direction"),
    ],
)
def test_a_degenerate_step_gets_a_warning_and_both_views_go_on(steps, words):
    state = put(CORNER.but(steps=steps), "camera.eye", (1, 3, 5))
    for each in LAB.views(state, 0):
        assert any(words in text for text in words_in(each.picture))
        assert each.bare.under.render((80, 40)).pixels[:, :, :3].any()


def test_a_rotation_without_an_axis_is_left_out():
    assert np.array_equal(TURN.but(axis=(0, 0, 0)).matrix, np.eye(4))


def test_a_matrix_step_is_shown_only_upright_and_is_still_saved(tmp_path):
    state = Transforms(steps=(MOVE.with_entry(0, 1, 5),))
    assert not find(state, "steps.0.entries").kind.applies(state.steps[0])
    assert "    1, 5, 0, 2," in program(state).splitlines()
    text = scene_text("transforms", state, tmp_path)
    assert SceneFile.parse(tmp_path / "saved.toml", text).state(Transforms()) == state


def test_the_pointer_is_read_in_the_window_coordinates_of_the_vertex():
    spot = CORNER.camera.pixel_of((3, 1, 1), CORNER.sheet())
    assert view(CORNER, "Picture").readout(*spot) == "Window (275, 125)"


def test_a_tiny_scale_is_not_singular():
    assert not fault_in([Step(kind="scale", factors=(1e-6,) * 3)])


def test_scrubbing_through_a_mirror_keeps_its_pictures():
    state = LAB.preset("mirror").but(scrub=Scrub(progress=0.25))
    assert "M is singular: it flattens the object." in words_in(view(state, "World").picture)
    assert all(each.picture.render((40, 30)).size == (40, 30) for each in LAB.views(state, 0))


@pytest.mark.parametrize("name", STANDARD_SHAPES)
def test_each_style_of_a_shape_is_another_picture(name):
    states = [Transforms(shape=Shape(kind=name, style=s)) for s in ("points", "wire", "solid")]
    pictures = {view(s, "Picture").picture.render((90, 75)).pixels.tobytes() for s in states}
    assert len(pictures) == 3


def test_axes_and_the_vertex_are_labelled_in_the_picture_itself():
    assert {"x", "y", "z", "x′", "p", "p is at (1, 1, 1)"} <= set(
        words_in(view(CORNER, "World").picture)
    )
    assert "p is at (225, 125)" in words_in(view(CORNER, "Picture").picture)


def handle(window, title, label):
    labels = [each.label for each in view(window.state, title).handles]
    return window.place(f"handle {title} {labels.index(label)}")


def seen_at(window, title, point):
    camera = window.state.camera if title == "Picture" else window.state.spectator
    return window.in_view(title, *camera.pixel_of(point, window.state.sheet()))


def test_gestures(open_window):
    start = Transforms(
        steps=(Step(offset=(1, 0, 0)), TURN.but(angle=0)), shape=Shape(kind="cube", style="wire")
    )
    window = open_window("transforms", state=start)

    window.click(seen_at(window, "Picture", (0, -1, 1)))
    assert window.state.shape.followed().tolist() == [-1, -1, 1]

    window.drag(handle(window, "Picture", "Step 2: turn"), seen_at(window, "Picture", (1, 1.5, 0)))
    assert window.state.steps[1].angle == pytest.approx(90, abs=2)

    goal = seen_at(window, "Picture", (-1, 0, 0))
    window.drag(handle(window, "Picture", "Step 1: move"), goal)
    assert window.state.steps[0].offset == pytest.approx((-1, 0, 0), abs=0.05)

    x, y = handle(window, "World", "Eye")
    window.drag((x, y), (x, y - 30))
    assert window.state.camera.eye[1] > start.camera.eye[1] + 0.3

    window.drag(window.in_view("World", 20, 20), window.in_view("World", 60, 20))
    assert window.state.spectator.eye != start.spectator.eye


def test_dragging_a_scales_dot(open_window):
    window = open_window("transforms", state=Transforms(steps=(Step(kind="scale"),)))
    window.drag(handle(window, "Picture", "Step 1: scale x"), seen_at(window, "Picture", (2, 0, 0)))
    assert window.state.steps[0].factors == pytest.approx((2, 1, 1), abs=0.05)


def test_the_panel_edits_and_reorders(open_window):
    window = open_window("transforms", state=Transforms(steps=(MOVE, TURN)))
    x, y = window.place("M_1 1 3")
    window.drag((x, y), (x + 60, y))
    moved = window.state.steps[0]
    assert moved.kind == "translate" and moved.offset[0] == 2 and moved.offset[1] > 0.1

    window.click("1 ⇄ 2")
    window.settle()
    assert window.state.steps == (TURN, moved)

    x, y = window.place("M_1 0 3")
    window.drag((x, y), (x + 100, y))  # the drag outlasts the change of kind
    assert window.state.steps[0].kind == "matrix" and window.state.steps[0].matrix[0, 3] > 0.3

    window.click("radio one vertex")
    assert window.state.numbers == "one vertex" and window.has("Window 2 0")
    window.click("radio gl calls")
    assert window.state.numbers == "gl calls"


def test_steps_that_do_not_fit_can_be_scrolled_into_sight(open_window):
    window = open_window("transforms", state=Transforms(steps=(MOVE,) * 8), size=(1024, 768))
    assert window.has("M_1 0 0") and not window.has("M_8 0 0")
    left, bottom = window.place("Product M 3 2")
    window.click((left, bottom + 26))  # "Steps →", under the product
    assert window.has("M_2 0 0") and not window.has("M_1 0 0")
