"""Small pieces that the panels share.

ImGui reads "##" in a label as markup. So a user's text never goes into a label: it is drawn over
a widget that has none.
"""

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from imgui_bundle import ImVec2, imgui

from sandbox.app import theme
from sandbox.app.lettering import Lettering
from sandbox.app.theme import Icon
from sandbox.params.labels import title_of as title_of

Rectangle = tuple[float, float, float, float]  # left, top, right, bottom

# Where the named controls were last drawn, for scripts and tests that drive the window.
landmarks: dict[str, Rectangle] = {}
lettering = Lettering()

# What went wrong in the last frame: words that did not fit, and controls that share an ID.
clipped: list[str] = []
_ids: set[int] = set()
clashes: list[str] = []


def new_frame() -> None:
    for each in (landmarks, clipped, _ids, clashes):
        each.clear()


def mark(name: str) -> None:
    """Notes where the last item is."""
    low, high = imgui.get_item_rect_min(), imgui.get_item_rect_max()
    landmarks[name] = low.x, low.y, high.x, high.y
    if item := imgui.get_item_id():
        if high.x > imgui.get_window_draw_list().get_clip_rect_max().x + 4:
            _note_overflow(name)
        if item in _ids:
            clashes.append(name)
        _ids.add(item)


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
    if imgui.get_item_rect_max().x > imgui.get_window_draw_list().get_clip_rect_max().x + 1:
        _note_overflow(words)
    imgui.pop_text_wrap_pos()
    imgui.pop_style_color()


def _note_overflow(words: str) -> None:
    """Words that run past the right edge are lost, unless the window scrolls that way."""
    window = imgui.internal.get_current_window()
    if not (window.scrollbar_x or window.hidden or window.appearing) and imgui.is_item_visible():
        clipped.append(words)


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


def small_heading(words: str) -> None:
    """Over a part of a list."""
    with font(theme.Fonts.bold, 12.5):
        text(words, theme.DIM)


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
    clipped.append(words)
    kept = min(int(len(words) * max(width, 0) / full) + 1, len(words))
    while kept and width_of(words[:kept] + "…") > width:
        kept -= 1
    return words[:kept] + "…" if kept else ""


def abridged(name: str, width: float) -> str:
    """A file's name without its middle, if need be: the end is what tells it from the others."""
    name = shown = printable(name)
    kept = min(len(name), 120)
    while kept and width_of(shown) > width:
        kept -= 1
        shown = f"{name[: kept // 3]}…{name[len(name) - kept + kept // 3 :]}"
    return shown


def text_at(x: float, y: float, words: str, ink: str = theme.TEXT, width: float = 1e9) -> None:
    words = fitted(words, width) if width < 1e9 else printable(words)
    if lettering.is_foreign(words):
        icon, words = _icon_and_rest(words)
        text_at(x, y, icon, ink)
        lettering.draw(x + width_of(icon), y, words, theme.packed(ink))
    else:
        imgui.get_window_draw_list().add_text(ImVec2(x, y), theme.packed(ink), words)


def ticks_at(x: float, y: float, width: float, ticks: Sequence[bool], current: int = -1) -> None:
    """A row of bars, one for each step. Those that are done are green."""
    each = width / len(ticks)
    gap = min(3, each / 4)
    for index, is_done in enumerate(ticks):
        ink = theme.GOOD if is_done else theme.ACCENT if index == current else theme.IDLE
        grown = 2 * (index == current)
        low, high = (x + index * each, y - grown), (x + (index + 1) * each - gap, y + 4 + grown)
        colour = theme.packed(ink, 1 if grown else 0.6)
        imgui.get_window_draw_list().add_rect_filled(low, high, colour, 2)


def tooltip(*paragraphs: str) -> None:
    """For the last item. Paragraphs after the first are dimmed."""
    is_asked = imgui.is_item_hovered(imgui.HoveredFlags_.for_tooltip) and not _Input.clicked_at
    if is_asked and any(paragraphs):
        imgui.begin_tooltip()
        for index, words in enumerate(filter(None, paragraphs)):
            text(words, theme.DIM if index else theme.TEXT, wrap=340)
        mark("tooltip")
        imgui.end_tooltip()


