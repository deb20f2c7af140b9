"""Saves solutions under an open window, and prints how soon it shows them. See `exercises.py`."""

import threading
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from labs.exercises.model import open_solution
from sandbox.app.app import App
from sandbox.app.settings import Settings
from sandbox.app.workspace import Workspace
from sandbox.documents.opening import open_source
from sandbox.lab.discovery import shipped_labs

_SOLUTIONS = {
    "attenuation": """
def attenuation(r, c0, c1, c2):
    return min(1 / (c2 * r * r + c1 * r + c0), 1)
""",
    "ray_triangle": """
import numpy as np

def ray_triangle(origin, direction, a, b, c):
    matrix = np.column_stack([np.subtract(b, a), np.subtract(c, a), np.negative(direction)])
    if abs(np.linalg.det(matrix)) > 1e-12:
        u, v, t = np.linalg.solve(matrix, np.subtract(origin, a))
        return t if min(u, v, 1 - u - v) >= 0 and t > 0 else None
""",
    "de_casteljau": """
def de_casteljau(points, t):
    while len(points) > 1:
        pairs = zip(points, points[1:])
        points = [(x + t * (u - x), y + t * (v - y)) for (x, y), (u, v) in pairs]
    return points[0]
""",
}


def work(workspace: Workspace, path: Path, source: str) -> None:
    scheduler, key = workspace.scheduler, "exercises/Difference"  # which comes last

    def until_settled() -> None:
        while not (scheduler.result(key).frame and scheduler.is_settled()):
            time.sleep(0.005)

    path.write_text(source)
    workspace.change(open_solution, path)
    workspace.woken.set()
    time.sleep(1)
    until_settled()
    for save in range(5):
        time.sleep(0.5 + 0.08 * save)  # at each phase of the window's looks at the file
        old, started = scheduler.result(key).frame, time.perf_counter()
        path.write_text(f"{source}# {save}\n")
        while scheduler.result(key).frame is old:
            time.sleep(0.005)
        first = time.perf_counter() - started
        until_settled()
        frame = scheduler.result("exercises/Yours").frame
        print(path.stem, first, time.perf_counter() - started, frame and frame.note)


def main() -> None:
    catalogue = shipped_labs()
    opened = open_source("exercises", catalogue)
    with App(catalogue, Settings.load(), opened, size=(1280, 720)) as app:

        def student() -> None:
            try:
                with TemporaryDirectory() as folder:
                    for name, source in _SOLUTIONS.items():
                        work(app.workspace, Path(folder, f"{name}.py"), source)
            finally:
                app.workspace.is_closing = True
                app.workspace.woken.set()

        threading.Thread(target=student, daemon=True).start()
        app.run()


if __name__ == "__main__":
    main()
