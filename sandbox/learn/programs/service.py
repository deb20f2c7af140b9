"""A student's program in a process that stays, and draws one picture after another."""

import base64
import pickle
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import Any

from sandbox.errors import InputError
from sandbox.formats.files import stamp
from sandbox.jobs import Cancelled, current_job
from sandbox.learn.project import Project
from sandbox.learn.report import Report
from sandbox.learn.run import Run, pixels_in
from sandbox.params.state import Size
from sandbox.render.core.frame import Frame

_PIXEL = 5e-5  # seconds more for each, since one triangle may cover them all


class Service(Run):
    purpose = "serve"
    look_every = 0.5  # it may stay for hours, and a look goes through all processes

    def __init__(self, project: Project, path: Path, time_limit: float) -> None:
        self.key = project, path, stamp(path)
        self.has: Any = None  # what it was last sent that it keeps
        self._replies, self._questions = SimpleQueue[dict[str, Any]](), SimpleQueue[bytes]()
        self._number = 0
        super().__init__(project, path, time_limit)
        threading.Thread(target=self._pass_on, daemon=True).start()

    def _take(self, message: Any) -> None:
        if isinstance(message, dict) and "reply" in message:
            self._replies.put(message)
        else:
            super()._take(message)

    def _pass_on(self) -> None:
        """In a thread, since a large question fills the pipe until the process reads it."""
        self.has_asked.wait()
        while not self.finished.is_set():
            with suppress(Empty, OSError, ValueError):
                self.write(self._questions.get(timeout=0.5))

    def _put(self, question: Any, seconds: float = 0) -> None:
        self._number += 1
        data = pickle.dumps((self._number, seconds, question))
        self._questions.put(base64.b64encode(data) + b"\n")

    def ask(self, question: Any, size: Size) -> Frame:
        job = current_job()
        self._put(question, _PIXEL * size[0] * size[1])
        try:
            while True:
                reply = self._reply()
                if "fault" in reply:
                    raise InputError(Report.of(reply["fault"]).headline)
                if reply["done"] == 1:
                    return Frame(pixels_in(reply), reply["seconds"], note=reply["note"])
                if "pixels" in reply:
                    job.unfinished = pixels_in(reply)
                job.reach(reply["done"])
        except Cancelled:
            self._put(None)
            raise
        finally:
            job.unfinished = None

    def _reply(self) -> dict[str, Any]:
        while True:
            has_ended = self.finished.is_set()
            with suppress(Empty):
                if (reply := self._replies.get(timeout=0.02))["reply"] == self._number:
                    return reply
                continue
            if has_ended:
                raise InputError(self.wait().headline)
            current_job().check()


_latest: Service | None = None
_lock = threading.Lock()


def ask(
    project: Project, path: Path, time_limit: float, size: Size, question: Callable[[Service], Any]
) -> Frame:
    """There is one service at a time: a new save, or another file, ends the last."""
    global _latest
    while not _lock.acquire(timeout=0.02):
        current_job().check()
    try:
        if not _latest or _latest.key != (project, path, stamp(path)):
            stop()
            _latest = Service(project, path, time_limit)
        service = _latest
        return service.ask(question(service), size)
    finally:
        _lock.release()


def stop() -> None:
    global _latest
    service, _latest = _latest, None
    if service:
        service.stop()
