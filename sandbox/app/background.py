"""Compiling the kernels that the cache lacks, while the window is in use."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from sandbox.app.scheduler import Scheduler
from sandbox.kernels import cache
from sandbox.render.preparing import Preparation


@contextmanager
def preparing_kernels(scheduler: Scheduler) -> Iterator[None]:
    """A kernel that a view needs is compiled at once. The rest follow at low priority."""
    preparation, is_over = Preparation(quiet=True), threading.Event()

    def has_pictures() -> bool:
        results = scheduler.results.values()
        is_waiting = any(result.is_compiling for result in results)
        return bool(results) and scheduler.has_answered() and not is_waiting

    def after_the_open_lab() -> None:
        while not has_pictures():
            if is_over.wait(0.1):
                return
        preparation.run()

    before, cache.is_being_compiled = cache.is_being_compiled, preparation.hurry
    threading.Thread(target=after_the_open_lab, name="prepare", daemon=True).start()
    try:
        yield
    finally:
        is_over.set()
        preparation.stop()
        cache.is_being_compiled = before
