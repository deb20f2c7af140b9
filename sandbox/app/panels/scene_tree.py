"""The Scene section: the objects and lights, what can be added, and the selected one."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from imgui_bundle import ImVec2, imgui

from sandbox.app import commands, scene_commands, theme, ui
from sandbox.app.dialogs.files import FileDialog
from sandbox.app.panels.parameters import Parameters
from sandbox.app.theme import Icon
from sandbox.app.workspace import Workspace
from sandbox.documents import building
from sandbox.params.declaring import declared
from sandbox.params.paths import get
from sandbox.scene.editing import walk
from sandbox.scene.lights import SKY
from sandbox.scene.objects import Object

_MOST_ROWS = 7  # in sight at once
_SIZES = "radius", "top_radius", "height", "capped", "tube", "size", "coefficients", "smooth"


class SceneTree:
    def __init__(self, workspace: Workspace, parameters: Parameters) -> None:
        self._workspace, self._parameters = workspace, parameters
        self._in_sight: str | None = None

    def draw(self) -> None:
        self._buttons()
        self._rows()
        if path := self._workspace.bench.selected():
            self._selection(path)
        else:
            ui.text("Click a thing in the picture or in the list.", theme.DIM, wrap=True)
            if self._workspace.document.pose.lighting.environment:
                for name in ("", "_strength", "_turn", "_shows"):
                    self._parameters.show(f"lighting.environment{name}")

    def _buttons(self) -> None:
        workspace, surround = self._workspace, partial(scene_commands.surround, self._workspace)
        if ui.button(f"{Icon.ADD}  Add", primary=True):
            imgui.open_popup("add")
        if imgui.begin_popup("add"):
            if ui.menu_item("Mesh…"):
                self._ask(
                    "Add a mesh", "mesh", lambda file: scene_commands.add_mesh(workspace, file)
                )
            if ui.menu_item("Light"):
                scene_commands.add(workspace, building.with_light)
            if ui.menu_item("Environment…"):
                self._ask("Choose the environment", "image", surround)
            if ui.menu_item("Sky"):
                surround(SKY)
            imgui.separator()
            for name in building.ADDABLE:
                if ui.menu_item(ui.title_of(name)):
                    scene_commands.add(workspace, building.with_shape, name)
            imgui.end_popup()
        imgui.same_line()
        if ui.button("New", "Start an empty scene."):
            scene_commands.start_new(workspace)
        imgui.begin_disabled(not workspace.bench.selected())
        imgui.same_line()
        if ui.button("Duplicate"):
            scene_commands.duplicate(workspace)
        imgui.same_line()
        if ui.button("Delete"):
            scene_commands.delete(workspace)
        imgui.end_disabled()

    def _ask(self, title: str, holds: str, chosen: Callable[[Path], None]) -> None:
        workspace = self._workspace
        workspace.dialog = FileDialog(workspace, title, [commands.FILE_KINDS[holds]], chosen)

    def _rows(self) -> None:
        bench, scene = self._workspace.bench, self._workspace.document.pose
        rows = [
            (path, f"{'    ' * path.count('children')}{Icon.CUBE}  {thing.caption()}")
            for path, thing in walk(scene.objects)
        ]
        rows += [(f"lights.{i}", f"{Icon.BULB}  Light {i + 1}") for i in range(len(scene.lights))]
        step, paths = imgui.get_text_line_height_with_spacing(), [path for path, _ in rows]
        imgui.push_style_color(imgui.Col_.child_bg, theme.rgba(theme.WELL))
        size = ImVec2(0, step * min(max(len(rows), 2), _MOST_ROWS + 0.5) + 12)
        imgui.begin_child("things", size, imgui.ChildFlags_.always_use_window_padding)
        if bench.selection != self._in_sight and bench.selection in paths:
            imgui.set_scroll_y(step * (paths.index(bench.selection) - _MOST_ROWS // 2))
        clipper = imgui.ListClipper()
        clipper.begin(len(rows))
        while clipper.step():
            for path, words in rows[clipper.display_start : clipper.display_end]:
                if ui.row(path, words, path == bench.selection):
                    bench.selection = path
                ui.mark(f"thing {path}")
        self._in_sight = bench.selection
        imgui.end_child()
        imgui.pop_style_color()

    def _selection(self, path: str) -> None:
        workspace, show = self._workspace, self._parameters.show
        thing: Any = get(workspace.document.pose, path)
        if not isinstance(thing, Object):
            for name in declared(type(thing)):
                show(f"{path}.{name}")
            return
        for name in ("name", "transform.translate", "transform.rotate", "transform.scale"):
            show(f"{path}.{name}")
        for name in (*_SIZES, "material"):
            show(f"{path}.{name}")
        if ui.button("Put a picture on it…", "Or drop a picture on it in the view."):
            self._ask(
                "Choose the texture", "image", lambda f: scene_commands.paint(workspace, path, f)
            )
        if thing.material:
            self._parameters.show_contents(f"materials.{thing.material}")
