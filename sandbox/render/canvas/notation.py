"""Typesetting an equation: subscripts, fractions, roots, sums and matrices.

The result is only places and sizes, so the window and a film can each draw it in their own way.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

Measure = Callable[[str, float], float]  # the width of some text at a size
Point = tuple[float, float]

_TOKEN = re.compile(r"\\(?:frac|sqrt|sum|matrix|\\)|[^\W\d_]+|[\d.]+| +|.")
_SHORT_WORDS = {"an", "as", "at", "by", "if", "in", "is", "it", "no", "of", "on", "or", "to"}
_SCRIPT, _PART = 0.75, 0.92  # the sizes of a subscript, and of a fraction's halves
_INDENT = 0.8


class Letters(NamedTuple):
    text: str
    x: float
    y: float  # of their middle; 0 is the middle of the line
    size: float
    symbol: str = ""  # that they are a part of, such as "k_d"


@dataclass
class Box:
    width: float = 0
    top: float = 0  # y runs down, so this is negative
    bottom: float = 0
    letters: list[Letters] = field(default_factory=list)
    lines: list[list[Point]] = field(default_factory=list)

    @property
    def height(self) -> float:
        return self.bottom - self.top

    def put(self, other: "Box", x: float, y: float = 0) -> None:
        self.letters += [each._replace(x=each.x + x, y=each.y + y) for each in other.letters]
        self.lines += [[(px + x, py + y) for px, py in line] for line in other.lines]
        self.width = max(self.width, x + other.width)
        self.top, self.bottom = min(self.top, other.top + y), max(self.bottom, other.bottom + y)


def typeset(source: str, size: float, measure: Measure, room: float = 1e9) -> Box:
    """Its top is at y = 0. A line that is wider than `room` is broken at a space."""
    page = Box()

    def add(line: Box, indent: float) -> None:
        page.put(line, indent, page.bottom - line.top + 0.25 * size * bool(page.bottom))

    for text in source.split("\n"):
        line, indent, gap = _text("", size, measure), 0.0, 0.0
        for word, space in _words(_Parser(text, measure).row(size, ())):
            if line.width and indent + line.width + gap + word.width > room:
                add(line, indent)
                line, indent, gap = _text("", size, measure), _INDENT * size, 0
            line.put(word, line.width + gap)
            gap = space
        add(line, indent)
    return page


def _words(atoms: list[Box]) -> Iterator[tuple[Box, float]]:
    """Each with the width of the space after it."""
    word = Box()
    for atom in atoms:
        if atom.letters or atom.lines:
            word.put(atom, word.width)
        else:
            yield word, atom.width
            word = Box()
    yield word, 0


def _text(text: str, size: float, measure: Measure) -> Box:
    letters = [Letters(text, 0, 0, size, text if text.isalpha() else "")] if text.strip() else []
    return Box(measure(text, size), -size / 2, size / 2, letters)


def _joined(boxes: list[Box]) -> Box:
    row = Box()
    for box in boxes:
        row.put(box, row.width)
    return row


class _Parser:
    def __init__(self, source: str, measure: Measure) -> None:
        self._measure = measure
        self._tokens: list[str] = []
        for token in _TOKEN.findall(source):
            is_product = len(token) == 2 and token.isalpha() and token.lower() not in _SHORT_WORDS
            self._tokens += list(token) if is_product else [token]
        self._tokens.reverse()

    def _next(self) -> str:
        return self._tokens[-1] if self._tokens else ""

    def row(self, size: float, ends: tuple[str, ...]) -> list[Box]:
        atoms = []
        while self._tokens and self._next() not in ends:
            atoms.append(self._atom(size))
        return atoms

    def _argument(self, size: float) -> Box:
        """A {group}, or else one character."""
        token = self._tokens.pop() if self._tokens else ""
        if token != "{":
            self._tokens += [token[1:]] * (len(token) > 1)
            return _text(token[:1], size, self._measure)
        group = _joined(self.row(size, ("}",)))
        self._tokens[-1:] = []
        return group

    def _atom(self, size: float) -> Box:
        token = self._tokens.pop()
        builders = {"\\frac": self._fraction, "\\sqrt": self._root, "\\matrix": self._matrix}
        if token == "\\sum":
            return self._sum(size)
        base = builders[token](size) if token in builders else _text(token, size, self._measure)
        scripts, left = self._scripts(size), base.width
        if lowered := scripts.get("_"):
            symbol = f"{token}_{''.join(each.text for each in lowered.letters)}"
            base.put(lowered, left, 0.26 * size)
            base.letters = [each._replace(symbol=symbol) for each in base.letters]
        if raised := scripts.get("^"):
            base.put(raised, left, -0.3 * size)
        return base

    def _scripts(self, size: float) -> dict[str, Box]:
        scripts = {}
        while self._next() in ("_", "^") and len(self._tokens) > 1:
            sign = self._tokens.pop()
            scripts[sign] = self._argument(size * _SCRIPT)
        return scripts

    def _fraction(self, size: float) -> Box:
        above, below = self._argument(size * _PART), self._argument(size * _PART)
        width, gap = max(above.width, below.width) + 0.4 * size, 0.1 * size
        box = Box(width, lines=[[(0.1 * size, 0), (width - 0.1 * size, 0)]])
        box.put(above, (width - above.width) / 2, -gap - above.bottom)
        box.put(below, (width - below.width) / 2, gap - below.top)
        return box

    def _root(self, size: float) -> Box:
        inner, box = self._argument(size), Box()
        box.put(inner, 0.65 * size)
        top, low = inner.top - 0.06 * size, inner.bottom - 0.1 * size
        tick = [
            (0.05 * size, low - 0.3 * size),
            (0.15 * size, low - 0.38 * size),
            (0.3 * size, low),
        ]
        box.lines.append([*tick, (0.55 * size, top), (box.width + 0.05 * size, top)])
        return replace(box, width=box.width + 0.15 * size, top=top - 0.08 * size)

    def _sum(self, size: float) -> Box:
        sign, limits = _text("Σ", 1.5 * size, self._measure), self._scripts(size)
        box = Box(width := max(each.width for each in (sign, *limits.values())) + 0.1 * size)
        box.put(sign, (width - sign.width) / 2)
        for mark, limit in limits.items():
            y = 0.45 * size - limit.top if mark == "_" else -0.5 * size - limit.bottom
            box.put(limit, (width - limit.width) / 2, y)
        return box

    def _matrix(self, size: float) -> Box:
        rows: list[list[Box]] = [[]]
        while self._tokens and (mark := self._tokens.pop()) != "}":
            rows += [[]] * (mark == "\\\\")
            rows[-1].append(_joined(self.row(size * _PART, ("&", "\\\\", "}"))))
        count = max(map(len, rows))
        widths = [max(row[i].width for row in rows if i < len(row)) for i in range(count)]
        grid = Box()
        for row in rows:
            line = Box()
            for i, cell in enumerate(row):
                line.put(
                    cell, sum(widths[:i]) + 0.3 * size * (i + 1) + (widths[i] - cell.width) / 2
                )
            grid.put(line, 0, grid.bottom - line.top + 0.1 * size)
        half, right = grid.bottom / 2 + 0.05 * size, sum(widths) + 0.3 * size * (count + 1)
        box = Box(right + 0.1 * size, -half, half)
        box.put(grid, 0, -half)
        for x, serif in ((0.1 * size, 0.25 * size), (right - 0.1 * size, -0.25 * size)):
            box.lines.append([(x + serif, -half), (x, -half), (x, half), (x + serif, half)])
        return box
