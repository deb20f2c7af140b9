"""Measuring, fitting and drawing any text."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from imgui_bundle import ImVec2, imgui

from sandbox.app import theme
from sandbox.app.lettering import Lettering
from sandbox.app.ui.marks import clipped, note_overflow

lettering = Lettering()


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
        note_overflow(words)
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
