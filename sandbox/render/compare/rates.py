"""How fast each rasteriser draws."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from sandbox.jobs import median_seconds
from sandbox.params.state import Image, Size
from sandbox.render.canvas.chart import CHART_SHEET, abbreviated, chart
from sandbox.render.compare.random_triangles import RandomTriangles
from sandbox.render.core.explanation import Explanation, Pixel
from sandbox.render.core.frame import Frame
from sandbox.render.core.pictures import Picture
from sandbox.render.rendered import Rendered
from sandbox.scene.scene import Scene


def _measured(scene: Scene, size: Size, rounds: int) -> Frame:
    """With the median time of some frames, after one that compiles shaders and uploads the mesh.

    The clock stops when the pixels are in memory, and OpenGL must finish to hand them over.
    """
    frames: list[Frame] = []

    def measure() -> float:
        frames[:] = [Rendered(scene).render(size)]
        return frames[0].seconds

    seconds = median_seconds(measure, rounds)
    return replace(frames[0], seconds=seconds)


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
        from sandbox.render.prepared.world import world_of

        frame = _measured(self.scene, size, rounds=1)
        fragments = Rendered(self.scene.rendered_by("raster"), "fragments").frame(size).values
        assert fragments is not None
        passes = self.scene.render.samples / frame.seconds
        triangles = len(world_of(self.scene.objects).triangles_only.triangles) * passes
        pixels = int(fragments.sum()) * passes
        note = f"{abbreviated(triangles)} triangles/s, {abbreviated(pixels)} pixels/s"
        if "driver" in frame.facts:
            note += f", {frame.note}"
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
        frame = chart(curves, "triangles", "ms", self.triangles.constant_area, note).render(size)
        return replace(frame, facts=timings._asdict())


@lru_cache(maxsize=1)  # so that resizing or zooming the plot does not change its figures
def _timings(triangles: RandomTriangles, size: Size) -> _Timings:
    counts = sorted({max(triangles.count * eighths // 8, 1) for eighths in (0, 1, 2, 4, 6, 8)})
    if triangles.constant_area:  # for logarithmic axes
        counts = sorted({max(triangles.count // 4**step, 2) for step in range(7)})
    milliseconds: dict[str, list[float]] = {"raster": [], "gl": []}
    for count in counts:
        scene = triangles.but(count=count).scene(Image(size=size))
        for renderer, times in milliseconds.items():
            frame = _measured(scene.rendered_by(renderer), size, rounds=3)
            times.append(1000 * frame.seconds)
    return _Timings(counts, milliseconds, frame.facts["driver"])
