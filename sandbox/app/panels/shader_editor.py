"""An editor of GLSL, with coloured syntax and marks on the lines that have errors."""

from collections.abc import Mapping

from imgui_bundle.imgui_color_text_edit import TextEditor

from sandbox.app import theme, ui


def new_editor() -> TextEditor:
    editor = TextEditor()
    editor.set_show_whitespaces_enabled(False)
    editor.set_complete_paired_glyphs(False)
    editor.set_show_scrollbar_mini_map_enabled(False)
    return editor


class ShaderEditor:
    def __init__(self, is_python: bool = False) -> None:
        self._editor = new_editor()
        languages = TextEditor.Language
        self._editor.set_language(languages.python() if is_python else languages.glsl())
        self._editor.set_insert_spaces_on_tabs(is_python)
        self._source = self._shown = ""  # they differ where the editor tidies line ends
        self._top = 0  # the line that it was last asked to show

    def draw(self, name: str, source: str, errors: Mapping[int, str], top: int = 0) -> str:
        editor, ink = self._editor, theme.packed(theme.BAD, 0.3)
        if source != self._source:  # by a preset, a file or Undo
            editor.set_text(source)
            self._source, self._shown = source, editor.get_text()
        if top != self._top:
            self._top = top
            editor.scroll_to_line(max(top - 1, 0), TextEditor.Scroll.align_top)
        editor.clear_markers()
        for line, message in errors.items():
            editor.add_marker(min(max(line, 1), editor.get_line_count()) - 1, ink, ink, "", message)
        with ui.font(theme.Fonts.code):
            editor.render(f"##{name}")
        ui.mark(f"shader {name}")
        if (shown := editor.get_text()) != self._shown:
            self._source = self._shown = shown
        return self._source
