"""Draws the shipped textures: `python -m scripts.make_textures`."""

import colorsys

import numpy as np
from PIL import Image

from sandbox import ASSETS, Array, unit
from sandbox.draw import Drawing, Line, Pen, Segments, Shape, Text, rectangle

_HEART = [
    "................",
    "................",
    "...###....###...",
    "..#ooo#..#ooo#..",
    ".#o**oo##ooooo#.",
    ".#o*oooooooooo#.",
    ".#ooooooooooo+#.",
    ".#ooooooooooo+#.",
    "..#ooooooooo+#..",
    "...#ooooooo+#...",
    "....#ooooo+#....",
    ".....#ooo+#.....",
    "......#o+#......",
    ".......##.......",
    "................",
    "................",
]


def grid() -> Array:
    """Named squares, from A1 at the origin. The hue follows u, and the lightness v."""
    shapes: list[Shape] = []
    for column, row in np.ndindex(8, 8):
        is_dark, left, top = (column + row) % 2, 64 * column, 448 - 64 * row
        lightness = (0.36 if is_dark else 0.7) + 0.018 * row
        fill = colorsys.hls_to_rgb((0.98 + column / 9.2) % 1, lightness, 0.5 if is_dark else 0.68)
        name, ink = f"{'ABCDEFGH'[column]}{row + 1}", "#ffffff" if is_dark else "#1c2028"
        shapes.append(rectangle(left, top, 64, 64, fill=fill))
        shapes.append(Text(name, (left + 32, top + 32), 28, ink, bold=True))
    return Drawing(shapes, (512, 512)).render((512, 512)).pixels[:, :, :3]


def tiles() -> Array:
    """Sharp edges and thin lines, which show every fault of a filter."""
    dark, pale = "#1d2b45", "#f1ead8"
    shapes: list[Shape] = []
    for column, row in np.ndindex(2, 2):
        paper, ink = (dark, "#f2b544") if (column + row) % 2 else (pale, "#c8452f")
        middle = 64 * np.array([column, row]) + 32
        corners = np.array([(1, 0), (0, 1), (-1, 0), (0, -1)])
        shapes.append(rectangle(64 * column, 64 * row, 64, 64, fill=paper))
        shapes.append(Line(middle + 24 * corners, Pen(ink, 2.5), closed=True))
        shapes.append(Line(middle + 9 * corners, None, ink, closed=True))
    return Drawing(shapes, (128, 128)).render((128, 128)).pixels[:, :, :3]


def heart() -> Array:
    inks = {"#": (70, 16, 36), "o": (232, 58, 74), "+": (170, 32, 62), "*": (255, 236, 230)}
    sky = [[(92 + 6 * y, 160 + 4 * y, 232)] * 16 for y in range(16)]
    return np.array(
        [[inks.get(mark, sky[y][x]) for x, mark in enumerate(row)] for y, row in enumerate(_HEART)],
        np.uint8,
    )


def _noise(side: int, finest: float, seed: int) -> Array:
    """It tiles, since it is made of whole waves."""
    waves = np.hypot(*np.meshgrid(*[np.fft.fftfreq(side, 1 / side)] * 2))
    spectrum = np.fft.fft2(np.random.default_rng(seed).normal(size=(side, side)))
    values = np.fft.ifft2(spectrum * np.exp(-waves / finest) / np.maximum(waves, 3)).real
    return values / values.std()


