"""The OpenGL context, which belongs to one thread, and the way to it from the others."""

import sys
import threading
from collections.abc import Callable, Hashable, Iterable
from concurrent.futures import Future, wait
from dataclasses import replace
from queue import Empty, SimpleQueue
from typing import Any, TypeVar

import moderngl
import numpy as np
from numpy.typing import ArrayLike

from sandbox.errors import InputError
from sandbox.jobs import Cancelled, current_job
from sandbox.params.state import Size
from sandbox.render.core.frame import Frame

T = TypeVar("T")

GL_VERSION = 330
MOST_MULTISAMPLED = 4096 * 4096  # pixels; at 32 bytes each, more could exhaust the driver
_MOST_KEPT, _MOST_OF_A_KIND = 96, 3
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

    def keep(self, key: Hashable, make: Callable[[], T]) -> T:
        """Makes something once, and forgets it when it has long gone unused."""
        return _kept(self.kept, key, make, _MOST_KEPT)

    def keep_few(self, kind: str, key: Hashable, make: Callable[[], T]) -> T:
        """As `keep`, for things so large that only the last few of their kind may stay."""
        few: dict[Hashable, T] = self.keep(("few", kind), dict)
        return _kept(few, key, make, _MOST_OF_A_KIND)

    def cleared_target(
        self, size: Size, background: ArrayLike, samples: int = 0, is_shared: bool = True
    ) -> Any:
        """A framebuffer with colours and depths. A shared one is good only during this call."""
        context, key = self.context, ("framebuffer", samples)
        if max(size) > (limit := context.info["GL_MAX_RENDERBUFFER_SIZE"]):
            raise InputError(f"This OpenGL driver draws at most {limit} pixels along a side.")
        target = self.kept.pop(key, None)
        if not target or target.size != size:
            make_colours = context.renderbuffer if samples else context.texture
            try:
                depths = context.depth_renderbuffer(size, samples=samples)
                target = context.framebuffer(make_colours(size, 4, samples=samples), depths)
            except moderngl.Error:  # its formats are required ones, so only memory can be lacking
                raise MemoryError from None
        target.use()
        target.depth_mask = True
        target.clear(*np.floor(255 * np.asarray(background) + 0.5) / 255, 1.0, depth=1.0)
        return self.keep(key, lambda: target) if is_shared else target

    def signed(self, frame: Frame) -> Frame:
        """With the name of the driver that drew it."""
        return replace(frame, note=self.driver.split(" (")[0], facts={"driver": self.driver})

    def close(self) -> None:
        self._is_closed = True

    def _run(self, function: Callable[[], T]) -> T:
        self.context.gc()
        return function()


def _kept(kept: dict[Any, T], key: Hashable, make: Callable[[], T], most: int) -> T:
    kept[key] = kept.pop(key) if key in kept else make()
    if len(kept) > most:
        del kept[next(iter(kept))]
    return kept[key]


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
    global _of_window, _windowless
    # Closing a window can shut EGL down, and a context from before is then dead.
    _of_window, _windowless = device, None


def current_device() -> Device:
    """The window's context if there is a window, and otherwise one of its own."""
    global _windowless
    if _of_window:
        return _of_window
    if not _windowless:
        _windowless = _Windowless(_standalone_context())
    return _windowless


def shader_text(parts: Iterable[str]) -> str:
    """The version, on a line of its own, and then each part from a new line."""
    # Some drivers refuse anything but ASCII, even in a comment.
    return "\n".join([f"#version {GL_VERSION} core", *parts]).encode("ascii", "replace").decode()


def _standalone_context() -> Any:
    reasons = []
    # EGL needs no display; the platform's own back end is the fallback.
    for options in [{"backend": "egl"}, {}] if sys.platform == "linux" else [{}]:
        try:
            return moderngl.create_context(GL_VERSION, standalone=True, **options)
        except Exception as error:  # the library raises plain Exceptions
            reasons.append(" ".join(str(error).split()))
    raise InputError(NO_OPENGL.format(reason=reasons[0]))
