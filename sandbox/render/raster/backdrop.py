"""What a rasteriser draws over: the scene's backdrop, or else the sky as the camera sees it."""

from typing import NamedTuple

from sandbox.geometry.transforms import Array
from sandbox.kernels.blocks import (
    BLOCK_HEIGHT,
    BLOCK_WIDTH,
    block_pixels,
    encode,
    new_canvas,
    pack_colour,
    store_block,
)
from sandbox.kernels.compiler import kernel
from sandbox.kernels.lanes import Floats, Vec3, fma
from sandbox.kernels.tables import pack, read
from sandbox.kernels.tasks import tasks_from
from sandbox.render.prepared.sky import Sky, sky_towards
from sandbox.render.prepared.stage import Stage


def backdrop_of(stage: Stage) -> Array | None:
    """A canvas of packed colours, or None for the plain background."""
    if not stage.sky.is_behind():
        return stage.backdrop
    corner, across, down = stage.sight_lines()
    view = pack(SkyView, corner=corner, across=across, down=down, gamma=stage.scene.render.gamma)
    canvas = new_canvas(stage.size)
    _draw_sky.run_parallel(len(canvas) // BLOCK_HEIGHT, stage.sky, view, canvas)
    return canvas


class SkyView(NamedTuple):
    corner: Vec3
    across: Vec3
    down: Vec3
    gamma: Floats


@kernel
def _draw_sky(queue: Array, sky: Sky, views: Array, canvas: Array) -> None:
    view = read(SkyView, views, 0)
    for task in tasks_from(queue):
        for x in range(0, canvas.shape[1], BLOCK_WIDTH):
            column, row = block_pixels(x, task * BLOCK_HEIGHT)
            direction = fma(view.across, column + 0.5, fma(view.down, row + 0.5, view.corner))
            colour = encode(sky_towards(sky, direction), view.gamma)
            store_block(canvas, x, task * BLOCK_HEIGHT, pack_colour(colour))
