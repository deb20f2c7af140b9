"""The words round a view and over it: its title, its readout, its colour scale and messages."""

from itertools import pairwise

import numpy as np
from imgui_bundle import ImVec2, imgui

from sandbox.app import theme, ui
from sandbox.app.panels.viewport import Viewport
from sandbox.app.scheduler import Result
from sandbox.export.layout import Cell
from sandbox.kernels import cache
from sandbox.render.core.frame import Frame
from sandbox.render.core.pictures import heat_map

ABOVE, BELOW = 22, 18  # points for the title, and for the readout
_RAMP = heat_map(np.arange(9.0)[None], 8).view(np.uint32).ravel().tolist()


def draw_title(viewport: Viewport, room: float) -> None:
    zoom = viewport.lens.zoom
    title = viewport.view.title + (f"  ×{zoom:.3g}" if zoom > 1 else "")
    with ui.font(theme.Fonts.bold):
        ui.text_at(viewport.pane.left + 2, viewport.pane.top - ABOVE + 3, title, width=room)


def draw_footer(
    viewport: Viewport, result: Result, frame: Frame, grid: tuple[float, float]
) -> None:
    """`grid` is the size of the picture whose pixels the readout counts."""
    left, top, width, height = viewport.pane
    with ui.font(None, 13):
        aside = (
            "preview"
            if result.is_coarse
            else f"{frame.seconds * 1000:.{int(frame.seconds < 0.1)}f} ms"
        )
        if viewport.view.picture.area() and not viewport.view.picture.explains():
            aside = ""  # under a chart of times, the time to draw it would only mislead
        readout = "" if result.is_coarse else _readout(viewport, frame, grid)
        if readout and not viewport.workspace.bench.pin:
            aside = viewport.click_help() or aside
        words = "" if result.is_coarse else readout or frame.note
        if readout and frame.note and viewport.grip.holds:  # a drag may be about the note's number
            both = f"{readout}   {frame.note}"
            words = both if viewport.view.readout and ui.width_of(both) < width - 4 else frame.note
        if ui.width_of(words + aside) + 14 <= width:
            ui.text_at(left + width - ui.width_of(aside) - 2, top + height + 3, aside, theme.DIM)
        lines = ui.wrapped(words, width - 4)  # a long note climbs over the picture
        y = top + height + 3 - 14 * (len(lines) - 1)
        if len(lines) > 1:
            corners = (left, y - 2), (left + width, top + height)
            imgui.get_window_draw_list().add_rect_filled(*corners, theme.packed(theme.WELL, 0.85))
        for row, line in enumerate(lines):
            ui.text_at(left + 2, y + 14 * row, line, theme.TEXT if readout else theme.DIM)


def _readout(viewport: Viewport, frame: Frame, grid: tuple[float, float]) -> str:
    """The value under the pointer, and its place."""
    place, extent = viewport.grip.last, viewport.extent
    if not (place and 0 <= place[0] < extent[0] and 0 <= place[1] < extent[1]):
        return ""
    if viewport.view.readout:
        with viewport.workspace.guarded():
            return viewport.view.readout(*place)
    shares = np.divide(place, extent)
    if viewport.wide:  # the frame is of the whole pane, and is never zoomed
        shares = np.subtract(viewport.to_screen(*place), viewport.pane[:2]) / viewport.pane[2:]
    column, row = np.minimum((shares * frame.size).astype(int), np.subtract(frame.size, 1))
    r, g, b, _ = frame.pixels[row, column]
    value = f"RGB {r} {g} {b}"
    if frame.values is not None:
        value = f"{frame.value_name} {frame.values[row, column]:.5g}"
    x, y = (int(place[i] * grid[i] / extent[i]) for i in (0, 1))
    return f"({x}, {y})   {value}"


def draw_scale(pane: Cell, frame: Frame) -> None:
    """For a heat map: what its colours mean."""
    if not frame.full_scale:
        return
    draw, words = imgui.get_window_draw_list(), f"{frame.full_scale:.3g}+ {frame.value_name}"
    with ui.font(None, 12):
        step = min(10, max((pane.width - ui.width_of(words) - 44) / 8, 2))
        left, top = pane.left + 20, pane.top + 9
        end = left + 8 * step + ui.width_of(words) + 11
        draw.add_rect_filled(
            (left - 15, top - 4), (end, top + 15), theme.packed(theme.PANEL, 0.9), 4
        )
        for i, (low, high) in enumerate(pairwise(_RAMP)):
            corners = (left + i * step, top), (left + (i + 1) * step, top + 11)
            draw.add_rect_filled_multi_color(*corners, low, high, high, low)
        ui.text_at(left - 10, top, "0")
        ui.text_at(left + 8 * step + 5, top, words)
    ui.landmarks["colour scale"] = left, top, end, top + 11


def draw_message(cell: Cell, words: str, ink: str, dims: bool = False) -> None:
    """In a box in the middle of the cell. If it `dims`, the picture under it is out of date."""
    lines, height = ui.wrapped(words, min(max(cell.width - 40, 40), 420)), imgui.get_font_size()
    size, low = ImVec2(max(map(ui.width_of, lines)), len(lines) * height), ImVec2(*cell[:2])
    corner = low + (ImVec2(*cell[2:]) - size) / 2
    draw, margin = imgui.get_window_draw_list(), ImVec2(12, 9)
    if dims:
        dim(cell)
    draw.add_rect_filled(
        corner - margin, corner + size + margin, theme.packed(theme.PANEL, 0.94), 6
    )
    for row, line in enumerate(lines):
        ui.text_at(corner.x, corner.y + row * height, line, ink)


def dim(cell: Cell) -> None:
    ink = theme.packed(theme.WELL, 0.72)
    imgui.get_window_draw_list().add_rect_filled(cell[:2], cell.edges[2:], ink)


def waiting_for_kernels() -> str:
    return "Compiling kernels. Only the first run takes long." if cache.awaited else "Loading…"
