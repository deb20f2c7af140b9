"""Assignment 8: a mesh file, three elevations, and an observer's view in perspective."""

from typing import Any

from sandbox.learn.cases import Case, Dice
from sandbox.learn.exercise import Exercise
from sandbox.learn.project import Project
from sandbox.learn.projects.kit import slips, vector_helpers
from sandbox.learn.projects.lathe_modeller.reference import mesh_text
from sandbox.learn.projects.props import vec
from sandbox.learn.projects.wireframe_viewer import pictures, reference, saving

_TRIANGLE = "3\n0 0 0\n2 0 0\n0 1 -1\n1\n0 1 2\n0\n"
_ROOF = "4\n0 0 0\n2 0 0\n0 1 -1\n2 1 -4\n2\n0 1 2\n2 1 3\n0\n0\n"
_CUBE, _SLAB, _O = ((-1, -1, -1), (1, 1, 1)), ((0, 0, 0), (8, 2, 4)), (0, 0, 0)


def _triangles(dice: Dice) -> list[Any]:
    firsts = [dice.whole(0, 4) for _ in range(dice.whole(1, 3))]
    return [(a, (a + dice.whole(1, 2)) % 5, (a + dice.whole(3, 4)) % 5) for a in firsts]


def _text(dice: Dice) -> str:
    triangles, vertices = _triangles(dice), [vec(dice.vector(3, -3, 3)) for _ in range(5)]
    return mesh_text(vertices, triangles)


def _space(dice: Dice, count: int) -> list[Any]:
    return [dice.vector(3, -5, 5) for _ in range(count)]


_READ = Exercise(
    title="A mesh file",
    task="The text holds only numbers, with spaces, commas or new lines between them. First comes "
    "n, and then x y z for each of n vertices. Next comes m, and then three vertex indices for "
    "each of m triangles. Ignore the rest, which gives each triangle's part.\n\n"
    "Return (vertices, triangles): a list of (x, y, z) as floats, and a list of three ints each. "
    'text.replace(",", " ").split() gives all the words.',
    reference=reference.read_mesh,
    chosen_cases=[
        Case(_TRIANGLE),
        Case(_ROOF, about="two triangles"),
        Case("3\n0.5, 0, 0\n0, 1e-1, 0\n0, 0, -2\n1\n2 1 0\n0", about="commas and fractions"),
        Case("3 1 0 0 0 1 0\n\n0 0 1 1 0 1 2 7", about="lines broken anywhere"),
        Case("0\n0\n", about="an empty mesh"),
    ],
    random_case=lambda dice: Case(_text(dice)),
    draw=pictures.faces,
    mistakes=slips(reference.read_mesh, {
        "commas that stay on the numbers": ('.replace(",", " ")', ""),
        "int() for the coordinates, which cannot read 0.5": ("float(", "int("),
        "indices from 1, where the file counts from 0": ('for _ in "abc"', '- 1 for _ in "abc"'),
    }),
    body="# A first try, which reads nothing. Replace it.\n"
    "return [(-3, 0, 0), (3, 0, 0), (0, 3, 0)], [(0, 1, 2)]",
)  # fmt: skip

_EDGES = Exercise(
    title="Edges",
    task="Two triangles often share an edge, and it should be drawn only once. Return the sorted "
    "list of all the different edges. An edge is (i, j): two vertex indices, with i < j. A set "
    "keeps only one of each, and sorted() makes a list of it.",
    reference=reference.edges_of,
    chosen_cases=[
        Case([(0, 1, 2)]),
        Case([(7, 5, 3)], about="falling indices"),
        Case([(0, 1, 2), (2, 1, 3)], about="a shared edge"),
        Case([(0, 1, 2), (0, 3, 1), (1, 3, 2), (2, 3, 0)], about="a closed solid"),
        Case([], about="no triangles"),
    ],
    random_case=lambda dice: Case(_triangles(dice)),
    draw=pictures.edges,
    mistakes=slips(reference.edges_of, {
        "(j, i) taken for another edge than (i, j)": ("(min(pair), max(pair))", "pair"),
        "a lost third edge, from the last corner to the first": (", (c, a))", ")"),
    }),
)  # fmt: skip

