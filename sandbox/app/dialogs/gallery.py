"""The gallery of the labs, which greets a newcomer."""

from typing import Any

from imgui_bundle import ImVec2, imgui

from sandbox.app import theme, ui
from sandbox.app.backend.painter import Painter
from sandbox.app.dialogs.course import CourseDialog
from sandbox.app.theme import Icon
from sandbox.app.workspace import Workspace
from sandbox.folders import ASSETS
from sandbox.formats.images import load_image
from sandbox.lab.lab import Lab

THUMBNAILS = ASSETS / "thumbnails"
THUMBNAIL_SIZE = 400, 280
_GAP, _CAPTION, _WIDEST = 12, 40, 240


class Gallery:
    title = "Graphics Sandbox"

    def __init__(self, workspace: Workspace, painter: Painter) -> None:
        self._workspace, self._painter = workspace, painter
        self._textures: dict[str, int | None] = {}

    def draw(self) -> bool:
        workspace, screen = self._workspace, imgui.get_main_viewport().size
        labs, room = list(workspace.catalogue.labs.values()), screen - ImVec2(70, 160)
        width, columns = max((_card_width(len(labs), n, room), n) for n in range(1, 12))
        with ui.font(theme.Fonts.bold, 20):
            ui.text("Choose a lab")
        ui.text("They follow the course in this order. Labs → Gallery brings this back.", theme.DIM)
        imgui.push_style_var(imgui.StyleVar_.item_spacing, ImVec2(_GAP, 6))
        chosen = None
        for index, lab in enumerate(labs):
            if index % columns:
                imgui.same_line()
            chosen = lab if self._card(lab, width) else chosen
        imgui.pop_style_var()
        if chosen:
            workspace.switch(chosen.name)
        is_closed = ui.button("Close", width=85)
        imgui.same_line()
        if ui.button(f"{Icon.LESSON}  Follow the course", "A lesson for each lab", primary=True):
            workspace.dialog = CourseDialog(workspace)
        return not (is_closed or chosen)

    def _card(self, lab: Lab[Any], width: float) -> bool:
        low, draw = imgui.get_cursor_screen_pos(), imgui.get_window_draw_list()
        high = low + ImVec2(width, width * THUMBNAIL_SIZE[1] / THUMBNAIL_SIZE[0])
        imgui.push_id(lab.name)
        is_chosen = imgui.invisible_button("card", high - low + ImVec2(0, _CAPTION - 6))
        imgui.pop_id()
        ui.mark(f"card {lab.name}")
        is_hot = imgui.is_item_hovered()
        if is_hot:
            ui.tooltip(lab.about().idea)
        draw.add_rect_filled(low, high, theme.packed(theme.WELL), 5)
        if texture := self._texture(lab.name):
            whole, white = (ImVec2(0, 0), ImVec2(1, 1)), theme.packed("#ffffff")
            draw.add_image_rounded(imgui.ImTextureRef(texture), low, high, *whole, white, 5)
        rim = theme.packed(theme.ACCENT if is_hot else theme.LINE)
        draw.add_rect(low, high, rim, 5, thickness=1 + is_hot)
        with ui.font(theme.Fonts.bold):
            ui.text_at(low.x, high.y + 3, lab.title, theme.ACCENT if is_hot else theme.TEXT, width)
        with ui.font(None, 12.5):
            ui.text_at(low.x, high.y + 19, lab.topic, theme.DIM, width)
        return is_chosen

    def _texture(self, name: str) -> int | None:
        """A student's own lab has no thumbnail."""
        if name not in self._textures:
            self._textures[name] = None
            if (path := THUMBNAILS / f"{name}.jpg").is_file():
                self._textures[name] = number = self._painter.new_texture()
                self._painter.upload(number, load_image(path))
        return self._textures[name]


def _card_width(count: int, columns: int, room: ImVec2) -> float:
    """At which that many columns of cards fit."""
    rows = -(-count // columns)
    by_height = (room.y / rows - _CAPTION) * THUMBNAIL_SIZE[0] / THUMBNAIL_SIZE[1]
    return max(min(room.x / columns - _GAP, by_height, _WIDEST) // 1, 24)
