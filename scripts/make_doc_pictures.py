"""Remakes the pictures in docs/: `python -m scripts.make_doc_pictures`."""

import os
from collections.abc import Iterator
from contextlib import chdir, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from sandbox.app.app import App
from sandbox.app.pin import Pin
from sandbox.app.settings import Settings
from sandbox.documents.opening import open_source
from sandbox.export.picture import Shot, take
from sandbox.formats.images import save_image
from sandbox.lab.discovery import shipped_labs

PICTURES = Path(__file__).resolve().parents[1] / "docs" / "pictures"
WRONG_SOLUTION = "def attenuation(r, c0, c1, c2):\n    return 1 / (c2 * r * r + c1 * r + c0)\n"


@contextmanager
def screenshot(name: str, lab: str, preset: str | None = None) -> Iterator[App]:
    """The window on that lab. It is photographed when the body has arranged it."""
    catalogue = shipped_labs()
    opened = open_source(lab, catalogue, preset)
    with App(catalogue, Settings.load(writable=False), opened, preset, (1280, 720), 1) as app:
        app.settle()
        yield app
        app.settle()
        app.workspace.scheduler.refresh()  # so that no time shown is a first frame's
        app.run_frames(2, PICTURES / name)


def ray_traced_sheet() -> None:
    lab = shipped_labs().find("raytracer")
    names = ["glass-and-mirror", "facing-mirrors", "magnifier", "soft-focus"]
    a, b, c, d = (take(*Shot(lab, size=(600, 400)).compose(lab.preset(n), 0)).pixels for n in names)
    save_image(PICTURES / "raytracer.jpg", np.vstack([np.hstack([a, b]), np.hstack([c, d])]))


def path_traced_sheet() -> None:
    """It takes minutes."""
    lab = shipped_labs().find("pathtracer")
    shots = (Shot(lab, size=(390, 260)).compose(lab.preset(n), 0) for n in lab.preset_names()[:6])
    pictures = [take(*shot).pixels for shot in shots]
    rows = np.hstack(pictures[:3]), np.hstack(pictures[3:])
    save_image(PICTURES / "pathtracer.jpg", np.vstack(rows))


def main() -> None:
    os.environ.setdefault("SDL_VIDEODRIVER", "offscreen")
    ray_traced_sheet()
    path_traced_sheet()
    with screenshot("window.png", "phong"):
        pass
    with screenshot("gallery.jpg", "phong") as app:
        app.workspace.dialog = app.panels.gallery
    with screenshot("explain.jpg", "raytracer") as app:
        app.workspace.bench.pin = Pin(app.workspace.bench.views[0].title, (0.33, 0.4))
    with TemporaryDirectory() as folder, chdir(folder):
        (path := Path("attenuation.py")).write_text(WRONG_SOLUTION)
        with screenshot("exercises.png", "exercises", "attenuation") as app:
            app.workspace.change(app.workspace.lab.actions[0].run, path.absolute())


if __name__ == "__main__":
    main()
