"""Comparing a picture with the one that was looked at and kept in tests/golden.

`python run.py test -k golden --remake-golden` saves new ones. Look at them before you commit.
"""

from pathlib import Path

import numpy as np
from PIL import Image, ImageFilter

ROOT = Path(__file__).parents[2]
GOLDEN, FAILURES = ROOT / "tests/golden", ROOT / "build/golden"
# Another driver may round a colour otherwise, and move an edge or a line by a pixel.
LEVELS, STRAY_SHARE, MEAN_LEVELS = 6, 0.004, 1.0


def _beyond(first, second):
    """How far each pixel of one picture is outside the range of the other's nine nearest."""
    low = np.asarray(second.filter(ImageFilter.MinFilter(3)), int)
    high = np.asarray(second.filter(ImageFilter.MaxFilter(3)), int)
    return np.maximum(low - np.asarray(first), np.asarray(first) - high).max(axis=2)


def mismatch(picture, golden, tiles=1):
    """What is wrong with the worst of the tiles that stand side by side; empty if nothing is."""
    if picture.size != golden.size:
        return f"its size is {picture.size}, not {golden.size}"
    strays = np.maximum(_beyond(picture, golden), _beyond(golden, picture)) > LEVELS
    blurred = (np.asarray(each.filter(ImageFilter.BoxBlur(3)), int) for each in (picture, golden))
    gaps = abs(np.subtract(*blurred)).max(axis=2)
    if (share := max(tile.mean() for tile in np.hsplit(strays, tiles))) > STRAY_SHARE:
        return f"{share:.1%} of a view's pixels are more than {LEVELS} levels off"
    if (mean := max(tile.mean() for tile in np.hsplit(gaps, tiles))) > MEAN_LEVELS:
        return f"a view is {mean:.1f} levels off on average"
    return ""


def assert_golden(name, views, remakes=False):
    picture, path = Image.fromarray(np.hstack(views)[:, :, :3]), GOLDEN / f"{name}.png"
    if not path.exists():
        assert remakes, f"there is no {path}; make it with --remake-golden"
        path.parent.mkdir(parents=True, exist_ok=True)
        picture.save(path, optimize=True)
    with Image.open(path) as file:
        golden = file.convert("RGB")
    problem = mismatch(picture, golden, len(views))
    if problem and remakes:  # the others are left alone, so a commit shows what has changed
        picture.save(path, optimize=True)
    elif problem:
        old, new = np.asarray(golden, int), np.asarray(picture.resize(golden.size), int)
        report = FAILURES / f"{name}.png"
        report.parent.mkdir(parents=True, exist_ok=True)
        rows = np.vstack([old, new, np.minimum(8 * abs(old - new), 255)])
        Image.fromarray(rows.astype(np.uint8)).save(report)
        raise AssertionError(f"{problem}: {report} has the old, the new and their difference")
