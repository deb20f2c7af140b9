"""Bresenham's line, and convolution."""

from functools import partial

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.learn.arrays import ArrayExercise, Function
from sandbox.learn.cases import Case, Dice
from sandbox.learn.exercises.easel import GOLD, NIGHT, SKY, large_pixels, mix, ramp
from sandbox.learn.hints import failing
from sandbox.params.state import Size


def _line(x0: Array, y0: Array, x1: Array, y1: Array, lean: float, along_x: bool = False) -> Array:
    """A step across is taken once the line is more than `lean` of a pixel away."""
    way = np.array([x1 - x0, y1 - y0])
    count = abs(way[0]) if along_x else abs(way).max()
    gone = np.arange(count + 1)[:, None] * np.minimum(abs(way), count) / max(count, 1)
    return np.array([x0, y0]) + np.sign(way) * np.ceil(gone - lean)


def bresenham(x0: Array, y0: Array, x1: Array, y1: Array) -> Array:
    return _line(x0, y0, x1, y1, 0.5)


def draw_bresenham(f: Function, size: Size) -> Array:
    """A fan of lines on a grid of 49×49 pixels."""
    grid = np.full((49, 49, 3), NIGHT)
    for k in range(20):
        way = np.array([np.cos(k * np.pi / 10), np.sin(k * np.pi / 10)])
        ends = np.round(24 + np.outer((5, 23), way)).astype(int).ravel().tolist()
        pixels = np.reshape(f(*ends), (-1, 2))
        x, y = pixels[((pixels >= 0) & (pixels < 49)).all(axis=1)].astype(int).T
        grid[y, x] = ramp(abs(k - 10) / 10)
    return large_pixels(grid, size)


BRESENHAM = ArrayExercise(
    title="Bresenham's line",
    chapter=2,
    task="Return the pixels (x, y) of the line from (x0, y0) to (x1, y1), in order, with both "
    "ends. All four are whole numbers, and the line may run in any direction. Take one pixel for "
    "each step along the longer axis: the one nearest to the line. If two are equally near, go "
    "straight on, not diagonally. Try to use whole numbers alone.",
    reference=bresenham,
    returns=(-1, 2),
    chosen_cases=[
        Case(0, 0, 5, 2),
        Case(1, 1, 3, 6, about="a steep line"),
        Case(5, 0, 0, 2, about="a line that runs to the left"),
        Case(0, 4, 5, 1, about="a line that runs up"),
        Case(2, 5, 2, 1, about="a vertical line"),
        Case(0, 0, 4, 2, about="two pixels are equally near"),
        Case(3, 3, 3, 3, about="both ends in one pixel"),
    ],
    random_case=lambda d: Case(*(d.whole(-9, 9) for _ in range(4))),
    mistakes={
        "stepping along x even when the line is steep": partial(_line, lean=0.5, along_x=True),
        "going diagonally when d is 0": partial(_line, lean=0.499),
        "stepping only to the right": lambda x0, y0, x1, y1: bresenham(
            x0, y0, x0 + abs(x1 - x0), y1
        ),
        "leaving out the last pixel": lambda *ends: bresenham(*ends)[:-1],
    },
    draw=draw_bresenham,
)


def _weighted(image: Array, kernel: Array, x: Array, y: Array, mode: str = "edge") -> Array:
    reach = len(kernel) // 2
    padded = np.pad(image, reach, mode)  # type: ignore[call-overload]
    column, row = int(x), int(y)
    return np.sum(kernel * padded[row : row + len(kernel), column : column + len(kernel)])


def convolve(image: Array, kernel: Array, x: Array, y: Array) -> Array:
    return _weighted(image, kernel[::-1, ::-1], x, y)


def draw_convolve(f: Function, size: Size) -> Array:
    """Rings and a square, embossed: lit from the top left, if the kernel is flipped."""
    rows, columns = np.indices((40, 40))
    rings = np.clip(1.5 * np.sin(np.hypot(columns - 15, rows - 16) / 1.7), -0.5, 0.5) + 0.5
    image = np.where((abs(columns - 29) < 7) & (abs(rows - 29) < 7), 1, rings)
    kernel = np.array([[0.4, 0.25, 0], [0.25, 0.2, -0.25], [0, -0.25, -0.4]])
    sums = np.array([[f(image, kernel, x, y) for x in range(40)] for y in range(40)])
    return large_pixels(mix(NIGHT, mix(SKY, GOLD, image), 0.45 + 0.7 * sums), size)


def _random_picture(dice: Dice) -> Case:
    width, height, side = dice.whole(2, 4), dice.whole(2, 4), 2 * dice.whole(1, 2) + 1
    image = np.array([dice.vector(width, 0, 1) for _ in range(height)])
    kernel = np.array([dice.vector(side, -1, 1) for _ in range(side)])
    return Case(image, kernel, dice.whole(0, width - 1), dice.whole(0, height - 1))


_IMAGE = [[1, 2, 3, 4], [5, 9, 7, 8], [0, 6, 2, 1]]
_CROSS = [[0, 1, 0], [1, 2, 1], [0, 1, 0]]

CONVOLVE = ArrayExercise(
    title="A convolved pixel",
    chapter=6,
    task="`image` and `kernel` are NumPy arrays, indexed [row][column]. The kernel is a square "
    "with an odd side, and k(i, j) is its weight i columns to the right of its middle and j rows "
    "below. Return the sum of k(i, j) times the grey at (x − i, y − j). For a place outside the "
    "image, take the nearest pixel. Do not divide or clamp the sum.",
    reference=convolve,
    chosen_cases=[
        Case(_IMAGE, _CROSS, 1, 1),
        Case(_IMAGE, [[0, 0, 0], [0, 0, 1], [0, 0, 0]], 2, 1, about="a kernel that shifts right"),
        Case(_IMAGE, [[0, 0, 0], [0, 0, 0], [0, 1, 0]], 2, 1, about="a kernel that shifts down"),
        Case(_IMAGE, _CROSS, 0, 0, about="the first pixel"),
        Case(_IMAGE, _CROSS, 3, 2, about="the last pixel"),
        Case(_IMAGE, np.ones((5, 5)), 1, 1, about="a kernel of 5×5"),
        Case(_IMAGE, [[-2]], 1, 1, about="a kernel of one weight"),
    ],
    random_case=_random_picture,
    mistakes={
        "taking the kernel to be 3×3": failing(
            lambda image, kernel, x, y: convolve(image, kernel[:3, :3], x, y),
            lambda image, kernel, x, y: len(kernel) < 3,
            IndexError,
        ),
        "correlation, in which the kernel is not flipped": _weighted,
        "taking 0 outside the image": lambda image, kernel, x, y: _weighted(
            image, kernel[::-1, ::-1], x, y, "constant"
        ),
        "swapping the kernel's rows and columns": lambda image, kernel, x, y: convolve(
            image, kernel.T, x, y
        ),
    },
    draw=draw_convolve,
)


EXERCISES = BRESENHAM, CONVOLVE
