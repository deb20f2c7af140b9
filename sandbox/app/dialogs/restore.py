"""The dialog that offers unsaved work back."""

from imgui_bundle import imgui

from sandbox.app import ui
from sandbox.app.recovery import Autosave
from sandbox.app.workspace import Workspace
from sandbox.lab.sources import open_file


class RestoreDialog:
    title = "Restore unsaved work?"

    def __init__(self, workspace: Workspace, autosave: Autosave) -> None:
        self._workspace, self._autosave = workspace, autosave

    def draw(self) -> bool:
        workspace, autosave = self._workspace, self._autosave
        labs = ", ".join(dict.fromkeys(path.stem for path in autosave.found))
        ui.text(f"The sandbox ended with unsaved work in: {labs}.")
        if ui.button("Later", width=90):
            return False
        imgui.same_line()
        discards = ui.button("Discard", width=90)
        imgui.same_line()
        restores = ui.button("Restore", width=90, primary=True)
        for path in list(autosave.found) if discards or restores else []:
            with workspace.guarded():  # one that cannot be opened is kept
                if restores:
                    opened = open_file(path, workspace.catalogue)
                    workspace.switch(opened.lab.name)
                    workspace.document.load(opened.state, "Restored", is_saved=False)
                    autosave.keep([workspace.document])
                autosave.discard(path)
        return not (discards or restores)
