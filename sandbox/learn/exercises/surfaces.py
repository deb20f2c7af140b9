"""A B-spline's basis, a Bézier patch, and a rule of Loop subdivision."""

from itertools import product
from typing import Any

import numpy as np

from sandbox.geometry.curves import bernstein_weights
from sandbox.geometry.half_edges import PolygonMesh
from sandbox.geometry.subdivision import subdivided
from sandbox.geometry.transforms import Array, unit
from sandbox.learn.arrays import ArrayExercise, Function
from sandbox.learn.cases import Case, Dice
from sandbox.learn.exercises.easel import NIGHT, SIDE, SKY, ink, ramp
from sandbox.learn.sheet import painted
from sandbox.params.state import Size
from sandbox.render.canvas.shapes import BRIGHT, DIM, Dots, Line, Pen, Shape


def _basis(knots: Array, i: int, degree: int, t: Array, is_closed: bool = False) -> float:
    if degree == 0:
        return float(knots[i] <= t < knots[i + 1] or (is_closed and t == knots[i + 1]))
    total = 0.0
    for j, end in ((i, i), (i + 1, i + degree + 1)):
        if width := knots[j + degree] - knots[j]:
            total += abs(t - knots[end]) / width * _basis(knots, j, degree - 1, t, is_closed)
    return total


def spline_basis(knots: Array, i: Array, degree: Array, t: Array) -> Array:
    return np.array(_basis(knots, int(i), int(degree), t))


def _with_one_ramp(knots: Array, i: Any, degree: Any, t: Array) -> Any:
    if degree == 0:
        return spline_basis(knots, i, degree, t)
    width = knots[int(i + degree)] - knots[int(i)]
    up = (t - knots[int(i)]) / width if width else 0
    first, second = (_with_one_ramp(knots, j, degree - 1, t) for j in (i, i + 1))
    return up * first + (1 - up) * second


def _dividing_by_zero(knots: Array, i: Array, degree: Array, t: Array) -> Array:
    own = knots[int(i) : int(i + degree) + 2]
    if degree and not np.diff(own).all():
        raise ZeroDivisionError
    return spline_basis(knots, i, degree, t)


def draw_spline_basis(f: Function, size: Size) -> Array:
    """The basis functions of a cubic, under the curve that they make."""
    knots, steps = [0, 0, 0, 0, 1, 2, 3, 4, 4, 4, 4], np.append(np.arange(48) / 12, 3.999)
    points = np.array(
        [(40, 270), (50, 50), (190, 30), (200, 270), (330, 290), (450, 170), (380, 40)]
    )
    weights = np.array([[f(knots, i, 3, t) for i in range(7)] for t in steps])
    shapes: list[Shape] = [
        Line(points, Pen(DIM, 1.2, (5, 5))),
        Line(weights @ points, Pen(BRIGHT, 4)),
    ]
    for i, own in enumerate(weights.T):
        line, colour = np.column_stack([30 + 105 * steps, 455 - 140 * own]), ramp(i / 6)
        shapes += [Line([(30, 455), *line, (450, 455)], None, ink(colour, 0.25))]
        shapes += [Line(line, Pen(ink(colour), 2.5)), Dots(points[i], 8, ink(colour))]
    return painted(shapes, size)


def _random_basis(d: Dice) -> Case:
    degree, i = d.whole(0, 4), d.whole(0, 2)
    knots = sorted(float(d.whole(0, 8)) for _ in range(i + degree + 3))
    return Case(
        knots, i, degree, d.whole(int(knots[i]), int(knots[i + degree + 1])) + d.number(0.1, 0.9)
    )


_EVEN = [0, 1, 2, 3, 4, 5]

