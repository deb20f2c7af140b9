"""Assignment 1: patterns that are computed for each pixel, and used as masks."""

from sandbox.learn.arrays import ArrayExercise
from sandbox.learn.cases import Case, Dice
from sandbox.learn.project import Project
from sandbox.learn.projects.kit import slips
from sandbox.learn.projects.pattern_maker import pictures, reference

_RED, _BLUE, _GREY = (1, 0, 0), (0, 0, 1), (0.2, 0.4, 0.6)


def _place(dice: Dice, low: float = -200, high: float = 200) -> tuple[float, float]:
    """Its last digits keep it off every border."""
    return round(dice.number(low, high) + 0.003, 3), round(dice.number(low, high) + 0.006, 3)


_RINGS = ArrayExercise(
    title="Fuzzy rings",
    task="A pattern is a function that is asked about one point at a time. (x, y) is measured "
    "from the middle of the picture, and d is its distance from there. Return the grey level"
    "\n\n    128·(sin(π·d / width) + 1)\n\n"
    "but never more than 255, the most that a byte holds. Do not round it.",
    reference=reference.fuzzy_rings,
    chosen_cases=[
        Case(10, 0, 60),
        Case(0, 0, 10, about="the middle"),
        Case(3, 4, 10, about="the brightest place, where the formula gives 256"),
        Case(9, 12, 10, about="the darkest place"),
        Case(-6, -8, 8, about="left of the middle and above it"),
    ],
    random_case=lambda dice: Case(*_place(dice), dice.number(5, 40)),
    draw=pictures.rings,
    mistakes=slips(reference.fuzzy_rings, {
        "a level of 256, which is not limited to 255": ("np.minimum(level, 255)", "level"),
        "the distance squared, with no square root": ("np.hypot(x, y)", "(x * x + y * y)"),
        "a sine without π": ("np.pi * ", ""),
    }),
    body="# A first try, which draws stripes. Replace it.\nreturn x % width / width * 200",
)  # fmt: skip

_GRID = ArrayExercise(
    title="A grid",
    task="Return 0 on a line of the grid, and 1 between the lines. An upright line begins at each "
    "multiple of gap_x, and covers the next `thickness` units of x, but not their end. Level lines "
    "do the same in y, with gap_y. The grid goes on through negative x and y.\n\n"
    "Python's % gives the remainder that you need: −3 % 10 is 7.",
    reference=reference.grid_lines,
    chosen_cases=[
        Case(5, 5, 10, 20, 2),
        Case(11, 5, 10, 20, 2, about="on an upright line"),
        Case(5, 21, 10, 20, 2, about="on a level line"),
        Case(5, 11, 10, 20, 2, about="gaps that differ"),
        Case(20, 5, 10, 20, 2, about="where a line begins"),
        Case(12, 5, 10, 20, 2, about="where a line ends"),
        Case(-1, 5, 10, 20, 2, about="a negative x between lines"),
        Case(-9, 5, 10, 20, 2, about="a negative x on a line"),
    ],
    random_case=lambda dice: Case(*_place(dice), *dice.vector(2, 15, 40), dice.number(3, 9)),
    draw=pictures.grid,
    mistakes=slips(reference.grid_lines, {
        "`and` in place of `or`, which leaves only the crossings": (") | (", ") & ("),
        "≤ at a line's end, where it should be <": ("< thickness", "<= thickness"),
        "math.fmod, whose remainder may be negative: use %": ("np.mod", "np.fmod"),
        "0 and 1 the wrong way round": ("0.0, 1.0", "1.0, 0.0"),
    }),
)  # fmt: skip

_BOARD = ArrayExercise(
    title="A checkerboard",
    task="The board is turned by the angle a, given in `degrees`. So first find the point on the "
    "board:\n\n    u = x·cos a + y·sin a\n    v = y·cos a − x·sin a\n\n"
    "Its column is u / side, rounded down, and its row is v / side, rounded down. Return 0 if "
    "column + row is even, and 1 if it is odd.",
    reference=reference.checkerboard,
    chosen_cases=[
        Case(15, 5, 10, 0),
        Case(15, 15, 10, 0, about="a diagonal neighbour"),
        Case(10, 5, 10, 0, about="on a border"),
        Case(-5, 5, 10, 0, about="just left of the middle"),
        Case(-5, -5, 10, 0, about="both negative"),
        Case(12, 13, 10, 45, about="a turned board"),
        Case(8, 1, 10, 30, about="a turned board, near its middle"),
        Case(8, -1, 10, -30, about="turned the other way"),
    ],
    random_case=lambda dice: Case(*_place(dice), dice.number(10, 50), dice.number(-90, 90)),
    draw=pictures.board,
    mistakes=slips(reference.checkerboard, {
        "int(), which rounds a negative number up: use math.floor": ("np.floor", "np.trunc"),
        "degrees given to cos and sin, which take radians": ("np.radians(degrees)", "degrees"),
        "a turn the wrong way": ("np.radians(degrees)", "-np.radians(degrees)"),
    }),
)  # fmt: skip

