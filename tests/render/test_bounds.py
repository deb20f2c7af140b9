"""Nothing in a kernel checks bounds, so here everything runs once with the checks on."""

import os
import subprocess
import sys
from pathlib import Path

PROGRAM = """
import numpy as np
from sandbox import Rendered, Scene
from sandbox.lab.discovery import shipped_labs
from sandbox.kernels.compiler import kernel
from sandbox.kernels.tables import load, store

for lab in shipped_labs().labs.values():
    for name in lab.preset_names():
        state = lab.preset(name)
        if isinstance(state, Scene) and state.render.traces_paths():
            state = state.but(render=state.render.but(samples=2))
        pictures = [view.picture for view in lab.views(state, 0.3) if view.shown]
        if isinstance(state, Scene):
            pictures += [Rendered(state.rendered_by(each)) for each in ("raster", "gl", "ray")]
        for picture in pictures:
            assert picture.render((67, 35)).size == (67, 35)
try:  # the checks really are on
    kernel(lambda numbers: store(numbers, 0, load(numbers, 1)))(np.zeros(8, np.float32))
except IndexError:
    print("checked")
"""


def test_every_preset_through_every_renderer():
    environment = os.environ | {
        "NUMBA_BOUNDSCHECK": "1",
        "PYTHONPATH": str(Path(__file__).parents[2]),
    }
    done = subprocess.run(
        [sys.executable, "-c", PROGRAM], env=environment, capture_output=True, text=True
    )
    assert done.stdout == "checked\n", done.stderr[-3000:]
