"""One pixel's ray tree, as the kernel that draws it reports it."""

from dataclasses import dataclass

from sandbox.geometry.transforms import Array
from sandbox.params.state import Size
from sandbox.render.core.explanation import (
    Pixel,
)
from sandbox.render.core.lit_points import LitPoint
from sandbox.scene.scene import Scene


@dataclass(frozen=True)
class TracedRay:
    """A ray and what it found, in the scene's units. It adds `weight * local` to the pixel."""

    kind: str  # "primary", "reflected", "refracted", or "continued" through a gap in a surface
    depth: int
    origin: Array
    direction: Array
    weight: Array
    point: LitPoint | None  # None for a miss
    local: Array  # the point's colour, or the background


def trace_pixel(scene: Scene, size: Size, pixel: Pixel) -> list[TracedRay]:
    """The rays through the pixel's centre, depth first: a ray's parent is the last one above it."""
    return trace_samples(
        scene.but(render=scene.render.but(renderer="ray", samples=1)), size, pixel
    )[0][0]


def trace_samples(
    scene: Scene, size: Size, pixel: Pixel
) -> tuple[list[list[TracedRay]], Array | None]:
    """A tree for each sample. If there are too many rays to keep, also the pixel's bytes."""
    from sandbox.kernels.tables import columns
    from sandbox.render.prepared.lighting_log import OWN, lit_point
    from sandbox.render.prepared.stage import stage_of
    from sandbox.render.ray.log import LogEntry
    from sandbox.render.ray.rays import MISS
    from sandbox.render.ray.renderer import MOST_ENTRIES, ray_trace
    from sandbox.render.ray.whitted import COUNTED

    stage = stage_of(scene, size)
    traced = ray_trace(stage, pixel=pixel)
    is_cut = len(traced.entries) == MOST_ENTRIES
    pending, primitive, found = columns(LogEntry, traced.entries[:, :, 0].copy())
    trees: list[list[TracedRay]] = []
    for row in (found.light == OWN).nonzero()[0][: -1 if is_cut else None]:
        site = traced.sites[row, :, 0] if stage.maps else None
        point = None if primitive[row] == MISS else lit_point(stage, found, row, site)
        ray = TracedRay(
            COUNTED[pending.kind[row]], int(pending.depth[row]),
            stage.world.to_scene(pending.ray.origin[row]), pending.ray.direction[row],
            pending.weight[row] * (point.opacity if point else 1), point,
            point.colour if point else found.first[row],
        )  # fmt: skip
        if ray.kind == "primary":
            trees.append([])
        trees[-1].append(ray)
    return trees, traced.pixels[0, 0, :3] if is_cut else None
