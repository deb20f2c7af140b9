"""What the assignments' projects share: known mistakes, ways to compare answers, and photos."""

import inspect
from collections.abc import Callable, Mapping
from functools import cache, lru_cache
from typing import Any

import numpy as np

from sandbox.folders import ASSETS
from sandbox.geometry.transforms import Array
from sandbox.learn.answers import are_same
from sandbox.learn.hints import Mistakes
from sandbox.learn.programs import things
from sandbox.learn.programs.game import Event
from sandbox.learn.projects import props, vectors
from sandbox.params.state import Size
from sandbox.render.canvas.shapes import BRIGHT, Shape, Text

Point = tuple[float, float]
Box = tuple[float, float, float, float]  # left, top, width, height
Vec = things.Vec

CORAL, GOLD, MINT, SKY, VIOLET = INKS = "#ff6b5c", "#ffc454", "#59d9a6", "#54a8ff", "#b380ff"


def slips(reference: Callable[..., Any], changes: Mapping[str, tuple[str, str]]) -> Mistakes:
    """For each hint: the reference, with one piece of its code replaced by another."""
    return {words: _slipped(reference, *change) for words, change in changes.items()}


def _slipped(reference: Callable[..., Any], old: str, new: str) -> Callable[..., Any]:
    @cache
    def function() -> Any:
        source, names = inspect.getsource(reference), dict(reference.__globals__)
        assert old in source, f"{reference.__name__} does not have {old!r}"
        exec(source.replace(old, new), names)
        return names[reference.__name__]

    return lambda *arguments: function()(*arguments)


def from_any_corner(corners: Any, expected: Any) -> bool:
    starts = range(max(len(corners), 1))
    return any(are_same(corners[i:] + corners[:i], expected) for i in starts)


def same_polygon(corners: Any, expected: Any) -> bool:
    """From any corner, and either way round."""
    return from_any_corner(corners, expected) or from_any_corner(corners[::-1], expected)


def mouse(kind: str, x: float, y: float, button: str = "left") -> Event:
    return Event(kind, x=x, y=y, button=button)


def same_words(text: Any, expected: str) -> bool:
    """Line by line, however a number is written."""

    def word(text: str) -> float | str:
        try:
            return float(text)
        except ValueError:
            return text

    def lines(text: str) -> list[list[float | str]]:
        return [list(map(word, line.split())) for line in text.splitlines() if line.strip()]

    return isinstance(text, str) and are_same(lines(text), lines(expected))


def file_lines(text: Any, size: float = 20, step: float = 38, top: float = 80) -> list[Shape]:
    """The text of a file, on the sheet."""
    lines = enumerate(str(text).splitlines()[:18])
    return [Text(line[:60], (30, top + step * i), size, BRIGHT, (0, 0.5)) for i, line in lines]


def same_changes(outcome: Any, expected: Any) -> bool:
    """For a function that writes into its arguments: what it returns does not matter."""
    return are_same(outcome | {"returned": None}, expected | {"returned": None})


@lru_cache(maxsize=8)
def photo(name: str, size: Size) -> Array:
    """The middle of a shipped picture, as RGB from 0 to 1."""
    from PIL import Image, ImageOps

    with Image.open(ASSETS / "images" / name) as file:
        return np.asarray(ImageOps.fit(file.convert("RGB"), size)) / 255


def vector_helpers(*unwanted: str) -> str:
    """The renderers' given code, for a starter that has no use for some of its functions."""
    parts = props.given(vectors).split("\n\n\n")
    heads = tuple(f"def {name}(" for name in ("light_at", *unwanted))
    return "\n\n\n".join(part for part in parts if not part.startswith(heads))
