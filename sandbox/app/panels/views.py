"""The Views panel: the open lab's pictures, side by side."""

import math
from collections import defaultdict
from dataclasses import replace

from imgui_bundle import imgui

from sandbox.app import theme
from sandbox.app.backend.painter import Painter
from sandbox.app.bench import Fault
from sandbox.app.panels import captions
from sandbox.app.panels.captions import ABOVE, BELOW
from sandbox.app.panels.fault import draw_fault
from sandbox.app.panels.pictures import Pictures, draw_progress
from sandbox.app.panels.scene_tools import draw_gizmo
from sandbox.app.panels.view_bars import ICON, draw_bar, draw_icons, icons_of
from sandbox.app.panels.view_mouse import ViewMouse
from sandbox.app.panels.viewport import Grip, Lens, Viewport
from sandbox.app.pin import Explained
from sandbox.app.scheduler import Request
from sandbox.app.workspace import Workspace
from sandbox.errors import InputError
from sandbox.export.layout import Cell, arrange, panes
from sandbox.lab.gestures import orbit
from sandbox.lab.view import Pointer, View
from sandbox.params.state import Size, State
from sandbox.render.core.pictures import Hint, Picture
from sandbox.scene.scene import Scene

_GAP = 4
_SHARPEST = 4096  # pixels along a zoomed drawing
_MOST_PIXELS = 1920 * 1200  # of a rendered scene; beyond, it costs more time than it shows
_COARSE = 320  # a picture that is narrower than this is about its pixels


