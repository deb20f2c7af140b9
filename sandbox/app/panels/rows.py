"""One parameter's row: its label, its widget, and the buttons that animate it."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from imgui_bundle import ImVec2, imgui

from sandbox.app import commands, theme, ui
from sandbox.app.dialogs.files import FOLDER, FileDialog
from sandbox.app.panels.fields import field
from sandbox.app.theme import Icon
from sandbox.app.workspace import Workspace
from sandbox.documents.linked_files import check_files
from sandbox.formats.files import stamp
from sandbox.params import animation
from sandbox.params.kinds import Choice, File, Kind, Number, ParameterError, Text, Vector
from sandbox.params.paths import get, put
from sandbox.params.state import NEVER_ANIMATED
from sandbox.params.tracks import can_animate

ICON = 18


def title_of(path: str, kind: Kind) -> str:
    return kind.label or ui.title_of(path.rpartition(".")[2])


def label(words: str, symbol: str = "", least: float = 0, unit: str = "") -> float:
    """Returns the width that is left for the widget."""
    corner, room = imgui.get_cursor_screen_pos(), imgui.get_content_region_avail().x
    width = max(min(0.33 * room, 160), min(least, 0.75 * room), 20)
    imgui.dummy(ImVec2(width, imgui.get_frame_height()))
    tail = ui.formula_at(0, 0, symbol, draw=False) + 5 if symbol else 0
    if unit and ui.width_of(f"{words} ({unit})") + tail <= width:
        symbol = f"{symbol} ({unit})".strip()
    words = ui.fitted(words, width - tail)
    ui.text_at(corner.x, corner.y + 3, words)
    ui.formula_at(corner.x + ui.width_of(words) + 5 * bool(words), corner.y + 3, symbol, theme.DIM)
    return max(room - width - imgui.get_style().item_spacing.x, 20)


class Rows:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._refused: str | None = None  # told once the typing is over: "0" may become "0.5"

    def tell_refusal(self) -> None:
        if self._refused and not imgui.is_any_item_active():
            self._workspace.notify(self._refused, "error")
            self._refused = None

    def draw(self, path: str, kind: Kind, value: Any, label_width: float = 0) -> None:
        title = title_of(path, kind)
        if type(kind) is Vector and kind.element.slider and value is not None:  # a slider for each
            for index, axis in enumerate(kind.axes):
                element = replace(kind.element, help=kind.help, unit=kind.unit)
                self._row(f"{path}.{index}", element, value[index], title, axis)
        else:
            self._row(path, kind, value, title, kind.symbol, label_width)

    def _row(
        self, path: str, kind: Kind, value: Any, title: str, symbol: str, label_width: float = 0
    ) -> None:
        imgui.push_id(path)
        original, unit = self._original(path, value), kind.unit.strip("°")  # the box shows that
        width = label(title, symbol, label_width, unit) - ICON - 3
        ui.mark(f"label {path}")
        ui.tooltip(
            kind.help or title,
            f"{path}{f', in {kind.unit}' if kind.unit else ''}. Right-click for more.",
        )
        self._menu(path, kind, value, original)
        imgui.same_line()
        end = imgui.get_cursor_pos_x() + width + 3

        is_movable = can_animate(kind) and value is not None and not path.startswith(NEVER_ANIMATED)
        is_movable &= kind.keyframes
        sweeps = is_movable and isinstance(kind, Number) and bool(kind.span())
        self._editor(path, kind, value, width - ICON * sweeps)
        if sweeps:
            imgui.same_line(end - ICON)
            if ui.icon_button(
                Icon.SWEEP, f"sweep {path}", "Sweep from end to end", "#5d6675", ICON
            ):
                self._workspace.change(animation.swept, path)
                self._workspace.document.time, self._workspace.document.is_playing = 0, True
        if is_movable:
            imgui.same_line(end)
            self._key_button(path)
        imgui.pop_id()

    def _original(self, path: str, value: Any) -> Any:
        with suppress(ParameterError):
            return get(self._workspace.document.origin, path)
        parent, _, name = path.rpartition(".")  # in an item that was added since
        holder = get(self._workspace.document.pose, parent) if parent else None
        return getattr(type(holder), name, value)

    def _menu(self, path: str, kind: Kind, value: Any, original: Any) -> None:
        if value != original:  # a dot in the margin
            corner = imgui.get_item_rect_max()
            imgui.get_window_draw_list().add_circle_filled(
                (corner.x + 1, corner.y - 10), 2, theme.packed(theme.ACCENT)
            )
        if imgui.is_item_hovered() and imgui.is_mouse_double_clicked(imgui.MouseButton_.left):
            self._set(path, original)
        if not imgui.begin_popup_context_item("menu"):
            return
        if imgui.menu_item("Reset", "Double-click", False, value != original)[0]:
            self._set(path, original)
        ui.mark("Reset")
        if imgui.menu_item("Copy its path", "", False)[0]:
            imgui.set_clipboard_text(path)
        imgui.end_popup()

    def _editor(self, path: str, kind: Kind, value: Any, width: float) -> None:
        if isinstance(kind, File):
            self._file(path, kind, value, width)
            return
        if kind.unset and not isinstance(kind, Choice):
            if value is None:
                if ui.button(
                    f"{ui.title_of(kind.unset)}##{path}", "Click to give it a value.", width
                ):
                    self._set(path, kind.start)
                ui.mark(path)
                return
            if ui.icon_button(Icon.CLOSE, f"unset {path}", ui.title_of(kind.unset), width=ICON):
                self._set(path, None)
                return
            imgui.same_line(spacing=0)
            width -= ICON
        source = kind.options_from if isinstance(kind, Text) else ""
        options = list(get(self._workspace.document.pose, source)) if source else []
        if (new := field(path, kind, value, width, options)) != value:
            self._set(path, new)

    def _set(self, path: str, value: Any) -> None:
        document, self._refused = self._workspace.document, None
        try:
            pose = document.pose
            if value is None:
                pose = pose.but(
                    tracks=[t for t in pose.tracks if not f"{t.path}.".startswith(f"{path}.")]
                )
            document.edit(put(pose, path, value))
        except ParameterError as error:
            self._refused = str(error)

    def _key_button(self, path: str) -> None:
        document = self._workspace.document
        track = animation.track_of(document.state, path)
        is_keyed = track.key_at(document.time)
        ink = theme.KEY if is_keyed else "#a8864a" if track.keys else "#5d6675"
        help = (
            "Remove this keyframe" if is_keyed else "Set a keyframe here. Later changes add more."
        )
        if ui.icon_button(Icon.KEY, f"key {path}", help, ink, ICON):
            self._workspace.change(animation.with_key_toggled, path, document.time)

    def _file(self, path: str, kind: File, value: Path | None, width: float) -> None:
        workspace, document = self._workspace, self._workspace.document

        def chosen(file: Path) -> None:
            before = document.pose
            changed = put(before, path, file)

            def take(warnings: list[str]) -> None:
                workspace.take_result(document, changed, before)
                workspace.settings.remember(file)
                workspace.warn(warnings)

            workspace.start(f"Opening {file.name}", lambda: check_files(changed), take)

        corner, width = imgui.get_cursor_screen_pos(), width - ICON * bool(value)
        if imgui.button("##file", ImVec2(width, 0)):
            filters = [commands.FILE_KINDS.get(kind.holds, FOLDER)]
            proposed = (value or Path("picture.png")) if kind.output else None
            workspace.dialog = FileDialog(
                workspace, f"Choose the {kind.holds}", filters, chosen, proposed
            )
        ui.mark(path)
        is_missing = bool(value and not kind.output and stamp(value)[1] < 0)
        ui.tooltip(str(value or ""), "It is missing. Click to locate it." * is_missing)
        ui.text_at(
            corner.x + 6,
            corner.y + 3,
            f"{Icon.WARNING if is_missing else Icon.FOLDER}  {value.name if value else 'Choose…'}",
            theme.KEY if is_missing else theme.TEXT,
            width=width - 10,
        )
        if value:
            imgui.same_line(spacing=0)
            if ui.icon_button(Icon.CLOSE, f"unset {path}", "None", width=ICON):
                self._set(path, None)
