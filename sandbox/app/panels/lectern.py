"""What a presentation shows with the views: the preset, the equation and the first controls.

They stand in a column at the side, or in a band under pictures that are too wide to fill the
screen beside it.
"""

from imgui_bundle import imgui

from sandbox.app import equations, theme, ui
from sandbox.app.panels.captions import ABOVE, BELOW
from sandbox.app.panels.labs import draw_preset
from sandbox.app.panels.parameters import Parameters
from sandbox.app.theme import Icon
from sandbox.app.workspace import Workspace
from sandbox.export.layout import Cell, arrange

WIDTH = 270  # of the column, in points
_LEAST_BAND, _MARGINS = 90, 14
_WORTH_A_BAND = 1.15  # times the pictures' area beside the column


class Lectern:
    def __init__(self, workspace: Workspace, parameters: Parameters) -> None:
        self._workspace, self._parameters = workspace, parameters
        self._bands: dict[object, float] = {}  # the height that each content was found to need
        self._height = 0.0
        self.wanted_height = 0.0  # of the column

    def band_height(self, room: Cell) -> float:
        """0 if the column is better. A control does not move while it is held."""
        if not (imgui.is_any_item_active() or ui.is_mouse_in_use()):
            height = self._bands.get(self._content(), self._height or _LEAST_BAND)
            beside = self._area(room.width - WIDTH, room.height)
            above = self._area(room.width, room.height - height)
            self._height = height if above > _WORTH_A_BAND * beside else 0
        return self._height

    def _content(self) -> object:
        lab = self._workspace.lab
        about = lab.about(self._workspace.document.pose)
        return lab.name, self._workspace.document.name, len(about.controls)

    def _area(self, width: float, height: float) -> float:
        """That the pictures would cover in such a room; or 0, if they can fill any."""
        state, views = self._workspace.document.state, self._workspace.bench.shown_views()
        if all(view.picture.widened(view.pixel_size(state), 1, 1) for view in views):
            return 0
        shapes = tuple(w / h for w, h in (view.extent(state) for view in views))
        return sum(c.width * c.height for c in arrange(shapes, (width, height), 0, ABOVE, BELOW))

    def draw_column(self) -> None:
        about = self._workspace.lab.about(self._workspace.document.pose)
        imgui.push_id(self._workspace.lab.name)
        self._heading()
        equations.main_equation(about.equation)
        self._parameters.draw_first(about.controls)
        self._details_box()
        self.wanted_height = imgui.get_cursor_pos_y() + _MARGINS
        imgui.pop_id()

    def draw_band(self) -> None:
        about, content = self._workspace.lab.about(self._workspace.document.pose), self._content()
        imgui.push_id(self._workspace.lab.name)
        for column in ui.columns(4.2, 6, 5, 5, gap=18):
            if column == 0:
                self._heading()
                self._details_box()
            elif column == 1:
                equations.main_equation(about.equation)
            else:
                self._parameters.draw_half(about.controls, column - 2)
            needed = imgui.get_cursor_pos_y() + _MARGINS
            self._bands[content] = max(self._bands.get(content, _LEAST_BAND), needed)
        imgui.pop_id()

    def _heading(self) -> None:
        workspace, right = self._workspace, ui.right_edge()
        imgui.align_text_to_frame_padding()
        with ui.font(theme.Fonts.bold):
            ui.text(workspace.lab.title, wrap=right - 72)
        imgui.same_line()
        imgui.set_cursor_pos_x(right - 72)
        if ui.icon_button(Icon.PREVIOUS, "Previous", "The preset before (Page Up)", width=24):
            workspace.step_preset(-1)
        imgui.same_line(spacing=0)
        if ui.icon_button(Icon.NEXT, "Next", "The next preset (Page Down)", width=24):
            workspace.step_preset(1)
        imgui.same_line(spacing=0)
        if ui.icon_button(Icon.CLOSE, "Stop presenting", "Stop presenting (Esc)", width=24):
            workspace.is_presenting = False
        draw_preset(workspace, imgui.get_content_region_avail().x)

    def _details_box(self) -> None:
        workspace = self._workspace
        if workspace.lab.has_panel(workspace.document.pose):
            is_on = imgui.checkbox("Show the details", workspace.presents_details)[1]
            workspace.presents_details = is_on
            ui.mark("Show the details")
