"""These tests find every lab and preset automatically."""

import numpy as np
import pytest

from sandbox.formats.scene_file import SceneFile, scene_text
from sandbox.lab.discovery import shipped_labs
from sandbox.params.animation import posed
from sandbox.params.paths import find
from sandbox.render.core.pictures import sharing
from tests.support.golden import GOLDEN, assert_golden

LABS = shipped_labs().labs
PRESETS = [(name, preset) for name, lab in LABS.items() for preset in lab.preset_names()]
SIZE = 161, 121
# These show the computer's speed, or the very rounding in which drivers differ.
UNSTEADY = "Time", "Time against triangles", "Difference"
GALLERY = "All exercises"  # it changes with each new one, whose own picture is held already
ACNE = "shadow-acne", "Ray tracer"  # its speckles are that rounding too


def test_every_lab_loads():
    assert shipped_labs().broken == {}
    assert {"phong", "zbuffer"} <= set(LABS)


@pytest.mark.parametrize("name", LABS)
def test_a_lab_introduces_itself(name):
    lab = LABS[name]
    assert len(lab.presets) >= 2
    assert lab.mouse
    for state in map(lab.preset, lab.presets):
        about = lab.about(state)
        assert (len(about.things_to_try), bool(about.idea), bool(about.equation)) == (3, True, True)
    for path in lab.about().controls:
        find(lab.preset(), path)


@pytest.mark.parametrize(("name", "preset"), PRESETS)
def test_a_preset_saves_and_opens_equal(name, preset, tmp_path):
    lab = LABS[name]
    state = lab.preset(preset)
    scene = SceneFile.parse(tmp_path / "saved.toml", scene_text(name, state, tmp_path))
    assert (scene.lab, scene.state(lab.state())) == (name, state)


@pytest.mark.parametrize(("name", "preset"), PRESETS)
def test_a_preset_matches_its_golden_image_and_depends_on_state_and_time_alone(
    name, preset, request
):
    lab = LABS[name]

    def views_at(time):
        return lab.views(posed(lab.preset(preset), time), time)

    first = views_at(0.7)
    assert len({view.title for view in first}) == len(first)
    with sharing({}):
        frames = [view.picture.frame(SIZE) for view in first]
    assert all(frame.pixels.shape == (*SIZE[::-1], 4) for frame in frames)
    steady = [
        frame.pixels
        for view, frame in zip(first, frames, strict=True)
        if view.shown and view.title not in (*UNSTEADY, GALLERY) and (preset, view.title) != ACNE
    ]
    assert_golden(f"{name}/{preset}", steady, request.config.getoption("remake_golden"))

    views_at(2.0)[0].picture.render((40, 30))
    again = views_at(0.7)
    assert [view.picture for view in again] == [view.picture for view in first]
    assert np.array_equal(again[0].picture.render(SIZE).pixels, frames[0].pixels)


def test_every_golden_image_has_its_preset():
    assert {(path.parent.name, path.stem) for path in GOLDEN.glob("*/*.png")} <= set(PRESETS)


@pytest.mark.parametrize("name", LABS)
def test_a_lab_opens_in_the_window(name, open_window):
    window = open_window(name)
    for view in window.workspace.bench.shown_views():
        window.move(f"view {view.title}")
        assert window.pixels(view.title).size
    assert (window.workspace.bench.trouble, window.notices) == (None, [])
    assert not window.document.is_unsaved
