from pathlib import Path

import numpy as np
import pytest

from sandbox.export.picture import Shot, export
from tests.support.pictures import read_png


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
    return Editing(open_window("editor", "blank"))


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
    window.enter("editor.colour.0", "1")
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
    editor.window.enter("editor.figures.0.colour.1", "1")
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
