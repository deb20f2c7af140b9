"""The window in front of a class: its views, its words and its colours."""

import re

import numpy as np
import pytest
from PIL import Image

from sandbox import Camera, Rendered
from sandbox.app import equations, ui
from sandbox.app.dialogs.manual import ManualDialog
from sandbox.app.panels.captions import _readout
from sandbox.documents.opening import open_file
from sandbox.errors import FileError
from sandbox.lab.discovery import shipped_labs
from sandbox.params.paths import put


def brightness(window, path, where):
    window.screenshot(path)
    x, y = window.place(where)
    return np.asarray(Image.open(path).convert("L"))[
        int(y) - 3 : int(y) + 3, int(x) - 3 : int(x) + 3
    ].mean()


@pytest.mark.parametrize(
    "camera",
    [Camera(), Camera(height=3, oblique=(0.3, 0.2)), Camera(aspect=2, shift=(0.2, -0.1), skew=0.3)],
)
def test_a_wider_camera_has_the_same_picture_in_its_middle(camera):
    x, y = camera.pixel_of((0.4, 0.7, -1), (200, 100))
    wide = camera.widened((200, 100), 1.5, 2)
    assert wide.pixel_of((0.4, 0.7, -1), (300, 200)) == pytest.approx((x + 50, y + 50))


def test_a_view_fills_its_pane_until_its_pixels_matter(open_window):
    window = open_window("raytracer", scale=1)
    window.workspace.change(put, "render.samples", 1)
    title = window.workspace.bench.views[0].title
    pixels = window.pixels(title)
    left, top, right, bottom = ui.landmarks[f"pane {title}"]
    assert pixels.shape[:2] == (bottom - top, right - left)
    assert window.has("export frame")
    x0, y0, x1, y1 = map(int, np.subtract(ui.landmarks[f"view {title}"], (left, top) * 2))
    framed = Rendered(window.state).render((x1 - x0, y1 - y0)).pixels
    assert (abs(pixels[y0:y1, x0:x1].astype(int) - framed).max(axis=2) > 8).mean() < 0.03
    window.click(f"view {title}")
    assert window.pixels(title).shape[1::-1] == window.state.image.size


def test_presenting_goes_full_screen_and_a_clicker_walks_the_presets(open_window):
    window, asked = open_window("patterns"), []

    def set_full_screen(is_on):
        asked.append(is_on)
        window.app.window.is_full_screen = is_on

    window.app.window.set_full_screen = set_full_screen
    names, zoom = window.workspace.lab.preset_names(), window.app.window.zoom
    window.key("f11")
    assert (asked, window.has("menu File")) == ([True], False)
    assert window.app.window.zoom > zoom
    window.key("page down")
    assert window.document.name == names[1]
    window.workspace.load_preset(names[-1])
    window.key("page down")
    assert window.workspace.lab.name != "patterns"
    window.key("page up")
    assert (window.workspace.lab.name, window.document.name) == ("patterns", names[-1])
    window.key("escape")
    assert (asked, window.has("menu File")) == ([True, False], True)


def test_the_light_theme_is_light_and_is_remembered(open_window, tmp_path):
    window = open_window("patterns")
    corner = window.place("panel Parameters", 0.02, 0.98)
    assert brightness(window, tmp_path / "a.png", corner) < 60
    window.menu("View", "Light theme")
    assert brightness(open_window("patterns"), tmp_path / "a.png", corner) > 220


def test_a_saved_scene_keeps_its_views_and_its_pin(open_window, tmp_path):
    window = open_window("phong")
    window.click("toggle Difference")
    window.click("toggle OpenGL")
    window.click(window.place("view Ray casting", 0.4, 0.6))
    pin = window.workspace.bench.pin
    window.workspace.save(window.document, tmp_path / "a.toml")
    window = open_window("patterns")
    window.drop(tmp_path / "a.toml")
    bench = window.workspace.bench
    assert [view.title for view in bench.shown_views()] == ["Ray casting", "Difference"]
    assert bench.pin == pin
    assert window.has("panel Explanation")


