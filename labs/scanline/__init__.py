"""The scanline Z-buffer algorithm on a coarse grid, a step at a time."""

from sandbox import Hint, Lab, Picture, Pixels, View
from sandbox.draw import Drawing

from .editing import corner_handles, on_frame_buffer, on_z_buffer
from .fast import fast_picture
from .model import ScanState
from .presets import PRESETS
from .sheets import CELL, DEPTH_MARGIN, MARGIN, frame_buffer, sheet_size, z_buffer
from .stepping import fault_in, on_key, progress


def views(state: ScanState, time: float) -> list[View]:
    grid = state.scanline.grid
    fast: Picture = Pixels(fast_picture, state.polygons, grid)
    if fault := fault_in(state):  # the corners stay within reach, to mend it by
        fast = Hint(fault)
        frame, depths = (
            Drawing([], sheet_size(grid, m), under=fast) for m in (MARGIN, DEPTH_MARGIN)
        )
    else:
        steps, now = progress(state)
        frame, depths = frame_buffer(state, steps[: now + 1]), z_buffer(state, steps[: now + 1])
    return [
        View("Frame buffer", frame, gesture=on_frame_buffer, handles=corner_handles(state)),
        View("Z-buffer", depths, gesture=on_z_buffer),
        View("Fast renderer", fast, size=(grid[0] * CELL, grid[1] * CELL), shown=False),
    ]


LAB = Lab(
    name="scanline",
    title="Scanline",
    topic="3D",
    order=50,
    state=ScanState,
    views=views,
    panel=f"{__name__}.panel",
    key=on_key,
    presets=PRESETS,
    controls=["scanline.step", "scanline.grid", "polygons"],
    idea="A convex polygon meets each scanline in one span, between a left and a right edge. From "
    "line to line, and from pixel to pixel, x and z change by constant amounts, so adding will do.",
    equation="each line: x ← x + Δx, z ← z + Δz\neach pixel:\nz ← z + (z_R − z_L) / (x_R − x_L)",
    read_first="fill",
    things_to_try=[
        "Step with the arrow keys, and say before each pixel whether it will be drawn.",
        "In the Clipping preset, step by line: how many corners does each side of the window add?",
        "In Shared edges, the edges run through pixel centres. Which polygon gets those pixels?",
    ],
    mouse="Drag a corner, scroll over it to change z, right-click to remove it. "
    "Shift-click adds one. Click a pixel to go to its step.",
)
