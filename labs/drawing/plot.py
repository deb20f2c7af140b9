"""Graphs of functions: many short lines, between points mapped from the plane to the sheet."""

import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from sandbox import RGB, Array, Pointer
from sandbox.draw import Group, Line, Pen, Shape, Text, rectangle, round_step, text_width
from sandbox.pixels import Formula

from .model import FARTHEST, NARROWEST, Plot, Sketchbook
from .shapes import Box, within

SAMPLES = 1441
JUMP = 4  # a step of this many units of the sheet may be a discontinuity


class Axes(NamedTuple):
    """Maps the plot's ranges, with y up, on to a box of the sheet, with y down."""

    plot: Plot
    box: Box

    @classmethod
    def of(cls, state: Sketchbook) -> "Axes":
        width, height = state.sheet()
        return cls(state.plot, (52, 18, max(width - 76, 1), max(height - 52, 1)))

    def across(self, x: Any) -> Any:
        start, end = self.plot.x
        return self.box[0] + (x - start) / (end - start) * self.box[2]

    def down(self, y: Any) -> Any:
        start, end = self.plot.y
        return self.box[1] + (end - y) / (end - start) * self.box[3]

    def readout(self, across: float, down: float) -> str:
        """A point of the sheet in the plot's coordinates, to about a thousandth of each range."""
        (left, top, width, height), plot = self.box, self.plot
        u, v = (across - left) / width, 1 - (down - top) / height
        if not (0 <= u <= 1 and 0 <= v <= 1):
            return ""
        x, y = (
            f"{start + part * (end - start):z.{max(3 - math.floor(math.log10(end - start)), 0)}f}"
            for part, (start, end) in ((u, plot.x), (v, plot.y))
        )
        return f"x = {x}{'π' * plot.in_pi}   y = {y}".replace("-", "−")


def marks(start: float, end: float) -> list[float]:
    """Up to ten round numbers: multiples of 1, 2 or 5 times a power of ten."""
    step = round_step(end - start, 9)
    first, last = math.ceil(start / step - 1e-9), math.floor(end / step + 1e-9)
    return [n * step for n in range(first, last + 1)]


def written(value: float, in_pi: bool = False) -> str:
    words, fraction = f"{abs(value):.8g}", Fraction(abs(value)).limit_denominator(2)
    if in_pi and value:
        top, bottom = fraction.as_integer_ratio()
        as_fraction = f"{top if top > 1 else ''}π{'/2' * (bottom == 2)}"
        words = as_fraction if math.isclose(fraction, abs(value), rel_tol=1e-12) else f"{words}π"
    return "−" * (value < 0) + words


def draw_plot(state: Sketchbook, time: float) -> Iterator[Shape]:
    axes, paper = Axes.of(state), state.image.background
    ink = (0.1, 0.1, 0.12) if sum(paper) > 1.5 else (0.89, 0.9, 0.93)
    yield from _frame(axes, ink)
    curves = [
        (curve, pen) for curve in state.plot.curves if (pen := curve.pen.as_pen()) and curve.formula
    ]
    lines = tuple(Line(graph(axes, curve.formula, time), pen) for curve, pen in curves)
    yield Group(lines, clip=axes.box)
    left = axes.box[0] + 14
    for row, (curve, pen) in enumerate(curves):
        y, name = axes.box[1] + 11 + 20 * row, curve.formula[:40] + "…" * (len(curve.formula) > 40)
        yield rectangle(left - 6, y - 10, 44 + text_width(name, 15), 20, fill=(*paper, 0.85))
        yield Line([(left, y), (left + 24, y)], Pen(pen.ink, min(pen.width, 4), pen.dashes))
        yield Text(name, (left + 32, y), 15, ink, (0, 0.5))


def _frame(axes: Axes, ink: RGB) -> Iterator[Shape]:
    plot, (left, top, width, height) = axes
    right, bottom = left + width, top + height
    dotted = Pen((*ink, 0.5), 1.3, (0.01, 5)) if plot.grid else None
    for x in marks(*plot.x):
        yield Line([(axes.across(x), top), (axes.across(x), bottom)], dotted)
        yield Text(written(x, plot.in_pi), (axes.across(x), bottom + 17), 15, ink)
    for y in marks(*plot.y):
        yield Line([(left, axes.down(y)), (right, axes.down(y))], dotted)
        yield Text(written(y), (left - 8, axes.down(y)), 15, ink, (1, 0.5))
    x0, y0 = within(axes.across(0.0), left, right), within(axes.down(0.0), top, bottom)
    yield Line([(left, y0), (right + 16, y0)], Pen(ink), arrow=True)
    yield Line([(x0, bottom), (x0, top - 13)], Pen(ink), arrow=True)
    yield Text("x", (right + 12, y0 - 15), 16, ink)
    yield Text("y", (x0 - 14, top - 9), 16, ink)


def graph(axes: Axes, text: str, time: float) -> Array:
    """Points of the sheet, with a gap wherever the function has no value, or jumps."""
    formula, unit = Formula(text, ("x", "t")), math.pi if axes.plot.in_pi else 1

    def down(x: Array) -> Array:
        y = formula(x=x * unit, t=time)
        return axes.down(np.where(np.isfinite(y), y, np.nan).clip(-1e30, 1e30))

    x, (_, top, _, height) = np.linspace(*axes.plot.x, SAMPLES), axes.box
    y = down(x)
    points = np.stack([axes.across(x), y.clip(top - 100, top + height + 100)], axis=1)
    steep = np.flatnonzero(abs(np.diff(y)) > JUMP)
    return np.insert(points, steep[jumps(down, x[steep], x[steep + 1])] + 1, np.nan, axis=0)


def jumps(f: Callable[[Array], Array], start: Array, end: Array) -> Array:
    """Which intervals hold a discontinuity. Each is bisected, keeping the steeper half: where f
    is continuous the rise tends to 0, but at a jump or a pole it does not."""
    first, last = f(start), f(end)
    for _ in range(20 if len(start) else 0):
        half = f(middle := (start + end) / 2)
        is_left = abs(half - first) > abs(last - half)
        start, first = np.where(is_left, (start, first), (middle, half))
        end, last = np.where(is_left, (middle, half), (end, last))
    return ~(abs(last - first) < JUMP)


def pan_and_zoom(state: Sketchbook, pointer: Pointer) -> Sketchbook:
    if pointer.kind not in ("drag", "wheel"):
        return state
    plot, (left, top, width, height) = Axes.of(state)

    def moved(span: tuple[float, float], at: float, shift: float) -> tuple[float, float]:
        """`at`, the pointer's place, and `shift` are fractions of the span."""
        length = (span[1] - span[0]) * 0.85**pointer.wheel
        start = span[0] + (at - shift) * (span[1] - span[0]) - at * length
        is_allowed = length > 2 * NARROWEST and -FARTHEST < start < FARTHEST - length
        return (start, start + length) if is_allowed else span

    dx, dy = (pointer.dx, pointer.dy) if pointer.kind == "drag" else (0, 0)
    x = moved(plot.x, (pointer.x - left) / width, dx / width)
    y = moved(plot.y, 1 - (pointer.y - top) / height, -dy / height)
    return state.but(plot=plot.but(x=x, y=y))
