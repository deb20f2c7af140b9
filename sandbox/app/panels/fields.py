"""The widget for each kind of value. Each returns the value, changed or not."""

import math
from typing import Any

from imgui_bundle import imgui

from sandbox.app import theme, ui
from sandbox.params.kinds import Choice, Colour, Kind, Number, Text, Toggle, Vector
from sandbox.render.canvas.shapes import AXIS_INKS

_BOX = 52  # the width of the number beside a slider
_GAP = 3


def field(path: str, kind: Kind, value: Any, width: float, options: list[str]) -> Any:
    imgui.set_next_item_width(width)
    match kind:
        case Number():
            return _number(path, kind, value, width, kind.unit)
        case Colour():
            return _colour(path, kind, value, width)
        case Vector():
            return _vector(path, kind, value, width)
        case Toggle():
            value = imgui.checkbox("##toggle", value)[1]
            ui.mark(path)
        case Choice():
            choices = [None] * bool(kind.unset) + list(kind.options)
            titles = [ui.title_of(each or kind.unset) for each in choices]
            picked = ui.combo(path, titles[choices.index(value)], titles)
            return value if picked is None else choices[picked]
        case Text() if kind.options_from:
            picked = ui.combo(path, value or "(none)", ["(none)", *options])
            return value if picked is None else ["", *options][picked]
        case Text():
            value = imgui.input_text("##text", ui.typed(value))[1]
            ui.mark(path)
    return value


def long_text(path: str, value: str, width: float, lines: int) -> str:
    """In a box that wraps it. Enter ends the typing, as in any other box."""
    flags = imgui.InputTextFlags_.word_wrap | imgui.InputTextFlags_.ctrl_enter_for_new_line
    size = imgui.ImVec2(width, lines * imgui.get_font_size() + 7)
    value = imgui.input_text_multiline("##long", ui.typed(value), size, flags)[1]
    ui.mark(path)
    return value


def _tidy(value: float) -> float:
    """ImGui works in single precision; its noise should not reach the scene file."""
    return float(f"{value:.7g}")


def _format(value: float, unit: str = "") -> str:
    if 1e-3 <= abs(value) < 1000 or not value:
        digits = "%.3g" if abs(value) < 100 else "%.4g"
    else:
        digits = "%.0f" if 1 <= abs(value) < 1e5 else "%.1e"
    return digits + ("°" if unit == "°" else "")


def drag_box(
    name: str, value: float, speed: float, shown: str, limits: tuple[float, float] = (0, 0)
) -> tuple[bool, float]:
    """ImGui's, with a true minus sign in place of its hyphen. `shown` is a format."""
    is_redrawn = value < 0 and not imgui.internal.temp_input_is_active(imgui.get_id(name))
    if is_redrawn:
        imgui.push_style_color(imgui.Col_.text, theme.rgba(theme.TEXT, 0))
    flags = imgui.SliderFlags_.no_round_to_format
    changed, new = imgui.drag_float(name, value, speed, *limits, shown, flags)
    if is_redrawn:
        imgui.pop_style_color()
        low, high = imgui.get_item_rect_min(), imgui.get_item_rect_max()
        words, draw = (shown % new).replace("-", "−"), imgui.get_window_draw_list()
        draw.push_clip_rect(low, high, True)
        left = low.x + max(high.x - low.x - ui.width_of(words), 0) // 2
        ui.text_at(left, low.y + imgui.get_style().frame_padding.y, words)
        draw.pop_clip_rect()
    return changed, new


def _number(path: str, kind: Number, value: float, width: float, unit: str) -> float:
    """A slider, if it has a range, and a box to drag or type in."""
    box = max(_BOX, ui.width_of(f"{value:.0f}") + 8) if kind.whole and value > 99_999 else _BOX
    if span := kind.span():
        imgui.set_next_item_width(width - box - _GAP)
        flags = imgui.SliderFlags_.logarithmic * kind.log | imgui.SliderFlags_.no_input
        moved, slid = imgui.slider_float("##slider", value, *span, "", flags)
        ui.mark(path)
        if moved:
            rounded = (
                float(f"{slid:.3g}")
                if kind.log
                else round(slid, 4 - len(str(int(span[1] - span[0]))))
            )
            value = kind.clamp(rounded)
        imgui.same_line(spacing=_GAP)
    value = _box(kind, value, box if span else width, unit)
    ui.mark(f"{path} box" if span else path)
    return value


