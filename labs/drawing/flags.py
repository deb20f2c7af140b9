"""Flags, each drawn once in its own units. A matrix then scales it to the pane."""

from typing import NamedTuple

from sandbox.draw import Circle, Group, Line, Shape, rectangle

from .shapes import PENTAGRAM, Box, placed, star_corners

WHITE = "#ffffff"


class Design(NamedTuple):
    size: tuple[int, int]
    shapes: list[Shape]


def block(left: float, top: float, width: float, height: float, ink: str) -> Shape:
    return rectangle(left, top, width, height, fill=ink)


def stripes(width: float, height: float, *inks: str) -> list[Shape]:
    """Each stripe runs on to the bottom, under the next one, so that no seam shows between two."""
    tops = [height * n / len(inks) for n in range(len(inks))]
    return [block(0, top, width, height - top, ink) for top, ink in zip(tops, inks, strict=True)]


def cross(box: Box, x: float, y: float, thickness: float, ink: str) -> list[Shape]:
    left, top, width, height = box
    return [block(x, top, thickness, height, ink), block(left, y, width, thickness, ink)]


def star(x: float, y: float, radius: float, ink: str) -> Shape:
    return Line(star_corners((x, y), radius, 5, PENTAGRAM), None, ink, closed=True)


def _designs() -> dict[str, Design]:
    french = [block(x, 0, 3 - x, 2, ink) for x, ink in enumerate(("#0055a4", WHITE, "#ef4135"))]
    wedge = Line([(0, 0), (1.5, 1), (0, 2)], None, "#11457e", closed=True)
    sun = Circle((1.5, 1), 0.6, None, "#bc002d")
    nordic = cross((0, 0, 16, 10), 5, 4, 2, "#fecc02")
    swiss = cross((6, 6, 20, 20), 13, 13, 6, WHITE)
    greek = [block(0, 0, 10, 10, "#0d5eaf"), *cross((0, 0, 10, 10), 4, 4, 2, WHITE)]
    twelve = [star(x, y, 1, "#ffcc00") for x, y in star_corners((13.5, 9), 6, 6, 1)]
    fifty = [block(0, 0, 7.6, 70 / 13, "#0a3161")] + [
        star(column * 7.6 / 12, row * 7 / 13, 4 / 13, WHITE)
        for row in range(1, 10)
        for column in range(2 - row % 2, 12, 2)
    ]
    thirteen = stripes(19, 10, *["#b31942", WHITE] * 6, "#b31942")
    nine = stripes(27, 18, *["#0d5eaf", WHITE] * 4, "#0d5eaf")
    return {
        "poland": Design((8, 5), stripes(8, 5, WHITE, "#dc143c")),
        "czechia": Design((3, 2), [*stripes(3, 2, WHITE, "#d7141a"), wedge]),
        "france": Design((3, 2), french),
        "germany": Design((5, 3), stripes(5, 3, "#000000", "#dd0000", "#ffce00")),
        "greece": Design((27, 18), nine + greek),
        "japan": Design((3, 2), [*stripes(3, 2, WHITE), sun]),
        "sweden": Design((16, 10), stripes(16, 10, "#006aa7") + nordic),
        "switzerland": Design((32, 32), stripes(32, 32, "#da291c") + swiss),
        "ukraine": Design((3, 2), stripes(3, 2, "#0057b7", "#ffd700")),
        "united states": Design((19, 10), thirteen + fifty),
        "europe": Design((27, 18), stripes(27, 18, "#003399") + twelve),
    }


FLAGS = _designs()


def draw_flag(country: str, pane: Box) -> Shape:
    design = FLAGS[country]
    left, top, width, _ = placed(design.size, pane)
    scale = width / design.size[0]
    return Group(tuple(design.shapes), ((scale, 0, left), (0, scale, top)))
