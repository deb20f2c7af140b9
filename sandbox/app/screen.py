"""The panels together: where each goes, and the order in which a frame draws them."""

from collections.abc import Callable
from functools import partial

from imgui_bundle import ImVec2, imgui

from sandbox.app import ui
from sandbox.app.backend.painter import Painter
from sandbox.app.dialogs.gallery import Gallery
from sandbox.app.panels import lectern
from sandbox.app.panels.details import Details
from sandbox.app.panels.explanation import ExplanationPanel
from sandbox.app.panels.labs import LabChooser
from sandbox.app.panels.lesson import LessonPanel
from sandbox.app.panels.lesson_editor import LessonEditor
from sandbox.app.panels.parameters import Parameters
from sandbox.app.panels.side import SidePanel
from sandbox.app.panels.source import SourcePanel
from sandbox.app.panels.status import draw_notices
from sandbox.app.panels.timeline import TimelinePanel
from sandbox.app.panels.views import Views
from sandbox.app.settings import DETAILS_HEIGHT, SIDE_WIDTH
from sandbox.app.workspace import Dialog, Workspace
from sandbox.export.layout import Cell

Flags = imgui.WindowFlags_
_FIXED = (
    Flags.no_title_bar | Flags.no_resize | Flags.no_move | Flags.no_bring_to_front_on_focus
    | Flags.no_focus_on_appearing
)  # fmt: skip
_STILL = Flags.no_scrollbar | Flags.no_scroll_with_mouse
_EXPLANATION = 1.3  # times as tall as the details
_CODE, _PROGRAM = 500, 800  # points across the side
_LESSON_SIDE, _EDITOR = 360, 300


