"""The drawing, and what the mouse is doing to it."""

import math
from typing import NamedTuple

from sandbox import (
    RGB,
    Image,
    Params,
    State,
    choice,
    colour,
    computed,
    group,
    items,
    number,
    vector,
)

SHEET = (640, 360)
KINDS = ("line", "rectangle", "circle")
Point = tuple[float, float]


class Figure(Params):
    kind: str = choice("line", KINDS)
    start: Point = vector((100, 100), -1e5, 1e5, axes="xy", help="An end, a corner, or the centre.")
    end: Point = vector(
        (200, 200), -1e5, 1e5, axes="xy", help="The other one, or a point on the circle."
    )
    colour: RGB = colour(0.1)
    width: float = number(3, 0.1, 100, slider=(1, 12))

    def caption(self) -> str:
        return self.kind

    def grips(self) -> dict[str, Point]:
        """The points that it can be dragged by."""
        if self.kind == "circle":
            return {"centre": self.start}
        centre = (self.start[0] + self.end[0]) / 2, (self.start[1] + self.end[1]) / 2
        if self.kind == "rectangle":
            return {"centre": centre}
        return {"centre": centre, "start": self.start, "end": self.end}

    def distance(self, point: Point) -> float:
        """From its outline."""
        if self.kind == "circle":
            return abs(math.dist(point, self.start) - math.dist(self.end, self.start))
        a, c = self.start, self.end
        b, d = (c[0], a[1]), (a[0], c[1])
        sides = [(a, c)] if self.kind == "line" else [(a, b), (b, c), (c, d), (d, a)]
        return min(_to_segment(point, *side) for side in sides)


def _to_segment(point: Point, start: Point, end: Point) -> float:
    along, offset = complex(*end) - complex(*start), complex(*point) - complex(*start)
    share = min(max((offset / along).real, 0), 1) if along else 0
    return abs(offset - share * along)


class Editor(Params):
    tool: str = choice("line", KINDS, help="What a drag on the paper draws.")
    colour: RGB = colour("#1f4fa8", label="New shapes")
    width: float = number(3, 0.1, 100, slider=(1, 12), label="Pen width", help="For new shapes.")
    figures: tuple[Figure, ...] = items(Figure, most=5000, label="Shapes")


class Grip(NamedTuple):
    figure: int
    part: str  # "centre", "start", "end", or "outline", which only selects


class EditorState(State):
    image: Image = group(Image(size=(1280, 720), background=(0.98, 0.97, 0.94)))
    editor: Editor = group(Editor())
    selected: int | None = computed()
    hot: Grip | None = computed()  # under the pointer, or being dragged
    draft: Figure | None = computed()
    log: tuple[tuple[str, str], ...] = computed(())

    def selection(self) -> Figure | None:
        figures = self.editor.figures
        if self.selected is None or self.selected >= len(figures):
            return None
        return figures[self.selected]
