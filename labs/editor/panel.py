"""The tools under the drawing, and the log of events."""

from sandbox import Panel, put

from .gestures import LOG_LINES
from .model import KINDS, MODES


def draw(panel: Panel) -> None:
    for column in panel.columns(1, 1):
        if column == 1:
            log = panel.state.log
            blank = [("", "")] * (LOG_LINES - len(log))  # so the paper stays put as the log grows
            rows = [*log, *blank] if log else [("", "Move the pointer over the paper"), *blank[1:]]
            panel.table(["Event", "Details"], rows, lit=len(log) - 1)
            continue
        if mode := panel.radio(MODES, panel.state.editor.mode):
            panel.edit(put(panel.state, "editor.mode", mode))
        if tool := panel.radio(KINDS, panel.state.editor.tool):
            editor = panel.state.editor
            mode = "draw" if editor.mode == "select" else editor.mode
            panel.edit(panel.state.but(editor=editor.but(tool=tool, mode=mode)))
        panel.file_buttons()
