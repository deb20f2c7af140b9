"""A downloaded model with all its maps: against OpenGL, and the time to open it."""

import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.lit_mesh import SIZE, against_opengl
from benchmarks.measure import Figure, Options, Skipped
from sandbox import Scene, framed, put
from sandbox.documents.models import with_model
from sandbox.jobs import timed

_FILTERING = 8  # levels by which the driver's own choice of mip levels may differ


def figures(options: Options) -> Iterator[Figure]:
    if not (model := options.model):
        raise Skipped("it needs --model")
    scene = framed(with_model(put(Scene(), "image.size", SIZE), model.absolute()))
    yield against_opengl(f"{model.stem}, all its maps, 1280×720", scene, SIZE, 1.5, _FILTERING)
    close = scene.but(camera=scene.camera.but(fov=scene.camera.fov / 2.5))
    yield against_opengl("the same, 2.5 times as close", close, SIZE, 1.5, _FILTERING)

    with tempfile.TemporaryDirectory() as folder:
        output = str(Path(folder, "model.png"))
        command = [sys.executable, "-m", "sandbox", "render", str(model), "-o", output]
        runs = [
            timed(lambda: subprocess.check_output(command, stderr=subprocess.DEVNULL))[1]
            for _ in range(5)
        ]
    yield Figure(
        f"{model.stem}: from a new process to its picture", statistics.median(runs), 3, "s"
    )
