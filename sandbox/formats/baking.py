"""Making new maps out of others, where two formats divide a material differently."""

import io
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from PIL import Image

from sandbox.formats.images import load_image, stored_image
from sandbox.geometry.transforms import Array
from sandbox.scene.maps import Map


class Layers(NamedTuple):
    layout: Map  # the first map in use, whose place on the surface the result will have
    texels: list[Array]  # of each map: RGBA from 0 to 1, of one size or else one texel
    is_exact: bool  # if not, a map lay elsewhere on the surface, and its mean stands for it

    def baked(self, values: Array) -> Map:
        """A map of RGB or RGBA values from 0 to 1. Its picture is in the cache."""
        image = Image.fromarray((values.clip(0, 1) * 255 + 0.5).astype(np.uint8))
        image.save(data := io.BytesIO(), "PNG", compress_level=1)
        return self.layout.but(image=stored_image(data.getvalue()), channel=None, levels=(0, 1))


def layers_of(maps: Sequence[Map], longest: int) -> Layers:
    """A map that is not in use is white. No side has more than `longest` texels."""
    layout = next((each for each in maps if each.image), Map())
    sizes = [load_image(each.image).shape[1::-1] for each in maps if each.image]
    width, height = np.max([(1, 1), *sizes], axis=0).clip(1, longest).tolist()
    texels = [
        _resized(each, (width, height) if _place(each) == _place(layout) else (1, 1))
        for each in maps
    ]
    return Layers(layout, texels, all(_place(m) == _place(layout) for m in maps if m.image))


def _place(given: Map) -> tuple[object, ...]:
    return given.uv_set, given.repeat, given.rotate, given.offset


def _resized(given: Map, size: tuple[int, int]) -> Array:
    if not given.image:
        return np.ones((1, 1, 4), np.float32)
    texels = np.ascontiguousarray(load_image(given.image))
    image = Image.frombytes("CMYK", texels.shape[1::-1], texels)  # as RGBA, alpha would weigh
    return np.asarray(image.resize(size, Image.Resampling.BOX), np.float32) / 255
