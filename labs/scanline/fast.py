"""The same polygons, drawn by the renderer that the other labs use."""

from functools import lru_cache
from itertools import pairwise

import numpy as np

from sandbox import Array, Frame, Size
from sandbox.pipeline import ZBuffer

from .algorithm import buffers_after, run
from .model import HIGHEST, LOWEST, Polygon

# Depths at pixel centres are multiples of 0.005. Rounding in single precision would settle an
# exact tie by chance, so each polygon is set this much further back than the one before.
_OFFSET = 0.0005
_REACH = 128  # no z is this far from 0


def fast_buffers(polygons: tuple[Polygon, ...], grid: Size) -> tuple[Array, Array]:
    """The number of the polygon seen at each pixel, or 0; and its z, or infinity."""
    side, middle = HIGHEST - LOWEST, (HIGHEST + LOWEST) / 2
    buffer = ZBuffer((side, side), near=0, far=2 * _REACH, height=side)
    for number, polygon in enumerate(polygons, 1):
        first, *rest = [
            (float(x) - middle, middle - float(y), -(float(z) + _REACH + number * _OFFSET))
            for x, y, z in polygon.points(grid)
        ]
        for second, third in pairwise(rest):
            buffer.triangle([first, second, third], number / 255)
    window = np.s_[-LOWEST : grid[1] - LOWEST, -LOWEST : grid[0] - LOWEST]
    numbers = buffer.pixels()[window][:, :, 0]
    return numbers, buffer.depths()[window] - _REACH - numbers * _OFFSET


def stepped_buffers(polygons: tuple[Polygon, ...], grid: Size) -> tuple[Array, Array]:
    """The same two, after the last step."""
    numbers, depths = np.zeros(grid[::-1], int), np.full(grid[::-1], np.inf)
    for (x, y), step in buffers_after(run(polygons, grid)).items():
        numbers[y, x], depths[y, x] = step.polygon + 1, step.z
    return numbers, depths


@lru_cache(maxsize=2)
def comparison(polygons: tuple[Polygon, ...], grid: Size) -> str:
    numbers, depths = fast_buffers(polygons, grid)
    stepped_numbers, stepped_depths = stepped_buffers(polygons, grid)
    is_same = (numbers == stepped_numbers) & np.isclose(depths, stepped_depths, 0, 1e-3)
    return (
        f"The fast renderer's two buffers are the same at {is_same.sum()} of {is_same.size} pixels."
    )


def fast_picture(size: Size, polygons: tuple[Polygon, ...], grid: Size) -> Frame:
    numbers, depths = fast_buffers(polygons, grid)
    columns, rows = (np.arange(size[axis]) * grid[axis] // size[axis] for axis in (0, 1))
    inks = np.array([(0.08, 0.09, 0.11), *(polygon.colour for polygon in polygons)])
    cells = np.ix_(rows, columns)
    return Frame(inks[numbers[cells]], values=depths[cells], value_name="z")
