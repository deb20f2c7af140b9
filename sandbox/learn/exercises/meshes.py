"""Walking round a vertex by half-edges, and the quadric of a plane."""

from itertools import pairwise, product

import numpy as np

from sandbox.geometry.half_edges import PolygonMesh
from sandbox.geometry.transforms import Array, unit
from sandbox.learn.arrays import ArrayExercise, Function
from sandbox.learn.cases import Case, Dice
from sandbox.learn.exercises.easel import NIGHT, SIDE, dot, ink, mix, ramp, sheet_points
from sandbox.learn.sheet import painted
from sandbox.params.state import Size
from sandbox.render.canvas.shapes import DIM, Dots, Line, Pen, Shape, Text


def valence(h: Array, nexts: Array, twins: Array) -> int:
    steps = np.rint(nexts).astype(int)[np.rint(twins).astype(int)]
    count, now = 1, steps[int(h)]
    while now != h:
        count, now = count + 1, steps[now]
    return count


def _grid(side: int, diagonals: Array) -> list[list[int]]:
    """A square of cells, each cut one way or the other, and last of all a face behind them all."""
    faces, number = [], np.arange((side + 1) ** 2).reshape(side + 1, -1)
    for (j, i), way in zip(product(range(side), repeat=2), diagonals, strict=True):
        a, b, c, d = np.roll(number[[j, j, j + 1, j + 1], [i, i + 1, i + 1, i]], way).tolist()
        faces += [[a, b, c], [a, c, d]]
    rim = [number[:-1, 0], number[-1, :-1], number[:0:-1, -1], number[0, :0:-1]]
    return [*faces, np.concatenate(rim).tolist()]


def _case(faces: list[list[int]], h: int, about: str = "") -> Case:
    links = PolygonMesh.from_faces(np.zeros((max(map(max, faces)) + 1, 3)), faces).links
    return Case(h, links.next.tolist(), links.twin.tolist(), about=about)


def draw_valence(f: Function, size: Size) -> Array:
    points = np.array([(40 + 80 * i, 40 + 80 * j, 0) for j, i in product(range(6), repeat=2)])
    dice = Dice(4)
    faces = _grid(5, np.array([dice.whole(0, 1) for _ in range(25)]))
    links = PolygonMesh.from_faces(points, faces).links
    shapes: list[Shape] = [Line(points[face, :2], Pen(DIM, 2), closed=True) for face in faces]
    for vertex, h in enumerate(np.unique(links.origin, return_index=True)[1]):
        count, (x, y, _) = float(f(h, links.next, links.twin)), points[vertex]
        shapes.append(Dots((x, y), 22, ink(ramp((count - 2) / 6))))
        shapes.append(
            Text(f"{count:.0f}" if abs(count) < 100 else "?", (x, y), 26, ink(NIGHT), bold=True)
        )
    return painted(shapes, size)


_TETRAHEDRON = [[0, 1, 2], [0, 2, 3], [0, 3, 1], [1, 3, 2]]
_PYRAMID = [[0, 1, 2], [0, 2, 3], [0, 3, 4], [0, 4, 1], [4, 3, 2, 1]]

VALENCE = ArrayExercise(
    title="Valence",
    chapter=9,
    task="Half-edges are numbers. `nexts[h]` is the one after h round its face, and `twins[h]` "
    "is the one that runs the other way along the same edge. The mesh is closed, and its faces "
    "may have any number of sides. Return how many edges meet at the vertex that h leaves. Find "
    "a way from h to another half-edge that leaves that vertex, and repeat it until you are back.",
    reference=valence,
    chosen_cases=[
        _case(_TETRAHEDRON, 0),
        _case(_PYRAMID, 0, "from the top of a pyramid"),
        _case(_PYRAMID, 2, "towards the top of a pyramid"),
        _case(_PYRAMID, 12, "in a face with four sides"),
        _case([[0, 1, 2], [2, 1, 0]], 0, "two triangles back to back"),
    ],
    random_case=lambda d: _case(
        _grid(2, np.array([d.whole(0, 1) for _ in range(4)])), d.whole(0, 31)
    ),
    draw=draw_valence,
    mistakes={
        "a walk round the face, not round the vertex": (
            lambda h, nexts, _: valence(h, nexts, np.arange(len(nexts)))
        ),
        "a walk round the vertex that h arrives at": (
            lambda h, nexts, twins: valence(twins[int(h)], nexts, twins)
        ),
        "a count that leaves out h itself": lambda h, nexts, twins: valence(h, nexts, twins) - 1,
    },
)


def plane_quadric(a: Array, b: Array, c: Array) -> Array:
    normal = unit(np.cross(b - a, c - a))
    plane = np.append(normal, -normal @ a)
    return np.outer(plane, plane)


def _not_unit(a: Array, b: Array, c: Array) -> Array:
    return plane_quadric(a, b, c) * np.square(np.cross(b - a, c - a)).sum()


def _wrong_side(a: Array, b: Array, c: Array) -> Array:
    return plane_quadric(-a, -b, -c)


def draw_plane_quadric(f: Function, size: Size) -> Array:
    """Three walls, seen from above, and the lines of equal error from their quadrics' sum."""
    corners = np.array([(0.4, 4.4, 0), (1.2, 1.8, 0), (2.8, 0.9, 0), (4.5, 1.5, 0)])
    walls = list(pairwise(corners))
    quadric = sum(f(a, b, np.add(a, (0, 0, 1))) for a, b in walls)
    points = sheet_points(size) * 4.8 / SIDE
    v = np.concatenate([points, np.zeros_like(points)], axis=-1) + np.array([0, 0, 0, 1])
    distance = np.sqrt(abs(dot(v @ quadric, v)))
    colours = NIGHT + ramp(distance / 4) * (0.5 + 0.25 * np.cos(14 * distance))[..., None]
    for a, b in walls:
        along = (dot(points - a[:2], (b - a)[:2]) / dot(b - a, b - a)).clip(0, 1)
        gaps = np.linalg.norm(points - mix(a[:2], b[:2], along), axis=-1)
        colours += (1 - colours) * (2 - gaps / 0.02).clip(0, 1)[..., None]
    return colours


PLANE_QUADRIC = ArrayExercise(
    title="Plane quadric",
    chapter=9,
    task="Return the 4×4 matrix Q for which vᵀQv is the squared distance from v = (x, y, z, 1) to "
    "the plane of the triangle abc. Write the plane as p = (nx, ny, nz, d), with a unit normal n "
    "and n·a + d = 0. The distance is then p·v, so Q[i][j] is p[i]·p[j].",
    reference=plane_quadric,
    returns=(4, 4),
    chosen_cases=[
        Case((0, 0, 0), (1, 0, 0), (0, 1, 0)),
        Case((0, 0, 0), (3, 0, 0), (0, 2, 0), about="a larger triangle"),
        Case((0, 0, 2), (1, 0, 2), (0, 1, 2), about="away from the origin"),
        Case((0, 0, 2), (0, 1, 2), (1, 0, 2), about="wound the other way"),
        Case((4, 0, 0), (0, 3, 0), (4, 0, 1), about="a tilted plane"),
    ],
    random_case=lambda d: Case(
        d.vector(3, -9, -1),
        d.vector(3, 1, 9),
        (d.number(-9, -1), d.number(10, 20), d.number(-9, 9)),
    ),
    draw=draw_plane_quadric,
    mistakes={
        "a normal that is not of unit length": _not_unit,
        "d with the wrong sign: it is −n·a": _wrong_side,
    },
)

EXERCISES = VALENCE, PLANE_QUADRIC
