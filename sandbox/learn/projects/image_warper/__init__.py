"""Assignment 6: bilinear resizing and warping, and triangles filled by Gouraud's method."""

from typing import Any

from sandbox.learn.cases import Case, Dice
from sandbox.learn.exercise import Exercise
from sandbox.learn.project import Project
from sandbox.learn.projects.image_warper import pictures, reference
from sandbox.learn.projects.kit import same_changes, slips
from sandbox.learn.projects.props import off_grid

_K, _R, _G, _B, _W = (0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1), (1, 1, 1)
_FOUR, _SIX = [[_R, _G], [_B, _W]], [[_R, _G, _K], [_B, _W, _G]]
_WIDE = [[_R, _G, _B, _W, _K], [_K, _K, _W, _R, _G]]
_TALL = [list(column) for column in zip(*_WIDE, strict=True)]
_CORNERS = (0, 0, _R), (8, 4, _G), (0, 8, _B)


def _image(dice: Dice, most: int = 4) -> Any:
    width, height = dice.whole(2, most), dice.whole(2, 3)
    return [[dice.vector(3, 0, 1) for _ in range(width)] for _ in range(height)]


def _black(width: int = 3, height: int = 2) -> Any:
    return [[_K] * width for _ in range(height)]


def _points(dice: Dice, high: float) -> Any:
    return [(off_grid(dice, -1, high), off_grid(dice, -1, high)) for _ in range(3)]


def _vertices(dice: Dice, high: float) -> Any:
    return [(*point, dice.vector(3, 0, 1)) for point in _points(dice, high)]


_MIX = Exercise(
    title="Between two colours",
    task="A colour is (red, green, blue), each from 0 to 1. Return the colour that is the share t "
    "of the way from `start` to `end`. For each channel:\n\n    (1 − t)·start + t·end",
    reference=reference.mix,
    chosen_cases=[
        Case(_R, _B, 0.25),
        Case(_G, _W, 0, about="at the start"),
        Case(_G, _B, 1, about="at the end"),
        Case((0.2, 0.4, 0.6), _W, 0.5, about="halfway"),
    ],
    random_case=lambda dice: Case(dice.vector(3, 0, 1), dice.vector(3, 0, 1), dice.number(0, 1)),
    draw=pictures.ramps,
    mistakes=slips(reference.mix, {
        "the two weights swapped": ("s = 1 - t", "s, t = t, 1 - t"),
        "start + t·end, without 1 − t": ("s = 1 - t", "s = 1"),
    }),
    body="# A first try, which only darkens the end colour. Replace it.\n"
    "return [0.9 * t * channel for channel in end]",
)  # fmt: skip

_SAMPLE = Exercise(
    title="Between four pixels",
    task="An image is a list of rows of colours. image[y][x] is the colour exactly at the point "
    "(x, y). Return the colour at any point.\n\n"
    "First limit x to the range from 0 to the last column, and y likewise. Then take the four "
    "pixels round the point. `mix` the upper two, by how far x is past the left one, and the lower "
    "two in the same way. Mix those results by y. The last column has none to its right, and the "
    "last row none below it.",
    reference=reference.sample,
    chosen_cases=[
        Case(_FOUR, 0.25, 0),
        Case(_FOUR, 0.25, 0.5, about="between all four"),
        Case(_SIX, 1.75, 0.25, about="an image that is not square"),
        Case(_FOUR, 1, 1, about="the last pixel"),
        Case(_FOUR, -0.5, 0.5, about="left of the image"),
        Case(_SIX, 0.5, 7, about="far below it"),
    ],
    random_case=lambda dice: Case(_image(dice), *dice.vector(2, -0.5, 3)),
    draw=pictures.between,
    longest_side=240,
    mistakes=slips(reference.sample, {
        "a neighbour beyond the last column or row": (
            "min(left + 1, last_x), min(top + 1, last_y)", "left + 1, top + 1"
        ),
        "a negative x or y that is not limited": (
            "max(x, 0), last_x), min(max(y, 0)", "x, last_x), min(y"
        ),
        "the weights in x swapped": ("x - left", "1 - x + left"),
    }),
)  # fmt: skip

