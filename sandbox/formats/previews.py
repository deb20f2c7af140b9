"""Pictures at no more than the size that is needed, for thumbnails and collages."""

import threading
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from PIL import ExifTags, Image, ImageOps

from sandbox.errors import FileError
from sandbox.formats.files import stamp
from sandbox.formats.images import load_image
from sandbox.geometry.transforms import Array
from sandbox.scene.state import Size

_FORMATS = ["PNG", "JPEG", "BMP", "GIF"]
_UNREADABLE = (OSError, ValueError, SyntaxError, EOFError, Image.DecompressionBombError)
_KEPT_BYTES = 400_000_000
_kept: dict[tuple[Path, tuple[int, int], int], Array] = {}
_lock = threading.Lock()


def picture_size(path: Path) -> Size | None:
    """The right way up, from the file's header; None if it is missing or is no picture."""
    return _size(path, stamp(path))


@lru_cache(maxsize=4096)
def _size(path: Path, _stamp: tuple[int, int]) -> Size | None:
    try:
        with Image.open(path, formats=_FORMATS) as image:
            turn = image.getexif().get(ExifTags.Base.Orientation) if "exif" in image.info else 1
            return (image.height, image.width) if turn in (5, 6, 7, 8) else image.size
    except _UNREADABLE:
        return None


class Album(NamedTuple):
    pictures: tuple[Path, ...]
    skipped: tuple[Path, ...]  # the files that are not pictures


def album(folder: Path) -> Album:
    """The files in a folder, by name."""
    return _album(folder, stamp(folder))


@lru_cache(maxsize=8)
def _album(folder: Path, _stamp: tuple[int, int]) -> Album:
    try:
        files = [path for path in folder.iterdir() if path.is_file() and path.name[0] != "."]
    except OSError as error:
        raise FileError(folder, error) from None
    files.sort(key=lambda path: path.name.casefold())
    return Album(tuple(filter(picture_size, files)), tuple(p for p in files if not picture_size(p)))


def load_reduced(path: Path, side: float) -> Array:
    """As `load_image`, but halved for as long as its longer side stays at least `side`."""
    factor, longest = 1, max(picture_size(path) or (0,))
    while longest / (2 * factor) >= max(side, 1):
        factor *= 2
    key = path, stamp(path), factor
    with _lock:
        if key in _kept:
            _kept[key] = _kept.pop(key)  # to the end, as the most recently used
            return _kept[key]
    pixels = _reduced(path, factor) if factor > 1 else load_image(path)
    with _lock:
        _kept[key] = pixels
        while len(_kept) > 1 and sum(each.nbytes for each in _kept.values()) > _KEPT_BYTES:
            del _kept[next(iter(_kept))]
    return pixels


def _reduced(path: Path, factor: int) -> Array:
    width, height = (max(side // factor, 1) for side in picture_size(path) or (1, 1))
    try:
        with Image.open(path, formats=_FORMATS) as stored:
            if stored.draft(
                "RGB", (max(stored.width // factor, 1), max(stored.height // factor, 1))
            ):
                image = ImageOps.exif_transpose(stored).convert("RGBA")  # a JPEG decodes small
            else:
                image = Image.fromarray(load_image(path))
    except _UNREADABLE as error:
        raise FileError(path, f"the picture cannot be read: {error}") from None
    return np.asarray(image.resize((width, height), Image.Resampling.BOX))
