"""What a material's maps give at one site, to explain a pixel."""

from typing import NamedTuple

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.kernels.compiler import kernel
from sandbox.kernels.lanes import Floats, Vec3, broadcast
from sandbox.kernels.tables import columns, new_table, read, write
from sandbox.render.core.lit_points import MapReading
from sandbox.render.prepared.filtering import footprint_of, sample
from sandbox.render.prepared.mapping import (
    MAP_COUNT,
    MAP_NAMES,
    NORMAL,
    MapData,
    MapTables,
    Site,
    factor_of,
    placed,
    tangent_frame,
)
from sandbox.render.prepared.stage import Stage


class _Reading(NamedTuple):
    u: Vec3
    v: Vec3
    level: Floats
    probes: Floats
    value: Vec3
    tangent: Vec3
    bitangent: Vec3


@kernel
def _read_maps(maps: MapTables, sites: Array, readings: Array) -> None:
    site, first = read(Site, sites, broadcast(0)), read(Site, sites, 0).material * MAP_COUNT
    for kind in range(MAP_COUNT):
        data = read(MapData, maps.maps, first + kind)
        if data.sampler.width:
            u, v = placed(data, site)
            level, probes, _, _ = footprint_of(data.sampler, u, v)
            texel = sample(maps.atlas, data.sampler, u, v, site.material >= 0)
            value = texel * 2.0 - 1.0 if kind >= NORMAL else factor_of(data, texel)
            tangent, bitangent = tangent_frame(site, u, v, site.normal)
            write(
                readings, broadcast(kind), _Reading(u, v, level, probes, value, tangent, bitangent)
            )


def readings_at(stage: Stage, site: Array) -> list[MapReading]:
    """`site` is the numbers of one `Site`."""
    sites = new_table(Site, 1)
    sites[0, : len(site)] = site
    here = columns(Site, sites)
    if not (names := stage.map_pictures[here.material[0]]):
        return []
    table = new_table(_Reading, MAP_COUNT)
    _read_maps(stage.maps, sites, table)
    found, upright = columns(_Reading, table), np.array([[1], [-1]])
    readings = []
    for name, kind in ((name, MAP_NAMES.index(name)) for name in names):
        place, across, down = (np.array([found.u[kind], found.v[kind]]) * upright).T
        frame = np.array([found.tangent[kind], found.bitangent[kind], here.normal[0]])
        level, probes = float(found.level[kind]), int(found.probes[kind])
        uv = np.add(place, (0, 1))
        readings.append(MapReading(name, uv, across, down, level, probes, found.value[kind], frame))
    return readings
