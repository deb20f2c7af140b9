"""Slow errands, such as opening, exporting and recording, each in a thread of its own."""

import threading
import time
from collections.abc import Callable
from typing import Any

from sandbox.export.film import Progress
from sandbox.formats.reports import gathering
from sandbox.jobs import Job


class Task:
    """Runs `work` at once. The window calls `then` with its result, in the window's own thread."""

    def __init__(
        self,
        label: str,
        work: Callable[[], Any],
        then: Callable[[Any], None],
        wake: Callable[[], None],
        progress: Progress | None = None,
    ) -> None:
        self.label, self.then, self.progress = label, then, progress
        self.job = Job()
        self.started = time.perf_counter()
        self.result: Any = None
        self.error: BaseException | None = None
        self.warnings: list[str] = []
        self.is_done = False

        def run() -> None:
            try:
                with self.job.running(), gathering(self.warnings):
                    self.result = work()
            except (Exception, SystemExit) as error:
                self.error = error
            self.is_done = True
            wake()

        threading.Thread(target=run, name="task", daemon=True).start()

    def fraction(self) -> float:
        if self.progress:
            return self.progress.done / max(self.progress.total, 1)
        return self.job.progress
