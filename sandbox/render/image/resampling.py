"""Nearest and bilinear resampling. Each output pixel looks up a place (x′, y′) in the source.

Here whole coordinates are pixel centres. With j = ⌊x′⌋, i = ⌊y′⌋, α = x′ − j and β = y′ − i:

    A = source[i, j]       B = source[i, j + 1]        X_AB = (1 − α)·A + α·B
    C = source[i + 1, j]   D = source[i + 1, j + 1]    X_CD = (1 − α)·C + α·D
                                                       X    = (1 − β)·X_AB + β·X_CD
"""

from typing import NamedTuple

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.kernels.blocks import canvas_pixels
from sandbox.kernels.compiler import PerThread, as_int, inline, kernel
from sandbox.kernels.lanes import (
    WIDTH,
    Floats,
    Ints,
    any_lane,
    broadcast,
    floor,
    maximum,
    minimum,
    permuted,
    to_ints,
)
from sandbox.kernels.tables import load, new_lanes_table, read, store, stream, write
from sandbox.kernels.tasks import tasks_from
from sandbox.render.image.rows import (
    Weighted,
    bands,
    between,
    frozen,
    new_rows,
    opaque_between,
    packed,
    rows_of,
    unweigh,
    weigh,
)

_STRIP = 512  # columns that are done at a time: two rows of them fit in the fastest cache


class Axis(NamedTuple):
    """For each output column, or row: the source's one before it, and how far past that it is."""

    before: Array
    share: Array


def _axis(places: Array) -> Axis:
    places = np.append(places, np.zeros(-len(places) % WIDTH))
    before = places.astype(np.int32)
    return Axis(before, (places - before).astype(np.float32))


def resize_bilinear(pixels: Array, columns: Array, rows: Array) -> Array:
    """`columns` has x′ for each column of the result, and `rows` y′. All lie within the source."""
    size = len(columns), len(rows)
    canvas = new_rows(size)
    line = PerThread(lambda: new_lanes_table(Weighted, _STRIP // WIDTH))
    _bilinear.run_parallel(
        bands(size), packed(pixels), _axis(columns), _axis(rows), line, line, canvas
    )
    return canvas_pixels(canvas, size)


@inline
def along_row(source: Array, i: Ints, j: Ints, alpha: Floats) -> Weighted:
    """X_AB"""
    start, last = i * source.shape[1], source.shape[1] - 1
    a, b = load(source, start + j), load(source, start + minimum(j + 1, last))
    return between(weigh(a), weigh(b), alpha)


@inline
def stretch_row(source: Array, i: int, columns: Axis, left: int, line: Array) -> bool:
    """From the column `left` on. Returns whether all of that is opaque."""
    least = broadcast(255.0)
    for block in range(min(len(columns.before) - left, _STRIP) // WIDTH):
        at = left + block * WIDTH
        j, alpha, first = load(columns.before, at), load(columns.share, at), columns.before[at]
        if first + WIDTH > source.shape[1] or any_lane((j < first) | (j - first >= WIDTH - 1)):
            stretched = along_row(source, i, j, alpha)
        else:  # when enlarging, eight neighbours have all the pixels that the block needs
            near = load(source, i * source.shape[1] + first)
            a, b = permuted(near, j - first), permuted(near, j - first + 1)
            stretched = between(weigh(a), weigh(b), alpha)
        write(line, block, stretched)
        least = minimum(least, stretched.alpha)
    return not any_lane(least < 254.999)


@kernel
def _bilinear(
    queue: Array, source: Array, columns: Axis, rows: Axis, upper: Array, lower: Array, out: Array
) -> None:
    """All the output rows between two source rows have the same X_AB and X_CD, so those are kept,
    in `upper` and `lower`. That leaves one interpolation for most pixels, in place of three."""
    width = out.shape[1]
    for band in tasks_from(queue):
        top, bottom = rows_of(band, out)
        for left in range(0, width, _STRIP):
            kept, is_upper_opaque, is_lower_opaque = -2, False, False  # `upper` has row `kept`
            for y in range(top, bottom):
                i, beta = as_int(rows.before[y]), rows.share[y]
                if i == kept + 1:
                    upper, lower, is_upper_opaque = lower, upper, is_lower_opaque
                elif i != kept:
                    is_upper_opaque = stretch_row(source, i, columns, left, upper)
                if i != kept:
                    below, kept = min(i + 1, len(source) - 1), i
                    is_lower_opaque = stretch_row(source, below, columns, left, lower)
                start, blocks = y * width + left, min(width - left, _STRIP) // WIDTH
                if is_upper_opaque and is_lower_opaque:
                    for block in range(blocks):
                        above, under = read(Weighted, upper, block), read(Weighted, lower, block)
                        stream(out, start + block * WIDTH, opaque_between(above, under, beta))
                else:
                    for block in range(blocks):
                        above, under = read(Weighted, upper, block), read(Weighted, lower, block)
                        stream(out, start + block * WIDTH, unweigh(between(above, under, beta)))


def resize_nearest(pixels: Array, columns: Array, rows: Array) -> Array:
    size = len(columns), len(rows)
    canvas = new_rows(size)
    j, i = _axis(columns + 0.5).before, _axis(rows + 0.5).before
    _nearest.run_parallel(bands(size), packed(pixels), j, i, canvas)
    return canvas_pixels(canvas, size)


@kernel
def _nearest(queue: Array, source: Array, columns: Array, rows: Array, out: Array) -> None:
    width = out.shape[1]
    for band in tasks_from(queue):
        top, bottom = rows_of(band, out)
        for y in range(top, bottom):
            start = rows[y] * source.shape[1]
            is_repeat = y > top and rows[y] == rows[y - 1]
            for x in range(0, width, WIDTH):
                if is_repeat:
                    store(out, y * width + x, load(out, (y - 1) * width + x))
                else:
                    store(out, y * width + x, load(source, start + load(columns, x)))


def sample_bilinear(pixels: Array, x: Array, y: Array) -> Array:
    """`x` and `y` hold a place for each pixel of the result."""
    size = x.shape[1], x.shape[0]
    canvas = new_rows(size)
    padding = (0, 0), (0, canvas.shape[1] - size[0])
    xs, ys = (frozen(np.pad(each, padding), np.float32) for each in (x, y))
    _sample.run_parallel(bands(size), packed(pixels), xs, ys, canvas)
    return canvas_pixels(canvas, size)


@inline
def locate(place: Floats, count: int) -> tuple[Ints, Floats]:
    """The pixel before a place, and the share. A place outside, or NaN, is brought to the edge."""
    inside = minimum(maximum(place, 0.0), count - 1)
    return minimum(to_ints(inside), count - 1), inside - floor(inside)


@kernel
def _sample(queue: Array, source: Array, xs: Array, ys: Array, out: Array) -> None:
    height, width = source.shape
    for band in tasks_from(queue):
        top, bottom = rows_of(band, out)
        for start in range(top * out.shape[1], bottom * out.shape[1], WIDTH):
            j, alpha = locate(load(xs, start), width)
            i, beta = locate(load(ys, start), height)
            upper = along_row(source, i, j, alpha)
            lower = along_row(source, minimum(i + 1, height - 1), j, alpha)
            store(out, start, unweigh(between(upper, lower, beta)))
