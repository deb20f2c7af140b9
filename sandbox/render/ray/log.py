"""Logs each ray while a pixel is being explained. At other times these functions do nothing."""

from typing import NamedTuple

from sandbox.geometry.transforms import Array
from sandbox.kernels.compiler import as_int, inline, routine
from sandbox.kernels.lanes import Ints, Vec3, broadcast
from sandbox.kernels.tables import Index, read, write
from sandbox.render.prepared.lighting import (
    LightSample,
    SceneUniforms,
    Surface,
    emission_and_ambient,
)
from sandbox.render.prepared.lighting_log import OWN, LightingTerms
from sandbox.render.prepared.mapping import Site
from sandbox.render.ray.points import Point
from sandbox.render.ray.rays import MISS, PendingRay


class LogEntry(NamedTuple):
    """What was found at the end of a ray. For a miss, the background is `found.first`."""

    pending: PendingRay
    primitive: Index
    found: LightingTerms


class RayLog(NamedTuple):
    rows: Array  # room for entries; empty unless a pixel is being explained
    sites: Array  # in a scene with maps, where each entry's hit lies; else empty
    used: Array  # one number: how many have been written


@inline
def is_logging(log: RayLog) -> bool:
    return len(log.rows) > 0


@inline
def log_miss(log: RayLog, pending: PendingRay, sky: Vec3) -> None:
    if is_logging(log):
        none = broadcast(Vec3(0, 0, 0))
        surface = Surface(
            none, none.x, none, none.x, none, none, none, none, broadcast(0), none.x, none.x, none.x
        )
        incoming = LightSample(none, none.x, none.x)
        found = LightingTerms(as_int(OWN), none, none, none, surface, incoming, none, sky, none)
        _add(log, LogEntry(pending, broadcast(MISS), found))


@inline
def log_site(log: RayLog, site: Site) -> None:
    """For the hit that is logged next."""
    if log.used[0] < len(log.sites):
        write(log.sites, log.used[0], site)


@inline
def log_hit(
    log: RayLog,
    pending: PendingRay,
    primitive: Ints,
    point: Point,
    mirrored: Vec3,
    scene_uniforms: SceneUniforms,
) -> None:
    """The point, and the terms that need no light source."""
    if is_logging(log):
        surface, one = point.surface, broadcast(Vec3(1, 1, 1))
        ambient = emission_and_ambient(surface, scene_uniforms) - surface.emission
        found = LightingTerms(
            as_int(OWN), point.position, point.normal, mirrored, surface,
            LightSample(one, one.x, one.x), one, surface.emission, ambient,
        )  # fmt: skip
        _add(log, LogEntry(pending, primitive, found))


@inline
def log_light(
    log: RayLog, light: int, incoming: LightSample, unshadowed: Vec3, diffuse: Vec3, specular: Vec3
) -> None:
    """One light's terms at the point that was logged last."""
    if is_logging(log):
        pending, primitive, last = read(LogEntry, log.rows, log.used[0] - 1)
        found = LightingTerms(
            light, last.position, last.normal, last.mirrored, last.surface,
            incoming, unshadowed, diffuse, specular,
        )  # fmt: skip
        _add(log, LogEntry(pending, primitive, found))


@routine
def _add(log: RayLog, note: LogEntry) -> None:
    if log.used[0] < len(log.rows):
        write(log.rows, log.used[0], note)
        log.used[0] += 1
