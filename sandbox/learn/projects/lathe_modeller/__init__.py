"""Assignment 9: a Bézier curve, turned about an axis into a mesh file."""

from typing import Any

from sandbox.learn.answers import are_same
from sandbox.learn.cases import Case
from sandbox.learn.exercise import Exercise
from sandbox.learn.project import Project
from sandbox.learn.projects.kit import same_words, slips
from sandbox.learn.projects.lathe_modeller import pictures, reference
from sandbox.learn.projects.lathe_modeller.editing import LOAD, MOVE, SAVE, random_points

_LINE, _ARCH = [(1, 0), (1, 4)], [(0, 0), (4, 8), (8, 0)]
_CUBIC, _CONE = [(0, 0), (0, 8), (8, 8), (8, 0)], [(2, 0), (0, 3)]
_CORNERS = [(0, 0, 0), (1, 0, 0), (0, 1, 0)]


def _same_triangles(triangles: Any, expected: Any) -> bool:
    """In any order, and each from any corner."""

    def tidy(triangles: Any) -> Any:
        return sorted(min([a, b, c], [b, c, a], [c, a, b]) for a, b, c in triangles)

    return are_same(tidy(triangles), tidy(expected))


def _same_mesh(text: Any, expected: str) -> bool:
    if not isinstance(text, str):
        return False
    (vertices, triangles), right = pictures.read_mesh(text), pictures.read_mesh(expected)
    is_whole = len(text.split()) == len(expected.split())
    return is_whole and are_same(vertices, right[0]) and _same_triangles(triangles, right[1])


_BEZIER = Exercise(
    title="A Bézier curve",
    task="Return the point (x, y) at t, from 0 to 1, of the curve with these control points. "
    "De Casteljau's way is this: replace each two neighbours p and q by\n\n    p + t·(q − p)\n\n"
    "That gives a list with one point fewer. Repeat it until only one is left.",
    reference=reference.bezier,
    chosen_cases=[
        Case(_LINE, 0.25),
        Case(_ARCH, 0.5, about="three points"),
        Case(_CUBIC, 0.25, about="four points"),
        Case(_CUBIC, 0, about="the start"),
        Case(_ARCH, 1, about="the end"),
        Case([(3, 5)], 0.7, about="one point"),
    ],
    random_case=lambda dice: Case(random_points(dice), dice.number(0, 1)),
    draw=pictures.curve,
    mistakes=slips(reference.bezier, {
        "a curve that runs backwards": ("q, t)", "q, 1 - t)"),
        "only one round, where it must be repeated": ("while", "if"),
        "one round too few": ("> 1", "> 2"),
    }),
    body="# A first try, which draws a straight line. Replace it.\n"
    "return 0.5 + t / 4, 2 * t - 1",
)  # fmt: skip

_FLATTEN = Exercise(
    title="Straight pieces",
    task="A curve is drawn as many short straight pieces. Return the list of their pieces + 1 "
    "ends: the points of your `bezier` at t = 0, 1 / pieces, 2 / pieces, …, 1.",
    reference=reference.flatten,
    chosen_cases=[
        Case(_LINE, 2),
        Case(_ARCH, 4, about="a curve"),
        Case(_CUBIC, 1, about="one piece"),
        Case(_ARCH, 10, about="tenths, which do not add up to exactly 1"),
    ],
    random_case=lambda dice: Case(random_points(dice), dice.whole(1, 6)),
    draw=pictures.chords,
    mistakes=slips(reference.flatten, {
        "a lost last point": ("pieces + 1", "pieces"),
        "a curve that stops short of t = 1": ("i / pieces", "i / (pieces + 1)"),
    }),
)  # fmt: skip

_EVEN = Exercise(
    title="Even steps",
    task="Equal steps in t are not equally long. `line` is a list of points with straight sides "
    "between them. Return pieces + 1 points on it, from its first point to its last, at equal "
    "distances as you walk along it.\n\n"
    "Add up the sides' lengths, by math.dist. To find the point at the distance d, go through the "
    "sides. If d < a side's length, it is the share d / length along that side. If not, take the "
    "length off d and go on. If no side is left, it is the last point.",
    reference=reference.even_steps,
    chosen_cases=[
        Case(_LINE, 4),
        Case([(0, 0), (1, 0), (9, 0)], 3, about="sides of different lengths"),
        Case([(0, 0), (3, 4), (3, 11)], 4, about="round a corner"),
        Case([(0, 0), (0, 0), (4, 0)], 2, about="a side of no length"),
        Case([(2, 2), (2, 2)], 2, about="a line of no length"),
    ],
    random_case=lambda dice: Case(random_points(dice), dice.whole(1, 6)),
    draw=pictures.steps,
    mistakes=slips(reference.even_steps, {
        "≤ in place of <, which divides by a length of 0": ("distance < ", "distance <= "),
        "a d that is not made shorter at each side": ("distance -= length", "pass"),
        "a lost last point": ("pieces + 1", "pieces"),
    }),
)  # fmt: skip

