"""Choosing the lab and its preset, in the menu bar."""

from itertools import groupby
from typing import Any

from imgui_bundle import ImVec2, imgui

from sandbox.app import theme, ui
from sandbox.app.theme import Icon
from sandbox.app.workspace import Workspace
from sandbox.lab.lab import Lab

_WIDTH = 250


class LabChooser:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._search = ""
        self._words: dict[Lab[Any], str] = {}
        self.wants_search = False

    def draw_boxes(self) -> None:
        """The open lab's title, which drops down a search; and its preset."""
        workspace, corner = self._workspace, imgui.get_cursor_screen_pos()
        with ui.font(theme.Fonts.bold):
            title = ui.fitted(workspace.lab.title, 200)
            if imgui.button("##lab", ImVec2(ui.width_of(title) + 34, 0)) or self.wants_search:
                imgui.open_popup("labs")
                self._search = ""
            ui.mark("Lab")
            ui.text_at(corner.x + 8, corner.y + 3, title)
        with ui.font(None, 11):
            ui.text_at(imgui.get_item_rect_max().x - 17, corner.y + 5, Icon.DOWN, theme.DIM)
        imgui.set_next_window_pos(corner + ImVec2(0, imgui.get_frame_height() + 2))
        imgui.set_next_window_size_constraints(
            (_WIDTH, 0), (_WIDTH, imgui.get_io().display_size.y - 50)
        )
        if imgui.begin_popup("labs"):
            self._draw_search()
            imgui.end_popup()
        self.wants_search = False
        if not workspace.lessons.playing:
            imgui.same_line()
            draw_preset(workspace, min(290, imgui.get_content_region_avail().x - 110))

    def _draw_search(self) -> None:
        if imgui.is_window_appearing():
            imgui.set_keyboard_focus_here()
        imgui.set_next_item_width(-1)
        hint = f"{Icon.SEARCH}  Search"
        self._search = imgui.input_text_with_hint("##search", hint, self._search)[1]
        ui.mark("search")
        found = [lab for lab in self._workspace.catalogue.labs.values() if self._matches(lab)]
        if found and imgui.is_key_pressed(imgui.Key.enter):
            wanted = self._search.lower()
            best = min(found, key=lambda lab: wanted not in (lab.name + lab.title).lower())
            self._workspace.switch(best.name)
            imgui.close_current_popup()
        if not found:
            ui.text("No lab is about that.", theme.DIM, wrap=True)
        self.draw_list(found)

    def draw_list(self, labs: list[Lab[Any]]) -> None:
        workspace = self._workspace
        imgui.dummy(ImVec2(_WIDTH - 40, 0))
        for topic, of_topic in groupby(labs, lambda lab: lab.topic):
            ui.small_heading(topic.upper())
            for lab in of_topic:
                bench = workspace.benches.get(lab.name)
                dot = "  •" if bench and bench.document.is_unsaved else ""
                if ui.row(lab.name, f"  {lab.title}{dot}", lab is workspace.lab):
                    workspace.switch(lab.name)
                ui.mark(f"lab {lab.name}")
        for name, reason in workspace.catalogue.broken.items():
            ui.text(f"{Icon.WARNING}  {name}", theme.BAD)
            ui.tooltip("This lab failed to load.", reason)

    def _matches(self, lab: Lab[Any]) -> bool:
        if not self._search:
            return True
        if lab not in self._words:
            about = lab.about()
            words = [lab.name, lab.title, lab.topic, about.idea, *lab.presets, *about.things_to_try]
            self._words[lab] = " ".join(words).lower()
        return all(word in self._words[lab] for word in self._search.lower().split())


def draw_preset(workspace: Workspace, width: float) -> None:
    document, names = workspace.document, workspace.lab.preset_names()
    shown = ui.title_of(document.name) if document.name in names else document.name
    if document.is_unsaved:
        shown = f"Changed from {shown}" if document.name in names else f"{shown}, changed"
    imgui.set_next_item_width(max(width, 60))
    if (picked := ui.combo("Preset", shown, [ui.title_of(name) for name in names])) is not None:
        with workspace.guarded():
            workspace.load_preset(names[picked])
