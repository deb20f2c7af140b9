"""Each figure as shapes, with its handles and its gesture."""

import math

from sandbox import Handle, InputError, load_image, put
from sandbox.draw import ACCENT, DIM, Bitmap, Group, Line, Pen, Shape, rectangle

from .arcs import arc_figure
from .flags import FLAGS, draw_flag
from .forest import draw_forest, plant
from .fragments import fragment_figure
from .model import Sketchbook
from .plot import SAMPLES, Axes, draw_plot, pan_and_zoom
from .shapes import Box, Figure, placed, star_corners, within


def figure_of(state: Sketchbook, time: float) -> Figure:
    if state.subject == "plot":
        return Figure(
            list(draw_plot(state, time)),
            f"Each curve is {SAMPLES - 1:,} straight lines",
            (),
            pan_and_zoom,
            Axes.of(state).readout,
        )
    if state.subject == "forest":
        shapes = list(draw_forest(state.forest, state.sheet()))
        count = state.forest.count + len(state.forest.planted)
        return Figure(shapes, f"One routine draws every tree: {count} calls", (), plant)
    others = {
        "star": _star,
        "flag": _flag,
        "photo": _photo,
        "arc": arc_figure,
        "fragment": fragment_figure,
    }
    return others[state.subject](state)


def _star(state: Sketchbook) -> Figure:
    star, (width, height) = state.star, state.sheet()
    radius = star.radius * min(width, height) / 2
    corners = star_corners((width / 2, height / 2), radius, star.points, star.notch, star.angle)
    tip = Handle(tuple(corners[0]), _move_tip, "Tip", wheel=_add_points)
    notch = Handle(tuple(corners[1]), _move_notch, "Notch", wheel=_add_points)
    note = f"A polygon of {len(corners)} corners, {180 / star.points:.4g}° apart"
    return Figure([Line(corners, star.pen.as_pen(), star.fill, closed=True)], note, [tip, notch])


def _polar(state: Sketchbook, x: float, y: float) -> tuple[float, float]:
    """The radius, which is 1 at the sheet's nearer edge, and the angle clockwise from the top."""
    width, height = state.sheet()
    dx, dy = x - width / 2, y - height / 2
    return 2 * math.hypot(dx, dy) / min(width, height), math.degrees(math.atan2(dx, -dy))


def _move_tip(state: Sketchbook, x: float, y: float) -> Sketchbook:
    radius, angle = _polar(state, x, y)
    return state.but(star=state.star.but(radius=within(radius, 0.05, 1), angle=angle))


def _move_notch(state: Sketchbook, x: float, y: float) -> Sketchbook:
    return put(state, "star.notch", within(_polar(state, x, y)[0] / state.star.radius, 0, 1))


def _add_points(state: Sketchbook, notches: float) -> Sketchbook:
    return put(state, "star.points", within(state.star.points + int(notches), 2, 500))


def _flag(state: Sketchbook) -> Figure:
    width, height = FLAGS[state.flag.country].size
    common = math.gcd(width, height)
    note = f"{width // common} : {height // common}, in a pane of any shape"
    return _in_pane(state, draw_flag(state.flag.country, _pane(state)), note)


def _photo(state: Sketchbook) -> Figure:
    photo, pane = state.photo, _pane(state)
    if not photo.source:
        raise InputError("Choose a picture, under Photo.")
    pixels = load_image(photo.source)
    height, width = pixels.shape[:2]
    box = placed((width, height), pane, photo.fit)
    resolution = state.image.size[0] / state.sheet()[0]
    across, down = box[2] / width * resolution, box[3] / height * resolution
    note = f"{width}×{height}, scaled by {across:.3g} across and {down:.3g} down"
    return _in_pane(state, Group((Bitmap(pixels, box),), clip=pane), note)


def _pane(state: Sketchbook) -> Box:
    (width, height), (across, down) = state.sheet(), state.pane
    return width * (1 - across) / 2, height * (1 - down) / 2, width * across, height * down


def _in_pane(state: Sketchbook, shape: Shape, note: str) -> Figure:
    left, top, width, height = pane = _pane(state)
    frame = [rectangle(*pane, Pen(DIM, 1, (4, 4)), "#8a93a322")] if min(state.pane) < 1 else []
    corner = Handle((left + width, top + height), _resize_pane, "Pane", ACCENT)
    return Figure([shape], note, [corner], guides=frame)


def _resize_pane(state: Sketchbook, x: float, y: float) -> Sketchbook:
    width, height = state.sheet()
    return state.but(pane=(within(2 * x / width - 1, 0.05, 1), within(2 * y / height - 1, 0.05, 1)))
