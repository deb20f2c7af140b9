"""Showing a view's latest frame, and what is going on with the next one."""

import time
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from imgui_bundle import ImVec2, imgui

from sandbox.app import theme, ui
from sandbox.app.backend.painter import Painter
from sandbox.app.panels import captions
from sandbox.app.panels.viewport import Viewport
from sandbox.app.scheduler import Result
from sandbox.errors import InputError
from sandbox.export.layout import Cell
from sandbox.geometry.transforms import Array
from sandbox.render.core.frame import Frame

_TICK = 12  # points: the arms of the corners that mark the export's frame


@dataclass
class _Texture:
    number: int
    frame: Frame | None = None
    margin: int = 0  # the colour that fills the rest of the pane
    warnings: tuple[str, ...] = ()  # that the user has been given


class Pictures:
    def __init__(self, painter: Painter) -> None:
        self._painter = painter
        self._textures: dict[str, _Texture] = {}
        self._unfinished = painter.new_texture()  # of the picture that is being drawn

    def keep_only(self, keys: Iterable[str]) -> None:
        for key in self._textures.keys() - keys:
            self._painter.forget(self._textures.pop(key).number)

    def draw_frame(self, key: str, viewport: Viewport, result: Result) -> None:
        if key not in self._textures:
            self._textures[key] = _Texture(self._painter.new_texture())
        texture, draw, pane = self._textures[key], imgui.get_window_draw_list(), viewport.pane
        if result.frame and texture.frame is not result.frame:
            self._painter.upload(texture.number, result.frame.pixels)
            texture.frame, texture.margin = result.frame, _margin(result.frame.pixels)
            if result.warnings != texture.warnings:
                viewport.workspace.warn(list(result.warnings))
                texture.warnings = result.warnings
        if texture.frame:
            # Until a new frame comes, the old one may be of the pane or of the cell.
            shape = texture.frame.size[0] / texture.frame.size[1]
            cell = min(
                (viewport.drawn_cell(), viewport.cell, pane),
                key=lambda c: abs(c.width / c.height - shape) // 0.05,
            )
            if cell != pane:
                draw.add_rect_filled(*_corners(pane), self._margin_of(texture))
            pixels = cell.width * viewport.lens.zoom * imgui.get_io().display_framebuffer_scale.x
            per_texel = pixels / texture.frame.size[0]
            self._painter.fit_filter(
                texture.number, min(per_texel, 1) if result.is_coarse else per_texel
            )
            _add_image(texture.number, cell, viewport)
        working = viewport.workspace.scheduler.working_on
        if working and working[0] == key and (unfinished := working[1].unfinished) is not None:
            self._painter.upload(self._unfinished, unfinished)
            _add_image(self._unfinished, viewport.drawn_cell(), viewport)
        if viewport.wide and viewport.view.is_framed:
            _shade_outside(viewport.cell, pane)
        elif viewport.wide and not viewport.workspace.is_presenting:
            _mark_frame(viewport.cell, pane)

    def _margin_of(self, texture: _Texture) -> int:
        """Pictures of one size must look it, so their margins take a colour only together."""
        size = texture.frame and texture.frame.size
        alike = {it.margin for it in self._textures.values() if it.frame and it.frame.size == size}
        plain = theme.packed(theme.PANEL)
        return plain if plain in alike else texture.margin


def draw_progress(key: str, viewport: Viewport, result: Result) -> None:
    workspace, pane = viewport.workspace, viewport.pane
    working, bar = workspace.scheduler.working_on, None
    if isinstance(result.error, InputError):
        captions.draw_message(pane, workspace.in_words(result.error), theme.KEY, dims=True)
    elif result.error:
        captions.dim(pane)
    elif result.is_compiling:
        captions.draw_message(pane, captions.waiting_for_kernels(), theme.TEXT)
        start = time.perf_counter() * 0.6 % 1.25 - 0.25
        bar = start, start + 0.25
    elif result.is_refining:
        pass  # its caption counts the samples, and a bar would start again in each round
    elif working and working[0] == key and working[1].kernel_seconds > 0.15:
        if slowness := working[1].slowness():
            captions.draw_message(pane, slowness, theme.KEY)
        bar = 0, working[1].progress
    elif working and working[1].is_slow() and not result.frame:
        captions.draw_message(pane, "Rendering…", theme.DIM)
    if bar:
        left, right = (pane.left + pane.width * share for share in bar)
        bottom, ink = pane.top + pane.height, theme.packed(theme.ACCENT)
        imgui.get_window_draw_list().add_rect_filled((left, bottom - 3), (right, bottom), ink)


def _corners(cell: Cell) -> tuple[ImVec2, ImVec2]:
    return ImVec2(*cell[:2]), ImVec2(*cell.edges[2:])


def _add_image(texture: int, cell: Cell, viewport: Viewport) -> None:
    """A zoomed picture spreads from its cell over the whole pane."""
    lens = viewport.lens
    width, height = cell.width * lens.zoom, cell.height * lens.zoom
    whole = Cell(cell.left - lens.left * width, cell.top - lens.top * height, width, height)
    (low, high), (least, most) = _corners(whole), _corners(viewport.pane)
    near = ImVec2(max(low.x, least.x), max(low.y, least.y))
    far = ImVec2(min(high.x, most.x), min(high.y, most.y))
    first, last = ((corner - low) / (high - low) for corner in (near, far))
    imgui.get_window_draw_list().add_image(imgui.ImTextureRef(texture), near, far, first, last)


def _margin(pixels: Array) -> int:
    """The picture's own background, if its whole border has one colour."""
    border = np.concatenate([pixels[0], pixels[-1], pixels[:, 0], pixels[:, -1]])
    if (border != border[0]).any():
        return theme.packed(theme.PANEL)
    return int.from_bytes(border[0].tobytes(), "little")


def _shade_outside(cell: Cell, pane: Cell) -> None:
    """The cell spans its pane one way, so two strips are left."""
    draw, (low, high), (least, most) = imgui.get_window_draw_list(), _corners(cell), _corners(pane)
    strips = (least, ImVec2(low.x, most.y)), (ImVec2(high.x, least.y), most)
    if pane.height - cell.height > pane.width - cell.width:
        strips = (least, ImVec2(most.x, low.y)), (ImVec2(least.x, high.y), most)
    for corners in strips:
        draw.add_rect_filled(*corners, theme.packed("#000000", 0.7))
    draw.add_rect(low, high, theme.packed("#9aa3b2", 0.7))
    ui.landmarks["view volume"] = cell.edges


def _mark_frame(cell: Cell, pane: Cell) -> None:
    """Four corners show what an export will hold."""
    if pane.width - cell.width < 8 and pane.height - cell.height < 8:
        return
    draw, (low, high) = imgui.get_window_draw_list(), _corners(cell)
    for x, across in ((low.x + 1, _TICK), (high.x - 2, -_TICK)):
        for y, down in ((low.y + 1, _TICK), (high.y - 2, -_TICK)):
            for end in ((x + across, y), (x, y + down)):
                draw.add_line((x, y), end, theme.packed("#9aa3b2", 0.7))
    ui.landmarks["export frame"] = cell.edges
