"""The pictures get the room, and nothing is cut off."""

import statistics
from dataclasses import replace

import pytest
from imgui_bundle import imgui

from sandbox import Lab, Pixels, State, View
from sandbox.app import ui
from sandbox.lab.discovery import shipped_labs

LABS = shipped_labs().labs


@pytest.fixture
def laid_out(open_window):
    """A window that lays its panels out but renders nothing."""

    def start(source="patterns", **options):
        window = open_window(source, **options)
        window.workspace.scheduler.want({})
        window.workspace.scheduler.want = lambda wanted: False
        return window

    return start


def share_of_pictures(window):
    """Of the window. A picture that cannot fill its pane counts only as far as it reaches."""
    window.frames(3)
    cells = [viewport.drawn_cell() for viewport in window.app.panels.views.viewports()]
    width, height = (side / window.app.window.scale for side in window.app.window.pixels)
    return sum(cell.width * cell.height for cell in cells) / (width * height)


def shares(window):
    found = {}
    for name in LABS:
        window.workspace.switch(name)
        found[name] = share_of_pictures(window)
    return found


def test_the_pictures_get_the_room(laid_out):
    found = shares(laid_out(size=(1440, 900)))
    assert statistics.median(found.values()) >= 0.45, found
    assert {name: share for name, share in found.items() if share < 0.35} == {}


def test_presenting_gives_the_pictures_more(laid_out):
    window = laid_out(size=(1440, 900))
    window.app.window.set_full_screen = lambda _: None  # the screen here has another size
    window.workspace.is_presenting = True
    found = shares(window)
    assert statistics.median(found.values()) >= 0.6, found
    assert {name: share for name, share in found.items() if share < 0.5} == {}


def test_a_presentation_has_a_band_under_wide_pictures_until_the_details_show(laid_out):
    views = [View(title, Pixels(lambda size: [[0.5]]), (400, 300)) for title in "AB"]
    window = laid_out(replace(LABS["mistakes"], views=lambda *_: views), size=(1280, 720))
    window.app.window.set_full_screen = lambda _: None
    window.workspace.is_presenting = True
    window.frames(3)
    left, top, _, bottom = ui.landmarks["panel Parameters"]
    assert (left, top) == (0, ui.landmarks["panel Views"][3])
    boxes = [edges for name, edges in ui.landmarks.items() if name.startswith("mistakes.")]
    assert len(boxes) == 11
    assert max(box[3] for box in boxes) < bottom
    window.click("Show the details")
    assert ui.landmarks["panel Parameters"][:2] == (ui.landmarks["panel Views"][2], 0)


@pytest.mark.parametrize(("size", "scale"), [((1024, 768), 1), ((1280, 720), 1), ((1280, 720), 2)])
def test_no_preset_clips_text_or_upsets_imgui(laid_out, monkeypatch, size, scale):
    window, section, faults = laid_out(size=size, scale=scale), ui.section, {}
    monkeypatch.setattr(
        ui, "section", lambda key, words, _, *a, **k: section(key, words, True, *a, **k)
    )
    for name, lab in LABS.items():
        window.workspace.switch(name)
        for preset in lab.preset_names():
            window.workspace.load_preset(preset)
            window.document.is_playing = False
            window.frames(2)  # an assertion of ImGui's would be the lab's fault, and fail here
            if ui.clipped or ui.clashes:
                window.frames(2)  # a table takes a frame or two to find its widths
            if window.workspace.bench.takes_any_scene() and preset == lab.preset_names()[0]:
                window.workspace.bench.select("objects.0")
                window.frames(2)
            for words in ui.clipped + [f"twice: {each}" for each in ui.clashes]:
                faults.setdefault(words, f"{name} {preset}")
            window.workspace.bench.use_tool("explain")
    assert not faults, "\n".join(f"{where}: {words}" for words, where in faults.items())


def test_no_presentation_clips_text(laid_out):
    window, faults = laid_out(size=(1280, 720)), {}
    window.app.window.set_full_screen = lambda _: None
    window.workspace.is_presenting = True
    for name in LABS:
        window.workspace.switch(name)
        window.frames(3)
        faults |= dict.fromkeys(ui.clipped + ui.clashes, name)
    assert faults == {}


def test_the_walk_notices_clipped_text_and_a_control_that_shows_twice(laid_out):
    def panel(panel):
        panel.parameter("timeline.fps")
        panel.parameter("timeline.fps")
        panel.table(["a", "b"], [["w" * 300, "x"]])

    view = View("Grey", Pixels(lambda size: [[0.5]]))
    laid_out(
        Lab(name="bad", title="Bad", state=State, views=lambda *_: [view], panel=panel)
    ).frames(3)
    assert "w" * 300 in ui.clipped
    assert "timeline.fps" in ui.clashes


def test_the_details_take_the_height_that_they_have_needed_and_a_plot_takes_all(laid_out):
    def panel(panel):
        for _ in panel.columns(1, 1):
            for _ in range(lines):
                panel.text("A line")
            if has_dot:
                below = imgui.get_cursor_screen_pos() + imgui.ImVec2(10, 20)
                imgui.get_window_draw_list().add_rect_filled(
                    below, below + imgui.ImVec2(2, 2), 0xFFFFFFFF
                )
            if has_plot:
                imgui.dummy(imgui.get_content_region_avail())

    def height():
        window.frames(3)
        _, top, _, bottom = ui.landmarks["panel Details"]
        return bottom - top

    view, lines, has_dot, has_plot = View("Grey", Pixels(lambda size: [[0.5]])), 2, False, False
    window = laid_out(Lab(name="a", title="A", state=State, views=lambda *_: [view], panel=panel))
    assert height() == 8 + 15 + 5 + 15 + 8 + 6
    lines = 3
    assert height() == 77
    lines = 1
    assert height() == 77
    for has_dot, has_plot in ((True, False), (False, False), (False, True)):
        window.document.load(window.state, f"{has_dot} {has_plot}")
        assert height() == (200 if has_dot or has_plot else 37)


def test_the_tools_that_build_are_where_a_new_scene_can_be_built(laid_out):
    window = laid_out()
    for name in LABS:
        window.workspace.switch(name)
        window.frames()
        if window.has("tool move"):
            window.key("ctrl+n")
            assert window.has("tool move"), name
    window.workspace.lessons.play(window.workspace.lessons.read("transforms"), 4)
    window.frames()
    assert (window.state.objects, window.has("tool move")) == ((), False)


def test_details_that_grow_at_a_press_do_not_turn_a_click_into_a_drag(laid_out):
    def panel(panel):
        for _ in range(1 + 5 * ("press" in kinds)):
            panel.text("A line")

    def gesture(state, pointer):
        kinds.append("click" if pointer.is_click else pointer.kind)
        return state

    kinds, view = [], View("Grey", Pixels(lambda size: [[0.5]]), gesture=gesture)
    window = laid_out(Lab(name="a", title="A", state=State, views=lambda *_: [view], panel=panel))
    window.frames(3)
    window.click("view Grey")
    assert [kind for kind in kinds if kind != "move"] == ["press", "click"]
