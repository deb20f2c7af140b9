"""Next event estimation: the light that comes to a point straight from the lights."""

import math
from typing import NamedTuple

from sandbox.kernels.compiler import as_bool, inline, routine
from sandbox.kernels.lanes import (
    Floats,
    Ints,
    Mask,
    Vec3,
    any_lane,
    broadcast,
    count_lanes,
    fma,
    lane_bits,
    maximum,
    minimum,
    to_ints,
    where,
)
from sandbox.kernels.maths import SMALLEST, dot, largest
from sandbox.kernels.tables import read
from sandbox.render.path.inputs import PathInputs, PathSettings, Scratch
from sandbox.render.path.lights import sample_emitter, sample_sky
from sandbox.render.path.scattering import BRDF, MIS, Lobes, evaluate, passing
from sandbox.render.prepared.lighting import LightData, SceneUniforms, sample_light
from sandbox.render.prepared.mapping import MapTables
from sandbox.render.ray.mapped_points import mapped_point
from sandbox.render.ray.points import Point, point_at
from sandbox.render.ray.rays import IDLE, MISS, MOST_CROSSINGS, Hit, Ray
from sandbox.render.ray.sampling import on_lamp
from sandbox.render.ray.targets import first_hit

_PINPOINT = 1e-6  # a ray's width. The samples filter the maps, but a tangent frame needs a step


class Direct(NamedTuple):
    light: Vec3
    to_light: Vec3  # the last shadow ray, for the log
    distance: Floats


@inline
def surface_point(
    inputs: PathInputs, maps: MapTables | None, rays: Ray, hit: Hit, is_shadow: bool, culls: Mask
) -> Point:
    if maps is not None:
        targets, table, width = inputs.targets, inputs.material_table, broadcast(_PINPOINT)
        return mapped_point(targets, table, maps, rays, hit, width, is_shadow, culls)[0]
    return point_at(inputs.targets, inputs.material_table, rays, hit)


@routine
def _other_point(
    inputs: PathInputs, maps: MapTables | None, rays: Ray, hit: Hit, is_shadow: bool, culls: Mask
) -> Point:
    """The same, for uses that are too rare to be worth a copy of the code each."""
    return surface_point(inputs, maps, rays, hit, is_shadow, culls)


@inline
def power_heuristic(own: Floats, other: Floats) -> Floats:
    """Veach's weight for a sample that two strategies could have drawn: p² / (p² + q²)."""
    ratio = minimum(other / maximum(own, SMALLEST), 1e15)
    return 1.0 / fma(ratio, ratio, 1.0)


@inline
def direct_light(
    inputs: PathInputs,
    maps: MapTables | None,
    scratch: Scratch,
    point: Point,
    primitive: Ints,
    lobes: Lobes,
    is_first: Mask,
    u: Floats,
    v: Floats,
) -> Direct:
    """One shadow ray to the glowing surfaces, one to the sky, and one to a lamp, drawn by chance.
    At a path's first point, which shows noise most, every lamp gets one."""
    settings = read(PathSettings, inputs.settings, 0)
    scene_uniforms = read(SceneUniforms, inputs.scene_uniforms, 0)
    origin, lamps = point.position + point.offset, len(inputs.lights)
    is_wanted = (primitive != MISS) & (lobes.of_diffuse + lobes.of_glossy > 0.0)
    total = to_light = broadcast(Vec3(0, 0, 0))
    last_distance = broadcast(0.0)
    # Source −2 is the sky, and −1 the glowing surfaces. The lamps follow.
    for source in range(-2 if settings.strategy < BRDF else 0, lamps):
        if source >= 0:
            is_due = is_wanted & (is_first | (source == 0))
            if not any_lane(is_due):
                break
            drawn = minimum(to_ints(u * lamps), lamps - 1)
            lamp = read(LightData, inputs.lights, where(is_first, source, drawn))
            place = on_lamp(lamp.position, lamp.radius, origin, u * lamps - drawn, v)
            direction, distance, strength = sample_light(
                lamp, place, point.position, scene_uniforms
            )
            radiance = lamp.intensity * (strength * where(is_first, math.pi, math.pi * lamps))
            density = broadcast(1.0)
        else:
            if not len(inputs.emitters.table if source == -1 else inputs.sky.texels):
                continue
            if source == -1:
                path = sample_emitter(inputs.emitters, inputs.targets, origin, u, v)
            else:
                path = sample_sky(inputs.emitters, inputs.sky, u, v)
            direction, hit, radiance, density = path
            distance = hit.distance
            is_due = is_wanted & (density > 0.0) & (dot(direction, point.offset) > 0.0)
            if source == -1 and not settings.has_plain_emitters and any_lane(hit.primitive != MISS):
                ray, never = Ray(origin, direction, distance), broadcast(False)
                glowing = _other_point(inputs, maps, ray, hit, as_bool(False), never).surface
                radiance = glowing.emission * glowing.opacity

        value, rival = evaluate(lobes, direction, settings.strategy)
        light = radiance * value * (1.0 / maximum(density, SMALLEST))
        if source < 0 and settings.strategy == MIS:
            light *= power_heuristic(density, rival)
        is_due &= largest(light) > 0.0
        if any_lane(is_due):
            scratch.counts[1] += count_lanes(lane_bits(is_due))
            ray = Ray(origin, direction, where(is_due, distance * 0.9999, IDLE))
            light *= _unshadowed(inputs, maps, scratch, ray, primitive, source >= 0)
            total += where(is_due, light, 0.0)
            to_light = where(is_due, direction, to_light)
            last_distance = where(is_due, distance, last_distance)
    return Direct(total, to_light, last_distance)


@inline
def _unshadowed(
    inputs: PathInputs,
    maps: MapTables | None,
    scratch: Scratch,
    ray: Ray,
    starts_on: Ints,
    culls: bool,
) -> Vec3:
    """Glass that bends light casts a full shadow here: paths that go through it find the light."""
    is_opaque = read(PathSettings, inputs.settings, 0).is_opaque != 0
    share = broadcast(Vec3(1, 1, 1))
    for _ in range(MOST_CROSSINGS):
        hit = first_hit(inputs.targets, scratch.traversal, ray, starts_on, is_opaque)
        is_hit = hit.primitive != MISS
        if is_opaque or not any_lane(is_hit):
            return where(is_hit, 0.0, share)
        crossing = _other_point(inputs, maps, ray, hit, as_bool(True), broadcast(culls))
        share = where(is_hit, share * passing(crossing.surface), share)
        t_max = where(is_hit & (largest(share) > 0.0), ray.t_max - hit.distance, IDLE)
        ray = Ray(crossing.position - crossing.offset, ray.direction, t_max)
        starts_on = hit.primitive
    return where(ray.t_max > 0.0, 0.0, share)