_PINWHEEL = ArrayExercise(
    title="A pinwheel",
    task="Many patterns are simple in polar coordinates. Find the point's angle in degrees, from "
    "math.atan2(y, x), and add twist·d, where d is its distance from the middle.\n\n"
    "A full turn has 2·blades equal sectors, and sector 0 begins at 0°. Return 0 in an even "
    "sector, and 1 in an odd one. Sector −1 is odd.",
    reference=reference.pinwheel,
    chosen_cases=[
        Case(10, 1, 4, 0),
        Case(1, 10, 4, 0, about="the second sector"),
        Case(10, -1, 4, 0, about="a negative angle"),
        Case(-1, 10, 3, 0, about="a negative x"),
        Case(-10, -1, 3, 0, about="opposite the first sector"),
        Case(0, 20, 4, 2.5, about="a twist"),
        Case(0, 40, 4, 2.5, about="a twist, further out"),
    ],
    random_case=lambda dice: Case(*_place(dice), dice.whole(2, 9), dice.number(-1, 1)),
    draw=pictures.wheel,
    mistakes=slips(reference.pinwheel, {
        "atan2(x, y), with its arguments swapped": ("arctan2(y, x)", "arctan2(x, y)"),
        "int(), which rounds a negative number up: use math.floor": ("np.floor", "np.trunc"),
        "an angle that is still in radians": ("np.degrees", ""),
        "half as many sectors as there should be": ("/ 180", "/ 360"),
    }),
)  # fmt: skip

_SWITCH = ArrayExercise(
    title="A mask",
    task="A pattern can choose between two pictures. `first` and `second` are their colours "
    "(red, green, blue) at one pixel. Limit `mask` to the range from 0 to 1, and return the "
    "colour\n\n    mask·first + (1 − mask)·second\n\n"
    "Work out each of the three channels by itself. With black for `second`, this lays the pattern "
    "over a photo.",
    reference=reference.switch,
    returns=(3,),
    chosen_cases=[
        Case(0.25, _RED, _BLUE),
        Case(1, _GREY, _BLUE, about="a white mask"),
        Case(0, _RED, _GREY, about="a black mask"),
        Case(0.5, _GREY, (0, 0, 0), about="over black"),
        Case(1.5, _RED, _GREY, about="a mask above 1"),
        Case(-1, _GREY, _BLUE, about="a mask below 0"),
    ],
    random_case=lambda dice: Case(dice.number(0, 1), dice.vector(3, 0, 1), dice.vector(3, 0, 1)),
    draw=pictures.fade,
    mistakes=slips(reference.switch, {
        "the two pictures swapped": ("np.clip(mask, 0, 1)", "1 - np.clip(mask, 0, 1)"),
        "a mask that is not limited": ("np.clip(mask, 0, 1)", "mask"),
    }),
)  # fmt: skip

_QUILT = ArrayExercise(
    title="The quilt",
    task="Now (x, y) is measured from the top left corner of a picture of 480×480, with y down. "
    "It has four patches of 240×240; the lines x = 240 and y = 240 belong to the right and the "
    "lower ones. Let (u, v) be the point measured from the middle of its own patch. The masks are:"
    "\n\n    top left: fuzzy_rings(u, v, 12) / 255\n    top right: grid_lines(u, v, 40, 30, 8)\n"
    "    bottom left: checkerboard(u, v, 30, 45)\n    bottom right: pinwheel(u, v, 6, 0.5)\n\n"
    "Return switch(mask, first, second).",
    reference=reference.quilt,
    returns=(3,),
    chosen_cases=[
        Case(122, 120, _RED, _BLUE),
        Case(362, 135, _RED, _BLUE, about="the top right patch"),
        Case(380, 135, _RED, _GREY, about="the top right patch"),
        Case(130, 360, _GREY, _BLUE, about="the bottom left patch"),
        Case(120, 370, _RED, _GREY, about="the bottom left patch"),
        Case(370, 361, _BLUE, _GREY, about="the bottom right patch"),
        Case(370, 370, _BLUE, _RED, about="the bottom right patch"),
        Case(240, 100, _RED, _GREY, about="on the line x = 240"),
    ],
    random_case=lambda dice: Case(*_place(dice, 0, 479), *(dice.vector(3, 0, 1) for _ in "ab")),
    draw=pictures.patches,
    mistakes=slips(reference.quilt, {
        "rings from 0 to 255, where a mask is from 0 to 1": (" / 255", ""),
        "patterns that are not moved to their patches": ("120, 360", "0, 0"),
        "y up, where it runs down": ("where(is_top, top, bottom)", "where(is_top, bottom, top)"),
    }),
)  # fmt: skip

EXERCISE = Project(
    name="pattern_maker",
    title="Patterns and masks",
    chapter=1,
    task="Make pictures from formulas, and use them to weave two photos together. The sandbox "
    "calls your function for every pixel. Each stage has its own picture in the Exercises lab.",
    given="import math",
    stages=[_RINGS, _GRID, _BOARD, _PINWHEEL, _SWITCH, _QUILT],
)
