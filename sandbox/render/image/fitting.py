"""A user's picture, at the size at which a lab works on it."""

from functools import lru_cache
from pathlib import Path

import numpy as np
from PIL import Image

from sandbox.errors import InputError
from sandbox.formats.files import stamp
from sandbox.formats.images import holds_light, load_image, load_light, load_reduced, picture_size
from sandbox.formats.pictures.colour import to_light
from sandbox.geometry.transforms import Array
from sandbox.params.state import Size


def fitted_size(path: Path | None, side: int) -> Size:
    """The picture's proportions, with `side` pixels along the longer side."""
    if not path:
        raise InputError("Choose a picture as the source, or drop one on the window.")
    width, height = picture_size(path) or load_image(path).shape[1::-1]  # which says what is wrong
    scale = side / max(width, height)
    return max(round(width * scale), 1), max(round(height * scale), 1)


def load_fitted_light(path: Path, size: Size) -> Array:
    """A picture as linear light, stretched to `size`. That of an HDR file can pass 1."""
    return _fitted_light(path, stamp(path), size)


@lru_cache(maxsize=2)
def _fitted_light(path: Path, _stamp: tuple[int, int], size: Size) -> Array:
    if holds_light(path):
        light = load_light(path)
    else:
        light = to_light(load_reduced(path, 2 * max(size))[:, :, :3])
    planes = (Image.fromarray(np.ascontiguousarray(light[:, :, n], np.float32)) for n in range(3))
    return np.dstack([np.asarray(plane.resize(size, Image.Resampling.BOX)) for plane in planes])
