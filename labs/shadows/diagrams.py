"""A shadow map as a picture, and the texels round one lookup."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from sandbox import Array, Frame, Light, Mesh, Picture, Size
from sandbox.draw import (
    ACCENT,
    BRIGHT,
    DIM,
    FAINT,
    PAPER,
    WARM,
    Bitmap,
    Circle,
    Dots,
    Drawing,
    Line,
    Pen,
    Shape,
    Text,
    rectangle,
)

from .algorithm import Lookup
from .depth_pass import CUBE, ROUGH_CUBE, depths_of, faces_of
from .gizmos import SHEET

Box = tuple[float, float, float, float]  # left, top, width, height
_CROSS = (0, 1), (1, 1), (2, 1), (3, 1), (1, 0), (1, 2)  # in the order of CUBE
_WHOLE: Box = (6, 6, SHEET[0] - 12, SHEET[1] - 12)
_MOST_SHOWN = 512  # texels along a side; the pane has no more pixels than that


def _squares(count: int, box: Box) -> list[Box]:
    """One face fills the box, and a cube is unfolded in it."""
    left, top, width, height = box
    (across, down), places = ((1, 1), ((0, 0),)) if count == 1 else ((4, 3), _CROSS)
    side = min(width / across, height / down)
    left, top = left + (width - across * side) / 2, top + (height - down * side) / 2
    return [(left + column * side, top + row * side, side, side) for column, row in places]


def _range(maps: Sequence[Array]) -> tuple[float, float]:
    """The nearest and the farthest stored depths, or infinity and 0 for an empty map."""
    nearest = min(float(each.min()) for each in maps)
    return nearest, max(float(each.max(where=each < np.inf, initial=0)) for each in maps)


def _greys(depths: Array, nearest: float, farthest: float) -> Array:
    """Near is bright and far is dark, and nothing is black."""
    if nearest > farthest:
        return np.zeros(depths.shape, np.uint8)
    shares = (depths - nearest) / max(farthest - nearest, 1e-9)
    return np.where(depths < np.inf, 255.5 - 205 * shares.clip(0, 1), 0).astype(np.uint8)


def _unfolded(maps: Sequence[Array], box: Box, depth_range: tuple[float, float]) -> Iterator[Shape]:
    for name, depths, square in zip(CUBE, maps, _squares(len(maps), box), strict=False):
        step = math.ceil(len(depths) / _MOST_SHOWN)
        greys = _greys(depths[::step, ::step], *depth_range).astype("<u4")
        texels = (greys * 0x010101 | 255 << 24)[:, :, None].view(np.uint8)
        yield Bitmap(texels, square, smooth=len(texels) > 2 * square[2])
        yield rectangle(*square, Pen(DIM, 0.6))
        if len(maps) > 1:
            yield rectangle(*square[:2], 17, 13, None, PAPER)
            yield Text(name, (square[0] + 8.5, square[1] + 6), 10, BRIGHT)


@dataclass(frozen=True)
class MapPicture(Picture):
    light: Light
    mesh: Mesh
    side: int

    def render(self, size: Size) -> Frame:
        count = len(faces_of(self.light, self.mesh))
        is_small = count > 1 and _squares(count, (0, 0, *size))[0][2] <= ROUGH_CUBE
        maps = depths_of(
            self.light, self.mesh, min(self.side, ROUGH_CUBE) if is_small else self.side
        )
        nearest, farthest = depth_range = _range(maps)
        note = f"{'6 × ' * (len(maps) > 1)}{self.side}×{self.side}, "
        note += f"white {nearest:.3g} to dark {farthest:.3g}" if farthest else "empty"
        return Drawing(_unfolded(maps, _WHOLE, depth_range), SHEET, note=note).render(size)

    def readout(self, x: float, y: float) -> str:
        count = len(faces_of(self.light, self.mesh))
        for name, (left, top, side, _) in zip(CUBE, _squares(count, _WHOLE), strict=False):
            if 0 <= x - left < side and 0 <= y - top < side:
                column, row = (int(each / side * self.side) for each in (x - left, y - top))
                return f"Texel {column}, {row}" + f" of face {name}" * (count > 1)
        return ""


def _clear_of(across: float, down: float) -> float:
    """How far down its texel a number stands, so that a dot at this place does not cover it."""
    if abs(across - 0.5) > 0.55 or abs(down - 0.5) > 0.28:
        return 0.5
    return 0.8 if down < 0.5 else 0.2


def magnified(maps: Sequence[Array], found: Lookup, width: float) -> Drawing:
    """The whole map with the point marked, and beside it the depths that were compared."""
    whole, (left, top, extent) = (6, 40, 190, 280), (214, 40, 280)
    depths, depth_range = maps[found.face], _range(maps)
    side, count = len(depths), min(max(2 * math.ceil(width / 2) + 3, 5), len(depths))
    u, v = (min(max(each, 0), side) for each in (found.u, found.v))
    column, row = (min(max(int(each) - count // 2, 0), side - count) for each in (u, v))
    block, cell = depths[row : row + count, column : column + count], extent / count
    shapes = list(_unfolded(maps, whole, depth_range))

    x, y, length, _ = _squares(len(maps), whole)[found.face]
    spot = x + u / side * length, y + v / side * length
    shapes += [Line([(left, top), spot, (left, top + extent)], Pen(ACCENT + "90", 0.8))]
    shapes += [Circle(spot, 5, Pen(ACCENT, 2))]

    verdicts = {(tap.row - row, tap.column - column): tap.is_lit for tap in found.taps}
    for (j, i), grey in np.ndenumerate(_greys(block, *depth_range) / 255):
        x, y = left + i * cell, top + j * cell
        shapes.append(rectangle(x, y, cell, cell, Pen(FAINT, 0.6), (grey, grey, grey)))
        ink = PAPER if grey > 0.5 else BRIGHT
        if (is_lit := verdicts.get((j, i))) is not None:
            fill, ink = (WARM, PAPER) if is_lit else ("#23406e", BRIGHT)
            shapes.append(rectangle(x + 1, y + 1, cell - 2, cell - 2, None, fill))
        words = f"{block[j, i]:.3g}" if block[j, i] >= 10 else f"{block[j, i]:.2f}"
        at = x + cell / 2, y + cell * _clear_of(u - column - i, v - row - j)
        shapes.append(Text(words.replace("inf", "∞"), at, cell / 3.6, ink))

    x, y, half = left + (u - column) * cell, top + (v - row) * cell, width * cell / 2
    if width:
        shapes.append(rectangle(x - half, y - half, 2 * half, 2 * half, Pen(ACCENT, 2)))
    shapes += [Dots((x, y), cell / 11, PAPER), Dots((x, y), cell / 16, ACCENT)]
    heading = f"Lit where the map has {found.depth - found.bias:.3f} or more"
    shapes.append(Text(heading, (left + extent / 2, 22), 15))
    return Drawing(shapes, (500, 330), note="Yellow texels pass the test, and blue ones fail")
