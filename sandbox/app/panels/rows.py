"""One parameter's row: its label, its widget, and the buttons that animate it."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

from imgui_bundle import ImVec2, imgui

from sandbox.app import equations, scene_commands, theme, ui
from sandbox.app.panels.fields import field, long_text
from sandbox.app.panels.file_field import draw_file
from sandbox.app.theme import Icon
from sandbox.app.workspace import Workspace
from sandbox.params import animation
from sandbox.params.kinds import Choice, File, Kind, Number, ParameterError, Text, Toggle, Vector
from sandbox.params.labels import own_label
from sandbox.params.paths import get, put
from sandbox.params.state import NEVER_ANIMATED
from sandbox.params.tracks import can_animate
from sandbox.scene.scene import Scene

ICON = 18
_MOST_LINES = 5


def label(words: str, symbol: str = "", least: float = 0, unit: str = "") -> float:
    """Returns the width that is left for the widget, which follows on the line.

    A label that would crowd its widget gets a line of its own.
    """
    corner, room = imgui.get_cursor_screen_pos(), imgui.get_content_region_avail().x
    tail = equations.laid_out(symbol).width + 5 if symbol else 0
    needed, usual = ui.width_of(words) + tail + 3, min(0.35 * room, 160)
    if unit and ui.width_of(f"{words} ({unit})") + tail <= usual:
        symbol = f"{symbol} ({unit})".strip()
    is_above = needed > max(min(least, room - 52), 0.45 * room, usual)
    width = room if is_above else max(usual, needed, min(least, room - 52))
    imgui.dummy(ImVec2(width, imgui.get_font_size() + 1 if is_above else imgui.get_frame_height()))
    words = ui.fitted(words, width - tail)
    ui.text_at(corner.x, corner.y + 3, words)
    equations.formula_at(
        corner.x + ui.width_of(words) + 5 * bool(words), corner.y + 3, symbol, theme.DIM
    )
    return room if is_above else max(room - width - imgui.get_style().item_spacing.x, 20)


def beside_label(width: float) -> None:
    """Goes to where the widget belongs. `width` is what `label` returned."""
    if width < imgui.get_content_region_avail().x:
        imgui.same_line()


def corner_button(icon: str, name: str, help: str) -> bool:
    """At the right end of the heading that was just drawn."""
    imgui.same_line(ui.right_edge() - ICON)
    return ui.icon_button(icon, name, help, width=ICON)


class Rows:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._refused: str | None = None  # told once the typing is over: "0" may become "0.5"
        self._lines: dict[str, int] = {}  # by path: of a text too long to stand beside its label
        self.wants_focus: str | None = None  # the path of a box to start typing in

    def tell_refusal(self) -> None:
        if self._refused and not imgui.is_any_item_active():
            self._workspace.notify(self._refused, "error")
            self._refused = None

    def draw(
        self, path: str, kind: Kind, value: Any, label_width: float = 0, title: str = ""
    ) -> None:
        title = title or own_label(path, kind)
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
        top = imgui.get_cursor_screen_pos()
        self._light_up(symbol, top)
        label_width = (
            ui.width_of(title) + 4 if isinstance(kind, Toggle) and not label_width else label_width
        )
        room = label(title, symbol, label_width, unit)
        ui.mark(f"label {path}")
        ui.tooltip(kind.help, f"In {kind.unit}. " * bool(unit) + "Right-click for more.")
        self._menu(path, kind, value, original)
        if isinstance(kind, File) and value and ui.width_of(value.name) + 72 > room:
            room = imgui.get_content_region_avail().x  # a long name gets a line of its own
        if isinstance(kind, Text) and self._is_long(path, kind, value, room):
            room = imgui.get_content_region_avail().x
        beside_label(room)
        if self.wants_focus == path:
            imgui.set_keyboard_focus_here()
            self.wants_focus = None
        animates = not self._workspace.is_presenting
        width = room - (ICON + 3) * animates
        end = imgui.get_cursor_pos_x() + width + 3

        is_movable = can_animate(kind) and value is not None and not path.startswith(NEVER_ANIMATED)
        is_movable &= kind.keyframes and animates
        sweeps = is_movable and isinstance(kind, Number) and bool(kind.span())
        self._editor(path, kind, value, width - ICON * sweeps)
        if sweeps:
            imgui.same_line(end - ICON)
            if ui.icon_button(
                Icon.SWEEP, f"sweep {path}", "Sweep from end to end", theme.IDLE, ICON
            ):
                self._workspace.change(animation.swept, path)
                self._workspace.document.time, self._workspace.document.is_playing = 0, True
        if is_movable:
            imgui.same_line(end)
            self._key_button(path)
        imgui.pop_id()

    def _is_long(self, path: str, kind: Text, value: str | None, room: float) -> bool:
        """A box keeps its shape while it is typed in."""
        if not imgui.is_any_item_active():
            self._lines.pop(path, None)
            if value and not kind.options_from and ui.width_of(value[:400]) + ICON + 15 > room:
                lines = ui.wrapped(value[:400], imgui.get_content_region_avail().x - ICON - 30)
                self._lines[path] = min(len(lines), _MOST_LINES)
        return path in self._lines

    def _light_up(self, symbol: str, low: ImVec2) -> None:
        """While the pointer is on the row, or on its symbol in the equation."""
        high = low + ImVec2(imgui.get_content_region_avail().x, imgui.get_frame_height())
        is_pointed_at = imgui.is_window_hovered(
            imgui.HoveredFlags_.allow_when_blocked_by_active_item
        ) and imgui.is_mouse_hovering_rect(low, high)
        if symbol and equations.links.control(symbol, is_pointed_at):
            ink, margin = theme.packed(theme.KEY, 0.16), ImVec2(4, 2)
            imgui.get_window_draw_list().add_rect_filled(low - margin, high + margin, ink, 4)
            ui.landmarks[f"lit {symbol}"] = low.x, low.y, high.x, high.y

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
        if ui.menu_item("Copy its name for --set"):
            imgui.set_clipboard_text(path)
        imgui.end_popup()

    def _editor(self, path: str, kind: Kind, value: Any, width: float) -> None:
        if isinstance(kind, File):
            if draw_file(self._workspace, path, kind, value, width):
                self._set(path, None)
            return
        if kind.unset and not isinstance(kind, Choice):
            # The box says whether it has a value; if not, the words say what holds instead.
            changed, _ = imgui.checkbox("##has", value is not None)
            ui.mark(path if value is None else f"unset {path}")
            ui.tooltip(f"Off: {kind.unset}.")
            if changed:
                self._set(path, kind.start if value is None else None)
            imgui.same_line(spacing=4)
            width -= imgui.get_frame_height() + 4
            if value is None or changed:
                corner = imgui.get_cursor_screen_pos()
                ui.text_at(corner.x, corner.y + 3, kind.unset, theme.DIM, width + ICON)
                imgui.dummy(ImVec2(1, 1))
                return
        source = kind.options_from if isinstance(kind, Text) else ""
        options = list(get(self._workspace.document.pose, source)) if source else []
        if (lines := self._lines.get(path, 1)) > 1:
            new = long_text(path, value, width, lines)
        else:
            new = field(path, kind, value, width, options)
        if new != value:
            self._set(path, new)

    def _set(self, path: str, value: Any) -> None:
        document, self._refused = self._workspace.document, None
        try:
            pose = animation.without_tracks(document.pose, path) if value is None else document.pose
            if path == "render.renderer" and isinstance(pose, Scene):
                scene_commands.choose_renderer(self._workspace, value)
            else:
                document.edit(put(pose, path, value))
        except ParameterError as error:
            self._refused = self._workspace.in_words(error)

    def _key_button(self, path: str) -> None:
        document = self._workspace.document
        track = animation.track_of(document.state, path)
        is_keyed = track.key_at(document.time)
        ink = theme.KEY if is_keyed else theme.ANIMATED if track.keys else theme.IDLE
        help = (
            "Remove this keyframe" if is_keyed else "Set a keyframe here. Later changes add more."
        )
        if ui.icon_button(Icon.KEY, f"key {path}", help, ink, ICON):
            self._workspace.change(animation.with_key_toggled, path, document.time)
