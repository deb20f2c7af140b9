"""The tools under the drawing, and the log of events."""

from imgui_bundle import imgui

from sandbox import Panel, put

from .model import KINDS


def draw(panel: Panel) -> None:
    for column in panel.columns(3, 2):
        if column == 1:
            panel.table(["Event", ""], panel.state.log, lit=len(panel.state.log) - 1)
            continue
        if tool := panel.radio(KINDS, panel.state.editor.tool):
            panel.edit(put(panel.state, "editor.tool", tool))
        panel.parameter("editor.colour")
        if figure := panel.state.selection():
            panel.text(f"The selected {figure.kind}:", dim=True)
            panel.parameter(f"editor.figures.{panel.state.selected}.colour")
            panel.parameter(f"editor.figures.{panel.state.selected}.width")
        else:
            panel.text("Click a shape to change its colour.", dim=True)
        imgui.spacing()
        panel.file_buttons()
