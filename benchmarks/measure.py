"""What every benchmark is made with."""

import multiprocessing
import os
import re
import statistics
import subprocess
import sys
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from sandbox import Mesh
from sandbox.geometry import shapes
from sandbox.jobs import timed

T = TypeVar("T")


@dataclass(frozen=True)
class Figure:
    """One measurement. With a `peer`, the target is how many times better than it we must be;
    without, it is the most that `ours` may be. Smaller values are better."""

    name: str
    ours: float
    target: float
    unit: str = "ms"
    peer: str = ""
    theirs: float = 0.0
    remark: str = ""

    @property
    def is_met(self) -> bool:
        return self.theirs / self.ours >= self.target if self.peer else self.ours <= self.target


class Skipped(Exception):
    """A peer that a benchmark needs is not installed."""


@dataclass(frozen=True)
class Options:
    mesh: Path | None  # the Stanford bunny, if the user has it
    model: Path | None = None  # Khronos's FlightHelmet.gltf

    def bunny(self) -> tuple[str, Mesh]:
        """Its name, and the mesh; without the file, a knot with as many triangles."""
        from sandbox.formats.models import load_model

        if self.mesh:
            return self.mesh.stem, load_model(self.mesh).mesh
        return "69k knot", shapes.knot(1, 0.3, 724, 48)


def milliseconds(*functions: Callable[[], object], rounds: int = 21) -> list[float]:
    """The median time of each, after one run to warm up. They take turns, so that a change in the
    machine's load falls on all alike."""
    times: list[list[float]] = [[] for _ in functions]
    for _ in range(rounds + 1):
        for function, taken in zip(functions, times, strict=True):
            taken.append(1000 * timed(function)[1])
    return [statistics.median(taken[1:]) for taken in times]


def in_new_process(work: Callable[[], T]) -> T:
    """So that what earlier benchmarks left in memory does not count."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(work).result()


def output_of_window(module: str, *arguments: str, **variables: str) -> list[str]:
    """The lines printed by a module that opens the window, off screen if there is no display."""
    environment = os.environ | {"PYGAME_HIDE_SUPPORT_PROMPT": "1", "PYTHONUTF8": "1"} | variables
    if sys.platform == "linux" and not os.environ.get("DISPLAY"):
        environment.setdefault("SDL_VIDEODRIVER", "offscreen")
    command = [sys.executable, "-m", module, *arguments]
    return subprocess.check_output(command, env=environment, encoding="utf-8").splitlines()


def megabytes(name: str) -> float:
    """Of this process, on Linux: "VmRSS" is the memory in use, and "VmHWM" the most so far."""
    status = Path("/proc/self/status").read_text()
    return int(re.findall(rf"{name}:\s*(\d+)", status)[0]) * 1024 / 1e6
