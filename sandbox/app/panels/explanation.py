"""The Explanation panel: the pinned pixel's terms, and the tables behind them."""

import time
from collections.abc import Iterator, Sequence
from dataclasses import replace

from imgui_bundle import ImVec2, imgui

from sandbox.app import equations, theme, ui
from sandbox.app.panels.captions import waiting_for_kernels
from sandbox.app.panels.fit import Fit
from sandbox.app.pin import Explained
from sandbox.app.theme import Icon
from sandbox.app.workspace import Workspace
from sandbox.render.core.explanation import MOST_ROWS, Explanation, Table, levels, numbers

_SMALL = 13.5  # the size of the tables' letters
_PATIENCE = 0.3  # seconds for which the last pixel's numbers may stand in for a new one's


class ExplanationPanel:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._chosen: dict[str, int] = {}  # the row that was clicked, by the title of its table
        self._chosen_at: object = None
        self._pinned_since = 0.0
        self.fit = Fit()

    def draw(self) -> None:
        workspace, bench = self._workspace, self._workspace.bench
        result, explanation = workspace.explained(), workspace.explanation()
        if bench.pin and self._chosen_at != bench.pin.at:
            self._chosen, self._chosen_at = {}, bench.pin.at
            self._pinned_since = time.perf_counter()
        answered = result.request and result.request[0]
        is_of_another = isinstance(answered, Explained) and answered.pin.at != self._chosen_at
        if is_of_another and time.perf_counter() - self._pinned_since > _PATIENCE:
            explanation = None
        width = min(240, 0.4 * imgui.get_content_region_avail().x)
        self._heading(explanation, width)
        if result.error or result.is_compiling:
            ui.text(str(result.error or waiting_for_kernels()), theme.KEY, wrap=True)
        elif explanation:
            with self.fit.measuring((workspace.lab, bench.pin and bench.pin.view)):
                self._contents(explanation, width)
        else:
            ui.text("Working out this pixel…", theme.DIM, wrap=True)
            ui.mark("working out")

    def _contents(self, explanation: Explanation, width: float) -> None:
        """The terms under the heading, and the tables beside both."""
        imgui.begin_child("terms", ImVec2(width, 0))
        with self.fit.part():
            self._say_if_unfinished()
            _terms(explanation)
        imgui.end_child()
        imgui.set_cursor_pos(imgui.get_cursor_start_pos() + ImVec2(width + 12, 0))
        imgui.begin_child("tables")
        with self.fit.part():
            self._tabs(explanation)
        imgui.end_child()

    def _say_if_unfinished(self) -> None:
        workspace, view = self._workspace, self._workspace.bench.pinned_view()
        if view and workspace.scheduler.result(workspace.key_of(view)).is_refining:
            with ui.font(None, _SMALL):
                ui.text("As it will be with all its samples:", theme.KEY)
            ui.mark("unfinished")

    def _heading(self, explanation: Explanation | None, width: float) -> None:
        bench, request = self._workspace.bench, self._workspace.explained().request
        if bench.pin and request:
            imgui.align_text_to_frame_padding()
            ui.heading("Pixel {}, {}".format(*bench.pin.pixel(request[1])))
            imgui.same_line()
        if explanation:
            shown = levels(explanation.colour)
            swatch = imgui.ImVec4(shown[0] / 255, shown[1] / 255, shown[2] / 255, 1)
            imgui.color_button("##colour", swatch, imgui.ColorEditFlags_.no_tooltip)
            imgui.same_line()
            ui.text("{} {} {}".format(*shown))
            imgui.same_line()
        imgui.set_cursor_pos_x(width - 10)
        if ui.icon_button(Icon.CLOSE, "unpin", "Close the explanation (Esc)"):
            bench.pin = None

    def _tabs(self, explanation: Explanation) -> None:
        imgui.push_style_color(imgui.Col_.tab, theme.rgba(theme.FIELD))
        imgui.push_style_color(imgui.Col_.tab_selected, theme.rgba(theme.SELECTED))
        imgui.push_style_color(imgui.Col_.tab_hovered, theme.rgba(theme.SELECTED))
        # Each kind of explanation remembers its own tab, and begins with its first.
        if explanation.tables and imgui.begin_tab_bar(explanation.tables[0].title):
            for table in self._followed(explanation.tables):
                is_open = imgui.begin_tab_item(ui.unmarked(table.title))[0]
                ui.mark(f"tab {table.title}")
                if is_open:
                    with ui.font(None, _SMALL):
                        self._table(table)
                    imgui.end_tab_item()
            imgui.end_tab_bar()
        imgui.pop_style_color(3)

    def _row_of(self, table: Table) -> int:
        chosen = self._chosen.get(table.title, table.lit)
        return chosen if chosen < len(table.rows) else table.lit

    def _followed(self, tables: Sequence[Table]) -> Iterator[Table]:
        """Each table, and after it the details of its chosen row."""
        for table in tables:
            yield table
            if table.details and (detail := table.details[self._row_of(table)]):
                yield from self._followed([detail])

    def _table(self, table: Table) -> None:
        if table.formula:
            equations.formula(table.formula, theme.ACCENT)
        flags = imgui.TableFlags_
        style = flags.borders_inner_h | flags.sizing_fixed_fit | flags.scroll_x | flags.scroll_y
        height = (len(table.rows) + 1) * (_SMALL + 2.5) + imgui.get_style().scrollbar_size + 2
        size = ImVec2(0, max(min(height, imgui.get_content_region_avail().y), 1))
        if not (table.rows and imgui.begin_table(table.title, len(table.header), style, size)):
            return
        imgui.table_setup_scroll_freeze(1, 1)
        for words in table.header:
            imgui.table_next_column()
            equations.formula_cell(words, theme.DIM, _SMALL, margin=4)
        for index, (first, *rest) in enumerate(table.rows):
            imgui.table_next_row()
            imgui.table_next_column()
            if index == self._row_of(table):
                imgui.table_set_bg_color(imgui.TableBgTarget_.row_bg0, theme.packed(theme.SELECTED))
            if table.details:
                self._chooser(table, index)
            equations.formula_cell(
                first, theme.TEXT if table.details else theme.DIM, _SMALL, margin=4
            )
            for words in rest:
                imgui.table_next_column()
                ui.text(f"{words} ")
        imgui.end_table()

    def _chooser(self, table: Table, index: int) -> None:
        corner = imgui.get_cursor_screen_pos()
        if imgui.selectable(f"##{index}", False, imgui.SelectableFlags_.span_all_columns)[0]:
            self._chosen[table.title] = index
            bench, explanation = self._workspace.bench, self._workspace.explanation()
            if bench.pin and explanation and table is explanation.tables[0]:
                bench.pin = replace(bench.pin, row=index)
        ui.mark(f"row {table.title} {index}")
        ui.tooltip("Choose the row that the next tab is about.")
        imgui.set_cursor_screen_pos(corner)


def _capitalised(name: str) -> str:
    """A word gets a capital, but a symbol keeps its case."""
    return name[0].upper() + name[1:] if name[1:2].isalpha() else name


def _terms(explanation: Explanation) -> None:
    rows = [(_capitalised(name), value) for name, value in explanation.grouped_terms()]
    totals = [("Sum", explanation.colour)]
    if rows and rows[-1][0] == "Gamma":  # it is done to the sum, and is no part of the light
        totals = [("After gamma", explanation.colour), ("Sum", explanation.colour - rows.pop()[1])]
    with ui.font(None, _SMALL):
        if imgui.begin_table("terms", 2, imgui.TableFlags_.sizing_fixed_fit):
            imgui.table_setup_column("", imgui.TableColumnFlags_.width_stretch)
            for name, value in [*totals, *rows[:MOST_ROWS]]:
                imgui.table_next_column()
                ink = theme.TEXT if abs(value).max() >= 5e-4 else theme.DIM
                ink = theme.ACCENT if name in dict(totals) else ink
                ui.text(name, ink)
                imgui.table_next_column()
                ui.text(numbers(value, 3), ink)
            imgui.end_table()
        ui.text(explanation.note, theme.DIM, wrap=True)
