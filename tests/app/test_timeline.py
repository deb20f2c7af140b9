"""Keyframes and recording, through the real event loop."""

import numpy as np
import pytest

from sandbox import put
from tests.support.films import CLOCK, ClockState, watch

SMALL = put(ClockState(), "image.size", (32, 24))


def keys(window):
    return [(key.time, key.value) for key in window.state.tracks[0].keys]


def test_play_pause_step_and_scrub(open_window):
    window = open_window(CLOCK, state=SMALL)
    window.click(window.place("ruler", across=0.1))
    assert window.document.time == 0.4
    assert window.pixels("Tint")[0, 0, 0] == 102
    window.key("right")
    window.key("right")
    window.click("Step back")
    assert window.document.time == 13 / 30
    window.key("home")
    window.key("space")
    assert window.document.is_playing and window.document.time > 0
    window.click("Play")
    assert not window.document.is_playing


def test_keys_are_set_moved_eased_and_removed(open_window):
    window = open_window(CLOCK, state=SMALL)
    window.click("key dial.green")
    window.click(window.place("ruler", across=0.5))
    window.enter("dial.green box", "0.9")
    assert keys(window) == [(0, 0.5), (2, 0.9)]
    window.drag(
        window.place("track dial.green", across=0.5), window.place("track dial.green", across=1)
    )
    assert keys(window) == [(0, 0.5), (4, 0.9)]
    window.choose("ease dial.green", "In")
    window.click(window.place("ruler", across=0.5))
    assert window.state.dial.green == pytest.approx(0.6)
    window.click(window.place("track dial.green", across=0), "right")
    assert keys(window) == [(4, 0.9)]
    window.click("remove track dial.green")
    assert window.state.tracks == ()


def test_one_click_sweeps_a_slider(open_window):
    window = open_window(CLOCK, state=SMALL)
    window.click("sweep dial.green")
    assert keys(window) == [(0, 0), (4, 1)]
    assert window.document.is_playing


def test_the_turntable_goes_once_round(open_window):
    window = open_window("phong")
    window.click("Turntable")
    window.click(window.place("ruler", across=0.25))
    assert window.state.camera.position() == pytest.approx((9, 0, 0))
    window.click("Turntable")
    assert window.state == window.document.origin


def test_keyframe_a_light_and_record_both_views(open_window):
    window = open_window("phong")
    window.click("key lights.0.position")
    window.click(window.place("ruler", across=0.05))
    window.drag("handle Ray casting 0", window.in_view("Ray casting", 740, 400))
    window.click("Record")
    window.choose("View", "All shown, side by side")
    window.click("Keep proportions")
    window.enter(window.place("Size", across=0.2), "301")
    window.enter(window.place("Size", across=0.8), "151")
    window.enter("Seconds", "0.2")
    window.click("Record…")
    window.answer_file_dialog("light")
    frames, _ = watch("light.mp4")
    assert frames.shape == (6, 152, 302, 3)
    for half in frames[:, 30:, :151], frames[:, 30:, 151:]:  # the highlight goes to the right
        first, last = (np.argmax(frame[:, :, 1].max(axis=0)) for frame in half[[0, -1]])
        assert last > first + 10


def test_cancelling_keeps_the_frames_so_far(open_window):
    window = open_window(CLOCK, state=put(SMALL, "timeline.duration", 600))
    window.key("ctrl+r")
    window.click("Record…")
    window.enter("file name", "long")
    while window.workspace.tasks[0].progress.done < 3:
        window.frames()
    assert window.workspace.tasks[0].progress.seconds_left() > 0
    window.click("Cancel")
    window.settle()
    frames = len(watch("long.mp4")[0])
    assert window.notices[0].startswith(f"Saved {frames} frames")
    assert frames < 600 * 30


def test_a_recording_pauses_the_views_and_the_question_about_it_ends_with_it(open_window):
    window = open_window(CLOCK, state=put(SMALL, "timeline.duration", 600))
    window.key("space")
    window.key("ctrl+r")
    window.click("Record…")
    window.enter("file name", "long")
    assert not window.document.is_playing
    window.key("ctrl+q")
    assert window.has("Close anyway")
    window.workspace.tasks[0].job.cancel()
    window.settle()
    window.click("Close")
    assert window.workspace.is_closing


def test_live_recording_shows_the_tweaking(open_window):
    window = open_window(CLOCK, state=SMALL)
    window.click("Record")
    window.click("Live, as I work")
    window.click("Record…")
    window.answer_file_dialog("live")
    window.enter("dial.green box", "1")
    so_far = window.workspace.live.progress.total
    while window.workspace.live.progress.total < so_far + 2:
        window.frames()
    window.click("Stop")
    window.settle()
    assert watch("live.mp4")[0][[0, -1], 5, 5, 1] == pytest.approx([128, 255], abs=4)


def test_a_button_that_changes_the_duration_starts_the_time_again(open_window):
    window = open_window(CLOCK, state=SMALL)
    for path, time in (("dial.green", 0.1), ("timeline.duration", 0)):
        window.document.time = 0.1
        window.workspace.take_result(window.document, put(window.state, path, 0.7), window.state)
        assert window.document.time == time
