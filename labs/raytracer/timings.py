"""How a picture's time grows with the triangles and the lights, measured on this computer."""

import math
from dataclasses import dataclass, replace

import numpy as np

from sandbox import Camera, Light, Mesh, Object, Render, Rendered, Scene
from sandbox.draw import DIM, Drawing, Text, chart
from sandbox.meshes import standard_mesh
from sandbox.pixels import median_seconds

SIZE = (320, 240)


@dataclass(frozen=True)
class Plot:
    quantity: str
    curves: tuple[tuple[str, tuple[tuple[float, float], ...]], ...]  # names, and their points
    is_logarithmic: bool = False

    @property
    def title(self) -> str:
        return f"Time against {self.quantity}"

    def drawing(self) -> Drawing:
        note = "Not the scene on screen. Each point is the median of 3 frames, at depth 1"
        plot = chart(dict(self.curves), self.quantity, "ms", self.is_logarithmic, note)
        lines = "Test scene: a torus", f"{SIZE[0]}×{SIZE[1]} pixels"
        label = [
            Text(line, (plot.size[0] - 20, 14 + 17 * row), 13, DIM, anchor=(1, 0.5))
            for row, line in enumerate(lines)
        ]
        return replace(plot, shapes=[*plot.shapes, *label])


def _milliseconds(mesh: Mesh, lights: int = 1, **render: object) -> float:
    angles = np.arange(lights) * 2.4
    scene = Scene(
        render=Render(renderer="ray", depth=1).but(**render),
        camera=Camera(eye=(0, 3, 3)),
        objects=(Object(geometry=mesh),),
        lights=tuple(Light(position=(3 * math.cos(a), 5, 3 * math.sin(a))) for a in angles),
    )
    return 1000 * median_seconds(lambda: Rendered(scene).render(SIZE).seconds)


def measure() -> tuple[Plot, ...]:
    rings = [standard_mesh("torus", 2 * n, n) for n in (5, 10, 20, 40, 80, 160, 320)]
    with_bvh = tuple((len(ring.triangles), _milliseconds(ring)) for ring in rings)
    without = tuple((len(ring.triangles), _milliseconds(ring, bvh=False)) for ring in rings[:4])
    counts = 1, 2, 4, 8, 12, 16
    shadowed = tuple((n, _milliseconds(rings[4], n)) for n in counts)
    unshadowed = tuple((n, _milliseconds(rings[4], n, shadows=False)) for n in counts)
    return (
        Plot("triangles", (("With the BVH", with_bvh), ("Without", without)), is_logarithmic=True),
        Plot("lights", (("With shadow rays", shadowed), ("Without", unshadowed))),
    )
