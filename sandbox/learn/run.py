"""One run of a student's file, in a process that is held to limits of time and memory."""

import base64
import json
import os
import re
import signal
import subprocess
import sys
import threading
import time
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import psutil

from sandbox.errors import FileError
from sandbox.folders import PACKAGE
from sandbox.formats.text import read_text
from sandbox.geometry.transforms import Array
from sandbox.learn.exercises import EXERCISES
from sandbox.learn.marks import no_marks, with_marks
from sandbox.learn.project import Project, Task, given_helpers
from sandbox.learn.report import UNWRITTEN, Report
from sandbox.params.state import Size
from sandbox.render.core.frame import Frame

TIME_LIMIT = 5.0  # seconds for each stage: loading the file, all the cases, a picture
MEMORY_LIMIT = 2**30
_STARTING = 60.0  # seconds for Python itself, before the student's code has its turn
_LAST_WORDS = 1.0  # for a process to say where it stands, before it is killed
_ENVIRONMENT = {"OPENBLAS_NUM_THREADS": "1", "NUMBA_BOUNDSCHECK": "1", "MPLBACKEND": "Agg"}


def cause_of(error: FileError, path: Path) -> str:
    return str(error).removeprefix(f"{path}: ")


def pixels_in(message: dict[str, Any]) -> Array:
    width, height = message["size"]
    return np.frombuffer(base64.b64decode(message["pixels"]), np.uint8).reshape(height, width, 4)


