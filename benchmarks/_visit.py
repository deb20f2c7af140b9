"""Opens the window on a lab, and prints when things happened. `window.py` runs it."""

import sys
import threading
import time
from pathlib import Path

from sandbox import Pointer, orbit
from sandbox.app.app import App
from sandbox.app.settings import Settings
from sandbox.documents.opening import open_source
from sandbox.lab.discovery import shipped_labs


def watch(app: App, launched: float, mesh: str) -> None:
    workspace, scheduler = app.workspace, app.workspace.scheduler

    def until_settled() -> None:
        time.sleep(0.5)
        while workspace.tasks or not scheduler.is_settled():
            time.sleep(0.1)

    key = workspace.key_of(workspace.bench.views[0])
    while not scheduler.result(key).frame:
        time.sleep(0.02)
    print("drawn", time.time() - launched)

    def follow_drags() -> None:
        delays = []
        for _ in range(21):
            old, started = scheduler.result(key).request, time.perf_counter()
            workspace.change(orbit, Pointer("drag", 0, 0, (640, 480), "left", dx=5))
            workspace.woken.set()
            while scheduler.result(key).request == old:
                time.sleep(0.002)
            delays.append(1000 * (time.perf_counter() - started))
            time.sleep(0.05)  # so that the next one has a sharpening to cancel
        print("follows", *delays)

    if workspace.lab.name == "pathtracer":
        time.sleep(3)  # it is still refining
        follow_drags()
    if workspace.lab.name == "raytracer":
        if mesh:
            workspace.open_file(Path(mesh))
        until_settled()
        follow_drags()
        until_settled()
        time.sleep(1)
        started = time.process_time()
        time.sleep(4)
        print("idle", 100 * (time.process_time() - started) / 4)
    workspace.is_closing = True
    workspace.woken.set()


def main(launched: str, lab: str, mesh: str) -> None:
    catalogue = shipped_labs()
    with App(catalogue, Settings.load(), open_source(lab, catalogue), size=(1280, 720)) as app:
        app.frame()
        print("shown", time.time() - float(launched))
        threading.Thread(target=watch, args=(app, float(launched), mesh), daemon=True).start()
        app.run()


if __name__ == "__main__":
    main(*sys.argv[1:])
