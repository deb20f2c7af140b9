"""A thread that runs one function at a time, and can be left behind if that never returns."""

import contextvars
import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from queue import SimpleQueue
from typing import Any, TypeVar

from sandbox.jobs import Cancelled

T = TypeVar("T")
_Calls = SimpleQueue[tuple[Callable[[], Any], Future[Any]] | None]


class Worker:
    def __init__(self) -> None:
        self._calls: _Calls | None = None

    def run(self, function: Callable[[], T], gives_up: Callable[[], bool]) -> T:
        """Waits for the result. If it `gives_up`, the next function gets a new thread."""
        if not self._calls:
            self._calls = SimpleQueue()
            threading.Thread(target=_serve, args=[self._calls], name="render", daemon=True).start()
        future, context = Future[T](), contextvars.copy_context()
        self._calls.put((lambda: context.run(function), future))
        while wait([future], timeout=0.05).not_done:
            if gives_up():
                self.close()
                raise Cancelled
        return future.result()

    def close(self) -> None:
        """The thread ends when its function does."""
        if self._calls:
            self._calls.put(None)
            self._calls = None


def _serve(calls: _Calls) -> None:
    while call := calls.get():
        function, future = call
        try:
            future.set_result(function())
        except Exception as error:
            future.set_exception(error)
        except SystemExit as error:
            future.set_exception(RuntimeError(f"it called exit({error.code!r})"))
        del call, function, future  # an error holds on to the memory of its frames
