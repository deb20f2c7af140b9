"""Assignment 4: an editor for lines, rectangles and circles, with its event handler."""

from typing import Any

from sandbox.learn.cases import Case, Dice
from sandbox.learn.exercise import Exercise
from sandbox.learn.project import Project
from sandbox.learn.projects.kit import INKS, mouse, same_changes, same_words, slips
from sandbox.learn.projects.vector_editor import pictures, reference

_KINDS, _RED, _BLUE = ("line", "rectangle", "circle"), "#ff0000", "#0000ff"
_LINE: Any = "line", (0, 0), (100, 40), _RED
_BOX: Any = "rectangle", (10, 20), (70, 60), _BLUE
_RING: Any = "circle", (200, 100), (230, 140), _RED
_DOT = "line", (5, 5), (6, 5), _RED


def _shape(dice: Dice) -> Any:
    ends = dice.vector(2, 0, 60), dice.vector(2, 0, 60)
    return _KINDS[dice.whole(0, 2)], *ends, INKS[dice.whole(0, 4)]


def _shapes(dice: Dice) -> list[Any]:
    return [_shape(dice) for _ in range(dice.whole(1, 3))]


def _editor(*shapes: Any, tool: str = "circle", held: Any = None) -> dict[str, Any]:
    return {"shapes": list(shapes), "tool": tool, "colour": _BLUE, "held": held}


def _random_event(dice: Dice) -> Case:
    kind, tool = ("press", "press", "drag", "release")[dice.whole(0, 3)], (*_KINDS, "paint")
    held = None if kind == "press" else (0, dice.whole(0, 1))
    editor = _editor(*_shapes(dice), tool=tool[dice.whole(0, 3)], held=held)
    button = "left" if held or dice.whole(0, 2) else "right"
    return Case(editor, mouse(kind, dice.number(0, 60), dice.number(0, 60), button))


_OUTLINE = Exercise(
    title="Shapes",
    task="A shape is (kind, a, b, colour), where a and b are points (x, y). Return the list of "
    "points that a pen goes through to draw it.\n\n"
    'A "line" goes from a to b. A "rectangle" has the opposite corners a and b: go from a, first '
    'along x, round to a again, which makes 5 points. A "circle" has the centre a, and b is on its '
    "edge. With its radius r, give the 37 points (ax + r·cos t, ay + r·sin t) for "
    "t = 0°, 10°, …, 360°.",
    reference=reference.outline,
    chosen_cases=[
        Case(_LINE),
        Case(_BOX, about="a rectangle"),
        Case(("rectangle", (70, 60), (10, 20), _RED), about="one dragged up and to the left"),
        Case(("circle", (0, 0), (10, 0), _RED), about="a circle"),
        Case(_RING, about="a circle whose b is not level with a"),
    ],
    random_case=lambda dice: Case(_shape(dice)),
    draw=pictures.house,
    mistakes=slips(reference.outline, {
        "a rectangle that is not closed": ("(a[0], b[1]), a]", "(a[0], b[1])]"),
        "a circle that is not closed": ("range(37)", "range(36)"),
        "degrees given to cos and sin, which take radians": ("math.radians", ""),
    }),
    body="# A first try, which draws every shape as a line. Replace it.\n"
    "kind, a, b, colour = shape\nreturn [a, b]",
)  # fmt: skip

_HANDLES = Exercise(
    title="Handles",
    task="A handle is a point by which the mouse can hold a shape. Return the shape's list of "
    "them. Handle 0 is its centre, and handle 1 is b. A line or a rectangle also has handle 2, "
    "which is a. A circle has only two, since a is its centre.",
    reference=reference.handles,
    chosen_cases=[
        Case(_LINE),
        Case(_BOX, about="a rectangle"),
        Case(_RING, about="a circle"),
        Case(("line", (9, 8), (2, 3), _RED), about="a centre between two pixels"),
    ],
    random_case=lambda dice: Case(_shape(dice)),
    draw=pictures.knobs,
    mistakes=slips(reference.handles, {
        "a circle that is treated as a line": ('kind == "circle"', "False"),
        "a before b, where b is handle 1": (", b, a]", ", a, b]"),
        "// in place of /": ("/ 2", "// 2"),
    }),
)  # fmt: skip

