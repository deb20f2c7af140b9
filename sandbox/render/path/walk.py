"""One step along eight paths. `textbook/pathtracer.py` is the plain version.

    L(x, ω) = Lₑ + ∫ f·L(x′, ω′)·cos θ dω′

A path estimates the integral with one direction at each point. Its throughput is the product of
f·cos θ over the densities so far, and the pixel gains throughput × any light that it finds.
"""

from typing import NamedTuple

from sandbox.kernels.compiler import as_bool, inline, routine
from sandbox.kernels.lanes import (
    Floats,
    Ints,
    Vec3,
    any_lane,
    broadcast,
    count_lanes,
    lane,
    lane_bits,
    maximum,
    minimum,
    sqrt,
    where,
)
from sandbox.kernels.maths import dot, largest, normalize
from sandbox.kernels.tables import read, write
from sandbox.render.path.direct import Direct, direct_light, power_heuristic, surface_point
from sandbox.render.path.inputs import EVERY_BOUNCE, PathInputs, PathSettings, Scratch, Step
from sandbox.render.path.lights import emitter_density, sky_density
from sandbox.render.path.scattering import LIGHT, MIS, PASSED, REFRACTED, lobes_of, scatter
from sandbox.render.path.sequences import Sequence, pair
from sandbox.render.prepared.lighting import FAR, SceneUniforms
from sandbox.render.prepared.mapping import MapTables
from sandbox.render.prepared.sky import SkyUniforms, sky_towards
from sandbox.render.ray.rays import IDLE, MISS, MOST_CROSSINGS, Ray
from sandbox.render.ray.targets import first_hit

PIXEL_PAIR, LENS_PAIR, PAIRS_A_STEP = -1, -2, 3  # places in a path's random numbers


class Path(NamedTuple):
    ray: Ray  # idle once the path has ended
    throughput: Vec3
    starts_on: Ints
    steps: Ints
    bounces: Ints  # steps, without those that passed straight through
    density: Floats  # with which the direction was drawn; 0 if it was the only one
    travelled: Floats  # since then, up to the ray's origin


@inline
def _weight(strategy: int, own: Floats, of_light: Floats) -> Floats:
    """For light that a path ran into, and that light sampling could have found too."""
    if strategy > LIGHT:
        return broadcast(1.0)
    weight = power_heuristic(own, of_light) if strategy == MIS else broadcast(0.0)
    return where((own > 0.0) & (of_light > 0.0), weight, 1.0)


@inline
def _sky_light(inputs: PathInputs, path: Path, backdrop: Vec3, strategy: int) -> Vec3:
    sky = broadcast(read(SceneUniforms, inputs.scene_uniforms, 0).background)
    if len(inputs.sky.texels):
        of_light = sky_density(inputs.emitters, inputs.sky, path.ray.direction)
        sky = sky_towards(inputs.sky, path.ray.direction) * _weight(
            strategy, path.density, of_light
        )
    is_behind = read(SkyUniforms, inputs.sky.uniforms, 0).is_behind != 0
    return where((path.bounces > 0) | is_behind, sky, backdrop)


