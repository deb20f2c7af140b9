"""The scanline Z-buffer algorithm, which reports each step that it takes.

A pixel belongs to a polygon if its centre, (x + ½, y + ½), is inside, or on a top or left edge.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache
from typing import Literal, NamedTuple

from .model import Point, Polygon, edges_of

HALF = Fraction(1, 2)
SIDES = ("left", "right", "top", "bottom")


def first_centre(coordinate: Fraction) -> int:
    """The first row or column whose centre is at or past a coordinate."""
    return math.ceil(coordinate - HALF)


class Edge(NamedTuple):
    """A row of the edge table. Once it is active, x and z move on from line to line."""

    name: str
    lines: range  # the scanlines that it crosses
    x: Fraction  # on the first of them
    z: Fraction
    dx: Fraction  # from one to the next
    dz: Fraction


@dataclass(frozen=True)
class Step:
    """The algorithm's variables, just after it has done something."""

    kind: Literal["clear", "polygon", "clip", "table", "line", "pixel", "end"]
    polygon: int = -1
    outline: tuple[Point, ...] = ()
    side: str = ""  # of the window, that has just been clipped to
    table: tuple[Edge, ...] = ()
    y: int = -1
    active: tuple[Edge, ...] = ()  # left and right
    dz: Fraction = Fraction(0)  # from one pixel to the next
    x: int = -1
    z: Fraction = Fraction(0)
    held: Fraction | float = math.inf  # what the Z-buffer had at this pixel
    is_drawn: bool = False


def clip(points: list[Point], side: str, grid: tuple[int, int]) -> list[Point]:
    """Sutherland and Hodgman: the part of a polygon on the inner side of one edge of the window."""

    def inside(p: Point) -> Fraction:
        return (p.x, grid[0] - p.x, p.y, grid[1] - p.y)[SIDES.index(side)]

    kept = []
    for p, q in edges_of(points):
        if inside(p) >= 0:
            kept.append(p)
        if inside(p) * inside(q) < 0:
            t = inside(p) / (inside(p) - inside(q))
            kept.append(Point(*(a + t * (b - a) for a, b in zip(p, q, strict=True))))
    return kept


def corner_name(index: int) -> str:
    return chr(ord("A") + index)


def edge_table(points: list[Point]) -> list[Edge]:
    """The edges that cross a scanline, in the order in which they become active."""
    table = []
    for index, ends in enumerate(edges_of(points)):
        top, bottom = sorted(ends, key=lambda p: p.y)
        if lines := range(first_centre(top.y), first_centre(bottom.y)):
            dx = (bottom.x - top.x) / (bottom.y - top.y)
            dz = (bottom.z - top.z) / (bottom.y - top.y)
            down = lines.start + HALF - top.y
            name = corner_name(index) + corner_name((index + 1) % len(points))
            table.append(Edge(name, lines, top.x + dx * down, top.z + dz * down, dx, dz))
    return sorted(table, key=lambda edge: (edge.lines.start, edge.x, edge.dx))


def fill(step: Step, depths: dict[tuple[int, int], Fraction]) -> Iterator[Step]:
    """Scans the polygon whose edge table `step` holds. Within the loops, values only add up."""
    active: list[Edge] = []
    for y in sorted({y for edge in step.table for y in edge.lines}):
        active = [edge for edge in active if y in edge.lines]
        active += [edge for edge in step.table if edge.lines.start == y]
        left, right = sorted(active, key=lambda edge: (edge.x, edge.dx))
        dz = (right.z - left.z) / (right.x - left.x) if right.x > left.x else Fraction(0)
        line = replace(step, kind="line", y=y, active=(left, right), dz=dz)
        yield line

        z = left.z + dz * (first_centre(left.x) + HALF - left.x)
        for x in range(first_centre(left.x), first_centre(right.x)):
            held = depths.get((x, y), math.inf)
            if z < held:
                depths[x, y] = z
            yield replace(line, kind="pixel", x=x, z=z, held=held, is_drawn=z < held)
            z += dz
        active = [edge._replace(x=edge.x + edge.dx, z=edge.z + edge.dz) for edge in active]


@lru_cache(maxsize=4)
def run(polygons: tuple[Polygon, ...], grid: tuple[int, int]) -> tuple[Step, ...]:
    """Every step, from clearing the buffers to the finished picture."""
    steps = [Step("clear")]
    depths: dict[tuple[int, int], Fraction] = {}
    for index, polygon in enumerate(polygons):
        points = polygon.points(grid)
        steps.append(Step("polygon", index, tuple(points)))
        if any(not (0 <= p.x <= grid[0] and 0 <= p.y <= grid[1]) for p in points):
            for side in SIDES:
                points = clip(points, side, grid)
                steps.append(Step("clip", index, tuple(points), side))
        steps.append(Step("table", index, tuple(points), table=tuple(edge_table(points))))
        steps.extend(fill(steps[-1], depths))
    return (*steps, Step("end"))


def buffers_after(steps: Iterable[Step]) -> dict[tuple[int, int], Step]:
    """Both buffers: for each pixel that has been drawn, the step that drew it last."""
    return {(step.x, step.y): step for step in steps if step.is_drawn}
