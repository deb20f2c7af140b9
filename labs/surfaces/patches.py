"""Tensor-product patches: their points, derivatives and normals, and the joint of two."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from sandbox import Array, InputError, Mesh, put, unit
from sandbox.meshes import grid_mesh
from sandbox.modelling import bspline_weights

from .model import FARTHEST, Knot, NetPoint, Patch, Surfaces
from .plain_splines import Point, lifted, patch_point, projected
from .report import Report, shown, shown_point
from .splines import clamped_knots

STEPS = np.linspace(0, 1, 33)  # of u or v, along a line that is drawn


@dataclass(frozen=True, eq=False)
class Net:
    """Along a row, u grows; from row to row, v does. Both run from 0 to 1."""

    points: Array  # (rows, columns, 3)
    weights: Array  # (rows, columns)
    u_knots: Array
    v_knots: Array

    def _bases(self, u: ArrayLike, v: ArrayLike) -> tuple[Array, Array, Array, Array]:
        rows, columns = self.weights.shape
        along = _basis(tuple(self.u_knots), columns, tuple(np.ravel(u)))
        return *along, *_basis(tuple(self.v_knots), rows, tuple(np.ravel(v)))

    def shares(self, u: ArrayLike, v: ArrayLike, index: int) -> Array:
        """How much of one control point is in S(u, v), for each v and each u."""
        (along, _, across, _), (j, i) = self._bases(u, v), divmod(index, self.weights.shape[1])
        own = self.weights[j, i] * np.outer(across[:, j], along[:, i])
        return own / (across @ self.weights @ along.T)

    def at(self, u: ArrayLike, v: ArrayLike) -> tuple[Array, Array, Array]:
        """S, ∂S/∂u and ∂S/∂v, for each v and each u."""
        along, along_slopes, across, across_slopes = self._bases(u, v)
        net = np.concatenate([self.points.transpose(2, 0, 1) * self.weights, self.weights[None]])
        pairs = (across, along), (across, along_slopes), (across_slopes, along)
        sums, by_u, by_v = (np.moveaxis(rows @ net @ columns.T, 0, -1) for rows, columns in pairs)
        points = sums[..., :3] / sums[..., 3:]
        by_u, by_v = ((d[..., :3] - points * d[..., 3:]) / sums[..., 3:] for d in (by_u, by_v))
        return points, by_u, by_v

    def mesh(self, sections: int) -> Mesh:
        steps = np.linspace(0, 1, sections + 1)
        points, by_u, by_v = self.at(steps, steps)
        return grid_mesh(points, unit(np.cross(by_u, by_v)))

    def construction(self, u: float, v: float) -> tuple[list[Point], Point]:
        rows = [list(map(lifted, *row)) for row in zip(self.points, self.weights, strict=True)]
        across, point = patch_point(rows, self.u_knots.tolist(), self.v_knots.tolist(), u, v)
        return list(map(projected, across)), projected(point)


@lru_cache(maxsize=32)
def _basis(knots: tuple[float, ...], count: int, t: tuple[float, ...]) -> tuple[Array, Array]:
    """Nᵢ and its derivative, which is the difference of two functions of the degree below."""
    degree = len(knots) - count - 1
    widths = np.subtract(knots[degree + 1 : -1], knots[1:count])
    lower = bspline_weights(knots[1:-1], degree - 1, t) / np.where(widths > 1e-12, widths, np.inf)
    return bspline_weights(knots, degree, t), -degree * np.diff(lower, prepend=0, append=0)


def _knots(own: Sequence[Knot], count: int, degree: int) -> Array:
    """Scaled, so that the patch runs from 0 to 1."""
    if len(own) != count + degree + 1:
        return clamped_knots(count, degree)
    knots = np.array([knot.at for knot in own])
    bspline_weights(knots, degree, 0)  # it raises InputError for bad knots
    return (knots - knots[degree]) / (knots[count] - knots[degree])


@lru_cache(maxsize=2)
def nets_of(patch: Patch) -> list[Net]:
    """The patch, and the one that is joined to it, if there is one."""
    rows, over = divmod(len(patch.points), columns := patch.columns)
    if over or rows < 2:
        raise InputError(f"{len(patch.points)} points do not make two or more rows of {columns}.")
    points = np.reshape([point.at for point in patch.points], (rows, columns, 3))
    if patch.kind == "nurbs":
        weights = np.reshape([point.weight for point in patch.points], (rows, columns))
        u_knots = _knots(patch.u_knots, columns, min(patch.degree, columns - 1))
        return [
            Net(points, weights, u_knots, _knots(patch.v_knots, rows, min(patch.degree, rows - 1)))
        ]
    # With no inner knots, the B-spline basis is Bernstein's.
    first = Net(
        points, np.ones((rows, columns)), *(clamped_knots(n, n - 1) for n in (columns, rows))
    )
    if not patch.seam():
        return [first]
    second, edge = _free_second(patch, points), points[:, -1]
    second[:, 0] = edge
    if ratio := _ratio(patch):
        second[:, 1] = edge + ratio * (edge - points[:, -2])
    return [first, replace(first, points=second)]


def held_of(patch: Patch) -> tuple[int, int]:
    """The net of the point last dragged, and its number there."""
    return divmod(patch.held % (len(nets_of(patch)) * len(patch.points)), len(patch.points))


def _ratio(patch: Patch) -> float:
    """Of each leg after the joint to the one in line before it; 0 if they need not be in line."""
    return {"g1": patch.ratio, "c1": 1}.get(patch.seam(), 0)


def _free_second(patch: Patch, first: Array) -> Array:
    """Until it is dragged, the second net is the first, mirrored through their common edge."""
    if len(patch.second) == len(patch.points):
        return np.reshape([point.at for point in patch.second], first.shape)
    return (2 * first[:, -1:] - first[:, ::-1]).clip(-FARTHEST, FARTHEST)


def move_point(index: int, state: Surfaces, point: Array) -> Surfaces:
    """Points are numbered through the first net and then the second."""
    patch, first = state.patch, nets_of(state.patch)[0].points
    net, own = divmod(index, len(patch.points))
    row, column = divmod(own, patch.columns)
    state = put(state, "patch.held", index)
    if net and column == 1 and (ratio := _ratio(patch)):  # its partner across the joint moves it
        net, own = 0, (row + 1) * patch.columns - 2
        point = first[row, -1] - (point - first[row, -1]) / ratio
    if net and len(patch.second) != len(patch.points):
        second = _free_second(patch, first).reshape(-1, 3)
        state = put(state, "patch.second", [NetPoint().but(at=each) for each in second])
    path = f"patch.{('points', 'second')[net]}.{own}.at"
    return put(state, path, point.clip(-FARTHEST, FARTHEST))


def report_on_patch(state: Surfaces) -> Report:
    patch, (u, v) = state.patch, state.patch.at
    first, *others = nets_of(patch)
    if others:
        return _report_on_joint(first, others[0], v)
    _, by_u, by_v = (each[0, 0] for each in first.at(u, v))
    shares = np.reshape(
        [first.shares(u, v, n) for n in range(first.weights.size)], (-1, patch.columns)
    )
    rows, columns = (np.flatnonzero(shares.any(axis=axis)) for axis in (1, 0))
    words = [
        f"S({u:.2f}, {v:.2f}) = {shown_point(first.construction(u, v)[1], 2)}: each control point "
        "times its weight in this table, added up.",
        f"∂S/∂u = {shown_point(by_u, 2)} and ∂S/∂v = {shown_point(by_v, 2)}. Their cross product "
        f"gives the normal, {shown_point(unit(np.cross(by_u, by_v)), 2)}.",
    ]
    table = [[f"j = {j + 1}", *map(shown, shares[j, columns[:6]])] for j in rows]
    return Report(words, ["Weight", *(f"i = {i + 1}" for i in columns[:6])], table)


def _report_on_joint(first: Net, second: Net, v: float) -> Report:
    steps, sides = np.append(v, np.linspace(0, 1, 41)), []
    for net, u in ((first, 1), (second, 0)):
        points, by_u, by_v = (each[:, 0] for each in net.at(u, steps))
        sides.append(np.array([points, by_u, unit(np.cross(by_u, by_v))]))
    before, after = sides
    gap = np.linalg.norm(before[2] - after[2], axis=1).max()
    angle = np.degrees(2 * np.arcsin(min(gap / 2, 1)))
    if np.allclose(before[1], after[1]):
        verdict = "The derivatives are equal all along the joint, so it is C¹."
    elif angle < 1e-4:
        verdict = "The normals are equal all along the joint, but the derivative jumps: it is G¹."
    else:
        verdict = f"The normals differ by up to {angle:.1f}°, so there is a crease: it is only C⁰."
    rows = [
        [name, shown_point(a[0], 2), shown_point(b[0], 2)]
        for name, a, b in zip(("S", "∂S/∂u", "Normal"), before, after, strict=True)
    ]
    return Report([verdict], [f"v = {v:.2f}", "First patch", "Second patch"], rows)
