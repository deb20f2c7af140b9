"""Things to turn on the lathe, and curves that show how each kind behaves."""

import math

from sandbox import MATERIALS, RGB, Camera, put
from sandbox.modelling import Curve

from .model import Guides, LatheScene, Sweep

Points = list[tuple[float, float]]

_VASE: Points = [
    (0, -1.3), (0.3, -1.3), (0.44, -1.22), (0.5, -0.9), (0.84, -0.1), (0.62, 0.48),
    (0.27, 0.82), (0.3, 1.1), (0.52, 1.3),
]  # fmt: skip
_GLASS: Points = [
    (0, -1.36), (0.4, -1.36), (0.6, -1.33), (0.4, -1.27), (0.1, -1.14), (0.055, -0.7),
    (0.11, -0.26), (0.48, 0), (0.7, 0.55), (0.57, 1.2), (0.53, 1.29), (0.51, 1.19),
    (0.64, 0.55), (0.4, 0.02), (0, -0.12),
]  # fmt: skip
_PAWN: Points = [
    (0, -1.3), (0.55, -1.3), (0.76, -1.26), (0.77, -1.1), (0.65, -1.02), (0.68, -0.88),
    (0.44, -0.66), (0.26, -0.2), (0.22, 0.24), (0.44, 0.33), (0.44, 0.43), (0.22, 0.51),
    (0.36, 0.7), (0.4, 0.94), (0.26, 1.2), (0, 1.3),
]  # fmt: skip
_TEAPOT: Points = [
    (0, -0.75), (0.45, -0.75), (0.62, -0.7), (0.89, -0.49), (1, -0.17), (0.89, 0.16),
    (0.65, 0.36), (0.57, 0.45), (0.48, 0.44), (0.3, 0.52), (0.08, 0.58), (0.13, 0.7),
    (0, 0.78),
]  # fmt: skip
_BEZIER: Points = [(0, -1.3), (1.1, -1.35), (1.1, 0.3), (-0.45, 0.55), (0.65, 1.3)]
_NEARLY_STRAIGHT: Points = [(0.5 + 0.07 * (n == 4), 0.325 * n - 1.3) for n in range(9)]
_STAR: Points = [
    (radius * math.cos(n * math.pi / 5), radius * math.sin(n * math.pi / 5))
    for n, radius in enumerate([1, 0.55] * 5)
]


def _turned(points: Points, tint: RGB, kind: str = "piecewise", **tables: object) -> LatheScene:
    plastic = MATERIALS["glossy plastic"].but(diffuse=tint, ambient=tint, shininess=60)
    profile = Curve(kind=kind).through(points)
    return LatheScene(profile=profile, materials={"surface": plastic}).but(**tables)


PRESETS = {
    "vase": _turned(_VASE, (0.1, 0.42, 0.8), sweep=Sweep(along=96, around=96)),
    "glass": _turned(_GLASS, (0.25, 0.66, 0.58), sweep=Sweep(along=126, around=72)),
    "cutaway": _turned(_GLASS, (0.75, 0.2, 0.35), sweep=Sweep(angle=200, along=126)),
    "chess-pawn": _turned(_PAWN, (0.82, 0.72, 0.54), sweep=Sweep(along=120, around=96)),
    "teapot": _turned(
        _TEAPOT,
        (0.8, 0.16, 0.1),
        sweep=Sweep(along=96, around=72, spout=True),
        camera=Camera(eye=(0, 3.2, 9), height=4.6),
    ),
    "de-casteljau": _turned(_BEZIER, (0.85, 0.5, 0.12), "bezier", guides=Guides(hull=True, t=0.4)),
    "lagrange": _turned(
        _NEARLY_STRAIGHT,
        (0.55, 0.3, 0.75),
        "lagrange",
        guides=Guides(t=0.06),
        sweep=Sweep(along=96),
    ),
    "facets": put(
        _turned(
            _VASE, (0.1, 0.42, 0.8), sweep=Sweep(along=16, around=12), guides=Guides(vertices=True)
        ),
        "render.shading",
        "flat",
    ),
    "extrusion": _turned(
        _STAR,
        (0.9, 0.55, 0.1),
        profile=Curve(closed=True).through(_STAR),
        sweep=Sweep(kind="extrude", along=80, around=128, twist=360),
    ),
}
