"""Assignment 5: a poster, on which each photo and shape has a matrix of its own."""

from typing import Any

from sandbox.learn.cases import Case, Dice
from sandbox.learn.exercise import Exercise
from sandbox.learn.programs.game import Event
from sandbox.learn.project import Project
from sandbox.learn.projects.kit import mouse, same_changes, slips
from sandbox.learn.projects.poster_maker import pictures, reference, saving


def _rows(a: float, b: float, x: float, c: float, d: float, y: float) -> list[list[float]]:
    return [[a, b, x], [c, d, y], [0, 0, 1]]


_SAME, _MOVE, _GROW = _rows(1, 0, 0, 0, 1, 0), _rows(1, 0, 5, 0, 1, 7), _rows(2, 0, 0, 0, 3, 0)
_TURN, _FLAT = _rows(0, -1, 0, 1, 0, 0), _rows(2, 4, 0, 1, 2, 0)
_LEFT, _RIGHT = ("square", _rows(16, 0, 50, 0, 16, 50)), ("circle", _rows(16, 0, 70, 0, 16, 50))
_DIAMOND = "square", _rows(10, -10, 50, 10, 10, 50)


def _matrix(dice: Dice) -> list[list[float]]:
    (a, d), (b, c) = dice.vector(2, 12, 30), dice.vector(2, -10, 10)
    return _rows(a, b, dice.number(20, 60), c, d, dice.number(20, 60))


def _elements(dice: Dice) -> list[Any]:
    return [(name, _matrix(dice)) for name in ("square", "circle", "title")[: dice.whole(1, 3)]]


def _poster(chosen: int | None, by_corner: bool = False) -> dict[str, Any]:
    return {"elements": [_LEFT, _RIGHT], "chosen": chosen, "last": (66, 66), "by_corner": by_corner}


def _key(key: str) -> Event:
    return Event("key", key=key)


def _random_input(dice: Dice) -> Case:
    poster = _poster(0, bool(dice.whole(0, 1))) | {"elements": _elements(dice)}
    x, y = dice.vector(2, 0, 80)
    key = _key((*reference.ARROWS, *"qetb")[dice.whole(0, 7)])
    events = mouse("press", x, y), mouse("press", x, y, "right"), mouse("drag", x, y), key, key
    return Case(poster, events[dice.whole(0, 4)])


_APPLY = Exercise(
    title="A matrix and a point",
    task="A matrix is a list of three rows, and its last row is always 0, 0, 1. The point (x, y) "
    "stands for the column (x, y, 1). Return the point that the matrix makes of it:\n\n"
    "    x′ = m[0][0]·x + m[0][1]·y + m[0][2]\n    y′ = m[1][0]·x + m[1][1]·y + m[1][2]",
    reference=reference.apply,
    chosen_cases=[
        Case(_MOVE, (1, 2)),
        Case(_GROW, (4, 5), about="a scaling"),
        Case(_TURN, (3, 1), about="a quarter turn"),
        Case(_rows(1, 2, 3, 4, 5, 6), (0, 0), about="the origin"),
    ],
    random_case=lambda dice: Case(_matrix(dice), dice.vector(2, -5, 5)),
    draw=pictures.letters,
    mistakes=slips(reference.apply, {
        "a translation that is left out": (" + row[2]", ""),
        "columns in place of rows": ("matrix[:2]", "list(zip(*matrix))[:2]"),
    }),
    body="# A first try, which only moves and enlarges. Replace it.\n"
    "return matrix[0][2] + 50 * point[0], matrix[1][2] + 50 * point[1]",
)  # fmt: skip

_MULTIPLY = Exercise(
    title="One after another",
    task="Return the matrix a·b, as a new list of three rows. It does to a point what b does, and "
    "then what a does. Its entry in row i and column j is\n\n"
    "    a[i][0]·b[0][j] + a[i][1]·b[1][j] + a[i][2]·b[2][j]",
    reference=reference.multiply,
    chosen_cases=[
        Case(_MOVE, _GROW),
        Case(_GROW, _MOVE, about="the other order"),
        Case(_TURN, _TURN, about="two turns"),
        Case(_MOVE, _MOVE, about="two moves"),
        Case(_SAME, _TURN, about="the identity"),
    ],
    random_case=lambda dice: Case(_matrix(dice), _matrix(dice)),
    draw=pictures.spiral,
    mistakes=slips(reference.multiply, {
        "b·a, the wrong order": ("a[i][k] * b[k][j]", "b[i][k] * a[k][j]"),
        "a product entry by entry": ("a[i][k] * b[k][j]", "a[i][j] * b[i][j] / 3"),
        "rows times rows, where b's columns are needed": ("b[k][j]", "b[j][k]"),
    }),
)  # fmt: skip

