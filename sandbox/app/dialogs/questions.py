"""The dialog that asks about unsaved work, and the list of shortcuts."""

from collections.abc import Sequence

from imgui_bundle import imgui

from sandbox.app import commands, theme, ui
from sandbox.app.workspace import Workspace
from sandbox.system import with_local_keys


def ask_to_close(workspace: Workspace) -> None:
    workspace.document.commit()
    if workspace.tasks or any(bench.document.is_unsaved for bench in workspace.benches.values()):
        workspace.dialog = _CloseDialog(workspace)
    else:
        workspace.is_closing = True


class _CloseDialog:
    title = "Close the sandbox?"

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace

    def draw(self) -> bool:
        workspace = self._workspace
        unsaved = [
            bench.document for bench in workspace.benches.values() if bench.document.is_unsaved
        ]
        for document in unsaved:
            ui.text(f"{document.lab.title} has changes that are not saved.")
        for task in workspace.tasks:
            ui.text(f"{task.label} has not finished.")
        imgui.spacing()
        if ui.button("Cancel", width=100):
            return False
        imgui.same_line()
        if ui.button("Close anyway", width=110):
            workspace.is_closing = True
        imgui.same_line()
        if unsaved and ui.button("Save…", width=100, primary=True):
            workspace.switch(unsaved[0].lab.name)
            commands.save(workspace, unsaved[0], then=lambda: ask_to_close(workspace))
        return True


class ShortcutsDialog:
    title = "Keys and mouse"

    def __init__(self, keys: Sequence[tuple[str, str]]) -> None:
        self._rows = [
            *keys,
            ("Click a rendered view", "Explain that pixel"),
            ("Ctrl+scroll", "Zoom a view"),
            ("Ctrl+drag, middle drag", "Pan a zoomed view"),
            ("Alt+click, Alt+drag", "The same as the right button"),
            ("Click a number", "Type a value"),
            ("Right-click a label", "Reset it, or copy its path for --set"),
        ]
        self._rows = [(with_local_keys(keys), meaning) for keys, meaning in self._rows]

    def draw(self) -> bool:
        half = -(-len(self._rows) // 2)
        for rows in (self._rows[:half], self._rows[half:]):
            imgui.begin_group()
            for keys, meaning in rows:
                ui.text(keys, theme.ACCENT)
                imgui.same_line(max(ui.width_of(each) for each, _ in rows) + 14)
                ui.text(meaning)
            imgui.end_group()
            imgui.same_line(spacing=30)
        imgui.new_line()
        return not ui.button("Close", width=85)
