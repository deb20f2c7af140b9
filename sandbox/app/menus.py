"""The menu bar, and the list of commands that it shares with the shortcuts."""

from collections.abc import Callable
from functools import partial
from itertools import chain

from imgui_bundle import imgui

from sandbox.app import commands, lesson_commands, scene_commands, ui
from sandbox.app.commands import Command, ask_to_close
from sandbox.app.dialogs.capture import ExportDialog, RecordDialog
from sandbox.app.dialogs.manual import ManualDialog
from sandbox.app.dialogs.questions import ShortcutsDialog
from sandbox.app.dialogs.restore import RecoverDialog
from sandbox.app.lesson_menu import draw_lessons, lesson_menu
from sandbox.app.panels import timeline
from sandbox.app.screen import Panels
from sandbox.app.shortcuts import pressed_command
from sandbox.app.theme import Icon
from sandbox.app.workspace import Dialog, Workspace
from sandbox.system import with_local_keys

_TOOLS = (
    ("explain", "Explain pixels", "Q"),
    ("move", "Move things", "W"),
    ("turn", "Turn things", "E"),
    ("scale", "Scale things", "R"),
)


def _menus(workspace: Workspace, panels: Panels) -> dict[str, list[Command]]:
    bench, document, views = workspace.bench, workspace.document, panels.views
    settings = workspace.settings
    player = workspace.lessons.player
    is_presenting = workspace.is_presenting
    present = partial(lesson_commands.present, workspace, not is_presenting)
    no_lesson = not workspace.lessons.playing

    def show(dialog: Callable[[], Dialog]) -> Callable[[], None]:
        return lambda: setattr(workspace, "dialog", dialog())

    def zoom(factor: float) -> None:
        workspace.settings.zoom = min(max(round(workspace.settings.zoom * factor, 2), 0.5), 3.0)

    def back_out() -> None:
        if bench.pinned_view():
            bench.pin = None
        elif bench.selected():
            bench.selection = None
        else:
            workspace.is_presenting = False

    def rename() -> None:
        panels.parameters.rows.wants_focus = f"{bench.selection}.name"

    def flip(holder: object, name: str) -> Callable[[], None]:
        return lambda: setattr(holder, name, not getattr(holder, name))

    def save(ask: bool) -> None:
        if player and (player.is_editing or player.draft.is_unsaved):
            lesson_commands.save(workspace, player.draft, ask)
        else:
            commands.save(workspace, document, ask)

    def shortcuts() -> Dialog:
        every = [command for menu in _menus(workspace, panels).values() for command in menu]
        return ShortcutsDialog([(c.keys.split()[0], c.label.rstrip("…")) for c in every if c.keys])

    has_views = bool(bench.views)
    has_selection = bool(bench.selected())
    builds = bench.takes_any_scene()
    tools = [
        Command(label, key, partial(bench.use_tool, tool), builds, builds and bench.tool == tool)
        for tool, label, key in _TOOLS
    ]
    return {
        "File": [
            Command("New", "Ctrl+N", lambda: scene_commands.start_new(workspace)),
            Command("Open…", "Ctrl+O", lambda: commands.ask_to_open(workspace)),
            Command("Save", "Ctrl+S", partial(save, False)),
            Command("Save as…", "Ctrl+Shift+S", partial(save, True)),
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
            Command(
                "Duplicate", "Ctrl+D", lambda: scene_commands.duplicate(workspace), has_selection
            ),
            Command(
                "Delete",
                "Delete Backspace",
                lambda: scene_commands.delete(workspace),
                has_selection,
            ),
            Command("Rename", "F2", rename, has_selection and "objects" in str(bench.selection)),
            *tools,
        ],
        "View": [
            Command("Present", "F11 F5", present, True, is_presenting),
            Command("Light theme", "", flip(settings, "is_light"), True, settings.is_light),
            Command("Source", "Ctrl+U", panels.source.toggle, True, panels.source.is_open),
            Command(
                "Close the explanation",
                "Escape",
                back_out,
                bool(bench.pinned_view()) or has_selection or workspace.is_presenting,
            ),
            Command("Fill the panes", "", flip(views, "fills_panes"), True, views.fills_panes),
            Command("Zoom views together", "", flip(views, "links_zoom"), True, views.links_zoom),
            Command("Show whole pictures", "Ctrl+0", views.reset_zoom),
            Command("Larger text", "Ctrl++ Ctrl+Shift++", lambda: zoom(1.1)),
            Command("Smaller text", "Ctrl+-", lambda: zoom(1 / 1.1)),
            Command("Reset the layout", "", panels.reset_layout),
        ],
        "Labs": [
            Command("Gallery", "Ctrl+G", show(lambda: panels.gallery)),
            Command("Find a lab", "Ctrl+F", lambda: setattr(panels.chooser, "wants_search", True)),
            Command("Next preset", "PgDn", lambda: workspace.step_preset(1), no_lesson),
            Command("Previous preset", "PgUp", lambda: workspace.step_preset(-1), no_lesson),
        ],
        "Lessons": lesson_menu(workspace),
        "Play": [
            Command("Play or pause", "Space", lambda: timeline.toggle_playing(document)),
            Command("One frame back", "Left", lambda: timeline.step(document, -1)),
            Command("One frame on", "Right", lambda: timeline.step(document, 1)),
            Command("To the start", "Home", lambda: document.seek(0)),
        ],
        "Help": [
            Command("Keys and mouse", "F1", show(shortcuts)),
            Command("This lab's page", "", show(lambda: ManualDialog(workspace.lab.name))),
            Command("Manual", "", show(ManualDialog)),
        ],
    }


def draw_menus(workspace: Workspace, panels: Panels) -> None:
    menus, chosen = _menus(workspace, panels), None
    if not workspace.is_presenting and imgui.begin_main_menu_bar():
        for title, menu in menus.items():
            if imgui.begin_menu(title):
                chosen = _draw_menu(workspace, menu)
                if title == "Labs":
                    imgui.separator()
                    panels.chooser.draw_list(list(workspace.catalogue.labs.values()))
                if title == "Lessons":
                    draw_lessons(workspace)
                imgui.end_menu()
            else:
                ui.mark(f"menu {title}")
        imgui.dummy(imgui.ImVec2(14, 0))
        panels.chooser.draw_boxes()
        imgui.same_line(imgui.get_window_width() - 100)
        if ui.button(f"{Icon.PRESENT}  Present", "Full screen (F11)", 90):
            lesson_commands.present(workspace, True)
        imgui.end_main_menu_bar()

    pressed = pressed_command(workspace, chain(*menus.values()))
    if chosen := chosen or pressed:
        with workspace.guarded():
            chosen.run()


def _draw_menu(workspace: Workspace, menu: list[Command]) -> Command | None:
    chosen = None
    for command in menu:
        keys = with_local_keys(command.keys.partition(" ")[0])
        if ui.menu_item(command.label, keys, command.is_checked, command.is_enabled):
            chosen = command
        if command.label == "Open…":
            _recent_files(workspace)
    return chosen


def _recent_files(workspace: Workspace) -> None:
    recent = workspace.settings.recent_files()
    if imgui.begin_menu("Open recent", bool(recent)):
        for index, path in enumerate(recent):
            if ui.row(index, path.name):
                workspace.open_file(path)
            ui.tooltip(str(path))
        imgui.dummy(imgui.ImVec2(240, 0))
        imgui.end_menu()