_PLACEMENT = Exercise(
    title="Placing a thing",
    task="Return the matrix that scales by `size`, then turns by `degrees` about the origin, and "
    "then moves by (x, y). It is the product T·R·S of these, each given by its first two rows:\n\n"
    "    T = [1, 0, x], [0, 1, y]\n    R = [cos, −sin, 0], [sin, cos, 0]\n"
    "    S = [size, 0, 0], [0, size, 0]\n\nSince y runs down, a positive angle turns clockwise.",
    reference=reference.placement,
    chosen_cases=[
        Case(5, 7, 0, 1),
        Case(0, 0, 90, 1, about="only a turn"),
        Case(0, 0, 0, 3, about="only a scaling"),
        Case(10, 20, -30, 2, about="all three"),
    ],
    random_case=lambda dice: Case(*dice.vector(3, -180, 180), dice.number(0.5, 9)),
    draw=pictures.fan,
    mistakes=slips(reference.placement, {
        "degrees given to cos and sin, which take radians": ("math.radians", ""),
        "a turn the wrong way": ("(degrees)", "(-degrees)"),
        "S·R·T, which moves first": ("x], [s, c, y]", "c * x - s * y], [s, c, s * x + c * y]"),
    }),
)  # fmt: skip

_INVERSE = Exercise(
    title="The way back",
    task="Return the matrix that undoes this one. Let its rows be [a, b, x] and [c, d, y], and "
    "det = a·d − b·c. If det is 0, it flattens the plane and there is no way back: return None. "
    "Otherwise, with\n\n    A = d / det,  B = −b / det\n    C = −c / det,  D = a / det\n\n"
    "the rows are [A, B, −A·x − B·y], [C, D, −C·x − D·y] and [0, 0, 1].",
    reference=reference.inverse,
    chosen_cases=[
        Case(_MOVE),
        Case(_GROW, about="a scaling"),
        Case(_rows(0, -2, 10, 2, 0, 20), about="a turn, a scaling and a move"),
        Case(_rows(-1, 0, 4, 0, 1, 0), about="a mirror"),
        Case(_FLAT, about="no inverse"),
    ],
    random_case=lambda dice: Case(_matrix(dice)),
    draw=pictures.undone,
    mistakes=slips(reference.inverse, {
        "a division by a det of 0": ("== 0", "is None"),
        "None for a mirror, whose det is negative": ("== 0", "<= 0"),
        "B and C without their minus signs": ("-b / det, -c / det", "b / det, c / det"),
    }),
)  # fmt: skip

_ELEMENT = Exercise(
    title="What was clicked?",
    task="An element is (name, matrix). In its own coordinates it is the square from −1 to 1 in x "
    "and y, edges included; its matrix puts it on the poster. So `apply` the `inverse` to the "
    "point, and see whether it lands in that square.\n\n"
    "Return the index of the top element under the point, or None. Later ones lie on top. One with "
    "no inverse is never hit.",
    reference=reference.element_at,
    chosen_cases=[
        Case([_LEFT, _RIGHT], (40, 50)),
        Case([_LEFT, _RIGHT], (60, 50), about="two that overlap"),
        Case([_LEFT], (10, 50), about="a miss on the left"),
        Case([_LEFT], (66, 66), about="on a corner"),
        Case([_DIAMOND], (65, 65), about="beside a turned square"),
        Case([_RIGHT, _DIAMOND], (50, 68), about="in a turned square's tip"),
        Case([_LEFT, ("title", _FLAT)], (50, 50), about="one with no inverse"),
    ],
    random_case=lambda dice: Case(_elements(dice), dice.vector(2, 0, 80)),
    draw=pictures.hits,
    mistakes=slips(reference.element_at, {
        "the bottom element, where it should be the top one": ("reversed", ""),
        "a test without the lower limit, −1": ("abs(u), abs(v)", "u, v"),
        "the matrix in place of its inverse": ("apply(back,", "apply(elements[index][1],"),
    }),
)  # fmt: skip

