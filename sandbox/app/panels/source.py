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
from sandbox.lab.source_code import Passage, first_passage, passages_of

_LAYOUTS = "Textbook", "Tuned", "Side by side"


def _heading_of(passage: Passage) -> Path:
    """Functions are listed under their file, and whole files under their folder."""
    return passage.path if passage.last else passage.path.parent


class _Reader:
    """One file, read-only, with a passage marked in it."""

    def __init__(self) -> None:
        self._editor = new_editor()
        self._editor.set_read_only_enabled(True)
        self._editor.set_carets_visible(False)
        self._editor.set_show_current_line_highlight_enabled(False)

    def show(self, passage: Passage) -> None:
        editor, languages = self._editor, TextEditor.Language
        is_glsl = passage.path.suffix == ".glsl"
        editor.set_language(languages.glsl() if is_glsl else languages.python())
        editor.set_text(read_text(passage.path, []))
        editor.clear_markers()
        bar, wash = theme.packed(theme.SELECTED), theme.packed(theme.SELECTED, 0.22)
        for line in range(passage.first - 1, min(passage.last, editor.get_line_count())):
            editor.add_marker(line, bar, wash, "", "")
        editor.scroll_to_line(max(passage.first - 2, 0), TextEditor.Scroll.align_top)

    def draw(self, name: str, passage: Passage, width: float) -> None:
        imgui.begin_child(name, ImVec2(width, 0))
        ui.text(ui.fitted(_short(passage.path), width), theme.DIM)
        ui.tooltip(str(passage.path))
        with ui.font(theme.Fonts.code):
            self._editor.render("##source")
        imgui.end_child()


def _short(path: Path) -> str:
    top = next((each for each in (LABS, PACKAGE) if each in path.parents), path.parent)
    return path.relative_to(top).as_posix()


class SourcePanel:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._plain, self._tuned = _Reader(), _Reader()
        self._listed_for: object = None
        self._problem = ""
        self._wants_scroll = False
        self.passages: list[Passage] = []
        self.shown: Passage | None = None
        self.layout = "Textbook"
        self.is_open = False

    def toggle(self) -> None:
        self.is_open, self._listed_for = not self.is_open, None

    def draw(self) -> None:
        self._follow_lab()
        if self._problem or not (shown := self.shown):
            ui.text(self._problem, theme.KEY, wrap=True)
            return
        imgui.begin_child("passages", ImVec2(170, 0))
        self._list()
        imgui.end_child()
        imgui.same_line()
        imgui.begin_group()
        for layout in _LAYOUTS if shown.tuned else ():
            if layout != _LAYOUTS[0]:
                imgui.same_line()
            if ui.button(layout, primary=layout == self.layout):
                self.layout = layout
        readers = [("plain", self._plain, shown), ("tuned", self._tuned, shown.tuned)]
        chosen = {"Textbook": readers[:1], "Tuned": readers[1:]}.get(self.layout, readers)
        chosen = chosen if shown.tuned else readers[:1]
        width = (imgui.get_content_region_avail().x + 6) / len(chosen) - 6
        for name, reader, passage in chosen:
            reader.draw(name, passage or shown, width)
            imgui.same_line()
        imgui.end_group()

    def _follow_lab(self) -> None:
        lab, views = self._workspace.lab, self._workspace.bench.views
        wanted = lab.first_to_read(self._workspace.document.pose)
        listed_for = lab, wanted, [view.title for view in views]
        if listed_for == self._listed_for:
            return
        self._listed_for, self._problem = listed_for, ""
        try:
            self.passages = passages_of(lab, views)
            self._show(first_passage(self.passages, wanted, views[0].picture if views else None))
        except InputError as error:
            self._problem = str(error)

    def _list(self) -> None:
        for path, passages in groupby(self.passages, _heading_of):
            ui.small_heading(_short(path))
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
        self._plain.show(passage)
        if passage.tuned:
            self._tuned.show(passage.tuned)
        self.shown, self._wants_scroll = passage, True
