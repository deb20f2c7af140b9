"""One pixel's ray tree, in the scene's units, as the kernel that draws it reports it."""

from dataclasses import dataclass, field

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.scene.scene import Scene
from sandbox.scene.state import Size


@dataclass(frozen=True)
class LightTerm:
    """What one light gives at one point."""

    to_light: Array  # L
    distance: float  # r; infinite for a directional light
    strength: float  # f(r), times a spot's fall-off
    unshadowed: Array
    diffuse: Array
    specular: Array


@dataclass(frozen=True)
class TracedRay:
    """A ray and what it found. It adds `weight * local` to the pixel."""

    kind: str  # "primary", "reflected" or "refracted"
    depth: int
    origin: Array
    direction: Array
    weight: Array
    position: Array | None  # None for a miss
    normal: Array
    shininess: float
    emission: Array  # for a miss, the background
    ambient: Array
    lights: list[LightTerm] = field(default_factory=list)

    @property
    def mirrored(self) -> Array:
        """R"""
        return self.direction - 2 * (self.direction @ self.normal) * self.normal

    @property
    def local(self) -> Array:
        return self.emission + self.ambient + sum(t.diffuse + t.specular for t in self.lights)


def trace_pixel(scene: Scene, size: Size, pixel: tuple[int, int]) -> list[TracedRay]:
    """The rays through the pixel's centre, depth first: a ray's parent is the last one above it."""
    from sandbox.render.kernels.tables import columns
    from sandbox.render.lighting import FAR
    from sandbox.render.ray.renderer import ray_trace
    from sandbox.render.ray.whitted import COUNTED, Term
    from sandbox.render.stage import stage_of

    stage = stage_of(scene.but(render=scene.render.but(renderer="ray", samples=1)), size)
    terms = columns(Term, ray_trace(stage, pixel=pixel).terms[:, :, 0])
    branch, beam, world = terms.branch, terms.beam, stage.world
    rays: list[TracedRay] = []
    for i, light in enumerate(terms.light):
        if light >= 0:
            distance = beam.distance[i] * world.scale if beam.distance[i] < FAR / 2 else np.inf
            parts = terms.unshadowed[i], terms.first[i], terms.second[i]
            term = LightTerm(beam.to_light[i], float(distance), float(beam.strength[i]), *parts)
            rays[-1].lights.append(term)
            continue
        position = world.to_scene(terms.position[i]) if terms.primitive[i] >= 0 else None
        ray = TracedRay(
            COUNTED[branch.kind[i]], int(branch.depth[i]),
            world.to_scene(branch.ray.origin[i]), branch.ray.direction[i], branch.weight[i],
            position, terms.normal[i], float(terms.shininess[i]), terms.first[i], terms.second[i],
        )  # fmt: skip
        rays.append(ray)
    return rays


def bvh_boxes(scene: Scene, level: int) -> Array:
    """The boxes `level` steps below the root, as [[min], [max]]; level 0 is the root's own.

    A leaf higher up is given too, so that the boxes always hold the whole scene.
    """
    from sandbox.render.kernels.tables import columns
    from sandbox.render.ray.bvh import Node
    from sandbox.render.ray.targets import build_targets
    from sandbox.render.world import world_of

    world = world_of(scene.objects)
    found = [world.bounds[None]] if level == 0 else [np.zeros((0, 2, 3))]
    for tree in world.derive(build_targets, True)[0].trees if level else []:
        node, levels = columns(Node, tree.nodes), tree.levels[:, None] + 1
        boxes = np.stack([node.low, node.high], axis=1).transpose(0, 3, 1, 2)
        is_wanted = (levels == level) | ((levels < level) & (node.child < 0))
        found.append(world.to_scene(boxes[is_wanted & np.isfinite(node.low[:, 0])]))
    return np.concatenate(found)
