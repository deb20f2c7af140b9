"""The widget of a parameter that names a file."""

from functools import partial
from pathlib import Path

from imgui_bundle import ImVec2, imgui

from sandbox.app import commands, scene_commands, theme, ui
from sandbox.app.dialogs.files import FOLDER, FileDialog
from sandbox.app.theme import Icon
from sandbox.app.workspace import Workspace
from sandbox.documents.linked_files import check_files
from sandbox.formats.files import stamp
from sandbox.params.kinds import File
from sandbox.params.paths import find, put
from sandbox.params.showing import unused_value
from sandbox.scene.scene import Scene

_CLEAR = 18  # the width of that button


def _take(workspace: Workspace, path: str, file: Path) -> None:
    document, before = workspace.document, workspace.document.pose
    if path == "lighting.environment" and isinstance(before, Scene):
        scene_commands.surround(workspace, file)
        return
    changed, group = before, path.rpartition(".")[0]
    if group and (holder := find(before, group)).value == holder.kind.start:
        changed = put(before, group, unused_value(before, group))  # that was only a stand-in
    changed = put(changed, path, file)

    def take(warnings: list[str]) -> None:
        workspace.take_result(document, changed, before)
        workspace.settings.remember(file)
        workspace.warn(warnings)

    workspace.start(f"Opening {file.name}", lambda: check_files(changed), take)


def draw_file(
    workspace: Workspace, path: str, kind: File, value: Path | None, width: float
) -> bool:
    """Returns whether the user has cleared it. While it is empty, its `start` is a click away."""
    offer = ui.title_of(kind.start.stem) if kind.start and not value else ""
    width -= _CLEAR if value else (ui.width_of(offer) + 15) * bool(offer)
    corner = imgui.get_cursor_screen_pos()
    if imgui.button("##file", ImVec2(width, 0)):
        filters = [commands.FILE_KINDS.get(kind.holds, FOLDER)]
        chosen = partial(_take, workspace, path)
        proposed = (value or Path("picture.png")) if kind.output else None
        workspace.dialog = FileDialog(
            workspace, f"Choose the {kind.holds}", filters, chosen, proposed
        )
    ui.mark(path)
    is_missing = bool(value and not kind.output and stamp(value)[1] < 0)
    ui.tooltip(str(value or ""), "It is missing. Click to locate it." * is_missing)
    icon, ink = (Icon.WARNING, theme.KEY) if is_missing else (Icon.FOLDER, theme.TEXT)
    name = ui.abridged(value.name, width - 10 - ui.width_of(f"{icon}  ")) if value else "Choose…"
    ui.text_at(corner.x + 6, corner.y + 3, f"{icon}  {name}", ink, width - 8)
    if offer:
        imgui.same_line(spacing=3)
        if ui.button(ui.unmarked(offer), f"Use {kind.start.name}."):
            _take(workspace, path, kind.start)
    if not value:
        return False
    imgui.same_line(spacing=0)
    return ui.icon_button(Icon.CLOSE, f"unset {path}", "None", width=_CLEAR)
