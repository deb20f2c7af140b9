"""What the window shows and says is true, and can be seen."""

import threading
from functools import partial
from pathlib import Path

import numpy as np
import pytest
from imgui_bundle import imgui
from PIL import Image

from labs.colour import compositing, models
from labs.drawing import arcs
from labs.shadows.diagrams import _clear_of
from sandbox import Explanation, Handle, Hint, Lab, Pixels, State, Term, View, get, put, toggle
from sandbox.app import theme, ui
from sandbox.app.panels.pictures import _margin
from sandbox.draw import text_width
from sandbox.lab.discovery import shipped_labs
from sandbox.params.labels import title_of


class Switch(State):
    is_broken: bool = toggle(False)


def grey(size):
    return np.full((*size[::-1], 4), 128, np.uint8)


def explain(size, pixel):
    return Explanation([Term("grey", np.full(3, 0.5))], [])


def lab_of(views):
    return Lab(name="trial", title="Trial", state=Switch, views=views)


def in_sight(window):
    return [each.view.title for each in window.app.panels.views.viewports()]


@pytest.mark.parametrize("spot", [(0, 2), (4, 2), (2, 0), (2, 4)])
def test_the_margin_has_the_picture_s_colour_only_if_the_whole_border_does(spot):
    pixels = np.full((5, 5, 4), (1, 2, 3, 255), np.uint8)
    pixels[2, 2] = 9
    assert _margin(pixels) == 0xFF030201
    pixels[spot] = 9
    assert _margin(pixels) == theme.packed(theme.PANEL)


@pytest.mark.parametrize(
    ("lab", "preset", "button"),
    [("textures", None, "Picture…"), ("drawing", "photo", "Open a picture…")],
)
def test_a_picture_joins_the_work_and_replaces_nothing(open_window, lab, preset, button):
    Image.new("RGB", (8, 8), "red").save("red.png")
    window = open_window(lab, preset)
    name = window.document.name
    window.workspace.change(put, "timeline.duration", 7)
    window.click(button)
    window.workspace.notify("Behind a dialog")
    window.frames(3)
    assert ui.landmarks["notices"][3] < ui.landmarks["panel Timeline"][1]
    window.answer_file_dialog(Path("red.png").absolute())
    assert "red.png" in repr(window.state) and window.state.timeline.duration == 7
    assert window.document.name == name and not any("kept" in each for each in window.notices)


@pytest.mark.parametrize(
    ("lab", "preset"),
    [("sampling", "bresenham"), ("colour", "error-diffusion"), ("scanline", None)],
)
def test_stepping_is_not_work(open_window, lab, preset):
    window = open_window(lab, preset)
    before = window.state
    window.key("right")
    assert window.state != before and not window.document.is_unsaved
    window.workspace.step_preset(1)
    assert window.notices == []


def test_showing_a_view_while_a_pixel_is_explained_hides_no_other(open_window):
    titles = ["Ours", "Yours", "Difference"]
    window = open_window(
        lab_of(lambda *_: [View(t, Pixels(grey, explain=explain)) for t in titles])
    )
    window.click("view Yours")
    assert in_sight(window) == titles[:2]
    window.click("toggle Difference")
    window.click("view Difference")
    assert in_sight(window) == titles
    window.click("unpin")
    window.click("view Yours")
    assert in_sight(window) == titles[:2]


def test_an_error_dims_the_handles(open_window):
    def views(state, time):
        handle = Handle((60, 60), lambda state, x, y: state)
        return [View("Main", Hint("No") if state.is_broken else Pixels(grey), handles=[handle])]

    window, levels = open_window(lab_of(views)), []
    for is_broken in (False, True):
        window.workspace.change(put, "is_broken", is_broken)
        window.settle()
        window.screenshot(Path("window.png"))
        with Image.open("window.png") as shot:
            scale = shot.width / 1280
            levels.append(shot.getpixel([int(scale * v) for v in window.place("handle Main 0")])[0])
    assert levels[0] == 255 and levels[1] < 110


def test_a_slow_explanation_says_that_it_is_coming(open_window):
    may_go = threading.Event()

    def slowly(size, pixel):
        may_go.wait(30)
        return explain(size, pixel)

    window = open_window(lab_of(lambda *_: [View("Main", Pixels(grey, explain=slowly))]))
    window.click("view Main")
    was_said = window.has("working out")
    may_go.set()
    window.settle()
    window.frames(2)
    assert was_said and not window.has("working out")


