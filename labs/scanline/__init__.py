"""The scanline Z-buffer algorithm on a coarse grid, a step at a time."""

from functools import partial

from sandbox import Hint, Lab, Picture, Pixels, View
from sandbox.draw import Drawing

from . import text
from .editing import corner_handles, on_frame_buffer, on_z_buffer
from .fast import fast_picture
from .model import ScanState
from .presets import PRESETS
from .sheets import CELL, DEPTH_MARGIN, MARGIN, frame_buffer, readout, sheet_size, z_buffer
from .stepping import fault_in, on_key, progress


def views(state: ScanState, time: float) -> list[View]:
    grid = state.scanline.grid
    fast: Picture = Pixels(fast_picture, state.polygons, grid)
    if fault := fault_in(state):  # the corners can still be dragged, to fix it
        fast, bare = Hint(fault), None
        frame, depths = (
            Drawing([], sheet_size(grid, m), under=fast) for m in (MARGIN, DEPTH_MARGIN)
        )
    else:
        steps, now = progress(state)
        frame, bare = frame_buffer(state, steps[: now + 1])
        depths = z_buffer(state, steps[: now + 1])
    return [
        View(
            "Frame buffer",
            frame,
            gesture=on_frame_buffer,
            handles=corner_handles(state),
            bare=bare,
            readout=partial(readout, grid, MARGIN),
        ),
        View(
            "Z-buffer",
            depths,
            gesture=on_z_buffer,
            is_diagram=True,
            readout=partial(readout, grid, DEPTH_MARGIN),
        ),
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
    controls=text.controls,
    text=text.text_of,
    read_first=lambda state: "clip" if state.scanline.topic == "clipping" else "fill",
    mouse="Drag a corner, scroll over it to change z, right-click to remove it. "
    "Shift-click adds one. Click a pixel to go to its step.",
)
