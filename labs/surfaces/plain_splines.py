"""Splines and patches in plain Python. A point is a tuple of any length."""

from collections.abc import Sequence

Point = tuple[float, ...]


def between(a: Point, b: Point, share: float) -> Point:
    return tuple((1 - share) * x + share * y for x, y in zip(a, b, strict=True))


def span_of(knots: Sequence[float], degree: int, t: float) -> int:
    """The k with knots[k] ≤ t < knots[k + 1]. The curve's end belongs to its last span."""
    spans = [k for k in range(degree, len(knots) - degree - 1) if knots[k] < knots[k + 1]]
    return next((k for k in spans if t < knots[k + 1]), spans[-1])


def basis(knots: Sequence[float], i: int, degree: int, t: float, span: int) -> float:
    """The weight of point i, by the recurrence of Cox and de Boor.

    At degree 0 it is a step: 1 in its own span. Each further degree blends two neighbours of the
    degree below, one by a ramp up and one by a ramp down.
    """
    if degree == 0:
        return 1.0 if i == span else 0.0
    weight = 0.0
    if left := basis(knots, i, degree - 1, t, span):
        weight += left * (t - knots[i]) / (knots[i + degree] - knots[i])
    if right := basis(knots, i + 1, degree - 1, t, span):
        weight += right * (knots[i + degree + 1] - t) / (knots[i + degree + 1] - knots[i + 1])
    return weight


def de_boor(
    points: Sequence[Point], knots: Sequence[float], degree: int, t: float
) -> list[list[Point]]:
    """The degree + 1 points that matter at t, and then each polygon that cuts the sides of the
    last. The final one is a single point: the curve's."""
    k = span_of(knots, degree, t)
    levels = [list(points[k - degree : k + 1])]
    for width in range(degree, 0, -1):
        last, level = levels[-1], []
        for j in range(width):
            low, high = knots[k - width + 1 + j], knots[k + 1 + j]
            level.append(between(last[j], last[j + 1], (t - low) / (high - low)))
        levels.append(level)
    return levels


def lifted(point: Sequence[float], weight: float) -> Point:
    """In homogeneous coordinates. There, a NURBS is an ordinary B-spline."""
    return (*(weight * x for x in point), weight)


def projected(point: Point) -> Point:
    return tuple(x / point[-1] for x in point[:-1])


def insert_knot(
    points: Sequence[Point], knots: Sequence[float], degree: int, t: float
) -> tuple[list[Point], list[float]]:
    """One more point and one more knot, and the same curve (Boehm's rule).

    The new points are the first cuts of de Boor's construction.
    """
    k, cuts = span_of(knots, degree, t), de_boor(points, knots, degree, t)[1]
    return [*points[: k - degree + 1], *cuts, *points[k:]], sorted([*knots, t])


def barry_goldman(points: Sequence[Point], knots: Sequence[float], t: float) -> list[list[Point]]:
    """A point of a Catmull–Rom curve, from four points by three rounds of interpolation."""
    k = next((k for k in range(len(knots) - 1) if t < knots[k + 1]), len(knots) - 2)
    # Each end has no neighbour outside, so it gets one: the mirror image of the one inside.
    points = [between(points[0], points[1], -1), *points, between(points[-1], points[-2], -1)]
    knots = [2 * knots[0] - knots[1], *knots, 2 * knots[-1] - knots[-2]]
    t0, t1, t2, t3 = knots[k : k + 4]
    levels = [list(points[k : k + 4])]
    for spans in ([(t0, t1), (t1, t2), (t2, t3)], [(t0, t2), (t1, t3)], [(t1, t2)]):
        last, level = levels[-1], []
        for j, (low, high) in enumerate(spans):
            level.append(between(last[j], last[j + 1], (t - low) / (high - low)))
        levels.append(level)
    return levels


def patch_point(
    rows: Sequence[Sequence[Point]], u_knots: list[float], v_knots: list[float], u: float, v: float
) -> tuple[list[Point], Point]:
    """A patch is a curve of curves. Each row of the net is a curve, and gives its point at u.
    Those are the control points of a curve across the rows, which gives its point at v."""
    u_degree, v_degree = len(u_knots) - len(rows[0]) - 1, len(v_knots) - len(rows) - 1
    across = [de_boor(row, u_knots, u_degree, u)[-1][0] for row in rows]
    return across, de_boor(across, v_knots, v_degree, v)[-1][0]
