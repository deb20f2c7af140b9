"""Garland and Heckbert's simplification, as a kernel.

Each vertex knows its cheapest legal edge, and a tournament tree knows the cheapest vertex.
"""

import math
from typing import NamedTuple

from sandbox.geometry.transforms import Array
from sandbox.kernels.compiler import as_int, kernel, routine

Point = tuple[float, float, float]


class Work(NamedTuple):
    """Corner 3t + k is the k-th of triangle t. The corners at one vertex make a linked list."""

    positions: Array  # about the origin, and of about unit size
    quadrics: Array  # (vertices, 4, 4)
    corners: Array  # the vertex at each; −1 once its triangle has gone
    first: Array  # for each vertex, a corner, or −1
    following: Array  # for each corner, the next at its vertex, or −1
    is_border: Array
    marks: Array  # scratch for each vertex, and last of all the latest mark
    partners: Array  # for each vertex, the other end of its cheapest edge
    costs: Array  # of those edges; its length is a power of two
    winners: Array  # node n holds the cheaper vertex of nodes 2n and 2n + 1
    by_length: bool  # the shortest edge goes to its midpoint, whatever its error


@routine
def _point(work: Work, v: int) -> Point:
    return work.positions[v, 0], work.positions[v, 1], work.positions[v, 2]


@routine
def _beside(work: Work, corner: int, steps: int) -> int:
    """The vertex that many corners further round the triangle."""
    return work.corners[corner - corner % 3 + (corner + steps) % 3]


@routine
def _dot(u: Point, v: Point) -> float:
    return u[0] * v[0] + u[1] * v[1] + u[2] * v[2]


@routine
def _minus(u: Point, v: Point) -> Point:
    return u[0] - v[0], u[1] - v[1], u[2] - v[2]


@routine
def _cross(u: Point, v: Point) -> Point:
    return u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]


@routine
def _row(work: Work, a: int, b: int, row: int) -> Point:
    """The first three numbers of a row of the two vertices' quadrics, added."""
    q = work.quadrics
    return q[a, row, 0] + q[b, row, 0], q[a, row, 1] + q[b, row, 1], q[a, row, 2] + q[b, row, 2]


@routine
def _plan(work: Work, a: int, b: int) -> tuple[float, Point]:
    """The cost of collapsing an edge, and where its two ends would meet."""
    p, q = _point(work, min(a, b)), _point(work, max(a, b))
    middle = (p[0] + q[0]) / 2, (p[1] + q[1]) / 2, (p[2] + q[2]) / 2
    length = _dot(_minus(p, q), _minus(p, q))
    # On a flat part every error is zero, and short edges should go first. Between edges that are
    # alike, the vertices' numbers decide; rounding would decide differently on each computer.
    tie = 1e-6 * length * (1 + (0.618 * min(a, b) + 0.4142 * max(a, b)) % 1)
    if work.by_length:
        return length + tie, middle
    x, y = _row(work, a, b, as_int(0)), _row(work, a, b, as_int(1))
    z, w = _row(work, a, b, as_int(2)), _row(work, a, b, as_int(3))
    constant = work.quadrics[a, 3, 3] + work.quadrics[b, 3, 3]
    determinant = _dot(x, _cross(y, z))
    if determinant > 1e-7 * (x[0] + y[1] + z[2]) ** 3:  # the gradient is zero at one point
        k = -1 / determinant
        best = k * _dot(w, _cross(y, z)), k * _dot(w, _cross(z, x)), k * _dot(w, _cross(x, y))
        return max(_dot(w, best) + constant, 0.0) + tie, best
    least, best = math.inf, middle
    for v in (middle, p, q):
        error = _dot(v, (_dot(x, v), _dot(y, v), _dot(z, v))) + 2 * _dot(w, v) + constant
        if error < least - 1e-12:
            least, best = error, v
    return max(least, 0.0) + tie, best


