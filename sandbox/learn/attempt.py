"""The picture that a student's file draws."""

import threading
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from sandbox.errors import InputError
from sandbox.formats.files import stamp
from sandbox.jobs import current_job
from sandbox.learn.exercise import drawn_size, enlarged
from sandbox.learn.project import Task
from sandbox.learn.report import Report
from sandbox.learn.run import TIME_LIMIT, Run
from sandbox.params.state import Size
from sandbox.render.compare.difference import Difference
from sandbox.render.core.frame import Frame
from sandbox.render.core.pictures import Picture, Pixels


@dataclass(frozen=True)
class Attempt(Picture):
    """Rendering it runs the file, once for each save. Another `serial` runs it again."""

    exercise: Task
    path: Path
    size: Size  # to draw at, whatever size it is rendered at
    time_limit: float = TIME_LIMIT
    serial: int = 0

    def coarsens(self) -> bool:
        return True

    def render(self, size: Size) -> Frame:
        return enlarged(self.drawn(size), self.size if self.is_preview(size) else size)

    def difference(self) -> Picture:
        """The picture of its difference from the reference's."""
        return _Difference(self)

    def reports(self) -> tuple[Report | None, Report | None]:
        """The verdict on the file as it is now, and what went wrong in its picture. Each is None
        until there is one. This neither waits nor runs anything."""
        latest = _latest
        if latest and (latest.attempt, latest.stamp) == (self, stamp(self.path)):
            return latest.run.report, latest.run.picture_fault
        return None, None

    def stop(self) -> None:
        """Ends its process, if that is still running."""
        if (latest := _latest) and latest.attempt == self:
            latest.run.stop()

    def is_preview(self, size: Size) -> bool:
        """The window asks for a smaller size first, and gets the first picture that there is."""
        return current_job().impatient and size != self.size

    def drawn(self, size: Size) -> Frame:
        """The picture, smaller if the function is slow. A cancelled wait leaves it running."""
        started = _start(self)
        while True:
            if started.stamp != stamp(self.path):
                started = _start(self)
            run = started.run
            if run.finished.is_set() or (run.frame and self.is_preview(size)):
                break
            run.finished.wait(0.02)
            current_job().check()
        if not run.frame:
            raise InputError((run.picture_fault or run.wait()).headline)
        return run.frame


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
        pair = Pixels(lambda _: theirs), attempt.exercise.picture()
        frame = replace(
            Difference(*pair, full_scale=64).render(theirs.size), seconds=theirs.seconds
        )
        return enlarged(frame, attempt.size if attempt.is_preview(size) else size)


class _Started(NamedTuple):
    attempt: Attempt
    stamp: tuple[int, int]
    run: Run


_latest: _Started | None = None
_lock = threading.Lock()


def _start(attempt: Attempt) -> _Started:
    """There is one run at a time: a new save, or another attempt, ends the last."""
    global _latest
    with _lock:
        now = stamp(attempt.path)
        if not _latest or (_latest.attempt, _latest.stamp) != (attempt, now):
            if _latest:
                _latest.run.stop()
            run = Run(attempt.exercise, attempt.path, attempt.time_limit, drawn_size(attempt.size))
            _latest = _Started(attempt, now, run)
        return _latest
