"""Bézier curves."""

import numpy as np

from sandbox.geometry import curves
from sandbox.geometry.transforms import Array
from sandbox.learn.arrays import ArrayExercise, Function
from sandbox.learn.cases import Case
from sandbox.learn.exercises import mistakes
from sandbox.learn.exercises.easel import ink, ramp
from sandbox.learn.sheet import painted
from sandbox.params.state import Size
from sandbox.render.canvas.shapes import BRIGHT, DIM, Dots, Line, Pen, Shape


def de_casteljau(points: Array, t: Array) -> Array:
    return curves.de_casteljau(points, float(t))[-1][0]


def draw_de_casteljau(f: Function, size: Size) -> Array:
    """Without its last point, and without its first, the polygon gives the two ends of the
    construction's last segment. Those segments are the curve's tangents."""
    points = np.array([(40, 440), (25, 45), (290, 25), (190, 455), (455, 435), (440, 45)])
    shapes: list[Shape] = [Line(points, Pen(DIM, 1.2, (5, 5)))]
    shares = np.linspace(0, 1, 81)
    for t in shares:
        shapes.append(Line([f(points[:-1], t), f(points[1:], t)], Pen(ink(ramp(t), 0.6), 1.2)))
    curve = np.array([f(points, t) for t in shares])
    shapes += [Line(curve, Pen(BRIGHT, 3.5)), Dots(points, 6, BRIGHT)]
    shapes += [Dots(curve[k], 7, ink(ramp(shares[k]))) for k in range(0, 81, 10)]
    return painted(shapes, size)


_CUBIC = [(0, 0), (0, 8), (8, 8), (16, 0)]

DE_CASTELJAU = ArrayExercise(
    title="De Casteljau",
    chapter=9,
    task="`points` is a list of one or more control points (x, y). Return the point of their "
    "Bézier curve at t, which runs from 0 at the first to 1 at the last. De Casteljau's way is to "
    "put a new point on each side of the polygon, the share t along it, and to do the same with "
    "the new points until only one is left.",
    reference=de_casteljau,
    mistakes=mistakes.de_casteljau(de_casteljau),
    returns=(2,),
    chosen_cases=[
        Case([(0, 0), (8, 4)], 0.25),
        Case([(0, 0), (4, 8), (8, 0)], 0.5, about="a parabola"),
        Case(_CUBIC, 0.25, about="a cubic"),
        Case(_CUBIC, 0, about="the start"),
        Case(_CUBIC, 1, about="the end"),
        Case([(3, 5)], 0.5, about="a single point"),
    ],
    random_case=lambda d: Case(
        [d.vector(2, -20, 20) for _ in range(d.whole(2, 8))], d.number(0, 1)
    ),
    draw=draw_de_casteljau,
)

EXERCISES = (DE_CASTELJAU,)
