"""The boxes of the ray tracer's hierarchy, to look at."""

from typing import Literal

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.scene.scene import Scene


def bvh_boxes(scene: Scene, level: int, of: Literal["tree", "spheres"] = "tree") -> Array:
    """The boxes `level` steps below the root, as [[min], [max]]; level 0 is the root's own.

    A leaf higher up is given too, so that the boxes always hold the whole scene.

    A few triangles, and a few large ones, are kept out of the tree: each short run of them has a
    box at level 1. With `of="spheres"` the result is the cube round each run's bounding sphere.
    """
    from sandbox.kernels.tables import columns
    from sandbox.render.prepared.world import world_of
    from sandbox.render.ray.bvh import Node
    from sandbox.render.ray.targets import build_geometry
    from sandbox.render.ray.triangles import TriangleGroup

    world = world_of(scene.objects)
    built, _ = world.derive(build_geometry, True)
    runs = columns(TriangleGroup, built.targets.runs[:-1])
    if of == "spheres":
        radii = np.linalg.norm(runs.high - runs.low, axis=1) / 2
        return world.to_scene(
            (runs.low + runs.high)[:, None] / 2 + radii[:, None, None] * [[-1], [1]]
        )
    if level == 0:
        return np.array([world.bounds])
    found = [world.to_scene(np.stack([runs.low, runs.high], axis=1))]
    for tree in built.trees:
        node, levels = columns(Node, tree.nodes), tree.levels[:, None] + 1
        boxes = np.stack([node.low, node.high], axis=1).transpose(0, 3, 1, 2)
        is_wanted = (levels == level) | ((levels < level) & (node.child < 0))
        found.append(world.to_scene(boxes[is_wanted & np.isfinite(node.low[:, 0])]))
    return np.concatenate(found)
