"""From a move of the mouse to a new picture in every view, with previews as the window makes."""

import statistics
import threading
import time
from collections.abc import Iterator
from typing import Any

from benchmarks._gestures import drags, slowest
from benchmarks.measure import Figure, Options
from sandbox import Lab, View
from sandbox.app.scheduler import Scheduler
from sandbox.lab.discovery import shipped_labs
from sandbox.render.gl.device import current_device

# Each is made of many pictures, and is too slow to draw in full for every move.
COARSE_FIRST = (
    "tiles", "turned-tiles", "fisheye", "cylinder", "panorama", "double-gauss", "flare",
    "diffraction-star", "glare",
)  # fmt: skip
PRESETS = {
    "projections": COARSE_FIRST,
    "transforms": ("euler-angles", "gimbal-lock", "slerp", "nlerp"),
    "drawing": ("arc", "fragment"),
}
_FRAMES = [step / 8 for step in range(1, 21)]  # small moves, which stay within a handle's range
_WIDTH = 460  # of a view, beside another in a window of 1280×720


def figures(options: Options) -> Iterator[Figure]:
    for name, presets in PRESETS.items():
        lab = shipped_labs().find(name)
        for preset in presets:
            state, taken = lab.preset(preset), {}
            for what, drag in drags(lab, state, sliders=False):
                states = [state, *(drag(state, frame) for frame in _FRAMES)]
                if len(changing := list(dict.fromkeys(states))) > 1:
                    taken[what] = _milliseconds(lab, changing)
            yield slowest(f"{name}, {preset}", taken)


def _size(view: View, state: Any) -> tuple[int, int]:
    width, height = view.extent(state)
    return _WIDTH, round(_WIDTH * height / width)


def _milliseconds(lab: Lab[Any], states: list[Any]) -> float:
    """By the window's own scheduler, which makes previews as it does under the mouse."""
    woken, taken = threading.Event(), list[float]()
    scheduler, device = Scheduler(woken.set), current_device()
    try:
        for state in states:
            started = time.perf_counter()
            views = [view for view in lab.views(state, 0) if view.shown]
            scheduler.want({view.title: (view.picture, _size(view, state)) for view in views})
            while not (scheduler.has_answered() if taken else scheduler.is_settled()):
                device.serve(0.001)
            taken.append(1000 * (time.perf_counter() - started))
            scheduler.is_dragging = True
    finally:
        scheduler.close()
    return statistics.median(taken[1:])
