"""OpenEXR, by way of its own library."""

import io
import threading
from contextlib import redirect_stdout
from pathlib import Path
from typing import Any

import numpy as np

from sandbox.errors import FileError
from sandbox.formats.files import byte_blocks, stamp
from sandbox.formats.limits import check_limit
from sandbox.formats.pictures.colour import from_light
from sandbox.formats.writing import replacing
from sandbox.geometry.transforms import Array
from sandbox.params.state import Size

_DENSEST = 70_000  # pixels in a byte, with room to spare for a blank picture
_QUIET = threading.Lock()  # the library prints its complaints, which would spoil `--json`
_DAMAGED = "the picture is damaged, or cut short"


def _parts(path: Path, header_only: bool) -> list[Any]:
    import OpenEXR

    if not next(byte_blocks(path)).startswith(b"v/1\x01"):
        raise FileError(path, "this is not an OpenEXR picture")
    try:
        with _QUIET, redirect_stdout(io.StringIO()), path.open("rb") as file:
            parts = OpenEXR.File(file, separate_channels=True, header_only=header_only).parts
    except (RuntimeError, ValueError, TypeError, OSError, IndexError, OverflowError):
        raise FileError(path, _DAMAGED) from None
    if not parts:
        raise FileError(path, _DAMAGED)
    return parts


def exr_size(path: Path) -> Size:
    sizes, count = [], 0.0
    for part in _parts(path, header_only=True):
        if "deep" in str(part.header.get("type")):
            raise FileError(path, "it is a deep picture; save it as a flat one")
        (left, top), (right, bottom) = (map(int, corner) for corner in part.header["dataWindow"])
        sizes.append((right - left + 1, bottom - top + 1))
        # The library reads every layer, so each four channels count as a picture.
        count += sizes[-1][0] * sizes[-1][1] * max(len(part.header["channels"]) / 4, 1)
    check_limit(path, "pixels", count)
    if count > _DENSEST * stamp(path)[1]:
        raise FileError(path, f"the file is too short to hold {count:,.0f} pixels")
    return sizes[0]


def read_exr(path: Path) -> Array:
    colours, alpha = _planes(path)
    with np.errstate(all="ignore"):
        alpha = np.nan_to_num(alpha).astype(np.float32).clip(0, 1)
        weight = np.where(alpha > 0, alpha, 1)  # its colours have been multiplied by alpha
        levels = [from_light(plane / weight) for plane in colours]
    return np.dstack([*levels, (255 * alpha + 0.5).astype(np.uint8)])


def exr_light(path: Path) -> Array:
    return np.dstack(_planes(path)[0]).astype(np.float32)


def _planes(path: Path) -> tuple[list[Array], Array]:
    """The first layer that has colours, or failing that one channel as grey; and the alpha."""
    width, height = exr_size(path)
    channels = _parts(path, header_only=False)[0].channels
    planes = {n: c.pixels for n, c in channels.items() if c.pixels.shape == (height, width)}
    if not planes:
        raise FileError(path, _DAMAGED)
    layers = [name[:-1] for name in planes if name.rpartition(".")[2] == "R"]
    layers = [layer for layer in layers if {layer + "G", layer + "B"} <= planes.keys()]
    layer = min(layers, key=lambda name: (name != "", "Combined" not in name), default="")
    names = [layer + c for c in "RGB"] if layers else ["Y" if "Y" in planes else min(planes)] * 3
    alpha = planes.get(layer + "A", np.ones((height, width), np.float32))
    return [planes[name] for name in names], alpha


def save_exr(path: Path, light: Array) -> None:
    """Red, green and blue, as 32-bit floats."""
    import OpenEXR

    header = {"compression": OpenEXR.ZIP_COMPRESSION, "type": OpenEXR.scanlineimage}
    channels = {"RGB": np.ascontiguousarray(light, np.float32)}
    OpenEXR.File(header, channels).write(encoded := io.BytesIO())
    with replacing(path, is_costly=True) as draft:
        draft.write_bytes(encoded.getbuffer())
