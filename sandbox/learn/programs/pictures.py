"""The pictures that a student's program draws, and how they differ from ours."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from sandbox.errors import InputError
from sandbox.formats.files import stamp
from sandbox.geometry.transforms import Array
from sandbox.jobs import Compiling, current_job
from sandbox.learn.exercise import enlarged
from sandbox.learn.program import Answerer
from sandbox.learn.programs import service, tables
from sandbox.learn.programs.game import Event, Moment
from sandbox.learn.programs.renderer import OwnRenderer
from sandbox.learn.project import Project
from sandbox.learn.run import TIME_LIMIT
from sandbox.params.state import Size
from sandbox.render.compare.difference import Difference
from sandbox.render.core.explanation import Explanation, Pixel, Table, levels
from sandbox.render.core.frame import Frame
from sandbox.render.core.pictures import Picture
from sandbox.render.rendered import Rendered
from sandbox.scene.scene import Scene

_ALIKE = 3  # levels
_RING = 90, 235, 255, 255


@dataclass(frozen=True)
class Source:
    """A student's file as it was at one save."""

    project: Project
    path: Path
    time_limit: float = TIME_LIMIT
    saved: tuple[int, int] = (0, 0)

    def now(self) -> "Source":
        return replace(self, saved=stamp(self.path))

    def ask(self, size: Size, question: Any) -> Frame:
        return service.ask(self.project, self.path, self.time_limit, size, question)


@dataclass(frozen=True)
class YourRender(Picture):
    source: Source
    scene: Scene

    @property
    def _renderer(self) -> OwnRenderer:
        assert isinstance(self.source.project.program, OwnRenderer)
        return self.source.project.program

    def ours(self) -> Rendered:
        return Rendered(self._renderer.within_reach(self.scene))

    def coarsens(self) -> bool:
        return True

    def widened(self, size: Size, across: float, down: float) -> Picture | None:
        camera = self.scene.camera.widened(size, across, down)
        return replace(self, scene=self.scene.but(camera=camera)) if camera else None

    def render(self, size: Size) -> Frame:
        global _latest
        frame = self._drawn(size)
        if not current_job().is_partial:
            _latest = self, frame
        return frame

    def at_least(self, size: Size) -> Frame:
        """The last picture if it will do, since drawing it again may take long."""
        latest = _latest
        is_enough = latest and latest[0] == self and min(np.subtract(latest[1].size, size)) >= 0
        return latest[1] if latest and is_enough else self.frame(size)

    def _drawn(self, size: Size) -> Frame:
        from sandbox.learn.programs.drawing import Question
        from sandbox.render.prepared.stage import stage_of

        renderer, stage = self._renderer, stage_of(self.ours().scene, size)
        is_ray = renderer.like != "raster"
        geometry = stage.world.derive(tables.for_tracing if is_ray else tables.for_rasterising)[0]
        total = size[0] * size[1] * _passes(stage.scene) if is_ray else len(geometry.triangles)
        setting = tables.setting_of(stage)

        def question(asked: service.Service) -> Question:
            news, asked.has = None if asked.has is geometry else geometry, geometry
            return Question(size, news, setting, total, self.scene.render.gamma)

        frame = self.source.ask(size, question)
        materials = [*self.scene.materials.values(), *stage.materials]
        if any(renderer.plain(each) != each for each in materials):
            lacks = "textures" if is_ray else "textures or transparency"
            lacks += " or gloss" * (renderer.like == "path")
            return replace(frame, note=f"{frame.note}; no {lacks}")
        return frame

    def explains(self) -> bool:
        return True

    def explain(self, size: Size, pixel: Pixel) -> Explanation:
        ours = self.ours().explain(size, pixel)
        yours = enlarged(self.at_least(size), size).pixels[pixel[1], pixel[0], :3].tolist()
        rows = [("Yours", *map(str, yours)), ("Ours", *map(str, levels(ours.colour)))]
        table = Table("Yours beside ours", ["", "Red", "Green", "Blue"], rows, lit=0)
        note = f"Your code gives {_said(yours)}. The rest shows how ours gets its colour."
        return replace(ours, tables=[table, *ours.tables], note=note)


