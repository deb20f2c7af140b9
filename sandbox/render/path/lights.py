"""Light sampling: drawing a direction towards a glowing surface or a bright part of the sky."""

import math
from typing import NamedTuple

from sandbox.geometry.transforms import Array
from sandbox.kernels.compiler import as_int, inline, routine
from sandbox.kernels.lanes import (
    Floats,
    Ints,
    Vec3,
    any_lane,
    broadcast,
    fma,
    maximum,
    minimum,
    sqrt,
    to_ints,
    where,
)
from sandbox.kernels.maths import SMALLEST, dot, normalize
from sandbox.kernels.tables import load, read
from sandbox.render.path.directions import around
from sandbox.render.path.emitters import Emitter, Emitters
from sandbox.render.prepared.lighting import FAR
from sandbox.render.prepared.sky import Sky, SkyUniforms, sky_place, sky_towards
from sandbox.render.ray.quadrics import QuadricData, bounding_radius, intersect_quadric
from sandbox.render.ray.rays import MISS, Hit, Ray
from sandbox.render.ray.sampling import on_circle
from sandbox.render.ray.targets import SceneGeometry


class LightPath(NamedTuple):
    direction: Vec3
    hit: Hit  # where it ends
    radiance: Vec3  # of a surface: without its texture or maps
    density: Floats  # over directions; 0 if it found nothing


@inline
def _search(steps: Array, first: Ints, count: int, u: Floats) -> tuple[Ints, Floats, Floats]:
    """The step that u falls in, by bisection; where in it, from 0 to 1; and its chance."""
    index = broadcast(0)
    while count > 1:
        half = count >> 1
        index = where(load(steps, first + index + half) <= u, index + half, index)
        count -= half
    low = load(steps, first + index)
    chance = load(steps, first + index + 1) - low
    return index, minimum((u - low) / maximum(chance, SMALLEST), 1.0), chance


@inline
def _cone(shape: QuadricData, origin: Vec3) -> tuple[Vec3, Floats]:
    """Round the quadric's bounding ball: the axis, and 1 − cos θ. That is 0 from inside."""
    offset, radius = shape.centre - origin, bounding_radius(shape)
    sine_squared = radius * radius / maximum(dot(offset, offset), SMALLEST)
    drop = sine_squared / (1.0 + sqrt(maximum(1.0 - sine_squared, 0.0)))
    return normalize(offset), where(sine_squared < 0.999, drop, 0.0)


@inline
def _over_cone(chance: Floats, drop: Floats) -> Floats:
    return where(drop > 0.0, chance / (2 * math.pi * drop), 0.0)


@inline
def sample_emitter(
    emitters: Emitters, targets: SceneGeometry, origin: Vec3, u: Floats, v: Floats
) -> LightPath:
    index, u, _ = _search(emitters.steps, broadcast(0), len(emitters.table), u)
    emitter = read(Emitter, emitters.table, index)
    chance = load(emitters.densities, emitter.primitive)
    # A point on a triangle. Over directions, its density grows with r² and falls with the cosine.
    weight_b, weight_c = sqrt(u) * (1.0 - v), sqrt(u) * v
    offset = fma(emitter.ab, weight_b, fma(emitter.ac, weight_c, emitter.a)) - origin
    distance = sqrt(maximum(dot(offset, offset), SMALLEST))
    direction = offset * (1.0 / distance)
    cosine = abs(dot(emitter.normal, direction))
    density = where(cosine > 1e-6, chance * distance * distance / cosine, 0.0)

    is_curved = emitter.primitive >= len(targets.triangles)
    if any_lane(is_curved):
        number = maximum(emitter.primitive - len(targets.triangles), 0)
        aim, reach, own = _sample_quadric(targets.shapes, number, origin, chance, u, v)
        direction, distance = where(is_curved, aim, direction), where(is_curved, reach, distance)
        density = where(is_curved, own, density)
    hit = Hit(distance, where(density > 0.0, emitter.primitive, MISS), weight_b, weight_c, index)
    return LightPath(direction, hit, emitter.radiance, density)


@routine
def _sample_quadric(
    shapes: Array, number: Ints, origin: Vec3, chance: Floats, u: Floats, v: Floats
) -> tuple[Vec3, Floats, Floats]:
    shape = read(QuadricData, shapes, number)
    axis, drop = _cone(shape, origin)
    direction = around(axis, u * drop, v)
    distance = intersect_quadric(Ray(origin, direction, drop), shape)
    return direction, distance, where(distance < FAR, _over_cone(chance, drop), 0.0)


@inline
def emitter_density(
    emitters: Emitters,
    targets: SceneGeometry,
    primitive: Ints,
    origin: Vec3,
    to_point: Vec3,
    normal: Vec3,
) -> Floats:
    """With which `sample_emitter` would have found the point at `to_point` from `origin`."""
    chance, count = load(emitters.densities, maximum(primitive, 0)), len(targets.triangles)
    squared = dot(to_point, to_point)
    density = chance * squared * sqrt(squared) / maximum(abs(dot(normal, to_point)), SMALLEST)
    if any_lane((primitive >= count) & (chance > 0.0)):
        shape = read(QuadricData, targets.shapes, maximum(primitive - count, 0))
        density = where(primitive >= count, _over_cone(chance, _cone(shape, origin)[1]), density)
    return where(chance > 0.0, density, 0.0)


@inline
def _over_sky(emitters: Emitters, chance: Floats, direction: Vec3) -> Floats:
    """A cell of the grid covers 2π²·sin θ / cells steradians."""
    rows, columns = emitters.sky_cells.shape
    sine = sqrt(fma(direction.x, direction.x, direction.z * direction.z))
    return chance * (rows * (columns - 1) / (2 * math.pi**2)) / maximum(sine, 1e-6)


@routine
def sample_sky(emitters: Emitters, sky: Sky, u: Floats, v: Floats) -> LightPath:
    rows, columns = len(emitters.sky_cells), as_int(emitters.sky_cells.shape[1] - 1)
    row, down, of_row = _search(emitters.sky_rows, broadcast(0), rows, u)
    column, across, of_cell = _search(emitters.sky_cells, row * (columns + 1), columns, v)
    turn = (column + across) / columns - read(SkyUniforms, sky.uniforms, 0).turn
    cos_phi, sin_phi = on_circle(where(turn < 0.0, turn + 1.0, turn))
    cos_theta, sin_theta = on_circle(fma(row + down, 0.5 / rows, 0.5))
    direction = normalize(Vec3(sin_theta * sin_phi, cos_theta, -sin_theta * cos_phi))
    hit = Hit(broadcast(FAR), broadcast(MISS), u, v, row)
    density = _over_sky(emitters, of_row * of_cell, direction)
    return LightPath(direction, hit, sky_towards(sky, direction), density)


@routine
def sky_density(emitters: Emitters, sky: Sky, direction: Vec3) -> Floats:
    """With which `sample_sky` would have found that direction."""
    rows, columns = len(emitters.sky_cells), emitters.sky_cells.shape[1] - 1
    u, v = sky_place(sky, direction)
    row = minimum(to_ints(v * rows), rows - 1)
    cell = row * (columns + 1) + minimum(to_ints(u * columns), columns - 1)
    of_row = load(emitters.sky_rows, row + 1) - load(emitters.sky_rows, row)
    of_cell = load(emitters.sky_cells, cell + 1) - load(emitters.sky_cells, cell)
    return _over_sky(emitters, of_row * of_cell, direction)
