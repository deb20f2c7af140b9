"""Marks that show on any picture, since each has a dark edge."""

from numpy.typing import ArrayLike

from sandbox.draw import BRIGHT, PAPER, Dots, Line, Pen, Shape, Text, rectangle, text_width

MARK = "#ffe14d"
SHADE = "#000000b0"


def ringed(places: ArrayLike, radius: float = 3.5, ink: str = MARK) -> list[Shape]:
    return [Dots(places, radius + 1.3, SHADE), Dots(places, radius, ink)]


def outlined(points: ArrayLike, ink: str = MARK, fill: str = "40") -> list[Shape]:
    return [
        Line(points, Pen(SHADE, 3.2), closed=True),
        Line(points, Pen(ink, 1.6), ink + fill, closed=True),
    ]


def tag(words: str, x: float, y: float, ink: str = BRIGHT, anchor: float = 0.5) -> list[Shape]:
    words = words.replace("-", "−") if any(map(str.isdigit, words)) else words
    width = text_width(words, 13)
    return [
        rectangle(x - anchor * width - 4, y - 9, width + 8, 18, fill=PAPER),
        Text(words, (x, y), 13, ink, anchor=(anchor, 0.5)),
    ]
