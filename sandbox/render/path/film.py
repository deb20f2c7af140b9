"""The loop over pixels and samples. Each lane has a pixel, and starts a new path when one ends."""

from typing import NamedTuple

import numpy as np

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
from sandbox.kernels.compiler import inline, kernel
from sandbox.kernels.lanes import (
    Floats,
    Ints,
    Mask,
    Vec3,
    any_lane,
    broadcast,
    maximum,
    minimum,
    where,
)
from sandbox.kernels.maths import SMALLEST, largest
from sandbox.kernels.tables import load, read
from sandbox.kernels.tasks import is_drained, tasks_from
from sandbox.params.state import Size
from sandbox.render.path.inputs import PathInputs, PathSettings, Scratch
from sandbox.render.path.sequences import Sequence, hashed, pair
from sandbox.render.path.walk import LENS_PAIR, PIXEL_PAIR, Path, step
from sandbox.render.prepared.lighting import SceneUniforms
from sandbox.render.prepared.mapping import MapTables
from sandbox.render.ray.eye import EyeRays, behind, eye_ray
from sandbox.render.ray.rays import IDLE, MISS, Ray
from sandbox.render.ray.sampling import Sample


class Film(NamedTuple):
    """Sums over each pixel's paths so far. It is the same size however many those are."""

    red: Array
    green: Array
    blue: Array
    squares: Array  # of each path's mean over the three channels
    samples: Array
    colours: Array  # the means, as packed bytes


def new_film(size: Size) -> Film:
    shape = new_canvas(size).shape
    return Film(*np.zeros((4, *shape), np.float32), *np.zeros((2, *shape), np.int32))


@kernel
def expose(
    queue: Array,
    inputs: PathInputs,
    maps: MapTables | None,
    eyes: Array,
    film: Film,
    samples: int,
    scratch: Scratch,
) -> None:
    """Brings every pixel up to that many samples. If it is stopped, the film is still sound."""
    eye, gamma = read(EyeRays, eyes, 0), read(SceneUniforms, inputs.scene_uniforms, 0).gamma
    settings, columns = read(PathSettings, inputs.settings, 0), -(-eye.width // eye.tile_width)
    for task in tasks_from(queue):
        left, top = task % columns * eye.tile_width, task // columns * eye.tile_height
        for y in range(top, min(top + eye.tile_height, eye.height), BLOCK_HEIGHT):
            for x in range(left, min(left + eye.tile_width, eye.width), BLOCK_WIDTH):
                column, row = block_pixels(x, y)
                is_wanted, at = (
                    (column < eye.width) & (row < eye.height),
                    row * film.red.shape[1] + column,
                )
                total = Vec3(load(film.red, at), load(film.green, at), load(film.blue, at))
                squares, done = load(film.squares, at), load(film.samples, at)
                column, row = column + eye.left, row + eye.top
                pixel = hashed(hashed(row * 65536 + column) + settings.seed * 0x2545F491)
                backdrop = behind(inputs.scene_uniforms, inputs.backdrop, column, row, is_wanted)

                path, light = _no_path(), broadcast(Vec3(0, 0, 0))
                while any_lane(is_wanted & (done < samples)):
                    sequence = Sequence(pixel, done, settings.is_sobol)
                    is_due = is_wanted & (done < samples)
                    if any_lane(is_due & ~(path.ray.t_max > 0.0)):
                        path = _restarted(path, eye, sequence, column, row, is_due)
                    path, gained = step(inputs, maps, scratch, path, sequence, backdrop)
                    if is_drained(queue):
                        return
                    light += where(is_due, gained, 0.0)
                    has_ended = is_due & ~(path.ray.t_max > 0.0)
                    whole = where(has_ended, _limited(light, settings.brightest), 0.0)
                    grey = (whole.x + whole.y + whole.z) * (1 / 3)
                    total, squares, done = total + whole, squares + grey * grey, done + has_ended
                    light = where(has_ended, 0.0, light)

                store_block(film.red, x, y, total.x)
                store_block(film.green, x, y, total.y)
                store_block(film.blue, x, y, total.z)
                store_block(film.squares, x, y, squares)
                store_block(film.samples, x, y, done)
                store_block(
                    film.colours, x, y, pack_colour(encode(total / maximum(done, 1), gamma))
                )


@inline
def _limited(light: Vec3, brightest: float) -> Vec3:
    """No brighter than that, in the same colour. NaN becomes 0."""
    light = minimum(maximum(light, 0.0), 1e30)
    return light * minimum(brightest / maximum(largest(light), SMALLEST), 1.0)


@inline
def _no_path() -> Path:
    zero, origin = broadcast(0.0), broadcast(Vec3(0, 0, 0))
    ray = Ray(origin, origin, broadcast(IDLE))
    return Path(ray, origin, broadcast(MISS), broadcast(0), broadcast(0), zero, zero)


@inline
def _restarted(
    path: Path, eye: EyeRays, sequence: Sequence, column: Ints, row: Ints, is_due: Mask
) -> Path:
    """A path that has ended gives its lane to a new one from the eye."""
    is_old: Mask = path.ray.t_max > 0.0
    x, y = pair(sequence, broadcast(PIXEL_PAIR))
    u: Floats = x
    v: Floats = y
    if largest(abs(eye.lens_up)) > 0.0:
        u, v = pair(sequence, broadcast(LENS_PAIR))
    new = eye_ray(eye, column + x, row + y, Sample(u, v, u, v), is_due)
    ray = Ray(
        where(is_old, path.ray.origin, new.origin),
        where(is_old, path.ray.direction, new.direction),
        where(is_old, path.ray.t_max, new.t_max),
    )
    return Path(
        ray,
        where(is_old, path.throughput, 1.0),
        where(is_old, path.starts_on, MISS),
        where(is_old, path.steps, 0),
        where(is_old, path.bounces, 0),
        where(is_old, path.density, 0.0),
        where(is_old, path.travelled, 0.0),
    )
