"""A card for each chapter: its project's picture, and a list of its exercises, to choose from."""

from dataclasses import dataclass
from functools import cache

from sandbox import Array, Frame, Picture, Pointer, Size
from sandbox.draw import (
    ACCENT,
    BRIGHT,
    DIM,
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

Box = tuple[float, float, float, float]  # left, top, width, height

_CHAPTERS = (
    "Patterns", "Drawing", "Animation", "Interaction",
    "2D transformations", "Pixels and sampling", "Lighting", "Meshes and cameras",
    "Curves and surfaces", "Visibility", "OpenGL", "Ray tracing",
)  # fmt: skip
_COLUMNS, _CARD, _GAP, _HEADING = 4, 300, 8, 36
_TILE, _LABEL, _ROW = 112, 28, 28  # a project's picture, its name, and an exercise's row
_SPELLINGS = {
    "casteljau": "Casteljau",
    "Srgb": "sRGB",
    "Ggx": "GGX",
    "Pcf": "PCF",
    "Raytracer": "Ray tracer",
    "Pathtracer": "Path tracer",
    "Bezier": "Bézier",
}
_GOOD = "#80d18a"


def _lay_out() -> tuple[list[Box], dict[str, Box]]:
    """The chapters' cards, and the place of each project and exercise."""
    cards, places, top = list[Box](), dict[str, Box](), float(_GAP)
    for first in range(0, len(_CHAPTERS), _COLUMNS):
        lefts, bottom = [_GAP + column * (_CARD + _GAP) for column in range(_COLUMNS)], top
        for chapter, left in enumerate(lefts, first + 1):
            below_projects = below_exercises = top + _HEADING
            for name, task in EXERCISES.items():
                if min(task.chapter, len(_CHAPTERS)) != chapter:
                    continue
                if isinstance(task, Project):
                    places[name] = left + _GAP, below_projects, _TILE, _TILE + _LABEL
                    below_projects += _TILE + _LABEL
                else:
                    indent = _TILE + 2 * _GAP
                    places[name] = left + indent, below_exercises, _CARD - indent - 4, _ROW
                    below_exercises += _ROW
            bottom = max(bottom, below_projects, below_exercises + _GAP)
        cards += [(left, top, _CARD, bottom - top) for left in lefts]
        top = bottom + _GAP
    return cards, places


_CARDS, PLACES = _lay_out()
_SHEET = _CARDS[-1][0] + _CARD + _GAP, _CARDS[-1][1] + _CARDS[-1][3] + _GAP
SIZE = round(800 * _SHEET[0] / _SHEET[1]), 800


@cache
def _thumbnail(name: str) -> Array:
    """A project's is its last stage's; but a renderer's last is slow, so it shows its first."""
    task = EXERCISES[name]
    stages = [each for each in task.stages if each.draw]
    is_renderer = isinstance(task, Project) and task.scene
    side = 144 if isinstance(task, Project) else 64
    return stages[0 if is_renderer else -1].picture().render((side, side)).pixels


@dataclass(frozen=True)
class Gallery(Picture):
    chosen: str
    solved: tuple[tuple[str, tuple[str, ...]], ...] = ()  # each one's stages that pass

    def area(self) -> tuple[float, float]:
        return _SHEET

    def as_drawing(self) -> Drawing:
        shapes: list[Shape] = []
        for number, (title, card) in enumerate(zip(_CHAPTERS, _CARDS, strict=True), 1):
            at = card[0] + _GAP, card[1] + _HEADING / 2
            shapes.append(rectangle(*card, fill="#1e222b"))
            shapes.append(Text(f"{number}  {title}", at, 20, BRIGHT, (0, 0.5), bold=True))
        for name, task in EXERCISES.items():
            passes = [it.name in dict(self.solved).get(name, ()) for it in task.stages]
            entry = _project if isinstance(task, Project) else _exercise
            shapes += entry(name, name == self.chosen, passes)
        note = "Click one to read its task. The large pictures are projects"
        return Drawing(shapes, _SHEET, note=note)

    def render(self, size: Size) -> Frame:
        return self.as_drawing().render(size)


def _label(name: str, at: tuple[float, float], room: float, is_chosen: bool) -> Shape:
    words = name.replace("_", " ").capitalize()
    for old, new in _SPELLINGS.items():
        words = words.replace(old, new)
    size = 19 * min(room / text_width(words, 19), 1)
    return Text(words, at, size, BRIGHT if is_chosen else "#b9c0cc", (0, 0.5))


def _tick(x: float, y: float) -> list[Shape]:
    tick = Line([(x - 5, y), (x - 1.5, y + 4), (x + 5, y - 4)], Pen("#10301a", 2.5))
    return [Dots((x, y), 11, _GOOD), tick]


def _exercise(name: str, is_chosen: bool, passes: list[bool]) -> list[Shape]:
    left, top, width, height = PLACES[name]
    return [
        *[rectangle(left - 2, top, width + 2, height, Pen(ACCENT, 2), f"{ACCENT}40")] * is_chosen,
        Bitmap(_thumbnail(name), (left, top + 2, height - 4, height - 4)),
        _label(name, (left + height + 3, top + height / 2), width - height - 6, is_chosen),
        *_tick(left + height / 2 - 2, top + height / 2) * all(passes),
    ]


def _project(name: str, is_chosen: bool, passes: list[bool]) -> list[Shape]:
    """It has a dot for each stage, and a tick once all are solved."""
    left, top, _, _ = PLACES[name]
    box, step = (left, top, _TILE, _TILE), _TILE / (len(passes) + 1)
    return [
        Bitmap(_thumbnail(name), box),
        rectangle(left, top + _TILE - 14, _TILE, 14, fill="#000000b0"),
        *(
            Dots((left + step * n, top + _TILE - 7), 3.5, _GOOD if has_passed else DIM)
            for n, has_passed in enumerate(passes, 1)
        ),
        *[rectangle(*box, Pen(ACCENT, 4))] * is_chosen,
        _label(name, (left, top + _TILE + _LABEL / 2), _TILE, is_chosen),
        *_tick(left + _TILE - 15, top + 15) * all(passes),
    ]


def pick(state: Classroom, pointer: Pointer) -> Classroom:
    if pointer.is_click and pointer.button == "left":
        for name, (left, top, width, height) in PLACES.items():
            if 0 <= pointer.x - left < width and 0 <= pointer.y - top < height:
                return choose(state, name)
    return state
