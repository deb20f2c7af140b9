"""A chosen rectangle of a picture, drawn into a chosen rectangle of the view."""

from collections.abc import Sequence

import numpy as np

from sandbox import Array, Handle, InputError, load_image, put
from sandbox.draw import (
    ACCENT,
    DIM,
    PAPER,
    WARM,
    Bitmap,
    Group,
    Line,
    Pen,
    Shape,
    Text,
    rectangle,
)

from .model import Sketchbook
from .shapes import Box, Figure, Point, corner_handles, in_box, placed, within

Corners = Sequence[float]  # x₁, y₁, x₂, y₂


def carried(point: Point, start: Corners, end: Corners) -> Point:
    """The point that lies in the rectangle `end` as this one does in `start`. Where one has its
    corners the other way round, it is mirrored."""
    across = (point[0] - start[0]) / (start[2] - start[0])
    down = (point[1] - start[1]) / (start[3] - start[1])
    return end[0] + across * (end[2] - end[0]), end[1] + down * (end[3] - end[1])


def draw_fragment(pixels: Array, source: Corners, target: Corners, smooth: bool) -> Shape:
    """Moves and scales the whole picture so that `source` lands on `target`, and clips it."""
    (x, y), (right, below) = carried((0, 0), source, target), carried((1, 1), source, target)
    whole = Bitmap(pixels, (0, 0, pixels.shape[1], len(pixels)), smooth)
    return Group((whole,), ((right - x, 0, x), (0, below - y, y)), clip=_box(source))


def _box(corners: Corners) -> Box:
    x1, y1, x2, y2 = corners
    return min(x1, x2), min(y1, y2), abs(x2 - x1), abs(y2 - y1)


def _corners(box: Box, shares: Corners) -> Corners:
    return *in_box(box, shares[:2]), *in_box(box, shares[2:])


def fragment_figure(state: Sketchbook) -> Figure:
    if not state.photo.source:
        raise InputError("Choose a picture, under Photo.")
    fragment, pixels = state.fragment, load_image(state.photo.source)
    size, (width, height) = (pixels.shape[1], len(pixels)), state.sheet()
    sheet, whole = (0, 0, width, height), placed(size, (0.03 * width, 0, 0.44 * width, height))
    source = [round(each) for each in _corners((0, 0, *size), fragment.source)]
    shown, target = (
        _corners(whole, np.divide(source, size * 2).tolist()),
        _corners(sheet, fragment.target),
    )
    handles = [
        *corner_handles(whole, "fragment.source", fragment.source, "Source's corner", WARM),
        *corner_handles(sheet, "fragment.target", fragment.target, "Target's corner", ACCENT),
        _slider(whole, fragment.source),
    ]
    left, top, _, down = whole
    part = Group((Bitmap(pixels, whole),), clip=_box(shown))
    guides = [Bitmap(pixels, whole), rectangle(*whole, fill=PAPER + "90"), part]
    guides += [Text(f"{size[0]}×{size[1]}", (left, top + down + 14), 14, DIM, (0, 0.5))]
    guides += _frames(shown, target)
    if min(_box(source)[2:]) < 1 or min(_box(target)[2:]) < 1e-6:
        return Figure([], "An empty rectangle: nothing is drawn", handles, guides=guides)

    def readout(x: float, y: float) -> str:
        if all(0 <= share < 1 for share in carried((x, y), target, (0, 0, 1, 1))):
            x, y = carried((x, y), target, source)
        else:
            x, y = carried((x, y), _corners(whole, (0, 0, 1, 1)), (0, 0, *size))
        if not (0 <= x < size[0] and 0 <= y < size[1]):
            return "Outside the picture"
        return "Pixel ({}, {}) of the picture: {}, {}, {}".format(
            int(x), int(y), *pixels[int(y), int(x)]
        )

    scales = np.subtract(target[2:], target[:2]) / np.subtract(source[2:], source[:2])
    note = "({}, {}) to ({}, {}), scaled by {:.3g} across and {:.3g} down".format(
        *source, *scales * state.image.size[0] / width
    )
    copy = draw_fragment(pixels, source, target, fragment.smooth)
    return Figure([copy], note, handles, None, readout, guides)


def _frames(source: Corners, target: Corners) -> list[Shape]:
    shapes: list[Shape] = [
        Line([source[i : i + 2], target[i : i + 2]], Pen(DIM, 1, (4, 4))) for i in (0, 2)
    ]
    for letter, corners, ink in (("s", source, WARM), ("d", target, ACCENT)):
        shapes.append(rectangle(*_box(corners), Pen(ink, 2.5)))
        outward = 15 * np.sign(np.subtract(corners[2:], corners[:2]))
        for number, (x, y) in enumerate((corners[:2] - outward, corners[2:] + outward)):
            shapes.append(Text(letter + "₁₂"[number], (x, y), 17, ink, bold=True))
    return shapes


def _slider(whole: Box, shares: Corners) -> Handle:
    """In the middle of the source, to move it without changing its size."""
    middle, (_, _, width, height) = np.add(shares[:2], shares[2:]) / 2, _box(shares)

    def slide(state: Sketchbook, x: float, y: float) -> Sketchbook:
        across = within((x - whole[0]) / whole[2], width / 2, 1 - width / 2)
        down = within((y - whole[1]) / whole[3], height / 2, 1 - height / 2)
        moved = np.add(shares, np.tile((across, down) - middle, 2))
        return put(state, "fragment.source", moved.round(4).clip(0, 1))

    return Handle(in_box(whole, middle.tolist()), slide, "Move the source", WARM, "target")
