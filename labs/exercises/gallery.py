"""Every exercise's picture, small, to choose from."""

from dataclasses import dataclass
from functools import cache

from sandbox import Array, Frame, Picture, Pointer, Size
from sandbox.draw import ACCENT, BRIGHT, DIM, FAINT, Bitmap, Drawing, Pen, Shape, Text, rectangle
from sandbox.learn import EXERCISES

from .model import Classroom, choose

_COLUMNS, _TILE, _GAP, _LABEL = 5, 100, 10, 20
_ROWS = -(-len(EXERCISES) // _COLUMNS)
_SHEET = _GAP + _COLUMNS * (_TILE + _GAP), _GAP + _ROWS * (_TILE + _LABEL + _GAP)
_CORNERS = {
    name: (_GAP + i % _COLUMNS * (_TILE + _GAP), _GAP + i // _COLUMNS * (_TILE + _LABEL + _GAP))
    for i, name in enumerate(EXERCISES)
}


@cache
def _thumbnail(name: str) -> Array:
    return EXERCISES[name].picture().render((160, 160)).pixels


@dataclass(frozen=True)
class Gallery(Picture):
    chosen: str

    def area(self) -> tuple[float, float]:
        return _SHEET

    def as_drawing(self) -> Drawing:
        shapes: list[Shape] = []
        for name, (left, top) in _CORNERS.items():
            is_chosen, box = name == self.chosen, (left, top, _TILE, _TILE)
            place, label = (left + _TILE / 2, top + _TILE + 13), name.replace("_", " ").capitalize()
            shapes += [
                Bitmap(_thumbnail(name), box),
                rectangle(*box, Pen(ACCENT, 4) if is_chosen else Pen(FAINT, 1)),
                Text(
                    label.replace("casteljau", "Casteljau"),
                    place,
                    15.5,
                    BRIGHT if is_chosen else DIM,
                ),
            ]
        return Drawing(shapes, _SHEET, note="Click one to read its task")

    def render(self, size: Size) -> Frame:
        return self.as_drawing().render(size)


def pick(state: Classroom, pointer: Pointer) -> Classroom:
    if pointer.is_click and pointer.button == "left":
        for name, (left, top) in _CORNERS.items():
            if 0 <= pointer.x - left <= _TILE and 0 <= pointer.y - top <= _TILE + _LABEL:
                return choose(state, name)
    return state
