"""The dialogs that offer unsaved work back."""

import time

from imgui_bundle import ImVec2, imgui

from sandbox.app import theme, ui
from sandbox.app.recovery import Kept
from sandbox.app.workspace import Workspace

_WIDTH, _ROWS = 560, 9


def _title_of(workspace: Workspace, kept: Kept) -> str:
    lab = workspace.catalogue.labs.get(kept.lab)
    name = ui.title_of(kept.name) if lab and kept.name in lab.presets else kept.name
    return f"{lab.title if lab else kept.lab}: {name}"


class RestoreDialog:
    """After a crash."""

    title = "Restore unsaved work?"

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace

    def draw(self) -> bool:
        workspace, recovery = self._workspace, self._workspace.recovery
        assert recovery
        ui.text("The sandbox ended with unsaved work:")
        for kept in recovery.crashed[-_ROWS:]:
            ui.text(ui.fitted(_title_of(workspace, kept), _WIDTH), theme.ACCENT)
        imgui.spacing()
        if ui.button("Later", "It stays under File → Recover work.", width=90):
            return False
        imgui.same_line()
        discards = ui.button("Discard", width=90)
        imgui.same_line()
        restores = ui.button("Restore", width=90, primary=True)
        for kept in list(recovery.crashed) if discards or restores else []:
            with workspace.guarded():  # one that cannot be opened is kept
                (workspace.restore if restores else recovery.discard)(kept)
        return not (discards or restores)


class RecoverDialog:
    """All the work that was replaced, or left by a crash."""

    title = "Recover work"

    def __init__(self, workspace: Workspace) -> None:
        self._workspace, recovery = workspace, workspace.recovery
        found = [*recovery.crashed, *recovery.replaced()] if recovery else []
        self._kept = sorted(found, key=lambda kept: -kept.when)

    def draw(self) -> bool:
        workspace, chosen = self._workspace, None
        ui.text("Unsaved work that was replaced, or left by a crash. It is kept for 30 days.")
        height = min(max(len(self._kept), 2), _ROWS) * imgui.get_frame_height_with_spacing()
        imgui.begin_child("kept", ImVec2(_WIDTH, height))
        if not self._kept:
            ui.text("There is none.", theme.DIM)
        for index, kept in enumerate(list(self._kept)):
            imgui.push_id(index)
            imgui.align_text_to_frame_padding()
            ui.text(time.strftime("%d %b %H:%M", time.localtime(kept.when)), theme.DIM)
            imgui.same_line(100)
            ui.text(ui.fitted(_title_of(workspace, kept), _WIDTH - 260))
            imgui.same_line(_WIDTH - 145)
            chosen = kept if ui.button("Open", width=62, primary=True) else chosen
            ui.mark(f"recover {index}")
            imgui.same_line()
            if ui.button("Delete", width=62) and workspace.recovery:
                workspace.recovery.discard(kept)
                self._kept.remove(kept)
            imgui.pop_id()
        imgui.end_child()
        if chosen:
            workspace.restore(chosen)
        return not (ui.button("Close", width=85) or chosen)
