"""Recording: every frame is rendered in full, however long that takes, so none is dropped."""

import math
import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from queue import SimpleQueue
from typing import Generic, TypeVar

import numpy as np
from PIL import Image, ImageOps

from sandbox.export.picture import Shot, take
from sandbox.formats.video import video_writer
from sandbox.geometry.transforms import Array
from sandbox.jobs import Cancelled, current_job
from sandbox.params.state import State

Moment = tuple[State, float]
T = TypeVar("T")
_MOST_WAITING = 600e6  # bytes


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


class Live(Generic[T]):
    """What the window has, sampled at an even rate. The recorder follows at its own pace."""

    def __init__(self, fps: float) -> None:
        self.fps, self.progress = fps, Progress(0)
        self._started: float | None = None
        self._last: T | None = None
        self._queue: SimpleQueue[T | None] = SimpleQueue()

    def sample(self, latest: T, now: float) -> None:
        """Each frame that has come due shows what was in the window at its time."""
        if self._started is None:
            self._started = now
        while self.progress.total / self.fps <= now - self._started:
            self._queue.put(latest if self._last is None else self._last)
            self.progress.total += 1
        self._last = latest

    def close(self) -> None:
        self._queue.put(None)

    def __iter__(self) -> Iterator[T]:
        while (item := self._queue.get()) is not None:
            yield item


class LiveMoments(Live[Moment]):
    """The user's tweaking, to be rendered in full."""


class LiveWindow(Live[Array]):
    """The window's own pixels."""

    def sample(self, latest: Array, now: float) -> None:
        """While the encoder is far behind, the last picture stays, so that memory does not fill."""
        is_behind = self._queue.qsize() * latest.nbytes > _MOST_WAITING
        super().sample(self._last if is_behind and self._last is not None else latest, now)


def record(
    shot: Shot,
    moments: Iterable[Moment],
    path: Path,
    fps: float,
    on_frame: Callable[[], object] = lambda: None,
    first_number: int = 0,
) -> int:
    """Returns how many frames were written."""
    return write_film(_rendered(shot, moments), path, fps, on_frame, first_number)


def _rendered(shot: Shot, moments: Iterable[Moment]) -> Iterator[Array]:
    last = None
    for state, moment in moments:
        current_job().check()
        picture, size = shot.compose(state, moment)
        if picture != last:
            frame, last = take(picture, size), picture
        shot = replace(shot, size=size)  # a film keeps the size of its first frame
        yield frame.pixels


def evenly_sized(screens: Iterable[Array]) -> Iterator[Array]:
    """If the window is resized, its pictures are fitted into the size that it began with."""
    size = None
    for pixels in screens:
        current_job().check()
        size = size or pixels.shape[1::-1]
        if pixels.shape[1::-1] != size:
            pixels = np.asarray(ImageOps.pad(Image.fromarray(pixels), size))
        yield pixels


def write_film(
    frames: Iterator[Array],
    path: Path,
    fps: float,
    on_frame: Callable[[], object],
    first_number: int = 0,
) -> int:
    """Cancelled, it finishes the file with the frames that it has; so it does if a later frame
    cannot be made, before raising the error."""
    written, failure = 0, None
    with video_writer(path, fps, first_number) as write:
        while True:
            try:
                pixels = next(frames)
            except StopIteration:
                break
            except Exception as error:
                failure = error
                break
            write(pixels)
            written += 1
            on_frame()
        if not written:
            raise failure or Cancelled
    if failure and not isinstance(failure, Cancelled):
        raise failure
    return written
