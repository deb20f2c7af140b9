"""A few houses, drawn by the painter's algorithm through any matrices, however wrong."""

from collections.abc import Iterable, Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from sandbox.geometry.transforms import Array, rotation, unit
from sandbox.learn.exercises.easel import CORAL, GOLD, MINT, NIGHT, SIDE, SKY, VIOLET, ink, mix
from sandbox.render.canvas.shapes import Line, Pen, Shape

LAMP = np.array([-2.6, 4.8, 1.6])


class Face(NamedTuple):
    corners: Array  # (n, 4), homogeneous
    colour: Array


def _face(corners: Array, colour: Array) -> Face:
    a, b, c = corners[:3]
    light = 0.8 + 0.3 * unit(np.cross(b - a, c - a)) @ unit(LAMP)
    return Face(np.column_stack([corners, np.ones(len(corners))]), colour * light)


def ground() -> Iterator[Face]:
    """The plane y = 0."""
    for x, z in product(range(-4, 4), repeat=2):
        tile = np.array([(x, 0, z), (x, 0, z + 1), (x + 1, 0, z + 1), (x + 1, 0, z)])
        yield _face(tile, np.array([0.5, 0.55, 0.66]) * (0.85 if (x + z) % 2 else 1))


def houses() -> Iterator[Face]:
    square = np.array([(-1, 0, -1), (-1, 0, 1), (1, 0, 1), (1, 0, -1)])
    for x, z, half, height, degrees, colour in (
        (-0.2, -0.9, 0.45, 1.9, 10, CORAL),
        (-1.9, 1.2, 0.55, 0.7, -15, GOLD),
        (0.9, 1.5, 0.5, 0.8, 25, SKY),
        (1.7, -1.3, 0.4, 0.6, 0, MINT),
        (-2.3, -1.7, 0.45, 0.9, 30, VIOLET),
    ):
        base = half * square @ rotation(degrees, (0, 1, 0))[:3, :3] + (x, 0, z)
        eaves, top = np.add(base, (0, height, 0)), (x, height + 1.6 * half, z)
        for i, j in ((0, 1), (1, 2), (2, 3), (3, 0)):
            yield _face(np.array([base[i], base[j], eaves[j], eaves[i]]), np.array([1, 0.97, 0.9]))
            yield _face(np.array([eaves[i], eaves[j], top]), colour)


def seen(faces: Iterable[Face], to_clip: Array, haze: float = 0.0) -> list[Shape]:
    """Far to near, without the faces that reach beyond the near or the far plane."""
    found = []
    for corners, colour in faces:
        clip = corners @ to_clip.T
        if (abs(clip[:, 2]) < clip[:, 3]).all():
            x, y, z = (clip[:, :3] / clip[:, 3:]).T
            paint = ink(mix(colour, NIGHT, haze * ((z.mean() + 1) / 2) ** 3))
            outline = np.column_stack([1 + x, 1 - y]) * SIDE / 2
            found.append((z.mean(), Line(outline, Pen(paint, 0.6), paint, closed=True)))
    return [shape for _, shape in sorted(found, key=lambda each: -each[0])]
