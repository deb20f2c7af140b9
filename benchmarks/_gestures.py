"""The drags that a lab offers, and the time that one frame of a drag takes."""

import statistics
import time
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any

from benchmarks.measure import Figure
from sandbox import Handle, Lab, Params, Picture, Pointer, View, get, put
from sandbox.export.layout import arrange
from sandbox.lab.discovery import shipped_labs
from sandbox.params.declaring import declared
from sandbox.params.kinds import Number
from sandbox.params.paths import find
from sandbox.render.core.pictures import sharing

TARGET = 33  # ms
_ROUNDS = 9
Drag = Callable[[Any, float], Any]  # gives the state after that many frames of the drag


def slowest_drag(name: str, preset: str) -> Figure:
    lab = shipped_labs().find(name)
    state = lab.preset(preset)
    taken = {what: milliseconds(lab, state, drag) for what, drag in drags(lab, state)}
    return slowest(f"{name}, {preset}", taken)


def slowest(title: str, taken: dict[str, float]) -> Figure:
    what = max(taken, key=taken.__getitem__)
    return Figure(title, taken[what], TARGET, remark=f"{what}, of {len(taken)} drags")


def drags(lab: Lab[Any], state: Any, sliders: bool = True) -> Iterator[tuple[str, Drag]]:
    """Of each kind of handle, across each view, and of each slider that is shown first."""
    for view in lab.views(state, 0):
        for label, handle in {handle.label: handle for handle in view.handles}.items():
            yield f"{label or 'a handle'} in {view.title}", partial(_by_handle, view, handle)
        if view.gesture:
            yield f"across {view.title}", partial(_by_gesture, view)
    for path in _leaves(state, lab.about(state).controls if sliders else ()):
        if isinstance(kind := find(state, path).kind, Number):
            yield path, partial(_by_slider, path, kind)


def _leaves(state: Any, paths: Iterable[str]) -> Iterator[str]:
    for path in paths:
        value = get(state, path)
        yield from (
            (f"{path}.{name}" for name in declared(type(value)))
            if isinstance(value, Params)
            else [path]
        )


def _by_handle(view: View, handle: Handle, state: Any, frame: float) -> Any:
    stride = view.extent(state)[0] / 60
    return handle.move(state, handle.at[0] - frame * stride, handle.at[1] + frame * stride / 2)


def _by_gesture(view: View, state: Any, frame: float) -> Any:
    assert view.gesture
    width, height = view.extent(state)
    dx, start = frame * width / 20, (width / 3, height / 2)
    pointer = Pointer("drag", start[0] + dx, start[1], (width, height), "left", dx, start=start)
    return view.gesture(state, pointer)


def _by_slider(path: str, kind: Number, state: Any, frame: float) -> Any:
    low, high = kind.slider or (kind.low, kind.high)
    value = low + (high - low) * frame / _ROUNDS
    return put(state, path, value if isinstance(get(state, path), float) else round(value))


def milliseconds(
    lab: Lab[Any], state: Any, drag: Drag, clock: Callable[[], float] = time.perf_counter
) -> float:
    """From the pointer to the pixels of every view that changes, in a window of 1440×900. The
    median counts only the frames in which something changes."""
    before: set[Picture] = set()
    taken = []
    for frame in range(_ROUNDS + 1):
        started, moved = clock(), drag(state, frame)
        views = [view for view in lab.views(moved, 0) if view.shown]
        aspects = tuple(width / height for width, height in (v.extent(moved) for v in views))
        cells = arrange(aspects, (1120, 590 if lab.has_panel(moved) else 790), 4, 22, 19)
        changed = [
            (v, cell) for v, cell in zip(views, cells, strict=True) if v.picture not in before
        ]
        with sharing({}):
            for view, cell in changed:
                size = round(cell.width), round(cell.height)
                view.picture.frame(size if view.picture.area() else view.pixel_size(moved))
        before = {view.picture for view in views}
        if frame and changed:
            taken.append(1000 * (clock() - started))
    return statistics.median(taken or [0])
