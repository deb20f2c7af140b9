"""The explanation of a pixel, the source panel and the gallery, in the real window."""

import threading
import time
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from PIL import Image

from sandbox import Pixels, put
from sandbox.app import ui
from sandbox.app.dialogs.gallery import THUMBNAILS
from sandbox.app.pin import Explained
from sandbox.app.workspace import Fault
from sandbox.lab.discovery import load_lab, shipped_labs
from sandbox.lab.source_code import ALGORITHMS, first_passage, paired, passages_of
from sandbox.render.renderers import RENDERERS

LABS = shipped_labs().labs
CPU = "Ray casting"


def explained(window):
    window.settle()
    return window.workspace.explanation()


def test_a_click_pins_a_pixel_and_its_explanation_follows_the_sliders(open_window):
    window = open_window("phong")
    window.click(window.in_view(CPU, 300, 300))
    x, y = window.workspace.bench.pin.pixel((800, 800))
    assert (x, y) == pytest.approx((300, 300), abs=3)
    assert window.has("panel Explanation") and not window.document.can_undo
    before = explained(window).colour
    assert 255 * before == pytest.approx(window.pixels(CPU)[y, x, :3], abs=0.6)

    window.document.edit(put(window.state, "lights.0.intensity", (0.1, 0.1, 0.1)))
    assert explained(window).colour[0] < before[0] - 0.3
    assert 255 * explained(window).colour == pytest.approx(window.pixels(CPU)[y, x, :3], abs=0.6)
    window.key("escape")
    assert not window.has("panel Explanation") and window.has("panel Details")


def test_a_drag_or_a_click_that_edits_pins_nothing(open_window):
    window = open_window("phong")
    window.drag(window.in_view(CPU, 300, 300), window.in_view(CPU, 400, 300))
    assert window.workspace.bench.pin is None
    view = window.workspace.bench.views[0]
    adds_a_light = replace(
        view, gesture=lambda s, p: s.but(lights=s.lights * 2) if p.is_click else s
    )
    window = open_window(replace(window.workspace.lab, views=lambda *_: [adds_a_light], panel=None))
    window.click(f"view {view.title}")
    assert window.workspace.bench.pin is None
    assert window.app.panels.views.viewports()[0].grip.clicks_edit  # so no "click to explain"
    window.click(f"explain {view.title}")
    assert explained(window).tables


def test_the_ray_tree_orbits_without_touching_the_scene(open_window):
    window = open_window("raytracer", "mirror-floor")
    window.click(window.place("view Ray tracer", 0.5, 0.85))
    explained(window)
    state, before = window.state, window.pixels("Ray tree")
    window.drag("view Ray tree", window.place("view Ray tree", 0.8))
    assert window.state is state
    assert (window.pixels("Ray tree") != before).mean() > 0.2
    window.click("row Rays 0")
    window.click("tab Lighting")
    window.click("unpin")
    assert not window.has("view Ray tree")


def test_an_explanation_that_comes_late_is_laid_out_before_the_window_sleeps(
    open_window, monkeypatch, tmp_path
):
    def panel():
        left, top, right, bottom = map(int, ui.landmarks["panel Explanation"])
        return np.asarray(Image.open(tmp_path / "window.png"))[top:bottom, left:right]

    window, go, render = open_window("zbuffer"), threading.Event(), Explained.render
    monkeypatch.setattr(Explained, "render", lambda *given: go.wait(60) and render(*given))
    window.click("view Software Z-buffer")
    window.frames(5)
    go.set()
    assert window.workspace.bench.pin
    while not window.workspace.explanation():
        assert not window.workspace.explained().error
        window.app._device.serve(0.01)  # the OpenGL view may be ahead of it in the queue
    assert window.workspace.woken.wait(60)
    window.app.frame(tmp_path / "window.png")
    while window.app._frames_owed:
        window.app.frame(tmp_path / "window.png")
    asleep = panel()
    window.app.run_frames(1, tmp_path / "window.png")
    assert (asleep == panel()).all()


def test_other_work_drops_the_pin_and_so_shows_all_its_views(open_window):
    window = open_window("phong")
    Path("other.toml").write_text("format = 1\nlab = 'phong'\n[materials.sphere]")
    for bring_other in (lambda: window.key("page down"), lambda: window.drop("other.toml")):
        window.click(window.in_view(CPU, 300, 300))
        assert window.has("panel Explanation")
        bring_other()
        assert (window.workspace.bench.pin, window.has("panel Explanation")) == (None, False)


def test_a_preset_shows_its_idea_though_a_scene_was_being_built(open_window):
    window = open_window("phong")
    window.click("tool move")
    assert not window.has("Source")
    window.key("page down")
    assert window.has("Source")


def test_a_short_explanation_leaves_the_room_to_the_picture(open_window):
    window = open_window("patterns")
    window.click("view Picture")
    explained(window)
    _, top, _, bottom = ui.landmarks["panel Explanation"]
    assert 60 < bottom - top < 200


def test_a_ray_tree_opens_on_its_rays_whatever_was_explained_before(open_window):
    window = open_window("phong")
    window.click(window.in_view(CPU, 300, 300))
    explained(window)
    window.workspace.switch("raytracer")
    window.workspace.load_preset("mirror-floor")
    window.settle()
    window.click(window.place("view Ray tracer", 0.5, 0.85))
    explained(window)
    assert window.has("row Rays 0")


def test_the_trace_of_a_fault_begins_in_the_lab():
    def draw(size):
        return 1 / 0

    try:
        Pixels(draw).frame((1, 1))
    except ZeroDivisionError as error:
        fault = Fault.of(error.with_traceback(error.__traceback__.tb_next))
    assert fault.trace.splitlines()[1].endswith("in draw")


