"""Submissions, as students hand them in."""

import io
import json
import zipfile
from pathlib import Path

FADE = "def attenuation(r, c0, c1, c2):\n    return min(1, 1 / (c0 + c1 * r + c2 * r * r))\n"
UNCLAMPED = FADE.replace("min(1, ", "(")
RINGS = """import math
def rings(point, centre, width):
    return int(math.dist(point, centre) / width) % 2
"""


def write(files, folder="class"):
    """A name that ends in / is an empty folder."""
    for name, content in files.items():
        path = Path(folder, name)
        (path if name.endswith("/") else path.parent).mkdir(parents=True, exist_ok=True)
        if not name.endswith("/"):
            path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return Path(folder)


def zipped(files):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def notebook(*cells):
    code = [{"cell_type": "code", "source": cell.splitlines(keepends=True)} for cell in cells]
    text = {"cell_type": "markdown", "source": "def rings(): is not code"}
    return json.dumps({"cells": [text, *code], "nbformat": 4})
