"""Films that explain themselves, and the sizes of exports."""

import re

import numpy as np
import pytest
from PIL import Image

from sandbox.export.picture import Shot, take
from sandbox.lab.discovery import shipped_labs
from sandbox.params.animation import swept
from sandbox.params.paths import put
from sandbox.render.canvas.drawing import Drawing
from sandbox.render.canvas.shapes import Text
from tests.support.films import CLOCK, watch

LABS = shipped_labs()


def words_on(picture):
    if not isinstance(picture, Drawing):
        return ""
    own = "".join(shape.text for shape in picture.shapes if isinstance(shape, Text))
    return own + words_on(picture.under)


def test_a_sweep_shows_its_value_by_its_symbol():
    lab = LABS.find("phong")
    state = swept(lab.preset(), "materials.sphere.shininess")
    first = state.tracks[0].keys[0].value
    picture, _ = Shot(lab, overlay="values").compose(state, 0)
    assert words_on(picture) == f"Sphere shininessg = {first:.2f}"
    assert words_on(Shot(lab, overlay="values").compose(state, 1)[0]) != words_on(picture)
    assert words_on(Shot(lab).compose(state, 0)[0]) == ""


def test_the_full_overlay_has_a_title_the_lights_and_the_diagram():
    lab = LABS.find("zbuffer")
    lit = put(lab.preset(), "lights.0.position", lab.preset().camera.target)
    plain, full = (Shot(lab, overlay=each).compose(lit, 0) for each in ("none", "all"))
    assert words_on(full[0]) == lab.title
    x, y = (side // 2 for side in plain[1])
    assert take(*full).pixels[y, x].tolist() != take(*plain).pixels[y, x].tolist()
    assert (
        words_on(Shot(lab, overlay="all", title="%{x} \\frac").compose(lit, 0)[0]) == "%{x} \\frac"
    )

    lab = LABS.find("hierarchy")
    diagrams = [view.title for view in lab.views(lab.preset(), 0) if view.is_diagram]
    sheet = Shot(lab, overlay="all").compose(lab.preset(), 0)[0].under
    assert diagrams
    assert [title for title, _ in sheet.views][1:] == diagrams


def test_no_overlay_takes_the_ring_off_the_arm():
    lab = LABS.find("hierarchy")
    ringed, bare = (
        take(*Shot(lab, size=(160, 120), overlay=o).compose(lab.preset(), 0))
        for o in (None, "none")
    )
    assert 0 < (ringed.pixels != bare.pixels).any(axis=2).mean() < 0.3


def test_a_live_film_shows_what_has_been_changed():
    start = CLOCK.preset()
    shot = Shot(CLOCK, overlay="values", since=start)
    assert words_on(shot.compose(start, 0)[0]) == ""
    assert words_on(shot.compose(put(start, "dial.green", 0.25), 0)[0]) == "Dial green0.25"


def test_the_command_draws_the_overlay(cli):
    source = "phong", "--size", "320x240", "--seconds", "0.1", "--fps", "10"
    assert cli("record", *source, "-o", "plain.gif").status == 0
    assert cli("record", *source, "-o", "a.gif", "--overlay", "values", "--title", "Hi").status == 0
    plain, titled = (watch(name)[0][0] for name in ("plain.gif", "a.gif"))
    assert titled[:25, :30].max() > plain[:25, :30].max() + 80


def test_the_whole_window_is_recorded_with_the_pointer(open_window, tmp_path):
    window = open_window(CLOCK, size=(640, 400), scale=1)
    window.key("ctrl+r")
    window.click("The whole window")
    window.choose("Format", "Numbered PNGs")
    window.click("Record…")
    window.paints = True
    window.answer_file_dialog(tmp_path / "film")
    window.move("view Tint")
    x, y = map(int, window.at)
    seen = window.workspace.live.progress.total
    while window.workspace.live.progress.total < seen + 2:
        window.frames()
    window.workspace.stop_live()
    window.settle()
    last = np.asarray(Image.open(max((tmp_path / "film").iterdir())))
    assert last.shape[:2] == (400, 640)
    assert last[y + 9, x + 3, :3].tolist() == [255, 255, 255]
    assert last[y + 9, x - 9, :3].tolist() == [0, 128, 51]


def test_export_sizes_keep_their_proportions(open_window):
    window = open_window(CLOCK)
    window.key("ctrl+e")
    window.choose("Sizes", "Fit 1080p")
    assert window.workspace.dialog.size == [1440, 1080]
    window.enter(window.place("Size", 0.25), "800")
    assert window.workspace.dialog.size == [800, 600]
    window.click("Keep proportions")
    window.enter(window.place("Size", 0.25), "100")
    assert window.workspace.dialog.size == [100, 600]


@pytest.mark.parametrize(("paper", "sides"), [("A4", {595, 842}), ("Letter", {612, 792})])
def test_a_pdf_can_have_the_size_of_a_paper(cli, tmp_path, paper, sides):
    assert cli("render", "editor", "--paper", paper, "-o", "a.pdf").status == 0
    box = re.search(rb"MediaBox \[0 0 (\d+) (\d+)", (tmp_path / "a.pdf").read_bytes())
    assert {int(box[1]), int(box[2])} == sides