class Panels:
    def __init__(self, workspace: Workspace, painter: Painter) -> None:
        self._workspace = workspace
        self.chooser = LabChooser(workspace)
        self.parameters = Parameters(workspace, painter)
        self.details = Details(workspace, self.parameters)
        self.explanation = ExplanationPanel(workspace)
        self.timeline = TimelinePanel(workspace)
        self.views = Views(workspace, painter)
        self.source = SourcePanel(workspace)
        self.side = SidePanel(workspace, self.parameters, self.source.toggle)
        self.lectern = lectern.Lectern(workspace, self.parameters)
        self.lesson = LessonPanel(workspace, self.parameters, painter, self.source.toggle)
        self.editor = LessonEditor(workspace)
        self.gallery = Gallery(workspace, painter)
        self._dialog: Dialog | None = None
        self._views_cell = Cell(0, 0, 1, 1)

    def reset_layout(self) -> None:
        settings = self._workspace.settings
        settings.side_width, settings.details_height = SIDE_WIDTH, DETAILS_HEIGHT

    def draw_controls(self) -> None:
        """Everything that can change the state."""
        workspace, screen = self._workspace, imgui.get_main_viewport()
        room, is_presenting = Cell(*screen.work_pos, *screen.work_size), workspace.is_presenting
        if player := workspace.lessons.editing:
            editor, room = _split_right(room, room.width - min(_EDITOR, 0.3 * room.width))
            self._panel("Lesson", editor, partial(self.editor.draw, player))
        player, has_code = workspace.lessons.playing, self._has_details() and self.details.is_tall()
        if height := self._band_height(room):
            room, side = _split_below(room, height)
            code = side._replace(height=0)
            self._panel("Parameters", side, self.lectern.draw_band)
        else:
            room, side, code = self._draw_side(room, has_code and not player)
        if height := self.timeline.height():
            room, below = _split_below(room, min(height, 0.4 * room.height))
            self._panel("Timeline", below, self.timeline.draw, _STILL, (10, 5))
        if has_code and player:  # a step needs its whole column, so code goes left of the views
            code, room = _split_right(room, room.width - min(_CODE, room.width / 2))
        self._draw_dialog()
        workspace.bench.update_views()
        title, draw, room, strip = self._strip(room, has_code)
        self._views_cell = room
        self._views_panel(self.views.interact)
        if has_code:
            self._panel("Details", code, self.details.draw)
        if draw and strip:
            self._panel(title, strip, draw)
        if not is_presenting:
            self._splitters(side, strip)
        if self.source.is_open:
            self._source_panel()
        self.parameters.rows.tell_refusal()
        workspace.bench.update_views()

    def draw_results(self) -> None:
        self._views_panel(self.views.paint)
        draw_notices(self._workspace, self._views_cell)

    def _band_height(self, room: Cell) -> float:
        """Of a presentation's band. There is none while anything else is under the views."""
        workspace = self._workspace
        is_plain = not (workspace.lessons.playing or workspace.bench.pinned_view())
        if workspace.is_presenting and is_plain and not self._has_details():
            with workspace.guarded():
                workspace.bench.update_views()
                height = room.height - self.timeline.height()
                return self.lectern.band_height(room._replace(height=height))
        return 0

    def _draw_side(self, room: Cell, has_code: bool) -> tuple[Cell, Cell, Cell]:
        """Returns the room that is left, the side, and the part of it that is kept for code."""
        workspace = self._workspace
        wanted, draw = workspace.settings.side_width, self.side.draw
        if workspace.is_presenting:
            wanted, draw = lectern.WIDTH, self.lectern.draw_column
        if player := workspace.lessons.playing:
            wanted, draw = max(wanted, _LESSON_SIDE), partial(self.lesson.draw, player)
        least, most = _CODE * has_code, 0.45
        if has_code and self.details.holds_python():
            least, most = _PROGRAM, 0.56
        room, side = _split_right(room, min(max(wanted, least), most * room.width))
        above, code = _split_below(side, self._code_height(side.height) * has_code)
        self._panel("Parameters", above, draw)
        return room, side, code

    def _code_height(self, height: float) -> float:
        """A shader gives way to the controls above it. A student's program is the work itself."""
        if self.details.holds_python():
            return 0.84 * height
        above = self.lectern if self._workspace.is_presenting else self.side
        return min(max(height - above.wanted_height, 0.36 * height), 0.55 * height)

    def _strip(
        self, room: Cell, has_code: bool
    ) -> tuple[str, Callable[[], None] | None, Cell, Cell | None]:
        """The explanation or the lab's own panel, if there is one; and the room left for views."""
        workspace, height = self._workspace, self._workspace.settings.details_height
        fits = height == DETAILS_HEIGHT  # or else the user has chosen it
        if workspace.bench.pinned_view():
            height = min(_EXPLANATION * height, 0.55 * room.height)
            height = min(height, self.explanation.fit.height()) if fits else height
            return "Explanation", self.explanation.draw, *_split_below(room, height)
        if self._has_details() and not has_code:
            height = min(height, self.details.fit.height()) if fits else height
            return "Details", self.details.draw, *_split_below(room, min(height, room.height / 2))
        return "", None, room, None

    def _has_details(self) -> bool:
        workspace = self._workspace
        with workspace.guarded():
            is_wanted = workspace.presents_details or not workspace.is_presenting
            if (player := workspace.lessons.playing) and player.stage.details is not None:
                is_wanted = player.stage.details
            return is_wanted and workspace.lab.has_panel(workspace.document.pose)
        return False

    def _panel(
        self,
        title: str,
        cell: Cell,
        draw: Callable[[], None],
        flags: int = 0,
        padding: tuple[float, float] = (10, 8),
    ) -> None:
        imgui.set_next_window_pos(cell[:2])
        imgui.set_next_window_size(cell[2:])
        imgui.push_style_var(imgui.StyleVar_.window_rounding, 0)
        imgui.push_style_var(imgui.StyleVar_.window_border_size, 0)
        imgui.push_style_var(imgui.StyleVar_.window_padding, ImVec2(*padding))
        is_drawn = imgui.begin(title, None, _FIXED | flags)[0]
        imgui.pop_style_var(3)
        ui.landmarks[f"panel {title}"] = cell.edges
        if is_drawn:
            with self._workspace.guarded(), ui.recovering():
                draw()
        imgui.end()

    def _views_panel(self, draw: Callable[[], None]) -> None:
        """The window is cleared to its colour, so it needs no background."""
        self._panel("Views", self._views_cell, draw, _STILL | Flags.no_background, (4, 4))

    def _splitters(self, side: Cell, strip: Cell | None) -> None:
        settings, mouse = self._workspace.settings, imgui.get_mouse_pos()
        if _is_dragged("side", Cell(side.left - 3, side.top, 6, side.height)):
            settings.side_width = float(min(max(side.left + side.width - mouse.x, 280), 900))
        if strip and _is_dragged("strip", Cell(strip.left, strip.top - 3, strip.width, 6)):
            factor = _EXPLANATION if self._workspace.bench.pinned_view() else 1
            height = (strip.top + strip.height - mouse.y) / factor
            settings.details_height = float(min(max(height, 60), 900))

    def _source_panel(self) -> None:
        """It floats over the views, where a line of code has room."""
        screen, once = imgui.get_main_viewport().size, imgui.Cond_.appearing
        size = ImVec2(min(1500, screen.x - 40), min(640, screen.y - 80))
        imgui.set_next_window_pos((screen - size) * 0.5, once)
        imgui.set_next_window_size(size, once)
        is_drawn, stays = imgui.begin("Source", True, Flags.no_collapse)
        if is_drawn:
            with self._workspace.guarded(), ui.recovering():
                self.source.draw()
        imgui.end()
        if not stays:
            self.source.toggle()

    def _draw_dialog(self) -> None:
        workspace, dialog = self._workspace, self._workspace.dialog
        is_new, self._dialog = dialog is not self._dialog, dialog
        if not dialog:
            return
        name = f"{dialog.title}###{type(dialog).__name__}"
        if is_new:
            imgui.open_popup(name)
        imgui.set_next_window_pos(imgui.get_main_viewport().get_center(), pivot=ImVec2(0.5, 0.5))
        stays = False
        if imgui.begin_popup_modal(name, None, Flags.always_auto_resize)[0]:
            with workspace.guarded(), ui.recovering():
                stays = dialog.draw() and not ui.escapes()
            if not stays or workspace.dialog is not dialog:
                imgui.close_current_popup()
            imgui.end_popup()
        if not stays and workspace.dialog is dialog:
            workspace.dialog = None


