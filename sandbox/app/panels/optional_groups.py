"""Groups that can be unused, such as a material's maps: those in use, and a button to add one."""

from collections.abc import Callable, Sequence
from typing import Any

from imgui_bundle import ImVec2, imgui

from sandbox.app import theme, ui
from sandbox.app.panels.rows import ICON, corner_button
from sandbox.app.panels.thumbnails import Thumbnails, source_of
from sandbox.app.theme import Icon
from sandbox.app.workspace import Workspace
from sandbox.params.animation import without_tracks
from sandbox.params.labels import own_label
from sandbox.params.paths import find, get, put
from sandbox.params.showing import unused_value
from sandbox.scene.maps import Map
from sandbox.scene.materials import Texture

_CARD = 36  # points from its top to its bottom


def _without(state: Any, path: str) -> Any:
    return put(without_tracks(state, path), path, unused_value(state, path))


class OptionalGroups:
    def __init__(
        self, workspace: Workspace, thumbnails: Thumbnails, show_contents: Callable[[str], None]
    ) -> None:
        self._workspace, self._thumbnails = workspace, thumbnails
        self._show_contents = show_contents
        self._added: str | None = None

    def is_unused(self, path: str) -> bool:
        pose = self._workspace.document.pose
        return bool(get(pose, path) == unused_value(pose, path))

    def draw(self, path: str) -> None:
        """A card that unfolds."""
        kind, value = find(self._workspace.document.pose, path)
        low, room = imgui.get_cursor_screen_pos(), imgui.get_content_region_avail().x
        high, fill = low + ImVec2(room, _CARD), theme.packed(theme.FIELD)
        imgui.get_window_draw_list().add_rect_filled(low, high, fill, 4)
        if self._added == path:
            imgui.set_next_item_open(True)
            self._added = None
        padding = ImVec2(imgui.get_style().frame_padding.x, (_CARD - imgui.get_font_size()) / 2)
        imgui.push_style_var(imgui.StyleVar_.frame_padding, padding)
        is_open = ui.section(path, "", False)
        if imgui.get_mouse_pos().x > low.x + 16 + _CARD:  # the thumbnail has a tip of its own
            ui.tooltip(kind.help)
        is_removed = corner_button(Icon.REMOVE, f"remove {path}", "Remove it")
        imgui.pop_style_var()
        left, title, words = low.x + 17, own_label(path, kind), value.caption()
        if isinstance(value, Map | Texture):
            self._thumbnails.draw(path, value, ImVec2(left, low.y + 3), _CARD - 6)
            left = left + _CARD
            title = title + " map" * (type(value) is Map)
            words = source_of(value)
        ui.text_at(left, low.y + 3, title, width=high.x - ICON - left)
        with ui.font(None, 12.5):
            ui.text_at(left, low.y + 20, ui.abridged(words, high.x - ICON - left), theme.DIM)
        if is_removed:
            self._workspace.change(_without, path)
        elif is_open:
            imgui.indent()
            self._show_contents(path)
            imgui.unindent()

    def offer(self, path: str, names: Sequence[str]) -> None:
        """For these unused members of a group. If there are several, the button has a menu."""
        if not names:
            return
        pose, paths = self._workspace.document.pose, [f"{path}.{name}" for name in names]
        named = path if len(names) > 1 else paths[0]
        kind = find(pose, named).kind
        noun = own_label(named, kind).lower().removesuffix("s" * (named == path))
        imgui.push_id(named)
        article = "an" if noun[0] in "aeiou" else "a"
        is_pressed = ui.button(f"{Icon.ADD}  Add {article} {ui.unmarked(noun)}", kind.help)
        low, high = imgui.get_item_rect_min(), imgui.get_item_rect_max()
        ui.landmarks[f"add {named}"] = low.x, low.y, high.x, high.y
        if is_pressed and named == path:
            imgui.open_popup("unused")
        elif is_pressed:
            self._add(named)
        if imgui.begin_popup("unused"):
            for each in paths:
                kind = find(pose, each).kind
                if ui.menu_item(own_label(each, kind)):
                    self._add(each)
                ui.tooltip(kind.help)
            imgui.end_popup()
        imgui.pop_id()

    def _add(self, path: str) -> None:
        self._workspace.change(put, path, find(self._workspace.document.pose, path).kind.start)
        self._added = path
