"""The handle that chooses one pixel of a picture, to look at it closely."""

from dataclasses import replace
from functools import partial

from sandbox import Handle, Picture, Pointer, Size, View, get, put

from .model import Point, Sampling


def probed(probe: Point, size: Size) -> tuple[int, int]:
    x, y = (min(int(share * side), side - 1) for share, side in zip(probe, size, strict=True))
    return x, y


def _move(path: str, size: Size, state: Sampling, x: float, y: float) -> Sampling:
    return put(state, path, (min(max(x / size[0], 0), 1), min(max(y / size[1], 0), 1)))


def _drag(path: str, state: Sampling, pointer: Pointer) -> Sampling:
    """A click is left alone, so that it explains the pixel."""
    is_drag = pointer.kind == "drag" and not replace(pointer, kind="release").is_click
    if not (is_drag and pointer.button == "left"):
        return state
    width, height = pointer.extent
    return _move(path, (round(width), round(height)), state, pointer.x, pointer.y)


def probed_view(
    title: str, picture: Picture, size: Size, state: Sampling, path: str, *handles: Handle
) -> View:
    across, down = get(state, path)
    at = across * size[0], down * size[1]
    probe = Handle(at, partial(_move, path, size), "Probe", "#ffc45a", "target")
    return View(title, picture, size, partial(_drag, path), [*handles, probe])
