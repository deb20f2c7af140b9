"""What the strip under the views says: a few sentences beside a table."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

_LOW = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


class Report(NamedTuple):
    words: Sequence[str]
    header: Sequence[str] = ()
    rows: Sequence[Sequence[str]] = ()
    lit: int = -1
    quadric: Sequence[Sequence[float]] = ()


def shown(value: float, places: int = 3) -> str:
    return f"{round(value, places) + 0:.{places}f}".replace("-", "−")


def shown_point(point: Iterable[float], places: int = 3) -> str:
    return f"({', '.join(shown(value, places) for value in point)})"


def lowered(index: int) -> str:
    """As a subscript, counted from 1 like the items in the window's lists."""
    return str(index + 1).translate(_LOW)
