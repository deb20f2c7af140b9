"""Moving through the algorithm's steps, forward and back."""

from sandbox import InputError, put

from .algorithm import Step, run
from .model import ScanState

# The kinds of step at which each stride stops. By pixel, it stops at all of them.
_STOPS = {
    "picture": {"clear", "end"},
    "polygon": {"clear", "polygon", "end"},
    "line": {"clear", "polygon", "clip", "table", "line", "end"},
    "pixel": {"clear", "polygon", "clip", "table", "line", "pixel", "end"},
}
_KEYS = {
    "left": ("pixel", -1),
    "right": ("pixel", 1),
    "up": ("line", -1),
    "down": ("line", 1),
    "[": ("polygon", -1),
    "]": ("polygon", 1),
}


def fault_in(state: ScanState) -> str:
    for number, polygon in enumerate(state.polygons, 1):
        if fault := polygon.fault():
            return f"Polygon {number} {fault}."
    return ""


def progress(state: ScanState) -> tuple[tuple[Step, ...], int]:
    """All the steps, and the number of the one that has just been taken."""
    if fault := fault_in(state):
        raise InputError(fault)
    steps, step = run(state.polygons, state.scanline.grid), state.scanline.step
    return steps, len(steps) - 1 if step is None else min(step, len(steps) - 1)


def go_to(state: ScanState, step: int) -> ScanState:
    """The last step is kept as "finished", so that it stays the last as the polygons change."""
    is_end = step == len(progress(state)[0]) - 1
    is_animated = any(track.path == "scanline.step" for track in state.tracks)
    return put(state, "scanline.step", None if is_end and not is_animated else step)


def stride(state: ScanState, by: str, direction: int) -> ScanState:
    steps, now = progress(state)
    ahead = range(now + direction, len(steps) if direction > 0 else -1, direction)
    return go_to(state, next((i for i in ahead if steps[i].kind in _STOPS[by]), now))


def on_key(state: ScanState, key: str) -> ScanState:
    return stride(state, *_KEYS[key]) if key in _KEYS and not fault_in(state) else state


def visit(state: ScanState, x: int, y: int) -> ScanState:
    """Goes to the next step that tests the pixel (x, y), or round again to the first."""
    if fault_in(state):
        return state
    steps, now = progress(state)
    visits = [i for i, step in enumerate(steps) if (step.kind, step.x, step.y) == ("pixel", x, y)]
    return go_to(state, min(visits, key=lambda i: (i <= now, i))) if visits else state
