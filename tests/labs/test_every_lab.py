"""Every lab and every preset is enrolled here by existing."""

import numpy as np
import pytest

from sandbox.formats.scene_file import SceneFile, scene_text
from sandbox.lab.discovery import shipped_labs
from sandbox.scene.animation import posed
from sandbox.scene.paths import find

LABS = shipped_labs().labs
PRESETS = [(name, preset) for name, lab in LABS.items() for preset in lab.preset_names()]


def test_every_lab_loads():
    assert shipped_labs().broken == {}
    assert {"phong", "zbuffer"} <= set(LABS)


@pytest.mark.parametrize("name", LABS)
def test_a_lab_introduces_itself(name):
    lab = LABS[name]
    assert len(lab.presets) >= 2
    assert len(lab.things_to_try) == 3
    assert lab.idea and lab.equation and lab.mouse
    for path in lab.controls:
        find(lab.preset(), path)


@pytest.mark.parametrize(("name", "preset"), PRESETS)
def test_a_preset_saves_and_opens_equal(name, preset, tmp_path):
    lab = LABS[name]
    state = lab.preset(preset)
    scene = SceneFile.parse(tmp_path / "saved.toml", scene_text(name, state, tmp_path))
    assert (scene.lab, scene.state(lab.state())) == (name, state)


@pytest.mark.parametrize(("name", "preset"), PRESETS)
def test_a_preset_depends_on_state_and_time_alone(name, preset):
    lab = LABS[name]

    def views_at(time):
        return lab.views(posed(lab.preset(preset), time), time)

    first = views_at(0.7)
    assert len({view.title for view in first}) == len(first)
    frames = [view.picture.render((161, 121)) for view in first]
    assert all(frame.pixels.shape == (121, 161, 4) for frame in frames)
    assert len(np.unique(frames[0].pixels.reshape(-1, 4), axis=0)) > 1

    views_at(2.0)[0].picture.render((40, 30))
    again = views_at(0.7)
    assert [view.picture for view in again] == [view.picture for view in first]
    assert np.array_equal(again[0].picture.render((161, 121)).pixels, frames[0].pixels)


@pytest.mark.parametrize("name", LABS)
def test_a_lab_opens_in_the_window(name, open_window):
    window = open_window(name)
    for view in window.workspace.bench.shown_views():
        window.move(f"view {view.title}")
        assert window.pixels(view.title).size
    assert (window.workspace.bench.trouble, window.notices) == (None, [])
    assert not window.document.is_unsaved