@pytest.mark.parametrize(("lab", "preset"), [("colour", "error-diffusion"), ("sampling", "blur")])
def test_photographs_are_not_tiny_in_a_small_window(open_window, lab, preset):
    viewports = open_window(lab, preset).app.panels.views.viewports()
    assert min(each.cell.width for each in viewports) > 290


def test_the_colour_lab_reads_no_picture_in_the_window_s_thread(open_window, monkeypatch):
    threads = set()

    def spy(really, *arguments, **more):
        threads.add(threading.current_thread())
        return really(*arguments, **more)

    for module, name in ((compositing, "placed"), (models, "bytes_of")):
        monkeypatch.setattr(module, name, partial(spy, getattr(module, name)))
    Image.new("RGB", (8, 8), "red").save("red.png")
    window = open_window("colour", "atop")
    assert len(window.result("One pixel").frame.facts["rows"]) == 3
    window.workspace.load_preset("cube-and-wheel")
    window.workspace.change(put, "models.source", Path("red.png").absolute())
    window.settle()
    window.click("view Channels")
    assert window.state.models.colour == (1, 0, 0)
    assert threads and threading.current_thread() not in threads


def test_the_three_models_differ_at_first_sight():
    lab = shipped_labs().find("phong")
    views = lab.views(lab.preset("three-models"), 0)[:3]
    a, b, c = (view.picture.render((100, 100)).pixels.astype(int) for view in views)
    assert all((abs(x - y).max(axis=2) > 40).sum() > 40 for x, y in ((a, b), (b, c), (a, c)))


def test_the_controls_above_a_shader_are_all_in_sight(open_window):
    window = open_window("opengl")
    window.frames(3)
    assert ui.landmarks["closed all"][3] <= ui.landmarks["panel Parameters"][3]


def test_a_texel_s_number_keeps_clear_of_the_probe():
    assert all(abs(_clear_of(0.5, down) - down) >= 0.28 for down in np.linspace(0, 1, 40))
    assert _clear_of(1.5, 0.5) == _clear_of(0.5, -0.5) == 0.5


def test_an_angle_s_label_keeps_off_the_box():
    for degrees in range(0, 360, 5):
        label = arcs._label((100, 100, 400, 240), degrees)
        (x, y), half = label.at, text_width(label.text, 16) / 2
        assert min(abs(x - 100), abs(x - 500)) > half + 5 and min(abs(y - 100), abs(y - 340)) > 13


def test_gauss_has_his_capital():
    assert title_of("double-gauss") == "Double Gauss"


def test_a_long_formula_shows_whole_and_is_typed_as_a_short_one_is(open_window):
    window = open_window("patterns", "formula")
    (path,) = (name for name in ui.landmarks if name.endswith(".formula") and " " not in name)
    left, top, right, bottom = ui.landmarks[path]
    assert (right - left > 250, bottom - top > 30) == (True, True)
    window.enter(path, "x")
    assert get(window.state, path) == "x"
    left, top, right, bottom = ui.landmarks[path]
    assert (right - left < 200, bottom - top) == (True, 21)


def test_a_tooltip_does_not_come_back_where_the_pointer_has_clicked(open_window):
    window, style = open_window("patterns"), imgui.get_style()
    style.hover_flags_for_tooltip_mouse = imgui.HoveredFlags_.delay_none
    window.move("Step on")
    window.frames(2)
    assert window.has("tooltip")
    window.click("Step on")
    assert not window.has("tooltip")
    window.move("Step back")
    assert window.has("tooltip")


def test_a_coefficient_drags_at_a_pace_that_suits_its_size(open_window):
    window, path = open_window("phong"), "materials.sphere.specular.0"
    x, y = window.place(path)
    window.drag((x, y), (x + 50, y))
    assert 0.9 < get(window.state, path) < 1.1  # from 0.75
    window.workspace.change(put, "camera.target", (0, 0, 0))
    x, y = window.place("camera.target.0")
    window.drag((x, y), (x - 100, y))
    assert -1 < window.state.camera.target[0] < 0
