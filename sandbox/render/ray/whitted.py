"""Whitted's algorithm, for a packet of eight rays. `textbook/whitted.py` is the plain version.

    colour(ray) = local light + mirror·colour(reflected ray) + transmit·colour(refracted ray)

A kernel cannot recurse. The formula is linear, so instead each ray carries its weight, the product
of the factors on the way to it, and waits on a stack; the pixel is the sum of weight·local light.
"""

from typing import NamedTuple

from sandbox.geometry.transforms import Array
from sandbox.kernels.compiler import as_bool, inline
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
    where,
)
from sandbox.kernels.maths import dot, largest, mix, reflect
from sandbox.kernels.tables import Index, read, write
from sandbox.render.prepared.lighting import (
    FAR,
    LightData,
    MaterialTable,
    SceneUniforms,
    emission_and_ambient,
    sample_light,
)
from sandbox.render.prepared.mapping import MapTables
from sandbox.render.prepared.reflection import reflected
from sandbox.render.prepared.sky import SkyUniforms, sky_towards
from sandbox.render.ray.log import RayLog, is_logging, log_hit, log_light, log_miss, log_site
from sandbox.render.ray.mapped_points import mapped_point
from sandbox.render.ray.points import Point, point_at
from sandbox.render.ray.rays import (
    IDLE,
    MISS,
    MOST_CROSSINGS,
    PendingRay,
    Ray,
    refract,
)
from sandbox.render.ray.sampling import Sample, on_lamp
from sandbox.render.ray.targets import SceneGeometry, first_hit
from sandbox.render.ray.triangles import Traversal

# What is counted, by its place in `Scratch.counts`.
COUNTED = ("primary", "primary_hits", "reflected", "refracted", "shadow", "continued")
PRIMARY, PRIMARY_HITS, REFLECTED, REFRACTED, SHADOW, CONTINUED = range(len(COUNTED))

_FAINTEST = 1e-3  # in a scene with maps, a ray with no more weight than this is not cast


class TraceSettings(NamedTuple):
    depth: Index
    cutoff: Floats
    casts_shadows: Index
    is_opaque: Index  # nothing in the scene lets light through
    pixel_width: Floats  # of a pixel's cone where the eye rays start
    pixel_spread: Floats  # how much that grows in a unit of distance


class TraceInputs(NamedTuple):
    targets: SceneGeometry
    material_table: MaterialTable
    lights: Array
    scene_uniforms: Array
    settings: Array
    backdrop: Array  # packed pixels behind the scene; empty if there is only a colour


class Scratch(NamedTuple):
    """A thread's scratch memory."""

    stack: Array
    traversal: Traversal
    counts: Array
    log: RayLog


@inline
def trace(
    inputs: TraceInputs,
    maps: MapTables | None,
    scratch: Scratch,
    eye_rays: Ray,
    sample: Sample,
    backdrop: Vec3,
) -> tuple[Vec3, Ints]:
    """The colour that each ray sees, and how many tests the first ray took to find its hit.

    An eye ray that hits nothing sees `backdrop`, and any later one the background or the sky.
    """
    scene_uniforms, settings = (
        read(SceneUniforms, inputs.scene_uniforms, 0),
        read(TraceSettings, inputs.settings, 0),
    )
    colour, tests = broadcast(Vec3(0, 0, 0)), broadcast(0)
    write(scratch.stack, 0, PendingRay(eye_rays, Vec3(1, 1, 1), MISS, 1, PRIMARY, 0.0))
    count(scratch, PRIMARY, eye_rays.t_max > 0.0)
    waiting = 1
    while waiting:
        waiting -= 1
        pending = read(PendingRay, scratch.stack, waiting)
        ray, weight, is_primary = pending.ray, pending.weight, pending.kind == PRIMARY

        # Find the nearest surface. A ray that meets none sees the sky.
        hit = first_hit(inputs.targets, scratch.traversal, ray, pending.starts_on, as_bool(False))
        is_hit = hit.primitive != MISS
        sky = where(pending.depth == 1, backdrop, scene_uniforms.background)
        if maps is not None:  # noqa: SIM102  (numba leaves out only a plain test for None)
            if len(maps.sky.texels) and any_lane((ray.t_max > 0.0) & ~is_hit):
                shows = (pending.depth > 1) | (
                    read(SkyUniforms, maps.sky.uniforms, 0).is_behind != 0
                )
                sky = where(shows, sky_towards(maps.sky, ray.direction), sky)
        colour += where((ray.t_max > 0.0) & ~is_hit, weight * sky, 0.0)
        tests = where(is_primary, hit.tests, tests)
        count(scratch, PRIMARY_HITS, is_hit & is_primary)
        if not any_lane(is_hit):
            log_miss(scratch.log, pending, sky)
            continue

        # Add the light that comes to that point straight from the lights.
        travelled = pending.travelled + where(is_hit, hit.distance, 0.0)
        if maps is None:
            point = point_at(inputs.targets, inputs.material_table, ray, hit)
        else:
            width = fma(travelled, settings.pixel_spread, settings.pixel_width)
            point, site = mapped_point(
                inputs.targets, inputs.material_table, maps, ray, hit, width, as_bool(False), is_hit
            )
            log_site(scratch.log, site)
            # Where the surface does not cover the pixel, the same ray goes straight on.
            opacity = point.surface.opacity
            uncovered = weight * (1.0 - opacity)
            is_cast = is_hit & (largest(uncovered) > _FAINTEST)
            if any_lane(is_cast):
                t_max = where(is_cast, ray.t_max - hit.distance, IDLE)
                onward = Ray(point.position - point.offset, ray.direction, t_max)
                rest = PendingRay(
                    onward, uncovered, hit.primitive, pending.depth, CONTINUED, travelled
                )
                write(scratch.stack, waiting, rest)
                waiting += 1
                count(scratch, CONTINUED, is_cast)
            weight, is_hit = weight * opacity, is_hit & (opacity > 0.0)
        mirrored = reflect(ray.direction, point.normal)
        log_hit(scratch.log, pending, hit.primitive, point, mirrored, scene_uniforms)
        primitive = where(is_hit, hit.primitive, MISS)
        local = local_light(inputs, maps, scratch, primitive, point, mirrored, sample)
        colour += where(is_hit, weight * local, 0.0)

        # Send a refracted ray and a reflected one on from it, unless the tree is deep enough.
        goes_on = is_hit & (pending.depth < settings.depth)
        if not any_lane(goes_on):
            continue
        surface = point.surface
        ratio = where(point.is_entering, 1.0 / surface.ior, surface.ior)
        bent, is_total_reflection = refract(ray.direction, point.normal, ratio)
        # In total internal reflection, the transmitted share follows the reflected ray.
        reflected_share = where(is_total_reflection, surface.transmit, 0.0)
        for kind, origin, direction, share in (
            (REFRACTED, point.position - point.offset, bent, surface.transmit - reflected_share),
            (REFLECTED, point.position + point.offset, mirrored, surface.mirror + reflected_share),
        ):
            strongest = largest(weight * share)
            is_cast = goes_on & (strongest > 0.0) & (strongest >= settings.cutoff)
            if maps is not None:  # or nearly every microfacet surface would cast a ray
                is_cast &= strongest > _FAINTEST
            if any_lane(is_cast):
                onward = Ray(origin, direction, where(is_cast, FAR, IDLE))
                depth = pending.depth + 1
                child = PendingRay(onward, weight * share, hit.primitive, depth, kind, travelled)
                write(scratch.stack, waiting, child)
                waiting += 1
                count(scratch, kind, is_cast)
    return colour, tests


