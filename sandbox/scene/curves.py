"""A plane curve as parameters."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from sandbox.errors import InputError
from sandbox.geometry import curves
from sandbox.geometry.transforms import Array
from sandbox.params.declaring import Params, choice, items, number, toggle, vector

CURVE_KINDS = ("piecewise", "bezier", "lagrange")
MOST_POINTS = 100
_FARTHEST = 1e6


class ControlPoint(Params):
    at: tuple[float, float] = vector((0, 0), -_FARTHEST, _FARTHEST, axes="xy")


class Curve(Params):
    kind: str = choice(
        "piecewise", CURVE_KINDS, label="Curve",
        help="Cubic Bézier pieces that join smoothly, one Bézier curve, or one Lagrange curve.",
    )  # fmt: skip
    sampling: str = choice(
        "uniform", ["uniform", "even-length"],
        help="The vertices are at equal steps of t, or at equal distances along the curve.",
    )  # fmt: skip
    k: float = number(
        1 / 3, 0, 1, label="Reach", symbol="k", advanced=True,
        when=lambda curve: curve.kind == "piecewise",
        help="How far a piece's inner control points are from its ends, as a share of its chord.",
    )  # fmt: skip
    closed: bool = toggle(False, advanced=True, help="The curve goes on to its first point again.")
    points: tuple[ControlPoint, ...] = items(ControlPoint, most=MOST_POINTS, advanced=True)

    def through(self, points: Iterable[Sequence[float]] | Array) -> Self:
        """The same kind of curve with these control points."""
        return self.but(points=[ControlPoint().but(at=point) for point in points])

    def array(self) -> Array:
        """The control points, one a row."""
        return np.array([point.at for point in self.points]).reshape(-1, 2)

    def polygon(self) -> Array:
        """The control points, with the first again if it is closed. They must make a curve."""
        points = self.array()
        least = 3 if self.closed else 2
        if len(points) < least:
            kind = "A closed curve" if self.closed else "A curve"
            raise InputError(f"{kind} needs at least {least} points. Click to add them.")
        polygon = np.vstack([points, points[:1]]) if self.closed else points
        sides = np.linalg.norm(np.diff(polygon, axis=0), axis=1)
        if sides.min() <= 1e-9 * sides.max():
            first = int(sides.argmin())
            pair = f"{first + 1} and {(first + 1) % len(points) + 1}"
            raise InputError(f"Points {pair} coincide. Move one of them, or delete it.")
        return polygon

    def pieces(self) -> Array:
        """The control points of each polynomial piece. Only a piecewise curve has more than one."""
        return self._pieces

    @cached_property
    def _pieces(self) -> Array:
        polygon = self.polygon()
        if self.kind != "piecewise":
            return polygon[None]
        return curves.smooth_pieces(self.array(), self.k, self.closed)

    def weights(self, t: ArrayLike) -> Array:
        """Bᵢ(t) for the control points of one piece, with t from 0 to 1 along that piece."""
        weigh = curves.lagrange_weights if self.kind == "lagrange" else curves.bernstein_weights
        return weigh(self.pieces().shape[1], t)

    def at(self, t: ArrayLike) -> Array:
        """P(t), for one t or many, from 0 to 1 along the whole curve."""
        if self.kind != "lagrange":
            return curves.piecewise(self.pieces(), t)
        points = self.weights(t) @ self.polygon()
        if abs(points).max() > 1e6 * abs(self.array()).max():
            raise InputError("This Lagrange curve swings too far to draw. Use fewer points.")
        return points

    def sampled(self, sections: int) -> Array:
        """The `sections` + 1 vertices of a polyline along it."""
        if self.sampling == "uniform":
            return self.at(np.linspace(0, 1, sections + 1))
        return self.at(curves.even_parameters(self.at, sections))
