"""Why a software picture and OpenGL's differ where they do."""

from dataclasses import replace
from functools import lru_cache
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.params.state import Size
from sandbox.render.canvas.drawing import Drawing
from sandbox.render.canvas.shapes import Circle, Pen
from sandbox.render.core.explanation import Explanation, Figure, Pixel, Table
from sandbox.render.core.frame import Frame
from sandbox.render.core.pictures import Picture, Pixels
from sandbox.render.rendered import Rendered
from sandbox.scene.scene import FULL_DEPTH_BITS, Scene

_ROUNDING = 2  # levels
# In pixels. The small one finds slivers; OpenGL may misplace a vertex by half of the large one.
_NUDGES = 1 / 128, 1 / 8
_MOST_RINGS = 300
_SNAP = 1 / 128  # pixels by which rounding to subpixels can slide one surface along another


class Cause(NamedTuple):
    name: str
    ink: str
    colour: str
    meaning: str


CAUSES = (
    Cause("equal", "#080814", "dimmed", "the same bytes"),
    Cause("rounding", "#2f5f9f", "blue", f"a gap of 1 to {_ROUNDING} levels"),
    Cause("depth tie", "#ffc45a", "amber", "two surfaces at one depth"),
    Cause("edge", "#6fe3d0", "turquoise", "an edge within 1/8 pixel"),
    Cause("unexplained", "#ff5a6e", "red", "none of these"),
)
EQUAL, ROUNDING, DEPTH_TIE, EDGE, UNEXPLAINED = range(len(CAUSES))


def explain_difference(
    plain: Explanation, ours: Picture, theirs: Picture, size: Size, pixel: Pixel
) -> Explanation:
    """Between one scene in software and by OpenGL, it also sorts all the pixels by their cause."""
    frames = ours.frame(size), theirs.frame(size)
    first, second = (frame.pixels[pixel[::-1]][:3].tolist() for frame in frames)
    note = "The pictures have {} {} {} and {} {} {} here.".format(*first, *second)
    facts: dict[str, Any] = {"first": first, "second": second}
    if not (isinstance(ours, Rendered) and ours != theirs == _by_opengl(ours)):
        return replace(plain, note=note, facts=facts)

    causes = _causes(ours.scene, *frames)
    counts = {each.name: int(np.count_nonzero(causes == i)) for i, each in enumerate(CAUSES)}
    rows = [[each.name, f"{counts[each.name]:,}", each.meaning, each.colour] for each in CAUSES]
    here = int(causes[pixel[::-1]])
    table = Table("Causes", ["Cause", "Pixels", "The two pictures have", "Colour"], rows, lit=here)
    facts |= {"cause": CAUSES[here].name, "counts": counts}
    figure = Figure("Causes", lambda _: _figure(causes, frames[0]))
    return Explanation(plain.terms, [table], note, facts, figure)


def _by_opengl(picture: Rendered) -> Rendered | None:
    return Rendered(picture.scene.rendered_by("gl")) if picture.buffer == "colour" else None


@lru_cache(maxsize=1)
def _causes(scene: Scene, software: Frame, opengl: Frame) -> Array:
    """For each pixel, the index of the first of CAUSES that fits it."""
    ours, theirs = software.pixels, opengl.pixels
    causes = (ours.view(np.uint32) != theirs.view(np.uint32))[:, :, 0].astype(np.uint8)
    rows, columns = causes.nonzero()
    is_large = abs(ours[rows, columns].astype(int) - theirs[rows, columns]).max(axis=1) > _ROUNDING
    rows, columns = rows[is_large], columns[is_large]
    if len(rows):
        is_tie = depth_ties(scene, software.size, rows, columns)
        causes[rows[is_tie], columns[is_tie]] = DEPTH_TIE
        rows, columns = rows[~is_tie], columns[~is_tie]
    if len(rows):
        is_edge = _are_edges(scene, software, theirs[rows, columns], rows, columns)
        causes[rows, columns] = np.where(is_edge, EDGE, UNEXPLAINED)
    return causes


def depth_ties(scene: Scene, size: Size, rows: Array, columns: Array) -> Array:
    """Whether the two nearest fragments are closer than the Z-buffer can be trusted to tell."""
    from sandbox.kernels.compiler import PerThread
    from sandbox.kernels.tasks import new_queue
    from sandbox.render.prepared.stage import stage_of
    from sandbox.render.raster.binning import TILE
    from sandbox.render.raster.clipping import new_polygon
    from sandbox.render.raster.coverage import new_tile
    from sandbox.render.raster.probe import two_nearest
    from sandbox.render.raster.renderer import front_end

    exact = scene.render.but(renderer="raster", depth_bits=FULL_DEPTH_BITS, shading="phong")
    mesh, bins, _, maps = front_end(stage_of(scene.but(render=exact), size))
    width, height = (side + -side % TILE for side in size)
    nearest, second = np.full((2, height, width), np.inf, np.float32)
    scratch = PerThread(lambda: new_tile(True)), PerThread(new_polygon)
    two_nearest.run_parallel(
        new_queue(len(bins.starts) - 1), mesh, maps, bins, nearest, second, *scratch
    )

    def depths(down: int, across: int) -> Array:
        places = (rows + down).clip(0, height - 1), (columns + across).clip(0, width - 1)
        return nearest[places].clip(0, 1)

    steps = (0, 1), (0, -1), (1, 0), (-1, 0)
    slope = np.max([abs(depths(*step) - depths(0, 0)) for step in steps], axis=0)
    doubt = 1 / (scene.render.depth_levels() or 2 ** (FULL_DEPTH_BITS - 3)) + _SNAP * slope
    return second[rows, columns] - depths(0, 0) <= doubt


def _are_edges(scene: Scene, ours: Frame, theirs: Array, rows: Array, columns: Array) -> Array:
    """Whether OpenGL's colour is among those that we get by nudging the picture each way."""
    low = high = ours.pixels[rows, columns].astype(int)
    for nudge, way in product(_NUDGES, ((1, 1), (-1, -1), (1, -1), (-1, 1))):
        shift = np.add(scene.camera.shift, np.multiply(way, nudge) / ours.size)
        nudged = Rendered(scene.but(camera=scene.camera.but(shift=shift))).render(ours.size)
        found = nudged.pixels[rows, columns]
        low, high = np.minimum(low, found), np.maximum(high, found)
        is_edge = ((low - _ROUNDING <= theirs) & (theirs <= high + _ROUNDING)).all(axis=1)
        if is_edge.all():
            break
    return is_edge


def _figure(causes: Array, ours: Frame) -> Drawing:
    """A lone pixel is too small to see, so while there are few, each gets a ring."""
    rows, columns = (causes > ROUNDING).nonzero()
    radius = ours.size[1] / 60
    rings = [
        Circle((x + 0.5, y + 0.5), radius, Pen(CAUSES[causes[y, x]].ink, radius / 4))
        for y, x in zip(rows.tolist(), columns.tolist(), strict=True)
        if len(rows) <= _MOST_RINGS
    ]
    return Drawing(rings, ours.size, under=Pixels(_painted, causes, ours.pixels))


def _painted(size: Size, causes: Array, ours: Array) -> Array:
    inks = np.array([[*bytes.fromhex(cause.ink[1:])] for cause in CAUSES], np.uint8)
    rows, columns = (
        ((np.arange(new) + 0.5) * old / new).astype(int)
        for new, old in zip(size[::-1], causes.shape, strict=True)
    )
    causes, dimmed = causes[rows][:, columns], ours[rows][:, columns, :3] // 5
    return np.where(causes[:, :, None] == EQUAL, dimmed, inks[causes])
