"""Buttons, rows, dropdowns and sections, and laying them out."""

from collections.abc import Iterator, Sequence

from imgui_bundle import ImVec2, imgui

from sandbox.app import theme
from sandbox.app.theme import Icon
from sandbox.app.ui.gestures import has_just_clicked
from sandbox.app.ui.marks import landmarks, mark
from sandbox.app.ui.words import font, text, text_at, unmarked, width_of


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
    is_asked = imgui.is_item_hovered(imgui.HoveredFlags_.for_tooltip) and not has_just_clicked()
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
