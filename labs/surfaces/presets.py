"""A few states for each subject."""

import math
from collections.abc import Iterable, Sequence

from sandbox import XYZ, Camera, put

from .model import NetPoint, Patch, Source, Spline, Subdivision, Surfaces, Walk, knots_at

_START = Surfaces()
_CORNER = math.sqrt(0.5)  # cos 45°
_SQUARE = [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1), (1, 0)]
_CIRCLE = [(x, y, _CORNER if x and y else 1) for x, y in _SQUARE]
_BENDS = [(-1.3, -1), (-1, 0.3), (-0.12, 0.95), (0.12, 0.95), (0.6, -0.6), (1.1, -0.9), (1.3, 0.5)]
_PROFILE = [(0.35, 1.1), (0.1, 0.6), (1.15, 0.1), (0.8, -0.8), (0.4, -1.1)]
_ROOF = [
    (-0.4, 0.2, 0.5, 0.3),
    (-0.2, 0.5, 0.9, 0.7),
    (-0.5, 0.3, 0.8, 0.6),
    (-0.3, -0.1, 0.3, 0.1),
]
_WING = [(0.3, 0.9, 0.2, -0.2), (0.7, 1.3, 0.3, 0), (0.6, 1.2, 0.1, -0.3), (0.1, 0.7, 0, -0.4)]


def _net(heights: Sequence[Iterable[float]], left: float, step: float) -> tuple[NetPoint, ...]:
    depth = 2.1 / (len(heights) - 1)
    return tuple(
        NetPoint(at=(round(left + step * i, 3), y, round(1.05 - depth * j, 3)))
        for j, row in enumerate(heights)
        for i, y in enumerate(row)
    )


def _curve(spline: Spline) -> Surfaces:
    return _START.but(subject="curves", spline=spline)


def _patch(patch: Patch, eye: XYZ = (1.9, 3.7, 5), height: float = 0.1) -> Surfaces:
    return _START.but(
        subject="patches", patch=patch, camera=Camera(eye=eye, target=(0, height, 0), fov=30)
    )


def _joint(joint: str) -> Surfaces:
    first, second = _net(_ROOF, -1.5, 0.5), _net(_WING, 0, 0.5)
    return _patch(Patch(joint=joint, points=first, second=second, held=0), (0.9, 4.4, 5.4), 0.2)


def _mesh(subject: str, shape: str, distance: float = 4.8, **tables: object) -> Surfaces:
    eye = tuple(round(distance * each, 2) for each in (0.42, 0.36, 0.83))
    return put(_START.but(subject=subject, mesh=Source(shape=shape), **tables), "camera.eye", eye)


_TENT = list(
    _net(
        [
            [0.7 * ((i, j) == (2, 2)) - 0.05 * (i - 2) ** 2 + 0.08 * (j - 2) ** 2 for i in range(5)]
            for j in range(5)
        ],
        -1.3,
        0.65,
    )
)
_TENT[12] = NetPoint(at=(0, 1.2, 0), weight=4)
_VASE = [
    NetPoint(at=(radius * x, height, -radius * y), weight=weight)
    for radius, height in reversed(_PROFILE)
    for x, y, weight in _CIRCLE[4:]
]

PRESETS = {
    "catmull-clark": put(_START, "subdivision.vertex", 22),
    "cube": _mesh("subdivision", "cube", 6.6, subdivision=Subdivision(level=1, vertex=2)),
    "loop": _mesh("subdivision", "icosahedron", subdivision=Subdivision(scheme="loop")),
    "open-mesh": _mesh("subdivision", "open sheet", 5.6, subdivision=Subdivision(vertex=1)),
    "not-a-manifold": _mesh("subdivision", "touching cubes", 5.6),
    "b-spline": _curve(_START.spline),
    "repeated-knots": _curve(
        _START.spline.but(t=0.3, knots=knots_at([0] * 4 + [0.5] * 3 + [1] * 4))
    ),
    "nurbs-circle": _curve(
        Spline(
            kind="nurbs",
            degree=2,
            circle=True,
            t=0.1,
            knots=knots_at([0, 0, 0, 0.25, 0.25, 0.5, 0.5, 0.75, 0.75, 1, 1, 1]),
        ).through(_CIRCLE)
    ),
    "catmull-rom": _curve(Spline(kind="catmull-rom", t=0.56, construction=False).through(_BENDS)),
    "bezier-patch": _patch(_START.patch),
    "nurbs-patch": _patch(
        Patch(kind="nurbs", degree=2, columns=5, points=tuple(_TENT), held=12, at=(0.8, 0.2))
    ),
    "nurbs-vase": _patch(
        Patch(
            kind="nurbs",
            degree=2,
            columns=5,
            points=tuple(_VASE),
            held=12,
            at=(0.7, 0.4),
            u_knots=knots_at([0, 0, 0, 0.5, 0.5, 1, 1, 1]),
        ),
        (1.6, 1.7, 6),
    ),
    "joint-c0": _joint("c0"),
    "joint-g1": _joint("g1"),
    "joint-c1": _joint("c1"),
    "half-edges": _mesh("half-edges", "ball", 4.4, walk=Walk(half_edge=9)),
    "simplification": _mesh(
        "simplification", "teapot", 3.7, simplify=_START.simplify.but(triangles=522)
    ),
    "quadrics": _mesh(
        "simplification", "knot", 4.8, simplify=_START.simplify.but(triangles=700, ellipsoids=True)
    ),
    "shortest-edges": _mesh(
        "simplification", "teapot", 3.7, simplify=_START.simplify.but(triangles=300, compare=True)
    ),
}
