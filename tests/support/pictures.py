"""Rendering scenes, and comparing pictures."""

from pathlib import Path

import numpy as np
from PIL import Image

from sandbox import Rendered


def render(scene, renderer=None, size=None, buffer="colour"):
    scene = scene.rendered_by(renderer) if renderer else scene
    return Rendered(scene, buffer).render(size or scene.image.size)


def rgb(scene, renderer=None, size=None):
    return render(scene, renderer, size).pixels[:, :, :3].astype(int)


def levels(colour):
    return np.floor(255 * np.clip(colour, 0, 1) + 0.5).astype(int)


def read_png(path):
    with Image.open(path) as image:
        return np.asarray(image.convert("RGB")).astype(int)


def assert_agree(first, second, within, share=1.0):
    """On failure, leaves the two pictures and their difference in the test's folder."""
    first, second = (np.asarray(each)[:, :, :3].astype(int) for each in (first, second))
    gaps = abs(first - second)
    agreeing = (gaps.max(axis=2) <= within).mean()
    if agreeing < share:
        path = Path("difference.png").absolute()
        Image.fromarray(np.hstack([first, second, (gaps * 16).clip(0, 255)]).astype("u1")).save(
            path
        )
        raise AssertionError(f"{agreeing:.3%} within {within} levels, not {share:.1%}; see {path}")
