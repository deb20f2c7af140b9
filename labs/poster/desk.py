"""The view: thumbnails and the gallery on the left, and the poster on the right."""

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from sandbox import Array, Frame, InputError, Picture, Size
from sandbox.draw import (
    ACCENT,
    BRIGHT,
    DIM,
    FAINT,
    PAPER,
    WARM,
    Bitmap,
    Circle,
    Dots,
    Drawing,
    Group,
    Line,
    Pen,
    Shape,
    Text,
    album,
    load_reduced,
    picture_size,
    rectangle,
    text_width,
)

from .model import Element, Point, Poster, PosterState, about, translation

DESK = (720, 370)
COLUMNS, ROWS, CELL = 3, 4, 62
THUMBNAILS, GALLERY_TOP = (8, 20), 304  # the top left of the first cells
ROOM = (204, 6, 510, 358)  # for the poster
GALLERY = (
    Element(kind="square"),
    Element().but(kind="circle", colour="#ed553b"),
    Element().but(kind="text", colour="#f5f1e6", size=(60, 60)),
)


def to_desk(poster: Poster) -> Array:
    """From the poster's units to the desk's."""
    (left, top, width, height), (wide, tall) = ROOM, poster.size
    scale = min(width / wide, height / tall)
    corner = left + (width - wide * scale) / 2, top + (height - tall * scale) / 2
    return translation(*corner) @ about((0, 0), scale)


def readout(state: PosterState, across: float, down: float) -> str:
    """A point of the view in the poster's coordinates, and in those of the top element there."""
    x, y, _ = np.linalg.solve(to_desk(state.poster), [across, down, 1]).tolist()
    if not (0 <= x <= state.poster.size[0] and 0 <= y <= state.poster.size[1]):
        return ""
    words = f"({x:.0f}, {y:.0f}) on the poster"
    for element in reversed(state.poster.elements):
        if element.covers((x, y)) and (local := element.to_local((x, y))) is not None:
            words += f",  ({round(local[0])}, {round(local[1])}) in the {element.kind}"
            break
    return words.replace("-", "−")


def picture_element(path: Path) -> Element:
    width, height = picture_size(path) or (1, 1)
    scale = 260 / max(width, height)
    return Element(
        kind="picture", source=path, size=(max(width * scale, 1), max(height * scale, 1))
    )


def pictures_of(poster: Poster) -> tuple[tuple[Path, ...], str]:
    """The folder's pictures, and a notice of what is wrong with the rest."""
    try:
        pictures, skipped = album(poster.folder) if poster.folder else ((), ())
    except InputError as error:
        return (), str(error)
    names = ", ".join(path.name for path in skipped[:3]) + ", …" * (len(skipped) > 3)
    return pictures, f"Skipped {len(skipped)}, not pictures: {names}" if skipped else ""


