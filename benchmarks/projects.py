"""A student's finished renderers, compiled, on their projects' scenes, through their process."""

import statistics
import tempfile
import time
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path

from benchmarks.measure import Figure, Options
from sandbox.learn.beside import source_of
from sandbox.learn.programs import service
from sandbox.learn.programs.pictures import YourRender

_SIZE = 320, 240
_BUDGETS = {"rasteriser": 100, "raytracer": 1000}  # milliseconds


def figures(options: Options) -> Iterator[Figure]:
    solved = import_module("tests.support.projects").SOLVED
    with tempfile.TemporaryDirectory() as folder:
        for name, budget in _BUDGETS.items():
            (path := Path(folder, f"{name}.py")).write_text(solved[name], "utf-8")
            source, started = source_of(path), time.perf_counter()
            scene = source.project.scene
            assert scene
            while (note := YourRender(source, scene).render((8, 6)).note) == "plain Python":
                time.sleep(1)
            yield Figure(f"{name}: until it is compiled", time.perf_counter() - started, 30, "s")
            times = []
            for turn in range(0, 50, 5):
                picture = YourRender(source, scene.but(camera=scene.camera.but(turn=turn)))
                started = time.perf_counter()
                picture.render(_SIZE)
                times.append(1e3 * (time.perf_counter() - started))
            yield Figure(f"{name}: 320×240", statistics.median(times), budget, "ms", remark=note)
        service.stop()
