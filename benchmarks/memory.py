"""Whether memory stays flat: over 500 lab switches in the window, and over a long recording."""

import os
import sys
import tempfile
from collections.abc import Iterator
from itertools import cycle, islice
from pathlib import Path

from benchmarks.measure import Figure, Options, Skipped, in_new_process, megabytes

SWITCHES, FRAMES = 500, 3000
FLAT = 30  # megabytes; about ten of the window's pictures


def figures(options: Options) -> Iterator[Figure]:
    if sys.platform != "linux":
        raise Skipped("it reads the memory from /proc")
    for name, work in (
        (f"{SWITCHES} lab switches", switching),
        (f"a recording of {FRAMES:,} frames", recording),
    ):
        early, late = in_new_process(work)
        remark = f"from {early:.0f} MB to {late:.0f} MB"
        yield Figure(f"growth over {name}", late - early, FLAT, "MB", remark=remark)


def switching() -> tuple[float, float]:
    """The most in use during a round of all the labs: once each has been seen, and at the end."""
    os.environ.setdefault("SDL_VIDEODRIVER", "offscreen")
    os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")
    from sandbox.app.app import App
    from sandbox.app.settings import Settings
    from sandbox.documents.opening import open_source
    from sandbox.lab.discovery import shipped_labs

    catalogue, used = shipped_labs(), []
    opened, count = open_source("phong", catalogue), len(catalogue.labs)
    with App(catalogue, Settings.load(writable=False), opened, size=(1280, 720)) as app:
        for name in islice(cycle(catalogue.labs), 3 * count + SWITCHES):
            app.workspace.switch(name)
            app.workspace.document.is_playing = False
            app.settle()
            used.append(megabytes("VmRSS"))
    return max(used[2 * count : 3 * count]), max(used[-count:])


def recording() -> tuple[float, float]:
    """The most in use over the second hundred frames, and the last. The light never stops."""
    from sandbox.export.film import record, timeline_moments
    from sandbox.export.picture import Shot
    from sandbox.lab.discovery import shipped_labs

    lab, used = shipped_labs().find("phong"), []
    state = lab.preset("moving-light")
    fps = 30
    moments = (
        (state, time * fps / FRAMES * state.timeline.duration)
        for state, time in timeline_moments(state, range(FRAMES), fps)
    )
    with tempfile.TemporaryDirectory() as folder:
        shot, path = Shot(lab, ["all"], (640, 360)), Path(folder) / "long.mp4"
        record(shot, moments, path, fps, lambda: used.append(megabytes("VmRSS")))
    return max(used[100:200]), max(used[-100:])