def _box(kind: Number, value: float, width: float, unit: str = "", scale: float = 0) -> float:
    """Dragging keeps within the limits. A typed value may break them, and is then refused aloud."""
    span = kind.span()
    speed = max(scale, abs(value), 0.1) / 150
    if span and not kind.log:  # a part of a vector may have limits far beyond its usual `scale`
        speed = min((span[1] - span[0]) / 300, speed if scale else math.inf)
    speed = 0.5 if unit == "°" else max(min(speed, 2), 0.05) if kind.whole else speed
    imgui.set_next_item_width(width)
    is_typing = imgui.internal.temp_input_is_active(imgui.get_id("##box"))
    shown = "%.0f" if kind.whole else "%.7g" if is_typing else _format(value, unit)
    changed, new = drag_box("##box", value, speed, shown, (kind.low, kind.high))
    if not changed:
        return value
    return _tidy(new) if is_typing else kind.clamp(_tidy(new))


def _vector(path: str, kind: Vector, value: tuple[float, ...], width: float) -> tuple[float, ...]:
    left, columns = imgui.get_cursor_pos_x(), min(len(value), 3)
    each, scale = (width - _GAP * (columns - 1)) / columns, max(map(abs, value)) or 1
    parts = list(value)
    imgui.begin_group()
    for index, axis in enumerate(kind.axes):
        if index % columns:
            imgui.same_line(spacing=_GAP)
        else:
            imgui.set_cursor_pos_x(left)
        imgui.push_id(index)
        if isinstance(kind, Colour):
            parts[index] = _channel(kind, value[index], each)
        else:
            parts[index] = _box(kind.element, value[index], each, kind.unit, scale)
        imgui.pop_id()
        ui.mark(f"{path}.{index}")
        if axis in tuple("xyzrgb"):
            low, high = imgui.get_item_rect_min(), imgui.get_item_rect_max()
            ink = theme.packed(AXIS_INKS[index], 0.85)
            imgui.get_window_draw_list().add_line(
                (low.x + 4, high.y - 1), (high.x - 4, high.y - 1), ink
            )
        else:
            ui.tooltip(axis)
    imgui.end_group()
    return tuple(parts)


def _channel(kind: Colour, value: float, width: float) -> float:
    """A plain colour shows the levels 0 to 255, as the readouts do, and a coefficient of the
    equation shows its share. Each takes a typed number that can only be meant as the other."""
    if kind.symbol or kind.element.high > 1:
        new = _box(kind.element, value, width, scale=0.6)
        # No surface gives back four times its light, but a lamp may be as bright as it likes.
        most = min(kind.element.high, 4) if kind.symbol.startswith("k") else kind.element.high
        is_level = new != value and most < new <= 255 and new == round(new)
        return round(new / 255, 4) if is_level else new
    shown, is_typed = round(255 * value), imgui.internal.temp_input_is_active(imgui.get_id("##box"))
    new = _box(Number(low=0, high=255), shown, width, scale=150)
    if new == shown:
        return value
    return new if 0 < new < 1 and is_typed else round(new) / 255


def _colour(path: str, kind: Colour, value: tuple[float, ...], width: float) -> tuple[float, ...]:
    # The picker has the hue; a light brighter than 1 keeps its strength.
    strength = max(*value, 1.0)
    flags = (
        imgui.ColorEditFlags_.no_inputs
        | imgui.ColorEditFlags_.no_label
        | imgui.ColorEditFlags_.float
    )
    changed, picked = imgui.color_edit3("##swatch", [part / strength for part in value], flags)
    ui.mark(path)
    if changed:
        value = tuple(kind.element.clamp(round(part * strength, 3)) for part in picked)
    imgui.same_line(spacing=_GAP)
    return _vector(path, kind, value, width - imgui.get_frame_height() - _GAP)
