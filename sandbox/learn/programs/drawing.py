"""Runs a student's renderer: in plain Python at once, and compiled as soon as numba has done."""

import threading
import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numba
import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.learn.exercise import enlarged
from sandbox.learn.jitting import jitted, why_not
from sandbox.learn.program import Progress
from sandbox.learn.programs.loops import Loop
from sandbox.learn.programs.tables import Geometry, Setting
from sandbox.params.state import Size
from sandbox.render.core.frame import Frame
from sandbox.render.core.pictures import as_rgba

_PIECE = 0.1  # seconds between looks for a newer question
_SHOW = 0.4  # seconds between unfinished pictures
_PLAIN_FIRST = 2.0  # seconds of a picture in plain Python, before the compiler shares the time


class Question(NamedTuple):
    size: Size
    geometry: Geometry | None  # None for the same as last time
    setting: Setting
    total: int  # of triangles or of pixels
    gamma: float


class Drawer:
    def __init__(
        self,
        unpack: Callable[[Any, Any], Any],
        make_loop: Callable[..., Loop],
        functions: Sequence[Any],
        path: Path,
        by_rows: bool = False,  # it draws pixel by pixel, from the top
    ) -> None:
        self._by_rows = by_rows
        self._last: tuple[Array, Frame] | None = None  # the eye and the last finished picture
        self._unpack, self._make_loop, self._functions = unpack, make_loop, functions
        self._path, self._note = path, "plain Python"
        self._geometry: Geometry | None = None
        self._compiled: Any = None
        self._compiler: threading.Thread | None = None
        self._piece = 256  # how much the compiled loop draws at once

    def __call__(self, question: Question) -> Iterator[Progress]:
        self._geometry = question.geometry or self._geometry
        return self._drawn(question._replace(geometry=self._geometry))

    def _drawn(self, question: Question) -> Iterator[Progress]:
        image, depths = _buffers(question)
        unpacked, loop = None, self._make_loop(*self._functions)
        done, seconds, shown = 0, 0.0, 0.0

        def pixels() -> Array:
            return as_rgba(image if question.gamma == 1 else image.clip(0) ** (1 / question.gamma))

        while done < question.total:
            if seconds > _PLAIN_FIRST:
                self._start_compiler(question)
            compiled, started = self._compiled, time.perf_counter()
            if compiled:
                last = min(done + self._piece, question.total)
                try:
                    compiled(question.geometry, question.setting, image, depths, done, last)
                except Exception:  # plain Python can say which line it was
                    self._compiled, self._note = None, "plain Python: it fails if compiled"
                    yield from self._drawn(question)
                    return
                growth = min(_PIECE / max(time.perf_counter() - started, 1e-6), 4)
                if last < question.total or growth < 1:
                    self._piece = max(int((last - done) * growth), 1)
            else:
                unpacked = unpacked or self._unpack(*map(_in_lists, question[1:3]))
                # One by one: a pixel of glass may take a hundred times as long as one of sky.
                for last in range(done + 1, question.total + 1):
                    loop(unpacked, image, depths, last - 1, last)
                    if time.perf_counter() - started > _PIECE:
                        break
            done, seconds = last, seconds + time.perf_counter() - started
            if done < question.total:
                is_due = seconds - shown > _SHOW
                shown = seconds if is_due else shown
                so_far = self._unfinished(pixels(), done, question) if is_due else None
                yield Progress(done / question.total, so_far)
        self._start_compiler(question)
        self._last = question.setting.points[0], Frame(pixels())
        yield Progress(1, self._last[1].pixels, self._note, seconds)

    def _unfinished(self, pixels: Array, done: int, question: Question) -> Array:
        """The rows that are still to come show the preview, if that was from the same eye."""
        if self._by_rows and self._last and np.allclose(self._last[0], question.setting.points[0]):
            row = done // question.size[0]
            pixels[row:] = enlarged(self._last[1], question.size).pixels[row:]
        return pixels

    def _start_compiler(self, question: Question) -> None:
        if not self._compiler:
            self._compiler = threading.Thread(target=self._compile, args=[question], daemon=True)
            self._compiler.start()

    def _compile(self, question: Question) -> None:
        def whole(geometry: Any, setting: Any, image: Any, depths: Any, a: int, b: int) -> None:
            loop(unpack(geometry, setting), image, depths, a, b)

        try:
            known: dict[Any, Any] = {}
            functions = [jitted(each, self._path.parent, known) for each in self._functions]
            loop = numba.njit(self._make_loop(*functions), boundscheck=True)
            unpack, compiled = numba.njit(self._unpack), numba.njit(whole, nogil=True)
            compiled(question.geometry, question.setting, *_buffers(question), 0, 0)
        except Exception as error:
            self._note = f"plain Python: {why_not(error, self._path)}"
        else:
            self._compiled, self._note = compiled, "compiled by numba"


def _buffers(question: Question) -> tuple[Array, Array]:
    width, height = question.size
    return np.tile(question.setting.points[4], (height, width, 1)), np.ones((height, width))


def _in_lists(tables: Any) -> Any:
    """Python's own floats are quicker than NumPy's, and raise errors as the student expects."""
    return tables._make(it.tolist() if isinstance(it, np.ndarray) else it for it in tables)
