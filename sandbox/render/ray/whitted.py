"""Whitted's algorithm.

    colour(ray) = local light + mirror·colour(reflected ray) + transmit·colour(refracted ray)

A kernel cannot recurse. The formula is linear, so instead each ray carries its weight, the product
of the factors on the way to it, and waits on a stack; the pixel is the sum of weight·local light.
"""

from typing import NamedTuple

from sandbox.geometry.transforms import Array
from sandbox.render.kernels.compiler import as_bool, inline, routine
from sandbox.render.kernels.lanes import (
    Floats,
    Ints,
    Mask,
    Vec3,
    count_lanes,
    fma,
    set_lanes,
    spread,
    where,
)
from sandbox.render.kernels.maths import dot, largest, normalize, reflect
from sandbox.render.kernels.tables import Index, read, write
from sandbox.render.lighting import (
    FAR,
    Ambience,
    Lamp,
    Palette,
    beam_from,
    own_light,
    phong,
)
from sandbox.render.ray.notes import Notebook, is_noting, note_hit, note_light, note_miss
from sandbox.render.ray.rays import IDLE, MISS, Branch, Ray, perpendiculars, refract
from sandbox.render.ray.sampling import Sample, on_disc
from sandbox.render.ray.targets import Point, Targets, first_hit, point_at
from sandbox.render.ray.triangles import Trail

# What is counted, by its place in `Scratch.counts`.
COUNTED = ("primary", "primary_hits", "reflected", "refracted", "shadow")
PRIMARY, PRIMARY_HITS, REFLECTED, REFRACTED, SHADOW = range(len(COUNTED))

_MOST_PANES = 256  # transparent surfaces that a shadow ray crosses before it counts as blocked


class Rules(NamedTuple):
    depth: Index
    cutoff: Floats
    casts_shadows: Index
    is_opaque: Index  # nothing in the scene lets light through


class Setting(NamedTuple):
    targets: Targets
    palette: Palette
    lamps: Array
    ambience: Array
    rules: Array
    backdrop: Array  # packed pixels behind the scene; empty if there is only a colour


class Scratch(NamedTuple):
    """A thread's own memory."""

    stack: Array
    trail: Trail
    counts: Array
    notebook: Notebook


@inline
def trace(
    setting: Setting, scratch: Scratch, eye_rays: Ray, sample: Sample, backdrop: Vec3
) -> tuple[Vec3, Ints]:
    """The colour that each ray sees, and how many tests the first ray took to find its hit.

    An eye ray that hits nothing sees `backdrop`, and any later one the background colour.
    """
    ambience, rules = read(Ambience, setting.ambience, 0), read(Rules, setting.rules, 0)
    colour, tests = spread(Vec3(0, 0, 0)), spread(0)
    write(scratch.stack, 0, Branch(eye_rays, Vec3(1, 1, 1), MISS, 1, PRIMARY))
    count(scratch, PRIMARY, eye_rays.reach > 0.0)
    waiting = 1
    while waiting:
        waiting -= 1
        branch = read(Branch, scratch.stack, waiting)
        ray, weight, is_primary = branch.ray, branch.weight, branch.kind == PRIMARY

        # Find the nearest surface. A ray that meets none sees the sky.
        hit = first_hit(setting.targets, scratch.trail, ray, branch.starts_on, as_bool(False))
        is_hit = hit.primitive != MISS
        sky = where(is_primary, backdrop, ambience.background)
        colour += where((ray.reach > 0.0) & ~is_hit, weight * sky, 0.0)
        tests = where(is_primary, hit.tests, tests)
        count(scratch, PRIMARY_HITS, is_hit & is_primary)
        if not set_lanes(is_hit):
            note_miss(scratch.notebook, branch, sky)
            continue

        # Add the light that comes to that point straight from the lamps.
        point = point_at(setting.targets, setting.palette, ray, hit)
        mirrored = reflect(ray.direction, point.normal)
        note_hit(scratch.notebook, branch, hit.primitive, point, mirrored, ambience)
        local = local_light(setting, scratch, hit.primitive, point, mirrored, sample)
        colour += where(is_hit, weight * local, 0.0)

        # Send a refracted ray and a reflected one on from it, unless the tree is deep enough.
        goes_on = is_hit & (branch.depth < rules.depth)
        if not set_lanes(goes_on):
            continue
        surface = point.surface
        ratio = where(point.is_entering, 1.0 / surface.ior, surface.ior)
        bent, is_trapped = refract(ray.direction, point.normal, ratio)
        # In total internal reflection, the transmitted share follows the reflected ray.
        trapped = where(is_trapped, surface.transmit, 0.0)
        for kind, origin, direction, share in (
            (REFRACTED, point.position - point.clearance, bent, surface.transmit - trapped),
            (REFLECTED, point.position + point.clearance, mirrored, surface.mirror + trapped),
        ):
            strongest = largest(weight * share)
            is_cast = goes_on & (strongest > 0.0) & (strongest >= rules.cutoff)
            if set_lanes(is_cast):
                onward = Ray(origin, direction, where(is_cast, FAR, IDLE))
                child = Branch(onward, weight * share, hit.primitive, branch.depth + 1, kind)
                write(scratch.stack, waiting, child)
                waiting += 1
                count(scratch, kind, is_cast)
    return colour, tests


