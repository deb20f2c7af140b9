"""Cutting a heavy picture into pieces that each take a CPU driver a few tenths of a second."""

import math

import numpy as np

from sandbox.render.prepared.stage import Stage

# The most in one piece: pixels, triangles and fragments, each times the cost of lighting it.
_PIXEL_WORK, _VERTEX_WORK, _FRAGMENT_WORK = 60_000_000, 4_000_000, 500_000_000
_UNLIT = 4  # the cost of a point apart from its lights, in lights
_SAMPLE = 200  # triangles


def pieces_of(stage: Stage) -> list[tuple[range, slice]]:
    """A band of rows and a run of triangles for each piece. Nearly every picture is one piece."""
    (width, height), count = stage.size, max(len(stage.world.triangles_only.triangles), 1)
    lit = _UNLIT + len(stage.lights) * (2 if stage.maps else 1)
    is_per_vertex = stage.scene.render.shading in ("flat", "gouraud")
    per_vertex, per_pixel = (lit, _UNLIT) if is_per_vertex else (_UNLIT, lit)
    rows = min(max(_PIXEL_WORK // (width * per_pixel), 1), height)
    runs = count * per_vertex / _VERTEX_WORK
    work = count * rows * width * (_UNLIT + 8 * (per_pixel - _UNLIT)) / _FRAGMENT_WORK
    if work > 1:  # if each triangle were to cover the whole band
        runs = max(runs, work * _mean_share(stage))
    run = math.ceil(count / math.ceil(runs))
    return [
        (range(top, min(top + rows, height)), slice(first, first + run))
        for first in range(0, count, run)
        for top in range(0, height, rows)
    ]


def _mean_share(stage: Stage) -> float:
    """Of the picture that a triangle covers: half its bounding box, over a sample of them."""
    mesh, matrix = stage.world.triangles_only, stage.projection @ stage.view
    corners = mesh.positions[mesh.triangles[:: len(mesh.triangles) // _SAMPLE + 1]]
    clip = corners @ matrix[:, :3].T + matrix[:, 3]
    device = (clip[:, :, :2] / np.maximum(clip[:, :, 3:], 1e-9)).clip(-1, 1)
    return float(np.ptp(device, axis=1).prod(axis=1).mean()) / 8
