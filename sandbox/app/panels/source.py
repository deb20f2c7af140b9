"""The Source panel: the functions that draw the open lab, to read."""

from itertools import groupby
from pathlib import Path

from imgui_bundle import ImVec2, imgui
from imgui_bundle.imgui_color_text_edit import TextEditor

from sandbox.app import theme, ui
from sandbox.app.panels.shader_editor import new_editor
from sandbox.app.workspace import Workspace
from sandbox.errors import InputError
from sandbox.folders import LABS, PACKAGE
from sandbox.formats.text import read_text
from sandbox.lab.reading import Passage, first_passage, passages_of


def _heading_of(passage: Passage) -> Path:
    """Functions are listed under their file, and whole files under their folder."""
    return passage.path if passage.last else passage.path.parent


class SourcePanel:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._editor = new_editor()
        self._editor.set_read_only_enabled(True)
        self._editor.set_carets_visible(False)
        self._editor.set_show_current_line_highlight_enabled(False)
        self._listed_for: object = None
        self._problem = ""
        self._wants_scroll = False
        self.passages: list[Passage] = []
        self.shown: Passage | None = None
        self.is_open = False

    def toggle(self) -> None:
        self.is_open, self._listed_for = not self.is_open, None

    def draw(self) -> None:
        self._follow_lab()
        if self._problem or not self.shown:
            ui.text(self._problem, theme.KEY, wrap=True)
            return
        imgui.begin_child("passages", ImVec2(190, 0))
        self._list()
        imgui.end_child()
        imgui.same_line()
        imgui.begin_group()
        ui.text(ui.fitted(str(self.shown.path), imgui.get_content_region_avail().x), theme.DIM)
        with ui.font(theme.Fonts.code):
            self._editor.render("##source")
        imgui.end_group()

    def _follow_lab(self) -> None:
        lab, views = self._workspace.lab, self._workspace.bench.views
        listed_for = lab, [view.title for view in views]
        if listed_for == self._listed_for:
            return
        self._listed_for, self._problem = listed_for, ""
        try:
            self.passages = passages_of(lab, views)
            chosen = next((each for each in self.passages if each.name == lab.read_first), None)
            self._show(chosen or first_passage(self.passages, views[0].picture if views else None))
        except InputError as error:
            self._problem = str(error)

    def _list(self) -> None:
        for path, passages in groupby(self.passages, _heading_of):
            top = next((each for each in (LABS, PACKAGE) if each in path.parents), path.parent)
            with ui.font(theme.Fonts.bold, 12.5):
                ui.text(path.relative_to(top).as_posix(), theme.DIM)
            for passage in passages:
                if ui.row(
                    f"{passage.path} {passage.first}", f"  {passage.name}", passage == self.shown
                ):
                    self._show(passage)
                ui.mark(f"passage {passage.name}")
                if self._wants_scroll and passage == self.shown:
                    self._wants_scroll = not imgui.is_item_visible()
                    if self._wants_scroll:
                        imgui.set_scroll_here_y()

    def _show(self, passage: Passage) -> None:
        editor, languages = self._editor, TextEditor.Language
        editor.set_language(
            languages.glsl() if passage.path.suffix == ".glsl" else languages.python()
        )
        editor.set_text(read_text(passage.path, []))
        editor.clear_markers()
        bar, wash = theme.packed(theme.SELECTED), theme.packed(theme.SELECTED, 0.22)
        for line in range(passage.first - 1, min(passage.last, editor.get_line_count())):
            editor.add_marker(line, bar, wash, "", "")
        editor.scroll_to_line(max(passage.first - 2, 0), TextEditor.Scroll.align_top)
        self.shown, self._wants_scroll = passage, True
