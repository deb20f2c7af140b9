"""The Views panel: the open lab's pictures, side by side."""

import math
import time
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

from imgui_bundle import ImVec2, imgui

from sandbox.app import theme, ui
from sandbox.app.backend.painter import Painter
from sandbox.app.dialogs.capture import ExportDialog
from sandbox.app.panels.viewport import Grip, Lens, Viewport
from sandbox.app.pin import Explained, Pin
from sandbox.app.scheduler import Request, Result
from sandbox.app.theme import Icon
from sandbox.app.workspace import Fault, Workspace
from sandbox.errors import InputError
from sandbox.export.layout import Cell, arrange
from sandbox.lab.gestures import orbit
from sandbox.lab.view import Pointer, View
from sandbox.params.state import Size, State
from sandbox.render.core.frame import Frame
from sandbox.render.core.pictures import Hint, Picture
from sandbox.scene.scene import Scene

_ABOVE, _BELOW, _GAP, _TOOL = 22, 19, 10, 20
_SHARPEST = 4096  # pixels along a zoomed drawing


@dataclass
class _Texture:
    number: int
    frame: Frame | None = None
    warnings: tuple[str, ...] = ()  # that the user has been given


class _Tool(NamedTuple):
    icon: str
    name: str
    help: str
    run: Callable[[], None]
    ink: str = theme.DIM


