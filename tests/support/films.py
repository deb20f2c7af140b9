"""A lab whose picture tells the time, and a way to watch a recording."""

import re
import subprocess

import numpy as np

from sandbox import Lab, Params, Pixels, State, View, group, number
from sandbox.formats.video import ffmpeg_path


def watch(path):
    """All the frames, as RGB, and what ffmpeg says of the file. It must decode without error."""
    command = [ffmpeg_path(), "-xerror", "-i", f"file:{path}", "-fps_mode", "passthrough"]
    done = subprocess.run(
        [*command, "-f", "rawvideo", "-pix_fmt", "rgb24", "-"], capture_output=True, check=True
    )
    said = done.stderr.decode(errors="replace")
    width, height = map(int, re.search(r"Video:.* (\d+)x(\d+)", said).groups())
    return np.frombuffer(done.stdout, np.uint8).reshape(-1, height, width, 3).astype(int), said


class Dial(Params):
    green: float = number(0.5, 0, 1)


class ClockState(State):
    dial: Dial = group(Dial())


def tint(size, red, green):
    return np.full((*size[::-1], 3), (red, green, 0.2))


# Red is the time in seconds.
CLOCK = Lab(
    name="clock",
    title="Clock",
    state=ClockState,
    views=lambda state, time: [View("Tint", Pixels(tint, time, state.dial.green))],
)