@pytest.mark.parametrize(
    "line", ["pin = [1, 0]", "pin = [nan, 0]", "views = { a = 1 }", "zoom = 2"]
)
def test_a_bad_arrangement_is_refused_by_its_line(tmp_path, line):
    (tmp_path / "a.toml").write_text(f'format = 1\nlab = "phong"\n[window-state]\n{line}\n')
    with pytest.raises(FileError, match=r"a\.toml:4: window-state\.\w+: expected"):
        open_file(tmp_path / "a.toml", shipped_labs())


def test_a_symbol_and_its_control_light_each_other_up(open_window):
    window = open_window("phong")
    window.move("symbol k_d")
    window.frames()
    assert window.has("lit k_d")
    window.move("label materials.sphere.shininess")
    window.frames()
    assert (equations.links.hot, window.has("lit k_d")) == ("g", False)


def test_an_error_dims_the_picture_that_it_has_outdated(open_window, tmp_path):
    window = open_window("phong")
    spot = window.place("view Ray casting", 0.45, 0.3)
    before = brightness(window, tmp_path / "a.png", spot)
    window.workspace.change(put, "camera.eye", window.state.camera.target)
    window.settle()
    assert brightness(window, tmp_path / "a.png", spot) < 0.5 * before


def test_a_heat_map_has_a_scale(open_window):
    window = open_window("phong")
    assert not window.has("colour scale")
    window.click("toggle Difference")
    window.settle()
    assert window.has("colour scale")


def test_escape_closes_a_dropdown_and_only_that(open_window):
    window = open_window("patterns")
    window.key("ctrl+e")
    window.click("Format")
    assert window.has("Format: PNG")
    window.key("escape")
    assert window.workspace.dialog
    assert not window.has("Format: PNG")
    window.key("escape")
    window.click("Preset")
    window.key("escape")
    assert not any(name.startswith("Preset:") for name in ui.landmarks)


def test_colour_fields_take_levels_as_the_readouts_show_them(open_window):
    window = open_window("phong")
    window.enter("materials.sphere.diffuse.1", "204")
    window.enter("materials.sphere.diffuse.2", "0.25")
    assert window.state.materials["sphere"].diffuse[1:] == (0.8, 0.25)
    window.enter("image.background.0", "51")
    window.enter("image.background.1", "0.5")
    assert window.state.image.background[:2] == (0.2, 0.5)
    assert window.notices == []


def test_a_refusal_names_the_label_and_not_the_path(open_window):
    window = open_window("phong")
    window.enter("materials.sphere.shininess box", "-5")
    (notice,) = window.notices
    assert notice.startswith("Sphere shininess: ")
    assert not re.search(r"\w\.[a-z]", notice)


def test_help_opens_the_labs_page_and_every_page_draws(open_window):
    window = open_window("patterns")
    window.menu("Help", "This lab's page")
    manual = window.workspace.dialog
    assert isinstance(manual, ManualDialog)
    assert manual.page.name == "patterns.md"
    for page in manual._pages:
        manual.page = page
        window.frames()
    assert window.workspace.dialog is manual


@pytest.mark.parametrize("lab", ["projections", "camera", "transforms"])
def test_a_lab_about_the_view_volume_shows_where_it_ends(open_window, lab):
    window = open_window(lab)
    title = window.workspace.bench.views[0].title
    assert ui.landmarks["view volume"] == ui.landmarks[f"view {title}"]


@pytest.mark.parametrize("notches", [0, 6])
def test_the_readout_gives_the_pixel_under_the_pointer_at_any_zoom(open_window, notches):
    window = open_window("phong")
    window.hold("ctrl")
    window.scroll(window.in_view("Ray casting", 200, 500), notches)
    window.hold()
    window.move(window.in_view("Ray casting", 260, 440))
    window.settle()
    viewport, frame = window.app.panels.views.viewports()[0], window.result("Ray casting").frame
    x, y, *levels = map(int, re.findall(r"\d+", _readout(viewport, frame, viewport.extent)))
    exported = Rendered(window.state).render(window.state.image.size).pixels
    assert levels == pytest.approx(exported[y, x, :3].tolist(), abs=3)
