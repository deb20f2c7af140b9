"""From a renderer's buffers to frames: averaging samples, and showing depths and counts."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.jobs import current_job
from sandbox.render.core.frame import Frame
from sandbox.render.core.pictures import as_rgba, heat_map
from sandbox.render.prepared.stage import Stage, sample_stages


def rasterised_frame(
    stage: Stage, buffer: str, draw: Callable[[Stage], tuple[Array, float]], build: float
) -> Frame:
    samples = stage.scene.render.samples
    if buffer == "colour" and samples > 1:
        total = np.zeros((*stage.size[::-1], 4), np.uint32)
        seconds = 0.0
        for done, shifted in enumerate(sample_stages(stage)):
            current_job().advice = "Lower the samples or the size."
            current_job().pace(seconds, done / samples)
            pixels, took = draw(shifted)
            total += pixels
            seconds += took
        frame = Frame(((total + samples // 2) // samples).astype(np.uint8), seconds, build)
    else:
        frame = Frame(*draw(stage), build)
    if buffer == "depth":
        return depth_frame(frame, stage)
    if buffer == "fragments":
        return count_frame(frame, "fragments")
    return replace(frame, note=f"{len(stage.world.triangles_only.triangles):,} triangles")


def depth_frame(frame: Frame, stage: Stage) -> Frame:
    """Near is bright and far is dark, over the range that is in view; the background is black."""
    is_drawn = frame.pixels < 1
    depths = np.where(is_drawn, stage.eye_depths(frame.pixels), np.inf)
    if not is_drawn.any():
        return replace(frame, pixels=as_rgba(is_drawn), values=depths, value_name="depth")
    nearest, farthest = depths.min(), depths.max(where=is_drawn, initial=0)
    grey = 255.5 - (depths - nearest) * np.float32(215 / ((farthest - nearest) or 1))
    pixels = as_rgba(grey.clip(0, 255).astype(np.uint8))
    note = f"from {nearest:.3g} to {farthest:.3g}"
    return replace(frame, pixels=pixels, values=depths, value_name="depth", note=note)


def count_frame(frame: Frame, name: str) -> Frame:
    counts = frame.pixels
    most = max(float(np.percentile(counts[::3, ::3], 99.5)), 4)
    mean = counts.sum() / max(np.count_nonzero(counts), 1)  # without the background
    note = f"{mean:.3g} {name} on average, {counts.max()} at most"
    pixels = heat_map(counts, most)
    return replace(frame, pixels=pixels, values=counts, value_name=name, note=note, full_scale=most)
