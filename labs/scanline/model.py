"""The lab's state: convex polygons over a coarse grid, and how far the algorithm has come."""

from fractions import Fraction
from typing import NamedTuple

from sandbox import RGB, Image, Params, State, choice, colour, group, integer, items, number, vector

LOWEST, HIGHEST = -16, 48  # of a corner's x and y
MOST_POLYGONS, MOST_CORNERS = 8, 12


class Point(NamedTuple):
    """Screen x and y, and the distance z. Fractions add up without error, so every tie is exact."""

    x: Fraction
    y: Fraction
    z: Fraction


def _rounded(value: float, parts: int) -> Fraction:
    return Fraction(round(value * parts), parts)


class Corner(Params):
    at: tuple[float, float] = vector(
        (0, 0), LOWEST, HIGHEST, axes="xy", unit="px", help="y runs down."
    )


def corners(*places: tuple[float, float]) -> tuple[Corner, ...]:
    return tuple(Corner(at=place) for place in places)


class Polygon(Params):
    colour: RGB = colour("#b07cf0")
    z: float = number(
        5, 0, 20, label="Depth", help="The distance of the polygon's plane at the grid's middle."
    )
    slope: tuple[float, float] = vector(
        (0, 0), -1, 1, axes="xy", help="How much z grows one pixel to the right, and one down."
    )
    corners: tuple[Corner, ...] = items(
        Corner, corners((2, 1), (7, 2), (3, 6)), most=MOST_CORNERS, advanced=True
    )

    def points(self, grid: tuple[int, int]) -> list[Point]:
        """Places are rounded to 1/256 pixel, as in the fast renderer, and the plane to 1/100."""
        z, per_x, per_y = (_rounded(value, 100) for value in (self.z, *self.slope))
        places = [(_rounded(c.at[0], 256), _rounded(c.at[1], 256)) for c in self.corners]
        middle_x, middle_y = grid[0] // 2, grid[1] // 2
        return [Point(x, y, z + per_x * (x - middle_x) + per_y * (y - middle_y)) for x, y in places]

    def fault(self) -> str:
        """Why the algorithm cannot fill it, if it cannot."""
        points = self.points((0, 0))
        if len(points) < 3:
            return "needs at least three corners"
        if len(set(points)) < len(points):
            return "has two corners in one place"
        # It is convex if every corner is on the same side of every edge.
        sides = [side_of(p, q, r) for p, q in edges_of(points) for r in points]
        if min(sides) < 0 < max(sides):
            return "is not convex"
        return "" if any(sides) else "has all its corners on one line"


def edges_of(points: list[Point]) -> list[tuple[Point, Point]]:
    return list(zip(points, points[1:] + points[:1], strict=True))


def side_of(p: Point, q: Point, r: Point) -> Fraction:
    return (q.x - p.x) * (r.y - p.y) - (q.y - p.y) * (r.x - p.x)


class Scan(Params):
    step: int | None = integer(
        0, 0, 100_000, slider=(0, 200), unset="finished", start=0, is_work=False,
        help="How far the algorithm has come. Sweep it to watch it run.",
    )  # fmt: skip
    grid: tuple[int, int] = vector(
        (12, 9), 2, 32, axes="wh", whole=True, unit="px", keyframes=False,
        help="The size of the window.",
    )  # fmt: skip
    topic: str = choice(
        "spans", ["spans", "clipping", "shared edges", "cycle"],
        help="What the text is about.",
    )  # fmt: skip


class ScanState(State):
    image: Image = group(Image(size=(960, 800)))
    scanline: Scan = group(Scan())
    polygons: tuple[Polygon, ...] = items(Polygon, most=MOST_POLYGONS)
