"""Parameters, undo and the views, through the real event loop."""

import numpy as np
import pygame
import pytest

from sandbox import Hint, Lab, Pixels, View, put
from tests.support.films import CLOCK, ClockState

SHININESS, CPU, GPU = "materials.sphere.shininess", "Ray casting", "OpenGL"


def shininess(window):
    return window.state.materials["sphere"].shininess


def test_a_drag_changes_both_spheres_and_is_one_step_to_undo(open_window):
    window = open_window("phong")
    before = [window.pixels(title) for title in (CPU, GPU)]
    window.drag(SHININESS, window.place(SHININESS, across=-0.2))
    assert shininess(window) == 1
    for title, old in zip((CPU, GPU), before, strict=True):
        assert window.pixels(title).mean() > old.mean() + 2
    window.key("ctrl+z")
    assert (shininess(window), window.document.can_undo) == (90, False)
    assert np.array_equal(window.pixels(CPU), before[0])
    window.key("ctrl+shift+z")
    assert shininess(window) == 1


def test_a_typed_value_may_pass_the_slider_but_not_the_limits(open_window):
    window = open_window("phong")
    window.enter(f"{SHININESS} box", "1234.5")
    assert shininess(window) == 1234.5
    window.enter(f"{SHININESS} box", "-3")
    assert shininess(window) == 1234.5
    assert window.notices == ["Sphere shininess: -3 is out of range: it must be from 0 to 1e+06"]
    window.enter("materials.sphere.diffuse.1", "0.25")
    assert window.state.materials["sphere"].diffuse == (0.8, 0.25, 0.1)


def test_reset_presets_and_examples(open_window):
    window = open_window("phong")
    window.choose("Preset", "Gold")
    window.enter(f"{SHININESS} box", "3")
    window.click(f"label {SHININESS}", "right")
    window.click("Reset")
    assert shininess(window) == 22
    window.choose("materials.sphere like", "Rubber")
    assert shininess(window) == 5
    window.menu("Edit", "Reset all parameters")
    assert window.state == window.workspace.lab.preset("gold")


def test_each_lab_keeps_its_state_and_search_finds_it(open_window):
    window = open_window("phong")
    window.enter(f"{SHININESS} box", "7")
    window.key("ctrl+f")
    window.type("z-buffer")
    assert not window.has("lab phong")
    window.key("return")
    assert window.workspace.lab.name == "zbuffer"
    window.click("Lab")
    window.enter("search", "phong")
    assert shininess(window) == 7


def test_orbiting_follows_the_pointer(open_window):
    window = open_window("phong")
    middle = window.in_view(CPU, 400, 400)
    window.drag(middle, window.in_view(CPU, 760, 400))  # 0.45 of the height is a quarter turn
    assert window.state.camera.eye == pytest.approx((-9, 0, 0), abs=0.15)
    window.scroll(middle, 1)
    assert window.state.camera.distance() == pytest.approx(9 * 0.88)
    window.drag(middle, window.in_view(CPU, 400, 600), "right")
    assert window.state.camera.pixel_of((0, 0, 0), (800, 800)) == pytest.approx((400, 600), abs=4)


def test_zoom_pan_and_the_pixel_under_the_pointer(open_window):
    window = open_window("phong")
    state, spot = window.state, window.in_view(CPU, 200, 600)
    window.hold("ctrl")
    window.scroll(spot, 5)
    assert window.workspace.bench.pointer[1:] == pytest.approx((200, 600), abs=3)
    assert window.has(f"fit {GPU}")  # the other view has zoomed with it
    window.drag(spot, (spot[0] + 30, spot[1] - 20))
    window.hold()
    assert window.in_view(CPU, 200, 600) == pytest.approx((spot[0] + 30, spot[1] - 20), abs=4)
    window.click(f"fit {CPU}")
    assert window.in_view(CPU, 200, 600) == pytest.approx(spot)
    assert window.state is state


def test_views_can_be_shown_and_hidden(open_window):
    window = open_window("phong")
    window.click("toggle Difference")
    window.menu("View", "Fill the panes")
    assert window.pixels("Difference").shape == (800, 800, 4)
    window.click(f"alone {GPU}")
    assert [view.title for view in window.workspace.bench.shown_views()] == [GPU]


def test_an_unchanged_view_is_not_rendered_again(open_window):
    window = open_window("phong")
    frame = window.result(CPU).frame
    window.click("Step on")
    window.click("Loop")
    window.settle()
    assert window.result(CPU).frame is frame


def test_the_side_panel_can_be_widened_and_reset(open_window):
    window = open_window("phong")
    edge = window.place("panel Parameters", across=0)
    window.drag((edge[0] - 1, edge[1]), (edge[0] - 101, edge[1]))
    assert window.place("panel Parameters", across=0)[0] == pytest.approx(edge[0] - 100, abs=2)
    window.menu("View", "Reset the layout")
    assert window.place("panel Parameters", across=0) == edge


def test_at_double_scale_the_mouse_lands_in_the_same_place(open_window):
    window = open_window("phong", scale=2, size=(1000, 640))
    assert window.app.window.pixels == (2000, 1280)
    window.drag(SHININESS, window.place(SHININESS, across=1.2))
    assert shininess(window) == 500


def fail(*_):
    raise ZeroDivisionError("on purpose")


def half_a_panel(panel):
    for _ in panel.columns(1, 1):
        if panel.state.dial.green > 0.6:
            fail()


def faulty_views(where):
    def views(state, time):
        if state.dial.green <= 0.6 or where == "panel":
            return CLOCK.views(state, time)
        return (
            fail()
            if where == "views"
            else [View("Tint", Pixels(fail) if where == "picture" else Hint("Too green."))]
        )

    return Lab(
        name="faulty",
        title="Faulty",
        state=ClockState,
        views=views,
        panel=half_a_panel if where == "panel" else None,
    )


@pytest.mark.parametrize("where", ["views", "picture", "panel", "hint"])
def test_a_failing_lab_keeps_its_last_picture_and_the_window_lives(open_window, where):
    window = open_window(faulty_views(where))
    window.expects_fault = True
    window.enter("dial.green box", "0.9")
    window.settle()
    assert window.has("fault") == (where != "hint")
    assert window.result("Tint").frame.pixels[0, 0, 1] == (230 if where == "panel" else 128)
    window.enter("dial.green box", "0.2")
    if where == "panel":
        window.click("Dismiss")
    assert window.pixels("Tint")[0, 0, 1] == 51
    assert not window.has("fault")


def test_closing_asks_about_unsaved_work(open_window):
    window = open_window(CLOCK)
    window.document.edit(put(window.state, "dial.green", 1))
    window.post(pygame.QUIT)
    window.frames(2)
    window.click("Cancel")
    assert not window.workspace.is_closing
    window.key("ctrl+q")
    window.click("Save…")
    window.answer_file_dialog("last")
    assert window.workspace.is_closing
    assert "green = 1.0" in window.document.path.read_text()
