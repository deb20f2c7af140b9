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
from sandbox.render.prepared.stage import Stage, drawing_order
from sandbox.render.textbook import converting
from sandbox.textbook import shading, whitted, zbuffer
from sandbox.textbook.environment import environment_towards
from sandbox.textbook.intersections import Quadric, Sphere
from sandbox.textbook.surfaces import Triangle
from sandbox.textbook.vector import Image, Vec, clamp, power

T = TypeVar("T")
MOST_TRIANGLES = 200_000  # for rays: all are Python objects at once, and each ray tests them all
_SHADINGS = {"flat": shading.flat, "gouraud": shading.gouraud}


class _Canvas(Image):
    """The textbook's image, kept as bytes. The window shows it while it fills."""

    def __init__(self, stage: Stage, gamma: float) -> None:
        self.pixels = np.zeros((*stage.size[::-1], 4), np.uint8)
        self.done = 0.0  # the share of the work
        self._gamma = gamma
        self._job, self._started, self._calls = current_job(), time.perf_counter(), 0
        self._job.advice = "The textbook renderers are for small scenes and small pictures."
        self._job.unfinished = self.pixels

    def __setitem__(self, pixel: tuple[int, int], colour: Vec) -> None:
        channels = (min(max(c, 0), 1) ** (1 / self._gamma) for c in (colour.x, colour.y, colour.z))
        self.pixels[pixel[1], pixel[0]] = (*(int(255 * c + 0.5) for c in channels), 255)
        self.report()

    def __getitem__(self, pixel: tuple[int, int]) -> Vec:
        return converting.vec(self.pixels[pixel[1], pixel[0], :3] / 255)

    def report(self) -> None:
        self._calls += 1
        if not self._calls % 64:
            self._job.pace(time.perf_counter() - self._started, self.done)


class RowByRow(_Canvas):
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
    mesh, render, canvas = stage.world.triangles_only, stage.scene.render, _Canvas(stage, 1)
    canvas.pixels[:] = as_rgba(np.power([[stage.scene.image.background]], 1 / render.gamma))

    def encoded(colour: Vec) -> Vec:
        """Gamma comes before blending, as in a frame buffer."""
        return power(clamp(colour), 1 / render.gamma)

    def shader(triangle: Triangle, lit: shading.Lit) -> shading.Shader:
        shade = _SHADINGS.get(render.shading, shading.per_pixel)(triangle, lit)

        def with_gamma(weights: Vec) -> tuple[Vec, float]:
            colour, opacity = shade(weights)
            return encoded(colour), opacity

        return with_gamma

    pipeline = zbuffer.Pipeline(
        *stage.size, (stage.projection @ stage.view).tolist(), converting.vec(stage.viewer()[:3]),
        stage.is_parallel, converting.lighting_of(stage), shader, render.cull,
    )  # fmt: skip

    def triangles() -> Iterator[Triangle]:
        materials, order = converting.materials_of(stage), drawing_order(stage)[0]
        for done, each in enumerate(converting.triangles_of(mesh, materials, order)):
            canvas.done = done / len(mesh.triangles)
            canvas.report()
            yield each

    def draw() -> None:
        if sky := pipeline.lighting.environment:
            corner, across, down = map(converting.vec, stage.sight_lines())
            for x, y in np.ndindex(stage.size):
                sight = corner + (x + 0.5) * across + (y + 0.5) * down
                canvas[x, y] = encoded(environment_towards(sky, sight))
        zbuffer.render(triangles(), pipeline, canvas)

    is_textured = any(texels is not None for texels in stage.textures) or any(stage.map_pictures)
    both = [each for m in stage.materials for each in (m, m.where_black())]
    lacks: dict[str, object] = {
        "wireframes": render.shading == "wireframe",
        "transparency": any(any(material.transmit) for material in both),
        "textures in flat or Gouraud shading": is_textured and render.shading in _SHADINGS,
        "vertex colours in flat shading": render.shading == "flat" and mesh.colours is not None,
        "a way to turn the depth test off": not render.depth_test,
        "reflections in flat or Gouraud shading": len(stage.sky.texels)
        and render.shading in _SHADINGS,
        "fewer depth bits": render.depth_levels(),
        "affine interpolation": not render.perspective_correct,
    }
    return finished(stage, canvas, draw, lacks)


def shapes_and_world(
    stage: Stage, canvas: RowByRow
) -> tuple[list[Sphere | Triangle | Quadric], whitted.World]:
    scene, mesh = stage.scene, stage.world.mesh
    if len(mesh.triangles) > MOST_TRIANGLES:
        raise InputError(f"The textbook ray tracer takes at most {MOST_TRIANGLES:,} triangles.")
    materials = converting.materials_of(stage)
    shapes: list[Sphere | Triangle | Quadric] = [*converting.quadrics_of(stage, materials)]
    shapes += _Watched(converting.triangles_of(mesh, materials), canvas)
    world = whitted.World(
        _Watched(shapes, canvas), converting.lighting_of(stage),
        converting.vec(scene.image.background), scene.render.depth, scene.render.shadows,
    )  # fmt: skip
    return shapes, world


def ray_trace(stage: Stage) -> Frame:
    scene, canvas = stage.scene, RowByRow(stage, stage.scene.render.gamma)
    shapes, world = shapes_and_world(stage, canvas)
    lacks: dict[str, object] = {
        "soft shadows": scene.render.shadows and any(light.radius for light in scene.lights),
        "depth of field": scene.camera.aperture,
        "near and far planes": scene.camera.near or scene.camera.far,
        "a cutoff": scene.render.cutoff,
        "normal and bump maps on quadrics": any(
            isinstance(each, Quadric) and each.material.maps.keys() & {"normal", "bump"}
            for each in shapes
        ),
    }
    camera = converting.camera_of(stage)
    return finished(stage, canvas, lambda: whitted.render(world, camera, canvas), lacks)


def finished(
    stage: Stage, canvas: _Canvas, draw: Callable[[], None], lacks: dict[str, object]
) -> Frame:
    mesh, has_gamma = stage.world.mesh, stage.scene.render.gamma != 1
    maps = [each for material in stage.materials for _, each in material.maps.used()]
    lacks |= {
        "antialiasing": stage.scene.render.samples > 1 and not stage.scene.render.traces_paths(),
        "mipmaps": any(each.filter in ("trilinear", "anisotropic") for each in maps),
        "a second UV set": mesh.second_uvs is not None and any(each.uv_set for each in maps),
        "vertex opacities": mesh.opacities is not None,
        "sRGB vertex colours": mesh.colours is not None
        and has_gamma
        and any(material.srgb for material in stage.materials),
        "a hidden environment": len(stage.sky.texels)
        and not stage.scene.lighting.environment_shows,
        "a backdrop": stage.backdrop is not None,
    }
    if missing := ", ".join(name for name, is_needed in lacks.items() if is_needed):
        reported().append(f"the textbook renderer lacks {missing}, and draws the scene without")
    try:
        seconds = timed(draw)[1]
    finally:
        current_job().unfinished = None
    return Frame(canvas.pixels, seconds, note=f"Lacks {missing}" if missing else "Plain Python")
