"""The keyboard: a key goes to a text box, or else to the lab, or else to a command."""

from collections.abc import Iterable

from imgui_bundle import imgui

from sandbox.app import ui
from sandbox.app.commands import Command
from sandbox.app.workspace import Workspace

Key = imgui.Key
_KEYS = {"Ctrl": Key.mod_ctrl, "Shift": Key.mod_shift, "+": Key.equal, "-": Key.minus, "0": Key._0}
_KEYS |= {"Left": Key.left_arrow, "Right": Key.right_arrow}
_KEYS |= {"Up": Key.up_arrow, "Down": Key.down_arrow}
_KEYS |= {"PgDn": Key.page_down, "PgUp": Key.page_up}
_WHILE_TYPING = {f"Ctrl+{key}" for key in ("S", "Shift+S", "O", "K", "Q")}  # no text box uses these
_LAB_KEYS = {
    **{getattr(Key, f"{side}_arrow"): side for side in ("left", "right", "up", "down")},
    Key.delete: "delete",
    Key.backspace: "delete",
    Key.enter: "enter",
    Key.escape: "escape",
}


def pressed_command(workspace: Workspace, commands: Iterable[Command]) -> Command | None:
    if workspace.dialog or (imgui.is_key_pressed(Key.escape) and not ui.escapes()):
        return None
    wants_text, is_held = imgui.get_io().want_text_input, imgui.is_any_item_active()
    if is_typing := wants_text and is_held:  # in a text box; an editor of code keeps all its keys
        commands = (command for command in commands if command.keys in _WHILE_TYPING)
    elif wants_text or is_held or _lab_takes_keys(workspace):
        return None
    enabled = (command for command in commands if command.is_enabled)
    pressed = next((it for it in enabled if any(map(_is_pressed, it.keys.split()))), None)
    if pressed and is_typing:
        imgui.internal.clear_active_id()
    return pressed


def _is_pressed(keys: str) -> bool:
    if len(keys) == 1:  # a plain letter comes as text
        return keys in (chr(code).upper() for code in imgui.get_io().input_queue_characters)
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
    elif workspace.lab.key and _is_pressed("Ctrl+A"):
        workspace.change(workspace.lab.key, "select all")
    if is_taken := workspace.document.state is not before:
        workspace.bench.start_glide()
    return is_taken