@inline
def step(
    inputs: PathInputs,
    maps: MapTables | None,
    scratch: Scratch,
    path: Path,
    sequence: Sequence,
    backdrop: Vec3,
) -> tuple[Path, Vec3]:
    """Follows each path's ray. Returns the paths from there on, and the light that they gain."""
    settings, ray = read(PathSettings, inputs.settings, 0), path.ray
    hit = first_hit(inputs.targets, scratch.traversal, ray, path.starts_on, as_bool(False))
    is_hit, is_miss = hit.primitive != MISS, (hit.primitive == MISS) & (ray.t_max > 0.0)
    scratch.counts[0] += count_lanes(lane_bits(ray.t_max > 0.0))
    found = none = broadcast(Vec3(0, 0, 0))
    if any_lane(is_miss):
        found = where(is_miss, _sky_light(inputs, path, backdrop, settings.strategy), 0.0)
    direct, event = Direct(none, none, none.x), broadcast(-1)
    onward = Path(
        Ray(ray.origin, ray.direction, broadcast(IDLE)), none, hit.primitive, path.steps,
        path.bounces, none.x, none.x,
    )  # fmt: skip

    if any_lane(is_hit):
        # Only the eye skips back faces. Light must find a surface from either side alike.
        point = surface_point(inputs, maps, ray, hit, as_bool(False), path.bounces == 0)
        surface, travelled = point.surface, path.travelled + hit.distance
        outward = normalize(point.offset * 1e9)
        glows = is_hit & (largest(surface.emission) > 0.0)
        if any_lane(glows):
            to_point = ray.direction * travelled
            of_light = emitter_density(
                inputs.emitters,
                inputs.targets,
                hit.primitive,
                point.position - to_point,
                to_point,
                outward,
            )
            of_light = where(hit.primitive == path.starts_on, 0.0, of_light)  # its far side
            weight = surface.opacity * _weight(settings.strategy, path.density, of_light)
            found = where(glows, surface.emission * weight, found)

        # A smoothed or mapped normal may face away from the viewer. The face's own never does.
        normal = where(dot(point.normal, ray.direction) < 0.0, point.normal, outward)
        scatters = is_hit & (path.bounces < settings.depth)
        lobes = lobes_of(surface, normal, -ray.direction, point.is_entering, scatters)
        u, v = pair(sequence, PAIRS_A_STEP * path.steps)
        direct = direct_light(
            inputs, maps, scratch, point, hit.primitive, lobes, path.bounces == 0, u, v
        )

        u, v = pair(sequence, PAIRS_A_STEP * path.steps + 1)
        choice, luck = pair(sequence, PAIRS_A_STEP * path.steps + 2)
        direction, weight_on, density, event = scatter(lobes, choice, u, v, settings.strategy)
        passes, goes_in = event == PASSED, event >= REFRACTED
        throughput, bounces = path.throughput * weight_on, path.bounces + ~passes
        # Russian roulette: a faint path mostly ends here, and the survivors make up for the rest.
        strength = sqrt(dot(throughput, throughput) * (1 / 3))
        survival = where(bounces > 1, minimum(strength / settings.faintest, 1.0), 1.0)
        offset = where(goes_in, -point.offset, point.offset)
        goes_on = is_hit & (largest(throughput) > 0.0) & (luck < survival)
        goes_on &= (dot(direction, offset) > 0.0) & (path.steps - path.bounces < MOST_CROSSINGS)
        t_max = where(goes_on, where(passes, ray.t_max - hit.distance, FAR), IDLE)
        onward = Path(
            Ray(point.position + offset, direction, t_max), throughput / maximum(survival, 1e-12),
            hit.primitive, path.steps + 1, bounces, where(passes, path.density, density),
            where(passes, travelled, 0.0),
        )  # fmt: skip
        event = where(goes_on, event, -1)

    found, sampled = path.throughput * found, path.throughput * direct.light
    if settings.only_bounce != EVERY_BOUNCE:
        found = where(path.bounces == settings.only_bounce, found, 0.0)
        sampled = where(path.bounces + 1 == settings.only_bounce, sampled, 0.0)
    if len(scratch.steps):
        distance = where(is_hit, hit.distance, -1.0)
        _log(scratch, Step(
            sequence.sample, path.bounces, ray.origin, ray.direction, distance, hit.primitive,
            path.throughput, found, sampled, direct.to_light, direct.distance, event,
        ))  # fmt: skip
    return onward, found + sampled


@routine
def _log(scratch: Scratch, entry: Step) -> None:
    """The pixel that is being explained is in the first lane."""
    if scratch.counts[2] < len(scratch.steps):
        write(scratch.steps, scratch.counts[2], entry)
        scratch.counts[2] += 1
    row = lane(entry.bounces, 0)
    for light in (entry.found, entry.sampled):
        scratch.by_bounce[row, 0] += lane(light.x, 0)
        scratch.by_bounce[row, 1] += lane(light.y, 0)
        scratch.by_bounce[row, 2] += lane(light.z, 0)
        row += 1
