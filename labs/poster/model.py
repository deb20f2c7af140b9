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
    border: float = number(
        0, 0, 1000, slider=(0, 40), label="Frame", when=lambda e: e.kind == "picture",
        help="The width of a frame round the picture.",
    )  # fmt: skip
    border_colour: RGB = colour(
        "#f5f1e6", label="Frame colour", when=lambda e: e.kind == "picture" and e.border > 0
    )
    colour: RGB = colour("#f2b134", when=lambda e: e.kind != "picture")
    size: Point = vector(
        (140, 140), 0.01, 1e5, axes="wh",
        help="In its own coordinates, about its centre. Text is as wide as its letters.",
    )  # fmt: skip
    matrix: tuple[float, ...] = vector(
        (1, 0, 400, 0, 1, 300), -FARTHEST, FARTHEST, axes="abcdef", symbol="M",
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
        """The width and height in its own coordinates, with any frame."""
        if self.kind != "text":
            margin = 2 * self.border if self.kind == "picture" else 0
            return self.size[0] + margin, self.size[1] + margin
        return text_width(self.words or " ", self.size[1], bold=True), self.size[1]

    def corners(self) -> Array:
        own = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * self.extent() / 2
        return own @ self.array[:2, :2].T + self.centre

    def to_local(self, point: Point) -> Array | None:
        """A point of the poster in the element's own coordinates, if the matrix has an inverse."""
        if abs(np.linalg.det(self.array)) < 1e-12:
            return None
        return np.linalg.solve(self.array, [*point, 1])[:2]

    def covers(self, point: Point) -> bool:
        """The hit test is done in the element's own coordinates, where it is upright."""
        if (local := self.to_local(point)) is None:
            return False
        x, y = local * 2 / self.extent()
        return bool((math.hypot(x, y) if self.kind == "circle" else max(abs(x), abs(y))) <= 1)


class Homothety(Params):
    centre: Point = vector(
        (400, 300),
        -1e5,
        1e5,
        axes="xy",
        symbol="C",
        help="The cross on the poster.",
        keyframes=False,
    )
    factor: float = number(
        0.8,
        -10,
        10,
        slider=(-2, 2),
        symbol="s",
        help="Below 0, it also turns by 180°.",
        keyframes=False,
    )


class Poster(Params):
    folder: Path | None = file(
        "folder", ASSETS / "images", may_be_missing=True, label="Pictures from"
    )
    size: Point = vector(
        (800, 600),
        10,
        1e5,
        axes="wh",
        label="Sheet",
        help="In the poster's units.",
        keyframes=False,
    )
    homothety: Homothety = group(Homothety())
    elements: tuple[Element, ...] = items(Element, most=1000)


class Hold(NamedTuple):
    """A drag under way: of a "new" element, or of one's "centre" or "corner"."""

    what: str
    element: Element  # as it was when the drag began
    start: Point
    was_selected: bool = False


class PosterState(State):
    image: Image = group(Image(size=(1600, 1200), background=(0.09, 0.15, 0.24)))
    poster: Poster = group(Poster())
    selected: int | None = computed()
    hovered: int | None = computed()
    hold: Hold | None = computed()
    caret: int | None = computed()  # while the selected text is edited: the characters before it
    selects_all: bool = computed(False)  # of that text, so the next key replaces it
    point: float = computed(1.0)  # the length of one screen point, in units of the view
    first_row: int = computed(0)  # of the thumbnails in sight
    scrolled: int = computed(0)  # counts wheel events: the window zooms on any that changes nothing

    def selection(self) -> Element | None:
        elements = self.poster.elements
        if self.selected is None or self.selected >= len(elements):
            return None
        return elements[self.selected]

    def with_only_selected(self) -> "PosterState":
        """A poster's only element needs no click to show its grips and take the buttons."""
        return self.but(selected=0) if len(self.poster.elements) == 1 else self

    def split_text(self) -> tuple[str, str] | None:
        """The text before and after the caret, while a text is being edited."""
        element = self.selection()
        if self.caret is None or not element or element.kind != "text":
            return None
        return element.words[: self.caret], element.words[self.caret :]

    def with_selection(self, element: Element) -> "PosterState":
        return put(self, f"poster.elements.{self.selected}", element)

    def with_added(self, element: Element) -> "PosterState":
        elements = (*self.poster.elements, element)
        return put(self, "poster.elements", elements).but(selected=len(elements) - 1, caret=None)
