"""Remakes the README's film, by posting gestures to the window: `python -m scripts.make_film`."""

import os
from itertools import pairwise
from tempfile import TemporaryDirectory

import numpy as np
from PIL import Image

from sandbox import Array
from sandbox.export.film import LiveWindow
from sandbox.folders import DOCS
from tests.support.driver import Driver

SIZE, FRAME_MS = (854, 480), 80
Place = tuple[float, float]


class _Latest(LiveWindow):
    """The whole-window recorder, but it keeps only its last picture."""

    def sample(self, latest: Array, now: float) -> None:
        self.latest = latest


class Take:
    """Each frame waits for its pictures, so the film does not depend on the machine's speed."""

    def __init__(self, window: Driver) -> None:
        self.window = window
        self._frames: list[tuple[Image.Image, int]] = []
        window.workspace.live = self._recorder = _Latest(1)

    def hold(self, frames: int = 1) -> None:
        self.window.settle()
        self.window.screenshot()
        picture = Image.fromarray(self._recorder.latest).convert("RGB")
        self._frames.append((picture.resize(SIZE, Image.Resampling.LANCZOS), frames * FRAME_MS))

    def drag(self, *places: Place, steps: int = 8) -> None:
        self.window.move(places[0])
        self.hold(4)
        self.window.press()
        for start, end in pairwise(places):
            for share in (1 - np.cos(np.linspace(0, np.pi, steps + 1)[1:])) / 2:
                self.window.move(tuple(start + share * np.subtract(end, start)))
                self.hold()
        self.window.release()

    def slide(self, path: str, *shares: float) -> None:
        self.drag(*(self.window.place(path, share) for share in shares))

    def cut(self) -> list[tuple[Image.Image, int]]:
        """The frames and their times, in one palette, so that a GIF stores only what changes."""
        self.window.workspace.live = None
        some = Image.fromarray(np.vstack([np.asarray(each) for each, _ in self._frames[::4]]))
        palette = some.quantize(255, Image.Quantize.MAXCOVERAGE, kmeans=4)
        return [
            (p.quantize(palette=palette, dither=Image.Dither.NONE), ms) for p, ms in self._frames
        ]


def main() -> None:
    with Driver("phong") as window:
        take, view = Take(window), window.workspace.bench.views[0]
        light = window.in_view(view.title, *view.handles[0].at)
        take.drag(light, *(window.place(f"view {view.title}", x, 0.25) for x in (0.85, 0.25)))
        take.slide("materials.sphere.shininess", 0.6, 0.2, 0.7)
        window.click(window.place(f"view {view.title}", 0.42, 0.42))
        take.hold(22)
        frames = take.cut()
    with Driver("raytracer", "magnifier") as window:
        take = Take(window)
        take.slide("materials.glass.ior", 0.3, 0.03, 0.4)
        take.hold(14)
        frames += take.cut()

    (first, *rest), durations = zip(*frames, strict=True)
    first.save(DOCS / "pictures" / "live.gif", append_images=rest, duration=durations, loop=0)


if __name__ == "__main__":
    os.environ.setdefault("SDL_VIDEODRIVER", "offscreen")
    with TemporaryDirectory() as settings:
        os.environ["SANDBOX_SETTINGS"] = settings
        main()
