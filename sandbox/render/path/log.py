"""One pixel's paths, read from the kernel's log."""

from dataclasses import dataclass
from itertools import groupby

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.kernels.tables import columns
from sandbox.render.path.inputs import Step
from sandbox.render.path.renderer import MOST_STEPS
from sandbox.render.path.scattering import EVENTS
from sandbox.render.prepared.stage import Stage
from sandbox.render.ray.figure import stride_of

MOST_PATHS = 32


@dataclass(frozen=True)
class Segment:
    """One ray of a path, in the scene's units."""

    start: Array
    end: Array  # a little way on, if it hits nothing
    hits: bool
    throughput: Array
    found: Array  # the glow or the sky that it ran into, times the throughput
    sampled: Array  # the same for the lights that were sampled at its end
    light: Array | None  # a point on the way to the last of those
    event: str  # how the path went on from its end


def paths_in(stage: Stage, rows: Array) -> list[list[Segment]]:
    step, scale, stride = columns(Step, rows), stage.world.scale, stride_of(stage.scene)

    def segment(i: int) -> Segment:
        start, hits = stage.world.to_scene(step.origin[i]), bool(step.distance[i] >= 0)
        end = start + step.direction[i] * (step.distance[i] * scale if hits else stride)
        reach = min(float(step.light_distance[i]) * scale, 4 * stride)
        event = EVENTS[step.event[i]] if step.event[i] >= 0 else "ends" if hits else "escapes"
        light = end + reach * step.to_light[i] if reach else None
        return Segment(
            start, end, hits, step.throughput[i], step.found[i], step.sampled[i], light, event
        )

    runs = [list(run) for _, run in groupby(range(len(rows)), step.sample.__getitem__)]
    whole = runs[:-1] if len(rows) == MOST_STEPS else runs
    return [[*map(segment, run)] for run in whole[:MOST_PATHS]]


def light_of(path: list[Segment]) -> Array:
    return np.sum([each.found + each.sampled for each in path], axis=0)
