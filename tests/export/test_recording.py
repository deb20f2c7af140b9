import sys
from pathlib import Path

import numpy as np
import pytest

from sandbox import Hint, InputError, Lab, View, put
from sandbox.export.film import LiveMoments, frame_count, record, timeline_moments
from sandbox.export.picture import Shot
from sandbox.formats import video
from sandbox.jobs import Job
from tests.support.films import CLOCK, ClockState, watch
from tests.support.pictures import read_png

STATE = ClockState()
COLOURS = [(25.5 * k, 127.5, 51) for k in range(10)]


def record_clock(name, size=(33, 21), lab=CLOCK, **more):
    return record(
        Shot(lab, size=size), timeline_moments(STATE, range(10), 10), Path(name), 10, **more
    )


ODD_NAME = "-a %d ż.GIF" if sys.platform == "win32" else "-a %d: ż.GIF"  # a colon is refused there


@pytest.mark.parametrize(
    ("name", "size"), [("a.mp4", (22, 34)), ("a.webm", (21, 33)), (ODD_NAME, (21, 33))]
)
def test_frame_k_shows_time_k_over_fps_in_true_colours(name, size):
    assert record_clock(name) == 10
    frames, said = watch(name)
    assert frames.shape == (10, *size, 3)
    assert abs(frames - np.array(COLOURS)[:, None, None]).max() <= 4
    assert "Duration: 00:00:01.00" in said
    assert ("bt709" in said) == (not name.endswith("GIF"))
    assert [path.name for path in Path().iterdir()] == [name]


def test_pngs_are_numbered_by_frame():
    record(
        Shot(CLOCK, size=(3, 1)),
        timeline_moments(STATE, range(4, 6), 10),
        Path("film"),
        10,
        first_number=4,
    )
    assert {path.name: read_png(path)[0, 0, 0] for path in Path("film").iterdir()} == {
        "frame-00004.png": 102,
        "frame-00005.png": 128,
    }


def test_frame_count():
    assert [frame_count(*each) for each in [(2, 30), (0.1, 30), (1.01, 10), (0.01, 1)]] == [
        60,
        3,
        11,
        1,
    ]


@pytest.mark.parametrize("name", ["a.mp4", "a.webm", "a.gif"])
def test_a_cancelled_recording_plays(name):
    job, done = Job(), []
    with job.running():
        written = record_clock(
            name, on_frame=lambda: done.append(1) or len(done) < 4 or job.cancel()
        )
    assert written == len(watch(name)[0]) == 4


def test_frames_before_a_failure_are_kept():
    def views(state, time):
        return CLOCK.views(state, time) if time < 0.25 else [View("Tint", Hint("Too late."))]

    with pytest.raises(InputError, match="Too late"):
        record_clock("a.mp4", lab=Lab(name="brief", title="Brief", state=ClockState, views=views))
    assert len(watch("a.mp4")[0]) == 3


@pytest.mark.skipif(sys.platform == "win32", reason="the stand-in is a shell script")
@pytest.mark.parametrize("size", [(2, 2), (900, 900)])
def test_a_failed_encoder_gives_its_reason_and_spares_the_old_file(monkeypatch, size):
    encoder = Path("encoder").absolute()
    encoder.write_text("#!/bin/sh\necho 'No space left on device' >&2\nexit 1\n")
    encoder.chmod(0o755)
    monkeypatch.setattr(video, "ffmpeg_path", lambda: str(encoder))
    Path("a.mp4").write_text("old")
    with pytest.raises(
        InputError, match=r"a\.mp4: cannot be saved: the encoder failed: No space left on device"
    ):
        record_clock("a.mp4", size)
    assert Path("a.mp4").read_text() == "old"


def test_live_frames_keep_an_even_pace_however_the_window_stutters():
    live = LiveMoments(10)
    for now, green in [(50, 0.1), (50.01, 0.2), (50.35, 0.3), (50.36, 0.4), (50.41, 0.5)]:
        live.sample((put(STATE, "dial.green", green), 0), now)
    live.close()
    assert [state.dial.green for state, _ in live] == [0.1, 0.2, 0.2, 0.2, 0.4]