def stones(side: int = 256) -> tuple[Array, Array, Array]:
    """Cobbles that tile: their colours, their heights, and the normals of those heights."""
    random = np.random.default_rng(5)
    cells = np.array([(x + y % 2 / 2, y) for x, y in np.ndindex(4, 4)])
    seeds = (cells + random.uniform(-0.27, 0.27, cells.shape)) / 4
    points = np.stack(np.meshgrid(*[(np.arange(side) + 0.5) / side] * 2), axis=-1)
    points += 0.004 * np.dstack([_noise(side, 6, 1), _noise(side, 6, 2)])
    distances = np.linalg.norm((points[:, :, None] - seeds + 0.5) % 1 - 0.5, axis=-1)
    ordered = np.sort(distances)
    gaps = ordered[:, :, 1:4] - ordered[:, :, :1]
    inside = -np.log(np.exp(-gaps / 0.018).sum(axis=2)) * 0.018  # a soft minimum rounds corners
    dome = 1 - np.exp(-np.maximum(inside - 0.004, 0) / 0.04)
    heights = (0.06 + 0.86 * dome + 0.022 * _noise(side, 30, 3)).clip(0, 1)
    warmth = random.uniform(size=(len(seeds), 1))
    paints = (0.62, 0.63, 0.66) + warmth * (0.24, 0.05, -0.16)
    paints = paints * random.uniform(0.85, 1.1, warmth.shape)
    share = np.minimum(3.5 * dome, 1)[:, :, None]
    colours = share * paints[distances.argmin(axis=2)] + (1 - share) * (0.42, 0.39, 0.35)
    colours *= 1 + 0.035 * _noise(side, 60, 4)[:, :, None]
    tall = heights * side / 50  # in texels, as a bump map has it
    slope_u = (np.roll(tall, -1, 1) - np.roll(tall, 1, 1)) / 2
    slope_v = (np.roll(tall, 1, 0) - np.roll(tall, -1, 0)) / 2
    normals = unit(np.dstack([-slope_u, -slope_v, np.ones_like(tall)]))
    return _bytes(colours), _bytes(heights), _bytes((normals + 1) / 2)


def fern(side: int = 256) -> Array:
    """Its alpha has a soft edge. Clear texels are green too, so that filtering leaves no fringe."""
    t = np.linspace(0, 1, 24)[:, None]
    leaves: list[Shape] = [Line([(128, 254), (128, 40)], Pen("#ffffff", 5))]
    veins = [(128.0, 254.0), (128.0, 20.0)]
    fronds = [(226 - 29 * n, 122 - 11 * n, s * (70 - 5.5 * n)) for n in range(7) for s in (-1, 1)]
    for y, length, degrees in [*fronds, (56, 50, 0)]:
        along = np.array([np.sin(np.radians(degrees)), -np.cos(np.radians(degrees))])
        spine = (128, y) + length * t * along
        width = 0.115 * length * np.sin(np.pi * t**0.9).clip(0) ** 0.8 * along[::-1] * (1, -1)
        outline = np.vstack([spine + width, (spine - width)[::-1]])
        leaves.append(Line(outline, None, "#ffffff", closed=True))
        veins += [tuple(spine[0]), tuple(spine[-3])]

    def mask(shapes: list[Shape]) -> Array:
        return Drawing(shapes, (256, 256), "#000000").render((side, side)).pixels[:, :, :1] / 255

    alpha = mask(leaves)
    for axis in (0, 1, 0, 1):
        alpha = np.mean([np.roll(alpha, shift, axis) for shift in (-1, 0, 1)], axis=0)
    outward = abs(np.linspace(-1, 1, side))[:, None] + np.linspace(0.7, 0, side)[:, None, None]
    green = (0.13, 0.45, 0.2) + outward * (0.36, 0.32, 0.06)
    return _bytes(np.dstack([green + 0.2 * mask([Segments(veins, Pen("#ffffff", 1.3))]), alpha]))


def _bytes(values: Array) -> Array:
    return (255 * values.clip(0, 1) + 0.5).astype(np.uint8)


if __name__ == "__main__":
    folder = ASSETS / "textures"
    folder.mkdir(exist_ok=True)
    pictures = {"grid.png": grid(), "tiles.png": tiles(), "heart.png": heart(), "fern.png": fern()}
    names = "stones.jpg", "heights.png", "normals.png"
    for name, picture in (pictures | dict(zip(names, stones(), strict=True))).items():
        Image.fromarray(picture).save(folder / name, quality=90, optimize=True)