_PICK = Exercise(
    title="Picking",
    task="Which handle does a click at `point` mean? Look at the `handles` of all the shapes, and "
    "take the nearest one that is at most 10 away. Of two that are equally near, take the later, "
    "since it is drawn on top.\n\n"
    "Return (the shape's index in the list, the handle's number), or None if none is so near.",
    reference=reference.pick,
    chosen_cases=[
        Case([_LINE], (98, 43)),
        Case([_LINE, _RING], (203, 96), about="the second shape's centre"),
        Case([_LINE], (25, 10), about="on the line, but far from its handles"),
        Case([_LINE], (-6, 8), about="exactly 10 away"),
        Case([("line", (0, 0), (12, 0), _RED)], (7, 0), about="the nearest of three"),
        Case([_BOX, _BOX], (71, 60), about="a tie"),
        Case([], (5, 5), about="no shapes"),
    ],
    random_case=lambda dice: Case(_shapes(dice), dice.vector(2, 0, 60)),
    draw=pictures.reaches,
    mistakes=slips(reference.pick, {
        "the last handle within reach, not the nearest": ("= distance, (", "= reach, ("),
        "< in place of ≤": ("<= reach", "< reach"),
        "a squared distance that is compared with 10": ("point))", "point) ** 2)"),
    }),
)  # fmt: skip

_DRAGGED = Exercise(
    title="Dragging",
    task="Return the shape (kind, a, b, colour) after the handle with this number has been "
    "dragged to `point`. Handle 1 moves only b, and handle 2 only a. Handle 0 moves the whole "
    "shape, so that its centre is at the point. Your `handles` knows where the centre was.",
    reference=reference.dragged,
    chosen_cases=[
        Case(_LINE, 1, (80, 90)),
        Case(_BOX, 2, (0, 5), about="a rectangle's first corner"),
        Case(_LINE, 0, (60, 60), about="a whole line"),
        Case(_RING, 0, (50, 50), about="a whole circle"),
        Case(_RING, 1, (210, 100), about="a circle's radius"),
    ],
    random_case=lambda dice: Case(_shape(dice), dice.whole(0, 1), dice.vector(2, 0, 99)),
    draw=pictures.drags,
    mistakes=slips(reference.dragged, {
        "a moved to the point, where it should be the centre": ("handles(shape)[0]", "a"),
        "handles 1 and 2 swapped": ("handle == 1", "handle == 2"),
        "a move that leaves b behind": ("(b[0] + dx, b[1] + dy)", "b"),
    }),
)  # fmt: skip

_SAVE = Exercise(
    title="Saving",
    task="Return the text of a file, as one string. It has a line for each shape, with six words "
    "and spaces between them:\n\n    kind ax ay bx by colour\n\nDo not round the numbers.",
    reference=reference.to_text,
    chosen_cases=[
        Case([_LINE]),
        Case([_BOX, _RING], about="two shapes"),
        Case([("line", (0.125, -3), (7.5, 2), _BLUE)], about="fractions and a minus sign"),
        Case([], about="no shapes"),
    ],
    random_case=lambda dice: Case(_shapes(dice)),
    agrees=same_words,
    draw=pictures.saved,
    mistakes=slips(reference.to_text, {
        "points written with their brackets": ("*a, *b", "a, b"),
        "all the shapes on one line": ('"\\n".join', '" ".join'),
    }),
)  # fmt: skip

