"""A spline's knots, weights and points, the edits that change them, and the report on P(t)."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from sandbox import Array, InputError, put
from sandbox.modelling import bspline_weights, catmull_rom_weights

from .model import MOST_POINTS, Spline, Surfaces, knots_at
from .plain_splines import (
    Point,
    barry_goldman,
    basis,
    de_boor,
    insert_knot,
    lifted,
    projected,
    span_of,
)
from .report import Report, lowered, shown, shown_point

_STEPS = 320  # along the whole curve


def clamped_knots(points: int, degree: int) -> Array:
    return np.pad(np.linspace(0, 1, points - degree + 1), degree, mode="edge")


def knots_of(spline: Spline) -> Array:
    """Its own, if there are as many as it needs. They may be out of order."""
    count, is_catmull_rom = len(spline.points), spline.kind == "catmull-rom"
    if count < (least := 2 if is_catmull_rom else spline.degree + 1):
        raise InputError(f"This curve needs at least {least} points. Click to add them.")
    if spline.has_own_knots():
        return np.array([knot.at for knot in spline.knots])
    if is_catmull_rom:
        sides = np.diff([point.at for point in spline.points], axis=0)
        times = np.append(0, np.cumsum(np.linalg.norm(sides, axis=1) ** spline.alpha))
        return times / (times[-1] or 1)
    if spline.spacing == "clamped":
        return clamped_knots(count, spline.degree)
    return np.linspace(0, 1, spline.knots_needed())


@dataclass(frozen=True, eq=False)
class Curve:
    """A spline that has been checked."""

    points: Array
    weights: Array  # all 1, except in a NURBS
    knots: Array
    degree: int  # 0 stands for Catmull–Rom, which is at point i when t is knot i

    def ends(self) -> tuple[float, float]:
        return float(self.knots[self.degree]), float(self.knots[-1 - self.degree])

    def within(self, t: float) -> float:
        return float(np.clip(t, *self.ends()))

    def shares(self, t: ArrayLike) -> Array:
        """How much of each control point is in P(t)."""
        if not self.degree:
            return catmull_rom_weights(self.knots, t)
        shares = bspline_weights(self.knots, self.degree, t) * self.weights
        return shares / shares.sum(axis=-1, keepdims=True)

    def at(self, t: ArrayLike) -> Array:
        return self.shares(t) @ self.points

    def pieces(self) -> list[Array]:
        """Values of t along each polynomial piece. One stops just short of the next, which may
        start somewhere else."""
        joints = np.unique(self.knots.clip(*self.ends()))
        steps = max(_STEPS // (len(joints) - 1), 16)
        return list(np.linspace(joints[:-1], np.nextafter(joints[1:], 0), steps, axis=1))

    def lifted(self) -> list[Point]:
        return list(map(lifted, self.points.tolist(), self.weights.tolist()))

    def construction(self, t: float) -> list[list[Point]]:
        if not self.degree:
            return barry_goldman(self.points.tolist(), self.knots.tolist(), t)
        levels = de_boor(self.lifted(), self.knots.tolist(), self.degree, t)
        return [[projected(point) for point in level] for level in levels]

    def plain_basis(self, t: float) -> list[float]:
        knots = self.knots.tolist()
        span = span_of(knots, self.degree, t)
        return [basis(knots, i, self.degree, t, span) for i in range(len(self.points))]


@lru_cache(maxsize=2)
def curve_of(spline: Spline) -> Curve:
    weights = [point.weight if spline.kind == "nurbs" else 1 for point in spline.points]
    points = np.array([point.at for point in spline.points])
    degree = 0 if spline.kind == "catmull-rom" else spline.degree
    curve = Curve(points, np.array(weights, float), knots_of(spline), degree)
    curve.shares(curve.ends()[0])  # it raises InputError for bad knots
    return curve


def check_room(spline: Spline) -> None:
    if len(spline.points) == MOST_POINTS:
        raise InputError(f"A curve can have {MOST_POINTS} points at most.")


def with_knot(state: Surfaces) -> Surfaces:
    """One more, at t."""
    spline, curve = state.spline, curve_of(state.spline)
    t = curve.within(spline.t)
    check_room(spline)
    if np.count_nonzero(curve.knots == t) > curve.degree:
        raise InputError(f"There are {curve.degree + 1} knots at t = {t:g} already. Move t first.")
    points, knots = insert_knot(curve.lifted(), curve.knots.tolist(), curve.degree, t)
    spline = spline.through((*projected(point), round(point[-1], 15)) for point in points)
    return state.but(spline=spline.but(knots=knots_at(knots)))


def without_knots(state: Surfaces) -> Surfaces:
    tracks = [track for track in state.tracks if not track.path.startswith("spline.knots.")]
    return put(state.but(tracks=tracks), "spline.knots", ())


def report_on_curve(state: Surfaces) -> Report:
    spline, curve = state.spline, curve_of(state.spline)
    t = curve.within(spline.t)
    shares, point = curve.shares(t), curve.construction(t)[-1][0]
    columns = {"N_i(t)": curve.plain_basis(t)} if curve.degree else {"C_i(t)": shares.tolist()}
    if spline.kind == "nurbs":
        columns |= {"w_i": curve.weights.tolist(), "R_i(t)": shares.tolist()}
    rows = [
        [
            f"P{lowered(i)}",
            shown_point(curve.points[i], 2),
            *(shown(c[i]) for c in columns.values()),
        ]
        for i in np.flatnonzero(shares).tolist()
    ]
    words = [f"P({shown(t)}) = {shown_point(point)}: these points, each times its weight."]
    if t != spline.t:
        words.append("The curve runs only from t = {:.3g} to {:.3g}.".format(*curve.ends()))
    if spline.circle:
        radii = np.linalg.norm(curve.at(np.concatenate(curve.pieces())), axis=1)
        words.append(f"It is never farther from the unit circle than {abs(radii - 1).max():.2g}.")
    words.append(_continuity(curve, t))
    return Report(words, ["Point", "(x, y)", *columns], rows)


def _continuity(curve: Curve, t: float) -> str:
    low, high = curve.ends()
    if not curve.degree:
        return "The pieces share their derivative at each point: C¹. Some weights are negative."
    if not len(inner := curve.knots[(low < curve.knots) & (curve.knots < high)]):
        return "There is no inner knot, so the curve is one piece."
    knot = inner[abs(inner - t).argmin()]
    repeats = int(np.count_nonzero(inner == knot))
    kinds = ("may break", "is C⁰ and may have a corner", "is C¹", "is C²", "is C³", "is C⁴")
    return (
        f"The nearest inner knot, {knot:.3g}, has multiplicity {repeats}, so there the curve "
        f"{kinds[max(curve.degree - repeats + 1, 0)]}."
    )
