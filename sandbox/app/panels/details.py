"""The Details panel, where a lab draws what it likes. This is the lab's `Panel`."""

import time
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from imgui_bundle import ImVec2, imgui

from sandbox.app import commands, equations, theme, ui
from sandbox.app.dialogs.capture import ExportDialog
from sandbox.app.panels.fields import drag_box
from sandbox.app.panels.fit import Fit
from sandbox.app.panels.parameters import Parameters
from sandbox.app.panels.shader_editor import ShaderEditor
from sandbox.app.workspace import Workspace
from sandbox.errors import InputError
from sandbox.geometry.transforms import Array
from sandbox.jobs import Compiling, Job
from sandbox.lab.view import Action
from sandbox.render.core.frame import Frame

_GLOW = 0.9  # seconds for which a changed entry of a matrix is lit


class Details:
    def __init__(self, workspace: Workspace, parameters: Parameters) -> None:
        self._workspace, self._parameters = workspace, parameters
        # By lab and title: the values, and when each changed.
        self._matrices: dict[tuple[str, str], tuple[Array, Array]] = {}
        self._editors: dict[tuple[str, str], ShaderEditor] = {}
        self._tall: dict[str, str] = {}  # by lab: the name of the code that its panel last held
        self.fit = Fit()
        self.busy_until = 0.0  # it wants frames till then
        self.state: Any = None
        self.time = 0.0
        self.pointer: tuple[str, float, float] | None = None
        self.frames: Mapping[str, Frame] = {}
        self.memory: dict[str, Any] = {}

    def is_tall(self) -> bool:
        """Code needs many lines, so it goes in the side column and not under the views."""
        return self._workspace.lab.name in self._tall

    def holds_python(self) -> bool:
        return self._tall.get(self._workspace.lab.name, "").endswith(".py")

    def draw(self) -> None:
        workspace, bench = self._workspace, self._workspace.bench
        if not workspace.lab.panel or bench.trouble:
            return
        self._tall.pop(workspace.lab.name, None)
        results = {v.title: workspace.scheduler.result(workspace.key_of(v)) for v in bench.views}
        self.frames = {title: result.frame for title, result in results.items() if result.frame}
        self.state, self.time = workspace.document.pose, workspace.document.time
        self.pointer, self.memory = bench.pointer, bench.memory
        try:
            work = workspace.document, workspace.document.name
            with ui.recovering(), Job(impatient=True).running(), self.fit.measuring(work):
                workspace.lab.draw_panel(self)
        except Compiling:
            _tell("Waiting for the kernels…", theme.DIM)
            self.busy_until = time.perf_counter() + 0.2
        except InputError as error:
            _tell(workspace.in_words(error), theme.KEY)

    def edit(self, state: Any) -> None:
        self._workspace.document.edit(state)
        self.state = self._workspace.document.pose

    def columns(self, *weights: float) -> Iterator[int]:
        for index in ui.columns(*weights):
            with self.fit.part():
                yield index

    def text(self, text: str, dim: bool = False) -> None:
        ui.text(text, theme.DIM if dim else theme.TEXT, wrap=True)

    def formula(self, text: str) -> None:
        equations.formula(text)

    def table(self, header: Sequence[str], rows: Sequence[Sequence[str]], lit: int = -1) -> None:
        flags = imgui.TableFlags_.borders_inner_h | imgui.TableFlags_.sizing_stretch_prop
        if not imgui.begin_table("|".join(header), len(header), flags):
            return
        for words in header:
            imgui.table_next_column()
            equations.formula_cell(words, theme.DIM, 17)
        for index, row in enumerate(rows):
            imgui.table_next_row()
            if index == lit:
                imgui.table_set_bg_color(imgui.TableBgTarget_.row_bg0, theme.packed(theme.SELECTED))
            for words in row:
                imgui.table_next_column()
                ui.text(words)
        imgui.end_table()

    def matrix(self, title: str, values: Array, editable: bool = False) -> Array | None:
        values, now = np.atleast_2d(np.asarray(values, float)), time.perf_counter()
        key = self._workspace.lab.name, title
        before, changed_at = self._matrices.get(key, (values, np.zeros(values.shape)))
        if before.shape != values.shape:
            before, changed_at = values, np.zeros(values.shape)
        changed_at = np.where(
            np.isclose(values, before, 1e-6, 1e-9, equal_nan=True), changed_at, now
        )
        self._matrices[key] = values.copy(), changed_at
        self.busy_until = max(self.busy_until, changed_at.max() + _GLOW)

        imgui.push_id(title)
        imgui.begin_group()
        below = imgui.get_cursor_pos_y() + imgui.get_text_line_height_with_spacing() + 4
        equations.formula(title, theme.DIM)
        imgui.set_cursor_pos_y(max(imgui.get_cursor_pos_y(), below))  # with a subscript or without
        width = min(max((imgui.get_content_region_avail().x - 2) / values.shape[1] - 2, 30), 58)
        edited = values.copy()
        imgui.push_style_var(imgui.StyleVar_.item_spacing, ImVec2(2, 2))
        imgui.push_style_var(imgui.StyleVar_.frame_padding, ImVec2(1, 2))
        for (row, column), value in np.ndenumerate(values):
            if column:
                imgui.same_line()
            glow = max(1 - (now - float(changed_at[row, column])) / _GLOW, 0.0)
            edited[row, column] = _entry(f"{title} {row} {column}", value, width, glow, editable)
        imgui.pop_style_var(2)
        imgui.end_group()
        imgui.pop_id()
        return None if np.array_equal(edited, values, equal_nan=True) else edited

    def shader(self, name: str, source: str, errors: Mapping[int, str], line: int = 0) -> str:
        key = self._workspace.lab.name, name
        self._tall[self._workspace.lab.name] = name
        if key not in self._editors:
            self._editors[key] = ShaderEditor(name.endswith(".py"))
        return self._editors[key].draw(name, source, errors, line)

    def parameter(self, path: str) -> None:
        self._parameters.show(path)
        self.state = self._workspace.document.pose

    def radio(self, options: Sequence[str], chosen: str) -> str | None:
        clicked = None
        for index, option in enumerate(options):
            if index:
                imgui.same_line(spacing=14)
            if imgui.radio_button(ui.title_of(option), option == chosen):
                clicked = option
            ui.mark(f"radio {option}")
        return clicked

    def file_buttons(self) -> None:
        workspace = self._workspace
        if ui.button("Load…"):
            commands.ask_to_open(workspace)
        ui.flow("Save…")
        if ui.button("Save…"):
            commands.save(workspace, workspace.document, ask=True)
        ui.flow("Picture…")
        if ui.button("Picture…", "Export the picture to a file."):
            workspace.dialog = ExportDialog(workspace)

    def button(self, action: Action) -> None:
        self._parameters.button(action)


