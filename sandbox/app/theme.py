"""The window's fonts, icons and colours."""

from functools import cache, lru_cache

from imgui_bundle import imgui, implot

from sandbox.folders import font_file
from sandbox.render.canvas import shapes

FONT_SIZE = 15.0


@cache
def _channels(ink: str) -> tuple[float, ...]:
    return tuple(byte / 255 for byte in bytes.fromhex(ink[1:]))


def rgba(ink: str, alpha: float = 1.0) -> imgui.ImVec4:
    """In the light theme, each of the window's own inks gives way to its counterpart."""
    r, g, b = _channels(_LIGHT.get(ink, ink) if _Mode.is_light else ink)
    return imgui.ImVec4(r, g, b, alpha)


@lru_cache(maxsize=512)
def packed(ink: str, alpha: float = 1.0) -> int:
    """As draw lists take it."""
    return imgui.color_convert_float4_to_u32(rgba(ink, alpha))


TEXT, DIM, ACCENT, KEY, LINE = shapes.BRIGHT, shapes.DIM, shapes.ACCENT, shapes.WARM, shapes.FAINT
WELL, PANEL, FIELD, RAISED, SELECTED = "#0e1014", "#1b1e25", "#282c36", "#353b48", "#28476b"
BAD, GOOD, PRIMARY, FAULT = "#ff7a70", "#7fd08a", "#2f6cb3", "#2a1b1d"
IDLE, ANIMATED, _POPUP, _HOVERED = "#5d6675", "#a8864a", "#191c22", "#465063"
_LIGHT = {
    TEXT: "#14171c", DIM: "#555d6b", ACCENT: "#0d5cb6", KEY: "#9a5500", LINE: "#c3c9d3",
    WELL: "#e3e6eb", PANEL: "#f8f9fb", FIELD: "#e6e9ee", RAISED: "#d7dce4", SELECTED: "#b9d6f7",
    BAD: "#b8261c", GOOD: "#1d7a31", PRIMARY: "#8fbff5", FAULT: "#fbe9e7", IDLE: "#9aa2b0",
    ANIMATED: "#c9a15e", _POPUP: "#fefefe", _HOVERED: "#c5ccd8",
}  # fmt: skip


class _Mode:
    is_light = False


class Icon:
    """Font Awesome's code points."""

    PLAY, PAUSE, STOP, RECORD = "\uf04b", "\uf04c", "\uf04d", "\uf111"
    START, BACK, FORWARD, LOOP = "\uf049", "\uf048", "\uf051", "\uf363"
    KEY, SWEEP, RESET, TURNTABLE = "\uf219", "\uf337", "\uf0e2", "\uf2f1"
    ADD, REMOVE, CLOSE, SEARCH = "+", "\uf2ed", "\uf00d", "\uf002"
    FOLDER, FILE, UP, RECENT = "\uf07b", "\uf15b", "\uf062", "\uf017"
    FIT, EXPAND, SHRINK, CAMERA = "\uf065", "\uf424", "\uf422", "\uf030"
    EXPLAIN, CODE = "\uf1fb", "\uf121"
    DOWN, PREVIOUS, NEXT, CUBE, BULB = "\uf078", "\uf053", "\uf054", "\uf1b2", "\uf0eb"
    MOVE, TURN, SCALE, PRESENT = "\uf0b2", "\uf2f9", "\uf424", "\uf108"
    WARNING, MOUSE, DONE, INFO = "\uf071", "\uf8cc", "\uf00c", "\uf05a"
    LESSON, EDIT, LOWER = "\uf19d", "\uf304", "\uf063"


class Fonts:
    regular: imgui.ImFont
    bold: imgui.ImFont
    italic: imgui.ImFont
    code: imgui.ImFont