_CORNER = Exercise(
    title="Dragging a corner",
    task="The mouse drags a corner from `start` to `end`. Return the element's new matrix: it "
    "turns and grows about its centre, (x, y) = apply(matrix, (0, 0)).\n\n"
    "Seen from the centre, the angle is that of `end` minus that of `start`: use math.atan2. The "
    "factor is the distance of `end` divided by that of `start`. The new matrix is\n\n"
    "    placement(x, y, degrees, factor)\n    · placement(−x, −y, 0, 1) · matrix\n\n"
    "If either distance is less than 1, return the matrix as it is.",
    reference=reference.drag_corner,
    chosen_cases=[
        Case(_rows(10, 0, 0, 0, 10, 0), (10, 10), (20, 20)),
        Case(_rows(10, 0, 0, 0, 10, 0), (10, 10), (-10, 10), about="a quarter turn"),
        Case(_LEFT[1], (66, 66), (50, 90), about="away from the origin"),
        Case(_DIAMOND[1], (70, 50), (40, 45), about="one that is turned already"),
        Case(_LEFT[1], (66, 66), (50, 50), about="a drag on to the centre"),
    ],
    random_case=lambda dice: Case(_matrix(dice), dice.vector(2, 0, 99), dice.vector(2, 0, 99)),
    draw=pictures.turns,
    mistakes=slips(reference.drag_corner, {
        "radians given to `placement`, which takes degrees": ("math.degrees", ""),
        "a centre that is not first moved to the origin": ("(-x, -y,", "(0, 0,"),
        "an element that can shrink to nothing": ("< 1", "< 0"),
    }),
)  # fmt: skip

_INPUT = Exercise(
    title="Mouse and keys",
    task='Change the dictionary `poster` for one event, and return nothing. It has "elements", '
    '"chosen" (an index or None), "last" (a point) and "by_corner", which the sandbox sets. The '
    "mouse is at (event.x, event.y).\n\n"
    'If event.kind is "press": set "chosen" by element_at, and "last" to the mouse. If '
    'event.button is "right", delete that element, if any, and choose None. The other events '
    "change only a chosen element, whose matrix is M:\n\n"
    '"drag": if "by_corner", use drag_corner from "last" to the mouse. Else move it by their '
    'difference: placement(dx, dy, 0, 1)·M. Then set "last".\n\n'
    '"key": if event.key is in ARROWS, move it by that step. "e" makes it '
    'M·placement(0, 0, 2, 1), and "q" the same with −2. "t" takes it to the end of the list, and '
    '"b" to the start; it stays chosen.',
    reference=reference.on_input,
    changes=["poster"],
    chosen_cases=[
        Case(_poster(None), mouse("press", 80, 50)),
        Case(_poster(1), mouse("press", 200, 50), about="a press on nothing"),
        Case(_poster(1), mouse("press", 40, 50, "right"), about="deleting"),
        Case(_poster(0), mouse("drag", 76, 60), about="moving element 0"),
        Case(_poster(1, True), mouse("drag", 90, 80), about="a drag by a corner"),
        Case(_poster(None), mouse("drag", 76, 60), about="nothing chosen"),
        Case(_poster(1), _key("up"), about="an arrow"),
        Case(_poster(1), _key("q"), about="a small turn"),
        Case(_poster(0), _key("t"), about="to the top"),
        Case(_poster(1), _key("b"), about="to the bottom"),
    ],
    random_case=_random_input,
    agrees=same_changes,
    draw=pictures.session,
    mistakes=slips(reference.on_input, {
        "`if chosen:`, which is false for element 0": ("index is not None", "index"),
        "`if not chosen:`, which is true for element 0": ("elif index is not None", "elif index"),
        "M·T, which moves along the element's own axes": ("(shift, matrix)", "(matrix, shift)"),
        'a "last" that does not follow the drag': ('last, poster["last"] =', "last, _ ="),
    }),
)  # fmt: skip

EXERCISE = Project(
    name="poster_maker",
    title="A poster made of matrices",
    chapter=5,
    task="Place photos and shapes with 3×3 matrices. At the last stage in the Exercises lab, you "
    "make a poster with your own program, and File ▸ Export saves it at any size.",
    given="import math\n\n"
    'ARROWS = {"left": (-1, 0), "right": (1, 0), "up": (0, -1), "down": (0, 1)}',
    stages=[
        _APPLY,
        _MULTIPLY,
        _PLACEMENT,
        _INVERSE,
        _ELEMENT,
        _CORNER,
        saving.SAVE,
        saving.LOAD,
        _INPUT,
    ],
    program=pictures.GAME,
)