def _tell(words: str, ink: str) -> None:
    """In sight, even if the panel had begun a column of full height before it stopped."""
    imgui.set_cursor_pos_y(min(imgui.get_cursor_pos_y(), imgui.get_window_height() - 44))
    ui.text(words, ink, wrap=True)


def _entry(name: str, value: float, width: float, glow: float, editable: bool) -> float:
    corner, height = imgui.get_cursor_screen_pos(), imgui.get_frame_height()
    shown = 0.0 if abs(value) < 5e-7 else value
    if editable:
        imgui.set_next_item_width(width)
        imgui.push_style_color(imgui.Col_.text, theme.rgba(theme.TEXT if shown else theme.DIM))
        changed, new = drag_box(f"##{name}", shown, max(abs(value), 1) / 200, "%.4g")
        imgui.pop_style_color()
        value = float(f"{new:.7g}") if changed else value
    else:
        imgui.dummy(ImVec2(width, height))
    ui.mark(name)
    draw, end = imgui.get_window_draw_list(), corner + ImVec2(width, height)
    if not editable:
        draw.add_rect_filled(corner, end, theme.packed(theme.WELL), 3)
    draw.add_rect_filled(corner, end, theme.packed(theme.KEY, 0.45 * glow), 3)
    if not editable:
        words = f"{shown:.3f}".rstrip("0").rstrip(".") if abs(shown) < 10 else f"{shown:.4g}"
        words = "0" if words == "-0" else words.replace("-", "−")
        ink = theme.DIM if words == "0" else theme.TEXT
        ui.text_at(
            corner.x + max(width - ui.width_of(words), 0) / 2, corner.y + 2, words, ink, width
        )
    return value