@routine
def _is_legal(work: Work, a: int, b: int, place: Point) -> bool:
    """Whether the mesh stays a manifold, and no triangle turns over."""
    work.marks[-1] += 2
    mark, shared, lost, left = work.marks[-1], 0, 0, 0
    for v, other in ((a, b), (b, a)):
        corner = work.first[v]
        while corner >= 0:
            m, n = _beside(work, corner, as_int(1)), _beside(work, corner, as_int(2))
            for neighbour in (m, n):
                if v == a:
                    work.marks[neighbour] = mark
                elif work.marks[neighbour] == mark:
                    work.marks[neighbour] = mark + 1
                    shared += 1
            if m == other or n == other:
                lost += v == a
            else:
                left += 1
                p, q, r = _point(work, v), _point(work, m), _point(work, n)
                old = _cross(_minus(q, p), _minus(r, p))
                new = _cross(_minus(q, place), _minus(r, place))
                area = _dot(old, old)
                if _dot(old, new) < 0.2 * math.sqrt(area * _dot(new, new)) + 1e-6 * area:
                    return False
            corner = work.following[corner]
    if work.is_border[a] and work.is_border[b] and lost == 2:
        return False
    return shared == lost and left >= (1 if work.is_border[a] or work.is_border[b] else 3)


@routine
def _choose(work: Work, v: int) -> None:
    """Finds the vertex's cheapest legal edge, and plays its matches in the tournament again."""
    least, corner = math.inf, work.first[v]
    while corner >= 0:
        for steps in range(1, 3 if work.is_border[v] else 2):
            other = _beside(work, corner, steps)
            cost, place = _plan(work, v, other)
            if cost < least and _is_legal(work, v, other, place):
                least, work.partners[v] = cost, other
        corner = work.following[corner]
    work.costs[v] = least
    node = (len(work.costs) + v) // 2
    while node:
        left, right = work.winners[2 * node], work.winners[2 * node + 1]
        work.winners[node] = left if work.costs[left] <= work.costs[right] else right
        node //= 2


@routine
def _unlink(work: Work, corner: int) -> None:
    v = work.corners[corner]
    work.corners[corner] = -1
    if work.first[v] == corner:
        work.first[v] = work.following[corner]
        return
    before = work.first[v]
    while work.following[before] != corner:
        before = work.following[before]
    work.following[before] = work.following[corner]


@routine
def _collapse(work: Work, a: int, b: int, place: Point) -> int:
    """Moves b's corners to a. Returns how many triangles went."""
    lost = 0
    while work.first[b] >= 0:
        corner = work.first[b]
        if _beside(work, corner, as_int(1)) == a or _beside(work, corner, as_int(2)) == a:
            lost += 1
            for k in range(3):
                _unlink(work, corner - corner % 3 + k)
        else:
            work.first[b] = work.following[corner]
            work.corners[corner], work.following[corner], work.first[a] = a, work.first[a], corner
    for row in range(4):
        for column in range(4):
            work.quadrics[a, row, column] += work.quadrics[b, row, column]
    work.positions[a, 0], work.positions[a, 1], work.positions[a, 2] = place
    work.is_border[a] |= work.is_border[b]
    return lost


@kernel
def collapse_edges(work: Work, start: int, stop: int, log: Array, places: Array) -> int:
    """Does one batch of the work, and returns the step that it reached: `stop`, unless it is done.

    The steps below zero each look at one vertex. Each later one collapses an edge, and logs the
    vertex kept, the vertex removed and the number of triangles lost.
    """
    step = start
    while step < stop:
        if step < 0:
            _choose(work, -1 - step)
            step += 1
            continue
        v = work.winners[1]
        if work.costs[v] == math.inf:
            break
        a, b = min(v, work.partners[v]), max(v, work.partners[v])
        place = _plan(work, a, b)[1]
        if not _is_legal(work, a, b, place):  # a collapse nearby has spoiled it
            _choose(work, v)
            continue
        log[step, 0], log[step, 1], log[step, 2] = a, b, _collapse(work, a, b, place)
        places[step, 0], places[step, 1], places[step, 2] = place
        step += 1
        _choose(work, a)
        _choose(work, b)
        corner = work.first[a]
        while corner >= 0:
            for steps in range(1, 3 if work.is_border[a] else 2):
                _choose(work, _beside(work, corner, steps))
            corner = work.following[corner]
    return step
