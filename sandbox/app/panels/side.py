"""The column beside the views: the idea and its equation, a few controls, and the rest folded."""

from collections.abc import Callable

from imgui_bundle import imgui

from sandbox.app import equations, theme, ui
from sandbox.app.panels.model_facts import ModelFacts
from sandbox.app.panels.parameters import Parameters
from sandbox.app.panels.scene_tree import SceneTree
from sandbox.app.theme import Icon
from sandbox.app.workspace import Workspace
from sandbox.lab.lab import About
from sandbox.learn.lessons.lesson import Lesson
from sandbox.system import with_local_keys


class SidePanel:
    def __init__(
        self, workspace: Workspace, parameters: Parameters, show_source: Callable[[], None]
    ) -> None:
        self._workspace, self._parameters, self._show_source = workspace, parameters, show_source
        self.tree = SceneTree(workspace, parameters)
        self._model = ModelFacts(workspace, parameters.thumbnails)
        self.wanted_height = 0.0  # to show all but what "All parameters" unfolds

    def draw(self) -> None:
        workspace, parameters = self._workspace, self._parameters
        about = workspace.lab.about(workspace.document.pose)
        imgui.push_id(workspace.lab.name)
        is_building = workspace.bench.is_building()
        if is_building:  # the scene is then what matters here
            self._scene()
        if not is_building or ui.section("about", "The idea", False):
            self._about(about)
            parameters.draw_actions()
            parameters.draw_first(about.controls)
        if not is_building and workspace.bench.takes_any_scene():
            self._scene()
        self._model.draw()
        self.wanted_height = imgui.get_cursor_pos_y() + imgui.get_frame_height() + 10
        if ui.section("all", "All parameters", False):
            parameters.draw_all()
        imgui.pop_id()

    def _scene(self) -> None:
        bench = self._workspace.bench
        was_open = bench.is_building()
        imgui.set_next_item_open(was_open)
        if ui.section("scene", "Scene", was_open) != was_open:
            bench.use_tool("explain" if was_open else "move")
        if was_open:
            imgui.push_id("tree")
            self.tree.draw()
            imgui.pop_id()

    def _about(self, about: About) -> None:
        ui.text(about.idea, wrap=True)
        equations.main_equation(about.equation)
        lesson = self._workspace.lessons.course.lesson_for(self._workspace.lab)
        things = about.things_to_try
        lesson = None if self._workspace.lessons.editing else lesson
        if lesson:
            self._lesson(lesson)
        is_open = things and ui.section("try", "Things to try", False, theme.DIM, 90)
        if things:
            imgui.same_line(ui.right_edge() - 80)
        if ui.button(
            f"{Icon.CODE}  Source", with_local_keys("The code that draws this (Ctrl+U)"), 80
        ):
            self._show_source()
        for number, thing in enumerate(things if is_open else (), 1):
            ui.text(f"{number}.", theme.DIM)
            imgui.same_line()
            ui.text(with_local_keys(thing), wrap=True)
        imgui.separator()

    def _lesson(self, lesson: Lesson) -> None:
        ticks = self._workspace.lessons.course.ticks(lesson)
        verb = "Repeat" if all(ticks) else "Go on with" if any(ticks) else "Start"
        help = f"{lesson.title}, in {len(ticks)} steps. {lesson.summary}"
        width = imgui.get_content_region_avail().x
        if ui.button(f"{Icon.LESSON}  {verb} the lesson", help, width, primary=not all(ticks)):
            self._workspace.lessons.open(lesson.path)
