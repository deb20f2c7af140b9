"""The lighting equation's terms, as a kernel logs them to explain a pixel."""

from typing import Any, NamedTuple

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.jobs import current_job
from sandbox.kernels.lanes import Vec3
from sandbox.kernels.tables import Index, columns
from sandbox.render.core.lit_points import LightTerm, LitPoint
from sandbox.render.prepared.lighting import FAR, LightData, LightSample, Surface
from sandbox.render.prepared.map_log import readings_at
from sandbox.render.prepared.stage import Stage
from sandbox.scene.materials import MODELS

OWN = -1  # the `light` of the row about the surface itself


class LightingTerms(NamedTuple):
    """A lit point has a row about itself, and after that one for each light."""

    light: Index
    position: Vec3
    normal: Vec3
    mirrored: Vec3
    surface: Surface
    incoming: LightSample
    unshadowed: Vec3
    first: Vec3  # diffuse; for the surface, emission
    second: Vec3  # specular; for the surface, ambient


def lit_point(stage: Stage, found: Any, row: int, site: Array | None) -> LitPoint:
    """From the columns of a table of findings, and the point's own row in it; and its `Site`."""
    current_job().check()
    incoming, surface, lights = found.incoming, found.surface, []
    for i, intensity in enumerate(columns(LightData, stage.lights).intensity, row + 1):
        distance = (
            incoming.distance[i] * stage.world.scale if incoming.distance[i] < FAR / 2 else np.inf
        )
        shares = found.unshadowed[i], found.first[i], found.second[i]
        lights.append(
            LightTerm(
                intensity,
                incoming.to_light[i],
                float(distance),
                float(incoming.strength[i]),
                *shares,
            )
        )
    return LitPoint(
        stage.world.to_scene(found.position[row]), found.normal[row], found.mirrored[row],
        surface.diffuse[row], surface.specular[row], float(surface.shininess[row]),
        found.first[row], found.second[row], lights, (*MODELS, "unlit")[surface.model[row]],
        float(surface.roughness[row]), float(surface.metalness[row]), float(surface.opacity[row]),
        () if site is None else readings_at(stage, site),
    )  # fmt: skip
