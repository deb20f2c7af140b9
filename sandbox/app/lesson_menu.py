"""The Lessons menu."""

from collections.abc import Callable
from functools import partial

from imgui_bundle import imgui

from sandbox.app import lesson_commands, ui
from sandbox.app.commands import Command
from sandbox.app.dialogs.course import CourseDialog
from sandbox.app.player import Player
from sandbox.app.theme import Icon
from sandbox.app.workspace import Workspace


def lesson_menu(workspace: Workspace) -> list[Command]:
    player, playing = workspace.lessons.player, workspace.lessons.playing
    on, back = ("PgDn Right Down", "PgUp Left Up") if workspace.is_presenting else ("PgDn", "PgUp")
    has_steps = bool(player and player.lesson.steps)

    def course() -> None:
        workspace.dialog = CourseDialog(workspace)

    def go(where: Callable[[Workspace, Player], None]) -> Callable[[], object]:
        return lambda: where(workspace, playing) if playing else None

    def pack() -> None:
        if player:
            lesson_commands.ask_to_pack(workspace, player.draft)

    def do(command: Callable[[Workspace], None]) -> Callable[[], None]:
        return partial(command, workspace)

    return [
        Command("The course", "Ctrl+L", course),
        Command("Next step", on, go(lesson_commands.go_on), bool(playing)),
        Command("Previous step", back, go(lesson_commands.go_back), bool(playing)),
        Command("Explore from here", "", do(lesson_commands.explore), bool(playing)),
        Command("New lesson", "", do(lesson_commands.start_new)),
        Command("Edit this lesson", "", do(lesson_commands.edit), bool(playing)),
        Command("Add this as a step", "Ctrl+K", do(lesson_commands.add_step), not playing),
        Command("Pack the lesson…", "", pack, has_steps),
    ]


def draw_lessons(workspace: Workspace) -> None:
    imgui.separator()
    imgui.dummy(imgui.ImVec2(290, 0))
    for lesson in workspace.lessons.course.lessons():
        is_open = bool(
            workspace.lessons.player and workspace.lessons.player.lesson.path == lesson.path
        )
        tick = f"  {Icon.DONE}" * all(workspace.lessons.course.ticks(lesson))
        if ui.row(lesson.name, lesson.title + tick, is_open):
            workspace.lessons.open(lesson.path)
        ui.mark(f"menu {lesson.title}")
