"""What is shown in place of a mesh or a picture that a scene names, but that is missing.

The scene keeps the name, so saving loses nothing, and the real file shows as soon as it is there.
"""

from functools import cache
from pathlib import Path

import numpy as np

from sandbox.formats.files import stamp
from sandbox.geometry.shapes import box
from sandbox.geometry.transforms import Array
from sandbox.scene.model import CLAY, Model, Part

_MAGENTA, _GREY = (230, 60, 200, 255), (70, 70, 70, 255)
_allowed: set[Path] = set()


def allow_placeholder(path: Path) -> None:
    """Reading any other missing file is still an error."""
    _allowed.add(path.absolute())


def needs_placeholder(path: Path) -> bool:
    return bool(_allowed) and path.absolute() in _allowed and stamp(path)[1] < 0


@cache
def placeholder_picture() -> Array:
    rows, columns = np.indices((128, 128)) // 16
    pixels = np.where((rows + columns)[:, :, None] % 2, _GREY, _MAGENTA).astype(np.uint8)
    pixels.flags.writeable = False
    return pixels


@cache
def placeholder_model() -> Model:
    tint = np.divide(_MAGENTA[:3], 255)
    materials = {"missing": CLAY.but(diffuse=tint, ambient=tint)}
    return Model(box(), [Part("missing", "missing")], materials=materials)
