"""Gouraud filling of flat triangles, one scan line at a time.

A pixel is filled if its centre, (x + ½, y + ½), is inside. A centre on an edge belongs to the
triangle for which that is a top or a left edge. Later triangles cover earlier ones.
"""

import math
from typing import NamedTuple

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.kernels.blocks import canvas_pixels, pack_colour
from sandbox.kernels.compiler import inline, kernel
from sandbox.kernels.lanes import (
    WIDTH,
    Floats,
    Vec3,
    fma,
    lane_numbers,
    maximum,
    minimum,
    where,
)
from sandbox.kernels.maths import mix
from sandbox.kernels.tables import load, pack, read, store
from sandbox.kernels.tasks import tasks_from
from sandbox.params.state import Size
from sandbox.render.image.rows import bands, new_rows, packed, rows_of


class Vertex(NamedTuple):
    x: Floats
    y: Floats
    colour: Vec3


def fill(size: Size, corners: Array, colours: Array, background: Array) -> tuple[Array, int]:
    """Takes three rows of `corners` and of `colours` a triangle, and one pixel as `background`."""
    vertices = pack(Vertex, len(corners), x=corners[:, 0], y=corners[:, 1], colour=colours)
    canvas, counts = new_rows(size), np.zeros(bands(size), np.int64)
    canvas[:] = packed(background)
    _fill.run_parallel(len(counts), vertices, size[0], canvas, counts)
    return canvas_pixels(canvas, size), int(counts.sum())


@inline
def from_the_top(a: Vertex, b: Vertex, c: Vertex) -> tuple[Vertex, Vertex, Vertex]:
    if b.y < a.y:
        a, b = b, a
    if c.y < b.y:
        b, c = c, b
    if b.y < a.y:
        a, b = b, a
    return a, b, c


@inline
def first_pixel_from(place: float) -> int:
    """The first whose centre is at the place or beyond it."""
    return math.ceil(place - 0.5)


@inline
def on_edge(start: Vertex, end: Vertex, y: float) -> Vertex:
    """Where the scan line crosses an edge: (1 − β)·start + β·end."""
    beta = (y - start.y) / (np.float64(end.y) - start.y)
    x = np.float32(start.x + beta * (np.float64(end.x) - start.x))
    return Vertex(x, np.float32(y), mix(start.colour, end.colour, beta))


@inline
def fill_span(canvas: Array, y: int, width: int, left: Vertex, right: Vertex) -> int:
    """From one pixel to the next the colour grows by the same Δ. Returns the number of pixels."""
    first, stop = max(first_pixel_from(left.x), 0), min(first_pixel_from(right.x), width)
    if first >= stop:
        return 0
    delta = (right.colour - left.colour) * (1.0 / (right.x - left.x))
    for block in range(first & -WIDTH, stop, WIDTH):
        x = block + lane_numbers()
        start = y * canvas.shape[1] + block
        colour = minimum(maximum(fma(delta, x + 0.5 - left.x, left.colour), 0.0), 1.0)
        is_inside = (x >= first) & (x < stop)
        store(canvas, start, where(is_inside, pack_colour(colour), load(canvas, start)))
    return stop - first


@kernel
def _fill(queue: Array, vertices: Array, width: int, canvas: Array, counts: Array) -> None:
    for band in tasks_from(queue):
        first, stop = rows_of(band, canvas)
        filled = 0
        for n in range(0, len(vertices), 3):
            a = read(Vertex, vertices, n)
            b = read(Vertex, vertices, n + 1)
            c = read(Vertex, vertices, n + 2)
            if (max(a.y, b.y, c.y) < first) | (min(a.y, b.y, c.y) > stop):
                continue
            top, middle, bottom = from_the_top(a, b, c)
            upper, lower = first_pixel_from(top.y), first_pixel_from(bottom.y)
            for y in range(max(upper, first), min(lower, stop)):
                # The long edge runs the whole way. The other side turns at the split line.
                left = on_edge(top, bottom, y + 0.5)
                if y + 0.5 < middle.y:
                    right = on_edge(top, middle, y + 0.5)
                else:
                    right = on_edge(middle, bottom, y + 0.5)
                if right.x < left.x:
                    left, right = right, left
                filled += fill_span(canvas, y, width, left, right)
        counts[band] = filled
