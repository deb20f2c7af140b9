"""The process in which a student's code runs. `run.py` is the other end.

It reads one line of JSON, and answers in lines of JSON. When its input closes, be it because the
time is up or because the sandbox has gone, it writes where every thread stands, and ends.
"""

import base64
import faulthandler
import io
import json
import math
import os
import signal
import sys
import threading
from dataclasses import asdict
from pathlib import Path
from typing import Any, NoReturn

from sandbox.geometry.transforms import Array
from sandbox.jobs import timed
from sandbox.learn.arrays import ArrayExercise
from sandbox.learn.calling import Interpreted, calls_a_pixel
from sandbox.learn.catalogue import find_exercise
from sandbox.learn.exercise import Exercise, drawn_size
from sandbox.learn.report import Report
from sandbox.learn.solution import Clock, Printed, Solution
from sandbox.params.state import Size

_PREVIEW, _UNCOMPILED = 0.2, 0.6  # seconds that plain Python gets for a picture
_OVERHEAD = 3e-6  # seconds round each of its calls
_COMPILING = 15.0  # seconds for numba, on top of the limit
_OWN_WORK = 60.0  # seconds


class Line(Clock):
    """The pipes to the sandbox, moved to where no print() or input() can reach them."""

    def __init__(self) -> None:
        self._in, self._out = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
        nowhere = os.open(os.devnull, os.O_RDWR)
        for standard in (0, 1, 2):
            os.dup2(nowhere, standard)
        self.request = json.loads(self._in.readline())
        faulthandler.enable(self._out)
        threading.Thread(target=self._end_on_hang_up, daemon=True).start()

    def send(self, **message: Any) -> None:
        self._out.write(json.dumps(message).encode() + b"\n")
        self._out.flush()

    def send_picture(self, pixels: Array, note: str, fault: Report | None = None) -> None:
        text, size = base64.b64encode(pixels.tobytes()).decode(), pixels.shape[1::-1]
        self.send(pixels=text, size=size, note=note, fault=fault and asdict(fault))

    def begin_stage(self, extra_seconds: float = 0) -> None:
        seconds = self.request["time_limit"] + extra_seconds
        self.send(seconds=seconds)
        # This timer needs no Python, so it also ends what never lets another thread run: 9**9**9.
        faulthandler.dump_traceback_later(seconds + 0.3, file=self._out, exit=True)

    def begin_own_work(self) -> None:
        self.begin_stage(_OWN_WORK)

    def _end_on_hang_up(self) -> None:
        self._in.read()
        faulthandler.dump_traceback(self._out)
        end()


def end() -> NoReturn:
    """Exits at once, and kills any process that the student's code has started."""
    if sys.platform != "win32" and os.getpgrp() == os.getpid():
        os.killpg(0, signal.SIGKILL)
    os._exit(0)


def draw(line: Line, solution: Solution, exercise: Exercise, size: Size) -> None:
    size = drawn_size(size, exercise.longest_side)
    if isinstance(exercise, ArrayExercise):
        draw_by_pixel(line, solution, exercise, size)
        return
    line.begin_stage(_COMPILING)
    try:
        pixels = exercise.pixels(solution.function(exercise), size)
    except BaseException as error:
        line.send(fault=asdict(solution.report_of(error)))
    else:
        line.send_picture(pixels, "plain Python")


def draw_by_pixel(line: Line, solution: Solution, exercise: ArrayExercise, size: Size) -> None:
    """Sends a quick small picture, and then the best that the function can manage."""
    line.begin_own_work()
    pixel_seconds = calls_a_pixel(exercise) * (solution.trials[exercise.name].seconds + _OVERHEAD)

    def send(function: Interpreted, size: Size, note: str) -> float:
        drawn, seconds = timed(lambda: exercise.pixels(function, size))
        line.send_picture(drawn, note, function.fault)
        return seconds / math.prod(size)

    def send_smaller(seconds: float, note: str) -> float:
        line.begin_stage()
        scale = min(math.sqrt(seconds / pixel_seconds / math.prod(size)), 0.5)
        width, height = (max(round(side * scale), 1) for side in size)
        return send(Interpreted(solution, exercise), (width, height), f"{width}×{height}: {note}")

    if not pixel_seconds:
        line.begin_stage()
        send(Interpreted(solution, exercise), size, "plain Python")
        return
    if solution.trials[exercise.name].prints:
        send_smaller(_UNCOMPILED, "it prints")
        return
    pixel_seconds = send_smaller(_PREVIEW, "plain Python")
    line.begin_own_work()
    from sandbox.learn.compiling import Compiled, NotCompiled

    line.begin_stage(_COMPILING)
    try:
        send(Compiled(solution, exercise), size, "compiled by numba")
    except NotCompiled as reason:
        send_smaller(_UNCOMPILED, str(reason))


def main() -> None:
    line, console = Line(), Printed()
    request, path = line.request, Path(line.request["path"])
    sys.stdout = sys.stderr = io.TextIOWrapper(console, "utf-8", "replace", write_through=True)
    sys.argv, sys.dont_write_bytecode = [str(path)], True
    task = find_exercise(request["exercise"])
    sys.path.append(str(path.parent))  # last, so that a student's random.py hides nothing
    os.chdir(path.parent)
    solution = Solution(task, path, console, line)
    line.send(report=asdict(solution.judge(request["source"], request["seed"])))
    stage = next((it for it in task.stages if it.name == request["stage"]), task.stages[-1])
    trial = solution.trials.get(stage.name)
    if request["size"] and stage.draw and trial and trial.has_answers:
        draw(line, solution, stage, tuple(request["size"]))
    line.send(done=True)
    threading.Event().wait()  # to be ended together with any process that it has started


if __name__ == "__main__":
    main()
