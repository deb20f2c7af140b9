"""Assignment 2: curves, dotted lines, stars, flags and trees, which fit any window."""

import math
from typing import Any

from sandbox.learn.cases import Case, Dice
from sandbox.learn.exercise import Exercise
from sandbox.learn.project import Project
from sandbox.learn.projects.kit import same_polygon, slips
from sandbox.learn.projects.postcard import pictures, reference

_GIVEN = """import math

SKY, STAR, HILL, TRUNK = "#1d2b5c", "#ffe08a", "#dfe9f7", "#6b4630"
LEAVES = ["#14573f", "#1d7350", "#2c9163"]
STRIPES = ["#ffffff", "#dc143c"]
"""
_PANE = 0, 0, 120, 100


def _box(dice: Dice) -> tuple[float, ...]:
    return *dice.vector(2, 0, 90), *dice.vector(2, 20, 300)


def _same_drawing(polygons: Any, expected: Any) -> bool:
    def is_same(item: Any, right: Any) -> bool:
        if not isinstance(right[1], str):  # a drawing within a drawing, as a known mistake gives
            return _same_drawing(item, right)
        corners, colour = item
        return colour == right[1] and same_polygon(corners, right[0])

    return len(polygons) == len(expected) and all(map(is_same, polygons, expected))


def _random_card(dice: Dice) -> Case:
    stars = [(*dice.vector(2, 0, 0.5), dice.whole(3, 6)) for _ in range(dice.whole(0, 1))]
    trees = [(dice.number(0, 1), dice.number(0.6, 0.75) + i / 5) for i in range(dice.whole(0, 2))]
    return Case(_box(dice), stars, trees[::-1])


_CURVE = Exercise(
    title="A sine curve",
    task="A box is (left, top, width, height), and y runs down. Plot sin(t + phase), for t from 0 "
    "to 4π, so that it fills the box: t = 0 is at its left edge and 4π at its right, the value +1 "
    "is at its top and −1 at its bottom.\n\n"
    "Return a list of `count` points (x, y), evenly spaced in t, with both ends. `count` is at "
    "least 2, and `phase` is in radians.",
    reference=reference.sine_curve,
    chosen_cases=[
        Case(0, 4, (0, 0, 90, 20)),
        Case(0, 9, (0, 0, 80, 20), about="peaks at the top of the box"),
        Case(math.pi / 2, 5, (0, 0, 80, 20), about="the cosine"),
        Case(0, 9, (10, 30, 80, 20), about="a box away from the origin"),
        Case(1, 2, (0, 0, 50, 50), about="only the two ends"),
    ],
    random_case=lambda dice: Case(dice.number(0, 6), dice.whole(2, 8), _box(dice)),
    draw=pictures.waves,
    mistakes=slips(reference.sine_curve, {
        "a curve that is upside down: y runs down": ("(1 - value)", "(1 + value)"),
        "a step of 1 / count, which stops short of the right edge": ("(count - 1)", "count"),
        "one period, where there should be two": ("4 * math.pi", "2 * math.pi"),
    }),
    body="# A first try, which draws a straight line. Replace it.\n"
    "left, top, width, height = box\n"
    "return [(left, top + 50 * phase), (left + width, top + height)]",
)  # fmt: skip

_DASHES = Exercise(
    title="Dotted lines",
    task="Cut the line from the point a to the point b into dashes. The first begins at a and is "
    "`dash` long. Then comes a space of length `gap`, then the next dash, and so on. A dash that "
    "would pass b stops there, and none begins at b.\n\n"
    "Return a list of (start, end), from a to b. Each of the two is a point.",
    reference=reference.dashes,
    chosen_cases=[
        Case((0, 0), (9, 0), 3, 2),
        Case((0, 0), (0, 7), 3, 2, about="a last dash that is cut short"),
        Case((0, 0), (8, 0), 2, 2, about="a gap that ends at b"),
        Case((7, 9), (1, 1), 4, 3, about="a slanted line, up and to the left"),
        Case((0, 0), (2, 0), 5, 1, about="a line shorter than a dash"),
        Case((4, 4), (4, 4), 3, 2, about="a line of no length"),
    ],
    random_case=lambda dice: Case(
        dice.vector(2, 0, 50), dice.vector(2, 0, 50), *dice.vector(2, 3, 9)
    ),
    draw=pictures.rules,
    mistakes=slips(reference.dashes, {
        "a last dash that runs past b": ("min(distance, length)", "distance"),
        "a lost last dash": ("math.ceil", "math.floor"),
    }),
)  # fmt: skip

