"""The panels together: where they dock, and the order in which a frame draws them."""

from collections.abc import Callable

from imgui_bundle import ImVec2, imgui

from sandbox.app import theme, ui
from sandbox.app.backend.painter import Painter
from sandbox.app.dialogs.gallery import Gallery
from sandbox.app.panels.details import Details
from sandbox.app.panels.explanation import ExplanationPanel
from sandbox.app.panels.labs import LabMenu, draw_about
from sandbox.app.panels.parameters import Parameters
from sandbox.app.panels.source import SourcePanel
from sandbox.app.panels.status import draw_notices
from sandbox.app.panels.timeline import TimelinePanel
from sandbox.app.panels.views import Views
from sandbox.app.workspace import Dialog, Workspace

_DOCKSPACE = 0x5A4DB0


class Panels:
    def __init__(self, workspace: Workspace, painter: Painter) -> None:
        self._workspace = workspace
        self.menu = LabMenu(workspace)
        self.parameters = Parameters(workspace)
        self.details = Details(workspace, self.parameters)
        self.explanation = ExplanationPanel(workspace)
        self.timeline = TimelinePanel(workspace)
        self.views = Views(workspace, painter)
        self.source = SourcePanel(workspace)
        self.gallery = Gallery(workspace, painter)
        self.is_presenting = False
        self._wants_reset = False
        self._dialog: Dialog | None = None

    def reset_layout(self) -> None:
        self._wants_reset, self.is_presenting = True, False

    def toggle_presenting(self) -> None:
        self.is_presenting = not self.is_presenting

    def draw_controls(self) -> None:
        """Everything that can change the state."""
        workspace = self._workspace
        if self._wants_reset or not imgui.internal.dock_builder_get_node(_DOCKSPACE):
            _build_layout()
            self._wants_reset = False
        imgui.dock_space_over_viewport(_DOCKSPACE)
        if not self.is_presenting:
            self._panel("Labs", self.menu.draw)
            lab, pose = workspace.lab, workspace.document.pose
            self._panel("About", lambda: draw_about(lab, lab.about(pose), self.source.toggle))
            self._panel("Parameters", self.parameters.draw)
            self._panel("Timeline", self.timeline.draw)
        self._draw_dialog()
        workspace.bench.update_views()
        self._views_panel(self.views.interact)
        with workspace.guarded():
            if workspace.bench.pinned_view():
                self._panel("Explanation", self.explanation.draw)
            elif workspace.lab.has_panel(workspace.document.pose) and not self.is_presenting:
                self._panel("Details", self.details.draw)
        if self.source.is_open:
            self._source_panel()
        self.parameters.rows.tell_refusal()
        workspace.bench.update_views()

    def draw_results(self) -> None:
        self._views_panel(self.views.paint)
        draw_notices(self._workspace)

    def _panel(self, title: str, draw: Callable[[], None], flags: int = 0) -> None:
        if imgui.begin(title, None, flags | imgui.WindowFlags_.no_focus_on_appearing)[0]:
            corner, size = imgui.get_window_pos(), imgui.get_window_size()
            ui.landmarks[f"panel {title}"] = (
                corner.x,
                corner.y,
                corner.x + size.x,
                corner.y + size.y,
            )
            with self._workspace.guarded(), ui.recovering():
                draw()
        imgui.end()

    def _source_panel(self) -> None:
        """It floats over the views at first, where a line of code has room."""
        screen, once = imgui.get_main_viewport().size, imgui.Cond_.first_use_ever
        size = ImVec2(min(1500, screen.x - 40), min(640, screen.y - 80))
        imgui.set_next_window_pos((screen - size) * 0.5, once)
        imgui.set_next_window_size(size, once)
        is_drawn, stays = imgui.begin("Source", True, imgui.WindowFlags_.no_collapse)
        if is_drawn:
            with self._workspace.guarded(), ui.recovering():
                self.source.draw()
        imgui.end()
        if not stays:
            self.source.toggle()

    def _views_panel(self, draw: Callable[[], None]) -> None:
        imgui.push_style_color(imgui.Col_.window_bg, theme.rgba(theme.WELL))
        self._panel(
            "Views", draw, imgui.WindowFlags_.no_scrollbar | imgui.WindowFlags_.no_scroll_with_mouse
        )
        imgui.pop_style_color()

    def _draw_dialog(self) -> None:
        workspace, dialog = self._workspace, self._workspace.dialog
        is_new, self._dialog = dialog is not self._dialog, dialog
        if not dialog:
            return
        name = f"{dialog.title}###{type(dialog).__name__}"
        if is_new:
            imgui.open_popup(name)
        imgui.set_next_window_pos(imgui.get_main_viewport().get_center(), pivot=ImVec2(0.5, 0.5))
        flags = imgui.WindowFlags_.always_auto_resize | imgui.WindowFlags_.no_saved_settings
        stays = False
        if imgui.begin_popup_modal(name, None, flags)[0]:
            with workspace.guarded(), ui.recovering():
                stays = dialog.draw() and not imgui.is_key_pressed(imgui.Key.escape)
            if not stays or workspace.dialog is not dialog:
                imgui.close_current_popup()
            imgui.end_popup()
        if not stays and workspace.dialog is dialog:
            workspace.dialog = None


def _build_layout() -> None:
    """Labs on the left, views in the middle, parameters on the right, the timeline below."""
    docks, size = imgui.internal, imgui.get_main_viewport().work_size
    docks.dock_builder_remove_node(_DOCKSPACE)
    rest = docks.dock_builder_add_node(_DOCKSPACE, docks.DockNodeFlagsPrivate_.dock_space)
    docks.dock_builder_set_node_size(rest, size)

    def split(node: int, title: str, side: imgui.Dir, share: float) -> tuple[int, int]:
        _, taken, left_over = docks.dock_builder_split_node_py(node, side, share)
        docks.dock_builder_dock_window(title, taken)
        return taken, left_over

    right, left = (
        min(max(0.26 * size.x, 340), 420, 0.35 * size.x),
        min(max(0.15 * size.x, 214), 0.22 * size.x),
    )
    _, rest = split(rest, "Parameters", imgui.Dir.right, right / size.x)
    below, rest = split(rest, "Timeline", imgui.Dir.down, min(92 / size.y, 0.25))
    side, rest = split(rest, "About", imgui.Dir.left, left / (size.x - right))
    _, about = split(side, "Labs", imgui.Dir.up, 0.46)
    docks.dock_builder_dock_window("About", about)
    details, rest = split(rest, "Details", imgui.Dir.down, min(190 / (size.y - 92), 0.35))
    why, rest = split(rest, "Explanation", imgui.Dir.down, min(250 / (size.y - 282), 0.65))
    docks.dock_builder_dock_window("Views", rest)
    for node in (below, why, details, rest):  # a corner of each brings its tab back, to drag it by
        docks.dock_builder_get_node(node).local_flags |= docks.DockNodeFlagsPrivate_.hidden_tab_bar
    docks.dock_builder_finish(_DOCKSPACE)
