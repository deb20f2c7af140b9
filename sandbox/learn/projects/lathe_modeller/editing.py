"""The stages that move a whole curve, save it and load it."""

from typing import Any

from sandbox.learn.cases import Case, Dice
from sandbox.learn.exercise import Exercise
from sandbox.learn.projects.kit import same_words, slips
from sandbox.learn.projects.lathe_modeller import pictures, reference

_ARCH: Any = [(2, 0), (4, 8), (1, 9)]


def random_points(dice: Dice) -> list[Any]:
    return [dice.vector(2, 0, 9) for _ in range(dice.whole(2, 4))]


MOVE = Exercise(
    title="Moving the curve",
    task="Return a new list of all the control points, each moved by (dx, dy). No point may cross "
    "the axis, x = 0, and the curve must keep its shape. So if dx would take the leftmost point "
    "past the axis, move them all only so far left that it stops there.",
    reference=reference.move_curve,
    chosen_cases=[
        Case(_ARCH, 3, 1),
        Case(_ARCH, -0.5, -2, about="left and down"),
        Case(_ARCH, -3, 1, about="stopped by the axis"),
        Case([(0, 1), (5, 2)], -1, 4, about="along the axis"),
    ],
    random_case=lambda dice: Case(random_points(dice), *dice.vector(2, -4, 4)),
    draw=pictures.moved,
    mistakes=slips(reference.move_curve, {
        "a curve that crosses the axis": ("max(dx, -min(x for x, _ in points))", "dx"),
        "a stop for the rightmost point, not the leftmost": ("-min(", "-max("),
    }),
)  # fmt: skip

SAVE = Exercise(
    title="Saving the curve",
    task="A mesh cannot be turned back into its curve, so the curve has a file of its own. Return "
    "its text, as one string: a line with x and y for each control point. Do not round them.",
    reference=reference.curve_text,
    chosen_cases=[
        Case([(1, 0), (1, 4)]),
        Case(_ARCH, about="three points"),
        Case([(0.125, -2), (0.0005, 3)], about="fractions and a minus sign"),
    ],
    random_case=lambda dice: Case(random_points(dice)),
    agrees=same_words,
    draw=pictures.saved,
    mistakes=slips(reference.curve_text, {
        "points written with their brackets": ("{x} {y}", "{x, y}"),
        "all the points on one line": ('"\\n".join', '" ".join'),
    }),
)  # fmt: skip

LOAD = Exercise(
    title="Loading the curve",
    task="Return the list of control points (x, y) in a text such as `curve_text` makes. Allow "
    "empty lines and extra spaces.",
    reference=reference.read_curve,
    chosen_cases=[
        Case("1 0\n1 4"),
        Case("0.125 -2\n3 0.5\n4 4", about="fractions and a minus sign"),
        Case("\n 2  0\n\n4 8\n", about="empty lines and extra spaces"),
    ],
    random_case=lambda dice: Case(reference.curve_text(random_points(dice))),
    draw=pictures.loaded,
    mistakes=slips(reference.read_curve, {
        "numbers that are still text: use float()": ("float(x), float(y)", "x, y"),
        "no care for empty lines": (" if line.strip()", ""),
    }),
)  # fmt: skip
