"""Building a lesson: the list of its steps, and the words, controls and goal of one of them."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

from imgui_bundle import ImVec2, imgui

from sandbox.app import lesson_commands, theme, ui
from sandbox.app.commands import FILE_KINDS
from sandbox.app.dialogs.files import FileDialog
from sandbox.app.panels.lesson_fields import Fields, draw_controls, draw_question
from sandbox.app.player import Player, moment_of
from sandbox.app.theme import Icon
from sandbox.app.workspace import Workspace
from sandbox.errors import InputError
from sandbox.folders import relative_name
from sandbox.formats.images import load_image
from sandbox.learn.lessons.replay import fault_of, is_reached

_MOST_ROWS = 6.5  # of the list of steps, before it scrolls


class LessonEditor:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._fields = Fields()
        self._about: object = None

    def draw(self, player: Player) -> None:
        draft = player.draft
        if is_new := self._about != (about := (draft, player.index, len(draft.stages))):
            self._about = about
            self._fields.forget()
        self._top(player)
        self._fields.box("Lesson's title", draft.lesson.title, draft.rename)
        self._fields.box("Summary: in one line", draft.lesson.summary, draft.summarise)
        self._steps(player, is_new)
        if not draft.lesson.steps:
            advice = "Set up any lab as the student should find it, and press Add step."
            ui.text(advice, theme.DIM, wrap=True)
            return
        imgui.separator()
        imgui.begin_child("fields")
        imgui.push_id(player.index)
        self._step(player)
        imgui.pop_id()
        imgui.end_child()

    def _do(self, run: Callable[..., object], *arguments: Any) -> None:
        with self._workspace.guarded():
            run(*arguments)

    def _top(self, player: Player) -> None:
        workspace, draft = self._workspace, player.draft
        right = ui.right_edge()
        imgui.begin_disabled(not draft.lesson.steps)
        if ui.button("Save lesson", primary=draft.is_unsaved):
            self._do(lesson_commands.save, workspace, draft)
        imgui.same_line()
        if ui.button("Pack…", "One zip for a class, with every file that the lesson uses"):
            self._do(lesson_commands.ask_to_pack, workspace, draft)
        imgui.same_line()
        if ui.button(f"{Icon.PLAY}  Try it", "Play it from this step, as a student will"):
            lesson_commands.try_out(workspace, player)
        imgui.end_disabled()
        imgui.same_line(right - 24)
        if ui.icon_button(Icon.CLOSE, "Close the lesson", "Close the lesson", width=24):
            lesson_commands.unless_unsaved(workspace, workspace.lessons.drop)

    def _steps(self, player: Player, is_new: bool) -> None:
        workspace, draft, index = self._workspace, player.draft, player.index
        steps, row = draft.lesson.steps, imgui.get_text_line_height_with_spacing()
        if steps:
            imgui.begin_child("steps", ImVec2(0, row * min(len(steps), _MOST_ROWS)))
            for number, (step, stage) in enumerate(zip(steps, draft.stages, strict=True)):
                words = step.title or " ".join(step.text[:80].split()) or stage.lab.title
                words = ui.fitted(f"{number + 1}.  {words}", imgui.get_content_region_avail().x)
                if ui.row(number, words, number == index):
                    workspace.lessons.go_to_step(number, afresh=True)
                ui.mark(f"step {number + 1}")
                if is_new and number == index:
                    imgui.set_scroll_here_y()
            imgui.end_child()
        right = ui.right_edge()
        if ui.button("+  Add step", "The present state, as a new step after this one"):
            self._do(lesson_commands.add_step, workspace)
        tools: list[tuple[str, str, bool, Callable[[], None], int]] = [
            (Icon.UP, "Move up", index > 0, lambda: draft.move(index, index - 1), -1),
            (Icon.LOWER, "Move down", not player.is_last, lambda: draft.move(index, index + 1), 1),
            (Icon.REMOVE, "Delete the step", bool(steps), lambda: draft.remove(index), 0),
            (Icon.RESET, "Undo the last edit", draft.can_undo, draft.undo, 0),
        ]  # fmt: skip
        for place, (icon, name, is_enabled, run, shift) in enumerate(tools):
            imgui.same_line(right - 26 * (len(tools) - place))
            ink = theme.DIM if is_enabled else theme.LINE
            if ui.icon_button(icon, name, name, ink, 26) and is_enabled:
                with workspace.guarded():
                    run()
                    self._fields.forget()
                    workspace.lessons.go_to_step(index + shift, afresh=True)

    def _step(self, player: Player) -> None:
        workspace, draft, index, fields = self._workspace, player.draft, player.index, self._fields

        def edit(key: str) -> Callable[[Any], None]:
            return lambda value: draft.edit(index, **{key: value})

        fields.box("Step's title", player.step.title, edit("title"))
        fields.box("Text: Markdown, with $maths$", player.step.text, edit("text"), 5)
        if ui.button("Picture…", "Add one to the text"):
            self._ask_for_picture(player)
        imgui.same_line()
        if ui.button("Start from here", "Make the present state this step's start"):
            self._do(lesson_commands.retake_step, workspace, player)
        with workspace.guarded():
            draw_controls(player, fields)
        ui.heading("Task")
        if ui.button("Take as the solution", "Do what the student should do, and then press this"):
            self._do(lesson_commands.take_solution, workspace, player)
            fields.forget()
        if player.step.solution:
            imgui.same_line()
            if ui.icon_button(Icon.REMOVE, "Remove the task", "Remove the goal and its solution"):
                self._do(lambda: draft.edit(index, solution={}, goal=""))
        fields.box("Goal: such as camera.fov < 20", player.step.goal, edit("goal"), 2)
        if player.step.goal:
            self._verdict(player)
            fields.box("Hint", player.step.hint, edit("hint"), 2)
            fields.box("Why: shown once it is done", player.step.why, edit("why"), 3)
        draw_question(player.step.question, fields, edit("question"))

    def _verdict(self, player: Player) -> None:
        """A goal that reads pixels is slow, so it is checked on saving."""
        stage, goal = player.stage, player.stage.goal
        if not goal or goal.uses_pixels or self._fields.has_problem("Goal"):
            return
        try:
            fault = fault_of(stage, bool(player.step.solution))
        except InputError as error:
            fault = str(error)
        now = replace(moment_of(self._workspace.bench), arrival=stage.start)
        state = "true" if is_reached(goal, now) else "false"
        fine = f"{Icon.DONE}  The solution reaches it. Now it is {state}."
        ui.text(
            fault[:1].upper() + fault[1:] or fine, theme.KEY if fault else theme.GOOD, wrap=True
        )
        ui.mark("goal fails" if fault else "goal works")

    def _ask_for_picture(self, player: Player) -> None:
        def add(file: Path) -> None:
            load_image(file)
            line = f"![]({relative_name(file.absolute(), player.lesson.folder)})"
            player.draft.edit(player.index, text=f"{player.step.text}\n\n{line}")

        workspace = self._workspace
        workspace.dialog = FileDialog(workspace, "Add a picture", [FILE_KINDS["image"]], add)
