"""Things that a panel shows but cannot wait for, such as thumbnails."""

from collections.abc import Callable, Hashable
from typing import Generic, TypeVar

from sandbox.app.tasks import Task

T = TypeVar("T")


class Errands(Generic[T]):
    """Works them out one at a time in another thread, and keeps the latest `most` of them."""

    def __init__(self, wake: Callable[[], None], most: int) -> None:
        self._wake, self._most = wake, most
        self._done: dict[Hashable, T | None] = {}
        self._running: tuple[Hashable, Task] | None = None

    def get(self, key: Hashable, work: Callable[[], T]) -> T | None:
        """None until it is ready, and if it failed: the views say what is wrong with a file."""
        if self._running and self._running[1].is_done:
            (finished, task), self._running = self._running, None
            self._done[finished] = None if task.error else task.result
            if len(self._done) > self._most:
                del self._done[next(iter(self._done))]
        if key not in self._done and not self._running:
            self._running = key, Task("", work, lambda _: None, self._wake, None)
        return self._done.get(key)
