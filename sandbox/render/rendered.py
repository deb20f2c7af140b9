"""A 3D scene as a picture, by whichever renderer it names.

The renderers are imported on first use: loading the compiler would hold up the window.
"""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from sandbox.errors import InputError
from sandbox.geometry.transforms import Array
from sandbox.jobs import current_job
from sandbox.render.explain.explanation import Explanation, Pixel, ending_at
from sandbox.render.frame import Frame
from sandbox.render.pictures import Picture, as_rgba, heat_map
from sandbox.scene.scene import Scene
from sandbox.scene.state import Size

if TYPE_CHECKING:
    from sandbox.render.stage import Stage

RENDERER_TITLES = {"raster": "Software Z-buffer", "gl": "OpenGL", "ray": "Ray tracer"}
_BUFFERS = {
    "raster": ("colour", "depth", "fragments"),
    "gl": ("colour", "depth"),
    "ray": ("colour", "tests"),
}


@dataclass(frozen=True)
class Rendered(Picture):
    """`buffer` is "colour"; for raster and gl, "depth"; for raster, the count of "fragments" at
    each pixel; or for ray, the count of "tests" that each pixel's first ray took."""

    scene: Scene
    buffer: str = "colour"

    def __post_init__(self) -> None:
        if self.buffer not in _BUFFERS[self.scene.render.renderer]:
            raise ValueError(f"{self.scene.render.renderer} has no {self.buffer!r} buffer")
        object.__setattr__(self, "scene", self.scene.visible_part())

    def coarsens(self) -> bool:
        return self.scene.render.renderer == "ray"

    def explains(self) -> bool:
        return True

    def explain(self, size: Size, pixel: Pixel) -> Explanation:
        from sandbox.render.explain.fragments import explain_fragments
        from sandbox.render.explain.rays import explain_rays

        explain = explain_rays if self.scene.render.renderer == "ray" else explain_fragments
        with _thin_volumes_refused():
            explanation = explain(self.scene, size, pixel)
        if self.buffer != "colour":
            return replace(explanation, terms=super().explain(size, pixel).terms)
        if self.scene.render.multisample:
            drawn = super().explain(size, pixel).colour
            if abs(drawn - explanation.colour).max() > 2 / 255:  # it is on an edge
                terms = ending_at(explanation.terms, drawn, "multisampling")
                return replace(explanation, terms=terms)
        return explanation

    def render(self, size: Size) -> Frame:
        from sandbox.render.stage import stage_of
        from sandbox.render.world import world_of

        world_of(self.scene.objects)  # loading is not part of a frame's time
        started = time.perf_counter()
        stage = stage_of(self.scene, size)
        staging = time.perf_counter() - started
        render = {"raster": _raster, "gl": _gl, "ray": _ray}[self.scene.render.renderer]
        with _thin_volumes_refused():
            frame = render(stage, self.buffer)
        return replace(frame, seconds=staging + frame.seconds)


@contextmanager
def _thin_volumes_refused() -> Iterator[None]:
    try:
        yield
    except np.linalg.LinAlgError:
        raise InputError("The camera's view volume is too thin to hold a picture.") from None


def _ray(stage: "Stage", buffer: str) -> Frame:
    from sandbox.render.ray.renderer import prepare, ray_trace

    build_seconds = prepare(stage)[1]
    traced, seconds = current_job().timed(lambda: ray_trace(stage, buffer == "tests"))
    if buffer == "tests":
        return _counts(Frame(traced.tests, seconds, build_seconds), "tests a ray")
    rays = sum(traced.rays.values()) - traced.rays["primary_hits"]
    note = f"{rays / 1e6:.2f} million rays"
    return Frame(traced.pixels, seconds, build_seconds, note=note, facts={"rays": traced.rays})


def _raster(stage: "Stage", buffer: str) -> Frame:
    from sandbox.render.raster.renderer import prepare, rasterise

    def timed(each: "Stage") -> tuple[Array, float]:
        return current_job().timed(lambda: rasterise(each, buffer))

    return _rasterised(stage, buffer, timed, prepare(stage)[1])


def _gl(stage: "Stage", buffer: str) -> Frame:
    from sandbox.render.gl.device import current_device
    from sandbox.render.gl.renderer import draw, prepare

    device = current_device()

    def timed(each: "Stage") -> tuple[Array, float]:
        return draw(each, buffer)

    return device.signed(_rasterised(stage, buffer, timed, prepare(stage)[1]))


def _rasterised(
    stage: "Stage", buffer: str, timed: Callable[["Stage"], tuple[Array, float]], build: float
) -> Frame:
    from sandbox.render.stage import sample_stages

    samples = stage.scene.render.samples
    if buffer == "colour" and samples > 1:
        total = np.zeros((*stage.size[::-1], 4), np.uint32)
        seconds = 0.0
        for done, shifted in enumerate(sample_stages(stage)):
            current_job().advice = "Lower the samples or the size."
            current_job().pace(seconds, done / samples)
            pixels, took = timed(shifted)
            total += pixels
            seconds += took
        frame = Frame(((total + samples // 2) // samples).astype(np.uint8), seconds, build)
    else:
        frame = Frame(*timed(stage), build)
    if buffer == "depth":
        return _depths(frame, stage)
    if buffer == "fragments":
        return _counts(frame, "fragments")
    return replace(frame, note=f"{len(stage.world.triangles_only.triangles):,} triangles")


def _depths(frame: Frame, stage: "Stage") -> Frame:
    """Near is bright and far is dark, over the range that is in view; the background is black."""
    is_drawn = frame.pixels < 1
    depths = np.where(is_drawn, stage.eye_depths(frame.pixels), np.inf)
    if not is_drawn.any():
        return replace(frame, pixels=as_rgba(is_drawn), values=depths, value_name="depth")
    nearest, farthest = depths.min(), depths.max(where=is_drawn, initial=0)
    grey = 255.5 - (depths - nearest) * np.float32(215 / ((farthest - nearest) or 1))
    pixels = as_rgba(grey.clip(0, 255).astype(np.uint8))
    note = f"from {nearest:.3g} to {farthest:.3g}"
    return replace(frame, pixels=pixels, values=depths, value_name="depth", note=note)


def _counts(frame: Frame, name: str) -> Frame:
    counts = frame.pixels
    most = max(float(np.percentile(counts[::3, ::3], 99.5)), 4)
    note = f"{counts.mean():.3g} {name} on average, {counts.max()} at most"
    return replace(frame, pixels=heat_map(counts, most), values=counts, value_name=name, note=note)
