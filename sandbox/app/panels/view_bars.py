"""The buttons round the views: which are shown, the tools that build, and each view's icons."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from imgui_bundle import ImVec2, imgui

from sandbox.app import theme, ui
from sandbox.app.bench import Bench
from sandbox.app.dialogs.capture import ExportDialog
from sandbox.app.panels.captions import ABOVE
from sandbox.app.panels.viewport import Viewport
from sandbox.app.pin import Pin
from sandbox.app.theme import Icon
from sandbox.lab.view import View

ICON = 20
TOOLS = {
    "explain": (Icon.EXPLAIN, "Look: a click explains a pixel (Q)"),
    "move": (Icon.MOVE, "Move: a click selects (W)"),
    "turn": (Icon.TURN, "Turn: Shift snaps to 15° (E)"),
    "scale": (Icon.SCALE, "Scale (R)"),
}


class _Icon(NamedTuple):
    icon: str
    name: str
    help: str
    run: Callable[[], None]
    ink: str = theme.DIM


def _toggle(label: str, is_on: bool) -> bool:
    imgui.push_style_color(imgui.Col_.button, theme.rgba(theme.SELECTED if is_on else theme.PANEL))
    imgui.push_style_color(imgui.Col_.text, theme.rgba(theme.TEXT if is_on else theme.DIM))
    pressed = imgui.button(label)
    imgui.pop_style_color(2)
    return pressed


def draw_bar(bench: Bench, in_sight: Sequence[View]) -> None:
    has_tools = bench.takes_any_scene()
    for index, (tool, (icon, help)) in enumerate(TOOLS.items() if has_tools else ()):
        if index:
            imgui.same_line(spacing=2)
        if _toggle(f"{icon}##{tool}", bench.tool == tool):
            bench.use_tool(tool)
        ui.mark(f"tool {tool}")
        ui.tooltip(help)
    in_order = sorted(bench.views, key=lambda view: view.place)
    for index, view in enumerate(in_order if len(in_order) > 1 else ()):
        is_on = any(view is each for each in in_sight)
        if index:
            ui.flow(view.title)
        elif has_tools:
            imgui.same_line(spacing=16)
        if _toggle(f"{ui.unmarked(view.title)}##{index}", is_on):
            bench.shown[view.title], bench.alone = not is_on or bool(bench.alone), None
            if bench.pin and not is_on:  # the same pixel of that view, and no other view goes
                bench.beside_pin = tuple(each.title for each in in_sight)
                bench.pin = Pin(view.title, bench.pin.at) if view.picture.explains() else None
        ui.mark(f"toggle {view.title}")
        ui.tooltip("Hide this view" if is_on else "Show this view")


def icons_of(viewport: Viewport) -> list[_Icon]:
    """Those beside its title. If they would crowd it, they wait for the pointer."""
    workspace, bench, title = viewport.workspace, viewport.workspace.bench, viewport.view.title
    left, top, width, height = viewport.pane
    is_crowded = workspace.is_presenting or 1.1 * ui.width_of(title) + 4 * ICON > width
    if is_crowded and not imgui.is_mouse_hovering_rect(
        (left, top - ABOVE), (left + width, top + height)
    ):
        return []
    tools = []
    if viewport.lens.zoom > 1:
        fit = partial(viewport.lens.magnify, 0, 0, 0)
        tools.append(_Icon(Icon.FIT, "fit", "Show the whole picture", fit, theme.ACCENT))
    if not any(view is viewport.view for view in bench.views):  # it is the pin's figure
        return tools
    if viewport.view.picture.explains():
        pin = partial(viewport.pin, 0.5, 0.5)
        tools.append(_Icon(Icon.EXPLAIN, "explain", "Explain a pixel: click one", pin))

    def export() -> None:
        workspace.dialog = ExportDialog(workspace, title)

    def toggle() -> None:
        bench.alone = None if bench.alone == title else title

    tools.append(_Icon(Icon.CAMERA, "export", "Export this view…", export))
    if bench.alone == title:
        return [*tools, _Icon(Icon.SHRINK, "alone", "Show the others", toggle)]
    return [*tools, _Icon(Icon.EXPAND, "alone", "Show only this", toggle)]


def draw_icons(viewport: Viewport) -> None:
    pane, icons = viewport.pane, icons_of(viewport)
    for index, (icon, name, help, run, ink) in enumerate(icons):
        left = pane.left + pane.width - ICON * (len(icons) - index)
        imgui.set_cursor_screen_pos(ImVec2(left, pane.top - ABOVE))
        if ui.icon_button(icon, f"{name} {viewport.view.title}", help, ink, ICON):
            run()
