"""How a caller watches and stops slow work, without a parameter in every function between."""

import statistics
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TypeVar

T = TypeVar("T")


class Cancelled(Exception):
    """The job asked to stop."""


class Compiling(Exception):
    """An impatient job met a kernel that is not ready. It is being compiled in the background."""


class Job:
    """Renders and readers in this thread report to the job that is `running`."""

    def __init__(self, impatient: bool = False) -> None:
        self.impatient = impatient
        self.is_hurried = False  # it is a preview during a drag, and may leave detail out
        # If it is set, a picture that can be refined later stops after about so many seconds.
        self.budget: float | None = None
        self.is_partial = False  # one did
        self.passes = 1  # that such a picture has had; its first took that share of its time
        self.progress = 0.0  # of the kernel or the reader that is running, from 0 to 1
        self.kernel_seconds = 0.0  # how long that kernel has run
        self.seconds_left = 0.0  # an estimate, for that kernel
        self.advice = ""  # how to make it quicker
        self.unfinished: Any = None  # RGBA bytes that are being drawn in, and are worth showing
        self.seconds_compiling = 0.0
        self.is_cancelled = False

    def cancel(self) -> None:
        self.is_cancelled = True

    def slowness(self) -> str:
        """A warning, if the picture has minutes to go; else empty."""
        if self.kernel_seconds < 2 or self.seconds_left < 90:
            return ""
        return f"This picture will take minutes, or longer. {self.advice}".strip()

    def pace(self, seconds: float, done: float, seconds_left: float = 0) -> None:
        """Reports that so many seconds of one piece of work have done that share of it."""
        self.kernel_seconds = seconds
        self.seconds_left = max(seconds_left, seconds * (1 - done) / done if done else 0)
        self.reach(done)

    def should_stop(self) -> bool:
        return self.is_cancelled

    def check(self) -> None:
        if self.should_stop():
            raise Cancelled

    def reach(self, progress: float) -> None:
        """Reports how far the work has come, and stops it there if that was asked."""
        self.progress = progress
        self.check()

    @contextmanager
    def running(self) -> Iterator[None]:
        token = _current.set(self)
        try:
            yield
        finally:
            _current.reset(token)


_current: ContextVar[Job | None] = ContextVar("job", default=None)
_UNWATCHED = Job()


def current_job() -> Job:
    return _current.get() or _UNWATCHED


def timed(work: Callable[[], T]) -> tuple[T, float]:
    """The result of `work()` and the seconds that it took, without any wait for the compiler."""
    job = current_job()
    started = time.perf_counter() - job.seconds_compiling
    result = work()
    return result, time.perf_counter() - job.seconds_compiling - started


def median_seconds(measure: Callable[[], float], rounds: int = 3) -> float:
    """The median of what `measure` returns, after a first call that fills the caches."""
    seconds = []
    for _ in range(1 + rounds):
        current_job().check()
        seconds.append(measure())
    return statistics.median(seconds[1:])
