"""The `ray` renderer."""

from typing import NamedTuple

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.jobs import current_job, timed
from sandbox.kernels.blocks import canvas_pixels, new_canvas
from sandbox.kernels.compiler import PerThread
from sandbox.kernels.tables import new_lanes_table, pack
from sandbox.kernels.tasks import new_counts
from sandbox.render.core.frame import Frame
from sandbox.render.prepared.buffers import count_frame
from sandbox.render.prepared.mapping import Site
from sandbox.render.prepared.samples import sample_offsets
from sandbox.render.prepared.stage import Stage
from sandbox.render.ray.eye import eye_rays_of, trace_tiles
from sandbox.render.ray.log import LogEntry, RayLog
from sandbox.render.ray.rays import PendingRay
from sandbox.render.ray.targets import Built, build_geometry
from sandbox.render.ray.whitted import COUNTED, Scratch, TraceInputs, TraceSettings
from sandbox.scene.scene import Render

MOST_ENTRIES = 8192  # kept of one pixel's ray tree


class Traced(NamedTuple):
    pixels: Array
    tests: Array  # for each pixel's first ray; empty unless asked for
    rays: dict[str, int]
    entries: Array
    sites: Array  # in a scene with maps, one for each entry


def prepare(stage: Stage) -> tuple[Built, float]:
    return stage.world.derive(build_geometry, stage.scene.render.bvh)


def render(stage: Stage, buffer: str) -> Frame:
    built, build_seconds = prepare(stage)
    traced, seconds = timed(lambda: ray_trace(stage, buffer == "tests"))
    if buffer == "tests":
        boxes = len(built.targets.runs) - (not len(built.targets.triangle_nodes))
        tests = traced.tests + boxes * stage.scene.render.bvh  # every ray meets these first
        return count_frame(Frame(tests, seconds, build_seconds), "tests per ray")
    rays = sum(traced.rays.values()) - traced.rays["primary_hits"]
    note = f"{rays / 1e6:.2f} million rays"
    return Frame(traced.pixels, seconds, build_seconds, note=note, facts={"rays": traced.rays})


def ray_trace(
    stage: Stage, counts_tests: bool = False, pixel: tuple[int, int] | None = None
) -> Traced:
    """The whole picture; or one `pixel`, with every term that went into it."""
    built, render = prepare(stage)[0], stage.scene.render
    maps = stage.maps_on(built.targets.vertices, built.extras)
    near = (stage.scene.camera.near or 0) / stage.world.scale
    settings = pack(
        TraceSettings, depth=render.depth, cutoff=render.cutoff, casts_shadows=render.shadows,
        is_opaque=not (stage.is_transparent().any() or stage.has_open_surfaces()),
        pixel_width=np.linalg.norm(stage.pixel_grid(near)[1]),
        pixel_spread=np.linalg.norm(stage.sight_lines()[1]),
    )  # fmt: skip
    backdrop = stage.backdrop_or_empty()
    inputs = TraceInputs(
        built.targets, stage.material_table, stage.lights, stage.scene_uniforms, settings, backdrop
    )
    scratches: list[Scratch] = []

    def new_scratch() -> Scratch:
        stack = new_lanes_table(PendingRay, 2 * render.depth + 2)  # two may wait at each depth
        rows = new_lanes_table(LogEntry, MOST_ENTRIES if pixel else 0)
        sites = new_lanes_table(Site, len(rows) if maps else 0)
        log = RayLog(rows, sites, used=np.zeros(1, np.int64))
        counts = new_counts(len(COUNTED))
        scratches.append(Scratch(stack, built.new_traversal(queue, not counts_tests), counts, log))
        return scratches[-1]

    size = (1, 1) if pixel else stage.size
    # Where rays are costly the tiles are small, so that the threads finish together.
    tile = (32, 8) if render.bvh and render.samples * render.depth <= 64 else (4, 2)
    eye, queue = eye_rays_of(stage, pixel, tile)
    colours, tests = new_canvas(size), new_canvas(size if counts_tests else (0, 0))
    current_job().advice = _advice(stage.scene.render)
    offsets = sample_offsets(render.samples)
    trace_tiles.run_parallel(
        queue, inputs, maps, eye, offsets, colours, tests, PerThread(new_scratch)
    )

    rays = dict(zip(COUNTED, np.sum([s.counts for s in scratches], axis=0).tolist(), strict=True))
    if not maps:
        del rays["continued"]
    log = scratches[0].log
    entries = log.rows[: log.used[0]], log.sites[: log.used[0]]
    return Traced(canvas_pixels(colours, size), tests[: size[1], : size[0]], rays, *entries)


def _advice(render: Render) -> str:
    if not render.bvh:
        return "Turn the BVH on, or lower the size."
    if render.depth > 8 and not render.cutoff:
        return "Glass doubles the rays at each depth: lower the depth, or set a cutoff of 0.01."
    return "Lower the samples, the depth or the size."