@inline
def local_light(
    inputs: TraceInputs,
    maps: MapTables | None,
    scratch: Scratch,
    primitive: Ints,
    point: Point,
    mirrored: Vec3,
    sample: Sample,
) -> Vec3:
    """The lighting equation, with each light dimmed by whatever stands in its way."""
    scene_uniforms, settings = (
        read(SceneUniforms, inputs.scene_uniforms, 0),
        read(TraceSettings, inputs.settings, 0),
    )
    colour = emission_and_ambient(point.surface, scene_uniforms)
    for i in range(len(inputs.lights)):
        light = read(LightData, inputs.lights, i)
        place = broadcast(light.position)
        if light.radius > 0.0:
            place = on_lamp(place, light.radius, point.position, sample.light_u, sample.light_v)
        incoming = sample_light(light, place, point.position, scene_uniforms)
        faces_light = dot(point.normal, incoming.to_light) > 0.0
        is_lit = (primitive != MISS) & faces_light & (incoming.strength > 0.0)
        if not (any_lane(is_lit) or is_logging(scratch.log)):
            continue

        unshadowed = broadcast(Vec3(1, 1, 1))
        if settings.casts_shadows:
            t_max = where(is_lit, incoming.distance * 0.99999, IDLE)  # a light may lie on a surface
            shadow_ray = Ray(point.position + point.offset, incoming.to_light, t_max)
            unshadowed = transmittance(inputs, maps, scratch.traversal, shadow_ray, primitive)
            count(scratch, SHADOW, is_lit)

        arriving = light.intensity * unshadowed * incoming.strength
        diffuse, specular = reflected(
            maps, point.surface, point.normal, mirrored, incoming.to_light
        )
        colour = fma(arriving, diffuse + specular, colour)
        log_light(scratch.log, i, incoming, unshadowed, arriving * diffuse, arriving * specular)
    return colour


@inline
def transmittance(
    inputs: TraceInputs, maps: MapTables | None, traversal: Traversal, ray: Ray, starts_on: Ints
) -> Vec3:
    """The share of light that gets along a shadow ray: each surface on it passes its `transmit`."""
    is_opaque = read(TraceSettings, inputs.settings, 0).is_opaque != 0
    share = broadcast(Vec3(1, 1, 1))
    for _crossing in range(MOST_CROSSINGS):
        hit = first_hit(inputs.targets, traversal, ray, starts_on, is_opaque)
        is_hit = hit.primitive != MISS
        if is_opaque or not any_lane(is_hit):
            return where(is_hit, 0.0, share)
        if maps is None:
            crossing = point_at(inputs.targets, inputs.material_table, ray, hit)
            passed = crossing.surface.transmit
        else:
            crossing, _ = mapped_point(
                inputs.targets,
                inputs.material_table,
                maps,
                ray,
                hit,
                broadcast(0.0),
                as_bool(True),
                is_hit,
            )
            passed = mix(1.0, crossing.surface.transmit, crossing.surface.opacity)
        share = where(is_hit, share * passed, share)
        t_max = where(is_hit & (largest(share) > 0.0), ray.t_max - hit.distance, IDLE)
        ray, starts_on = (
            Ray(crossing.position - crossing.offset, ray.direction, t_max),
            hit.primitive,
        )
    return where(ray.t_max > 0.0, 0.0, share)


@inline
def count(scratch: Scratch, what: int, rays: Mask) -> None:
    scratch.counts[what] += count_lanes(lane_bits(rays))
