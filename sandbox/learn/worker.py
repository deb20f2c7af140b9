"""The process in which a student's code runs. `launch.py` starts it, for `run.py`.

It reads one line of JSON, and answers in lines of JSON. For a program, questions follow. When its
input closes, be it because the time is up or because the sandbox has gone, it writes where every
thread stands, and ends.
"""

import base64
import faulthandler
import io
import json
import math
import os
import pickle
import signal
import sys
import threading
from dataclasses import asdict
from pathlib import Path
from queue import SimpleQueue
from typing import Any, NoReturn

from sandbox.geometry.transforms import Array
from sandbox.jobs import timed
from sandbox.learn.arrays import ArrayExercise
from sandbox.learn.calling import Interpreted, calls_a_pixel
from sandbox.learn.exercise import Exercise, drawn_size
from sandbox.learn.exercises import tasks_in
from sandbox.learn.project import Project, Task
from sandbox.learn.report import Report
from sandbox.learn.shaders import ShaderExercise
from sandbox.learn.solution import Clock, Printed, Solution
from sandbox.params.state import Size

_PREVIEW, _LONGEST = 0.2, 120.0  # seconds for plain Python's first picture, and for its last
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
        self.questions = SimpleQueue[bytes]()
        faulthandler.enable(self._out)
        threading.Thread(target=self._end_on_hang_up, daemon=True).start()

    def send(self, **message: Any) -> None:
        self._out.write(json.dumps(message).encode() + b"\n")
        self._out.flush()

    def send_picture(self, pixels: Array, note: str, fault: Report | None = None) -> None:
        self.send(**_encoded(pixels), note=note, fault=fault and asdict(fault))

    def begin_stage(self, extra_seconds: float = 0) -> None:
        seconds = self.request["time_limit"] + extra_seconds
        self.send(seconds=seconds)
        # This timer needs no Python, so it also ends what never lets another thread run: 9**9**9.
        faulthandler.dump_traceback_later(seconds + 0.3, file=self._out, exit=True)

    def begin_own_work(self) -> None:
        self.begin_stage(_OWN_WORK)

    def rest(self) -> None:
        """No clock runs while it waits for a question."""
        self.send(seconds=math.inf)
        faulthandler.cancel_dump_traceback_later()

    def _end_on_hang_up(self) -> None:
        for line in self._in:
            if line.endswith(b"\n"):
                self.questions.put(line)
        faulthandler.dump_traceback(self._out)
        end()


def _encoded(pixels: Array) -> dict[str, Any]:
    return {"pixels": base64.b64encode(pixels.tobytes()).decode(), "size": pixels.shape[1::-1]}


def end() -> NoReturn:
    """Exits at once, and kills any process that the student's code has started."""
    if sys.platform != "win32" and os.getpgrp() == os.getpid():
        os.killpg(0, signal.SIGKILL)
    os._exit(0)


def draw(line: Line, solution: Solution, exercise: Exercise, size: Size) -> None:
    size = drawn_size(size, exercise.longest_side)
    if isinstance(exercise, ArrayExercise) and not isinstance(exercise, ShaderExercise):
        draw_by_pixel(line, solution, exercise, size)
        return
    line.begin_stage(_COMPILING)
    try:
        pixels = exercise.pixels(solution.function(exercise), size)
    except BaseException as error:
        line.send(fault=asdict(solution.picture_fault(error)))
    else:
        line.send_picture(
            pixels, "GLSL" if isinstance(exercise, ShaderExercise) else "plain Python"
        )


def draw_by_pixel(line: Line, solution: Solution, exercise: ArrayExercise, size: Size) -> None:
    """Sends a quick small picture, and then the best that the function can manage."""
    line.begin_own_work()
    pixel_seconds = calls_a_pixel(exercise) * (solution.trials[exercise.name].seconds + _OVERHEAD)

    def send(function: Interpreted, size: Size, note: str) -> float:
        drawn, seconds = timed(lambda: exercise.pixels(function, size))
        line.send_picture(drawn, note, function.fault)
        return seconds / math.prod(size)

    def send_plain(scale: float, note: str) -> float:
        width, height = (max(round(side * scale), 1) for side in size)
        line.begin_stage(4 * pixel_seconds * width * height)
        note = note if scale == 1 else f"{width}×{height}: {note}"
        return send(Interpreted(solution, exercise), (width, height), note)

    if not pixel_seconds:
        send_plain(1, "plain Python")
        return
    scale = min(math.sqrt(_PREVIEW / pixel_seconds / math.prod(size)), 0.5)
    pixel_seconds, reason = send_plain(scale, "plain Python"), "it prints"
    if not solution.trials[exercise.name].prints:
        line.begin_own_work()
        from sandbox.learn.compiling import Compiled, NotCompiled

        line.begin_stage(_COMPILING)
        try:
            send(Compiled(solution, exercise), size, "compiled by numba")
            return
        except NotCompiled as error:
            reason = str(error)
    while scale < 1 and pixel_seconds * math.prod(size) * (2 * scale) ** 2 < _LONGEST:
        scale = 1 if scale > 0.35 else 2 * scale
        pixel_seconds = send_plain(scale, f"plain Python: {reason}")


def serve(line: Line, solution: Solution, project: Project) -> None:
    """Answers questions for ever. A newer one ends the work on the last."""
    assert project.program
    if fault := solution.load(line.request["source"]):
        line.send(report=asdict(fault))
        return
    answerer = None
    while True:
        line.rest()
        number, seconds, question = pickle.loads(base64.b64decode(line.questions.get()))
        if question is None:
            continue
        try:
            line.begin_own_work()
            answerer = answerer or project.program.answerer(solution.names(), solution.path)
            steps = answerer(question)
            line.begin_stage(seconds)
            while line.questions.empty() and (step := next(steps, None)):
                line.begin_stage(seconds)
                picture = {} if step.pixels is None else _encoded(step.pixels)
                line.send(
                    reply=number, done=step.done, note=step.note, seconds=step.seconds, **picture
                )
        except BaseException as error:
            line.send(reply=number, fault=asdict(solution.picture_fault(error)))


def check(line: Line, solution: Solution) -> None:
    request, stages = line.request, solution.task.stages
    line.send(report=asdict(solution.judge(request["source"], request["seed"], request["stage"])))
    stage = next((it for it in stages if it.name == request["stage"]), stages[-1])
    trial = solution.trials.get(stage.name)
    if request["size"] and stage.draw and trial and trial.has_answers:
        draw(line, solution, stage, tuple(request["size"]))


def _task_of(request: dict[str, Any]) -> Task:
    if request["module"]:
        return tasks_in(request["module"])[request["exercise"]]
    from sandbox.learn.catalogue import load_exercise

    return load_exercise(Path(request["exercise"]))


def main() -> None:
    line, console = Line(), Printed()
    request, path = line.request, Path(line.request["path"])
    sys.stdout = sys.stderr = io.TextIOWrapper(console, "utf-8", "replace", write_through=True)
    sys.argv, sys.dont_write_bytecode = [str(path)], True
    task = _task_of(request)
    sys.path.append(str(path.parent))  # last, so that a student's random.py hides nothing
    os.chdir(path.parent)
    solution = Solution(task, path, console, line)
    if request["purpose"] == "serve" and isinstance(task, Project):
        serve(line, solution, task)
    else:
        check(line, solution)
    line.send(done=True)
    threading.Event().wait()  # to be ended together with any process that it has started
