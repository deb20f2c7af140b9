"""Small pieces that the panels share.

ImGui reads "##" in a label as markup. So a user's text never goes into a label: it is drawn over
a widget that has none.
"""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from imgui_bundle import ImVec2, imgui

from sandbox.app import theme
from sandbox.app.lettering import Lettering

Rectangle = tuple[float, float, float, float]  # left, top, right, bottom

# Where the named controls were last drawn, for scripts and tests that drive the window.
landmarks: dict[str, Rectangle] = {}
lettering = Lettering()


# Names in files are lower case and plain; these are not written so.
_PROPER = "OpenGL GL GPU CPU IOR XOR RGB VRP VPN VUP Casteljau Gouraud Phong Lagrange Perlin Worley"
_SPELLINGS = {word.lower(): word for word in _PROPER.split()} | {"bezier": "Bézier"}
# A hyphen in a name stands for a space, except in these.
_HYPHENS = re.compile(r"\b(z-|counter-|cross-|dash-|look-(?=at)|left-(?=handed))|[-_]")


def mark(name: str) -> None:
    """Notes where the last item is."""
    low, high = imgui.get_item_rect_min(), imgui.get_item_rect_max()
    landmarks[name] = low.x, low.y, high.x, high.y


def title_of(name: str) -> str:
    """A parameter's or a preset's name as a label."""
    words = _HYPHENS.sub(lambda found: found[1] or " ", name)
    words = re.sub(r"\w+", lambda word: _SPELLINGS.get(word[0], word[0]), words)
    return words[:1].upper() + words[1:]


def text(words: str, ink: str = theme.TEXT, wrap: bool | float = False) -> None:
    """`wrap` may also be the x at which to wrap, from the window's left."""
    words, edge = printable(words), 0 if wrap is True else wrap or -1
    if lettering.is_foreign(words):
        room = edge - imgui.get_cursor_pos_x() if edge else imgui.get_content_region_avail().x
        _foreign_text(words, ink, room if wrap else 1e9)
        return
    imgui.push_style_color(imgui.Col_.text, theme.rgba(ink))
    imgui.push_text_wrap_pos(edge)
    imgui.text_unformatted(words)
    imgui.pop_text_wrap_pos()
    imgui.pop_style_color()


def wrapped(words: str, room: float) -> list[str]:
    lines: list[str] = []
    for paragraph in printable(words)[:4000].split("\n"):
        lines.append("")
        for word in re.findall(r"\S{1,24} *| +", paragraph):
            if lines[-1] and width_of(lines[-1] + word.rstrip()) > room:
                lines.append("")
            lines[-1] += word
    return [line.rstrip() for line in lines]


def _foreign_text(words: str, ink: str, room: float) -> None:
    lines = wrapped(words, room)
    corner, height = imgui.get_cursor_screen_pos(), imgui.get_font_size()
    top = corner.y + imgui.internal.get_current_window().dc.curr_line_text_base_offset
    for row, line in enumerate(lines):
        text_at(corner.x, top + row * height, line, ink)
    imgui.dummy(ImVec2(max(map(width_of, lines)), len(lines) * height))


def typed(words: str) -> str:
    """For a text box: makes sure that ImGui will have a font for these words."""
    lettering.is_foreign(words := printable(words))
    return words


def printable(words: str) -> str:
    """A file's name may hold bytes that are not text at all."""
    return words if words.isascii() else words.encode("utf-8", "replace").decode()


def unmarked(words: str) -> str:
    """For the few widgets that must have a lab's words as their label."""
    return words.replace("##", "# #")


def heading(words: str, ink: str = theme.TEXT) -> None:
    with font(theme.Fonts.bold):
        text(words, ink, wrap=True)


@contextmanager
def font(face: imgui.ImFont | None, size: float = 0) -> Iterator[None]:
    imgui.push_font(face, size)
    yield
    imgui.pop_font()


def _icon_and_rest(words: str) -> tuple[str, str]:
    """Only ImGui has the font of the icons."""
    has_icon = "\uf000" <= words[0] <= "\uf8ff" and not lettering.is_foreign(words[0])
    return words[:has_icon], words[has_icon:]


def width_of(words: str) -> float:
    if lettering.is_foreign(words := printable(words)):
        icon, words = _icon_and_rest(words)
        return width_of(icon) + lettering.width(words)
    return imgui.calc_text_size(words, hide_text_after_double_hash=False).x


def fitted(words: str, width: float) -> str:
    """Cut short with an ellipsis, if need be."""
    words = printable(words)[:400]
    if (full := width_of(words)) <= width:
        return words
    kept = min(int(len(words) * max(width, 0) / full) + 1, len(words))
    while kept and width_of(words[:kept] + "…") > width:
        kept -= 1
    return words[:kept] + "…" if kept else ""


def text_at(x: float, y: float, words: str, ink: str = theme.TEXT, width: float = 1e9) -> None:
    words = fitted(words, width) if width < 1e9 else printable(words)
    if lettering.is_foreign(words):
        icon, words = _icon_and_rest(words)
        text_at(x, y, icon, ink)
        lettering.draw(x + width_of(icon), y, words, theme.packed(ink))
    else:
        imgui.get_window_draw_list().add_text(ImVec2(x, y), theme.packed(ink), words)


