"""Remakes the pictures in docs/. Run it from the top of the checkout."""

from pathlib import Path

import numpy as np

from sandbox.cli import main
from sandbox.formats.images import save_image
from sandbox.lab.discovery import shipped_labs
from sandbox.lab.export import Shot, take

PICTURES = Path(__file__).parents[1] / "docs" / "pictures"


def ray_traced_sheet() -> None:
    lab = shipped_labs().find("raytracer")
    names = ["glass-and-mirror", "facing-mirrors", "magnifier", "soft-focus"]
    a, b, c, d = (take(*Shot(lab, size=(600, 400)).compose(lab.preset(n), 0)).pixels for n in names)
    save_image(PICTURES / "raytracer.jpg", np.vstack([np.hstack([a, b]), np.hstack([c, d])]))


if __name__ == "__main__":
    PICTURES.mkdir(exist_ok=True)
    ray_traced_sheet()
    main(["open", "phong", "--window", "1280x720", "--screenshot", str(PICTURES / "window.png")])
