"""From a move of the mouse to a new picture in every view, with previews as the window makes."""

import statistics
import threading
import time
from collections.abc import Iterator
from typing import Any

from benchmarks.measure import Figure, Options
from sandbox import Lab, Pointer, View
from sandbox.app.scheduler import Scheduler
from sandbox.lab.discovery import shipped_labs
from sandbox.render.gl.device import current_device

TARGET = 33  # ms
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
_ROUNDS, _WIDTH = 20, 460  # of a view, beside another in a window of 1280×720


def figures(options: Options) -> Iterator[Figure]:
    for name, presets in PRESETS.items():
        for preset in presets:
            slowest = max(drags(shipped_labs().find(name), preset).values())
            yield Figure(f"{name}, {preset}: the slowest drag", slowest, TARGET)


def drags(lab: Lab[Any], preset: str) -> dict[str, float]:
    """The median milliseconds, for each handle and each view's own gesture."""
    state, found = lab.preset(preset), {}
    for view in (each for each in lab.views(state, 0) if each.shown):
        steps = range(1, _ROUNDS + 1)
        for handle in view.handles:
            x, y = handle.at
            states = [handle.move(state, x + step, y + step / 2) for step in steps]
            found[f"{view.title}, {handle.label}"] = _milliseconds(lab, [state, *states])
        if view.gesture:
            moves = (Pointer("drag", 0, 0, view.extent(state), "left", step, 0) for step in steps)
            states = [view.gesture(state, move) for move in moves]
            found[view.title] = _milliseconds(lab, [state, *states])
    return found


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