_DOMAIN = Exercise(
    title="The domain",
    task="Return (low, high), two corners of the smallest box along the axes that holds all the "
    "points. `low` has the least x, the least y and the least z, and `high` the greatest. There is "
    "at least one point.",
    reference=reference.domain,
    chosen_cases=[
        Case([(-1, -2, -3), (1, 2, 3)]),
        Case([(0, 5, 1), (4, 0, 3), (2, 2, 0)], about="corners that are not among the points"),
        Case([(-5, -2, -9), (-3, -7, -1)], about="all negative"),
        Case([(1, 2, 3)], about="one point"),
    ],
    random_case=lambda dice: Case(_space(dice, dice.whole(2, 5))),
    draw=pictures.boxes,
    mistakes=slips(reference.domain, {
        "a greatest value that begins at 0": ("max(column)", "max(0, *column)"),
        "a least value that begins at 0": ("min(column)", "min(0, *column)"),
        "min(points), which picks one whole point": (
            "list(zip(*points, strict=True))", "[]\n    return min(points), max(points)"
        ),
    }),
)  # fmt: skip

_ELEVATION = Exercise(
    title="Three elevations",
    task="A parallel view just drops one coordinate. `box` is (low, high). Subtract its middle "
    "from the point, and divide by half of its longest side (or by 1, if that is 0). Then the box "
    "fits between −1 and 1, with the same scale in every view.\n\n"
    "From that (x, y, z), return (to the right, up) for the `view`:\n\n"
    '    "front": (x, y)\n    "top": (x, −z)\n    "side": (−z, y)',
    reference=reference.elevation,
    chosen_cases=[
        Case((0.5, 0.25, 1), _CUBE, "front"),
        Case((0.5, 0.25, 1), _CUBE, "top", about="from the top"),
        Case((0.5, 0.25, 1), _CUBE, "side", about="from the side"),
        Case((8, 2, 4), _SLAB, "front", about="a flat box, away from the origin"),
        Case((3, 2, 2), ((2, 2, 2), (2, 2, 2)), "front", about="a box of no size"),
    ],
    random_case=lambda dice: Case(
        dice.vector(3, -5, 5),
        (dice.vector(3, -5, 0), dice.vector(3, 1, 5)),
        ("front", "top", "side")[dice.whole(0, 2)],
    ),
    draw=pictures.elevations,
    mistakes=slips(reference.elevation, {
        "the whole side in place of half": ("/ 2 or 1", "or 1"),
        "z without its minus sign": ("-z", "z"),
        "a division by a size of 0": (" or 1", ""),
    }),
)  # fmt: skip

_OBSERVER = Exercise(
    title="The observer",
    task="An observer at `eye` looks at `target`, with a level head. Their three axes are\n\n"
    "    forward = unit(target − eye)\n    right = unit(cross(forward, (0, 1, 0)))\n"
    "    up = cross(right, forward)\n\n"
    "If they look straight up or down, that cross product is 0: take right = (1, 0, 0).\n\n"
    "Return the point as they see it: the dot products of point − eye with right, up and forward.",
    reference=reference.to_observer,
    chosen_cases=[
        Case((1, 2, 0), (0, 0, 5), _O),
        Case((0, 1, 2), (5, 0, 0), _O, about="from the side"),
        Case((1, 1, 0), (0, 3, 4), _O, about="from higher up"),
        Case((1, 2, 3), (4, 6, 3), (1, 2, 3), about="the target itself"),
        Case((1, 0, 2), (0, 5, 0), _O, about="straight down"),
    ],
    random_case=lambda dice: Case(*_space(dice, 3)),
    draw=pictures.observed,
    mistakes=slips(reference.to_observer, {
        "a `right` that does not have length 1": ("unit(cross", "(cross"),
        "a point that is not measured from the eye": ("sub(point, eye)", "point"),
        "no care for a look straight down": ("if is_upright", "if False"),
    }),
)  # fmt: skip

