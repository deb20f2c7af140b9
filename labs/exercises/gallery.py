"""Every exercise's picture, small, to choose from. A bar under it shows what is solved."""

import math
from dataclasses import dataclass
from functools import cache

from sandbox import Array, Frame, Picture, Pointer, Size
from sandbox.draw import (
    ACCENT,
    BRIGHT,
    DIM,
    FAINT,
    Bitmap,
    Dots,
    Drawing,
    Line,
    Pen,
    Shape,
    Text,
    rectangle,
    text_width,
)
from sandbox.learn import EXERCISES, Project

from .model import Classroom, choose

_TILE, _GAP, _LABEL = 100, 10, 24
_COLUMNS = math.ceil(math.sqrt(1.8 * len(EXERCISES)))
_ROWS = -(-len(EXERCISES) // _COLUMNS)
_SHEET = _GAP + _COLUMNS * (_TILE + _GAP), _GAP + _ROWS * (_TILE + _LABEL + _GAP)
SIZE = round(800 * _SHEET[0] / _SHEET[1]), 800
_CORNERS = {
    name: (_GAP + i % _COLUMNS * (_TILE + _GAP), _GAP + i // _COLUMNS * (_TILE + _LABEL + _GAP))
    for i, name in enumerate(EXERCISES)
}
_GOOD = "#80d18a"


@cache
def _thumbnail(name: str) -> Array:
    """A project's is its last stage's; but a renderer's last is slow, so it shows its first."""
    task = EXERCISES[name]
    stages = [each for each in task.stages if each.draw]
    is_renderer = isinstance(task, Project) and task.scene
    return stages[0 if is_renderer else -1].picture().render((160, 160)).pixels


@dataclass(frozen=True)
class Gallery(Picture):
    chosen: str
    solved: tuple[tuple[str, tuple[str, ...]], ...] = ()  # each one's stages that pass

    def area(self) -> tuple[float, float]:
        return _SHEET

    def as_drawing(self) -> Drawing:
        shapes: list[Shape] = []
        for name, (left, top) in _CORNERS.items():
            is_chosen, box = name == self.chosen, (left, top, _TILE, _TILE)
            label = name.replace("_", " ").capitalize()
            label = label.replace("casteljau", "Casteljau").replace("Srgb", "sRGB")
            size = min(15.5, 15.5 * (_TILE + _GAP / 2) / text_width(label, 15.5))
            shapes += [
                Bitmap(_thumbnail(name), box),
                *_marks(name, dict(self.solved).get(name, ()), left, top),
                rectangle(*box, Pen(ACCENT, 4) if is_chosen else Pen(FAINT, 1)),
                Text(
                    label, (left + _TILE / 2, top + _TILE + 14), size, BRIGHT if is_chosen else DIM
                ),
            ]
        return Drawing(shapes, _SHEET, note="Click one to read its task")

    def render(self, size: Size) -> Frame:
        return self.as_drawing().render(size)


def _marks(name: str, done: tuple[str, ...], left: float, top: float) -> list[Shape]:
    """A dot for each stage of a project, and a tick once all is solved."""
    task, shapes = EXERCISES[name], list[Shape]()
    passes = [stage.name in done for stage in task.stages]
    if isinstance(task, Project):
        shapes.append(rectangle(left, top + _TILE - 16, _TILE, 16, fill="#000000b0"))
        for index, has_passed in enumerate(passes):
            at = left + _TILE * (index + 1) / (len(passes) + 1), top + _TILE - 8
            shapes.append(Dots(at, 3.5, _GOOD if has_passed else "#ffffff70"))
    if all(passes):
        x, y = left + _TILE - 15, top + 15
        tick = Line([(x - 5, y), (x - 1.5, y + 4), (x + 5, y - 4)], Pen("#10301a", 2.5))
        shapes += [Dots((x, y), 11, _GOOD), tick]
    return shapes


def pick(state: Classroom, pointer: Pointer) -> Classroom:
    if pointer.is_click and pointer.button == "left":
        for name, (left, top) in _CORNERS.items():
            if 0 <= pointer.x - left <= _TILE and 0 <= pointer.y - top <= _TILE + _LABEL:
                return choose(state, name)
    return state
