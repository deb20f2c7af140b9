"""Recording: every frame is rendered in full, however long that takes, so none is dropped."""

import math
import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from queue import SimpleQueue

from sandbox.export.picture import Shot, take
from sandbox.formats.video import video_writer
from sandbox.jobs import Cancelled, current_job
from sandbox.params.state import State

Moment = tuple[State, float]


def frame_count(seconds: float, fps: float) -> int:
    """Frames at the times k/fps before `seconds`. Leaving the end out makes a loop seamless."""
    return max(math.ceil(seconds * fps - 1e-6), 1)


def timeline_moments(state: State, frames: range, fps: float) -> Iterator[Moment]:
    return ((state, k / fps) for k in frames)


@dataclass
class Progress:
    total: int
    done: int = 0
    _first_done: float = field(default=0.0, repr=False)

    def advance(self) -> None:
        self.done += 1
        if self.done == 1:  # the first frame may have waited for the compiler
            self._first_done = time.perf_counter()

    def seconds_left(self) -> float | None:
        if self.done < 2:
            return None
        return (time.perf_counter() - self._first_done) / (self.done - 1) * (self.total - self.done)


class LiveMoments:
    """The user's tweaking, sampled at an even rate. The recorder follows at its own pace."""

    def __init__(self, fps: float) -> None:
        self.fps, self.progress = fps, Progress(0)
        self._started: float | None = None
        self._last: Moment | None = None
        self._queue: SimpleQueue[Moment | None] = SimpleQueue()

    def sample(self, moment: Moment, now: float) -> None:
        """Each frame that has come due shows what was in the window at its time."""
        if self._started is None:
            self._started = now
        while self.progress.total / self.fps <= now - self._started:
            self._queue.put(self._last or moment)
            self.progress.total += 1
        self._last = moment

    def close(self) -> None:
        self._queue.put(None)

    def __iter__(self) -> Iterator[Moment]:
        return iter(self._queue.get, None)


def record(
    shot: Shot,
    moments: Iterable[Moment],
    path: Path,
    fps: float,
    on_frame: Callable[[], object] = lambda: None,
    first_number: int = 0,
) -> int:
    """Returns how many frames were written. Cancelled, it finishes the file with the
    frames that it has; so it does if a later frame cannot be rendered, before raising the error."""
    written = 0
    last = failure = None
    with video_writer(path, fps, first_number) as write:
        for state, moment in moments:
            try:
                current_job().check()
                picture, size = shot.compose(state, moment)
                if picture != last:
                    frame, last = take(picture, size), picture
            except Exception as error:
                failure = error
                break
            shot = replace(shot, size=size)  # a film keeps the size of its first frame
            write(frame.pixels)
            written += 1
            on_frame()
        if not written:
            raise failure or Cancelled
    if failure and not isinstance(failure, Cancelled):
        raise failure
    return written
