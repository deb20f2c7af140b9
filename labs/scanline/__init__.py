"""The scanline Z-buffer algorithm on a coarse grid, a step at a time."""

from sandbox import Hint, Key, Lab, Picture, Pixels, Timeline, Track, View
from sandbox.draw import Drawing

from .editing import corner_handles, on_frame_buffer, on_z_buffer
from .fast import fast_picture
from .model import Polygon, Scan, ScanState, corners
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


def _polygon(
    ink: str, z: float, slope: tuple[float, float], *places: tuple[float, float]
) -> Polygon:
    return Polygon().but(colour=ink, z=z, slope=slope, corners=corners(*places))


_BLUE, _RED, _GREEN = "#4f9dff", "#f0625d", "#58c470"
_CROSSING = (
    _polygon(_BLUE, 5, (0.5, 0.1), (0.75, 1.25), (9.25, 0.5), (10.25, 6), (1.75, 7.25)),
    _polygon(_RED, 4.5, (-0.4, 0), (7, 1.25), (11.5, 8.5), (2, 8.25)),
)

PRESETS = {
    "crossing": ScanState(scanline=Scan(step=77), polygons=_CROSSING),
    "clipping": ScanState(
        scanline=Scan(step=3),
        polygons=(_polygon(_GREEN, 5, (0.2, -0.3), (-1, 3.5), (7, -1), (13, 4.5), (4.5, 10)),),
    ),
    "shared-edges": ScanState(
        scanline=Scan(step=None),
        polygons=(
            _polygon(_BLUE, 4, (0, 0), (1.5, 1.5), (7.5, 1.5), (1.5, 7.5)),
            _polygon(_RED, 3, (0, 0), (7.5, 1.5), (7.5, 7.5), (1.5, 7.5)),
            _polygon(_GREEN, 2, (0, 0), (7.5, 1.5), (10.5, 4.5), (7.5, 7.5)),
        ),
    ),
    "cycle": ScanState(
        scanline=Scan(step=None, grid=(14, 11)),
        polygons=(
            _polygon(_BLUE, 5, (0.3, 0), (0.5, 7.25), (13.5, 7.25), (13.5, 9.25), (0.5, 9.25)),
            _polygon(_RED, 5, (0, -0.4), (5, 0.25), (7.25, 0.25), (13, 10.75), (10.75, 10.75)),
            _polygon(_GREEN, 5, (0, 0.4), (6.75, 0.25), (9, 0.25), (3.25, 10.75), (1, 10.75)),
        ),
    ),
    "animated": ScanState(
        polygons=_CROSSING,
        timeline=Timeline(duration=12),
        tracks=(Track(path="scanline.step", keys=(Key(time=0, value=0), Key(time=11, value=98))),),
    ),
}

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
    equation="each line: x ← x + Δx, z ← z + Δz\neach pixel: z ← z + (z_R − z_L) / (x_R − x_L)",
    things_to_try=[
        "Step with the arrow keys, and say before each pixel whether it will be drawn.",
        "In the Clipping preset, step by line: how many corners does each side of the window add?",
        "In Shared edges, the edges run through pixel centres. Which polygon gets those pixels?",
    ],
    mouse="Drag a corner, scroll over it to change z, right-click to remove it. "
    "Shift-click adds one. Click a pixel to go to its step.",
)
