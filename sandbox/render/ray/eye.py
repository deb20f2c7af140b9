"""The rays from the eye through the pixels, and the loop over the picture's tiles."""

from typing import NamedTuple

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.render.kernels.blocks import (
    BLOCK_HEIGHT,
    BLOCK_WIDTH,
    block_pixels,
    encode,
    pack_colour,
    store_block,
    unpack_colour,
)
from sandbox.render.kernels.compiler import inline, kernel
from sandbox.render.kernels.lanes import (
    Floats,
    Ints,
    Mask,
    Vec3,
    fma,
    maximum,
    minimum,
    spread,
    sqrt,
    where,
)
from sandbox.render.kernels.maths import dot, power
from sandbox.render.kernels.tables import Index, load, pack, read
from sandbox.render.kernels.tasks import tasks_from
from sandbox.render.lighting import FAR, Ambience
from sandbox.render.ray.rays import IDLE, Ray
from sandbox.render.ray.sampling import Sample, on_disc, sample_for
from sandbox.render.ray.whitted import Scratch, Setting, trace
from sandbox.render.stage import Stage


class Film(NamedTuple):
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


def film_of(stage: Stage, window: tuple[int, int, int, int], tile: tuple[int, int]) -> Array:
    """Works back from the projection matrix, so it serves any camera that has one."""
    (width, height), camera, scale = stage.size, stage.scene.camera, stage.world.scale
    device = np.array([[-1, 1], [2 / width - 1, 1], [-1, 1 - 2 / height]])  # (0, 0), (1, 0), (0, 1)

    def at_depth(depth: float) -> Array:
        _, _, z, w = stage.projection @ [0, 0, -depth, 1]
        clip = np.column_stack([device * w, np.tile([z, w], (3, 1))])
        points = np.linalg.solve(stage.projection @ stage.view, clip.T).T[:, :3]
        return np.vstack([points[0], points[1:] - points[0]])

    origin, origin_per_x, origin_per_y = origins = at_depth(0)
    direction, direction_per_x, direction_per_y = at_depth(1) - origins
    lens_right, lens_up = stage.view[:2, :3] * camera.aperture / scale
    focus = (camera.focus or camera.distance()) / scale
    near, far = (camera.near or 0) / scale, min((camera.far or np.inf) / scale, FAR / 1e6)
    film = Film(
        origin, origin_per_x, origin_per_y, direction, direction_per_x, direction_per_y,
        lens_right, lens_up, focus, near, far, *window, *tile,
    )  # fmt: skip
    return pack(Film, **film._asdict())


@inline
def eye_ray(film: Film, x: Floats, y: Floats, sample: Sample, is_wanted: Mask) -> Ray:
    origin = fma(film.origin_per_x, x, fma(film.origin_per_y, y, film.origin))
    direction = fma(film.direction_per_x, x, fma(film.direction_per_y, y, film.direction))
    if dot(film.lens_up, film.lens_up) > 0.0:
        # A thin lens: rays from all over it meet again at the distance of focus.
        across, up = on_disc(sample.lens_u, sample.lens_v)
        offset = film.lens_right * across + film.lens_up * up
        origin, direction = origin + offset, direction - offset / film.focus
    length = sqrt(dot(direction, direction))
    reach = where(is_wanted, (film.far - film.near) * length, IDLE)
    return Ray(fma(direction, film.near, origin), direction * (1.0 / length), reach)


@inline
def _behind(setting: Setting, column: Ints, row: Ints, is_wanted: Mask) -> Vec3:
    ambience, backdrop = read(Ambience, setting.ambience, 0), setting.backdrop
    if not len(backdrop):
        return spread(ambience.background)
    c = unpack_colour(load(backdrop, where(is_wanted, row * backdrop.shape[1] + column, 0)))
    # A picture has had its gamma already, so this undoes the one to come.
    return Vec3(power(c.x, ambience.gamma), power(c.y, ambience.gamma), power(c.z, ambience.gamma))


@kernel
def trace_tiles(
    queue: Array,
    setting: Setting,
    films: Array,
    offsets: Array,
    colours: Array,
    tests: Array,
    scratch: Scratch,
) -> None:
    """`offsets` places each sample within its pixel. `tests` is empty unless someone asks."""
    film, gamma = read(Film, films, 0), read(Ambience, setting.ambience, 0).gamma
    columns = -(-film.width // film.tile_width)
    for task in tasks_from(queue):
        left, top = task % columns * film.tile_width, task // columns * film.tile_height
        for y in range(top, min(top + film.tile_height, film.height), BLOCK_HEIGHT):
            for x in range(left, min(left + film.tile_width, film.width), BLOCK_WIDTH):
                column, row = block_pixels(x, y)
                is_wanted = (column < film.width) & (row < film.height)
                column, row = column + film.left, row + film.top
                behind = _behind(setting, column, row, is_wanted)
                total, tested = spread(Vec3(0, 0, 0)), spread(0)
                for k in range(len(offsets)):
                    sample = sample_for(k, column, row)
                    sample_x, sample_y = column + offsets[k, 0], row + offsets[k, 1]
                    rays = eye_ray(film, sample_x, sample_y, sample, is_wanted)
                    colour, tested = trace(setting, scratch, rays, sample, behind)
                    # Clamped first, or one very bright sample would leave an edge jagged.
                    total += minimum(maximum(colour, 0.0), 1.0)
                store_block(colours, x, y, pack_colour(encode(total * (1 / len(offsets)), gamma)))
                if len(tests):
                    store_block(tests, x, y, tested)