def offers(state: PosterState) -> list[tuple[Point, Element]]:
    """What can be dragged on to the poster, each with the middle of its cell."""
    pictures = pictures_of(state.poster)[0]
    shown = pictures[COLUMNS * first_row(state, len(pictures)) :][: COLUMNS * ROWS]
    left, top = THUMBNAILS
    places = [(left + CELL * (n % COLUMNS), top + CELL * (n // COLUMNS)) for n in range(len(shown))]
    places += [(left + CELL * n, GALLERY_TOP) for n in range(len(GALLERY))]
    middles = [(x + CELL / 2, y + CELL / 2) for x, y in places]
    return list(zip(middles, [*map(picture_element, shown), *GALLERY], strict=True))


def first_row(state: PosterState, pictures: int, further: int = 0) -> int:
    return max(min(state.first_row + further, -(-pictures // COLUMNS) - ROWS), 0)


def _transformed(
    shapes: list[Shape], matrix: Array, clip: tuple[float, float, float, float] | None = None
) -> Group:
    (a, b, c), (d, e, f) = matrix[:2].tolist()
    return Group(tuple(shapes), ((a, b, c), (d, e, f)), clip)


def caret_x(text: Element, count: int) -> float:
    """Where the first `count` characters end, in the element's own coordinates."""
    return text_width(text.words[:count], text.size[1], bold=True) - text.extent()[0] / 2


def _is_readable(path: Path | None) -> bool:
    with suppress(InputError):
        return bool(path and picture_size(path) and load_reduced(path, 64).size)
    return False


def shape_of(element: Element) -> Shape:
    width, height = element.size
    box = (-width / 2, -height / 2, width, height)
    shapes: list[Shape]
    if element.kind == "text":
        shapes = [Text(element.words, (0, 0), height, element.colour, bold=True)]
    elif element.kind == "circle":
        stretch = (width / 100, 0, 0), (0, height / 100, 0)
        shapes = [Group((Circle((0, 0), 50, None, element.colour),), stretch)]
    elif element.kind == "square":
        shapes = [rectangle(*box, fill=element.colour)]
    elif element.source and _is_readable(element.source):
        shapes = [Bitmap(element.source, box)]
    else:  # the element stays, for when its file is back
        name = element.source.name if element.source else "no picture"
        label = [
            Text("Missing", (0, -width / 18), width / 10),
            Text(name, (0, width / 16), width / 14, DIM),
        ]
        shapes = [rectangle(*box, Pen(DIM, 2, (8, 6)), FAINT), Group(tuple(label), clip=box)]
    if element.kind == "picture" and element.border:
        width, height = element.extent()
        shapes.insert(
            0, rectangle(-width / 2, -height / 2, width, height, fill=element.border_colour)
        )
    return _transformed(shapes, element.array)


@dataclass(frozen=True)
class Sheet(Picture):
    """The poster alone. Reading its pictures is slow, so that waits until it is rendered."""

    state: PosterState

    def area(self) -> Point:
        return self.state.poster.size

    def as_drawing(self) -> Drawing:
        return Drawing(
            map(shape_of, self.state.poster.elements), self.area(), self.state.image.background
        )

    def render(self, size: Size) -> Frame:
        return self.as_drawing().render(size)


@dataclass(frozen=True)
class Desk(Picture):
    state: PosterState

    def area(self) -> Point:
        return DESK

    def render(self, size: Size) -> Frame:
        state, poster, matrix = self.state, self.state.poster, to_desk(self.state.poster)
        pictures, notice = pictures_of(poster)
        # While one element is dragged, those under it and those over it stay as they are.
        each, at = tuple(map(shape_of, poster.elements)), state.selected or 0
        paper = rectangle(0, 0, *poster.size, fill=state.image.background)
        under = Group((paper, *each[:at]), is_still=True)
        over = Group(each[at + 1 :], is_still=True)
        shapes = [
            _transformed([under, *each[at : at + 1], over], matrix, (0, 0, *poster.size)),
            *self._marks(matrix),
            Group(tuple(self._shelves(len(pictures))), is_still=True),
        ]
        if state.hold and state.hold.what == "new":
            shapes.append(shape_of(state.hold.element.then(matrix)))
        missing = [
            e.caption()
            for e in poster.elements
            if e.kind == "picture" and not _is_readable(e.source)
        ]
        notes = [f"Missing: {', '.join(missing)}" if missing else "", notice]
        return Drawing(shapes, DESK, note=". ".join(filter(None, notes))).render(size)

    def _marks(self, matrix: Array) -> list[Shape]:
        shapes: list[Shape] = []
        point = self.state.point  # marks are sized in screen points, like the pick radius
        active = self.state.with_only_selected()
        for index, element in enumerate(self.state.poster.elements):
            if index in (self.state.hovered, active.selected):
                seen = element.then(matrix)
                ink = ACCENT if index == self.state.selected else "#ffffffb0"
                grips = [*seen.corners(), seen.centre]
                if index == self.state.selected and (text := self.state.split_text()):
                    x, half = caret_x(element, len(text[0])), element.size[1] / 2
                    caret = (seen.array @ [(x, x), (-half, half), (1, 1)])[:2].T
                    shapes.append(Line(caret, Pen(WARM, 2 * point)))
                    if self.state.selects_all:
                        shapes.append(Line(seen.corners(), None, ACCENT + "60", closed=True))
                    grips.pop()  # the centre's grip would hide a letter
                shapes += [
                    Line(seen.corners(), Pen(ink, 1.4 * point), closed=True),
                    Dots(grips, 5.5 * point, ink),
                    Dots(grips, 3.5 * point, BRIGHT),
                ]
        if active.selection():
            x, y, _ = matrix @ [*self.state.poster.homothety.centre, 1]
            shapes += [
                Text("+", (x, y), 24 * point, WARM),
                Text("C", (x + 11 * point, y - 10 * point), 13 * point, WARM),
            ]
        return shapes

    def _shelves(self, count: int) -> list[Shape]:
        start = COLUMNS * first_row(self.state, count)
        end = min(start + COLUMNS * ROWS, count)
        title = f"Pictures {start + 1}–{end} of {count}" if count else "No pictures"
        shapes: list[Shape] = [
            rectangle(0, 0, ROOM[0] - 4, DESK[1], fill="#1b1e25"),
            Text(title + ": scroll" * (count > COLUMNS * ROWS), (10, 11), 12, DIM, (0, 0.5)),
            Text("Shapes", (10, GALLERY_TOP - 9), 12, DIM, (0, 0.5)),
        ]
        for (x, y), element in offers(self.state):
            shapes.append(
                rectangle(x - CELL / 2 + 2, y - CELL / 2 + 2, CELL - 4, CELL - 4, fill=PAPER)
            )
            scale = (CELL - (6 if element.source else 18)) / max(element.extent())
            shapes.append(shape_of(element.placed(translation(x, y) @ about((0, 0), scale))))
        return shapes