class Run:
    """It starts at once, and fills in its results as they come. With a `size`, it also draws:
    the picture of the function `stage`, or else of the last. `seed` picks the random cases."""

    purpose = "check"
    look_every = 0.05  # seconds, at its time and its memory

    def __init__(
        self,
        exercise: Task,
        path: Path,
        time_limit: float = TIME_LIMIT,
        size: Size | None = None,
        seed: int = 0,
        stage: str = "",
    ) -> None:
        self.report: Report | None = None
        self.frame: Frame | None = None  # the best so far, perhaps smaller than `size`
        self.picture_fault: Report | None = None
        self.finished = threading.Event()  # and its process is gone
        self.was_stopped = False  # before its verdict
        self.has_asked = threading.Event()  # its request has been written
        self._exercise, self._path = exercise, path.absolute()
        self._started = time.perf_counter()
        self._seconds, self._deadline = _STARTING, self._started + _STARTING
        self._seed = seed
        self._case: tuple[int, int] | None = None  # the stage that it is in, and the case
        self._so_far = Report(cases=0, message="")  # on the stages that are over
        self._trace: list[str] = []
        self._is_done = False
        self._ending = threading.Event()
        try:
            source = read_text(path, [])
        except FileError as error:
            self.report = with_marks(Report(cases=0, message=cause_of(error, path)), exercise)
            self.finished.set()
            self.has_asked.set()
            return
        request = {
            "exercise": str(exercise.file or exercise.name),
            "module": None if exercise.file else EXERCISES.modules[exercise.name],
            "path": str(self._path),
            "source": source,
            "time_limit": time_limit,
            "size": size,
            "seed": seed,
            "stage": stage,
            "purpose": self.purpose,
        }
        request_line = json.dumps(request) + "\n"
        self._process = subprocess.Popen(
            [sys.executable, "-P", str(PACKAGE / "learn" / "launch.py")],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            cwd=PACKAGE.parent,
            env=os.environ | _ENVIRONMENT,
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        self._family = {psutil.Process(self._process.pid)}
        self._listener = threading.Thread(target=self._converse, args=[request_line], daemon=True)
        self._listener.start()
        threading.Thread(target=self._supervise, daemon=True).start()

    def stop(self) -> None:
        self.was_stopped = not self.report
        self._is_done = True
        self._ending.set()

    def wait(self) -> Report:
        self.finished.wait()
        assert self.report
        return self.report

    def write(self, line: bytes) -> None:
        assert self._process.stdin
        self._process.stdin.write(line)
        self._process.stdin.flush()

    def _converse(self, request_line: str) -> None:
        assert self._process.stdout
        with suppress(OSError, ValueError):
            self.write(request_line.encode())
        self.has_asked.set()
        with self._process.stdout as lines:
            for line in lines:
                try:
                    self._take(json.loads(line))
                except ValueError:
                    self._trace.append(line.decode(errors="replace").strip())
        self._ending.set()

    def _take(self, message: Any) -> None:
        match message:
            case {"seconds": seconds}:
                self._seconds, self._deadline = seconds, time.perf_counter() + seconds
            case {"case": [stage, index]}:
                self._case = stage, index
            case {"so_far": report}:
                self._so_far, self._case = Report.of(report), None
            case {"report": report}:
                self.report, self._case = Report.of(report), None
            case {"pixels": _, "note": note, "fault": fault}:
                seconds = time.perf_counter() - self._started
                self.frame = Frame(pixels_in(message), seconds, note=note)
                self.picture_fault = self.picture_fault or (fault and Report.of(fault))
            case {"fault": fault}:
                self.picture_fault = Report.of(fault)
            case {"done": True}:
                self.stop()

    def _supervise(self) -> None:
        try:
            cause = self._watch()
            self._end(may_speak=not self._is_done)
            if not self.report:
                self.report = self._cut_short(self._fault(cause))
            elif not (self._is_done or self.frame):
                self.picture_fault = self._fault(cause)
        finally:
            self.finished.set()

    def _watch(self) -> str | None:
        """Returns when the process should end, with the limit that it has passed, if any."""
        while True:
            is_ending = self._ending.wait(self.look_every) or self._process.poll() is not None
            if self._memory() > MEMORY_LIMIT:
                return f"stopped for taking more than {MEMORY_LIMIT / 2**30:g} GB of memory"
            if time.perf_counter() > self._deadline:
                return f"stopped after {self._seconds:g} s: is there an endless loop?"
            if is_ending:
                return None

    def _memory(self) -> int:
        """The bytes used by the process and its descendants. It also records new descendants."""
        total = 0
        for member in list(self._family):
            with suppress(psutil.Error):
                self._family.update(member.children())
                total += member.memory_info().rss
        return total

    def _end(self, may_speak: bool) -> None:
        assert self._process.stdin
        with suppress(OSError):
            self._process.stdin.close()
        until = time.perf_counter() + _LAST_WORDS * may_speak
        while self._process.poll() is None and time.perf_counter() < until:
            if self._memory() > 1.5 * MEMORY_LIMIT:
                break
            time.sleep(0.01)
        if sys.platform != "win32":
            with suppress(OSError):
                os.killpg(self._process.pid, signal.SIGKILL)
        for member in self._family:
            with suppress(psutil.Error):
                member.kill()
        self._process.wait()
        self._listener.join(_LAST_WORDS)

    def _fault(self, cause: str | None) -> Report:
        """A report made from the traceback that the process wrote as it ended."""
        trace = "\n".join(self._trace)
        name = re.escape(str(self._path).encode("ascii", "backslashreplace").decode())
        calls = re.findall(rf'File "{name}", line (\d+),? in (\S+)', trace)
        helpers = given_helpers(self._exercise)
        line = next((int(at) for at, function in calls if function not in helpers), None)
        if not cause:
            crash = re.search("(?:Fatal Python error|fatal exception): (.*)", trace)
            ended = f"it ended Python before the check was over (status {self._process.poll()})"
            cause = f"it crashed Python: {crash[1].lower()}" if crash else ended
        task, so_far = self._exercise, self._so_far
        report = replace(
            Report(cases=0, message=cause, line=line),
            right=so_far.right,
            flagged=so_far.flagged,
        )
        marks = so_far.stages
        if self._case is not None:
            stage = task.stages[self._case[0]]
            report = stage.about_case(report, stage.cases_for(self._seed)[self._case[1]])
            report = replace(report, stage=stage.name * isinstance(task, Project))
            marks = (*marks, no_marks(stage))
        return with_marks(report, task, marks)

    def _cut_short(self, ending: Report) -> Report:
        """A wrong stage comes before a later one that had to be stopped: it may be the cause."""
        so_far = self._so_far
        if not (so_far.stage and ending.stage) or so_far.message.endswith(UNWRITTEN):
            return ending
        note = replace(ending, message=f"the later stage {ending.stage}: {ending.message}").headline
        return with_marks(replace(so_far, note=note), self._exercise, ending.stages)
