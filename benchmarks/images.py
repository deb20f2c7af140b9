"""Bilinear resizing against Pillow and OpenCV, and every built-in pattern at 1920×1080."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from PIL import Image

from benchmarks.measure import Figure, Options, Skipped, milliseconds
from sandbox import ASSETS, get, put
from sandbox.lab.discovery import shipped_labs
from sandbox.pixels import load_fitted, resize

SOURCE, RESULT, SCREEN = (800, 600), (3000, 2000), (1920, 1080)
NOISES = ("perlin noise", "worley cells")


def figures(options: Options) -> Iterator[Figure]:
    yield from _patterns()
    yield from _resizing()


def _patterns() -> Iterator[Figure]:
    """From the lab's state to coloured pixels."""
    lab = shipped_labs().find("patterns")
    for name in lab.preset_names():
        state = put(lab.preset(name), "image.size", SCREEN)
        if (kind := get(state, "pattern.kind")) != "formula":
            (took,) = milliseconds(partial(lab.views(state, 0)[0].picture.render, SCREEN))
            yield Figure(f"{name}, 1920×1080", took, 50 if kind in NOISES else 16)


def _resizing() -> Iterator[Figure]:
    """Ours always does four channels. Each peer is timed on three and on four, and the quicker
    counts. They align the pictures' edges, not the corner pixels' centres, at the same cost."""
    rgba = load_fitted(ASSETS / "images" / "spheres.jpg", SOURCE, (0, 0, 0))
    sources = rgba, np.ascontiguousarray(rgba[:, :, :3])
    name, ours = "bilinear, 800×600 to 3000×2000", partial(resize, rgba, RESULT)

    peers = [partial(Image.fromarray(s).resize, RESULT, Image.Resampling.BILINEAR) for s in sources]
    if (gap := abs(ours().astype(np.int16) - np.asarray(peers[0]())).mean()) > 2:
        raise AssertionError(f"the pictures differ by {gap:.1f} levels on average")
    took, *theirs = milliseconds(ours, *peers)
    yield Figure(name, took, 5, "ms", "Pillow", min(theirs))

    try:
        import cv2
    except ImportError:
        raise Skipped("OpenCV is not installed; it is in the `bench` extra") from None
    linear = partial(cv2.resize, dsize=RESULT, interpolation=cv2.INTER_LINEAR)
    took, *theirs = milliseconds(ours, *(partial(linear, source) for source in sources))
    yield Figure(name, took, 1, "ms", "OpenCV", min(theirs))
