"""What the subjects share: numbers as text, pictures as light, and points that are dragged."""

from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from sandbox import Array, Handle, Pointer, Size, get, put
from sandbox.draw import WARM
from sandbox.pixels import load_fitted

from .model import Colour
from .spaces import decode, encode

LIGHT_OF_BYTE = decode(np.arange(256) / 255).astype(np.float32)
_BYTE_OF_LIGHT = (255 * encode(np.arange(1 << 16) / 65_535) + 0.5).astype(np.uint8)


def shown(values: ArrayLike, places: int = 3) -> str:
    rounded = np.ravel(values).astype(float).round(places) + 0
    return "  ".join(f"{each:.{places}f}" for each in rounded).replace("-", "−")


def in_bytes(values: ArrayLike) -> str:
    return shown(np.floor(np.multiply(values, 255) + 0.5), 0)


def bytes_of(path: Path, size: Size) -> Array:
    return load_fitted(path, size, (0, 0, 0))[:, :, :3]


def encoded_bytes(light: Array) -> Array:
    """As `encode`, for light from 0 to 1, but by a table, which is quicker."""
    return _BYTE_OF_LIGHT.take((light * 65_535 + 0.5).astype(np.uint16))


def rgba(colours: Array, alpha: ArrayLike = 1) -> Array:
    """Bytes for a Bitmap, from floats."""
    pixels = np.empty((*colours.shape[:2], 4), np.uint8)
    for channel, values in enumerate([*np.moveaxis(colours, -1, 0), np.asarray(alpha)]):
        pixels[:, :, channel] = 255 * values + 0.5
    return pixels


def pixel_at(shares: tuple[float, float], size: Size) -> tuple[int, int]:
    x, y = (min(int(share * side), side - 1) for share, side in zip(shares, size, strict=True))
    return x, y


def is_drag(pointer: Pointer) -> bool:
    """With the left button, and too long for a click, which explains a pixel."""
    is_short = replace(pointer, kind="release").is_click
    return pointer.kind == "drag" and pointer.button == "left" and not is_short


def _move(path: str, extent: tuple[float, float], state: Colour, x: float, y: float) -> Colour:
    return put(state, path, np.divide((x, y), extent).clip(0, 1).round(4))


def spot(state: Colour, path: str, extent: Size, label: str, is_probe: bool = False) -> Handle:
    """For a parameter that holds shares of a view's width and height."""
    across, down = get(state, path)
    handle = Handle((across * extent[0], down * extent[1]), partial(_move, path, extent), label)
    return replace(handle, colour=WARM, icon="target") if is_probe else handle


def follow(path: str, state: Colour, pointer: Pointer) -> Colour:
    """A gesture that brings such a spot to the pointer."""
    return _move(path, pointer.extent, state, pointer.x, pointer.y) if is_drag(pointer) else state