_RESIZE = Exercise(
    title="Resizing",
    task="Return a new image of width × height. For each of its pixels, find the place in the old "
    "image, and `sample` there. The first and last columns stay the first and last, so column i "
    "comes from\n\n    x = i·(old width − 1) / (width − 1)\n\n"
    "and rows likewise. If there is only one new column or row, take it from the old middle, such "
    "as x = (old width − 1) / 2.",
    reference=reference.resize,
    chosen_cases=[
        Case([[_K, _W]], 3, 1),
        Case(_FOUR, 3, 3, about="larger"),
        Case(_WIDE, 4, 2, about="smaller"),
        Case(_SIX, 3, 2, about="the same size"),
        Case(_FOUR, 1, 2, about="one column"),
    ],
    random_case=lambda dice: Case(_image(dice), dice.whole(2, 4), dice.whole(2, 3)),
    draw=pictures.enlarged,
    mistakes=slips(reference.resize, {
        "old / new, without the two − 1": ("(old - 1) / (new - 1)", "old / new"),
        "// in place of /, which takes whole pixels": ("/ (new - 1)", "// (new - 1)"),
        "a division by 0 for a single column or row": ("new > 1", "True"),
    }),
)  # fmt: skip

_WARP = Exercise(
    title="Warping",
    task="Return a new image of the same size, which is at least 2×2. Its middle swells if "
    "`strength` is positive, and its edges stay where they are. Let n be the last column's index. "
    "Column i comes from\n\n    x = i + strength·n·sin(2π·i / n) / (2π)\n\n"
    "Rows do the same, with the last row's index. Use your `sample`.",
    reference=reference.warp,
    chosen_cases=[
        Case(_WIDE, 0.5),
        Case(_TALL, 0.5, about="a tall image"),
        Case(_WIDE, -0.8, about="a negative strength"),
        Case(_TALL, 1, about="full strength"),
        Case(_WIDE, 0, about="no strength"),
    ],
    random_case=lambda dice: Case(_image(dice, 6), dice.number(-1, 1)),
    draw=pictures.bulge,
    mistakes=slips(reference.warp, {
        "n as the width, where it should be one less": ("count - 1", "count"),
        "2π without its brackets, so that π multiplies": ("/ (2 * math.pi)", "/ 2 * math.pi"),
        "a warp the opposite way": ("i + reach", "i - reach"),
        "whole pixels, with no mixing": ("image, x, y)", "image, int(x), int(y))"),
    }),
)  # fmt: skip

_SPAN = Exercise(
    title="A scan line",
    task="A triangle's vertex is (x, y, colour). Find where the level line at `y` crosses the "
    "edges a→b, b→c and c→a. An edge p→q counts if the smaller of its two y ≤ y < the larger. "
    "Then t = (y − py) / (qy − py), and the crossing has px + t·(qx − px) and the mixed colour.\n\n"
    "Return the list of crossings (x, colour), from left to right. There are two, or none.",
    reference=reference.span,
    chosen_cases=[
        Case(*_CORNERS, 2),
        Case(*_CORNERS[::-1], 6, about="the corners the other way round"),
        Case(*_CORNERS, 4, about="through the middle corner"),
        Case((0, 0, _R), (6, 0, _G), (3, 5, _B), 0, about="along a level top edge"),
        Case(*_CORNERS, 8, about="through the bottom corner"),
        Case(*_CORNERS, -1, about="above the triangle"),
    ],
    random_case=lambda dice: Case(*_vertices(dice, 9), dice.whole(1, 7)),
    draw=pictures.spans,
    mistakes=slips(reference.span, {
        "≤ at both ends of an edge, which counts a corner twice": ("y < max", "y <= max"),
        "crossings that are not sorted": ("end[0]", "0"),
        "the colours' weights swapped": ("q[2], t)", "q[2], 1 - t)"),
    }),
)  # fmt: skip

