"""The menu bar and the shortcuts, both from one list of commands."""

from collections.abc import Callable
from typing import NamedTuple

from imgui_bundle import imgui

from sandbox.app import commands, ui
from sandbox.app.commands import ask_to_close
from sandbox.app.dialogs.capture import ExportDialog, RecordDialog
from sandbox.app.dialogs.questions import ShortcutsDialog
from sandbox.app.dialogs.restore import RecoverDialog
from sandbox.app.docking import Panels
from sandbox.app.panels import timeline
from sandbox.app.workspace import Dialog, Workspace
from sandbox.system import with_local_keys

Key = imgui.Key
_KEYS = {"Ctrl": Key.mod_ctrl, "Shift": Key.mod_shift, "+": Key.equal, "-": Key.minus, "0": Key._0}
_KEYS |= {"Left": Key.left_arrow, "Right": Key.right_arrow}
_LAB_KEYS = {
    **{getattr(Key, f"{side}_arrow"): side for side in ("left", "right", "up", "down")},
    Key.delete: "delete",
    Key.backspace: "delete",
    Key.enter: "enter",
    Key.escape: "escape",
}


class Command(NamedTuple):
    label: str
    keys: str  # such as "Ctrl+Shift+S"; a space separates alternatives
    run: Callable[[], object]
    is_enabled: bool = True
    is_checked: bool = False


def _menus(workspace: Workspace, panels: Panels) -> dict[str, list[Command]]:
    document, views = workspace.document, panels.views

    def show(dialog: Callable[[], Dialog]) -> Callable[[], None]:
        return lambda: setattr(workspace, "dialog", dialog())

    def zoom(factor: float) -> None:
        workspace.settings.zoom = min(max(round(workspace.settings.zoom * factor, 2), 0.5), 3.0)

    def unpin() -> None:
        workspace.bench.pin = None

    def shortcuts() -> Dialog:
        every = [command for menu in _menus(workspace, panels).values() for command in menu]
        return ShortcutsDialog([(c.keys.split()[0], c.label.rstrip("…")) for c in every if c.keys])

    has_views = bool(workspace.bench.views)
    return {
        "File": [
            Command("Open…", "Ctrl+O", lambda: commands.ask_to_open(workspace)),
            Command("Save", "Ctrl+S", lambda: commands.save(workspace, document)),
            Command(
                "Save as…", "Ctrl+Shift+S", lambda: commands.save(workspace, document, ask=True)
            ),
            Command("Save as one file…", "", lambda: commands.ask_to_pack(workspace)),
            Command("Recover work…", "", show(lambda: RecoverDialog(workspace))),
            Command("Export picture…", "Ctrl+E", show(lambda: ExportDialog(workspace)), has_views),
            Command("Record…", "Ctrl+R", show(lambda: RecordDialog(workspace)), has_views),
            Command("Quit", "Ctrl+Q", lambda: ask_to_close(workspace)),
        ],
        "Edit": [
            Command("Undo", "Ctrl+Z", document.undo, document.can_undo),
            Command("Redo", "Ctrl+Shift+Z Ctrl+Y", document.redo, document.can_redo),
            Command("Reset all parameters", "", workspace.reset),
        ],
        "View": [
            Command("Gallery", "Ctrl+G", show(lambda: panels.gallery)),
            Command("Find a lab", "Ctrl+F", lambda: setattr(panels.menu, "wants_focus", True)),
            Command("Source", "Ctrl+U", panels.source.toggle, True, panels.source.is_open),
            Command("Close the explanation", "Escape", unpin, bool(workspace.bench.pinned_view())),
            Command("Only the views", "F11", panels.toggle_presenting, True, panels.is_presenting),
            Command("Zoom views together", "", views.toggle_linking, True, views.links_zoom),
            Command("Show whole pictures", "Ctrl+0", views.reset_zoom),
            Command("Larger text", "Ctrl++ Ctrl+Shift++", lambda: zoom(1.1)),
            Command("Smaller text", "Ctrl+-", lambda: zoom(1 / 1.1)),
            Command("Reset the layout", "", panels.reset_layout),
        ],
        "Play": [
            Command("Play or pause", "Space", lambda: timeline.toggle_playing(document)),
            Command("One frame back", "Left", lambda: timeline.step(document, -1)),
            Command("One frame on", "Right", lambda: timeline.step(document, 1)),
            Command("To the start", "Home", lambda: document.seek(0)),
        ],
        "Help": [Command("Keys and mouse", "F1", show(shortcuts))],
    }


def draw_menus(workspace: Workspace, panels: Panels) -> None:
    menus, chosen = _menus(workspace, panels), None
    if imgui.begin_main_menu_bar():
        for title, menu in menus.items():
            is_open = imgui.begin_menu(title)
            if not is_open:
                ui.mark(f"menu {title}")
                continue
            for command in menu:
                keys = with_local_keys(command.keys.partition(" ")[0])
                if imgui.menu_item(command.label, keys, command.is_checked, command.is_enabled)[0]:
                    chosen = command
                ui.mark(f"menu {command.label}")
                if command.label == "Open…":
                    _recent_files(workspace)
            imgui.end_menu()
        imgui.end_main_menu_bar()

    is_free = not (workspace.dialog or imgui.get_io().want_text_input or imgui.is_any_item_active())
    if is_free and not _lab_takes_keys(workspace):
        pressed = [
            c for menu in menus.values() for c in menu if any(map(_is_pressed, c.keys.split()))
        ]
        chosen = chosen or next((command for command in pressed if command.is_enabled), None)
    if chosen:
        with workspace.guarded():
            chosen.run()


def _recent_files(workspace: Workspace) -> None:
    recent = workspace.settings.recent_files()
    if imgui.begin_menu("Open recent", bool(recent)):
        for index, path in enumerate(recent):
            if ui.row(index, path.name):
                workspace.open_file(path)
            ui.tooltip(str(path))
        imgui.dummy(imgui.ImVec2(240, 0))
        imgui.end_menu()


def _is_pressed(keys: str) -> bool:
    *modifiers, last = [name or "+" for name in keys.replace("++", "+").split("+")]
    chord = sum(int(_KEYS.get(name) or getattr(Key, name.lower())) for name in modifiers)
    key = _KEYS.get(last) or getattr(Key, last.lower())
    repeats = last in ("Left", "Right", "Z", "Y")
    return imgui.get_io().key_mods == chord and imgui.is_key_pressed(key, repeats)


def _lab_takes_keys(workspace: Workspace) -> bool:
    """The lab has the first say. A key that changes its state is no shortcut."""
    io, before = imgui.get_io(), workspace.document.state
    if workspace.lab.key and not io.key_ctrl:
        named = [name for key, name in _LAB_KEYS.items() if imgui.is_key_pressed(key)]
        for name in [*named, *map(chr, io.input_queue_characters)]:
            workspace.change(workspace.lab.key, name)
    return workspace.document.state is not before
