"""One pixel's paths, read from the kernel's log."""

from dataclasses import dataclass

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.kernels.tables import columns
from sandbox.render.path.inputs import Step
from sandbox.render.path.renderer import MOST_STEPS
from sandbox.render.path.scattering import EVENTS
from sandbox.render.prepared.mesh_tables import Triangle
from sandbox.render.prepared.stage import Stage
from sandbox.render.ray.figure import stride_of
from sandbox.render.ray.quadrics import QuadricData
from sandbox.render.ray.renderer import prepare

_MOST_PATHS, _BRIGHTEST = 32, 3  # that are listed


@dataclass(frozen=True)
class Segment:
    """One ray of a path, in the scene's units."""

    sample: int
    start: Array
    end: Array  # a little way on, if it hits nothing
    hits: bool
    material: str  # the name of the one that it hits
    throughput: Array
    found: Array  # the glow or the sky that it ran into, times the throughput
    sampled: Array  # the same for the lights that were sampled at its end
    light: Array | None  # a point on the way to the last of those
    event: str  # how the path went on from its end, or why it did not


def paths_in(stage: Stage, rows: Array) -> list[list[Segment]]:
    """The brightest few, since a caustic may owe all its light to them; and then the first."""
    step, scale, stride = columns(Step, rows), stage.world.scale, stride_of(stage.scene)

    def segment(i: int) -> Segment:
        start, hits = stage.world.to_scene(step.origin[i]), bool(step.distance[i] >= 0)
        end = start + step.direction[i] * (step.distance[i] * scale if hits else stride)
        reach = min(float(step.light_distance[i]) * scale, 4 * stride)
        light = end + reach * step.to_light[i] if reach else None
        last = "stops at the depth" if step.bounces[i] >= stage.scene.render.depth else "absorbed"
        event = EVENTS[step.event[i]] if step.event[i] >= 0 else last if hits else "escapes"
        material = _material_of(stage, step.primitive[i]) if hits else ""
        return Segment(
            int(step.sample[i]), start, end, hits, material, step.throughput[i], step.found[i],
            step.sampled[i], light, event,
        )  # fmt: skip

    lights = np.bincount(step.sample, (step.found + step.sampled).sum(axis=1))
    if len(rows) == MOST_STEPS and len(lights) > 1:
        lights = lights[:-1]  # the log's last path is cut short
    brightest = np.argsort(-lights, kind="stable")[:_BRIGHTEST].tolist()
    samples = list(dict.fromkeys([*brightest, *range(len(lights))]))[:_MOST_PATHS]
    return [[segment(int(i)) for i in np.flatnonzero(step.sample == each)] for each in samples]


def _material_of(stage: Stage, primitive: int) -> str:
    targets = prepare(stage)[0].targets
    if primitive < len(targets.triangles):
        slot = columns(Triangle, targets.triangles).material[primitive]
    else:
        slot = columns(QuadricData, targets.shapes).material[primitive - len(targets.triangles)]
    return stage.world.slots[slot].name or "a surface"


def light_of(path: list[Segment]) -> Array:
    return np.sum([each.found + each.sampled for each in path], axis=0)
