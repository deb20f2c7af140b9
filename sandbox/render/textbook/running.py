"""Runs a textbook renderer so that it can be watched and cancelled, and says what it lacks."""

import time
from collections.abc import Callable, Iterable, Iterator
from typing import Generic, TypeVar

import numpy as np

from sandbox.errors import InputError
from sandbox.formats.reports import reported
from sandbox.jobs import current_job, timed
from sandbox.render.core.frame import Frame
from sandbox.render.core.pictures import as_rgba
from sandbox.render.prepared.materials import is_plain
from sandbox.render.prepared.stage import Stage
from sandbox.render.textbook import converting
from sandbox.textbook import shading, whitted, zbuffer
from sandbox.textbook.intersections import Quadric, Sphere
from sandbox.textbook.surfaces import Triangle
from sandbox.textbook.vector import Image, Vec

T = TypeVar("T")
MOST_TRIANGLES = 200_000  # for rays: all are Python objects at once, and each ray tests them all
_SHADINGS = {"flat": shading.flat, "gouraud": shading.gouraud}


class _Canvas(Image):
    """The textbook's image, kept as bytes. The window shows it while it fills."""

    def __init__(self, stage: Stage) -> None:
        self.pixels = np.zeros((*stage.size[::-1], 4), np.uint8)
        self.done = 0.0  # the share of the work
        self._gamma = stage.scene.render.gamma
        self._job, self._started, self._calls = current_job(), time.perf_counter(), 0
        self._job.advice = "The textbook renderers are for small scenes and small pictures."
        self._job.unfinished = self.pixels

    def __setitem__(self, pixel: tuple[int, int], colour: Vec) -> None:
        channels = (min(max(c, 0), 1) ** (1 / self._gamma) for c in (colour.x, colour.y, colour.z))
        self.pixels[pixel[1], pixel[0]] = (*(int(255 * c + 0.5) for c in channels), 255)
        self.report()

    def report(self) -> None:
        self._calls += 1
        if not self._calls % 64:
            self._job.pace(time.perf_counter() - self._started, self.done)


class _RowByRow(_Canvas):
    def __setitem__(self, pixel: tuple[int, int], colour: Vec) -> None:
        height, width = self.pixels.shape[:2]
        self.done = (pixel[1] * width + pixel[0] + 1) / (width * height)
        super().__setitem__(pixel, colour)


class _Watched(Generic[T]):
    """A list that lets the job stop whoever is going through it."""

    def __init__(self, items: Iterable[T], canvas: _Canvas) -> None:
        self._items, self._canvas = items, canvas

    def __iter__(self) -> Iterator[T]:
        for item in self._items:
            self._canvas.report()
            yield item


def rasterise(stage: Stage) -> Frame:
    mesh, render, canvas = stage.world.triangles_only, stage.scene.render, _Canvas(stage)
    canvas.pixels[:] = as_rgba(np.power([[stage.scene.image.background]], 1 / render.gamma))
    pipeline = zbuffer.Pipeline(
        *stage.size, (stage.projection @ stage.view).tolist(), converting.vec(stage.viewer()[:3]),
        stage.is_parallel, converting.lighting_of(stage),
        _SHADINGS.get(render.shading, shading.per_pixel), render.cull,
    )  # fmt: skip

    def triangles() -> Iterator[Triangle]:
        for done, each in enumerate(converting.triangles_of(mesh, converting.materials_of(stage))):
            canvas.done = done / len(mesh.triangles)
            canvas.report()
            yield each

    is_textured = any(texels is not None for texels in stage.textures)
    lacks = {
        "wireframes": render.shading == "wireframe",
        "transparency": stage.is_transparent().any(),
        "textures in flat or Gouraud shading": is_textured and render.shading in _SHADINGS,
        "vertex colours in flat shading": render.shading == "flat" and mesh.colours is not None,
        "a way to turn the depth test off": not render.depth_test,
        "depth sorting": render.depth_sort,
        "fewer depth bits": render.depth_levels(),
        "affine interpolation": not render.perspective_correct,
    }
    return _frame(stage, canvas, lambda: zbuffer.render(triangles(), pipeline, canvas), lacks)


def ray_trace(stage: Stage) -> Frame:
    scene, mesh, canvas = stage.scene, stage.world.mesh, _RowByRow(stage)
    if len(mesh.triangles) > MOST_TRIANGLES:
        raise InputError(f"The textbook ray tracer takes at most {MOST_TRIANGLES:,} triangles.")
    materials = converting.materials_of(stage)
    shapes: list[Sphere | Triangle | Quadric] = [*converting.quadrics_of(stage, materials)]
    shapes += _Watched(converting.triangles_of(mesh, materials), canvas)
    world = whitted.World(
        _Watched(shapes, canvas), converting.lighting_of(stage),
        converting.vec(scene.image.background), scene.render.depth, scene.render.shadows,
    )  # fmt: skip
    lacks: dict[str, object] = {
        "soft shadows": scene.render.shadows and any(light.radius for light in scene.lights),
        "depth of field": scene.camera.aperture,
        "near and far planes": scene.camera.near or scene.camera.far,
        "a cutoff": scene.render.cutoff,
    }
    camera = converting.camera_of(stage)
    return _frame(stage, canvas, lambda: whitted.render(world, camera, canvas), lacks)


def _frame(
    stage: Stage, canvas: _Canvas, draw: Callable[[], None], lacks: dict[str, object]
) -> Frame:
    lacks |= {
        "antialiasing": stage.scene.render.samples > 1,
        "a material's maps, opacity, sides and model": not all(map(is_plain, stage.materials)),
        "an environment": len(stage.sky.texels),
        "a backdrop": stage.backdrop is not None,
    }
    if missing := ", ".join(name for name, is_needed in lacks.items() if is_needed):
        reported().append(f"the textbook renderer lacks {missing}, and draws the scene without")
    try:
        seconds = timed(draw)[1]
    finally:
        current_job().unfinished = None
    return Frame(canvas.pixels, seconds, note=f"Lacks {missing}" if missing else "Plain Python")