def button(label: str, help: str = "", width: float = 0, primary: bool = False) -> bool:
    imgui.push_style_color(
        imgui.Col_.button, theme.rgba(theme.PRIMARY if primary else theme.RAISED)
    )
    pressed = imgui.button(label, ImVec2(width, 0))
    imgui.pop_style_color()
    mark(label.split("  ")[-1])
    tooltip(help)
    return pressed


def right_edge() -> float:
    """Of the room for items, from the window's left."""
    return imgui.get_cursor_pos_x() + imgui.get_content_region_avail().x


def columns(*weights: float, gap: float = 12) -> Iterator[int]:
    """Each step of the iterator moves on to the next column."""
    room = imgui.get_content_region_avail().x - gap * (len(weights) - 1)
    for index, weight in enumerate(weights):
        if index:
            imgui.same_line(spacing=gap)
        imgui.begin_child(f"column {index}", ImVec2(max(room * weight / sum(weights), 1), 0))
        yield index
        imgui.end_child()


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
    top = corner.y + imgui.get_style().frame_padding.y
    text_at(corner.x + (width - width_of(icon)) / 2, top, icon, ink)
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


def menu_item(
    label: str, keys: str = "", is_checked: bool = False, is_enabled: bool = True
) -> bool:
    pressed = imgui.menu_item(unmarked(label), keys, is_checked, is_enabled)[0]
    mark(f"menu {label}")
    return pressed


def section(
    key: str,
    words: str,
    is_open: bool,
    ink: str = theme.TEXT,
    reserve: float = 24,
    bold: bool = True,
) -> bool:
    """A heading that folds. `is_open` is how it starts, and `reserve` is kept free on its right."""
    flags = imgui.TreeNodeFlags_.no_tree_push_on_open | imgui.TreeNodeFlags_.span_avail_width
    flags |= imgui.TreeNodeFlags_.allow_overlap | imgui.TreeNodeFlags_.frame_padding
    corner, room = imgui.get_cursor_screen_pos(), imgui.get_content_region_avail().x
    imgui.push_id(key)
    imgui.push_style_color(imgui.Col_.text, theme.rgba(theme.PANEL, 0))  # we draw a smaller arrow
    is_open = imgui.tree_node_ex("##node", flags | imgui.TreeNodeFlags_.default_open * is_open)
    imgui.pop_style_color()
    imgui.pop_id()
    mark(f"section {key}")
    if not is_open:
        landmarks[f"closed {key}"] = landmarks[f"section {key}"]
    corner.y += imgui.get_style().frame_padding.y - 3  # a taller heading has them in its middle
    with font(None, 11):
        text_at(corner.x + 1, corner.y + 5, Icon.DOWN if is_open else Icon.NEXT, theme.DIM)
    with font(theme.Fonts.bold if bold else None):
        text_at(corner.x + 14, corner.y + 3, words, ink, room - 14 - reserve)
    return is_open


def is_mouse_in_use() -> bool:
    """From a press to the frame of its release. Meanwhile nothing may move under the pointer."""
    return imgui.is_any_mouse_down() or any(map(imgui.is_mouse_released, range(3)))


def escapes() -> bool:
    """Whether Escape has been pressed, and no dropdown has taken it."""
    return imgui.is_key_pressed(imgui.Key.escape, False) and not _Input.is_escape_taken


class _Input:
    is_escape_taken = False
    clicked_at: tuple[float, float] | None = None  # while the pointer rests there, it gets no tip


def read_input() -> None:
    """Call it first in a frame."""
    _close_dropdown_on_escape()
    mouse = imgui.get_mouse_pos()
    if imgui.is_any_mouse_down():
        _Input.clicked_at = mouse.x, mouse.y
    elif _Input.clicked_at and math.dist(_Input.clicked_at, (mouse.x, mouse.y)) > 12:
        _Input.clicked_at = None


def _close_dropdown_on_escape() -> None:
    """ImGui does this only along with its keyboard navigation."""
    popups, _Input.is_escape_taken = imgui.get_current_context().open_popup_stack, False
    if imgui.is_key_pressed(imgui.Key.escape, False) and len(popups):
        window = popups[len(popups) - 1].window
        if window and not window.flags & imgui.WindowFlags_.modal:
            imgui.internal.close_popup_to_level(len(popups) - 1, True)
            _Input.is_escape_taken = True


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
