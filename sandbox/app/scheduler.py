"""Renders the window's views in a worker thread, so that the window itself never waits.

Each round first gives every changed view some picture, a coarse one if it is slow, and then
sharpens the coarse ones. A change cancels the sharpening, but not a quick picture: during a drag
there would otherwise never be one. A picture that refines gets a little time in each round.
"""

import math
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, replace

from sandbox.app.worker import Worker
from sandbox.errors import NO_MEMORY, InputError
from sandbox.formats.reports import gathering
from sandbox.jobs import Cancelled, Compiling, Job
from sandbox.params.state import Size
from sandbox.render.core.frame import Frame
from sandbox.render.core.pictures import Frames, Picture, sharing

Request = tuple[Picture, Size]

_QUICK = 0.035  # seconds that a coarse picture aims for
_WORTH_COARSENING = 0.055
# During a drag all the views share a frame's time, unless that would take over this step.
_DRAG_FRAME, _WORTH_HURRYING, _HURRIED_STEP = 0.010, 0.016, 3
_STILL = 0.1  # a drag must rest this long before its previews are sharpened
_OVERDUE = 0.12  # a first picture that takes this long is given up for a coarser one
_PATIENCE = 0.5  # an outdated picture that cannot be coarsened may go on this long
_GRACE = 0.3  # for an unwanted picture to stop, before its thread is left behind
_LONGEST_WAIT = 5.0  # the same, for an outdated picture of a view that is still shown
_REFINING = 0.25  # seconds that one round gives to a picture that refines
_COARSE, _COARSEST = 6, 48  # pixels of the picture, along one of a preview


@dataclass(frozen=True)
class Result:
    """Where a view stands. Its frame is the last good one, and may be older than its request."""

    request: Request | None = None
    frame: Frame | None = None
    is_coarse: bool = False  # the frame is a preview
    is_final: bool = False  # there is no more to do for the request
    is_compiling: bool = False
    error: Exception | None = None
    pixel_seconds: float | None = None
    warnings: tuple[str, ...] = ()
    is_refining: bool = False  # the frame is whole, and gets better in each round


def _step_for(seconds: float) -> float:
    """For a picture that takes so long in full. Beyond `_COARSE`, a preview gets more time in
    proportion to its step. Or else a cost that is the same at any size would shrink it to a dot."""
    if seconds <= _WORTH_COARSENING:
        return 1
    slowness = seconds / _QUICK
    return min(math.sqrt(slowness), math.cbrt(_COARSE * slowness), _COARSEST)


class _Attempt(Job):
    def __init__(self, stops: Callable[["_Attempt"], bool]) -> None:
        super().__init__(impatient=True)
        self.stops, self.started = stops, time.perf_counter()
        self.is_abandoned = False

    def should_stop(self) -> bool:
        return self.is_cancelled or self.is_abandoned or self.stops(self)

    def is_slow(self) -> bool:
        return time.perf_counter() - self.started > 0.5


