"""The rays from the eye through the pixels, and the loop over the picture's tiles."""

from typing import NamedTuple

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.kernels.blocks import (
    BLOCK_HEIGHT,
    BLOCK_WIDTH,
    block_pixels,
    encode,
    pack_colour,
    store_block,
    unpack_colour,
)
from sandbox.kernels.compiler import inline, kernel
from sandbox.kernels.lanes import (
    Floats,
    Ints,
    Mask,
    Vec3,
    broadcast,
    fma,
    maximum,
    minimum,
    sqrt,
    where,
)
from sandbox.kernels.maths import dot, powers
from sandbox.kernels.tables import Index, load, pack, read
from sandbox.kernels.tasks import new_queue, tasks_from
from sandbox.params.state import Size
from sandbox.render.core.explanation import Pixel
from sandbox.render.prepared.lighting import FAR, SceneUniforms
from sandbox.render.prepared.mapping import MapTables
from sandbox.render.prepared.stage import Stage
from sandbox.render.ray.rays import IDLE, Ray
from sandbox.render.ray.sampling import Sample, on_disc, sample_for
from sandbox.render.ray.whitted import Scratch, TraceInputs, trace


class EyeRays(NamedTuple):
    """The point (x, y) of the picture sends a ray from `origin` along `direction`, each plus x and
    y times its steps. A direction goes one unit deeper into the view."""

    origin: Vec3
    origin_per_x: Vec3
    origin_per_y: Vec3
    direction: Vec3
    direction_per_x: Vec3
    direction_per_y: Vec3
    lens_right: Vec3  # as long as the aperture's radius
    lens_up: Vec3
    focus: Floats
    near: Floats
    far: Floats
    left: Index  # the part of the picture to trace
    top: Index
    width: Index
    height: Index
    tile_width: Index
    tile_height: Index


def eye_rays_of(stage: Stage, pixel: Pixel | None, tile: Size) -> tuple[Array, Array]:
    """For the whole picture, or for one pixel; and the queue of its tiles."""
    window = (*pixel, 1, 1) if pixel else (0, 0, *stage.size)
    camera, scale = stage.scene.camera, stage.world.scale
    origin, origin_per_x, origin_per_y = stage.pixel_grid(0)
    direction, direction_per_x, direction_per_y = stage.sight_lines()
    lens_right, lens_up = stage.view[:2, :3] * camera.aperture / scale
    focus = (camera.focus or camera.distance()) / scale
    near, far = (camera.near or 0) / scale, min((camera.far or np.inf) / scale, FAR / 1e6)
    eye = EyeRays(
        origin, origin_per_x, origin_per_y, direction, direction_per_x, direction_per_y,
        lens_right, lens_up, focus, near, far, *window, *tile,
    )  # fmt: skip
    tiles = -(-eye.width // eye.tile_width) * -(-eye.height // eye.tile_height)
    return pack(EyeRays, **eye._asdict()), new_queue(tiles)


@inline
def eye_ray(eye: EyeRays, x: Floats, y: Floats, sample: Sample, is_wanted: Mask) -> Ray:
    origin = fma(eye.origin_per_x, x, fma(eye.origin_per_y, y, eye.origin))
    direction = fma(eye.direction_per_x, x, fma(eye.direction_per_y, y, eye.direction))
    if dot(eye.lens_up, eye.lens_up) > 0.0:
        # A thin lens: rays from all over it meet again at the distance of focus.
        across, up = on_disc(sample.lens_u, sample.lens_v)
        offset = eye.lens_right * across + eye.lens_up * up
        origin, direction = origin + offset, direction - offset / eye.focus
    length = sqrt(dot(direction, direction))
    t_max = where(is_wanted, (eye.far - eye.near) * length, IDLE)
    return Ray(fma(direction, eye.near, origin), direction * (1.0 / length), t_max)


@inline
def behind(uniforms: Array, backdrop: Array, column: Ints, row: Ints, is_wanted: Mask) -> Vec3:
    scene_uniforms = read(SceneUniforms, uniforms, 0)
    if not len(backdrop):
        return broadcast(scene_uniforms.background)
    c = unpack_colour(load(backdrop, where(is_wanted, row * backdrop.shape[1] + column, 0)))
    # A picture has had its gamma already, so this undoes the one to come.
    return powers(c, scene_uniforms.gamma)


@kernel
def trace_tiles(
    queue: Array,
    inputs: TraceInputs,
    maps: MapTables | None,
    eyes: Array,
    offsets: Array,
    colours: Array,
    tests: Array,
    scratch: Scratch,
) -> None:
    """`offsets` places each sample within its pixel. `tests` is empty unless someone asks."""
    eye, gamma = read(EyeRays, eyes, 0), read(SceneUniforms, inputs.scene_uniforms, 0).gamma
    columns = -(-eye.width // eye.tile_width)
    for task in tasks_from(queue):
        left, top = task % columns * eye.tile_width, task // columns * eye.tile_height
        for y in range(top, min(top + eye.tile_height, eye.height), BLOCK_HEIGHT):
            for x in range(left, min(left + eye.tile_width, eye.width), BLOCK_WIDTH):
                column, row = block_pixels(x, y)
                is_wanted = (column < eye.width) & (row < eye.height)
                column, row = column + eye.left, row + eye.top
                backdrop = behind(inputs.scene_uniforms, inputs.backdrop, column, row, is_wanted)
                total, tested = broadcast(Vec3(0, 0, 0)), broadcast(0)
                for k in range(len(offsets)):
                    sample = sample_for(k, column, row)
                    sample_x, sample_y = column + offsets[k, 0], row + offsets[k, 1]
                    rays = eye_ray(eye, sample_x, sample_y, sample, is_wanted)
                    colour, tested = trace(inputs, maps, scratch, rays, sample, backdrop)
                    # Clamped first, or one very bright sample would leave an edge jagged.
                    total += minimum(maximum(colour, 0.0), 1.0)
                store_block(colours, x, y, pack_colour(encode(total * (1 / len(offsets)), gamma)))
                if len(tests):
                    store_block(tests, x, y, tested)
