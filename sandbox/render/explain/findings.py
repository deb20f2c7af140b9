"""The lighting equation's numbers on their way out of a kernel."""

from typing import Any, NamedTuple

import numpy as np

from sandbox.jobs import current_job
from sandbox.render.explain.lighting import LightTerm, LitPoint
from sandbox.render.kernels.lanes import Vec3
from sandbox.render.kernels.tables import Index, columns
from sandbox.render.lighting import FAR, Beam, Lamp, Surface
from sandbox.render.stage import Stage

OWN = -1  # the `light` of the row about the surface itself


class Finding(NamedTuple):
    """A lit point has a row about itself, and after that one for each light."""

    light: Index
    position: Vec3
    normal: Vec3
    mirrored: Vec3
    surface: Surface
    beam: Beam
    unshadowed: Vec3
    first: Vec3  # diffuse; for the surface, emission
    second: Vec3  # specular; for the surface, ambient


def lit_point(stage: Stage, found: Any, row: int) -> LitPoint:
    """From the columns of a table of findings, and the point's own row in it."""
    current_job().check()
    beam, surface, lights = found.beam, found.surface, []
    for i, intensity in enumerate(columns(Lamp, stage.lamps).intensity, row + 1):
        distance = beam.distance[i] * stage.world.scale if beam.distance[i] < FAR / 2 else np.inf
        shares = found.unshadowed[i], found.first[i], found.second[i]
        lights.append(
            LightTerm(
                intensity, beam.to_light[i], float(distance), float(beam.strength[i]), *shares
            )
        )
    return LitPoint(
        stage.world.to_scene(found.position[row]), found.normal[row], found.mirrored[row],
        surface.diffuse[row], surface.specular[row], float(surface.shininess[row]),
        found.first[row], found.second[row], lights,
    )  # fmt: skip