class Scheduler:
    def __init__(self, wake: Callable[[], None]) -> None:
        self.results: dict[str, Result] = {}
        self.working_on: tuple[str, _Attempt] | None = None
        self._wanted: dict[str, Request] = {}
        self._changed = threading.Condition()
        self._wake = wake
        self._is_closed = False
        self._is_stale = False  # a file has changed since the round began
        self._stopped: dict[str, Request] | None = None
        self.is_dragging = False
        self._worker = Worker()
        self._thread = threading.Thread(target=self._work, name="views", daemon=True)
        self._thread.start()

    def want(self, wanted: dict[str, Request]) -> bool:
        """Says what the views should show. Returns whether that is news."""
        if wanted == self._wanted:
            return False
        with self._changed:
            self._wanted = wanted
            self.results = {key: self.results[key] for key in wanted if key in self.results}
            self._changed.notify()
        return True

    def refresh(self) -> None:
        """Renders everything again, as when a file has changed."""
        with self._changed:
            self.results = {key: replace(r, request=None) for key, r in self.results.items()}
            self._wanted, self._is_stale = dict(self._wanted), True
            self._changed.notify()

    def stop(self) -> None:
        """Keeps the pictures as they are, until something changes."""
        self._stopped = self._wanted
        if working := self.working_on:
            working[1].cancel()

    def is_refining(self) -> bool:
        return any(each.is_refining and not each.is_final for each in self.results.values())

    def result(self, key: str) -> Result:
        return self.results.get(key) or Result()

    def has_answered(self) -> bool:
        """Every view has something for what it now wants, if only a preview."""
        return all(self.result(key).request == request for key, request in self._wanted.items())

    def is_settled(self) -> bool:
        return self.has_answered() and all(self.result(key).is_final for key in self._wanted)

    def close(self) -> None:
        with self._changed:
            self._is_closed = True
            self._changed.notify()
        self._thread.join(2)

    def _work(self) -> None:
        while True:
            with self._changed:
                self._changed.wait_for(lambda: self._is_closed or not self.is_settled())
                if self._is_closed:
                    self._worker.close()
                    return
                wanted, self._is_stale = self._wanted, False
            self._round(wanted)
            if any(result.is_compiling for result in self.results.values()):
                self._await_compiler(wanted)

    def _await_compiler(self, wanted: dict[str, Request]) -> None:
        from sandbox.kernels.compiler import is_compiling

        with self._changed:
            while is_compiling() and self._wanted is wanted and not self._is_closed:
                self._changed.wait(0.02)

    def _round(self, wanted: dict[str, Request]) -> None:
        known = [r for r in self.results.values() if r.is_final and not (r.error or r.is_coarse)]
        frames: Frames = {r.request: r.frame for r in known if r.request and r.frame}
        hurry = self._hurried_step(wanted)
        with sharing(frames):
            # A view whose first picture is slow goes to the back, so it keeps no other one blank.
            for may_wait in (False, True):
                waiting = [key for key in wanted if self._lacks_picture(key, wanted, may_wait)]
                for key in waiting if self._wanted is wanted or not may_wait else ():
                    if self._lacks_picture(key, wanted, may_wait):
                        self._first_picture(key, wanted, may_wait or len(waiting) == 1, hurry)
            if self.is_dragging and not self.is_settled():
                with self._changed:
                    self._changed.wait_for(lambda: self._wanted is not wanted, _STILL)
            for key, request in wanted.items():
                result = self.result(key)
                is_coarse = result.request == request and not (
                    result.is_final or result.is_compiling
                )
                if is_coarse and self._wanted is wanted:
                    self._attempt(key, request, 1, _REFINING, lambda _: self._wanted is not wanted)

    def _hurried_step(self, wanted: dict[str, Request]) -> float:
        """One for all the views, so that a view that compares two others can use their frames."""
        seconds = sum(
            (self.result(key).pixel_seconds or 0) * math.prod(size)
            for key, (picture, size) in wanted.items()
            if picture.coarsens() and self._lacks_picture(key, wanted, True)
        )
        if not self.is_dragging or seconds < _WORTH_HURRYING:
            return 1
        return min(math.ceil(2 * math.sqrt(seconds / _DRAG_FRAME)) / 2, _HURRIED_STEP)

    def _lacks_picture(self, key: str, wanted: dict[str, Request], is_second_try: bool) -> bool:
        result = self.result(key)
        is_due = result.request != wanted[key] or (result.is_compiling and not is_second_try)
        return is_due and key in self._wanted

    def _first_picture(
        self, key: str, wanted: dict[str, Request], may_wait: bool, hurry: float
    ) -> None:
        picture, (width, height) = request = wanted[key]
        step = 1.0
        if picture.coarsens():
            cost = self.result(key).pixel_seconds
            seconds = cost * width * height if cost else 16 * _QUICK
            step = max(_step_for(seconds), hurry)
        overdue = _OVERDUE * max(step / _COARSE, 1)

        def stops(job: _Attempt) -> bool:
            if picture.coarsens() and step < _COARSEST and job.kernel_seconds > overdue:
                return True
            if not may_wait and job.kernel_seconds > _PATIENCE:
                return True
            return self._wanted is not wanted and time.perf_counter() - job.started > _PATIENCE

        self._attempt(key, request, step, 0, stops)

    def _attempt(
        self,
        key: str,
        request: Request,
        step: float,
        budget: float,
        stops: Callable[[_Attempt], bool],
    ) -> None:
        picture, (width, height) = request
        size = max(round(width / step), 1), max(round(height / step), 1)
        job = _Attempt(lambda job: self._is_closed or key not in self._wanted or stops(job))
        warnings, old = list[str](), replace(self.result(key), is_compiling=False)
        told_to_stop, job.is_hurried = math.inf, self.is_dragging and step > 1
        job.budget = budget if picture.coarsens() else None

        def gives_up() -> bool:
            """A lab's own code may never look at the job."""
            nonlocal told_to_stop
            if job.kernel_seconds and self.result(key).is_compiling:
                self._publish(key, old)
            if job.should_stop():
                told_to_stop = min(told_to_stop, time.perf_counter())
            is_unwanted = job.is_cancelled or self._is_closed or key not in self._wanted
            grace = _GRACE if is_unwanted else _LONGEST_WAIT
            job.is_abandoned = time.perf_counter() - told_to_stop > grace
            return job.is_abandoned

        self.working_on = key, job
        try:
            with job.running(), gathering(warnings):
                frame = self._worker.run(lambda: picture.frame(size), gives_up)
            pace = frame.seconds / job.passes / math.prod(size)
            if job.is_hurried and frame.seconds < _QUICK:  # it says little of the full picture
                pace = old.pixel_seconds or pace
            is_final = step == 1 and not job.is_partial
            new = Result(request, frame, step > 1, is_final, False, None, pace, tuple(warnings))
            new = replace(new, is_refining=step == 1 and job.is_partial)
        except Compiling:
            new = replace(old, request=request, is_final=False, is_compiling=True, error=None)
        except Cancelled:
            pace = job.kernel_seconds / max(job.progress, 0.02) / job.passes / math.prod(size)
            new = replace(old, pixel_seconds=max(pace, old.pixel_seconds or 0) or None)
        except MemoryError:
            new = replace(old, request=request, is_final=True, error=InputError(NO_MEMORY))
        except Exception as error:
            new = replace(old, request=request, is_final=True, error=error)
        self.working_on = None
        self._publish(key, new)
        if job.is_cancelled or self._stopped is self._wanted:
            self._give_up_all()

    def _give_up_all(self) -> None:
        """The user has pressed Stop, and wants no view tried again until something changes."""
        for key, request in self._wanted.items():
            if (old := self.result(key)).request != request or not old.is_final:
                stopped = replace(old, is_coarse=True, is_final=True, is_compiling=False)
                self._publish(key, replace(stopped, request=request))

    def _publish(self, key: str, result: Result) -> None:
        with self._changed:
            if self._is_stale:  # it may be shown, but it answers no request
                result = replace(result, request=None)
            if key in self._wanted:
                self.results = self.results | {key: result}
        self._wake()
