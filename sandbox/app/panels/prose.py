"""Draws a lesson's Markdown, with its maths and its pictures."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from imgui_bundle import ImVec2, imgui

from sandbox.app import equations, theme, ui
from sandbox.app.backend.painter import Painter
from sandbox.errors import InputError
from sandbox.formats.images import load_image
from sandbox.learn.lessons.markdown import Block, Span, Style, blocks
from sandbox.learn.lessons.stages import file_named
from sandbox.system import with_local_keys

_LEADING = 0.25  # between lines, as a share of the font's size
_TALLEST = 0.4  # of the screen, for a picture
_ARROWS = str.maketrans("←→↑↓", "\uf060\uf061\uf062\uf063")  # the icons: the text's own are tiny


class _Run(NamedTuple):
    span: Span
    x: float
    y: float


class Prose:
    def __init__(self, painter: Painter) -> None:
        self._painter = painter
        self._textures: dict[tuple[str, Path], tuple[int, int, int] | str] = {}

    def forget_pictures(self) -> None:
        for texture in self._textures.values():
            if not isinstance(texture, str):
                self._painter.forget(texture[0])
        self._textures.clear()

    def draw(self, text: str, folder: Path, ink: str = theme.TEXT, margin: float = 0) -> None:
        """`margin` is kept free on its right."""
        for block in blocks(text):
            room = imgui.get_content_region_avail().x - margin
            if block.kind == "picture":
                self._picture(block, folder, room)
            elif block.kind == "maths":
                with ui.font(None, imgui.get_font_size() + 1):
                    spare = room - equations.laid_out(block.text).width
                    imgui.set_cursor_pos_x(imgui.get_cursor_pos_x() + max(spare, 0) // 2)
                    equations.formula(block.text, ink, is_linked=True)
                imgui.spacing()
            elif block.kind == "code":
                with ui.font(theme.Fonts.code):
                    ui.text(block.text, theme.ACCENT, wrap=True)
            else:
                corner = imgui.get_cursor_screen_pos()
                indent = 1.3 * imgui.get_font_size() * (block.kind == "item")
                ui.text_at(corner.x, corner.y, block.text, theme.DIM)
                height = draw_spans(block.spans, corner.x + indent, corner.y, room - indent, ink)
                imgui.dummy(ImVec2(room, height))

    def _picture(self, block: Block, folder: Path, room: float) -> None:
        if (key := (block.text, folder)) not in self._textures:
            try:
                pixels = load_image(file_named(block.text, folder))
                self._textures[key] = (
                    number := self._painter.new_texture(),
                    len(pixels),
                    len(pixels[0]),
                )
                self._painter.upload(number, pixels)
            except InputError as error:
                self._textures[key] = str(error)
        if isinstance(texture := self._textures[key], str):
            ui.text(texture, theme.BAD, wrap=True)
            return
        number, height, width = texture
        scale = min(room / width, _TALLEST * imgui.get_io().display_size.y / height, 2)
        self._painter.fit_filter(number, scale * imgui.get_io().display_framebuffer_scale.x)
        imgui.set_cursor_pos_x(imgui.get_cursor_pos_x() + (room - scale * width) // 2)
        imgui.image(imgui.ImTextureRef(number), ImVec2(scale * width, scale * height))
        ui.mark(f"picture {block.text}")
        if block.spans:
            with ui.font(None, imgui.get_font_size() - 2):
                corner = imgui.get_cursor_screen_pos()
                imgui.dummy(
                    ImVec2(room, draw_spans(block.spans, corner.x, corner.y, room, theme.DIM))
                )


def draw_spans(spans: tuple[Span, ...], x: float, y: float, room: float, ink: str) -> float:
    """Wrapped in that width. Returns their height."""
    runs, height = _layout(spans, room)
    for (text, style), left, top in runs:
        if style == "maths":
            equations.formula_in_line(x + left, y + top, text, ink)
        else:
            with ui.font(_face(style)):
                ui.text_at(x + left, y + top, text, theme.ACCENT if style == "code" else ink)
    return height


def height_of(spans: tuple[Span, ...], room: float) -> float:
    return _layout(spans, room)[1]


def with_icons(span: Span) -> str:
    """Its text, with the keys as they look on this computer."""
    return span.text if span.style == "maths" else with_local_keys(span.text).translate(_ARROWS)


def _face(style: Style) -> imgui.ImFont:
    fonts = theme.Fonts
    return {"bold": fonts.bold, "italic": fonts.italic, "code": fonts.code}.get(
        style, fonts.regular
    )


def _width(span: Span) -> float:
    if span.style == "maths":
        return equations.laid_out(span.text).width
    with ui.font(_face(span.style)):
        return ui.width_of(span.text)


def _layout(spans: tuple[Span, ...], room: float) -> tuple[Sequence[_Run], float]:
    return _laid_out(spans, room, imgui.get_font_size(), imgui.get_io().display_framebuffer_scale.x)


@lru_cache(maxsize=256)
def _laid_out(
    spans: tuple[Span, ...], room: float, size: float, _scale: float
) -> tuple[Sequence[_Run], float]:
    runs, y = [], 0.0
    for line in _lines(spans, room):
        reaches = [equations.reach(span.text) for span in line if span.style == "maths"]
        above = max([size / 2, *(up - _LEADING * size / 2 for up, _ in reaches)])
        below = max([size / 2, *(down - _LEADING * size / 2 for _, down in reaches)])
        x = 0.0
        for span in line:
            runs.append(_Run(span, x, round(y + above - size / 2)))
            x += _width(span)
        y += above + below + _LEADING * size
    return runs, round(y)


def _lines(spans: tuple[Span, ...], room: float) -> Iterator[list[Span]]:
    line: list[Span] = []
    for word in _words(spans, room):
        longer = _joined([*line, *word])
        last = longer[-1]._replace(text=longer[-1].text.rstrip())
        if line and sum(map(_width, [*longer[:-1], last])) > room:
            yield line
            longer = _joined(word)
        line = longer
    yield line


def _words(spans: tuple[Span, ...], room: float) -> Iterator[list[Span]]:
    """A line breaks after a space. So a comma stays with the maths before it."""
    word: list[Span] = []
    for text, style in spans:
        shown = with_icons(Span(text, style))
        pieces = [shown] if style == "maths" else re.findall(r"\S+ *| +", shown)
        for piece in pieces:
            if style != "maths" and _width(Span(piece, style)) > room:  # as in Chinese
                yield from [word] * bool(word)
                yield from ([Span(letter, style)] for letter in piece[:-1])
                word, piece = [], piece[-1]
            word.append(Span(piece, style))
            if piece.endswith(" "):
                yield word
                word = []
    yield from [word] * bool(word)


def _joined(spans: list[Span]) -> list[Span]:
    joined: list[Span] = []
    for span in spans:
        if joined and joined[-1].style == span.style != "maths":
            span = Span(joined.pop().text + span.text, span.style)
        joined.append(span)
    return joined
