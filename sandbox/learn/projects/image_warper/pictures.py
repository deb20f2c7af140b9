"""A picture for each stage. Images go in as lists of rows, and come out as arrays."""

import math
from typing import Any

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.learn.cases import Dice
from sandbox.learn.projects.image_warper.reference import Image
from sandbox.learn.projects.kit import photo
from sandbox.learn.projects.props import CORAL, GOLD, MINT, SKY
from sandbox.learn.sheet import BACKGROUND
from sandbox.params.state import Size
from sandbox.render.canvas.shapes import BRIGHT, Bitmap, Dots, Line, Pen, Shape, rectangle
from sandbox.render.core.pictures import as_rgba


def _photo(name: str, size: Size) -> Image:
    return [[(r, g, b) for r, g, b in row] for row in photo(name, size).tolist()]


def _shown(image: Any, box: tuple[float, float, float, float] = (0, 0, 480, 480)) -> Shape:
    return Bitmap(as_rgba(np.array(image, float)), box, smooth=False)


def ramps(mix: Any, size: Size) -> list[Shape]:
    pairs = (CORAL, SKY), (GOLD, (0.3, 0.0, 0.5)), ((0.0, 0.0, 0.0), MINT), ((1, 0, 0), (0, 1, 0))
    return [
        _shown([[mix(start, end, i / 23) for i in range(24)]], (24, 24 + 114 * row, 432, 90))
        for row, (start, end) in enumerate(pairs)
    ]


def between(sample: Any, size: Size) -> Array:
    """Nine pixels, and all that lies between and around them."""
    image = [[CORAL, GOLD, MINT], [SKY, (1.0, 1.0, 1.0), CORAL], [BACKGROUND, MINT, SKY]]
    xs, ys = (np.linspace(-0.5, 2.5, side).tolist() for side in size)
    return np.array([[sample(image, x, y) for x in xs] for y in ys], float)


def enlarged(resize: Any, size: Size) -> list[Shape]:
    small = _photo("island.jpg", (20, 20))
    inset = 10, 330, 140, 140
    return [_shown(resize(small, 160, 160)), _shown(small, inset), rectangle(*inset, Pen(BRIGHT))]


def bulge(warp: Any, size: Size) -> list[Shape]:
    image = _photo("island.jpg", (241, 241))
    ruled = [
        [it if x % 20 and y % 20 else (1.0, 1.0, 1.0) for x, it in enumerate(row)]
        for y, row in enumerate(image)
    ]
    return [_shown(warp(ruled, 0.7))]


def spans(span: Any, size: Size) -> list[Shape]:
    corners = (190, 30, CORAL), (450, 270, MINT), (40, 450, SKY)
    shapes: list[Shape] = [Line([it[:2] for it in corners], Pen("#ffffff50"), closed=True)]
    for y in range(40, 450, 20):
        ends = list(span(*corners, y))
        shapes.append(Line([(x, y) for x, _ in ends], Pen("#ffffff90")))
        shapes += [Dots((x, y), 8, tuple(np.clip(colour, 0, 1).tolist())) for x, colour in ends]
    return shapes


def pinwheel(gouraud: Any, size: Size) -> list[Shape]:
    image, inks = [[BACKGROUND] * 160 for _ in range(160)], (CORAL, GOLD, MINT, SKY)
    rim = [
        (80 + r * math.sin(math.pi * i / 6), 80 - r * math.cos(math.pi * i / 6), inks[i % 4])
        for i, r in enumerate([78, 44] * 6)
    ]
    for a, b in zip(rim, rim[1:] + rim[:1], strict=True):
        gouraud(image, (80.3, 79.6, (1.0, 1.0, 1.0)), a, b)
    return [_shown(image)]


def facets(mosaic: Any, size: Size) -> list[Shape]:
    """The photo breaks into triangles towards its right side."""
    dice, cells = Dice(6), range(13)
    grid = [
        [(15 * i + dice.number(-5, 5), 15 * j + dice.number(-5, 5)) for i in cells] for j in cells
    ]
    triangles = [
        (grid[j][i], grid[j + down][i + 1 - down], grid[j + 1][i + 1])
        for j in range(12)
        for i in range(12)
        for down in (0, 1)
        if i + dice.number(-2, 2) > 6
    ]
    image = mosaic(_photo("island.jpg", (90, 90)), triangles, 2)
    edges = [
        Line((np.array(it) + 0.5) * 8 / 3, Pen("#ffffff38", 0.8), closed=True) for it in triangles
    ]
    return [_shown(image), *edges]
