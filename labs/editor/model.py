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
    integer,
    items,
    number,
    toggle,
    vector,
)

SHEET = (640, 360)
KINDS = ("line", "rectangle", "circle")
MODES = ("draw", "select", "both")
Point = tuple[float, float]


class Figure(Params):
    kind: str = choice("line", KINDS)
    start: Point = vector((100, 100), -1e5, 1e5, axes="xy", help="An end, a corner, or the centre.")
    end: Point = vector(
        (200, 200), -1e5, 1e5, axes="xy", help="The other one, or a point on the circle."
    )
    colour: RGB = colour(0.1, label="Shape colour")
    width: float = number(3, 0.1, 100, slider=(1, 12), label="Shape width")

    def caption(self) -> str:
        return self.kind

    def grips(self) -> dict[str, Point]:
        """The points that it can be dragged by."""
        (x0, y0), (x1, y1) = self.start, self.end
        if self.kind == "circle":
            return {"centre": self.start, "end": self.end}
        grips = {"centre": ((x0 + x1) / 2, (y0 + y1) / 2), "start": self.start, "end": self.end}
        if self.kind == "rectangle":
            grips |= {"beside start": (x1, y0), "beside end": (x0, y1)}
        return grips

    def moved(self, dx: float, dy: float) -> "Figure":
        (x0, y0), (x1, y1) = self.start, self.end
        return self.but(start=(x0 + dx, y0 + dy), end=(x1 + dx, y1 + dy))

    def with_grip(self, part: str, point: Point) -> "Figure":
        """The shape with one of its grips moved to `point`."""
        x, y = point
        match part:
            case "centre":
                centre = self.grips()["centre"]
                return self.moved(x - centre[0], y - centre[1])
            case "beside start":
                return self.but(start=(self.start[0], y), end=(x, self.end[1]))
            case "beside end":
                return self.but(start=(x, self.start[1]), end=(self.end[0], y))
        return self.but(**{part: point})

    def distance(self, point: Point) -> float:
        """The distance from the point to the outline."""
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
    mode: str = choice(
        "both", MODES, label="Tool",
        help="Draw always draws, and Select never does. Both draws unless a drag starts on a grip.",
    )  # fmt: skip
    tool: str = choice("line", KINDS, label="Shape", help="What a drag on the paper draws.")
    colour: RGB = colour("#1f4fa8", label="Pen colour", help="For new shapes.", keyframes=False)
    width: float = number(
        3, 0.1, 100, slider=(1, 12), label="Pen width", help="For new shapes.", keyframes=False
    )
    snap: bool = toggle(False, help="A point jumps to a nearby end, corner or centre.")
    grid: int = integer(
        0, 0, 100, slider=(0, 40), symbol="g", keyframes=False,
        help="The spacing of a grid to snap to. 0 turns it off.",
    )  # fmt: skip
    figures: tuple[Figure, ...] = items(Figure, most=5000, label="Shapes")


class Grip(NamedTuple):
    figure: int
    part: str  # a key of `Figure.grips()`, or "outline"


class EditorState(State):
    image: Image = group(Image(size=(1280, 720), background=(0.98, 0.97, 0.94)))
    editor: Editor = group(Editor())
    selected: int | None = computed()
    hot: Grip | None = computed()  # under the pointer, or being dragged
    draft: Figure | None = computed()
    cursor: Point | None = computed()  # where the pointer last was
    point: float = computed(1.0)  # the length of one screen point, in units of the sheet
    log: tuple[tuple[str, str], ...] = computed(())

    def selection(self) -> Figure | None:
        figures = self.editor.figures
        if self.selected is None or self.selected >= len(figures):
            return None
        return figures[self.selected]

    def grips(self, index: int) -> dict[str, Point]:
        """The grips that a shape offers now. A rectangle or a circle offers only its centre until
        it is selected, or Select is the tool, so that a new shape can start on its outline."""
        figure = self.editor.figures[index]
        grips = figure.grips()
        if figure.kind == "line" or index == self.selected or self.editor.mode == "select":
            return grips
        return {"centre": grips["centre"]}
