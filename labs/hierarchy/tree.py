"""The tree as a diagram, with the root on the left."""

import math
from dataclasses import dataclass
from functools import cache

from sandbox import Frame, Picture, Pointer, Size
from sandbox.draw import (
    ACCENT,
    BRIGHT,
    DIM,
    FAINT,
    PAPER,
    Drawing,
    Line,
    Pen,
    Shape,
    Text,
    rectangle,
)

from .model import Hierarchy, Part
from .traversal import calls_made, moment_shown, moments_of

_SHEET = 360, 300
_WIDTH, _HEIGHT = 98, 40


@cache
def layout(root: Part) -> dict[Part, tuple[float, float]]:
    """Each part's centre, in shares of the width and the height. Every leaf has a row."""
    depths, rows = {root: 0}, {}
    for part in root.family():
        depths |= dict.fromkeys(part.children, depths[part] + 1)
    leaves = [part for part in root.family() if not part.children]
    for part in root.family():
        own = [leaves.index(each) for each in part.family() if not each.children]
        rows[part] = (own[0] + own[-1] + 1) / 2 / len(leaves)
    return {part: ((depths[part] + 0.5) / (max(depths.values()) + 1), rows[part]) for part in rows}


def progress_of(state: Hierarchy) -> tuple[set[Part], Part | None]:
    """The parts that have been drawn, and the one that the traversal is at."""
    drawn = {each.part for each in moments_of(state)[: calls_made(state)] if each.verb == "draw"}
    moment = moment_shown(state)
    return drawn, moment.part if moment else None


def _centres(root: Part) -> dict[Part, tuple[float, float]]:
    return {part: (x * _SHEET[0], y * _SHEET[1]) for part, (x, y) in layout(root).items()}


@dataclass(frozen=True)
class Tree(Picture):
    """The view is hidden at first, so its shapes are made only when they are asked for."""

    state: Hierarchy

    def area(self) -> tuple[float, float]:
        return _SHEET

    def as_drawing(self) -> Drawing:
        return diagram(self.state)

    def render(self, size: Size) -> Frame:
        return self.as_drawing().render(size)


def diagram(state: Hierarchy) -> Drawing:
    centres, (drawn, current) = _centres(state.root()), progress_of(state)
    shapes: list[Shape] = []
    for part, (x, y) in centres.items():
        for child in reversed(part.children):  # the bright edges go on top
            end, row = centres[child]
            bend = (x + end) / 2
            pen = Pen(DIM if child in drawn else FAINT)
            shapes.append(Line([(x, y), (bend, y), (bend, row), (end, row)], pen))
    for part, (x, y) in centres.items():
        pen = Pen(ACCENT, 2.5) if part is current else Pen(part.tint if part in drawn else FAINT, 1)
        angle, axis = getattr(state.angles(), part.name), "xyz"[part.axis.index(1)]
        shapes += [
            rectangle(x - _WIDTH / 2, y - _HEIGHT / 2, _WIDTH, _HEIGHT, pen, PAPER),
            Text(part.title, (x, y - 8), 13, BRIGHT if part in drawn else DIM),
            Text(f"{round(angle)}° about {axis}".replace("-", "−"), (x, y + 9), 12, DIM),
        ]
    return Drawing(shapes, _SHEET)


def select(state: Hierarchy, pointer: Pointer) -> Hierarchy:
    """A click selects the nearest node."""
    if not pointer.is_click:
        return state
    centres = _centres(state.root())
    nearest = min(centres, key=lambda part: math.dist(centres[part], (pointer.x, pointer.y)))
    return state.but(selected=nearest.name)