_REVOLVE = Exercise(
    title="Revolving",
    task="Turn each point (x, y) of the profile about the y axis. It makes a ring of sectors + 1 "
    "vertices, at the angles a = degrees·j / sectors for j = 0, 1, …, sectors:\n\n"
    "    (x·cos a, y, −x·sin a)\n\n"
    "Return one list of all the vertices: the first point's whole ring, then the second's, and so "
    "on. In a full turn, a ring's last vertex repeats its first.",
    reference=reference.revolve,
    chosen_cases=[
        Case([(2, 5)], 90, 1),
        Case([(1, 0)], 360, 4, about="a full turn"),
        Case(_LINE, 180, 2, about="two rings"),
        Case(_CONE, 120, 2, about="a point on the axis"),
    ],
    random_case=lambda dice: Case(random_points(dice), dice.number(10, 360), dice.whole(1, 4)),
    draw=pictures.cloud,
    mistakes=slips(reference.revolve, {
        "degrees given to cos and sin, which take radians": ("math.radians", ""),
        "a turn the wrong way": ("-x *", "x *"),
        "the two loops in the wrong order": (
            "for x, y in profile for a in angles", "for a in angles for x, y in profile"
        ),
    }),
)  # fmt: skip

_STITCH = Exercise(
    title="Triangles",
    task="`revolve` has made pieces + 1 rings, each of n = sectors + 1 vertices. So vertex j of "
    "ring i has the index a = i·n + j. Return the list of triangles that join the rings, in any "
    "order. For each i < pieces and j < sectors there are two:\n\n"
    "    (a, a + 1, a + n + 1)\n    (a, a + n + 1, a + n)\n\n"
    "The order of its corners tells a triangle's front from its back, which is drawn in blue.",
    reference=reference.stitch,
    chosen_cases=[
        Case(1, 1),
        Case(1, 3, about="several sectors"),
        Case(3, 1, about="several pieces"),
        Case(2, 3, about="several of both"),
    ],
    random_case=lambda dice: Case(dice.whole(1, 4), dice.whole(1, 5)),
    agrees=_same_triangles,
    draw=pictures.skin,
    mistakes=slips(reference.stitch, {
        "rings of `sectors` vertices, where they have one more": ("sectors + 1", "sectors"),
        "a second triangle that faces inwards": ("+ 1, a + ring)", ", a + ring + 1)"),
        "triangles beyond the last ring": ("range(pieces)", "range(pieces + 1)"),
    }),
)  # fmt: skip

_TEXT = Exercise(
    title="The mesh file",
    task="Return the text of a mesh file, as one string. Its lines are: the number of vertices; "
    "x y z for each vertex; the number of triangles; the three indices of each triangle; and then "
    "0 for each triangle, which is the number of its part. Put spaces between the numbers on a "
    "line, and do not round them.",
    reference=reference.mesh_text,
    chosen_cases=[
        Case(_CORNERS, [(0, 1, 2)]),
        Case([*_CORNERS, (1, 1, 0)], [(0, 1, 2), (2, 1, 3)], about="two triangles"),
        Case([(0.125, -2, 0.0005)], [], about="fractions, and no triangles"),
        Case([], [], about="an empty mesh"),
    ],
    random_case=lambda dice: Case(
        [dice.vector(3, -5, 5) for _ in range(4)], [(0, dice.whole(1, 2), 3)] * dice.whole(1, 2)
    ),
    agrees=same_words,
    draw=pictures.listing,
    mistakes=slips(reference.mesh_text, {
        "a file without the parts": (", *[[0]] * len(triangles)", ""),
        "one 0 for all the triangles": ("*[[0]] * len(triangles)", "[0]"),
    }),
)  # fmt: skip

_SOLID = Exercise(
    title="The lathe",
    task="Put it together, and return the text of the solid's mesh file. `flatten` the curve of "
    "these control points into 50 pieces. Take even_steps along that, in `pieces` pieces. "
    "`revolve` those points, and `stitch` them.\n\n"
    "Write such a text to a file named vase.geo, and the sandbox's 3D labs will open it.",
    reference=reference.turn_solid,
    chosen_cases=[
        Case(_LINE, 1, 90, 1),
        Case(_CONE, 1, 360, 4, about="a cone"),
        Case([(1, 0), (1, 0.5), (4, 8)], 3, 180, 2, about="a curve that speeds up"),
        Case(_CUBIC, 4, 45, 1, about="more pieces than sectors"),
    ],
    random_case=lambda dice: Case(
        random_points(dice)[:3], 2, dice.number(10, 360), dice.whole(1, 3)
    ),
    agrees=_same_mesh,
    draw=pictures.modeller,
    mistakes=slips(reference.turn_solid, {
        "steps that are even in t, without even_steps": (
            "even_steps(flatten(points, 50), pieces)", "flatten(points, pieces)"
        ),
        "the control points in place of the curve": ("flatten(points, 50)", "points"),
        "stitch's two arguments swapped": ("(pieces, sectors)", "(sectors, pieces)"),
    }),
)  # fmt: skip

EXERCISE = Project(
    name="lathe_modeller",
    title="A lathe for Bézier curves",
    chapter=9,
    task="Turn a curve into a solid, as a potter does. At the last stage in the Exercises lab, you "
    "drag the control points, and your own program makes the mesh.",
    given="import math",
    stages=[_BEZIER, _FLATTEN, _EVEN, _REVOLVE, _STITCH, _TEXT, MOVE, SAVE, LOAD, _SOLID],
    program=pictures.GAME,
)
