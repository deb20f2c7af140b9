"""The patch of film that the light from one point falls on, and adding such patches up."""

from typing import NamedTuple

import numpy as np

from sandbox import Array, Size

from .optics import FILM, Iris, trace

_WIDEST = 24.0  # mm from the middle of the pupil, past which no ray gets into the lens
_SUBROWS = 3


class Beams(NamedTuple):
    """Places are complex numbers, x + iy, in millimetres. Each array has a row for each beam."""

    outlines: Array  # in the picture, which is the film turned half round
    pupil_areas: Array  # through which each comes in; 0 for one that is wholly blocked

    def areas(self) -> Array:
        return _area(self.outlines)


def _area(outlines: Array) -> Array:
    """Of a fan of triangles round the middle, none of which counts as negative."""
    spokes = outlines - outlines.mean(axis=1, keepdims=True)
    areas: Array = abs((spokes.conj() * np.roll(spokes, 1, axis=1)).imag).sum(axis=1) / 2
    return areas


def middle_rays(source: Array, iris: Iris, way: Array, count: int) -> tuple[Array, Array]:
    """For each of `count` beams, where its ray with the most room crosses the pupil, and that
    room. By symmetry, the ray is in the plane of the axis and the source."""
    along = np.exp(1j * np.arctan2(source[1], source[0]))
    best, rows = np.zeros((count, 1), complex), np.arange(count)
    for reach in (16, 2):
        tries = best + along * np.linspace(-reach, reach, 17)
        room = trace(list(source), tries.real, tries.imag, iris, way).clearance()
        best = tries[rows, room.argmax(axis=1)][:, None]
    return best, room.max(axis=1, keepdims=True)


def beams_of(
    source: Array, iris: Iris, way: Array, film: float, middles: Array, room: Array, count: int
) -> Beams:
    """Searches from each middle ray along `count` spokes, for the last rays that get through."""
    count += -count % (iris.blades or 1)  # so that one runs through each corner
    spokes = np.exp(1j * (np.radians(iris.turn) + np.arange(count) * 2 * np.pi / count))
    inside, outside = np.zeros((len(middles), count)), np.full((len(middles), count), _WIDEST)
    room_in, room_out = np.maximum(room, 1e-9) + inside, inside - _WIDEST
    for margin in (0.04, 0.2, 0.15, 0.03, 0):
        # Where the room would be 0 if it fell evenly, but not too near to either end.
        share = (room_in / (room_in - room_out)).clip(margin, 1 - margin)
        reach = inside + share * (outside - inside)
        aims = middles + reach * spokes
        paths = trace(list(source), aims.real, aims.imag, iris, way)
        passes = (found := paths.clearance()) > 0
        inside, room_in = np.where(passes, reach, inside), np.where(passes, found, room_in)
        outside, room_out = np.where(passes, outside, reach), np.where(passes, room_out, found)
    x, y = -paths.at(film)
    is_whole = np.isfinite(x + y).all(axis=1) & (room[:, 0] > 0)
    return Beams(np.nan_to_num(x + 1j * y), _area(aims) * is_whole)


def spokes_for(size: Size) -> int:
    """A small picture needs fewer rays round the edge of a beam."""
    return 12 if size[0] < 300 else 48


def in_pixels(places: Array, size: Size) -> Array:
    """From millimetres right and up of the picture's middle, to pixels right and down."""
    return (places.real / FILM[0] + 0.5) * size[0] + 1j * (0.5 - places.imag / FILM[1]) * size[1]


def patches(size: Size, outlines: Array, colours: Array) -> Array:
    """The sum of filled outlines, as light. Each scan line of each gets one span: its colour is
    added where the span starts and taken away where it ends, and a running sum fills it in."""
    width, height = size
    changes = np.zeros((height, width + 2, 3), np.float32)
    for start, colour in zip(in_pixels(outlines, size), colours, strict=True):
        end = np.roll(start, 1)
        top, bottom = np.clip([start.imag.min(), start.imag.max()], 0, height) * _SUBROWS
        y = (np.arange(int(top), int(bottom))[:, None] + 0.5) / _SUBROWS
        crosses = (start.imag <= y) != (end.imag <= y)
        rise = np.where(end.imag == start.imag, 1, end.imag - start.imag)
        x = start.real + (y - start.imag) / rise * (end.real - start.real)
        left = x.min(axis=1, where=crosses, initial=width).clip(0, width)
        right = x.max(axis=1, where=crosses, initial=0).clip(left, width)
        rows, (parts, columns) = y[:, 0].astype(int), np.modf([left, right])
        shares = np.array([1 - parts[0], parts[1] - 1, parts[0], -parts[1]]) / _SUBROWS
        where = rows * (width + 2) + np.vstack([columns, columns + 1]).astype(int)
        amounts = (shares[..., None] * colour).astype(np.float32)
        np.add.at(
            changes.reshape(-1), (3 * where[..., None] + np.arange(3)).ravel(), amounts.ravel()
        )
    return np.maximum(changes.cumsum(axis=1)[:, :width], 0)