_latest: tuple[YourRender, Frame] | None = None


def _passes(scene: Scene) -> int:
    """A path tracer goes over the picture once for each sample. The window's preview has one."""
    job, samples = current_job(), scene.render.samples
    if job.budget == 0 and samples > 1:
        job.is_partial, samples = True, 1
    job.passes = samples
    return samples


@dataclass(frozen=True)
class YourDifference(Picture):
    """Its frame's facts have "first_wrong": the pixel, the two colours, and our terms."""

    yours: YourRender

    def coarsens(self) -> bool:
        return True

    def widened(self, size: Size, across: float, down: float) -> Picture | None:
        wider = self.yours.widened(size, across, down)
        return YourDifference(wider) if isinstance(wider, YourRender) else None

    def explains(self) -> bool:
        return True

    def explain(self, size: Size, pixel: Pixel) -> Explanation:
        return self.yours.explain(size, pixel)

    def render(self, size: Size) -> Frame:
        ours = self.yours.ours().frame(size)  # first, since it may have to wait for its kernels
        try:
            yours = self.yours.at_least(size)
        except InputError:
            raise InputError("There is no picture to compare.") from None
        if yours.size != size:
            return enlarged(self.render(yours.size), size)
        frame = Difference(_Fixed(yours), _Fixed(ours), full_scale=64).render(size)
        frame = replace(frame, seconds=yours.seconds)
        if (render := self.yours.ours().scene.render).traces_paths():
            theirs, wanted = (
                np.mean((it.pixels[:, :, :3] / 255) ** render.gamma) for it in (yours, ours)
            )
            share = f"Yours has {theirs / wanted:.0%} of our light. " if wanted else ""
            return replace(frame, note=f"{share}Their noise differs")
        assert frame.values is not None
        if current_job().is_hurried or not (pixel := first_wrong(frame.values)):
            return frame
        x, y = pixel
        colours = [each.pixels[y, x, :3].tolist() for each in (yours, ours)]
        terms = []
        with suppress(Compiling):  # the picture need not wait for the kernel that explains
            terms = self.yours.ours().explain(size, pixel).grouped_terms()
        facts = {
            "pixel": pixel,
            "yours": colours[0],
            "ours": colours[1],
            "terms": {name: (255 * np.asarray(value)).round().tolist() for name, value in terms},
        }
        rows, columns = np.ogrid[: size[1], : size[0]]
        radius = max(size[1] / 40, 3)
        frame.pixels[abs(np.hypot(columns - x, rows - y) - radius) < radius / 7] = _RING
        note = f"At ({x}, {y}) yours is {_said(colours[0])}, and ours {_said(colours[1])}"
        return replace(frame, note=note, facts={"first_wrong": facts})


def first_wrong(differences: Array) -> Pixel | None:
    """The first whose neighbours differ too. Along an edge, two right renderers may disagree."""
    if min(differences.shape) < 3:
        return None
    is_wrong = np.asarray(sliding_window_view(differences > _ALIKE, (3, 3)).all(axis=(2, 3)))
    row, column = divmod(int(is_wrong.argmax()), is_wrong.shape[1])
    return (column + 1, row + 1) if is_wrong[row, column] else None


def _said(colour: list[int]) -> str:
    return f"({', '.join(map(str, colour))})"


@dataclass(frozen=True)
class _Fixed(Picture):
    made: Frame

    def render(self, size: Size) -> Frame:
        return self.made


@dataclass(frozen=True)
class Played(Picture):
    """A game after these events, at this time. Without a source, the references play it."""

    project: Project
    source: Source | None
    events: tuple[Event, ...]
    time: float

    def render(self, size: Size) -> Frame:
        moment = Moment(size, self.events, self.time)
        if self.source:
            return enlarged(self.source.ask(size, lambda _: moment), size)
        for progress in _reference_player(self.project)(moment):
            current_job().reach(progress.done)
        assert progress.pixels is not None
        return enlarged(Frame(progress.pixels, progress.seconds), size)


@lru_cache(maxsize=2)
def _reference_player(project: Project) -> Answerer:
    assert project.program
    return project.program.answerer({it.name: it.own_function() for it in project.stages}, Path())
