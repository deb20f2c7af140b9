"""Our own work for one frame of every preset of the viewing labs. OpenGL's time is left out."""

import statistics
import time
from collections.abc import Callable, Iterator
from typing import Any
from unittest.mock import patch

from benchmarks.measure import Figure, Options
from benchmarks.viewing_drags import COARSE_FIRST
from sandbox import Lab
from sandbox.export.layout import arrange
from sandbox.lab.discovery import shipped_labs
from sandbox.params.animation import posed
from sandbox.render.core.pictures import sharing
from sandbox.render.gl.device import current_device

TARGET = 8  # ms
_ROUNDS = 45


def figures(options: Options) -> Iterator[Figure]:
    for lab in shipped_labs().labs.values():
        if lab.topic == "Viewing":
            for preset in lab.preset_names():
                if preset not in COARSE_FIRST:
                    yield Figure(f"{lab.name}, {preset}", own_milliseconds(lab, preset), TARGET)


def own_milliseconds(lab: Lab[Any], preset: str) -> float:
    """From the state to the pixels of every view that is shown, at their sizes in a window of
    1280×720. The timeline runs, and no picture is kept from the frame before."""
    state, device, in_gl = lab.preset(preset), current_device(), [0.0]
    call = device.call

    def timed_call(function: Callable[[], Any]) -> Any:
        started = time.perf_counter()
        result = call(function)
        in_gl[0] += time.perf_counter() - started
        return result

    taken = []
    with patch.object(device, "call", timed_call):
        for frame in range(_ROUNDS + 1):
            in_gl[0], started, now = 0.0, time.perf_counter(), frame / 30
            views = [view for view in lab.views(posed(state, now), now) if view.shown]
            aspects = tuple(width / height for width, height in (v.extent(state) for v in views))
            cells = arrange(aspects, (700, 370 if lab.panel else 560), 10, 22, 19)
            with sharing({}):
                for view, cell in zip(views, cells, strict=True):
                    size = round(cell.width), round(cell.height)
                    view.picture.frame(size if view.picture.area() else view.pixel_size(state))
            taken.append((time.perf_counter() - started - in_gl[0]) * 1000)
    return statistics.median(taken[1:])
