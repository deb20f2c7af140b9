"""The stages that save a poster as text, and load it again."""

from typing import Any

from sandbox.learn.cases import Case, Dice
from sandbox.learn.exercise import Exercise
from sandbox.learn.projects.kit import same_words, slips
from sandbox.learn.projects.poster_maker import pictures, reference

_SQUARE: Any = "square", [[16, 0, 50], [0, 16, 70], [0, 0, 1]]
_TITLE: Any = "title", [[0.125, -2, 5], [2, 0.125, -7.5], [0, 0, 1]]


def _elements(dice: Dice) -> list[Any]:
    names = ("square", "circle", "title")[: dice.whole(1, 3)]
    return [(it, [dice.vector(3, -9, 9), dice.vector(3, -9, 9), (0, 0, 1)]) for it in names]


SAVE = Exercise(
    title="Saving",
    task="Return the text of a poster's file, as one string. It has a line for each element: its "
    "name, and then the first two rows of its matrix, with spaces between.\n\n"
    "    name a b x c d y\n\nDo not round the numbers.",
    reference=reference.poster_text,
    chosen_cases=[
        Case([_SQUARE]),
        Case([_TITLE], about="a turned element, with fractions"),
        Case([_TITLE, _SQUARE], about="two elements"),
        Case([], about="an empty poster"),
    ],
    random_case=lambda dice: Case(_elements(dice)),
    agrees=same_words,
    draw=pictures.saved,
    mistakes=slips(reference.poster_text, {
        "rows written with their brackets": ("*m[0], *m[1]", "m[0], m[1]"),
        "a third row, which is always the same and is left out": ("*m[1]", "*m[1], *m[2]"),
    }),
)  # fmt: skip

LOAD = Exercise(
    title="Loading",
    task="Return the list of elements (name, matrix) in a text such as `poster_text` makes. Each "
    "matrix has three rows of numbers again. Allow empty lines and extra spaces.",
    reference=reference.read_poster,
    chosen_cases=[
        Case("square 16 0 50 0 16 70"),
        Case("title 0.125 -2 5 2 0.125 -7.5", about="a turned element, with fractions"),
        Case("\n circle  9 0 1 0 9 2\n\nsquare 1 2 3 4 5 6\n", about="empty lines and spaces"),
        Case("", about="an empty file"),
    ],
    random_case=lambda dice: Case(reference.poster_text(_elements(dice))),
    draw=pictures.loaded,
    mistakes=slips(reference.read_poster, {
        "a matrix without its third row": (", [0, 0, 1]", ""),
        "numbers that are still text: use float()": ("map(float, words[1:])", "words[1:]"),
    }),
)  # fmt: skip
