"""Each pattern over the whole sheet, and then as a switch between two photos."""

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.learn.arrays import Function
from sandbox.learn.exercises.easel import CORAL, GOLD, MINT, NIGHT, SKY, VIOLET, mix, sheet_points
from sandbox.learn.projects.kit import photo
from sandbox.params.state import Size


def _from_middle(size: Size) -> tuple[Array, Array]:
    points = sheet_points(size) - 240
    return points[..., 0], points[..., 1]


def rings(fuzzy_rings: Function, size: Size) -> Array:
    return mix(NIGHT, SKY, fuzzy_rings.each(*_from_middle(size), 20) / 255)


def grid(grid_lines: Function, size: Size) -> Array:
    return mix(MINT, NIGHT, grid_lines.each(*_from_middle(size), 60, 40, 6))


def board(checkerboard: Function, size: Size) -> Array:
    return mix(NIGHT, GOLD, checkerboard.each(*_from_middle(size), 50, 20))


def wheel(pinwheel: Function, size: Size) -> Array:
    return mix(VIOLET * 0.4, CORAL, pinwheel.each(*_from_middle(size), 8, 0.4))


def fade(switch: Function, size: Size) -> Array:
    mask = 1.8 - np.hypot(*_from_middle(size)) / 120
    return switch.each(mask, photo("island.jpg", size), photo("marbles.jpg", size))


def patches(quilt: Function, size: Size) -> Array:
    x, y = _from_middle(size)
    return quilt.each(x + 240, y + 240, photo("island.jpg", size), 0.6 * photo("towers.jpg", size))
