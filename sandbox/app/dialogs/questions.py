"""A question with a few answers, and the list of shortcuts."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from imgui_bundle import imgui

from sandbox.app import theme, ui
from sandbox.app.workspace import Workspace
from sandbox.system import with_local_keys


@dataclass
class Question:
    """Cancel, and a button for each answer. The last is the advised one."""

    workspace: Workspace
    title: str
    words: str
    answers: Mapping[str, Callable[[], None]]

    def draw(self) -> bool:
        ui.text(self.words, wrap=560)
        imgui.spacing()
        is_cancelled = ui.button("Cancel", width=105)
        for number, (label, run) in enumerate(self.answers.items(), 1):
            imgui.same_line()
            if ui.button(label, width=105, primary=number == len(self.answers) > 1):
                self.workspace.dialog = None  # the answer may open the next one
                run()
                return False
        return not is_cancelled


class ShortcutsDialog:
    title = "Keys and mouse"

    def __init__(self, keys: Sequence[tuple[str, str]]) -> None:
        self._rows = [
            *keys,
            ("Click a rendered view", "Explain that pixel"),
            ("Ctrl+scroll", "Zoom a view"),
            ("Ctrl+drag, middle drag", "Pan a zoomed view"),
            ("Alt+click, Alt+drag", "The same as the right button"),
            ("Click a number", "Type a value"),
            ("Right-click a label", "Reset it, or copy its path for --set"),
        ]
        self._rows = [(with_local_keys(keys), meaning) for keys, meaning in self._rows]

    def draw(self) -> bool:
        half = -(-len(self._rows) // 2)
        for rows in (self._rows[:half], self._rows[half:]):
            imgui.begin_group()
            for keys, meaning in rows:
                ui.text(keys, theme.ACCENT)
                imgui.same_line(max(ui.width_of(each) for each, _ in rows) + 14)
                ui.text(meaning)
            imgui.end_group()
            imgui.same_line(spacing=30)
        imgui.new_line()
        return not ui.button("Close", width=85)
