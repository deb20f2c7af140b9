"""How soon the window shows and draws, how it follows a drag, and what it costs when idle."""

import statistics
import tempfile
import time
from collections.abc import Iterator

from benchmarks.measure import Figure, Options, output_of_window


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
    folders = {"SANDBOX_CACHE": cache, "SANDBOX_SETTINGS": cache}
    lines = output_of_window("benchmarks._visit", str(time.time()), lab, mesh, **folders)
    return {name: statistics.median(map(float, values)) for name, *values in map(str.split, lines)}