_LINE = Exercise(
    title="Perspective",
    task="a and b are a line's ends in the observer's coordinates, so z is the distance ahead. "
    "Return the list of its two ends on the screen, a's first. `fov` is in degrees.\n\n"
    "    zoom = 1 / tan(fov / 2)\n    on the screen: (zoom·x / z, zoom·y / z)\n\n"
    "Only z ≥ 0.1 can be seen. If neither end has that, return []. If just the end p is nearer, "
    "first move it towards the other end q, to p + t·(q − p), where t = (0.1 − pz) / (qz − pz).",
    reference=reference.perspective_line,
    chosen_cases=[
        Case((1, 0, 2), (0, 2, 4), 90),
        Case((1, 0, 2), (0, 2, 4), 40, about="a narrow view"),
        Case((1, 0, -0.9), (0, 1, 1.1), 90, about="a behind the eye"),
        Case((2, 1, 2), (1, 1, 0), 90, about="b beside the eye, at z = 0"),
        Case((1, 0, -2), (0, 2, 0.05), 90, about="both too near"),
    ],
    random_case=lambda dice: Case(
        *((*dice.vector(2, -3, 3), dice.whole(-2, 6)) for _ in "ab"), dice.number(20, 120)
    ),
    draw=pictures.street,
    mistakes=slips(reference.perspective_line, {
        "the whole angle in place of half": ("(fov) / 2", "(fov)"),
        "degrees given to tan, which takes radians": ("math.radians", ""),
        "a line that is dropped when only one end is too near": ("near and b", "near or b"),
    }),
)  # fmt: skip

_VIEWS = Exercise(
    title="Four viewports",
    task='Read the mesh in the text, and return a dictionary with the keys "front", "top", "side" '
    'and "perspective". Under each is a list of lines, one for each edge (i, j) in the order of '
    "edges_of. A line is two points, vertex i's and then vertex j's.\n\n"
    "The three elevations use the `domain` of all the vertices. The perspective uses to_observer "
    "and perspective_line, and leaves out the lines that cannot be seen.",
    reference=reference.four_views,
    chosen_cases=[
        Case(_TRIANGLE, (0, 0, 5), _O, 90),
        Case(_ROOF, (0, 0, 5), _O, 90, about="a shared edge"),
        Case(_TRIANGLE, (4, 3, 2), (1, 0, 0), 50, about="another observer"),
        Case(_ROOF, (1, 2, -2), (1, 2, -9), 90, about="edges behind the eye"),
    ],
    random_case=lambda dice: Case(_text(dice), *_space(dice, 2), dice.number(30, 100)),
    draw=pictures.viewer,
    mistakes=slips(reference.four_views, {
        "empty lines that are kept": (" if line]", "]"),
        "vertices that skip to_observer": ("to_observer(vertex, eye, target)", "vertex"),
        "a domain that takes in the eye too": ("domain(vertices)", "domain([*vertices, eye])"),
    }),
)  # fmt: skip

EXERCISE = Project(
    name="wireframe_viewer",
    title="A mesh in four viewports",
    chapter=8,
    task="Read a mesh, and show it from the front, the top, the side and in perspective. At the "
    "last stage in the Exercises lab, you drag the observer through your own viewer.\n\n"
    "Use the helpers below for points and directions: + joins tuples and does not add them.",
    given=vector_helpers("times"),
    stages=[_READ, _EDGES, _DOMAIN, _ELEVATION, _OBSERVER, _LINE, saving.SAVE, saving.LOAD, _VIEWS],
    program=pictures.GAME,
)
