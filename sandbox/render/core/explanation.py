"""What is said about one pixel: terms that add up to its colour, and the tables behind them."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from sandbox.geometry.transforms import Array

if TYPE_CHECKING:
    from sandbox.scene.camera import Camera

Pixel = tuple[int, int]  # column and row
MOST_ROWS = 100  # of a table; `Explanation.facts` has them all


class Term(NamedTuple):
    """Terms whose names are the same up to a colon belong together."""

    name: str
    value: Array  # red, green and blue, with 1 for white


@dataclass(frozen=True)
class Table:
    """The formula, the header and the first column may have _ and ^, as in `Lab.equation`."""

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    formula: str = ""
    lit: int = -1  # the row that matters most
    details: Sequence["Table | None"] = ()  # more about each row


class Figure(NamedTuple):
    """A picture to show beside the lab's views. One with a camera can be orbited."""

    title: str
    picture: Callable[["Camera | None"], Any]  # gives a Picture
    camera: "Camera | None" = None
    of_rows: Sequence[Any] = ()  # the Figure that takes its place for each row of the first table


@dataclass(frozen=True, eq=False)
class Explanation:
    terms: Sequence[Term]
    tables: Sequence[Table] = ()
    note: str = ""
    facts: dict[str, Any] = field(default_factory=dict)  # for `explain --json`
    figure: Figure | None = None

    @property
    def colour(self) -> Array:
        """Before it is clamped and rounded to bytes."""
        return total(self.terms)

    def grouped_terms(self) -> list[Term]:
        """One term for each ray or fragment; but if there is only one of those, its own terms."""
        parts = [term.name.partition(": ") for term in self.terms]
        is_one = len({group for group, colon, _ in parts if colon}) < 2
        names = [(own or group) if is_one else group for group, _, own in parts]
        return merged(Term(name, t.value) for name, t in zip(names, self.terms, strict=True))


def total(terms: Iterable[Term]) -> Array:
    return sum((np.asarray(term.value, float) for term in terms), np.zeros(3))


def scaled(terms: Iterable[Term], factor: Array | float, group: str = "") -> list[Term]:
    return [Term(f"{group}: {t.name}" if group else t.name, t.value * factor) for t in terms]


def ending_at(terms: Sequence[Term], colour: Array, step: str) -> list[Term]:
    """Some steps are not sums. Such a one gets a term for the change that it makes, if any."""
    change = colour - total(terms)
    return [*terms, Term(step, change)] if abs(change).max() > 1e-4 else [*terms]


def clamped(terms: Sequence[Term]) -> list[Term]:
    return ending_at(terms, total(terms).clip(0, 1), "clamping to 1")


def stored(terms: Sequence[Term]) -> list[Term]:
    """As a frame buffer holds them, to be blended with or averaged later."""
    terms = clamped(terms)
    change = np.divide(levels(total(terms)), 255) - total(terms)
    return [*terms, Term("rounding to bytes", change)] if abs(change).max() > 1e-9 else terms


def with_gamma(terms: Sequence[Term], gamma: float) -> list[Term]:
    colour = total(terms)
    return ending_at(terms, np.where(colour < 1, colour.clip(0, 1) ** (1 / gamma), colour), "gamma")


def averaged(samples: Sequence[Sequence[Term]]) -> list[Term]:
    """A pixel with several samples is their mean, after each is clamped."""
    if len(samples) == 1:
        return [*samples[0]]
    return merged(term for each in samples for term in scaled(clamped(each), 1 / len(samples)))


def samples_note(count: int) -> str:
    return f"The mean of {count} samples. The tables follow the first." if count > 1 else ""


def merged(terms: Iterable[Term]) -> list[Term]:
    """Terms of one name are added up."""
    sums: dict[str, Array] = defaultdict(lambda: np.zeros(3))
    for name, value in terms:
        sums[name] += value
    return [Term(*each) for each in sums.items()]


def numbers(values: ArrayLike, places: int = 2) -> str:
    """For a cell of a table."""
    rounded = np.ravel(values).astype(float).round(places) + 0.0  # which turns −0 into 0
    words = (f"{each:.{places}f}" if abs(each) < 1e4 else f"{each:.3g}" for each in rounded)
    return "  ".join(words).replace("-", "−").replace("inf", "∞")


def levels(colour: ArrayLike) -> list[int]:
    """The bytes of a colour. A half goes up, even if a sum of terms falls just short of it."""
    return (255 * np.nan_to_num(colour).clip(0, 1) + 0.500001).astype(int).tolist()
