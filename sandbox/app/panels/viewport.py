"""One view on the screen: its zoom and pan, its handles and its pin."""

import math
from dataclasses import dataclass
from typing import Any, Literal

from imgui_bundle import ImVec2, imgui

from sandbox.app import theme, ui
from sandbox.app.panels.gizmo import Gizmo
from sandbox.app.panels.handles import draw_handle, draw_pointing
from sandbox.app.pin import Pin
from sandbox.app.workspace import Workspace
from sandbox.export.layout import Cell
from sandbox.lab.view import Handle, View
from sandbox.params.state import Size
from sandbox.render.core.pictures import Picture

_REACH = 11  # points from a handle's centre at which it can be picked up
_INSET = 20  # of a light that waits at the edge
_MOST_ZOOM = 256


@dataclass
class Lens:
    """Which part of a picture is in sight, in shares of its width and height."""

    zoom: float = 1.0
    left: float = 0.0
    top: float = 0.0

    def magnify(self, factor: float, across: float, down: float) -> None:
        """About the point that is that far across and down the cell."""
        before, self.zoom = self.zoom, min(max(self.zoom * factor, 1), _MOST_ZOOM)
        self.shift(across * (self.zoom / before - 1), down * (self.zoom / before - 1))

    def shift(self, across: float, down: float) -> None:
        self.left = min(max(self.left + across / self.zoom, 0), 1 - 1 / self.zoom)
        self.top = min(max(self.top + down / self.zoom, 0), 1 - 1 / self.zoom)


@dataclass
class Grip:
    """What the mouse is doing in one view. It lasts from frame to frame."""

    holds: Literal["picture", "lab", "handle", "gizmo"] | None = None
    pressed: int = 0  # the button that is down
    button: int = 0  # the button that the lab is told of
    wheel: float = 0.0  # notches that the lab has not used yet
    handle: Handle | None = None
    gizmo: tuple[Gizmo, int] | None = None  # as it was when picked up, and by which part
    offset: tuple[float, float] = (0.0, 0.0)  # from the pointer to the handle
    start: tuple[float, float] = (0.0, 0.0)
    last: tuple[float, float] | None = None  # None while the pointer is elsewhere
    before: Any = None  # the state when the button went down
    has_panned: bool = False
    clicks_edit: bool = False  # the last click meant something to the lab


@dataclass
class Viewport:
    workspace: Workspace
    view: View
    pane: Cell  # all of its room
    cell: Cell  # in the middle of that, the frame of its export
    extent: tuple[float, float]
    lens: Lens
    grip: Grip
    wide: Picture | None = None  # what fills the pane, if the view's picture can

    def drawn_cell(self) -> Cell:
        return self.pane if self.wide else self.cell

    def click_help(self) -> str:
        bench = self.workspace.bench
        if bench.is_building() and bench.is_editable(self.view):
            return "click to select"
        return "click to explain" * (self.view.picture.explains() and not self.grip.clicks_edit)

    @property
    def scale(self) -> float:
        """Points on the screen to one unit of the view."""
        return self.cell.width * self.lens.zoom / self.extent[0]

    def to_screen(self, x: float, y: float) -> tuple[float, float]:
        left, top = self.lens.left * self.extent[0], self.lens.top * self.extent[1]
        return self.cell.left + (x - left) * self.scale, self.cell.top + (y - top) * self.scale

    def to_view(self, x: float, y: float) -> tuple[float, float]:
        left, top = self.to_screen(0, 0)
        return (x - left) / self.scale, (y - top) / self.scale

    def place_of(self, handle: Handle) -> tuple[float, float]:
        """A light outside the picture waits at its edge, to be dragged back in."""
        x, y = self.to_screen(*handle.at)
        if handle.icon != "light" or self.lens.zoom > 1:
            return x, y
        left, top, width, height = self.pane
        return (
            min(max(x, left + _INSET), left + width - _INSET),
            min(max(y, top + _INSET), top + height - _INSET),
        )

    def handle_at(self, place: tuple[float, float]) -> Handle | None:
        handles = reversed(self.view.handles)  # of two in one place, the one drawn on top
        nearest = min(handles, key=lambda each: math.dist(self.place_of(each), place), default=None)
        return nearest if nearest and math.dist(self.place_of(nearest), place) <= _REACH else None

    def pin(self, across: float, down: float) -> None:
        if self.view.picture.explains() and 0 <= across < 1 and 0 <= down < 1:
            self.workspace.bench.use_tool("explain")
            self.workspace.bench.pin = Pin(self.view.title, (across, down))

    def draw_pin(self, size: Size) -> None:
        """A frame round the pixel, if it is large enough, and four ticks that point at it."""
        pin = self.workspace.bench.pin
        if not (pin and pin.view == self.view.title):
            return
        (column, row), step = pin.pixel(size), self.extent[0] / size[0]
        centre = ImVec2(*self.to_screen((column + 0.5) * step, (row + 0.5) * step))
        half, draw = max(step * self.scale / 2, 2.5), imgui.get_window_draw_list()
        for ink, width in ((theme.packed("#000000", 0.7), 3.5), (theme.packed("#ffffff"), 1.5)):
            corner = ImVec2(half + 1, half + 1)
            draw.add_rect(centre - corner, centre + corner, ink, thickness=width)
            for way in (ImVec2(1, 0), ImVec2(-1, 0), ImVec2(0, 1), ImVec2(0, -1)):
                start = centre + way * (half + 1) - ImVec2(0.5, 0.5)
                draw.add_line(start, start + way * 7, ink, width)

    def draw_handles(self) -> None:
        hot = self.handle_at(self.to_screen(*self.grip.last)) if self.grip.last else None
        hot = hot if self.grip.holds in (None, "handle") else None
        for index, handle in enumerate(self.view.handles):
            x, y = self.place_of(handle)
            ui.landmarks[f"handle {self.view.title} {index}"] = x, y, x, y
            draw_handle(handle, x, y, handle is hot)
            if math.dist((x, y), beyond := self.to_screen(*handle.at)) > _INSET:
                draw_pointing(handle, (x, y), beyond)
        if hot:
            imgui.set_mouse_cursor(imgui.MouseCursor_.hand)
            if hot.label and not self.grip.holds and imgui.begin_tooltip():
                ui.text(hot.label)
                imgui.end_tooltip()