class Views:
    """A frame has three steps: `interact` changes the state, `wanted` says what to render for the
    new state, and `paint` shows the results. So a drag and its pictures are in the same frame."""

    def __init__(self, workspace: Workspace, painter: Painter) -> None:
        self._workspace, self._painter = workspace, painter
        self._lenses: dict[object, Lens] = defaultdict(Lens)
        self._grips: dict[str, Grip] = defaultdict(Grip)
        self._textures: dict[str, _Texture] = {}
        self._room = Cell(0, 0, 1, 1)
        self._figure_of: object = None
        self._figure_picture: Picture = Hint("")
        self._unfinished = painter.new_texture()  # of the picture that is being drawn
        self.links_zoom = True

    def interact(self) -> None:
        bench = self._workspace.bench
        self._toggles()
        corner, room = imgui.get_cursor_screen_pos(), imgui.get_content_region_avail()
        self._room = Cell(corner.x, corner.y, max(room.x, 1), max(room.y, 1))
        for viewport in self.viewports():
            imgui.push_id(viewport.view.title)
            self._buttons(viewport)
            if place := viewport.interact():
                bench.pointer = viewport.view.title, *place
            imgui.pop_id()

    def viewports(self) -> list[Viewport]:
        workspace, room = self._workspace, self._room
        views = self._in_sight()
        extents = [view.extent(workspace.document.state) for view in views]
        cells = arrange(tuple(w / h for w, h in extents), room[2:], _GAP, _ABOVE, _BELOW)
        viewports = []
        for view, extent, cell in zip(views, extents, cells, strict=True):
            key = workspace.key_of(view)
            is_linked = self.links_zoom and not view.picture.area()
            lens = self._lenses[(workspace.lab.name, extent) if is_linked else key]
            corner = round(room.left + cell.left), round(room.top + cell.top)
            placed = Cell(*corner, max(round(cell.width), 1), max(round(cell.height), 1))
            viewports.append(Viewport(workspace, view, placed, extent, lens, self._grips[key]))
        return viewports

    def _in_sight(self) -> list[View]:
        """An explanation leaves room for two: the pinned view, and its figure or a neighbour."""
        bench = self._workspace.bench
        shown, pinned = bench.shown_views(), bench.pinned_view()
        if not any(view is pinned for view in shown):
            return shown
        figure = self._figure()
        beside = [view for view in shown if view is not pinned][: 1 - len(figure)]
        return [view for view in shown if any(view is it for it in (pinned, *beside))] + figure

    def _figure(self) -> list[View]:
        """The pinned pixel's, if it has one. Its camera belongs to the pin, not to the lab."""
        bench, explanation = self._workspace.bench, self._workspace.explanation()
        if not (bench.pin and explanation and explanation.figure):
            return []
        figure, pinned = explanation.figure, bench.pinned_view()
        camera = bench.pin.camera or figure.camera

        def gesture(state: State, pointer: Pointer) -> State:
            if bench.pin and camera and pointer.kind in ("drag", "wheel"):
                bench.pin = replace(bench.pin, camera=orbit(Scene(camera=camera), pointer).camera)
            return state

        if self._figure_of != (figure, camera):
            self._figure_of, self._figure_picture = (figure, camera), figure.picture(camera)
        size = self._pinned_size(pinned) if pinned else None
        return [View(figure.title, self._figure_picture, size, gesture if camera else None)]

    def wanted(self) -> dict[str, Request]:
        workspace, density = self._workspace, imgui.get_io().display_framebuffer_scale.x
        requests: dict[str, Request] = {}
        if (pin := workspace.bench.pin) and (pinned := workspace.bench.pinned_view()):
            explained = Explained(pinned.picture, replace(pin, camera=None))
            requests[workspace.explanation_key] = explained, self._pinned_size(pinned)
        for viewport in self.viewports():
            view, cell = viewport.view, viewport.cell
            size = view.pixel_size(self._workspace.document.state)
            if view.picture.area():  # drawn as sharp as the screen can show
                zoom = 2 ** math.ceil(math.log2(viewport.lens.zoom))
                scale = min(density * zoom, max(_SHARPEST / max(cell[2:]), density))
                size = round(cell.width * scale), round(cell.height * scale)
            requests[self._workspace.key_of(view)] = view.picture, size
        return requests

    def _pinned_size(self, view: View) -> Size:
        """As it is exported, so that a pixel has the same numbers as for `explain`."""
        state = self._workspace.document.state
        (width, height), extent = view.pixel_size(state), view.extent(state)
        scale = min(width / extent[0], height / extent[1])
        return max(round(extent[0] * scale), 1), max(round(extent[1] * scale), 1)

    def paint(self) -> None:
        workspace, viewports = self._workspace, self.viewports()
        keys = [workspace.key_of(viewport.view) for viewport in viewports]
        for key in self._textures.keys() - keys:
            self._painter.forget(self._textures.pop(key).number)
            self._grips.pop(key, None)
        faults = [workspace.bench.trouble]
        for key, viewport in zip(keys, viewports, strict=True):
            result = workspace.scheduler.result(key)
            self._picture(key, viewport, result)
            self._captions(viewport, result)
            faults.append(result.error)
        if isinstance(workspace.bench.trouble, InputError):
            _message(self._room, str(workspace.bench.trouble), theme.KEY)
        error = next((each for each in faults if each and not isinstance(each, InputError)), None)
        if fault := workspace.bench.fault or (error and Fault.of(error)):
            self._fault(fault)

    def toggle_linking(self) -> None:
        self.links_zoom = not self.links_zoom

    def reset_zoom(self) -> None:
        self._lenses.clear()

    def _toggles(self) -> None:
        bench = self._workspace.bench
        shown = self._in_sight()
        in_order = sorted(bench.views, key=lambda view: view.place)
        for index, view in enumerate(in_order if len(in_order) > 1 else ()):
            is_on = any(view is each for each in shown)
            if index:
                ui.flow(view.title)
            imgui.push_style_color(
                imgui.Col_.button, theme.rgba(theme.SELECTED if is_on else theme.PANEL)
            )
            imgui.push_style_color(imgui.Col_.text, theme.rgba(theme.TEXT if is_on else theme.DIM))
            if imgui.button(f"{ui.unmarked(view.title)}##{index}"):
                bench.shown[view.title], bench.alone = not is_on or bool(bench.alone), None
                if bench.pin and not is_on:  # the same pixel of that view
                    bench.pin = Pin(view.title, bench.pin.at) if view.picture.explains() else None
            imgui.pop_style_color(2)
            ui.mark(f"toggle {view.title}")
            ui.tooltip("Hide this view" if is_on else "Show this view")

    def _tools(self, viewport: Viewport) -> list[_Tool]:
        """The icons beside a view's title."""
        workspace, bench, title = self._workspace, self._workspace.bench, viewport.view.title
        tools = []
        if viewport.lens.zoom > 1:
            fit = partial(viewport.lens.magnify, 0, 0, 0)
            tools.append(_Tool(Icon.FIT, "fit", "Show the whole picture", fit, theme.ACCENT))
        if not any(view is viewport.view for view in bench.views):  # it is the pin's figure
            return tools
        if viewport.view.picture.explains():
            pin = partial(viewport.pin, 0.5, 0.5)
            tools.append(_Tool(Icon.EXPLAIN, "explain", "Explain a pixel: click one", pin))

        def export() -> None:
            workspace.dialog = ExportDialog(workspace, title)

        def toggle() -> None:
            bench.alone = None if bench.alone == title else title

        tools.append(_Tool(Icon.CAMERA, "export", "Export this view…", export))
        if bench.alone == title:
            return [*tools, _Tool(Icon.SHRINK, "alone", "Show the others", toggle)]
        return [*tools, _Tool(Icon.EXPAND, "alone", "Show only this", toggle)]

    def _buttons(self, viewport: Viewport) -> None:
        cell, tools = viewport.cell, self._tools(viewport)
        for index, (icon, name, help, run, ink) in enumerate(tools):
            left = cell.left + cell.width - _TOOL * (len(tools) - index)
            imgui.set_cursor_screen_pos(ImVec2(left, cell.top - _ABOVE))
            if ui.icon_button(icon, f"{name} {viewport.view.title}", help, ink, _TOOL):
                run()

    def _picture(self, key: str, viewport: Viewport, result: Result) -> None:
        draw, cell, lens = imgui.get_window_draw_list(), viewport.cell, viewport.lens
        low, high = (
            ImVec2(cell.left, cell.top),
            ImVec2(cell.left + cell.width, cell.top + cell.height),
        )
        if key not in self._textures:
            self._textures[key] = _Texture(self._painter.new_texture())
        texture, first = self._textures[key], ImVec2(lens.left, lens.top)
        last = first + ImVec2(1, 1) / lens.zoom
        if result.frame:
            if texture.frame is not result.frame:
                self._painter.upload(texture.number, result.frame.pixels)
                texture.frame = result.frame
                if result.warnings != texture.warnings:
                    self._workspace.warn(list(result.warnings))
                    texture.warnings = result.warnings
            pixels = cell.width * lens.zoom * imgui.get_io().display_framebuffer_scale.x
            per_texel = pixels / result.frame.size[0]
            self._painter.fit_filter(
                texture.number, min(per_texel, 1) if result.is_coarse else per_texel
            )
            draw.add_image(imgui.ImTextureRef(texture.number), low, high, first, last)
        working = self._workspace.scheduler.working_on
        if working and working[0] == key and (unfinished := working[1].unfinished) is not None:
            self._painter.upload(self._unfinished, unfinished)
            draw.add_image(imgui.ImTextureRef(self._unfinished), low, high, first, last)
        draw.add_rect(low - ImVec2(1, 1), high + ImVec2(1, 1), theme.packed(theme.LINE))
        draw.push_clip_rect(low, high, True)
        viewport.draw_handles()
        viewport.draw_pin(self._pinned_size(viewport.view))
        if isinstance(result.error, InputError):
            _message(cell, str(result.error), theme.KEY)
        elif result.is_compiling:
            _message(cell, "Compiling kernels. Only the first run takes long.", theme.TEXT)
            sweep = cell.left + (time.perf_counter() * 0.6 % 1.25 - 0.25) * cell.width
            draw.add_rect_filled(
                (sweep, high.y - 3), (sweep + cell.width / 4, high.y), theme.packed(theme.ACCENT)
            )
        elif working and working[0] == key and working[1].kernel_seconds > 0.15:
            if slowness := working[1].slowness():
                _message(cell, slowness, theme.KEY)
            end = ImVec2(cell.left + cell.width * working[1].progress, high.y)
            draw.add_rect_filled((cell.left, high.y - 3), end, theme.packed(theme.ACCENT))
        draw.pop_clip_rect()

    def _captions(self, viewport: Viewport, result: Result) -> None:
        (left, top, width, height), frame, zoom = viewport.cell, result.frame, viewport.lens.zoom
        title = viewport.view.title + (f"  ×{zoom:.3g}" if zoom > 1 else "")
        with ui.font(theme.Fonts.bold):
            ui.text_at(
                left, top - _ABOVE + 3, title, width=width - 2 - _TOOL * len(self._tools(viewport))
            )
        if not frame:
            return
        with ui.font(None, 13.5):
            timing = f"{frame.seconds * 1000:.{int(frame.seconds < 0.1)}f} ms"
            timing = "preview" if result.is_coarse else timing
            explains = viewport.view.picture.explains()
            grid = self._pinned_size(viewport.view) if explains else viewport.extent
            readout = "" if result.is_coarse else _readout(viewport, frame, grid)
            would_pin = explains and not viewport.grip.clicks_edit
            if readout and would_pin and not self._workspace.bench.pin:
                timing = "click to explain" if ui.width_of(readout) + 100 < width else timing
            timing = "" if ui.width_of(readout + timing) + 8 > width else timing
            ui.text_at(left + width - ui.width_of(timing), top + height + 3, timing, theme.DIM)
            ink = theme.TEXT if readout else theme.DIM
            ui.text_at(
                left, top + height + 3, readout or frame.note, ink, width - ui.width_of(timing) - 6
            )

    def _fault(self, fault: Fault) -> None:
        room, bench = self._room, self._workspace.bench
        height = min(230, room.height)
        imgui.set_cursor_screen_pos(ImVec2(room.left, room.top + room.height - height))
        imgui.push_style_color(imgui.Col_.child_bg, theme.rgba("#2a1b1d"))
        imgui.begin_child("fault", ImVec2(room.width, height), imgui.ChildFlags_.borders)
        ui.heading(f"{Icon.WARNING}  {bench.document.lab.title} raised {fault.summary}", theme.BAD)
        ui.mark("fault")
        if ui.button("Copy"):
            imgui.set_clipboard_text(fault.trace)
        imgui.same_line()
        if not bench.fault:  # it comes from the state, and goes when that changes
            if ui.button("Undo the last change"):
                bench.document.undo()
        elif ui.button("Dismiss"):
            bench.fault = None
        with ui.font(theme.Fonts.code):
            ui.text("\n".join(fault.trace.splitlines()[-100:]), wrap=True)
        imgui.end_child()
        imgui.pop_style_color()