_GOURAUD = Exercise(
    title="Gouraud filling",
    task="Paint the triangle into `image`, and return nothing. For each row y of the image, "
    "`span` gives its two ends, if any: (left, start) and (right, end). For each column x of the "
    "image with left ≤ x < right, set\n\n"
    "    t = (x − left) / (right − left)\n    image[y][x] = mix(start, end, t)\n\n"
    "The triangle may reach outside the image. Leaving out the right end lets two triangles share "
    "an edge, with no pixel painted twice.",
    reference=reference.gouraud,
    changes=["image"],
    chosen_cases=[
        Case(_black(), (-0.5, -0.5, _R), (3, -0.5, _G), (-0.5, 2, _B)),
        Case(_black(), (0, 0, _R), (2, 0, _G), (0, 2, _B), about="corners exactly on pixels"),
        Case(_black(), (-3, -2, _R), (3, 0.5, _G), (-3, 3, _B), about="off the left and the top"),
        Case(_black(), (0.5, -1, _R), (9, 0.5, _G), (0.5, 8, _B), about="off the other sides"),
        Case(_black(), (0, 1, _R), (1, 1, _G), (2, 1, _B), about="no height"),
    ],
    random_case=lambda dice: Case(_black(4, 3), *_vertices(dice, 5)),
    agrees=same_changes,
    draw=pictures.pinwheel,
    mistakes=slips(reference.gouraud, {
        "a negative x, which Python counts from the end": (
            "max(math.ceil(left), 0)", "math.ceil(left)"
        ),
        "a right end that is painted too": ("math.ceil(right)", "math.floor(right) + 1"),
        "a left end that is rounded down: use math.ceil": ("ceil(left)", "floor(left)"),
    }),
)  # fmt: skip

_MOSAIC = Exercise(
    title="The mosaic",
    task="Return a new image, made in three steps.\n\n"
    "1. `warp` the image with the strength 0.3.\n\n"
    "2. `resize` that to `zoom` times its width and height.\n\n"
    "3. Paint `triangles` on it in order, by `gouraud`. Each is three points (x, y). A corner's "
    "colour is the `sample` at that point of the image as it was after step 2, before any paint.",
    reference=reference.mosaic,
    chosen_cases=[
        Case(_FOUR, [], 2),
        Case(_WIDE, [], 1, about="only the warp"),
        Case(_FOUR, [((0, 0), (3.5, 0), (0, 3.5))], 2, about="a triangle"),
        Case(
            _SIX, [((-1, -1), (9, -1), (-1, 8)), ((1, 1), (5.5, 0.5), (2.5, 3.5))], 2,
            about="a corner that lies on an earlier triangle",
        ),
    ],
    random_case=lambda dice: Case(_image(dice), [_points(dice, 5)], dice.whole(1, 2)),
    draw=pictures.facets,
    mistakes=slips(reference.mosaic, {
        "colours sampled from an image that is painted already": ("(source,", "(result,"),
        "colours sampled from the small image": ("(source,", "(image,"),
        "no warp": ("warp(image, 0.3)", "image"),
    }),
)  # fmt: skip

EXERCISE = Project(
    name="image_warper",
    title="Resizing, warping and Gouraud filling",
    chapter=6,
    task="One idea, mixing two colours, is enough to enlarge a photo, to bend it, and to shade "
    "triangles. Each stage has its own picture in the Exercises lab.\n\n"
    "For the speed experiments, time your `resize`, and your filling of many random triangles, "
    'with time.perf_counter(), under `if __name__ == "__main__":`. Divide the pixels and the '
    "triangles by the seconds. These show compiled code's and OpenGL's figures, to compare:\n\n"
    "    python -m sandbox open interpolation --preset speed\n"
    "    python -m sandbox open interpolation --preset random-triangles",
    given="import math",
    stages=[_MIX, _SAMPLE, _RESIZE, _WARP, _SPAN, _GOURAUD, _MOSAIC],
)
