"""The menu of labs, and the page about the open one."""

from collections.abc import Callable
from itertools import groupby
from typing import Any

from imgui_bundle import imgui

from sandbox.app import theme, ui
from sandbox.app.theme import Icon
from sandbox.app.workspace import Workspace
from sandbox.lab.lab import About, Lab
from sandbox.system import with_local_keys


class LabMenu:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._search = ""
        self._in_sight: Lab[Any] | None = None  # the lab that was last scrolled to
        self.wants_focus = False

    def draw(self) -> None:
        workspace = self._workspace
        if self.wants_focus:
            imgui.set_keyboard_focus_here()
            self.wants_focus = False
        imgui.set_next_item_width(-1)
        self._search = imgui.input_text_with_hint(
            "##search", f"{Icon.SEARCH}  Search", self._search
        )[1]
        ui.mark("search")
        self._in_sight = None if self._search else self._in_sight
        is_whole = not self._search
        found = [lab for lab in workspace.catalogue.labs.values() if self._matches(lab)]
        if found and imgui.is_item_deactivated() and imgui.is_key_pressed(imgui.Key.enter):
            workspace.switch(
                min(
                    found,
                    key=lambda lab: self._search.lower() not in (lab.name + lab.title).lower(),
                ).name
            )
            self._search = ""

        imgui.begin_child("labs")
        imgui.push_style_var(imgui.StyleVar_.item_spacing, imgui.ImVec2(6, 3))
        if not found:
            ui.text("No lab speaks of that.", theme.DIM, wrap=True)
        for topic, labs in groupby(found, lambda lab: lab.topic):
            with ui.font(theme.Fonts.bold, 12.5):
                ui.text(topic.upper(), theme.DIM)
            for lab in labs:
                bench = workspace.benches.get(lab.name)
                dot = "  •" if bench and bench.document.is_unsaved else ""
                if ui.row(lab.name, f"  {lab.title}{dot}", lab is workspace.lab):
                    workspace.switch(lab.name)
                ui.mark(f"lab {lab.name}")
                if is_whole and lab is workspace.lab and lab is not self._in_sight:
                    self._bring_into_sight(lab)
        for name, reason in workspace.catalogue.broken.items():
            ui.text(f"{Icon.WARNING}  {name}", theme.BAD)
            ui.tooltip("This lab failed to load.", reason)
        imgui.pop_style_var()
        imgui.end_child()

    def _bring_into_sight(self, lab: Lab[Any]) -> None:
        """Its row, which is the last item. Once it is there, the scrolling is the user's again."""
        top, row = imgui.get_window_pos().y, (imgui.get_item_rect_min(), imgui.get_item_rect_max())
        if row[0].y < top - 3 or row[1].y > top + imgui.get_window_height() + 3:
            imgui.set_scroll_here_y()
        else:
            self._in_sight = lab

    def _matches(self, lab: Lab[Any]) -> bool:
        about = " ".join([lab.name, lab.title, lab.topic, lab.about().idea, *lab.presets])
        return all(word in about.lower() for word in self._search.lower().split())


def draw_about(lab: Lab[Any], about: About, show_source: Callable[[], None]) -> None:
    imgui.align_text_to_frame_padding()
    ui.heading(lab.title)
    label = f"{Icon.CODE}  Source"
    ui.flow(label)
    spare = imgui.get_content_region_avail().x - ui.width_of(label) - 12
    imgui.set_cursor_pos_x(imgui.get_cursor_pos_x() + max(spare, 0))
    if ui.button(label, with_local_keys("Read the functions that draw this lab (Ctrl+U).")):
        show_source()
    ui.text(about.idea, wrap=True)
    if about.equation:
        ui.formula(about.equation, theme.ACCENT)
    if about.things_to_try:
        imgui.spacing()
        ui.heading("Try")
    for number, thing in enumerate(about.things_to_try, 1):
        ui.text(f"{number}.", theme.DIM)
        imgui.same_line()
        ui.text(with_local_keys(thing), wrap=True)