def _readout(viewport: Viewport, frame: Frame, grid: tuple[float, float]) -> str:
    """The value under the pointer, and its place in a picture that is `grid` wide and high."""
    place, extent = viewport.grip.last, viewport.extent
    if place and viewport.view.readout:
        return viewport.view.readout(*place)
    if not (place and 0 <= place[0] < extent[0] and 0 <= place[1] < extent[1]):
        return ""
    column, row = (int(place[i] * frame.size[i] / extent[i]) for i in (0, 1))
    r, g, b, _ = frame.pixels[row, column]
    value = f"RGB {r} {g} {b}"
    if frame.values is not None:
        value = f"{frame.value_name} {frame.values[row, column]:.5g}"
    x, y = (int(place[i] * grid[i] / extent[i]) for i in (0, 1))
    return f"({x}, {y})   {value}"


def _message(cell: Cell, words: str, ink: str) -> None:
    """In a box in the middle of the cell."""
    lines, height = ui.wrapped(words, min(max(cell.width - 40, 40), 420)), imgui.get_font_size()
    size = ImVec2(max(map(ui.width_of, lines)), len(lines) * height)
    corner = ImVec2(cell.left + (cell.width - size.x) / 2, cell.top + (cell.height - size.y) / 2)
    draw, margin = imgui.get_window_draw_list(), ImVec2(12, 9)
    draw.add_rect_filled(
        corner - margin, corner + size + margin, theme.packed(theme.PANEL, 0.94), 6
    )
    for row, line in enumerate(lines):
        ui.text_at(corner.x, corner.y + row * height, line, ink)
