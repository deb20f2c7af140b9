"""Reading a picture between its pixels, and filling a triangle line by line."""

import math
from collections.abc import Callable

from sandbox.textbook.vector import Image, Vec, lerp

Pixels = Callable[[int, int], Vec]  # gives the colour of pixel (x, y)
Lookup = Callable[[Pixels, float, float], Vec]


def nearest(source: Pixels, x: float, y: float) -> Vec:
    """The pixel whose centre is closest. Here centres are at whole coordinates."""
    return source(math.floor(x + 0.5), math.floor(y + 0.5))


def bilinear(source: Pixels, x: float, y: float) -> Vec:
    """Interpolates along the row above, along the row below, and then between the two."""
    left, top = math.floor(x), math.floor(y)
    alpha, beta = x - left, y - top
    upper = lerp(source(left, top), source(left + 1, top), alpha)
    lower = lerp(source(left, top + 1), source(left + 1, top + 1), alpha)
    return lerp(upper, lower, beta)


def resize(source: Image, old: tuple[int, int], new: tuple[int, int], lookup: Lookup) -> Image:
    """Each new pixel asks where it lies in the old picture. Corners go to corners."""

    def pixel(x: int, y: int) -> Vec:
        return source[min(x, old[0] - 1), min(y, old[1] - 1)]

    step_x, step_y = (old[0] - 1) / (new[0] - 1), (old[1] - 1) / (new[1] - 1)
    return {
        (x, y): lookup(pixel, x * step_x, y * step_y) for y in range(new[1]) for x in range(new[0])
    }


Corner = tuple[float, float, Vec]  # x, y and a colour


def gouraud_triangle(corners: list[Corner], image: Image) -> None:
    """Interpolates the colour down two edges, and then along each scan line between them."""
    top, middle, bottom = sorted(corners, key=lambda corner: corner[1])
    for y in centres_between(top[1], bottom[1]):
        short_edge = (top, middle) if y + 0.5 < middle[1] else (middle, bottom)
        ends = on_edge(top, bottom, y + 0.5), on_edge(*short_edge, y + 0.5)
        (left, left_colour), (right, right_colour) = sorted(ends, key=lambda end: end[0])
        for x in centres_between(left, right):
            image[x, y] = lerp(left_colour, right_colour, (x + 0.5 - left) / (right - left))


def on_edge(start: Corner, end: Corner, y: float) -> tuple[float, Vec]:
    """The x and the colour where the scan line y crosses an edge."""
    beta = (y - start[1]) / (end[1] - start[1])
    return start[0] + beta * (end[0] - start[0]), lerp(start[2], end[2], beta)


def centres_between(start: float, end: float) -> range:
    """The pixels n with start ≤ n + ½ < end. So two triangles never share a pixel."""
    return range(math.ceil(start - 0.5), math.ceil(end - 0.5))
