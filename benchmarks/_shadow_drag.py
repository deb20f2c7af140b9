"""Drags in a preset of the shadows lab, in the running window. See `shadows.py`."""

import sys
import threading

from benchmarks._drag import Watch
from sandbox.app.app import App
from sandbox.app.settings import Settings
from sandbox.documents.opening import open_source
from sandbox.lab.discovery import shipped_labs


def _run(watch: Watch, light: tuple[float, float], main: str) -> None:
    """Each drag names the views that it does not change."""
    try:
        if "shadow_map.filter" in watch.landmarks:
            for name in ("resolution", "bias", "filter"):
                still = ["Ray traced"] + ["Shadow map"] * (name != "resolution")
                print(name, watch.drag(f"shadow_map.{name}", still))
        x, y = light
        print("light", watch.drag((x - 60, y, x + 60, y)))
        left, _, right, bottom = watch.landmarks[f"view {main}"]
        print("orbit", watch.drag((left, bottom - 10, right, bottom - 10), ["Shadow map"]))
    finally:
        watch.workspace.is_closing = True
        watch.workspace.woken.set()


def main(preset: str) -> None:
    catalogue, settings = shipped_labs(), Settings.load(writable=False)
    opened = open_source("shadows", catalogue, preset)
    with App(catalogue, settings, opened, size=(1280, 720)) as app:
        app.settle()
        viewport = app.panels.views.viewports()[0]
        light = next(each for each in viewport.view.handles if each.label == "Light 1")
        given = Watch(app), viewport.to_screen(*light.at), viewport.view.title
        threading.Thread(target=_run, args=given, daemon=True).start()
        app.run()


if __name__ == "__main__":
    main(*sys.argv[1:])