_LOAD = Exercise(
    title="Loading",
    task="Return the list of shapes in a text such as `to_text` makes. The coordinates must be "
    "numbers again. A person may have edited the file, so allow empty lines and extra spaces. "
    "text.splitlines() and line.split() will help.",
    reference=reference.from_text,
    chosen_cases=[
        Case("line 0 0 100 40 #ff0000"),
        Case("circle 5 5 9 5 #0000ff\nline 1 2 3 4 #ff0000", about="two shapes"),
        Case("line 0.5 -3 7.25 2 #0000ff", about="fractions and a minus sign"),
        Case("\n  rectangle  1 2   3 4 #ff0000\n\n", about="empty lines and extra spaces"),
        Case("", about="an empty file"),
    ],
    random_case=lambda dice: Case(reference.to_text(_shapes(dice))),
    draw=pictures.loaded,
    mistakes=slips(reference.from_text, {
        "coordinates that are still text: use float()": ("map(float, words[1:5])", "words[1:5]"),
        "int(), which cannot read 0.5": ("map(float", "map(int"),
    }),
)  # fmt: skip

_EVENTS = Exercise(
    title="The event handler",
    task='Change the dictionary `editor` for one event, and return nothing. It has "shapes", '
    '"tool", "colour", and "held": what `pick` returned, or None. The mouse is at '
    '(event.x, event.y), and event.kind is one of these:\n\n'
    '"press": set "held" to None, and `pick`. If event.button is "right", delete the picked '
    'shape, if any. Else, if the tool is "paint", give the picked shape, if any, the colour. Else '
    "hold what was picked. If that is nothing, append the shape (tool, point, point, colour), and "
    "hold its handle 1.\n\n"
    '"drag": replace the held shape, if any, by your `dragged` one.\n\n'
    '"release": delete the held shape, if its a and b are less than 3 apart. Set "held" to None.',
    reference=reference.on_event,
    changes=["editor"],
    chosen_cases=[
        Case(_editor(), mouse("press", 30, 40)),
        Case(_editor(_LINE), mouse("press", 300, 9), about="a second shape"),
        Case(_editor(_LINE), mouse("press", 2, 1), about="a press on a handle"),
        Case(_editor(_LINE, _BOX, held=(1, 0)), mouse("drag", 90, 90), about="a drag"),
        Case(_editor(_LINE), mouse("drag", 50, 20), about="a drag that holds nothing"),
        Case(_editor(_LINE, held=(0, 1)), mouse("release", 100, 40), about="letting go"),
        Case(_editor(_DOT, held=(0, 1)), mouse("release", 6, 5), about="a click with no drag"),
        Case(_editor(_LINE, _RING), mouse("press", 50, 20, "right"), about="deleting"),
        Case(_editor(_LINE), mouse("press", 300, 9, "right"), about="a right click on nothing"),
        Case(_editor(_LINE, tool="paint"), mouse("press", 50, 20), about="painting"),
        Case(_editor(_LINE, tool="paint"), mouse("press", 300, 9), about="painting nothing"),
    ],
    random_case=_random_event,
    agrees=same_changes,
    draw=pictures.session,
    mistakes=slips(reference.on_event, {
        "a shape that is never let go": ('        editor["held"] = None', "        pass"),
        "a new shape held by its centre": ("- 1, 1", "- 1, 0"),
        "a click that leaves a shape too small to see": ("< 3", "< 0"),
        "a drag that forgets that nothing may be held": ('"drag" and held', '"drag"'),
    }),
)  # fmt: skip

EXERCISE = Project(
    name="vector_editor",
    title="Your own vector editor",
    chapter=4,
    task="Write an editor for lines, rectangles and circles. The sandbox gives you the window, "
    "the tool bar and the mouse's events. At the last stage in the Exercises lab, you "
    "draw with it.",
    given="import math",
    stages=[_OUTLINE, _HANDLES, _PICK, _DRAGGED, _SAVE, _LOAD, _EVENTS],
    program=pictures.GAME,
)