def test_showing_another_view_moves_the_pin_there(open_window):
    window = open_window("zbuffer")
    window.click("view Software Z-buffer")
    assert explained(window).facts["fragments"]
    window.click("toggle Difference")
    assert explained(window).facts["counts"]["equal"] > 500_000
    assert window.pixels("Causes").size


@pytest.mark.parametrize("name", LABS)
def test_every_lab_has_source_to_show_and_a_thumbnail(name):
    lab = LABS[name]
    for state in {lab.first_to_read(s): s for s in map(lab.preset, lab.presets)}.values():
        views, wanted = lab.views(state, 0), lab.first_to_read(state)
        passages = passages_of(lab, views)
        first = first_passage(passages, wanted, views[0].picture)
        assert first.name == wanted or wanted in ("", "formula")
        assert "sandbox.kernels" not in first.path.read_text("utf-8")
    assert "views" in {each.name for each in passages}
    for each in passages:
        lines = each.path.read_text("utf-8").splitlines()[each.first - 1 : each.last]
        assert not each.last or f"def {each.name.split('.')[-1]}(" in "\n".join(lines)
    assert (THUMBNAILS / f"{name}.jpg").is_file()


@pytest.mark.parametrize("source", [*ALGORITHMS.values(), *(r.source for r in RENDERERS.values())])
def test_each_textbook_function_has_its_tuned_code(source):
    passages = paired(source)
    assert {passage.path.parent.name for passage in passages} == {"textbook"}
    assert all("render" in passage.tuned.path.parts for passage in passages)


def test_the_source_panel_follows_the_lab(open_window):
    window = open_window("zbuffer")
    source = window.app.panels.source
    window.click("Source")
    assert (source.shown.name, source.shown.tuned.name) == ("draw_triangle", "fill_triangle")
    window.click("passage barycentric")
    window.click("Side by side")
    assert (source.shown.tuned.name, source.layout) == ("barycentric_at", "Side by side")
    window.workspace.switch("patterns")
    window.workspace.load_preset("bricks")
    window.frames(2)
    assert (source.shown.name, source.shown.path.parent.name) == ("bricks", "textbook")
    window.workspace.switch("lathe")
    window.frames(2)
    assert source.shown.name == "revolved"
    window.key("ctrl+u")
    assert not window.has("passage revolved")


def test_a_students_lab_shows_what_draws_and_no_gesture(tmp_path):
    (path := tmp_path / "mine.py").write_text(
        "from sandbox import *\n"
        "def shade(): return [[0.5]]\n"
        "def unused(): pass\n"
        "def draw(size): return shade()\n"
        "def drag(state, pointer): return state\n"
        "def views(state, time): return [View('A', Pixels(draw), gesture=drag)]\n"
        "LAB = Lab(name='mine', title='Mine', state=State, views=views)\n"
    )
    assert [each.name for each in passages_of(load_lab(path), [])] == ["shade", "draw", "views"]


def test_the_gallery_opens_a_lab(open_window):
    window = open_window("phong")
    window.key("ctrl+g")
    window.frames(2)
    assert all(window.place(f"card {name}", 1, 1) < (1280, 720) for name in LABS)
    window.click("card patterns")
    assert (window.workspace.lab.name, window.workspace.dialog) == ("patterns", None)


@pytest.mark.parametrize(("source", "is_greeted"), [((), True), (("patterns",), False)])
def test_only_a_newcomer_who_names_nothing_sees_the_gallery(cli, source, is_greeted):
    assert cli("open", *source, "--frames", 1).status == 0
    assert ("card phong" in ui.landmarks) == is_greeted


def test_every_lab_is_in_the_menu_and_in_sight(open_window):
    window = open_window("patterns")
    window.click("menu Labs")
    assert all(
        20 < window.place(f"lab {name}")[1] < 720 for name in window.workspace.catalogue.labs
    )
    window.click("lab mistakes")
    assert window.workspace.lab.name == "mistakes"


def test_the_pointer_and_the_pin_count_the_same_pixels(open_window, monkeypatch):
    window, written, text_at = open_window("shadows"), [], ui.text_at
    window.move(window.place("view Ray traced", 0.3, 0.2))
    window.settle()

    def noting(x, y, words, *rest, **keywords):
        written.append(words)
        return text_at(x, y, words, *rest, **keywords)

    monkeypatch.setattr(ui, "text_at", noting)
    window.frames()
    window.click(window.place("view Ray traced", 0.3, 0.2))
    window.settle()
    pinned = window.workspace.bench.pin.pixel(window.workspace.explained().request[1])
    assert next(words for words in written if "RGB" in words).startswith(f"{pinned}")


def test_a_term_that_begins_with_a_symbol_keeps_its_case(open_window, monkeypatch):
    window, written, text = open_window("patterns"), [], ui.text
    window.click("view Picture")
    explained(window)

    def noting(words, *rest, **keywords):
        written.append(words)
        return text(words, *rest, **keywords)

    monkeypatch.setattr(ui, "text", noting)
    window.frames()
    assert "m·light" in written


def test_a_busy_window_still_hurries_the_frames_that_follow_a_key(open_window, monkeypatch):
    """The search box takes the keyboard a frame or two late, and what is typed before is lost."""
    window, now = open_window("patterns"), [time.perf_counter()]
    monkeypatch.setattr("sandbox.app.app.time", SimpleNamespace(perf_counter=lambda: now[-1]))
    with monkeypatch.context() as patch:
        patch.setattr(window.app, "_is_busy", lambda: True)
        window.hold("ctrl")
        window.workspace.woken.clear()
        patch.setattr(window.app._device, "serve", lambda wait: now.append(now[-1] + wait + 1e-6))
        window.app._sleep()
    assert now[-1] - now[0] == pytest.approx(1 / 60, abs=1e-3)
