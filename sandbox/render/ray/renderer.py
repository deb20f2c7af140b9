"""The `ray` renderer."""

from typing import NamedTuple

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.jobs import current_job
from sandbox.render.kernels.blocks import canvas_pixels, new_canvas
from sandbox.render.kernels.compiler import PerThread
from sandbox.render.kernels.tables import new_lanes_table, pack
from sandbox.render.kernels.tasks import new_queue
from sandbox.render.ray.eye import film_of, trace_tiles
from sandbox.render.ray.notes import Note, Notebook
from sandbox.render.ray.rays import Branch
from sandbox.render.ray.targets import Built, build_targets
from sandbox.render.ray.whitted import COUNTED, Rules, Scratch, Setting
from sandbox.render.samples import sample_offsets
from sandbox.render.stage import Stage
from sandbox.scene.scene import Render

MOST_NOTES = 8192  # kept of one pixel's ray tree


class Traced(NamedTuple):
    pixels: Array
    tests: Array  # for each pixel's first ray; empty unless asked for
    rays: dict[str, int]
    notes: Array


def prepare(stage: Stage) -> tuple[Built, float]:
    return stage.world.derive(build_targets, stage.scene.render.bvh)


def ray_trace(
    stage: Stage, counts_tests: bool = False, pixel: tuple[int, int] | None = None
) -> Traced:
    """The whole picture; or one `pixel`, with every term that went into it."""
    built, render = prepare(stage)[0], stage.scene.render
    rules = pack(
        Rules, depth=render.depth, cutoff=render.cutoff, casts_shadows=render.shadows,
        is_opaque=not stage.is_transparent().any(),
    )  # fmt: skip
    backdrop = new_canvas((0, 0)) if stage.backdrop is None else stage.backdrop
    setting = Setting(built.targets, stage.palette, stage.lamps, stage.ambience, rules, backdrop)
    scratches: list[Scratch] = []

    def new_scratch() -> Scratch:
        stack = new_lanes_table(Branch, render.depth + 1)  # at most one ray waits at each depth
        rows = new_lanes_table(Note, MOST_NOTES if pixel else 0)
        notebook = Notebook(rows, used=np.zeros(1, np.int64))
        # A spare cache line on each side keeps the threads' counts from slowing each other down.
        counts = np.zeros(8 + len(COUNTED) + 8, np.int64)[8:-8]
        scratches.append(Scratch(stack, built.new_trail(queue), counts, notebook))
        return scratches[-1]

    size = (1, 1) if pixel else stage.size
    # Where rays are costly the tiles are small, so that the threads finish together.
    tile = (32, 8) if render.bvh and render.samples * render.depth <= 64 else (4, 2)
    film = film_of(stage, (*(pixel or (0, 0)), *size), tile)
    colours, tests = new_canvas(size), new_canvas(size if counts_tests else (0, 0))
    queue = new_queue(-(-size[0] // tile[0]) * -(-size[1] // tile[1]))
    current_job().advice = _advice(stage.scene.render)
    offsets = sample_offsets(render.samples)
    trace_tiles.spread(queue, setting, film, offsets, colours, tests, PerThread(new_scratch))

    rays = dict(zip(COUNTED, np.sum([s.counts for s in scratches], axis=0).tolist(), strict=True))
    notebook = scratches[0].notebook
    notes = notebook.rows[: notebook.used[0]]
    return Traced(canvas_pixels(colours, size), tests[: size[1], : size[0]], rays, notes)


def _advice(render: Render) -> str:
    if not render.bvh:
        return "Turn the BVH on, or lower the size."
    if render.depth > 8 and not render.cutoff:
        return "Glass doubles the rays at each depth: lower the depth, or set a cutoff of 0.01."
    return "Lower the samples, the depth or the size."
