"""Random triangles, and how fast each rasteriser draws them."""

import math
import statistics
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from sandbox.geometry.mesh import Mesh
from sandbox.geometry.transforms import unit
from sandbox.jobs import current_job
from sandbox.render.canvas.chart import CHART_SHEET, abbreviated, chart
from sandbox.render.explain.explanation import Explanation, Pixel
from sandbox.render.frame import Frame
from sandbox.render.pictures import Picture
from sandbox.render.rendered import Rendered
from sandbox.scene.camera import Camera
from sandbox.scene.kinds import ParameterError
from sandbox.scene.lights import Light, Lighting
from sandbox.scene.materials import Material
from sandbox.scene.objects import Object
from sandbox.scene.params import Params, integer, number
from sandbox.scene.scene import Render, Scene
from sandbox.scene.state import Image, Size

_MOST_AREA = 2e9  # count · across²: OpenGL draws in the window's thread, which must not stall long


class RandomTriangles(Params):
    count: int = integer(20_000, 1, 500_000, log=True, help="How many triangles there are.")
    across: float = number(
        25, 1, 2000, slider=(2, 500), log=True, unit="px", help="The length of a typical side."
    )
    seed: int = integer(1, 0, 9999, help="Each number gives other triangles.")

    def check(self) -> None:
        if self.count * self.across**2 > _MOST_AREA:
            most = int(_MOST_AREA / self.across**2)
            problem = f"at {self.across:g} pixels across, the limit is {most:,} triangles"
            raise ParameterError(problem, "count")

    def scene(self, image: Image) -> Scene:
        """Lit and Gouraud shaded, in a parallel view in which one unit is one pixel."""
        width, height = image.size
        reach = math.hypot(width, height) + self.across
        return Scene(
            image=image,
            render=Render(shading="gouraud"),
            camera=Camera(eye=(0, 0, reach), height=height),
            lighting=Lighting().but(ambient=0.3),
            lights=(Light(position=(-0.4 * reach, 0.5 * reach, reach)).but(intensity=0.8),),
            materials={"paint": Material().but(diffuse=1, ambient=1, specular=0.3, shininess=20)},
            objects=(Object(geometry=_mesh(self, image.size), material="paint"),),
        )


@lru_cache(maxsize=8)
def _mesh(triangles: RandomTriangles, size: Size) -> Mesh:
    """Roughly equilateral, at any depth and tilt, facing either way, and in no order."""
    random, count = np.random.default_rng(triangles.seed), triangles.count
    centres = random.uniform(-0.5, 0.5, (count, 1, 3)) * [*size, min(size)]
    facing = random.choice([-1, 1], (count, 1))
    turns = (
        random.random((count, 1)) + facing * (np.arange(3) + 0.4 * random.random((count, 3))) / 3
    )
    offsets = np.cos(math.tau * turns), np.sin(math.tau * turns), random.random((count, 3)) - 0.5
    corners = centres + np.stack(offsets, axis=2) * triangles.across / math.sqrt(3)
    normals = unit(random.uniform(-0.6, 0.6, (count, 3, 3)) + facing[:, :, None] * [0, 0, 1])
    colours = 0.1 + 0.6 * random.random((count, 1, 3)) + 0.3 * random.random((count, 3, 3))
    return Mesh(
        corners, np.arange(3 * count), normals.reshape(-1, 3), colours=colours.reshape(-1, 3)
    )


def _measured(scene: Scene, size: Size, rounds: int) -> Frame:
    """With the median time of some frames, after one that compiles shaders and uploads the mesh.

    The clock stops when the pixels are in memory, and OpenGL must finish to hand them over.
    """
    frames = []
    for _ in range(1 + rounds):
        current_job().check()
        frames.append(Rendered(scene).render(size))
    return replace(frames[-1], seconds=statistics.median(frame.seconds for frame in frames[1:]))


@dataclass(frozen=True)
class Rated(Picture):
    """A scene by `raster` or `gl`, with its triangles and its pixels a second as the note.

    Every pixel that a triangle covers counts, whether or not it passes the depth test.
    """

    scene: Scene

    def __post_init__(self) -> None:
        object.__setattr__(self, "scene", self.scene.visible_part())

    def explains(self) -> bool:
        return True

    def explain(self, size: Size, pixel: Pixel) -> Explanation:
        return Rendered(self.scene).explain(size, pixel)

    def render(self, size: Size) -> Frame:
        from sandbox.render.world import world_of

        frame = _measured(self.scene, size, rounds=1)
        fragments = Rendered(self.scene.rendered_by("raster"), "fragments").frame(size).values
        assert fragments is not None
        passes = self.scene.render.samples / frame.seconds
        triangles = len(world_of(self.scene.objects).triangles_only.triangles) * passes
        pixels = int(fragments.sum()) * passes
        note = f"{abbreviated(triangles)} triangles/s, {abbreviated(pixels)} pixels/s"
        note += f", {frame.note}" if "driver" in frame.facts else ""
        facts = frame.facts | {"triangles_per_second": triangles, "pixels_per_second": pixels}
        return replace(frame, note=note, facts=facts)


class _Timings(NamedTuple):
    counts: list[int]
    milliseconds: dict[str, list[float]]  # by renderer
    driver: str


@dataclass(frozen=True)
class RatePlot(Picture):
    """The time of a frame against the count of random triangles, up to `triangles.count`."""

    triangles: RandomTriangles
    image_size: Size

    def area(self) -> tuple[float, float]:
        return CHART_SHEET

    def render(self, size: Size) -> Frame:
        timings = _timings(self.triangles, self.image_size)
        note = f"Measured at {self.image_size[0]}×{self.image_size[1]}, until the pixels are read"
        names = {"raster": "Software", "gl": f"OpenGL: {timings.driver}"}
        curves = {
            names[renderer]: list(zip(timings.counts, times, strict=True))
            for renderer, times in timings.milliseconds.items()
        }
        frame = chart(curves, "triangles", "ms", note=note).render(size)
        return replace(frame, facts=timings._asdict())


@lru_cache(maxsize=1)  # so that resizing or zooming the plot does not change its figures
def _timings(triangles: RandomTriangles, size: Size) -> _Timings:
    counts = sorted({max(triangles.count * eighths // 8, 1) for eighths in (0, 1, 2, 4, 6, 8)})
    milliseconds: dict[str, list[float]] = {"raster": [], "gl": []}
    for count in counts:
        scene = triangles.but(count=count).scene(Image(size=size))
        for renderer, times in milliseconds.items():
            frame = _measured(scene.rendered_by(renderer), size, rounds=3)
            times.append(1000 * frame.seconds)
    return _Timings(counts, milliseconds, frame.facts["driver"])
