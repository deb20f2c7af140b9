"""The OpenGL context, which belongs to one thread, and the way to it from the others."""

import sys
import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from queue import Empty, SimpleQueue
from typing import Any, TypeVar

import moderngl

from sandbox.errors import InputError
from sandbox.render.jobs import Cancelled, current_job

T = TypeVar("T")

GL_VERSION = 330
NO_OPENGL = (
    "OpenGL 3.3 is not available ({reason}). Update the graphics driver; "
    "on Linux, Mesa's software driver will do (libegl1, libgl1 and libgl1-mesa-dri)."
)


class Device:
    def __init__(self, context: Any) -> None:
        self.context = context
        self.context.gc_mode = "context_gc"  # objects dropped in any thread are freed in `serve`
        self.driver: str = context.info["GL_RENDERER"]
        self.kept: dict[Any, Any] = {}  # programs and buffers that outlive a frame
        self._thread = threading.current_thread()
        self._requests: SimpleQueue[tuple[Callable[[], Any], Future[Any]]] = SimpleQueue()
        self._is_closed = False

    def call(self, function: Callable[[], T]) -> T:
        """Runs `function` in the context's thread, and waits for its result."""
        if threading.current_thread() is self._thread:
            return self._run(function)
        future: Future[T] = Future()
        self._requests.put((function, future))
        while wait([future], timeout=0.05).not_done:
            if self._is_closed or (current_job().should_stop() and future.cancel()):
                raise Cancelled
        return future.result()

    def serve(self, timeout: float = 0) -> None:
        """Runs one waiting call, if one comes in time. The context's thread calls this often."""
        try:
            function, future = self._requests.get(timeout=timeout)
        except Empty:
            return
        if future.set_running_or_notify_cancel():
            try:
                future.set_result(self._run(function))
            except Exception as error:
                future.set_exception(error)

    def close(self) -> None:
        self._is_closed = True

    def _run(self, function: Callable[[], T]) -> T:
        self.context.gc()
        return function()


class _Windowless(Device):
    """Its context is current only during a call, so that a window can have one beside it."""

    _is_current = False

    def _run(self, function: Callable[[], T]) -> T:
        if self._is_current:
            return function()
        self._is_current = True
        try:
            with self.context:
                return super()._run(function)
        finally:
            self._is_current = False


_of_window: Device | None = None
_windowless: Device | None = None


def use_window(device: Device | None) -> None:
    global _of_window
    _of_window = device


def current_device() -> Device:
    """The window's context if there is a window, and otherwise one of its own."""
    global _windowless
    if _of_window:
        return _of_window
    if not _windowless:
        _windowless = _Windowless(_standalone_context())
    return _windowless


def _standalone_context() -> Any:
    reasons = []
    # EGL needs no display; the platform's own back end is the fallback.
    for options in [{"backend": "egl"}, {}] if sys.platform == "linux" else [{}]:
        try:
            return moderngl.create_context(GL_VERSION, standalone=True, **options)
        except Exception as error:  # the library raises plain Exceptions
            reasons.append(" ".join(str(error).split()))
    raise InputError(NO_OPENGL.format(reason=reasons[0]))
