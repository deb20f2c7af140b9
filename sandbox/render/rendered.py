"""A 3D scene as a picture, by whichever renderer it names."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

import numpy as np

from sandbox.errors import InputError
from sandbox.jobs import timed
from sandbox.params.state import Size
from sandbox.render.core.explanation import Explanation, Pixel, ending_at
from sandbox.render.core.frame import Frame
from sandbox.render.core.pictures import Picture
from sandbox.render.prepared.renderer import Renderer
from sandbox.render.renderers import RENDERERS
from sandbox.scene.scene import Scene


@dataclass(frozen=True)
class Rendered(Picture):
    """`buffer` is "colour"; for raster and gl, "depth"; for raster, the count of "fragments" at
    each pixel; or for ray, the count of "tests" that each pixel's first ray took."""

    scene: Scene
    buffer: str = "colour"

    def __post_init__(self) -> None:
        if self.buffer not in self._renderer.buffers:
            raise ValueError(f"{self.scene.render.renderer} has no {self.buffer!r} buffer")
        object.__setattr__(self, "scene", self.scene.visible_part())

    @property
    def _renderer(self) -> Renderer:
        return RENDERERS[self.scene.render.renderer]

    def hurried(self) -> Picture:
        """Without antialiasing. A path tracer's first pass is quick as it is."""
        render = self.scene.render
        if render.traces_paths() or (render.samples == 1 and not render.multisample):
            return self
        return replace(self, scene=self.scene.but(render=render.but(samples=1, multisample=False)))

    def coarsens(self) -> bool:
        return self._renderer.previews

    def widened(self, size: Size, across: float, down: float) -> Picture | None:
        scene = self.scene
        camera = None if scene.image.backdrop else scene.camera.widened(size, across, down)
        return replace(self, scene=scene.but(camera=camera)) if camera else None

    def explains(self) -> bool:
        return self._renderer.explain is not None

    def explain(self, size: Size, pixel: Pixel) -> Explanation:
        if not self._renderer.explain:
            return super().explain(size, pixel)
        with _thin_volumes_refused():
            explanation = self._renderer.explain(self.scene, size, pixel, Rendered)
        if self.buffer != "colour":
            return replace(explanation, terms=super().explain(size, pixel).terms)
        if self.scene.render.multisample:
            drawn = super().explain(size, pixel).colour
            if abs(drawn - explanation.colour).max() > 2 / 255:  # it is on an edge
                terms = ending_at(explanation.terms, drawn, "multisampling")
                return replace(explanation, terms=terms)
        return explanation

    def render(self, size: Size) -> Frame:
        from sandbox.render.prepared.stage import stage_of
        from sandbox.render.prepared.world import world_of

        world_of(self.scene.objects)  # loading is not part of a frame's time
        stage, staging = timed(lambda: stage_of(self.scene, size))
        with _thin_volumes_refused():
            frame = self._renderer.render(stage, self.buffer)
        return replace(frame, seconds=staging + frame.seconds)


@contextmanager
def _thin_volumes_refused() -> Iterator[None]:
    try:
        yield
    except np.linalg.LinAlgError:
        raise InputError("The camera's view volume is too thin to hold a picture.") from None
