"""The scanline Z-buffer algorithm on a coarse grid, a step at a time."""

from sandbox import Hint, Lab, Picture, Pixels, View
from sandbox.draw import Drawing

from . import text
from .editing import corner_handles, on_frame_buffer, on_z_buffer
from .fast import fast_picture
from .model import ScanState
from .presets import PRESETS
from .sheets import frame_buffer, grid_of, z_buffer
from .stepping import STEPPER, fault_in, on_key


def views(state: ScanState, time: float) -> list[View]:
    grid, sheet = state.scanline.grid, grid_of(state)
    fast: Picture = Pixels(fast_picture, state.polygons, grid)
    if fault := fault_in(state):  # the corners can still be dragged, to fix it
        fast, bare = Hint(fault), None
        frame = depths = Drawing([], sheet.sheet, under=fast)
    else:
        steps, now = STEPPER.progress(state)
        frame, bare = frame_buffer(state, steps[: now + 1])
        depths = z_buffer(state, steps[: now + 1])
    return [
        View(
            "Frame buffer",
            frame,
            gesture=on_frame_buffer,
            handles=corner_handles(state),
            bare=bare,
            readout=sheet.readout,
        ),
        View("Z-buffer", depths, gesture=on_z_buffer, is_diagram=True, readout=sheet.readout),
        View("Fast renderer", fast, size=(30 * grid[0], 30 * grid[1]), shown=False),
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