def _split_right(room: Cell, width: float) -> tuple[Cell, Cell]:
    rest = room._replace(width=room.width - round(width))
    return rest, room._replace(left=rest.left + rest.width, width=round(width))


def _split_below(room: Cell, height: float) -> tuple[Cell, Cell]:
    rest = room._replace(height=room.height - round(height))
    return rest, room._replace(top=rest.top + rest.height, height=round(height))


def _is_dragged(name: str, bar: Cell) -> bool:
    imgui.set_next_window_pos(bar[:2])
    imgui.set_next_window_size(bar[2:])
    imgui.push_style_var(imgui.StyleVar_.window_padding, ImVec2(0, 0))
    imgui.push_style_var(imgui.StyleVar_.window_min_size, ImVec2(1, 1))
    flags = Flags.no_decoration | Flags.no_move | Flags.no_background | Flags.no_focus_on_appearing
    imgui.begin(f"splitter {name}", None, flags)
    imgui.pop_style_var(2)
    imgui.invisible_button("bar", ImVec2(max(bar.width, 1), max(bar.height, 1)))
    if imgui.is_item_hovered() or imgui.is_item_active():
        cursors = imgui.MouseCursor_
        imgui.set_mouse_cursor(cursors.resize_ew if bar.height > bar.width else cursors.resize_ns)
    is_active = imgui.is_item_active()
    imgui.end()
    return is_active