def tooltip(*paragraphs: str) -> None:
    """For the last item. Paragraphs after the first are dimmed."""
    if imgui.is_item_hovered(imgui.HoveredFlags_.for_tooltip) and any(paragraphs):
        imgui.begin_tooltip()
        for index, words in enumerate(filter(None, paragraphs)):
            text(words, theme.DIM if index else theme.TEXT, wrap=340)
        imgui.end_tooltip()


def button(label: str, help: str = "", width: float = 0, primary: bool = False) -> bool:
    imgui.push_style_color(imgui.Col_.button, theme.rgba("#2f6cb3" if primary else theme.RAISED))
    pressed = imgui.button(label, ImVec2(width, 0))
    imgui.pop_style_color()
    mark(label.split("  ")[-1])
    tooltip(help)
    return pressed


def flow(label: str) -> None:
    """Stays on this line if a button with that label still fits on it."""
    imgui.same_line()
    if imgui.get_content_region_avail().x < width_of(label) + 12:
        imgui.new_line()


def icon_button(icon: str, name: str, help: str, ink: str = theme.DIM, width: float = 20) -> bool:
    corner, height = imgui.get_cursor_screen_pos(), imgui.get_frame_height()
    pressed = imgui.invisible_button(f"{icon}{name}".replace("#", "%23"), ImVec2(width, height))
    mark(name)
    if imgui.is_item_hovered():
        end = ImVec2(corner.x + width, corner.y + height)
        imgui.get_window_draw_list().add_rect_filled(corner, end, theme.packed(theme.RAISED), 4)
        ink = ink if ink in (theme.KEY, theme.ACCENT, theme.BAD) else theme.TEXT
    text_at(corner.x + (width - width_of(icon)) / 2, corner.y + 3, icon, ink)
    tooltip(help)
    return pressed


def row(
    key: str | int, words: str, selected: bool = False, ink: str = theme.TEXT, flags: int = 0
) -> bool:
    """A selectable line of any text."""
    corner, room = imgui.get_cursor_screen_pos(), imgui.get_content_region_avail().x
    imgui.push_id(key)
    pressed = imgui.selectable("##row", selected, flags)[0]
    imgui.pop_id()
    text_at(corner.x, corner.y, words, ink, room)
    return pressed


def combo(name: str, shown: str, options: Sequence[str], ink: str = theme.TEXT) -> int | None:
    """The index of the option that was just picked, if one was."""
    corner, width, picked = imgui.get_cursor_screen_pos(), imgui.calc_item_width(), None
    landmarks[name] = corner.x, corner.y, corner.x + width, corner.y + imgui.get_frame_height()
    imgui.push_id(name)
    if imgui.begin_combo("##combo", "", imgui.ComboFlags_.height_large):
        widest = max(map(width_of, options), default=0)
        for index, option in enumerate(options):
            if row(index, option, option == shown):
                picked = index
            mark(f"{name}: {option}")
        imgui.set_cursor_pos_y(imgui.get_cursor_pos_y() - imgui.get_style().item_spacing.y)
        imgui.dummy(ImVec2(min(widest + 2, 500), 0))
        imgui.end_combo()
    imgui.pop_id()
    text_at(corner.x + 6, corner.y + 3, shown, ink, width - imgui.get_frame_height() - 8)
    return picked


_PIECES = re.compile(r"([_^])(?:\{([^}]*)\}|(.))|([^_^]+|.)")


def formula_at(x: float, y: float, source: str, ink: str = theme.TEXT, draw: bool = True) -> float:
    """One line, in which _ and ^ lower and raise a character or a {group}. Returns its width."""
    left, size = x, imgui.get_font_size()
    for sign, group, letter, plain in _PIECES.findall(source):
        words = plain or group or letter
        with font(None, size * 0.78 if sign else size):
            if draw:
                text_at(x, y + size * {"_": 0.38, "^": -0.12, "": 0}[sign], words, ink)
            x += width_of(words)
    return x - left


def formula_cell(source: str, ink: str, height: float, margin: float = 0) -> None:
    """One line that takes up its own width, as a table's cell needs."""
    corner = imgui.get_cursor_screen_pos()
    imgui.dummy(ImVec2(formula_at(corner.x, corner.y, source, ink) + margin, height))


def formula(source: str, ink: str = theme.TEXT) -> None:
    """Wrapped at spaces that are outside any {group}."""
    room, corner = imgui.get_content_region_avail().x, imgui.get_cursor_screen_pos()
    leading, x, y, widest = imgui.get_font_size() * 1.3, 0.0, 0.0, 0.0
    for line in source.split("\n"):
        for word in re.findall(r"(?:\{[^}]*\}|\S)+ *", line):
            if x and x + formula_at(0, 0, word.rstrip(), draw=False) > room:
                x, y = 10, y + leading
            x += formula_at(corner.x + x, corner.y + y, word, ink)
            widest = max(widest, x)
        x, y = 0, y + leading
    imgui.dummy(ImVec2(widest, y - 2))


@contextmanager
def recovering() -> Iterator[None]:
    """If the body raises, closes whatever it left open in ImGui, so that the frame can go on."""
    state, io = imgui.internal.ErrorRecoveryState(), imgui.get_io()
    imgui.internal.error_recovery_store_state(state)
    try:
        yield
    except BaseException:
        io.config_error_recovery_enable_assert = False
        imgui.internal.error_recovery_try_to_recover_state(state)
        io.config_error_recovery_enable_assert = True
        raise