_STAR = Exercise(
    title="Stars",
    task="Return the list of a star's 2·tips corners, in order round it. Its tips are `radius` "
    "from the centre, and one is straight above it. Halfway round between two tips is an inner "
    "corner, at 0.4·radius.\n\n"
    "The point at the distance r, and at the angle a clockwise from straight up, is"
    "\n\n    (cx + r·sin a, cy − r·cos a)",
    reference=reference.star_corners,
    chosen_cases=[
        Case((0, 0), 10, 2),
        Case((0, 0), 10, 3, about="three tips"),
        Case((50, 20), 10, 4, about="away from the origin"),
        Case((0, 0), 25, 5, about="five tips"),
    ],
    random_case=lambda dice: Case(dice.vector(2, 0, 99), dice.number(5, 50), dice.whole(3, 7)),
    agrees=same_polygon,
    draw=pictures.stars,
    mistakes=slips(reference.star_corners, {
        "a tip straight below the centre: y runs down": ("[1] - r", "[1] + r"),
        "an inner corner straight above the centre": ("if i % 2", "if not i % 2"),
        "degrees given to sin and cos, which take radians": ("math.pi", "180"),
        "steps of a whole tip's angle, where they should be half": ("math.pi", "2 * math.pi"),
    }),
)  # fmt: skip

_FIT = Exercise(
    title="Fitting a window",
    task="A photo must keep its shape in a window of any size. Its `aspect` is its width divided "
    "by its height. Return the largest box (left, top, width, height) of that aspect that fits "
    "inside `box`, and has the same middle.",
    reference=reference.fit,
    chosen_cases=[
        Case(2, (0, 0, 100, 100)),
        Case(0.5, (0, 0, 100, 100), about="a tall photo"),
        Case(2, (0, 0, 300, 100), about="a wide photo in a wider box"),
        Case(1.5, (0, 0, 90, 60), about="an exact fit"),
        Case(1, (20, 30, 40, 80), about="a box away from the origin"),
    ],
    random_case=lambda dice: Case(dice.number(0.4, 2.5), _box(dice)),
    draw=pictures.fitted,
    mistakes=slips(reference.fit, {
        "a photo that covers the box and sticks out": ("min(", "max("),
        "a photo that always takes the full width": ("min(width, height * aspect)", "width"),
        "a photo in the corner, where it should be in the middle": (") / 2", ") * 0"),
    }),
)  # fmt: skip

_FLAG = Exercise(
    title="A flag",
    task="From here on you return a drawing: a list of polygons, which are painted in that order. "
    "A polygon is (corners, colour), where `corners` is a list of points in order round it.\n\n"
    "Draw a flag of aspect 1.5, placed in the box by your `fit`. It has a level stripe for each of "
    "`colours`, from the top down. The stripes are rectangles of equal height.",
    reference=reference.flag,
    chosen_cases=[
        Case(["#ff0000"], (0, 0, 30, 20)),
        Case(reference.STRIPES, (0, 0, 30, 20), about="two stripes"),
        Case(reference.LEAVES, (0, 0, 30, 20), about="three stripes"),
        Case(reference.STRIPES, (10, 10, 30, 60), about="a tall box"),
    ],
    random_case=lambda dice: Case(reference.LEAVES[: dice.whole(1, 3)], _box(dice)),
    agrees=_same_drawing,
    draw=pictures.flags,
    mistakes=slips(reference.flag, {
        "a flag stretched over the box, without `fit`": ("fit(1.5, box)", "box"),
        "stripes from the bottom up": ("top + i * stripe", "top + height - (i + 1) * stripe"),
        "// in place of /": ("height / len", "height // len"),
    }),
)  # fmt: skip

