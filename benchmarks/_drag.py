"""Drags in the running window, and prints how often the slowest view changes. See `window.py`."""

import math
import sys
import threading
import time
from collections import Counter
from collections.abc import Collection

import pygame

from sandbox.app import ui
from sandbox.app.app import App
from sandbox.app.settings import Settings
from sandbox.documents.opening import open_source
from sandbox.lab.discovery import shipped_labs

_SECONDS, _MOUSE_RATE = 4.0, 125


class Watch:
    """Counts the window's frames in which each view has a new picture."""

    def __init__(self, app: App) -> None:
        self.workspace, self.landmarks = app.workspace, dict(ui.landmarks)
        self.changes = Counter[str]()
        self._frames: dict[str, object] = {}
        self._show_frame = app.window.show_frame
        app.window.show_frame = self._count  # type: ignore[method-assign]

    def _count(self) -> None:
        self._show_frame()
        self.landmarks = dict(ui.landmarks)
        for key, result in self.workspace.scheduler.results.items():
            self.changes[key] += result.frame is not self._frames.get(key)
            self._frames[key] = result.frame

    def click(self, landmark: str) -> None:
        place = self.landmarks[landmark][0] + 30, self.landmarks[landmark][1] + 8
        for kind in (pygame.MOUSEMOTION, pygame.MOUSEBUTTONDOWN, pygame.MOUSEBUTTONUP):
            pygame.event.post(pygame.Event(kind, pos=place, button=1))
            time.sleep(0.3)

    def drag(self, landmark: str | tuple[float, ...], still: Collection[str] = ()) -> float:
        """To and fro across it, or a box. Returns the milliseconds from one picture to the next,
        in the slowest of the views whose titles are not in `still`."""
        time.sleep(1)
        while not self.workspace.scheduler.is_settled():
            time.sleep(0.1)
        left, top, right, bottom = (
            self.landmarks[landmark] if isinstance(landmark, str) else landmark
        )
        x, y = (left + right) / 2, (top + bottom) / 2
        pygame.event.post(pygame.Event(pygame.MOUSEMOTION, pos=(x, y)))
        pygame.event.post(pygame.Event(pygame.MOUSEBUTTONDOWN, pos=(x, y), button=1))
        time.sleep(0.2)
        self.changes.clear()
        started = time.perf_counter()
        while (elapsed := time.perf_counter() - started) < _SECONDS:
            across = 0.3 * (right - left) * math.asin(math.sin(4 * elapsed)) / (math.pi / 2)
            pygame.event.post(pygame.Event(pygame.MOUSEMOTION, pos=(x + across, y)))
            time.sleep(1 / _MOUSE_RATE)
        fewest = min(n for key, n in self.changes.items() if key.partition("/")[2] not in still)
        pygame.event.post(pygame.Event(pygame.MOUSEBUTTONUP, pos=(x, y), button=1))
        return 1000 * elapsed / max(fewest, 1)

    def run(self, slider: str) -> None:
        try:
            for section in () if slider in self.landmarks else ("all", slider.partition(".")[0]):
                self.click(f"closed {section}")
            print("slider", self.drag(slider))
            print("orbit", self.drag(f"view {self.workspace.bench.views[0].title}"))
        finally:
            self.workspace.is_closing = True
            self.workspace.woken.set()


def main(lab: str, slider: str) -> None:
    catalogue, settings = shipped_labs(), Settings.load(writable=False)
    with App(catalogue, settings, open_source(lab, catalogue), size=(1280, 720)) as app:
        app.settle()
        threading.Thread(target=Watch(app).run, args=[slider], daemon=True).start()
        app.run()


if __name__ == "__main__":
    main(*sys.argv[1:])
