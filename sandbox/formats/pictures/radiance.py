"""Radiance HDR: three bytes of colour for each pixel, and an exponent that they share."""

import re
from pathlib import Path

import numpy as np

from sandbox.errors import FileError
from sandbox.formats.files import byte_blocks, read_bytes
from sandbox.formats.limits import check_limit
from sandbox.formats.pictures.colour import from_light
from sandbox.geometry.transforms import Array
from sandbox.jobs import current_job
from sandbox.params.state import Size

_SIZE = re.compile(rb"\n\r?\n([-+])Y +([1-9]\d{0,9}) +([-+])X +([1-9]\d{0,9})\r?\n")
_DENSEST = 16  # pixels in a byte: a run of 127 takes two bytes in each of four channels
# The byte m with the exponent e stands for m·2^(e − 136). One table holds every pair.
_LIGHT = np.ldexp(np.arange(256.0), np.arange(256)[:, None] - 136).astype(np.float32)


def _header(path: Path, data: bytes) -> re.Match[bytes]:
    if not (data.startswith(b"#?") and (found := _SIZE.search(data, 0, 1 << 16))):
        raise FileError(path, "this is not a Radiance HDR picture that is stored in rows")
    if b"32-bit_rle_xyze" in data[: found.start()]:
        raise FileError(path, "its colours are XYZ; save it as RGB")
    check_limit(path, "pixels", int(found[2]) * int(found[4]))
    return found


def radiance_size(path: Path) -> Size:
    header = _header(path, next(byte_blocks(path)))
    return int(header[4]), int(header[2])


def read_radiance(path: Path) -> Array:
    stored = _stored(path)
    return from_light(_LIGHT)[stored[:, :, 3:], stored[:, :, :3]]


def radiance_light(path: Path) -> Array:
    stored = _stored(path)
    return _LIGHT[stored[:, :, 3:], stored[:, :, :3]]


def _stored(path: Path) -> Array:
    header = _header(path, data := read_bytes(path))
    width, height, at = int(header[4]), int(header[2]), header.end()
    if width * height > _DENSEST * len(data):
        raise FileError(path, f"the file is too short to hold {width}×{height} pixels")
    stored = np.empty((height, width, 4), np.uint8)
    try:
        for row in stored:
            current_job().check()
            row[:], at = _row(data, at, width)
    except (IndexError, ValueError):
        raise FileError(path, "the picture is damaged, or cut short") from None
    return stored[:: 1 if header[1] == b"-" else -1, :: 1 if header[3] == b"+" else -1]


def _row(data: bytes, at: int, width: int) -> tuple[Array, int]:
    """A row's pixels, and where the next row starts. It is plain, or has each channel in runs."""
    if not (8 <= width < 1 << 15 and data[at : at + 4] == b"\2\2" + width.to_bytes(2)):
        return np.frombuffer(data, np.uint8, 4 * width, at).reshape(width, 4), at + 4 * width
    channels, at = bytearray(), at + 4
    while len(channels) < 4 * width:
        if (count := data[at]) > 128:
            channels += data[at + 1 : at + 2] * (count - 128)
            at += 2
        else:
            channels += data[at + 1 : at + 1 + count]
            at += 1 + count
    return np.frombuffer(channels, np.uint8).reshape(4, width).T, at
