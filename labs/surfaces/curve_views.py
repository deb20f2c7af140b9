"""The curve with its control points, and its basis functions with the knots."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from sandbox import Array, Handle, Hint, InputError, Pointer, View, get, put, unit, without_item
from sandbox.draw import (
    BRIGHT,
    DIM,
    FAINT,
    PAPER,
    WARM,
    Circle,
    Dots,
    Drawing,
    Line,
    Pen,
    Segments,
    Shape,
    Text,
    rectangle,
)

from .model import WEIGHTS, CurvePoint, Spline, Surfaces, knots_at
from .report import lowered, shown
from .splines import Curve, check_room, curve_of, knots_of, without_knots

_SIDE = 420
_SCALE = 135  # units of the sheet in one of the curve's
_LEFT, _RIGHT, _TOP, _BOTTOM = 34, _SIDE - 18, 30, 220  # of the plot
_AXIS, _BARS = 246, 322  # the heights of the knots, and of the first bar under them
_NEAR = 7  # within which a click is on the curve, and a dragged knot joins another
_INKS = ("#ff7b72", "#ffb454", "#d9dc5c", "#6fd68a", "#4fd1d9", "#6aa8ff", "#b392ff", "#f58ad6")


def _ink(point: int) -> str:
    return _INKS[point % len(_INKS)]


def _place(points: ArrayLike) -> Array:
    return (np.multiply(points, (_SCALE, -_SCALE)) + _SIDE / 2).clip(-1e5, 1e5)


def _point(x: float, y: float) -> tuple[float, float]:
    x, y = ((np.clip((x, y), 0, _SIDE) - _SIDE / 2) / (_SCALE, -_SCALE)).round(3)
    return x, y


def _x_of(t: ArrayLike) -> Array:
    return _LEFT + np.multiply(t, _RIGHT - _LEFT)


def _t_of(x: float) -> float:
    return round(min(max((x - _LEFT) / (_RIGHT - _LEFT), 0), 1), 3)


def curve_views(state: Surfaces) -> list[View]:
    spline, size = state.spline, (2 * _SIDE, 2 * _SIDE)
    note = "Each colour is one control point's weight"
    if spline.knots and not spline.has_own_knots():
        note = f"Needs {spline.knots_needed()} knots, so your {len(spline.knots)} are set aside"
    return [
        View(
            "Curve", _drawing(_curve, spline, f"{len(spline.points)} control points"), size,
            _on_curve, _point_handles(spline),
            readout=lambda x, y: "x = {}, y = {}".format(*map(shown, _point(x, y))),
        ),
        View(
            "Basis functions", _drawing(_basis, spline, note), size, _on_plot,
            _knot_handles(spline), is_diagram=True, readout=lambda x, _: f"t = {_t_of(x):.3f}",
        ),
    ]  # fmt: skip


def _drawing(
    draw: Callable[[Spline, Curve], Iterator[Shape]], spline: Spline, note: str
) -> Drawing:
    try:
        return Drawing(draw(spline, curve_of(spline)), (_SIDE, _SIDE), note=note)
    except InputError as error:  # the handles stay, to put it right with
        return Drawing([], (_SIDE, _SIDE), under=Hint(str(error)))


def _curve(spline: Spline, curve: Curve) -> Iterator[Shape]:
    marks = _SIDE / 2 + _SCALE * np.arange(-1.5, 2, 0.5)
    yield Segments([[(m, 0), (m, _SIDE), (0, m), (_SIDE, m)] for m in marks], Pen("#23272f", 0))
    corners, t = _place(curve.points), curve.within(spline.t)
    yield Line(corners, Pen(DIM + "90", 1))
    # The curve has the points' colours, mixed as the points themselves are.
    inks = np.array([list(bytes.fromhex(_ink(i)[1:])) for i in range(len(corners))]) / 255
    for piece in curve.pieces():
        shares = curve.shares(piece)
        line, colours = _place(shares @ curve.points), (shares @ inks).clip(0, 1).tolist()
        for k in range(0, len(piece) - 1, 4):
            yield Line(line[k : k + 5], Pen(tuple(colours[k]), 3.2))
    if spline.circle:
        yield Circle((_SIDE / 2, _SIDE / 2), _SCALE, Pen(BRIGHT, 0.8, (3, 4)))
    joints = _place(curve.at(curve.knots.clip(*curve.ends())))
    yield from (Dots(joints, 3.6, PAPER), Dots(joints, 2.2, BRIGHT))
    *levels, (point,) = curve.construction(t)
    for depth, level in enumerate(levels[1:] if spline.construction else []):
        ink = BRIGHT + ("70", "b0")[min(depth, 1)]
        yield from (Line(_place(level), Pen(ink, 1)), Dots(_place(level), 2, ink))
    padded = np.pad(corners, ((1, 1), (0, 0)), mode="edge")
    if np.allclose(corners[0], corners[-1]):  # closed, so its ends have neighbours on both sides
        padded[[0, -1]] = corners[[-2, 1]]
    outward = unit(
        unit(corners - padded[:-2]) + unit(corners - padded[2:]) + 0.01 * unit(corners - _SIDE / 2)
    )
    for i, corner in enumerate(corners):
        yield Dots(corner, 3.5, _ink(i))
        if (abs(corners[:i] - corner).sum(axis=1) > 1).all():
            x, y = (corner + 17 * outward[i]).clip(10, _SIDE - 10)
            yield Text(f"P{lowered(i)}", (x, y), 13, _ink(i))
            if (weight := curve.weights[i]) != 1:
                yield Text(
                    f"w = {weight:.3g}", (x, y + np.copysign(15, outward[i, 1])), 12, _ink(i)
                )
    x, y = _place(point)
    yield from (Circle((x, y), 5.5, Pen(BRIGHT, 1.5), PAPER), Text("P(t)", (x + 22, y - 9), 13))


def _basis(spline: Spline, curve: Curve) -> Iterator[Shape]:
    t = np.concatenate([np.append(piece, piece[-1]) for piece in curve.pieces()])
    shares, now = curve.shares(t), curve.within(spline.t)
    low, high = max(shares.min(initial=0), -1), min(shares.max(initial=1), 2)

    def place(t: ArrayLike, share: ArrayLike) -> Array:
        y = _BOTTOM - (np.clip(share, low, high) - low) / (high - low) * (_BOTTOM - _TOP)
        return np.stack(np.broadcast_arrays(_x_of(t), y), axis=-1)

    start, end = _x_of(curve.ends())
    yield rectangle(start, _TOP, end - start, _BOTTOM - _TOP, fill="#1b1e25")
    yield Segments([[(x, _TOP), (x, _AXIS)] for x in _x_of(curve.knots)], Pen(FAINT, 1))
    for level in (0, 1):
        yield Line(place([0, 1], level), Pen(FAINT, 1))
        yield Text(str(level), (_LEFT - 14, place(0, level)[1]), 13, DIM)
    letter = {"b-spline": "N", "nurbs": "R", "catmull-rom": "C"}[spline.kind]
    gap = min((_SIDE - _BARS - 6) / len(curve.points), 12)
    for i, (own, share) in enumerate(zip(shares.T, curve.shares(now), strict=True)):
        if not len(used := np.flatnonzero(own)):
            continue
        reach = slice(max(used[0] - 1, 0), used[-1] + 2)
        line, ends = place(t[reach], own[reach]), place(t[reach][[0, -1]], 0)
        yield Line([ends[0], *line, ends[1]], None, _ink(i) + ("2c" if share else "10"))
        yield Line(line, Pen(_ink(i), 2 if share else 1.2))
        x, y = place(t[own.argmax()], own.max())
        yield Text(letter + lowered(i), (x, y - 11), 13, _ink(i))
        bar = [(x, _BARS + gap * (i + 0.5)) for x in ends[:, 0]]
        yield Line(bar, Pen(_ink(i) + ("ff" if share else "60"), 0.45 * gap))
    yield Text("Where each point has a weight", (_SIDE / 2, _BARS - 10), 12, DIM)
    x = float(_x_of(now))
    yield Segments([(x, _TOP - 4), (x, _BOTTOM), (x, _BARS), (x, _SIDE - 6)], Pen(BRIGHT, 1))
    yield Text("t", (x, _TOP - 20), 13)
    for i, share in enumerate(curve.shares(now)):
        yield from [Dots(place(now, share), 3.5, _ink(i))] if share else []
    yield Line([(_LEFT, _AXIS), (_RIGHT, _AXIS)], Pen(DIM, 1))
    yield Dots(_knot_places(curve.knots), 3, WARM)
    values = np.unique(curve.knots)
    for value in values[np.diff(_x_of(values), prepend=-99) > 26]:
        yield Text(f"{round(value, 2):g}", (float(_x_of(value)), _AXIS - 13), 12, WARM)


def _knot_places(knots: Array) -> Array:
    """Equal knots hang in a column, so that each can be dragged."""
    below = np.tril(knots[:, None] == knots, -1).sum(axis=1)
    return np.column_stack([_x_of(knots), _AXIS + below * min(11, 55 / max(below.max(), 1))])


def _knot_handles(spline: Spline) -> list[Handle]:
    try:
        knots = knots_of(spline)
    except InputError:
        return []

    def move(index: int, state: Surfaces, x: float, y: float) -> Surfaces:
        others = np.delete(knots, index)
        gaps = abs(_x_of(others) - x)
        joins = gaps.min() < _NEAR and spline.kind != "catmull-rom"
        moved = np.append(others, others[gaps.argmin()] if joins else _t_of(x))
        return put(state, "spline.knots", knots_at(np.sort(moved)))

    handles = [
        Handle((x, y), partial(move, index), f"Knot {index + 1}", WARM)
        for index, (x, y) in enumerate(_knot_places(knots).tolist())
    ]
    return handles[len(handles) // 2 :] + handles[: len(handles) // 2]  # an inner one comes first


def reweighted(table: str, index: int, state: Surfaces, notches: float) -> Surfaces:
    """For a point of the "spline" or of the "patch"."""
    path = f"{table}.points.{index}.weight"
    weight = np.clip(float(f"{get(state, path) * 1.15**notches:.3g}"), *WEIGHTS)
    return put(put(state, f"{table}.held", index), path, weight)


def _point_handles(spline: Spline) -> list[Handle]:
    def move(index: int, state: Surfaces, x: float, y: float) -> Surfaces:
        return put(put(state, "spline.held", index), f"spline.points.{index}.at", _point(x, y))

    def remove(index: int, state: Surfaces) -> Surfaces:
        return without_knots(without_item(state, f"spline.points.{index}"))

    return [
        Handle(
            tuple(_place(point.at)), partial(move, index), f"Point {index + 1}", _ink(index),
            wheel=partial(reweighted, "spline", index) if spline.kind == "nurbs" else None,
            remove=partial(remove, index),
        )
        for index, point in enumerate(spline.points)
    ]  # fmt: skip


def _nearest_t(spline: Spline, x: float, y: float) -> tuple[float, float]:
    """And how far the curve is from (x, y) there."""
    with suppress(InputError):
        curve = curve_of(spline)
        t = np.linspace(*curve.ends(), 1001)
        gaps = np.hypot(*(_place(curve.at(t)) - (x, y)).T)
        return round(t[gaps.argmin()], 3), gaps.min()
    return spline.t, np.inf


def _on_curve(state: Surfaces, pointer: Pointer) -> Surfaces:
    """A press on the curve slides P(t) along it, and a click elsewhere adds a point."""
    spline = state.spline
    if pointer.button != "left":
        return state
    if _nearest_t(spline, *pointer.start)[1] < _NEAR:
        return put(state, "spline.t", _nearest_t(spline, pointer.x, pointer.y)[0])
    if not pointer.is_click:
        return state
    check_room(spline)
    points = [*spline.points, CurvePoint(at=_point(pointer.x, pointer.y))]
    return without_knots(put(state, "spline.points", points))


def _on_plot(state: Surfaces, pointer: Pointer) -> Surfaces:
    return put(state, "spline.t", _t_of(pointer.x)) if pointer.button == "left" else state