SPLINE_BASIS = ArrayExercise(
    title="B-spline basis",
    chapter=9,
    task="Return N(i, degree), the weight of control point i at t, by the Cox–de Boor recurrence. "
    "With k for `knots`, which count from 0 and never fall: N(i, 0) is 1 if k[i] ≤ t < k[i+1], "
    "and else 0. N(i, p) is N(i, p−1)·(t − k[i]) / (k[i+p] − k[i]) plus "
    "N(i+1, p−1)·(k[i+p+1] − t) / (k[i+p+1] − k[i+1]). A term that would divide by zero is 0.",
    reference=spline_basis,
    chosen_cases=[
        Case(_EVEN, 0, 1, 0.25),
        Case(_EVEN, 0, 1, 1.25, about="the falling side"),
        Case(_EVEN, 1, 0, 1.5, about="degree 0"),
        Case(_EVEN, 0, 3, 1.5, about="a cubic"),
        Case(_EVEN, 0, 3, 2, about="t on a knot"),
        Case(_EVEN, 0, 2, 3.5, about="outside its knots"),
        Case([0, 1, 4, 6], 0, 2, 2, about="uneven knots"),
        Case([0, 0, 0, 2, 2, 2], 0, 2, 0.5, about="repeated knots"),
    ],
    random_case=_random_basis,
    draw=draw_spline_basis,
    mistakes={
        "a span that includes its right end, so that a t on a knot counts twice": (
            lambda knots, i, degree, t: _basis(knots, int(i), int(degree), t, is_closed=True)
        ),
        "a division by the zero gap between repeated knots": _dividing_by_zero,
        "1 minus the first ramp, where the second has knots of its own": _with_one_ramp,
    },
)


def bezier_patch(net: Array, u: Array, v: Array) -> Array:
    return np.einsum(
        "j,i,jik->k", bernstein_weights(len(net), v), bernstein_weights(net.shape[1], u), net
    )


def _without_binomials(net: Array, u: Array, v: Array) -> Array:
    rows, columns = (
        t ** np.arange(n) * (1 - t) ** np.arange(n)[::-1]
        for n, t in zip(net.shape, (v, u), strict=False)
    )
    return np.einsum("j,i,jik->k", rows, columns, net)


def draw_bezier_patch(f: Function, size: Size) -> Array:
    heights = [(0, 1.6, 0.2, 0.6), (0.8, 3, 0.6, 0.2), (0.4, 1, -1, 0.8), (-0.4, 0.8, -0.6, 0)]
    net = np.array([[(i, y, j) for i, y in enumerate(row)] for j, row in enumerate(heights)])
    to_sheet, corner, steps = (
        np.array([(100, 22), (0, -85), (-42, 62)]),
        (150, 190),
        np.arange(13) / 12,
    )
    grid = np.array([[f(net, u, v) for u in steps] for v in steps]) @ to_sheet + corner
    shapes: list[Shape] = []
    for j, i in product(range(12), repeat=2):
        cell = grid[[j, j, j + 1, j + 1], [i, i + 1, i + 1, i]]
        shapes.append(
            Line(cell, Pen(ink(NIGHT), 1), ink(ramp(i / 11) * (0.55 + j / 25)), closed=True)
        )
    flat = net @ to_sheet + corner
    shapes += [Line(line, Pen(BRIGHT + "70", 1)) for line in (*flat, *flat.swapaxes(0, 1))]
    return painted([*shapes, Dots(flat, 4, BRIGHT)], size)


def _random_patch(d: Dice) -> Case:
    rows, columns = d.whole(2, 4), d.whole(2, 4)
    net = [[d.vector(3, -9, 9) for _ in range(columns)] for _ in range(rows)]
    return Case(net, d.number(0, 1), d.number(0, 1))


_SADDLE = [[(0, 0, 0), (4, 0, 0)], [(0, 0, 4), (4, 8, 4)]]
_ARCH = [[(0, 0, z), (4, 8, z), (8, 0, z)] for z in (0, 4)]

BEZIER_PATCH = ArrayExercise(
    title="Bézier patch",
    chapter=9,
    task="`net` is a list of rows of control points (x, y, z). Return the point of their Bézier "
    "patch at (u, v). Each row is a Bézier curve: take its point at u. Those points, one for each "
    "row, control another Bézier curve: take its point at v.",
    reference=bezier_patch,
    returns=(3,),
    chosen_cases=[
        Case(_SADDLE, 0.5, 0.5),
        Case(_SADDLE, 0.25, 0.75, about="u and v differ"),
        Case(_SADDLE, 1, 0, about="a corner"),
        Case(_ARCH, 0.5, 0.5, about="rows of three points"),
        Case(np.swapaxes(_ARCH, 0, 1).tolist(), 0.25, 0.25, about="three rows"),
    ],
    random_case=_random_patch,
    draw=draw_bezier_patch,
    mistakes={
        "u and v exchanged": lambda net, u, v: bezier_patch(net, v, u),
        "Bernstein weights without their binomial coefficients": _without_binomials,
    },
)


