"""A poster is a list of elements, each placed by a 3×3 matrix."""

import math
from pathlib import Path
from typing import NamedTuple

import numpy as np

from sandbox import (
    ASSETS,
    RGB,
    Array,
    Image,
    Params,
    State,
    choice,
    colour,
    computed,
    file,
    group,
    items,
    number,
    put,
    text,
    vector,
)
from sandbox.draw import text_width

Point = tuple[float, float]
FARTHEST = 1e6


def translation(x: float, y: float) -> Array:
    return np.array([[1, 0, x], [0, 1, y], [0, 0, 1]], float)


def about(centre: Point, scale: float = 1, degrees: float = 0) -> Array:
    """Scales and turns, clockwise on the screen, keeping `centre` where it is: T(C)·R·S·T(−C).

    With no turn it is the homothety P′ = sP + (1 − s)C.
    """
    cos, sin = scale * math.cos(math.radians(degrees)), scale * math.sin(math.radians(degrees))
    linear = np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]])
    return translation(*centre) @ linear @ translation(-centre[0], -centre[1])


class Element(Params):
    kind: str = choice("square", ["picture", "square", "circle", "text"])
    source: Path | None = file("image", may_be_missing=True, when=lambda e: e.kind == "picture")
    words: str = text("Text", when=lambda e: e.kind == "text")
    colour: RGB = colour("#f2b134", when=lambda e: e.kind != "picture")
    size: Point = vector(
        (140, 140), 0.01, 1e5, axes="wh",
        help="In its own coordinates, about its centre. Text is as wide as its letters.",
    )  # fmt: skip
    matrix: tuple[float, ...] = vector(
        (1, 0, 400, 0, 1, 300), -FARTHEST, FARTHEST, axes="abcdef",
        help="The first two rows: x′ = ax + by + c, and y′ = dx + ey + f.",
    )  # fmt: skip

    def caption(self) -> str:
        return self.source.name if self.source else self.words if self.kind == "text" else self.kind

    @property
    def array(self) -> Array:
        return np.reshape([*self.matrix, 0, 0, 1], (3, 3))

    @property
    def centre(self) -> Point:
        return self.matrix[2], self.matrix[5]

    def placed(self, matrix: Array) -> "Element":
        return self.but(matrix=matrix[:2].ravel().round(9).clip(-FARTHEST, FARTHEST))

    def then(self, matrix: Array) -> "Element":
        return self.placed(matrix @ self.array)

    def extent(self) -> Point:
        if self.kind != "text":
            return self.size
        return text_width(self.words or " ", self.size[1], bold=True), self.size[1]

    def corners(self) -> Array:
        own = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * self.extent() / 2
        return own @ self.array[:2, :2].T + self.centre

    def covers(self, point: Point) -> bool:
        """The inverse matrix takes the point to where the test is easy."""
        if abs(np.linalg.det(self.array)) < 1e-12:
            return False
        x, y = np.linalg.solve(self.array, [*point, 1])[:2] * 2 / self.extent()
        return bool((math.hypot(x, y) if self.kind == "circle" else max(abs(x), abs(y))) <= 1)


class Homothety(Params):
    centre: Point = vector(
        (400, 300), -1e5, 1e5, axes="xy", symbol="C", help="The cross on the poster."
    )
    factor: float = number(
        0.8, -10, 10, slider=(-2, 2), symbol="s", help="Below 0, it turns things over."
    )


class Poster(Params):
    folder: Path | None = file(
        "folder", ASSETS / "images", may_be_missing=True, label="Pictures from"
    )
    size: Point = vector(
        (800, 600), 10, 1e5, axes="wh", label="Sheet", help="In the poster's units."
    )
    homothety: Homothety = group(Homothety())
    elements: tuple[Element, ...] = items(Element, most=1000)


class Hold(NamedTuple):
    """A drag under way: of a "new" element, or of one's "centre" or "corner"."""

    what: str
    element: Element  # as it was when the drag began
    start: Point


class PosterState(State):
    image: Image = group(Image(size=(1600, 1200), background=(0.09, 0.15, 0.24)))
    poster: Poster = group(Poster())
    selected: int | None = computed()
    hovered: int | None = computed()
    hold: Hold | None = computed()
    first_row: int = computed(0)  # of the thumbnails in sight
    scrolled: int = computed(0)  # changes at the list's ends too, or the window would zoom

    def selection(self) -> Element | None:
        elements = self.poster.elements
        if self.selected is None or self.selected >= len(elements):
            return None
        return elements[self.selected]

    def with_selection(self, element: Element) -> "PosterState":
        return put(self, f"poster.elements.{self.selected}", element)

    def with_added(self, element: Element) -> "PosterState":
        elements = (*self.poster.elements, element)
        return put(self, "poster.elements", elements).but(selected=len(elements) - 1)
