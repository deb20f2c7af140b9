"""How a picture's time grows with the triangles and the lights, measured on this computer."""

import math
from dataclasses import dataclass

import numpy as np

from sandbox import Camera, Light, Mesh, Object, Render, Rendered, Scene
from sandbox.draw import ACCENT, DIM, FAINT, WARM, Dots, Drawing, Line, Pen, Shape, Text
from sandbox.meshes import standard_mesh

SIZE = (320, 240)
_SHEET = (330, 220)
_LEFT, _TOP, _RIGHT, _BOTTOM = 44, 14, 312, 182

Curve = tuple[str, tuple[tuple[float, float], ...]]  # a name, and its points


@dataclass(frozen=True)
class Plot:
    title: str
    quantity: str
    curves: tuple[Curve, ...]
    is_logarithmic: bool

    def drawing(self) -> Drawing:
        every = np.concatenate([points for _, points in self.curves])
        xs, ys = (self._ticks(values) for values in every.T)

        def place(points: object) -> np.ndarray:
            scale = np.log10 if self.is_logarithmic else np.asarray
            low, high = scale([xs[0], ys[0]]), scale([xs[-1], ys[-1]])
            shares = (scale(np.array(points, float)) - low) / (high - low)
            return (_LEFT, _BOTTOM) + shares * (_RIGHT - _LEFT, _TOP - _BOTTOM)

        shapes: list[Shape] = [
            Text(self.quantity, (178, 208), 12, DIM),
            Text("ms", (14, 208), 12, DIM),
        ]
        for x in xs:
            ends = place([(x, ys[0]), (x, ys[-1])])
            shapes += [
                Line(ends, Pen(FAINT, 1)),
                Text(_short(x), (ends[0, 0], _BOTTOM + 10), 11, DIM),
            ]
        for y in ys:
            ends = place([(xs[0], y), (xs[-1], y)])
            label = Text(_short(y), (_LEFT - 6, ends[0, 1]), 11, DIM, (1, 0.5))
            shapes += [Line(ends, Pen(FAINT, 1)), label]
        for row, ((name, points), ink) in enumerate(zip(self.curves, (ACCENT, WARM), strict=False)):
            shapes += [Line(place(points), Pen(ink, 2)), Dots(place(points), 3, ink)]
            shapes.append(Text(name, (_LEFT + 8, _TOP + 12 + 15 * row), 12, ink, (0, 0.5)))
        return Drawing(shapes, _SHEET, note=f"a torus at {SIZE[0]}×{SIZE[1]}")

    def _ticks(self, values: np.ndarray) -> list[float]:
        if self.is_logarithmic:
            powers = np.log10(values)
            return [10.0**n for n in range(math.floor(powers.min()), math.floor(powers.max()) + 2)]
        decade = 10.0 ** math.floor(math.log10(values.max() / 5))
        step = next(decade * m for m in (1, 2, 5, 10) if decade * m * 5 >= values.max())
        return [step * n for n in range(math.ceil(values.max() / step) + 1)]


def _short(value: float) -> str:
    return (
        f"{value / 1e6:g}M"
        if value >= 1e6
        else f"{value / 1e3:g}k"
        if value >= 1e3
        else f"{value:g}"
    )


def _milliseconds(mesh: Mesh, lights: int = 1, **render: object) -> float:
    angles = np.arange(lights) * 2.4
    scene = Scene(
        render=Render(renderer="ray", depth=1).but(**render),
        camera=Camera(eye=(0, 3, 3)),
        objects=(Object(geometry=mesh),),
        lights=tuple(Light(position=(3 * math.cos(a), 5, 3 * math.sin(a))) for a in angles),
    )
    return 1000 * min(Rendered(scene).render(SIZE).seconds for _ in range(3))


def measure() -> tuple[Plot, ...]:
    rings = [standard_mesh("torus", 2 * n, n) for n in (5, 10, 20, 40, 80, 160, 320)]
    with_bvh = tuple((len(k.triangles), _milliseconds(k)) for k in rings)
    without = tuple((len(k.triangles), _milliseconds(k, bvh=False)) for k in rings[:4])
    by_lights = [
        (
            name,
            tuple((n, _milliseconds(rings[4], n, shadows=shadows)) for n in (1, 2, 4, 8, 12, 16)),
        )
        for name, shadows in (("with shadow rays", True), ("without", False))
    ]
    return (
        Plot(
            "Time and triangles",
            "triangles",
            (("with the BVH", with_bvh), ("without", without)),
            True,
        ),
        Plot("Time and lights", "lights", tuple(by_lights), False),
    )
