"""Remakes the pictures in docs/: `python -m scripts.make_doc_pictures [FUNCTION ...]`."""

import os
import sys
from collections.abc import Iterator
from contextlib import chdir, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from PIL import Image, ImageOps

from sandbox.app.app import App
from sandbox.app.pin import Pin
from sandbox.app.settings import Settings
from sandbox.documents.opening import open_source
from sandbox.export.picture import Shot, take
from sandbox.formats.images import save_image
from sandbox.lab.discovery import shipped_labs
from scripts.make_thumbnails import CHOSEN

PICTURES = Path(__file__).resolve().parents[1] / "docs" / "pictures"
ROW = [
    ("pathtracer", "caustics"), ("textures", "bump-map"), ("surfaces", None),
    ("raytracer", "glass-and-mirror"), ("shadows", "cube-map"),
]  # fmt: skip
WRONG_SOLUTION = "def attenuation(r, c0, c1, c2):\n    return 1 / (c2 * r * r + c1 * r + c0)\n"


@contextmanager
def screenshot(name: str, lab: str, preset: str | None = None) -> Iterator[App]:
    """The window on that lab. It is photographed when the body has arranged it."""
    catalogue = shipped_labs()
    opened = open_source(lab, catalogue, preset)
    with App(catalogue, Settings.load(writable=False), opened, preset, (1280, 720), 1) as app:
        app.workspace.document.is_playing = False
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


def _save_small(name: str, picture: Image.Image) -> None:
    picture.convert("RGB").save(PICTURES / name, quality=82, optimize=True)


def lab_pages() -> None:
    """The window on each lab, but for those whose pages have a picture of another kind."""
    for lab in shipped_labs().labs.keys() - {"raytracer", "pathtracer", "exercises"}:
        with screenshot(name := f"{lab}.jpg", lab, CHOSEN.get(lab)):
            pass
        with Image.open(PICTURES / name) as whole:
            small = whole.resize((960, 540), Image.Resampling.LANCZOS)
        _save_small(name, small)


def row() -> None:
    tiles = []
    for name, preset in ROW:
        lab = shipped_labs().find(name)
        picture = Image.fromarray(
            take(*Shot(lab, size=(480, 360)).compose(lab.preset(preset), 0)).pixels
        )
        tiles.append(np.asarray(ImageOps.fit(picture, (320, 280), Image.Resampling.LANCZOS)))
    _save_small("row.jpg", Image.fromarray(np.hstack(tiles)))


def window_pages() -> None:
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
    os.environ.setdefault("SDL_VIDEODRIVER", "offscreen")
    for part in (ray_traced_sheet, path_traced_sheet, lab_pages, row, window_pages):
        if part.__name__ in sys.argv or not sys.argv[1:]:
            part()