_COLOURS = {
    TEXT: "text input_text_cursor",
    DIM: "text_disabled scrollbar_grab_active",
    WELL: "title_bg title_bg_active title_bg_collapsed menu_bar_bg tab tab_dimmed",
    PANEL: "window_bg tab_selected tab_dimmed_selected scrollbar_bg table_header_bg"
    " tab_selected_overline tab_dimmed_selected_overline",
    _POPUP: "popup_bg",
    FIELD: "frame_bg tab_hovered checkbox_selected_bg table_border_light table_border_strong",
    LINE: "border separator resize_grip",
    RAISED: "frame_bg_hovered frame_bg_active button header_hovered scrollbar_grab",
    _HOVERED: "button_hovered scrollbar_grab_hovered",
    SELECTED: "header header_active button_active text_selected_bg",
    ACCENT: "check_mark slider_grab slider_grab_active separator_hovered separator_active"
    " plot_histogram nav_cursor resize_grip_hovered resize_grip_active",
}


def apply() -> None:
    Fonts.regular = _font("Roboto/Roboto-Regular.ttf")
    Fonts.bold = _font("Roboto/Roboto-Bold.ttf")
    Fonts.italic = _font("Roboto/Roboto-RegularItalic.ttf")
    Fonts.code = _font("Inconsolata-Medium.ttf")
    style = imgui.get_style()
    style.font_size_base = FONT_SIZE
    style.window_padding, style.frame_padding = imgui.ImVec2(10, 8), imgui.ImVec2(6, 3)
    style.item_spacing, style.item_inner_spacing = imgui.ImVec2(6, 5), imgui.ImVec2(3, 4)
    style.cell_padding = imgui.ImVec2(5, 1)
    style.frame_rounding = style.grab_rounding = style.tab_rounding = style.child_rounding = 4
    style.window_rounding = style.popup_rounding = 6
    style.indent_spacing, style.scrollbar_size, style.grab_min_size = 8, 11, 9
    style.window_menu_button_position = imgui.Dir.none
    style.tab_bar_border_size = 0
    plots = implot.get_style()
    plots.plot_padding, plots.label_padding = imgui.ImVec2(2, 4), imgui.ImVec2(4, 2)
    plots.plot_min_size = imgui.ImVec2(40, 40)
    _paint(is_light=False)


def choose(is_light: bool) -> None:
    if is_light != _Mode.is_light:
        _paint(is_light)


def _paint(is_light: bool) -> None:
    _Mode.is_light = is_light
    packed.cache_clear()
    style, plots = imgui.get_style(), implot.get_style()
    for ink, names in _COLOURS.items():
        for name in names.split():
            style.set_color_(getattr(imgui.Col_, name), rgba(ink))
    style.set_color_(imgui.Col_.modal_window_dim_bg, rgba("#000000", 0.55))
    plots.set_color_(implot.Col_.frame_bg, rgba(PANEL, 0))
    plots.set_color_(implot.Col_.plot_bg, rgba(shapes.PAPER))
    plots.set_color_(implot.Col_.axis_text, rgba(DIM))


def add_fallback(file: str) -> None:
    config = imgui.ImFontConfig()
    config.merge_mode, config.dst_font = True, Fonts.regular
    imgui.get_io().fonts.add_font_from_file_ttf(file, FONT_SIZE * 1.2, config)


def _font(name: str) -> imgui.ImFont:
    """The font, with others behind it for subscripts, mathematics and icons."""
    fonts = imgui.get_io().fonts
    font = fonts.add_font_from_file_ttf(str(font_file(name)), FONT_SIZE)
    for fallback, size in (
        ("Inconsolata-Medium.ttf", FONT_SIZE),
        ("Font_Awesome_6_Free-Solid-900.otf", FONT_SIZE * 0.8),
        ("latex/latinmodern-math.otf", FONT_SIZE),
    ):
        config = imgui.ImFontConfig()
        config.merge_mode = True
        fonts.add_font_from_file_ttf(str(font_file(fallback)), size, config)
    return font
