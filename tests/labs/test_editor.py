from pathlib import Path

import numpy as np
import pytest

from labs.editor import LAB
from labs.editor.gestures import mouse
from labs.editor.model import SHEET, Figure
from sandbox import Pointer, put
from sandbox.export.picture import Shot, export
from tests.support.pictures import read_png


def blank(mode, *figures):
    return put(put(LAB.preset("blank"), "editor.mode", mode), "editor.figures", figures)


def drag(state, start, end, point=1.0):
    dx, dy = np.subtract(end, start).tolist()
    for kind, at in (("press", start), ("drag", end), ("release", end)):
        state = mouse(state, Pointer(kind, *at, SHEET, "left", dx, dy, start, point=point))
    return state


def ends(state):
    return [(figure.start, figure.end) for figure in state.editor.figures]


class Editing:
    def __init__(self, window):
        self.window = window

    def at(self, point):
        return self.window.in_view("Drawing", *point)

    def drag(self, start, end):
        self.window.drag(self.at(start), self.at(end))

    def click(self, point, button="left"):
        self.window.click(self.at(point), button)

    @property
    def figures(self):
        return self.window.state.editor.figures

    def assert_is(self, index, kind, start, end):
        figure = self.figures[index]
        assert (figure.kind, *figure.start, *figure.end) == pytest.approx(
            (kind, *start, *end), abs=1.5
        )


@pytest.fixture
def editor(open_window):
    return Editing(open_window("editor", state=blank("both")))


def test_each_shape_is_drawn_by_a_drag_with_a_live_outline(editor):
    window = editor.window
    window.move(editor.at((50, 50)))
    window.press()
    window.move(editor.at((150, 90)))
    assert (editor.figures, window.state.draft.end) == ((), pytest.approx((150, 90), abs=1.5))
    window.release()
    window.click("radio rectangle")
    editor.drag((300, 200), (200, 120))
    window.click("radio circle")
    window.enter("editor.colour.0", "255")
    editor.drag((500, 200), (530, 240))
    editor.assert_is(0, "line", (50, 50), (150, 90))
    editor.assert_is(1, "rectangle", (300, 200), (200, 120))
    editor.assert_is(2, "circle", (500, 200), (530, 240))
    assert [figure.colour[0] == 1 for figure in editor.figures] == [False, False, True]
    assert [kind for kind, _ in window.state.log[-3:]] == ["press", "drag", "release"]


def test_ends_and_centres_move_and_each_drag_is_one_step(editor):
    editor.drag((100, 100), (200, 100))
    editor.drag((203, 102), (200, 200))
    editor.assert_is(0, "line", (100, 100), (200, 200))
    editor.drag((150, 150), (350, 100))
    editor.assert_is(0, "line", (300, 50), (400, 150))
    editor.window.key("ctrl+z")
    editor.assert_is(0, "line", (100, 100), (200, 200))


def test_selecting_recolouring_and_deleting(editor):
    editor.drag((100, 100), (300, 100))
    editor.drag((100, 200), (300, 200))
    editor.click((140, 101))
    editor.window.enter("editor.figures.0.colour.1", "255")
    assert [figure.colour[1] == 1 for figure in editor.figures] == [True, False]
    editor.click((140, 200), "right")  # not near its centre
    assert len(editor.figures) == 2
    editor.window.key("delete")
    editor.assert_is(0, "line", (100, 200), (300, 200))
    editor.click((202, 200), "right")
    assert editor.figures == ()


def test_a_drawing_saves_reopens_and_exports_without_its_marks(editor, open_window):
    editor.drag((100, 100), (300, 100))
    window, figures = editor.window, editor.figures
    assert window.state.selected == 0
    for name in ("a.png", "a.svg", "a.pdf"):
        export(Shot(window.workspace.lab, size=(640, 360)), window.state, 0, Path(name))
    is_inked = (read_png("a.png") != read_png("a.png")[0, 0]).any(axis=2)
    assert np.ptp(np.flatnonzero(is_inked.any(axis=1))) <= 3
    assert Path("a.svg").read_text().count("<path") == 1
    assert Path("a.pdf").read_bytes().startswith(b"%PDF")
    window.click("Save…")
    window.answer_file_dialog("drawing")
    assert open_window("drawing.toml").state.editor.figures == figures


def test_three_rough_drags_on_a_blank_sheet_close_a_triangle():
    state, (a, b, c) = LAB.preset("blank"), [(100, 100), (300, 100), (200, 250)]
    for start, end in ((a, b), ((303, 98), c), ((197, 254), (104, 103))):
        assert not LAB.views(state, 0)[0].handles  # one would take the press
        state = drag(state, start, end)
    assert ends(state) == [(a, b), (b, c), (c, a)]


def test_snapping_is_measured_on_the_screen_and_prefers_a_shape_to_the_grid():
    state = blank("draw", Figure(start=(101, 101), end=(301, 101)))
    assert ends(drag(state, (305, 101), (47, 212), point=0.25))[1] == ((305, 101), (47, 212))
    assert ends(drag(put(state, "editor.snap", False), (305, 101), (47, 212)))[1][0] == (305, 101)
    gridded = put(state, "editor.grid", 20)
    assert ends(drag(gridded, (305, 101), (47, 212)))[1] == ((301, 101), (40, 220))
    assert len(ends(drag(gridded, (15, 15), (25, 25)))) == 1  # both ends snap to one point


def test_select_resizes_and_moves_and_never_draws():
    circle = Figure(kind="circle", start=(100, 100), end=(140, 100))
    state = blank("select", circle, Figure(kind="rectangle", start=(300, 100), end=(400, 200)))
    assert ends(drag(state, (141, 101), (170, 100)))[0] == ((100, 100), (170, 100))
    assert ends(drag(state, (400, 100), (450, 60)))[1] == ((300, 60), (450, 200))
    assert ends(drag(state, (300, 200), (250, 260)))[1] == ((250, 100), (400, 260))
    assert ends(drag(state, (330, 100), (340, 120)))[1] == ((310, 120), (410, 220))
    assert ends(drag(state, (500, 300), (600, 340))) == ends(state)


def test_a_selected_shape_has_handles_and_the_pointer_reads_the_sheet():
    state = blank("both", Figure(kind="circle", start=(100, 100), end=(140, 100))).but(selected=0)
    (view,) = LAB.views(state, 0)
    assert [handle.at for handle in view.handles] == [(100, 100), (140, 100)]
    assert ends(view.handles[1].move(state, 100, 30)) == [((100, 100), (100, 30))]
    assert (view.readout(12.5, 40), len(view.bare.shapes)) == ("x = 12.5   y = 40.0", 1)


def test_one_shape_is_counted_in_the_singular():
    state = LAB.preset("house")
    state = state.but(editor=state.editor.but(figures=state.editor.figures[:1]))
    assert LAB.views(state, 0)[0].picture.note == "1 shape"