@inline
def local_light(
    setting: Setting,
    scratch: Scratch,
    primitive: Ints,
    point: Point,
    mirrored: Vec3,
    sample: Sample,
) -> Vec3:
    """The lighting equation, with each light dimmed by whatever stands in its way."""
    ambience, rules = read(Ambience, setting.ambience, 0), read(Rules, setting.rules, 0)
    colour = own_light(point.surface, ambience)
    for i in range(len(setting.lamps)):
        lamp = read(Lamp, setting.lamps, i)
        beam = beam_from(lamp, _spot_on(lamp, point.position, sample), point.position, ambience)
        faces_lamp = dot(point.normal, beam.to_light) > 0.0
        is_lit = (primitive != MISS) & faces_lamp & (beam.strength > 0.0)
        if not (set_lanes(is_lit) or is_noting(scratch.notebook)):
            continue

        unshadowed = spread(Vec3(1, 1, 1))
        if rules.casts_shadows:
            reach = where(is_lit, beam.distance * 0.99999, IDLE)  # a light may lie on a surface
            shadow_ray = Ray(point.position + point.clearance, beam.to_light, reach)
            unshadowed = transmittance(setting, scratch.trail, shadow_ray, primitive)
            count(scratch, SHADOW, is_lit)

        arriving = lamp.intensity * unshadowed * beam.strength
        diffuse, specular = phong(point.surface, point.normal, mirrored, beam.to_light)
        colour = fma(arriving, diffuse + specular, colour)
        note_light(scratch.notebook, i, beam, unshadowed, arriving * diffuse, arriving * specular)
    return colour


@inline
def transmittance(setting: Setting, trail: Trail, ray: Ray, starts_on: Ints) -> Vec3:
    """The share of light that gets along a shadow ray: each surface on it passes its `transmit`."""
    is_opaque = read(Rules, setting.rules, 0).is_opaque != 0
    share = spread(Vec3(1, 1, 1))
    for _ in range(_MOST_PANES):
        hit = first_hit(setting.targets, trail, ray, starts_on, is_opaque)
        is_hit = hit.primitive != MISS
        if is_opaque or not set_lanes(is_hit):
            return where(is_hit, 0.0, share)
        pane = point_at(setting.targets, setting.palette, ray, hit)
        share = where(is_hit, share * pane.surface.transmit, share)
        reach = where(is_hit & (largest(share) > 0.0), ray.reach - hit.distance, IDLE)
        ray, starts_on = Ray(pane.position - pane.clearance, ray.direction, reach), hit.primitive
    return where(ray.reach > 0.0, 0.0, share)


@inline
def _spot_on(lamp: Lamp, point: Vec3, sample: Sample) -> Vec3:
    """A light with a radius is a disc that faces the point. Each sample sees another spot on it."""
    if lamp.radius == 0.0:
        return spread(lamp.position)
    return _spot_on_disc(lamp.position, lamp.radius, point, sample.light_u, sample.light_v)


@routine
def _spot_on_disc(centre: Vec3, radius: float, point: Vec3, u: Floats, v: Floats) -> Vec3:
    across, up = perpendiculars(normalize(centre - point))
    x, y = on_disc(u, v)
    return centre + (across * x + up * y) * radius


@inline
def count(scratch: Scratch, what: int, rays: Mask) -> None:
    scratch.counts[what] += count_lanes(set_lanes(rays))
