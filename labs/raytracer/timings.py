"""How a picture's time grows with the triangles and the lights, measured on this computer."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import count, cycle, islice, takewhile

import numpy as np

from sandbox import Camera, Light, Mesh, Object, Render, Rendered, Scene, Size
from sandbox.draw import DIM, Drawing, Text, chart
from sandbox.modelling import Curve, read_curves, revolved
from sandbox.pipeline import split_triangles
from sandbox.pixels import median_seconds

SIZE = (320, 240)
_SECTIONS = (5, 10, 20, 40, 80, 160, 320)  # along a profile; there are twice as many round it
_LIGHTS = (1, 2, 4, 8, 12, 16)
_MOST_TRIANGLES, _MOST_WITHOUT_BVH = 500_000, 7000
_VASE = Curve().through(
    [(0, -1.3), (0.45, -1.25), (0.55, -0.8), (0.85, 0), (0.55, 0.55), (0.28, 0.9), (0.5, 1.3)]
)
Series = Iterable[tuple[Scene, int]]  # scenes, each with its count of triangles


@dataclass(frozen=True)
class Plot:
    quantity: str
    curves: tuple[tuple[str, tuple[tuple[float, float], ...]], ...]  # names, and their points
    subject: str
    size: Size
    depth: int

    @property
    def title(self) -> str:
        return f"Time against {self.quantity}"

    def drawing(self) -> Drawing:
        note = f"Each point is the median of 3 frames, at depth {self.depth}"
        is_logarithmic = self.quantity == "triangles"
        if is_logarithmic and len(self.curves) == 1:
            note = f"Over {_MOST_WITHOUT_BVH:,} triangles: too slow to time without the BVH"
        plot = chart(dict(self.curves), self.quantity, "ms", is_logarithmic, note)
        label = [
            Text(line, (plot.size[0] - 20, 14 + 17 * row), 13, DIM, anchor=(1, 0.5))
            for row, line in enumerate([self.subject, "{}×{} pixels".format(*self.size)])
        ]
        return replace(plot, shapes=[*plot.shapes, *label])


def _staged(mesh: Mesh, camera: Camera) -> tuple[Scene, int]:
    scene = Scene(
        render=Render(renderer="ray", depth=1),
        camera=camera,
        objects=(Object(geometry=mesh),),
        lights=(Light(position=(3, 5, 3)),),
    )
    return scene, len(mesh.triangles)


def lathe_series(profile: Curve) -> Iterator[tuple[Scene, int]]:
    """One camera and one light, for the same profile at rising section counts."""
    meshes = [revolved(profile.sampled(sections), 2 * sections) for sections in _SECTIONS]
    camera = Camera(eye=(0, 1, 3)).framing(meshes[-1].bounds(), SIZE)
    return (_staged(mesh, camera) for mesh in meshes)


def profile_of(scene: Scene) -> tuple[Curve, str]:
    """The curve that the lathe saved beside one of the scene's meshes, or else a vase."""
    for path in (thing.mesh.with_suffix(".curve") for thing in scene.objects if thing.mesh):
        if path.is_file() and "path" not in (curves := read_curves(path)):
            return curves["profile"], path.name
    return _VASE, "A vase from the lathe"


def scene_series(scene: Scene) -> Iterator[tuple[Scene, int]]:
    """The scene, and then with its triangles cut in four again and again."""
    _, triangles = split_triangles(scene, 0)
    fits = takewhile(lambda n: not n or 0 < triangles * 4**n <= _MOST_TRIANGLES, count())
    return (split_triangles(scene, times) for times in fits)


def with_lights(scene: Scene, number: int) -> Scene:
    """Its own lights in turn, each a little beside the last of its kind."""
    own, step = scene.lights or [Light(position=scene.camera.eye)], scene.camera.distance() / 100
    lights = [
        light.but(position=np.add(light.position, step * (i // len(own))))
        for i, light in enumerate(islice(cycle(own), number))
    ]
    return scene.but(lights=lights)


def _milliseconds(scene: Scene, size: Size, **render: object) -> float:
    scene = scene.but(render=scene.render.but(renderer="ray", samples=1, bvh=True).but(**render))
    return 1000 * median_seconds(lambda: Rendered(scene).render(size).seconds)


def measure_scene(scene: Scene) -> tuple[Plot, ...]:
    width, height = scene.image.size
    scale = math.sqrt(math.prod(SIZE) / (width * height))
    size = max(round(width * scale), 1), max(round(height * scale), 1)
    return _plots("This scene", scene_series(scene), scene, size)


def measure_lathe(scene: Scene) -> tuple[Plot, ...]:
    profile, name = profile_of(scene)
    series = list(lathe_series(profile))
    return _plots(name, series, series[4][0], SIZE)


def _plots(subject: str, series: Series, scene: Scene, size: Size) -> tuple[Plot, ...]:
    """`scene` is the one whose lights are varied. Without triangles, there is only that plot."""
    with_bvh, without = [], []
    for each, triangles in series:
        if triangles:
            with_bvh.append((triangles, _milliseconds(each, size)))
        if 0 < triangles <= _MOST_WITHOUT_BVH:
            without.append((triangles, _milliseconds(each, size, bvh=False)))
    shadowed, unshadowed = (
        [(n, _milliseconds(with_lights(scene, n), size, shadows=shadows)) for n in _LIGHTS]
        for shadows in (True, False)
    )
    plots = {
        "triangles": {"With the BVH": with_bvh, "Without": without},
        "lights": {"With shadow rays": shadowed, "Without": unshadowed},
    }
    return tuple(
        Plot(quantity, drawn, subject, size, scene.render.depth)
        for quantity, curves in plots.items()
        if (drawn := tuple((name, tuple(points)) for name, points in curves.items() if points))
    )
