"""A student's code in its own process: whatever it does, there is a report and nothing is left."""

import subprocess
import sys
import time
from itertools import pairwise
from pathlib import Path

import numpy as np
import psutil
import pytest

from sandbox.folders import PACKAGE
from sandbox.learn import EXERCISES, run
from sandbox.learn.run import Run
from sandbox.learn.solution import Clock, Printed, Solution
from tests.support.solutions import RIGHT, WRONG

HEAD = "def attenuation(r, c0, c1, c2):\n"
ANSWER = "    return min(1 / (c2 * r * r + c1 * r + c0), 1)\n"


def finished(source, name="attenuation", time_limit=20, size=None, file="work.py"):
    Path(file).write_text(source, encoding="utf-8")
    before = set(psutil.Process().children())
    running = Run(EXERCISES[name], Path(file), time_limit, size)
    running.wait()
    assert set(psutil.Process().children()) <= before
    return running


def is_gone(pid):
    deadline = time.perf_counter() + 20
    while time.perf_counter() < deadline:
        try:
            if psutil.Process(pid).status() == psutil.STATUS_ZOMBIE:
                return True
        except psutil.NoSuchProcess:
            return True
        time.sleep(0.02)
    return False


@pytest.mark.parametrize(
    ("source", "line", "words"),
    [
        (HEAD + "    return (1 +\n", 2, "SyntaxError"),
        (HEAD + "    return half(r)\ndef half(r):\n    return r / 0\n", 4, "ZeroDivisionError"),
        (HEAD + "    raise SystemExit(0)\n", 2, "exit()"),
        (HEAD + "    return float(input('r? '))\n", 2, "input()"),
        (HEAD + "    import os\n    os._exit(0)\n", None, "ended Python"),
        (HEAD + "    import ctypes\n    ctypes.memset(0, 0, 1)\n", 3, ""),
        ("def atenuation(r, c0, c1, c2):\n" + ANSWER, None, "does not define attenuation(r, c0"),
    ],
)
def test_a_fault_is_told_with_its_line(source, line, words):
    report = finished(source).report
    assert (report.passed, report.line) == (False, line)
    assert words in report.message


@pytest.mark.parametrize(
    ("source", "line"),
    [
        (HEAD + "    while r == 100: pass\n" + ANSWER, 2),
        ("while True: print('x' * 9999)\n" + HEAD + ANSWER, 1),
        (HEAD + "    return 9 ** 9 ** (9 + int(r))\n", 2),
        (HEAD + "    import time\n    time.sleep(999)\n", 3),
    ],
)
def test_what_never_ends_is_stopped_at_its_line(source, line):
    report = finished(source, time_limit=0.5, file="zadanie żółte.py").report
    assert (report.passed, report.line) == (False, line)
    assert "endless loop" in report.message
    assert ("r=100" in report.call) == ("100" in source)


def test_runaway_memory_is_stopped(monkeypatch):
    monkeypatch.setattr(run, "MEMORY_LIMIT", 2**28)
    source = HEAD + "    kept = []\n    while True: kept.append([r] * 50)\n"
    report = finished(source).report
    assert (report.passed, report.line) == (False, 3)
    assert "0.25 GB of memory" in report.message


def test_threads_and_processes_that_it_starts_end_with_it():
    source = (
        "import pathlib, subprocess, sys, threading\n"
        "child = subprocess.Popen([sys.executable, '-c', 'import time; time.sleep(99)'])\n"
        "pathlib.Path('pid').write_text(str(child.pid))\n"
        "threading.Thread(target=threading.Event().wait).start()\n"
    )
    assert finished(source + HEAD + ANSWER).report.passed
    assert is_gone(int(Path("pid").read_text()))


def test_it_ends_when_the_checker_is_killed():
    Path("attenuation.py").write_text(
        "import os, pathlib\npathlib.Path('draft').write_text(str(os.getpid()))\n"
        "os.rename('draft', 'pid')\nwhile True: pass\n"
    )
    words = ["exercise", "check", str(Path("attenuation.py").absolute()), "--time-limit", "99"]
    with subprocess.Popen([sys.executable, "-m", "sandbox", *words], cwd=PACKAGE.parent) as checker:
        while not Path("pid").exists() and checker.poll() is None:
            time.sleep(0.02)
        checker.kill()
    assert is_gone(int(Path("pid").read_text()))


def difference(running, name):
    reference = EXERCISES[name].picture().render(running.frame.size).pixels
    return abs(running.frame.pixels.astype(int) - reference).max()


@pytest.mark.parametrize("name", ["ray_sphere", "refraction"])
def test_plain_python_with_helpers_is_compiled_and_drawn_in_full(name):
    running = finished(RIGHT[name], name, size=(96, 64))
    assert (running.frame.size, running.frame.note) == ((96, 64), "compiled by numba")
    assert difference(running, name) <= 1


@pytest.mark.parametrize(
    ("start", "note"),
    [
        (
            "    from fractions import Fraction\n    r = Fraction(r)\n",
            "numba cannot compile line 2",
        ),
        ("    n = 50 + int(r) % 2\n    r *= abs(3**n / 3.0**n)\n", "differs if compiled"),
        ("    print(r)\n", "it prints"),
    ],
)
def test_what_numba_cannot_do_alike_is_drawn_in_full_as_it_is(start, note):
    running = finished(HEAD + start + ANSWER, size=(64, 64))
    assert running.report.passed
    assert running.frame.note.endswith(note)
    assert running.frame.size == (64, 64)
    assert difference(running, "attenuation") <= 1


def test_compiled_code_cannot_read_past_an_array():
    running = finished(WRONG["bilinear", "past the edge"], "bilinear", size=(64, 64))
    assert running.frame.note.endswith("fails if compiled")
    assert "IndexError" in running.picture_fault.message
    assert np.all(running.frame.pixels[:, -1] == (255, 0, 204, 255))


def test_the_checkers_own_work_is_not_the_students_time(monkeypatch):
    events, exercise = [], EXERCISES["attenuation"]
    answer = type(exercise).answer
    monkeypatch.setattr(type(exercise), "answer", lambda *a: events.append("own") or answer(*a))
    clock = Clock()
    clock.begin_stage = lambda: events.append("the student's time")
    clock.begin_own_work = lambda: events.append("the checker's time")
    Solution(exercise, Path("a.py"), Printed(), clock).judge(HEAD + ANSWER)
    assert {before for before, event in pairwise(events) if event == "own"} == {
        "the checker's time",
        "own",
    }
