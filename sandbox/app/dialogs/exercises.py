"""The course page's projects and exercises, by chapter, with what is solved."""

from itertools import groupby

from imgui_bundle import imgui

from sandbox.app import theme, ui
from sandbox.app.theme import Icon
from sandbox.app.workspace import Workspace
from sandbox.learn import EXERCISES, solved
from sandbox.learn.project import Task
from sandbox.params.paths import get, put

LAB = "exercises"


class ExerciseList:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace, known = workspace, solved()
        self._ticks = {
            name: [name in known and stage.name in known[name].stages for stage in task.stages]
            for name, task in EXERCISES.items()
        }

    def summary(self) -> str:
        ticks = self._ticks.values()
        return f"{sum(map(all, ticks))} of {len(ticks)} exercises and projects solved"

    def draw(self) -> bool:
        """Returns whether one has been opened."""
        tasks, chosen = sorted(EXERCISES.values(), key=lambda task: task.chapter), None
        for chapter, of_chapter in groupby(tasks, lambda task: task.chapter):
            ui.small_heading(f"CHAPTER {chapter}" if chapter else "OTHERS")
            with ui.font(None, 14):
                for index, task in enumerate(of_chapter):
                    chosen = task if self._button(task, index) else chosen
        if chosen:
            self._open(chosen)
        return bool(chosen)

    def _button(self, task: Task, index: int) -> bool:
        ticks, words = self._ticks[task.name], task.name
        if len(ticks) > 1:
            words = f"Project: {words}, {sum(ticks)} of {len(ticks)}"
        words = f"{Icon.DONE}  " * all(ticks) + words
        if index:
            ui.flow(words)
        imgui.push_style_color(
            imgui.Col_.text, theme.rgba(theme.GOOD if all(ticks) else theme.TEXT)
        )
        imgui.push_style_color(imgui.Col_.button, theme.rgba(theme.FIELD))
        is_pressed = imgui.button(words)
        imgui.pop_style_color(2)
        ui.mark(f"exercise {task.name}")
        ui.tooltip(task.title)
        if all(ticks):
            ui.landmarks[f"solved {task.name}"] = ui.landmarks[f"exercise {task.name}"]
        return is_pressed

    def _open(self, task: Task) -> None:
        """At its first unsolved stage, and with the student's folder. No file is run."""
        workspace = self._workspace
        ticks = self._ticks[task.name]
        preset = task.name.replace("_", "-")
        workspace.switch(LAB)
        stage = [*ticks[:-1], False].index(False)
        folder = get(workspace.document.state, "exercise.folder")
        state = put(workspace.lab.preset(preset), "exercise.stage", stage + 1)
        workspace.load(put(state, "exercise.folder", folder), preset)
