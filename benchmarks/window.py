"""How soon the window shows and draws, how it follows a drag, and what it costs when idle."""

import statistics
import tempfile
import time
from collections.abc import Iterator

from benchmarks.measure import Figure, Options, output_of_window
from sandbox.folders import cache_folder

_SLIDERS = {"phong": "materials.sphere.shininess", "zbuffer": "camera.fov"}


def figures(options: Options) -> Iterator[Figure]:
    for lab, first_target in (("phong", 10), ("zbuffer", 10), ("raytracer", 20)):
        with tempfile.TemporaryDirectory() as cache:
            first, later = _visit(lab, cache), _visit(lab, cache, str(options.mesh or ""))
        yield Figure(f"{lab}: the window shows", max(first["shown"], later["shown"]), 2, "s")
        yield Figure(f"{lab}: first software picture, first run", first["drawn"], first_target, "s")
        yield Figure(f"{lab}: first software picture, later runs", later["drawn"], 3, "s")
    yield Figure("raytracer: a coarse picture follows a drag", later["follows"], 100)
    yield Figure("an idle window's share of a core", later["idle"], 5, "%")
    follows = _visit("pathtracer", str(cache_folder()))["follows"]
    yield Figure("pathtracer: a coarse picture follows a drag", follows, 100)
    yield from _drags()


def _drags() -> Iterator[Figure]:
    for lab, slider in _SLIDERS.items():
        for name, taken in map(str.split, output_of_window("benchmarks._drag", lab, slider)):
            remark = f"{1000 / float(taken):.0f} pictures a second"
            yield Figure(f"{lab}, {name}: every view anew", float(taken), 33.3, remark=remark)


def _visit(lab: str, cache: str, mesh: str = "") -> dict[str, float]:
    """Starts a new process, and times it from the outside."""
    with tempfile.TemporaryDirectory() as settings:
        folders = {"SANDBOX_CACHE": cache, "SANDBOX_SETTINGS": settings}
        lines = output_of_window("benchmarks._visit", str(time.time()), lab, mesh, **folders)
    return {name: statistics.median(map(float, values)) for name, *values in map(str.split, lines)}
