"""Lines, circles and triangles as a textbook gives them. Each reports every step that it takes."""

import math
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

Pixel = tuple[int, int]
Point = tuple[float, float]
HALF = Fraction(1, 2)


class Step(NamedTuple):
    """A pixel that the algorithm has reached, and its variables there."""

    pixel: Pixel
    values: tuple[float | Fraction, ...] = ()
    drawn: tuple[tuple[Pixel, float], ...] = ()  # each with its brightness
    choices: tuple[Pixel, ...] = ()  # the two that can come next: straight on, and diagonal
    kind: str = "pixel"  # or "start", "row" for the first of a row, or "end"


def sign(value: float) -> int:
    return (value > 0) - (value < 0)


def dda(start: Pixel, end: Pixel, along_x: bool = False) -> Iterator[Step]:
    """The digital differential analyser: adds the same small step again and again, and rounds."""
    dx, dy = end[0] - start[0], end[1] - start[1]
    count = abs(dx) if along_x else max(abs(dx), abs(dy))
    x, y = Fraction(start[0]), Fraction(start[1])
    for _ in range(count + 1):
        pixel = math.floor(x + HALF), math.floor(y + HALF)
        yield Step(pixel, (x, y), ((pixel, 1),))
        x += Fraction(dx, count or 1)
        y += Fraction(dy, count or 1)


def bresenham(start: Pixel, end: Pixel) -> Iterator[Step]:
    """Whole numbers alone. d > 0 says that the line passes beyond the midpoint of two choices."""
    dx, dy = end[0] - start[0], end[1] - start[1]
    long, short = max(abs(dx), abs(dy)), min(abs(dx), abs(dy))
    ahead = (sign(dx), 0) if abs(dx) >= abs(dy) else (0, sign(dy))
    x, y = start
    d = 2 * short - long
    for _ in range(long + 1):
        straight, diagonal = (x + ahead[0], y + ahead[1]), (x + sign(dx), y + sign(dy))
        yield Step((x, y), (d,), (((x, y), 1),), (straight, diagonal))
        if d > 0:
            x, y = diagonal
            d += 2 * short - 2 * long
        else:
            x, y = straight
            d += 2 * short


def wu(start: Pixel, end: Pixel) -> Iterator[Step]:
    """Xiaolin Wu's line: the two pixels on either side of it share the ink."""
    dx, dy = end[0] - start[0], end[1] - start[1]
    count = max(abs(dx), abs(dy))
    x, y = Fraction(start[0]), Fraction(start[1])
    for _ in range(count + 1):
        first = math.floor(x), math.floor(y)
        if abs(dx) >= abs(dy):
            second, f = (first[0], first[1] + 1), y - first[1]
        else:
            second, f = (first[0] + 1, first[1]), x - first[0]
        yield Step(first, (x, y, f), ((first, float(1 - f)), (second, float(f))))
        x += Fraction(dx, count or 1)
        y += Fraction(dy, count or 1)


def bresenham_circle(centre: Pixel, radius: int, mirrored: bool = True) -> Iterator[Step]:
    """One eighth, clockwise from the top. x and y are measured from the centre, with y up."""

    def pixel(x: int, y: int) -> Pixel:
        return centre[0] + x, centre[1] - y

    x, y = 0, radius
    d = 3 - 2 * radius
    while x <= y:
        copies = [(x, y), (y, x), (y, -x), (x, -y), (-x, -y), (-y, -x), (-y, x), (-x, y)]
        drawn = tuple((pixel(*each), 1.0) for each in (copies if mirrored else copies[:1]))
        yield Step(pixel(x, y), (x, y, d), drawn, (pixel(x + 1, y), pixel(x + 1, y - 1)))
        if d > 0:
            d += 4 * (x - y) + 10
            y -= 1
        else:
            d += 4 * x + 6
        x += 1


def edge_function(a: Point, b: Point, p: Point) -> float:
    """Twice the area of the triangle a, b, p. Positive if that runs clockwise on the screen."""
    return (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0])


def is_top_left(a: Point, b: Point) -> bool:
    """Going clockwise, a left edge runs up, and a top edge is level and runs to the right."""
    return b[1] < a[1] or (b[1] == a[1] and b[0] > a[0])


def fill_triangle(a: Point, b: Point, c: Point, ties: str = "top left") -> Iterator[Step]:
    """Tests the centre of each pixel in the bounding box against the three edges."""
    area = edge_function(a, b, c)
    if area == 0:
        return
    edges = [(b, c), (c, a), (a, b)] if area > 0 else [(c, b), (a, c), (b, a)]  # clockwise
    keeps_tie = [ties == "all" or (ties == "top left" and is_top_left(*edge)) for edge in edges]
    columns, rows = centres_within(a[0], b[0], c[0]), centres_within(a[1], b[1], c[1])
    for y in rows:
        for x in columns:
            values = tuple(edge_function(p, q, (x + 0.5, y + 0.5)) for p, q in edges)
            tests = zip(values, keeps_tie, strict=True)
            is_inside = all(e > 0 or (e == 0 and keeps) for e, keeps in tests)
            drawn = (((x, y), 1),) if is_inside else ()
            yield Step((x, y), values, drawn, kind="row" if x == columns[0] else "pixel")


def centres_within(*coordinates: float) -> range:
    return range(math.ceil(min(coordinates) - 0.5), math.floor(max(coordinates) - 0.5) + 1)


def barycentric(a: Point, b: Point, c: Point, p: Point) -> tuple[float, float, float]:
    """The weights with p = α·a + β·b + γ·c. Each is the share of the area opposite its corner."""
    area = edge_function(a, b, c)
    return (
        edge_function(b, c, p) / area,
        edge_function(c, a, p) / area,
        edge_function(a, b, p) / area,
    )
