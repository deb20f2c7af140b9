"""Draws assets/studio: what polished metal mirrors when a model is opened alone."""

import numpy as np
from PIL import Image

from sandbox.folders import ASSETS

WIDTH, HEIGHT = 256, 128
# Soft boxes: longitude and latitude, then half the width and the height, in degrees.
BOXES = [(150, 35, 24, 18), (-115, 15, 9, 30), (70, 10, 7, 26), (-25, 40, 18, 12)]


def studio() -> np.ndarray:
    """Amounts of light: a dark floor, walls that brighten upwards, and the lamps."""
    longitude, latitude = np.meshgrid(np.linspace(-180, 180, WIDTH), np.linspace(90, -90, HEIGHT))
    light = np.interp(latitude, [-90, -20, -4, 4, 30, 90], [0.08, 0.04, 0.01, 0.14, 0.2, 0.5])
    for x, y, half_width, half_height in BOXES:
        across, up = abs((longitude - x + 180) % 360 - 180), abs(latitude - y)
        inside = np.minimum(half_width - across, half_height - up)
        light += (1 - light) * np.interp(inside, [-6, 4], [0, 1]) ** 2
    return light


if __name__ == "__main__":
    (folder := ASSETS / "studio").mkdir(exist_ok=True)
    Image.fromarray((255 * studio() ** (1 / 2.2)).round().astype(np.uint8)).save(folder / "studio.png")
    Image.new("RGBA", (1, 1)).save(folder / "clear.png")
