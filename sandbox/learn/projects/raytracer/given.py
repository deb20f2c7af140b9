"""The ray tracer's own helpers. What follows the mark is copied into the starter."""

import math
from typing import Any

from sandbox.learn.programs.things import Vec

# given
EPSILON = 1e-6  # a hit nearer than this is the surface that the ray starts on


def triangles_near(origin: Vec, direction: Vec, world: Any) -> list[Any]:
    """The few triangles that a ray may hit. It skips each box that the ray misses."""
    found, index = world.triangles[:0], 0
    while index < len(world.boxes):
        low, high, first, last, after = world.boxes[index]
        enter, leave = 0.0, math.inf
        for axis in range(3):
            step = direction[axis] if direction[axis] != 0 else 1e-30
            t0, t1 = (low[axis] - origin[axis]) / step, (high[axis] - origin[axis]) / step
            enter, leave = max(enter, min(t0, t1)), min(leave, max(t0, t1))
        if enter <= leave and first < last:
            found += world.triangles[first:last]
        index = index + 1 if enter <= leave else after
    return found
