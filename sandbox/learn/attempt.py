"""The picture that a student's file draws."""

import threading
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from sandbox.errors import InputError
from sandbox.formats.files import stamp
from sandbox.formats.text import read_text
from sandbox.formats.writing import write_text
from sandbox.jobs import current_job
from sandbox.lab.guests import invite
from sandbox.learn.beside import invite_renderer
from sandbox.learn.editing import open_in_editor
from sandbox.learn.exercise import Exercise, drawn_size, enlarged
from sandbox.learn.programs import service
from sandbox.learn.programs.game import Event
from sandbox.learn.programs.pictures import Played, Source, YourDifference, YourRender
from sandbox.learn.progress import remember
from sandbox.learn.project import Project, Task
from sandbox.learn.report import Report
from sandbox.learn.run import TIME_LIMIT, Run
from sandbox.params.state import Size
from sandbox.render.compare.difference import Difference
from sandbox.render.core.explanation import Explanation, Pixel
from sandbox.render.core.frame import Frame
from sandbox.render.core.pictures import Picture, Pixels
from sandbox.scene.scene import Scene


@dataclass(frozen=True)
class Attempt(Picture):
    """Rendering it runs the file, once for each save. Another `serial` runs it again."""

    exercise: Task
    path: Path
    size: Size  # to draw at, whatever size it is rendered at
    time_limit: float = TIME_LIMIT
    serial: int = 0
    stage: int = -1  # of a project: the one to draw, counted from 0

    @property
    def _stage(self) -> Exercise:
        return self.exercise.stages[self.stage]

    def coarsens(self) -> bool:
        return True

    def render(self, size: Size) -> Frame:
        return enlarged(self.drawn(size), self.size if self.is_preview(size) else size)

    def difference(self) -> Picture:
        """The picture of its difference from the reference's."""
        return _Difference(self)

    def rendering(self, scene: Scene) -> tuple[Picture, Picture, Picture]:
        """For a project that is a renderer: its picture of a scene, ours, and the difference."""
        yours = YourRender(self._source(), scene.visible_part())
        return _Checked(self, yours), yours.ours(), YourDifference(yours)

    def playing(self, events: Sequence[Event], time: float) -> tuple[Picture, Picture]:
        """For a project that is a game: its picture at that time, and the reference's."""
        source = self._source()
        yours = Played(source.project, source, tuple(events), time)
        return _Checked(self, yours), replace(yours, source=None)

    def join_labs(self) -> None:
        """For a project that is a renderer: shows it in every 3D lab, until `stop`."""
        invite_renderer(self._source())

    def _source(self) -> Source:
        assert isinstance(self.exercise, Project)
        return Source(self.exercise, self.path, self.time_limit).now()

    def text(self) -> str:
        return read_text(self.path, [])

    def save(self, text: str) -> None:
        write_text(self.path, text)

    def open_in_editor(self) -> None:
        open_in_editor(self.path)

    def reports(self) -> tuple[Report | None, Report | None]:
        """The verdict on the file as it is now, and what went wrong in its picture. Each is None
        until there is one. This neither waits nor runs anything."""
        latest = _latest
        if latest and (latest.attempt, latest.stamp) == (self, stamp(self.path)):
            return latest.run.report, latest.run.picture_fault
        return None, None

    def stop(self) -> None:
        """Ends its processes, if they are still running."""
        if (latest := _latest) and latest.attempt == self:
            latest.run.stop()
        invite(None)
        service.stop()

    def is_preview(self, size: Size) -> bool:
        """The window asks for a smaller size first, and gets the first picture that there is."""
        return current_job().impatient and size != self.size

    def drawn(self, size: Size) -> Frame:
        """The picture, smaller if the function is slow. A cancelled wait leaves it running."""
        run = _awaited(self, self.is_preview(size))
        if not run.frame:
            report = run.picture_fault or run.wait()
            raise InputError(report.headline if self._stage.draw else "This has no picture.")
        return run.frame


@dataclass(frozen=True)
class _Checked(Picture):
    """A program's picture, which also has the file checked."""

    attempt: Attempt
    picture: Picture

    def coarsens(self) -> bool:
        return self.picture.coarsens()

    def widened(self, size: Size, across: float, down: float) -> Picture | None:
        wider = self.picture.widened(size, across, down)
        return wider and replace(self, picture=wider)

    def explains(self) -> bool:
        return self.picture.explains()

    def explain(self, size: Size, pixel: Pixel) -> Explanation:
        return self.picture.explain(size, pixel)

    def render(self, size: Size) -> Frame:
        _start(self.attempt, draws=False)
        try:
            return self.picture.frame(size)
        finally:
            _awaited(self.attempt, is_preview=False, draws=False)


@dataclass(frozen=True)
class _Difference(Picture):
    attempt: Attempt

    def coarsens(self) -> bool:
        return True

    def render(self, size: Size) -> Frame:
        """The two are compared at the size that the student's was drawn at."""
        attempt = self.attempt
        try:
            theirs = attempt.drawn(size)
        except InputError:
            raise InputError("There is no picture to compare.") from None
        pair = Pixels(lambda _: theirs), attempt.exercise.stages[attempt.stage].picture()
        frame = replace(
            Difference(*pair, full_scale=64).render(theirs.size), seconds=theirs.seconds
        )
        return enlarged(frame, attempt.size if attempt.is_preview(size) else size)


class _Started(NamedTuple):
    attempt: Attempt
    stamp: tuple[int, int]
    run: Run


_latest: _Started | None = None
_remembered: Report | None = None
_lock = threading.Lock()


def _start(attempt: Attempt, draws: bool) -> Run:
    """There is one run at a time: a new save, or another attempt, ends the last."""
    global _latest
    with _lock:
        now = stamp(attempt.path)
        if not _latest or (_latest.attempt, _latest.stamp) != (attempt, now):
            if _latest:
                _latest.run.stop()
            task, size = attempt.exercise, drawn_size(attempt.size) if draws else None
            stage = task.stages[attempt.stage].name if draws else ""
            run = Run(task, attempt.path, attempt.time_limit, size, stage=stage)
            _latest = _Started(attempt, now, run)
        return _latest.run


def _awaited(attempt: Attempt, is_preview: bool, draws: bool = True) -> Run:
    """Each sharper picture on the way is shown."""
    global _remembered
    job, shown = current_job(), None
    try:
        while not (run := _start(attempt, draws)).finished.is_set():
            if run.frame and is_preview:
                break
            if run.frame and run.frame is not shown:
                shown, job.unfinished = run.frame, enlarged(run.frame, attempt.size).pixels
            run.finished.wait(0.02)
            job.check()
    finally:
        job.unfinished = None
    if run.report and run.report is not _remembered and not run.was_stopped:
        remember(attempt.exercise.name, attempt.path, _remembered := run.report)
    return run