class Views:
    """A frame has three steps: `interact` changes the state, `wanted` says what to render for the
    new state, and `paint` shows the results. So a drag and its pictures are in the same frame."""

    def __init__(self, workspace: Workspace, painter: Painter) -> None:
        self._workspace, self._pictures = workspace, Pictures(painter)
        self._lenses: dict[object, Lens] = defaultdict(Lens)
        self._grips: dict[str, Grip] = defaultdict(Grip)
        self._room = Cell(0, 0, 1, 1)
        self._figure_of: object = None
        self._figure_picture: Picture = Hint("")
        self._widened: dict[str, tuple[object, Picture | None]] = {}
        self._viewports: list[Viewport] = []
        self._laid_out_for: object = None
        self.links_zoom = True
        self.is_zoomed = False  # in any view; then the pixels matter more than the pace
        self.fills_panes = True  # or else every picture has the pixels of its export

    def interact(self) -> None:
        bench = self._workspace.bench
        if not self._workspace.is_presenting:
            draw_bar(bench, self._in_sight())
        corner, room = imgui.get_cursor_screen_pos(), imgui.get_content_region_avail()
        self._room = Cell(corner.x, corner.y, max(room.x, 1), max(room.y, 1))
        for viewport in self.viewports():
            imgui.push_id(viewport.view.title)
            draw_icons(viewport)
            if place := ViewMouse(viewport).interact():
                bench.pointer = viewport.view.title, *place
            imgui.pop_id()

    def viewports(self) -> list[Viewport]:
        """They are laid out again only when something that decides their places has changed."""
        views = self._in_sight()
        if self._laid_out_for != self._circumstances(views):
            self._viewports = self._lay_out(views)
            self._laid_out_for = self._circumstances(views)
        return self._viewports

    def _circumstances(self, views: list[View]) -> object:
        bench, zoomed = self._workspace.bench, [each.lens.zoom > 1 for each in self._viewports]
        choices = self.links_zoom, self.fills_panes, bool(bench.pinned_view())
        return [id(view) for view in views], self._room, bench.document.state.image, zoomed, choices

    def _lay_out(self, views: list[View]) -> list[Viewport]:
        workspace, room = self._workspace, self._room
        extents = [view.extent(workspace.document.state) for view in views]
        cells = arrange(tuple(w / h for w, h in extents), room[2:], _GAP, ABOVE, BELOW)
        viewports = []
        for view, extent, grown in zip(
            views, extents, panes(cells, room[2:], _GAP, ABOVE, BELOW), strict=True
        ):
            key = workspace.key_of(view)
            is_linked = self.links_zoom and not view.picture.area()
            lens = self._lenses[(workspace.lab.name, extent) if is_linked else key]
            corner = round(room.left + grown.left), round(room.top + grown.top)
            pane = Cell(*corner, max(round(grown.width), 1), max(round(grown.height), 1))
            viewport = Viewport(
                workspace, view, pane, _inside(pane, extent), extent, lens, self._grips[key]
            )
            viewport.wide = self._wide(key, viewport)
            viewports.append(viewport)
        return viewports

    def _wide(self, key: str, viewport: Viewport) -> Picture | None:
        """The picture that fills the pane, unless it is the export's own pixels that matter."""
        view, pane, cell, bench = viewport.view, viewport.pane, viewport.cell, self._workspace.bench
        size = view.pixel_size(bench.document.state)
        is_about_pixels = viewport.lens.zoom > 1 or bench.pinned_view() or size[0] < _COARSE
        if is_about_pixels or not self.fills_panes or (view.size and not view.picture.area()):
            return None
        wanted = view.picture, size, pane.width / cell.width, pane.height / cell.height
        if key not in self._widened or self._widened[key][0] != wanted:
            self._widened[key] = wanted, view.picture.widened(*wanted[1:])
        return self._widened[key][1]

    def _in_sight(self) -> list[View]:
        """An explanation leaves room for two: the pinned view, and its figure or a neighbour.

        The user may ask for more.
        """
        bench = self._workspace.bench
        shown, pinned = bench.shown_views(), bench.pinned_view()
        if not any(view is pinned for view in shown):
            bench.beside_pin = ()
            return shown
        figure = self._figure()
        others = [view for view in shown if view is not pinned]
        beside = [view for view in others if view.title in bench.beside_pin]
        beside = beside or others[: 1 - len(figure)]
        return [view for view in shown if any(view is it for it in (pinned, *beside))] + figure

    def _figure(self) -> list[View]:
        """The pinned pixel's, if it has one. Its camera belongs to the pin, not to the lab."""
        bench, explanation = self._workspace.bench, self._workspace.explanation()
        if not (bench.pin and explanation and (figure := bench.pin.figure_in(explanation))):
            return []
        pinned, camera = bench.pinned_view(), bench.pin.camera or figure.camera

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
            explained = Explained(pinned.picture, replace(pin, camera=None, row=None))
            requests[workspace.explanation_key] = explained, self._pinned_size(pinned)
        viewports = self.viewports()
        self.is_zoomed = any(viewport.lens.zoom > 1 for viewport in viewports)
        for viewport in viewports:
            view, cell = viewport.view, viewport.drawn_cell()
            size = view.pixel_size(workspace.document.state)
            if viewport.wide:
                scale = min(density, math.sqrt(_MOST_PIXELS / (cell.width * cell.height)))
            else:
                zoom = 2 ** math.ceil(math.log2(viewport.lens.zoom))
                scale = min(density * zoom, max(_SHARPEST / max(cell[2:]), density))
            if viewport.wide or view.picture.area():  # as sharp as the screen can show
                size = max(round(cell.width * scale), 1), max(round(cell.height * scale), 1)
            requests[workspace.key_of(view)] = viewport.wide or view.picture, size
        return requests

    def _pinned_size(self, view: View) -> Size:
        """As it is exported, so that a pixel has the same numbers as for `explain`."""
        state = self._workspace.document.state
        (width, height), extent = view.pixel_size(state), view.extent(state)
        scale = min(width / extent[0], height / extent[1])
        return max(round(extent[0] * scale), 1), max(round(extent[1] * scale), 1)

    def paint(self) -> None:
        workspace, bench, viewports = self._workspace, self._workspace.bench, self.viewports()
        keys = [workspace.key_of(viewport.view) for viewport in viewports]
        self._pictures.keep_only(keys)
        for key in self._grips.keys() - keys:
            del self._grips[key]
            self._widened.pop(key, None)
        for key, viewport in zip(keys, viewports, strict=True):
            self._paint_view(key, viewport)
        if isinstance(bench.trouble, InputError):
            captions.draw_message(
                self._room, workspace.in_words(bench.trouble), theme.KEY, dims=True
            )
        elif bench.trouble:
            captions.dim(self._room)
        errors = [bench.trouble, *(workspace.scheduler.result(key).error for key in keys)]
        error = next((each for each in errors if each and not isinstance(each, InputError)), None)
        if fault := bench.fault or (error and Fault.of(error)):
            draw_fault(bench, fault, self._room)

    def _paint_view(self, key: str, viewport: Viewport) -> None:
        result, pane = self._workspace.scheduler.result(key), viewport.pane
        draw, grid = imgui.get_window_draw_list(), self._pinned_size(viewport.view)
        draw.push_clip_rect(pane[:2], pane.edges[2:], True)
        self._pictures.draw_frame(key, viewport, result)
        if result.frame:
            captions.draw_scale(viewport.pane, result.frame)
        bench = self._workspace.bench
        if bench.is_building() and not bench.document.state.objects:
            captions.draw_message(
                viewport.pane, "It is empty. Press Add, or drop a mesh here.", theme.TEXT
            )
        draw_gizmo(viewport)
        viewport.draw_handles()
        viewport.draw_pin(grid)
        draw_progress(key, viewport, result)  # last, since an error dims all that is under it
        draw.pop_clip_rect()
        captions.draw_title(viewport, pane.width - 4 - ICON * len(icons_of(viewport)))
        if result.frame and not result.error:
            explains = viewport.view.picture.explains()
            captions.draw_footer(
                viewport, result, result.frame, grid if explains else viewport.extent
            )

    def reset_zoom(self) -> None:
        self._lenses.clear()
        self._laid_out_for = None


def _inside(pane: Cell, extent: tuple[float, float]) -> Cell:
    """The largest cell of that shape, in the middle of the pane."""
    scale = min(pane.width / extent[0], pane.height / extent[1])
    width, height = (max(round(side * scale), 1) for side in extent)
    width, height = width + int(pane.width - width) % 2, height + int(pane.height - height) % 2
    return Cell(
        pane.left + (pane.width - width) / 2, pane.top + (pane.height - height) / 2, width, height
    )