_TREE = Exercise(
    title="A tree",
    task="Return the drawing of a fir tree of `height` h that stands at (x, y), the middle of its "
    "foot. It has four polygons. First comes the trunk, in the colour TRUNK: a rectangle 0.1·h "
    "wide and 0.2·h high.\n\n"
    "Then come three triangles, for i = 0, 1 and 2, in LEAVES[i]. A triangle's level base is "
    "0.2·h·(i + 1) above the foot, and reaches h·(0.3 − 0.06·i) to each side. Its tip is 0.4·h "
    "above the middle of that base.",
    reference=reference.tree,
    chosen_cases=[
        Case(0, 0, 100),
        Case(200, 300, 100, about="away from the origin"),
        Case(0, 0, 10, about="a small tree"),
        Case(-40, 25, 250, about="a large tree at a negative x"),
    ],
    random_case=lambda dice: Case(*dice.vector(2, 0, 400), dice.number(10, 200)),
    agrees=_same_drawing,
    draw=pictures.forest,
    mistakes=slips(reference.tree, {
        "tips that point down: y runs down": ("base - 0.4", "base + 0.4"),
        "a trunk that begins at x, and is not centred on it": ("x - height / 20", "x"),
        "leaves that begin on the ground": ("(i + 1)", "i"),
    }),
)  # fmt: skip

_CARD = Exercise(
    title="The card",
    task="Return the drawing of the whole card. Its box (left, top, w, h) is fit(1.2, box), and a "
    "place (u, v) on it is the point (left + u·w, top + v·h). In this order, draw:\n\n"
    "1. The card's rectangle, in SKY.\n\n"
    "2. For each (u, v, tips) in `stars`, a star of radius h / 30, in STAR.\n\n"
    "3. The hills, in HILL: one polygon of sine_curve(0, 41, (left, top + 0.5·h, w, 0.06·h)) and "
    "the card's two bottom corners.\n\n"
    "4. For each (u, v) in `trees`, a tree of height 0.7·h·(v − 0.4). Draw the far ones, with the "
    "smallest v, first.\n\n"
    "5. flag(STRIPES, (left + 0.04·w, top + 0.04·h, 0.15·w, 0.15·h)).",
    reference=reference.draw_card,
    chosen_cases=[
        Case(_PANE, [], []),
        Case(_PANE, [(0.5, 0.2, 5)], [], about="a star"),
        Case(_PANE, [], [(0.5, 0.9)], about="a tree"),
        Case(_PANE, [], [(0.4, 0.9), (0.5, 0.7)], about="a near tree listed before a far one"),
        Case((10, 20, 300, 100), [(0.5, 0.2, 4)], [(0.2, 0.8)], about="a wide window"),
    ],
    random_case=_random_card,
    agrees=_same_drawing,
    draw=pictures.card,
    mistakes=slips(reference.draw_card, {
        "trees that are not sorted, so far ones cover near ones": ("place[1]", "0"),
        "trees sorted by u, where it should be v": ("place[1]", "place[0]"),
        "a card stretched over the window, without `fit`": ("fit(1.2, box)", "box"),
        "a tree appended as one item, where += adds its four polygons": ("0.4))", "0.4)),"),
        "hills whose two bottom corners are swapped": ("*ridge", "*ridge[::-1]"),
    }),
)  # fmt: skip

EXERCISE = Project(
    name="postcard",
    title="A postcard in lines and polygons",
    chapter=2,
    task="Draw with points and polygons: a plot, stars, a flag and a forest. At the last stage in "
    "the Exercises lab, you can plant trees on your card and resize its window.",
    given=_GIVEN,
    stages=[_CURVE, _DASHES, _STAR, _FIT, _FLAG, _TREE, _CARD],
    program=pictures.GAME,
)