def _pulled(vertex: Array, neighbours: Array, beta: float) -> Array:
    return vertex + beta * (neighbours - vertex).sum(axis=0)


def loop_vertex(vertex: Array, neighbours: Array) -> Array:
    n = len(neighbours)
    return _pulled(vertex, neighbours, 3 / 16 if n == 3 else 3 / (8 * n))


def _spiky() -> PolygonMesh:
    """An octahedron with a spike on each face: its vertices have 3 neighbours, or 8."""
    points, faces = [*np.eye(3), *-np.eye(3)], []
    for signs in product((1, -1), repeat=3):
        ring = [axis + 3 * (sign < 0) for axis, sign in enumerate(signs)][:: int(np.prod(signs))]
        faces += [(ring[k - 1], ring[k], len(points)) for k in range(3)]
        points.append(1.25 * np.array(signs))
    return PolygonMesh.from_faces(points, faces)


def draw_loop_vertex(f: Function, size: Size) -> Array:
    """Two levels. The new vertices of the edges are given."""
    mesh = _spiky()
    for _ in range(2):
        links, fine = mesh.links, subdivided(mesh, "loop")[-1]
        for v, point in enumerate(mesh.positions):
            fine.positions[v] = f(point, mesh.positions[links.target[links.origin == v]])
        mesh = PolygonMesh(np.nan_to_num(fine.positions).clip(-9, 9), fine.links)
    turn = np.array([(0.9, 0, -0.436), (0.16, -0.93, 0.33), (0.405, 0.367, 0.837)]).T
    corners = (mesh.positions @ turn)[mesh.links.triangles]
    light = abs(unit(mesh.face_normals) @ unit((0.1, 0.7, 0.7)))
    shapes: list[Shape] = []
    for face in np.argsort(corners[..., 2].sum(axis=1)):
        fill = ink(SKY * (0.3 + 0.7 * light[face]))
        shapes.append(
            Line(corners[face, :, :2] * 185 + SIDE / 2, Pen(ink(NIGHT), 0.7), fill, closed=True)
        )
    return painted(shapes, size)


_SIX = [(2, 0, 0), (1, 2, 0), (-1, 2, 0), (-2, 0, 0), (-1, -2, 0), (1, -2, 0)]

LOOP_VERTEX = ArrayExercise(
    title="Loop vertex",
    chapter=9,
    task="In Loop subdivision, each old vertex moves towards its n neighbours. Return its new "
    "place (x, y, z): β times each neighbour, plus 1 − nβ times the vertex itself. Use Warren's "
    "weights: β is 3/16 if n is 3, and otherwise 3/(8n).",
    reference=loop_vertex,
    returns=(3,),
    chosen_cases=[
        Case((0, 0, 8), _SIX),
        Case((8, 0, 8), _SIX[:4], about="four neighbours"),
        Case((0, 0, 16), _SIX[::2], about="three neighbours"),
        Case((5, 5, 5), (np.add(_SIX, 5)).tolist(), about="flat, away from the origin"),
    ],
    random_case=lambda d: Case(
        d.vector(3, -9, 9), [d.vector(3, -9, 9) for _ in range(d.whole(3, 9))]
    ),
    draw=draw_loop_vertex,
    mistakes={
        "β = 1/16 whatever n is": lambda v, ring: _pulled(v, ring, 1 / 16),
        "3/(8n) for n = 3 too": lambda v, ring: _pulled(v, ring, 3 / (8 * len(ring))),
        "3/8·n in place of 3/(8·n)": lambda v, ring: _pulled(
            v, ring, 3 / 16 if len(ring) == 3 else 3 / 8 * len(ring)
        ),
    },
)

EXERCISES = SPLINE_BASIS, BEZIER_PATCH, LOOP_VERTEX
