"""The mouse in one view: it goes to a handle, a scene tool, the lab's gesture or the zoom."""

import math
from dataclasses import replace
from typing import Literal

import numpy as np
from imgui_bundle import imgui

from sandbox.app import commands, ui
from sandbox.app.panels import scene_tools
from sandbox.app.panels.viewport import Viewport
from sandbox.lab.view import Handle, Pointer

_BUTTONS: tuple[Literal["left", "right", "middle"], ...] = ("left", "right", "middle")


class ViewMouse:
    def __init__(self, port: Viewport) -> None:
        self.port, self.workspace, self.view, self.grip = port, port.workspace, port.view, port.grip

    def interact(self) -> tuple[float, float] | None:
        """Deals with the mouse, and returns where it is if it is over the picture."""
        io, grip = imgui.get_io(), self.grip
        imgui.set_cursor_screen_pos(self.port.pane[:2])
        imgui.invisible_button("picture", self.port.pane[2:], imgui.ButtonFlags_.mouse_button_mask_)
        ui.mark(f"pane {self.view.title}")
        ui.landmarks[f"view {self.view.title}"] = self.port.cell.edges
        is_hovered, mouse = imgui.is_item_hovered(), (io.mouse_pos.x, io.mouse_pos.y)
        x, y = self.port.to_view(*mouse) if imgui.is_mouse_pos_valid() else grip.last or (0, 0)
        last = grip.last or (x, y)
        pointer = Pointer(
            "move", x, y, self.port.extent, dx=x - last[0], dy=y - last[1],
            start=grip.start, shift=io.key_shift, point=1 / self.port.scale,
        )  # fmt: skip
        if grip.holds:
            self._continue_drag(replace(pointer, button=_BUTTONS[grip.button]))
        elif is_hovered:
            self._hover(pointer, mouse)
        elif grip.last:
            self._tell(replace(pointer, kind="leave"))
        grip.last = (x, y) if is_hovered or grip.holds else None
        self._menu()
        is_inside = grip.last and 0 <= x < self.port.extent[0] and 0 <= y < self.port.extent[1]
        return grip.last if is_inside else None

    def _hover(self, pointer: Pointer, mouse: tuple[float, float]) -> None:
        io, cell, grip = imgui.get_io(), self.port.cell, self.grip
        handle = None if io.key_ctrl else self.port.handle_at(mouse)
        is_for_picture = io.key_ctrl or not self.view.gesture
        if io.mouse_wheel and not self._lab_takes_wheel(pointer, handle):
            shares = (mouse[0] - cell.left) / cell.width, (mouse[1] - cell.top) / cell.height
            self.port.lens.magnify(1.3**io.mouse_wheel, *shares)
            self._tell(replace(pointer, point=1 / self.port.scale))  # its marks keep their size
        button = next((each for each in range(3) if imgui.is_mouse_clicked(each)), None)
        if button is None:
            if pointer.dx or pointer.dy or not grip.last:
                self._tell(pointer)
            return
        grip.pressed, grip.start = button, (pointer.x, pointer.y)
        # Dragging with two fingers is hard on a trackpad, so Alt stands in for the right button.
        grip.button = button = 1 if button == 0 and io.key_alt else button
        grip.before = self.workspace.document.state
        gizmo = scene_tools.gizmo_in(self.port) if button == 0 and not handle else None
        if gizmo and (part := gizmo.part_at(np.array(mouse))) is not None:
            grip.holds, grip.gizmo = "gizmo", (gizmo, part)
        elif handle and button == 0:
            x, y = self.port.to_view(*self.port.place_of(handle))
            grip.holds, grip.handle, grip.offset = "handle", handle, (x - pointer.x, y - pointer.y)
        elif handle and handle.remove and button == 1:
            self.workspace.change(handle.remove)
        elif button == 1 and self.view.menu:
            imgui.open_popup("menu")
        elif is_for_picture or (button == 2 and self.port.lens.zoom > 1):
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
            self.port.lens.shift(-delta.x / self.port.cell.width, -delta.y / self.port.cell.height)
            grip.has_panned |= self.port.lens.zoom > 1 and bool(delta.x or delta.y)
        elif (pointer.dx or pointer.dy) and grip.gizmo:
            scene_tools.drag(self.port, *grip.gizmo, pointer)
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
            scene_tools.select(self.port, pointer)
            return
        is_idle = self.grip.holds != "handle" and self.workspace.document.state is self.grip.before
        self.grip.clicks_edit = self.grip.holds == "lab" and not is_idle
        if is_idle or (pin and pin.view == self.view.title):
            self.port.pin(pointer.x / self.port.extent[0], pointer.y / self.port.extent[1])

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
