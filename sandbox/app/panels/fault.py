"""The box that tells of an exception in a lab's code."""

from imgui_bundle import ImVec2, imgui

from sandbox.app import theme, ui
from sandbox.app.bench import Bench, Fault
from sandbox.app.theme import Icon
from sandbox.export.layout import Cell


def draw_fault(bench: Bench, fault: Fault, room: Cell) -> None:
    height = min(230, room.height)
    imgui.set_cursor_screen_pos(ImVec2(room.left, room.top + room.height - height))
    imgui.push_style_color(imgui.Col_.child_bg, theme.rgba(theme.FAULT))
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
