"""How soon the window shows and draws, how it follows a drag, and what it costs when idle."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator

from benchmarks.measure import Figure, Options


def figures(options: Options) -> Iterator[Figure]:
    for lab, first_target in (("phong", 10), ("zbuffer", 10), ("raytracer", 20)):
        with tempfile.TemporaryDirectory() as cache:
            first, later = _visit(lab, cache), _visit(lab, cache, str(options.mesh or ""))
        yield Figure(f"{lab}: the window shows", max(first["shown"], later["shown"]), 2, "s")
        yield Figure(f"{lab}: first software picture, first run", first["drawn"], first_target, "s")
        yield Figure(f"{lab}: first software picture, later runs", later["drawn"], 3, "s")
    yield Figure("raytracer: a coarse picture follows a drag", later["follows"], 100)
    yield Figure("an idle window's share of a core", later["idle"], 5, "%")


def _visit(lab: str, cache: str, mesh: str = "") -> dict[str, float]:
    """Starts a new process, and times it from the outside."""
    environment = (
        {"SDL_VIDEODRIVER": "offscreen"}
        if not os.environ.get("DISPLAY") and sys.platform == "linux"
        else {}
    )
    environment |= {
        **os.environ,
        "SANDBOX_CACHE": cache,
        "SANDBOX_SETTINGS": cache,
        "PYGAME_HIDE_SUPPORT_PROMPT": "1",
    }
    command = [sys.executable, "-m", "benchmarks._visit", str(time.time()), lab, mesh]
    lines = subprocess.check_output(command, env=environment, text=True).splitlines()
    return {name: statistics.median(map(float, values)) for name, *values in map(str.split, lines)}
