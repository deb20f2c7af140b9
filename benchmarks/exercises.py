"""From the save of a student's file to its picture in the window: the slowest of five saves."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from itertools import groupby

from benchmarks.measure import Figure, Options


def figures(options: Options) -> Iterator[Figure]:
    has_no_display = sys.platform == "linux" and not os.environ.get("DISPLAY")
    with tempfile.TemporaryDirectory() as settings:
        environment = (
            os.environ | {"SDL_VIDEODRIVER": "offscreen"} if has_no_display else os.environ
        )
        own = {"SANDBOX_SETTINGS": settings, "PYGAME_HIDE_SUPPORT_PROMPT": "1", "PYTHONUTF8": "1"}
        command = [sys.executable, "-m", "benchmarks._saves"]
        output = subprocess.check_output(command, env={**environment, **own}, encoding="utf-8")
    rows = [line.split(maxsplit=3) for line in output.splitlines()]
    for name, saves in groupby(rows, key=lambda row: row[0]):
        _, first, last, notes = zip(*saves, strict=True)
        yield Figure(f"{name}: the verdict and a first picture", max(map(float, first)), 3, "s")
        yield Figure(f"{name}: the final picture", max(map(float, last)), 3, "s", remark=notes[-1])
