"""One view on the screen: its zoom and pan, its handles, and the mouse in it."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np
from imgui_bundle import ImVec2, imgui

from sandbox.app import commands, theme, ui
from sandbox.app.panels.gizmo import Gizmo
from sandbox.app.panels.handles import draw_handle
from sandbox.app.pin import Pin
from sandbox.app.workspace import Workspace
from sandbox.errors import InputError
from sandbox.export.layout import Cell
from sandbox.lab.view import Handle, Pointer, View
from sandbox.params.state import Size
from sandbox.render.core.pictures import Picture
from sandbox.render.picking import object_at

_BUTTONS: tuple[Literal["left", "right", "middle"], ...] = ("left", "right", "middle")
_REACH = 11  # points from a handle's centre at which it can be picked up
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

    def _picture_on_screen(self) -> tuple[tuple[float, float], tuple[float, float]]:
        return self.to_screen(0, 0), (self.extent[0] * self.scale, self.extent[1] * self.scale)

    def gizmo(self) -> Gizmo | None:
        bench = self.workspace.bench
        if not ((path := bench.selected()) and bench.is_editable(self.view)):
            return None
        with suppress(InputError):  # the view says what is wrong
            return Gizmo(bench.document.pose, path, bench.tool, *self._picture_on_screen())
        return None

    def object_at(self, x: float, y: float) -> str | None:
        """The path of the object at that place on the screen."""
        left, top, right, bottom = self.pane.edges
        is_inside = left <= x < right and top <= y < bottom
        if not (is_inside and self.workspace.bench.is_editable(self.view)):
            return None
        return object_at(self.workspace.document.pose, self.to_view(x, y), self.extent)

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

    def _place_of(self, handle: Handle) -> tuple[float, float]:
        """A light outside the picture waits at its edge, to be dragged back in."""
        x, y = self.to_screen(*handle.at)
        if handle.icon != "light" or self.lens.zoom > 1:
            return x, y
        left, top, width, height = self.pane
        return min(max(x, left + 9), left + width - 9), min(max(y, top + 9), top + height - 9)

    def _handle_at(self, place: tuple[float, float]) -> Handle | None:
        handles = reversed(self.view.handles)  # of two in one place, the one drawn on top
        nearest = min(
            handles, key=lambda each: math.dist(self._place_of(each), place), default=None
        )
        return nearest if nearest and math.dist(self._place_of(nearest), place) <= _REACH else None

    def interact(self) -> tuple[float, float] | None:
        """Deals with the mouse, and returns where it is if it is over the picture."""
        io, grip = imgui.get_io(), self.grip
        imgui.set_cursor_screen_pos(self.pane[:2])
        imgui.invisible_button("picture", self.pane[2:], imgui.ButtonFlags_.mouse_button_mask_)
        ui.mark(f"pane {self.view.title}")
        ui.landmarks[f"view {self.view.title}"] = self.cell.edges
        is_hovered, mouse = imgui.is_item_hovered(), (io.mouse_pos.x, io.mouse_pos.y)
        x, y = self.to_view(*mouse) if imgui.is_mouse_pos_valid() else grip.last or (0, 0)
        last = grip.last or (x, y)
        pointer = Pointer(
            "move", x, y, self.extent, dx=x - last[0], dy=y - last[1],
            start=grip.start, shift=io.key_shift, point=1 / self.scale,
        )  # fmt: skip
        if grip.holds:
            self._continue_drag(replace(pointer, button=_BUTTONS[grip.button]))
        elif is_hovered:
            self._hover(pointer, mouse)
        elif grip.last:
            self._tell(replace(pointer, kind="leave"))
        grip.last = (x, y) if is_hovered or grip.holds else None
        self._menu()
        is_inside = grip.last and 0 <= x < self.extent[0] and 0 <= y < self.extent[1]
        return grip.last if is_inside else None

    def _hover(self, pointer: Pointer, mouse: tuple[float, float]) -> None:
        io, cell, grip = imgui.get_io(), self.cell, self.grip
        handle = None if io.key_ctrl else self._handle_at(mouse)
        is_for_picture = io.key_ctrl or not self.view.gesture
        if io.mouse_wheel and not self._lab_takes_wheel(pointer, handle):
            shares = (mouse[0] - cell.left) / cell.width, (mouse[1] - cell.top) / cell.height
            self.lens.magnify(1.3**io.mouse_wheel, *shares)
            self._tell(replace(pointer, point=1 / self.scale))  # its marks keep their size
        button = next((each for each in range(3) if imgui.is_mouse_clicked(each)), None)
        if button is None:
            if pointer.dx or pointer.dy or not grip.last:
                self._tell(pointer)
            return
        grip.pressed, grip.start = button, (pointer.x, pointer.y)
        # Dragging with two fingers is hard on a trackpad, so Alt stands in for the right button.
        grip.button = button = 1 if button == 0 and io.key_alt else button
        grip.before = self.workspace.document.state
        gizmo = self.gizmo() if button == 0 and not handle else None
        if gizmo and (part := gizmo.part_at(np.array(mouse))) is not None:
            grip.holds, grip.gizmo = "gizmo", (gizmo, part)
        elif handle and button == 0:
            x, y = self.to_view(*self._place_of(handle))
            grip.holds, grip.handle, grip.offset = "handle", handle, (x - pointer.x, y - pointer.y)
        elif handle and handle.remove and button == 1:
            self.workspace.change(handle.remove)
        elif button == 1 and self.view.menu:
            imgui.open_popup("menu")
        elif is_for_picture or (button == 2 and self.lens.zoom > 1):
            grip.holds = "picture"
        else:
            grip.holds = "lab"
            self._tell(replace(pointer, kind="press", button=_BUTTONS[button], start=grip.start))

    def _lab_takes_wheel(self, pointer: Pointer, handle: Handle | None) -> bool:
        """A trackpad scrolls in fractions of a notch. They add up until the lab uses them."""
        io, grip, document = imgui.get_io(), self.grip, self.workspace.document
        if io.key_ctrl or not (self.view.gesture or (handle and handle.wheel)):
            return False
        grip.wheel += io.mouse_wheel
        if handle and handle.wheel:
            before = document.state
            self.workspace.change(handle.wheel, grip.wheel)
            if document.state is not before or abs(grip.wheel) >= 1:
                grip.wheel = 0
            return True
        is_used = self._tell(replace(pointer, kind="wheel", wheel=grip.wheel))
        if not is_used and abs(grip.wheel) < 1 and self.view.gesture:
            notch = replace(pointer, kind="wheel", wheel=math.copysign(1, grip.wheel))
            with self.workspace.guarded():
                if self.view.gesture(document.pose, notch) != document.pose:
                    return True
        grip.wheel = 0
        return is_used

    def _continue_drag(self, pointer: Pointer) -> None:
        grip, delta = self.grip, imgui.get_io().mouse_delta
        if grip.holds == "picture":
            self.lens.shift(-delta.x / self.cell.width, -delta.y / self.cell.height)
            grip.has_panned |= self.lens.zoom > 1 and bool(delta.x or delta.y)
        elif (pointer.dx or pointer.dy) and grip.gizmo:
            gizmo, part = grip.gizmo
            start, now = np.array(
                [self.to_screen(*grip.start), self.to_screen(pointer.x, pointer.y)]
            )
            self.workspace.change(gizmo.dragged, part, start, now, pointer.shift)
        elif (pointer.dx or pointer.dy) and grip.handle:
            self.workspace.change(
                grip.handle.move, pointer.x + grip.offset[0], pointer.y + grip.offset[1]
            )
        elif pointer.dx or pointer.dy:
            self._tell(replace(pointer, kind="drag"))
        if not imgui.is_mouse_down(grip.pressed):
            release = replace(pointer, kind="release", dx=0, dy=0)
            if grip.holds == "lab":
                self._tell(release)
            if release.is_click and release.button == "left" and not grip.has_panned:
                self._click(release)
            grip.holds = grip.handle = grip.gizmo = grip.before = None
            grip.has_panned = False

    def _click(self, pointer: Pointer) -> None:
        """A click that means nothing to the lab asks about the pixel."""
        bench, pin = self.workspace.bench, self.workspace.bench.pin
        if bench.is_building() and bench.is_editable(self.view):
            self._select(pointer)
            return
        is_idle = self.grip.holds != "handle" and self.workspace.document.state is self.grip.before
        self.grip.clicks_edit = self.grip.holds == "lab" and not is_idle
        if is_idle or (pin and pin.view == self.view.title):
            self.pin(pointer.x / self.extent[0], pointer.y / self.extent[1])

    def _select(self, pointer: Pointer) -> None:
        bench, handle = self.workspace.bench, self.grip.handle
        if handle and handle.icon == "light":
            scene = bench.document.pose
            at = [
                scene.camera.pixel_of(light.position, self.extent) or (math.inf, 0)
                for light in scene.lights
            ]
            bench.selection = f"lights.{np.argmin([math.dist(each, handle.at) for each in at])}"
        elif not (handle or self.grip.gizmo):
            with self.workspace.guarded():
                bench.selection = self.object_at(*self.to_screen(pointer.x, pointer.y))

    def pin(self, across: float, down: float) -> None:
        if self.view.picture.explains() and 0 <= across < 1 and 0 <= down < 1:
            self.workspace.bench.use_tool("explain")
            self.workspace.bench.pin = Pin(self.view.title, (across, down))

    def _tell(self, pointer: Pointer) -> bool:
        """Returns whether the lab made anything of the event."""
        bench = self.workspace.bench
        state, pin = bench.document.state, bench.pin
        if self.view.gesture:
            self.workspace.change(self.view.gesture, pointer)
        if pointer.is_click and bench.document.state is not state:
            bench.start_glide()
        if (plays_after := bench.document.lab.plays_after) and bench.document.state is not state:
            with self.workspace.guarded():
                bench.document.is_playing |= plays_after(state, bench.document.state)
        return bench.document.state is not state or bench.pin is not pin

    def _menu(self) -> None:
        if imgui.begin_popup("menu"):
            for action in self.view.menu:
                if ui.menu_item(action.label):
                    commands.perform(self.workspace, action)
            imgui.end_popup()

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
        if gizmo := self.gizmo():
            held, last = self.grip.gizmo, None if self.grip.holds else self.grip.last
            gizmo.draw(
                held[1]
                if held
                else gizmo.part_at(np.array(self.to_screen(*last)))
                if last
                else None
            )
        hot = self._handle_at(self.to_screen(*self.grip.last)) if self.grip.last else None
        hot = hot if self.grip.holds in (None, "handle") else None
        for index, handle in enumerate(self.view.handles):
            x, y = self._place_of(handle)
            ui.landmarks[f"handle {self.view.title} {index}"] = x, y, x, y
            draw_handle(handle, x, y, handle is hot)
        if hot:
            imgui.set_mouse_cursor(imgui.MouseCursor_.hand)
            if hot.label and not self.grip.holds and imgui.begin_tooltip():
                ui.text(hot.label)
                imgui.end_tooltip()
