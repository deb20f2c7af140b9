"""Ovals and arcs, given by the rectangle round them."""

import math

from sandbox import Handle, put
from sandbox.draw import ACCENT, DIM, WARM, Line, Pen, Shape, Text, rectangle, text_width

from .model import Sketchbook
from .shapes import Box, Figure, Point, corner_handles, in_box

_GUIDE = Pen(DIM, 1, (4, 4))


def on_oval(box: Box, degrees: float) -> Point:
    """The point of a unit circle at this angle, stretched to fill the box. So 45° is always
    towards the top right corner, and y runs down."""
    left, top, width, height = box
    angle = math.radians(degrees)
    return left + width * (1 + math.cos(angle)) / 2, top + height * (1 - math.sin(angle)) / 2


def arc_points(box: Box, start: float, extent: float, lines: int) -> list[Point]:
    """The corners of the straight lines that stand for the arc."""
    return [on_oval(box, start + extent * k / lines) for k in range(lines + 1)]


def angle_at(box: Box, x: float, y: float) -> float:
    """The inverse of `on_oval`, for any point on the same spoke."""
    left, top, width, height = box
    across, up = x - left - width / 2, top + height / 2 - y
    return math.degrees(math.atan2(up * width, across * height))


def arc_figure(state: Sketchbook) -> Figure:
    arc, sheet = state.arc, (0, 0, *state.sheet())
    (x1, y1), (x2, y2) = in_box(sheet, arc.corners[:2]), in_box(sheet, arc.corners[2:])
    box = min(x1, x2), min(y1, y2), abs(x2 - x1), abs(y2 - y1)
    centre, is_whole = ((x1 + x2) / 2, (y1 + y2) / 2), abs(arc.extent) == 360
    points = arc_points(box, arc.start, arc.extent, arc.lines)
    outline = [*points, centre] if arc.closing == "pie" and not is_whole else points
    is_closed = arc.closing != "open" or is_whole
    shape = Line(outline, arc.pen.as_pen(), arc.fill if is_closed else None, is_closed)

    def move_start(state: Sketchbook, x: float, y: float) -> Sketchbook:
        return put(state, "arc.start", round(angle_at(box, x, y)))

    def move_end(state: Sketchbook, x: float, y: float) -> Sketchbook:
        step = (angle_at(box, x, y) - state.arc.start - state.arc.extent + 180) % 360 - 180
        return put(state, "arc.extent", min(max(round(state.arc.extent + step), -360), 360))

    handles = [
        *corner_handles(sheet, "arc.corners", arc.corners, "Corner", ACCENT),
        Handle(points[-1], move_end, "End", WARM),
        *([] if is_whole else [Handle(points[0], move_start, "Start")]),
    ]
    guides: list[Shape] = [
        rectangle(*box, _GUIDE),
        Line(arc_points(box, 0, 360, 120), Pen(DIM + "70", 1)),
        *(Line([centre, end], _GUIDE) for end in (on_oval(box, 0), points[0], points[-1])),
        _label(box, arc.start),
        *([] if is_whole else [_label(box, arc.start + arc.extent)]),
    ]
    sag = sag_of(box, arc.extent / arc.lines) * state.image.size[0] / sheet[2]
    note = f"{arc.lines} straight lines, at most {sag:.2g} pixels from the oval"
    return Figure([shape], note, handles, None, lambda x, y: _readout(box, x, y), guides)


def sag_of(box: Box, step: float) -> float:
    """A bound on the gap between the oval and a line that spans `step` degrees of it."""
    return max(box[2:]) / 2 * (1 - math.cos(math.radians(step / 2)))


def _label(box: Box, degrees: float) -> Text:
    """Just outside the oval; and outside the box too, where it would touch that."""
    words, (left, top, width, height) = f"{degrees:g}°".replace("-", "−"), box
    x, y = on_oval((left - 30, top - 22, width + 60, height + 44), degrees)
    x = _off_edges(x, left, left + width, text_width(words, 16) / 2 + 6)
    return Text(words, (x, _off_edges(y, top, top + height, 14)), 16)


def _off_edges(at: float, low: float, high: float, room: float) -> float:
    return low - room if abs(at - low) < room else high + room if abs(at - high) < room else at


def _readout(box: Box, x: float, y: float) -> str:
    true = angle_at((box[0] + box[2] / 2 - 1, box[1] + box[3] / 2 - 1, 2, 2), x, y)
    return f"θ = {angle_at(box, x, y):.0f}°, where a protractor says {true:.0f}°"
