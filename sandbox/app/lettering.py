"""Text that the window's own fonts lack: Chinese, Arabic, emoji and so on.

ImGui neither joins letters nor writes from right to left, so such a line is drawn as a picture.
Its text boxes cannot be, so for them the system's fonts are added to ImGui's.
"""

import hashlib
import math
import struct
import unicodedata
from contextlib import suppress
from typing import Any

import numpy as np
from imgui_bundle import ImVec2, imgui

from sandbox.app import theme
from sandbox.app.backend.painter import Painter
from sandbox.errors import InputError
from sandbox.folders import cache_folder
from sandbox.formats.writing import make_folder, replacing

_MOST_KEPT = 600  # lines; more than a screen can show
_EM = 0.855  # of Roboto, in the line heights by which ImGui measures it
_BASELINE, _HEIGHT = 0.8, 1.5  # in line heights; the picture has room above and below the line


class Lettering:
    def start(self, painter: Painter) -> None:
        """For a new window."""
        self._painter = painter
        self._lines: dict[tuple[str, float, int], tuple[int, ImVec2]] = {}
        self._is_own: dict[str, bool] = {}
        self._unmerged: list[str] = []  # characters that ImGui should get a font for
        self._merged: set[str] = set()  # families

    def is_foreign(self, words: str) -> bool:
        if words.isascii():
            return False
        for letter in set(words) - self._is_own.keys():
            is_plain = not unicodedata.combining(letter)
            self._is_own[letter] = letter < "\x80" or (
                is_plain and theme.Fonts.bold.is_glyph_in_font(ord(letter))
            )
            if not self._is_own[letter]:
                self._unmerged.append(letter)
        return not all(map(self._is_own.__getitem__, words))

    def width(self, words: str) -> float:
        from sandbox.render.canvas.shapes import text_width

        return text_width(words, imgui.get_font_size() * _EM)

    def draw(self, x: float, y: float, words: str, colour: int) -> None:
        size, scale = imgui.get_font_size(), imgui.get_io().display_framebuffer_scale.x
        key = words, size * scale, colour
        line = self._lines.pop(key) if key in self._lines else self._made(*key)
        self._lines[key] = number, extent = line
        if len(self._lines) > _MOST_KEPT:
            self._painter.forget(self._lines.pop(next(iter(self._lines)))[0])
        top = y - size * (_HEIGHT - 1) / 2
        corner = ImVec2(round(x * scale), round(top * scale)) / scale
        draw = imgui.get_window_draw_list()
        draw.add_image(imgui.ImTextureRef(number), corner, corner + extent / scale)

    def _made(self, words: str, size: float, colour: int) -> tuple[int, ImVec2]:
        import skia

        from sandbox.render.canvas.painter import paint
        from sandbox.render.canvas.shapes import Text, text_width

        ink = tuple(imgui.color_convert_u32_to_float4(colour))
        width = min(math.ceil(text_width(words, size * _EM)) + 2, 4096)
        surface = skia.Surface(width, height := math.ceil(size * _HEIGHT))
        baseline = round(size * (_BASELINE + (_HEIGHT - 1) / 2))
        paint(surface.getCanvas(), [Text(words, (0, baseline), size * _EM, ink, (0, 0.85))])
        pixels = surface.makeImageSnapshot().toarray(
            colorType=skia.kRGBA_8888_ColorType, alphaType=skia.kUnpremul_AlphaType
        )
        self._painter.upload(number := self._painter.new_texture(), np.asarray(pixels))
        return number, ImVec2(width, height)

    def add_fonts(self) -> None:
        """Call it between frames."""
        while self._unmerged:
            from sandbox.render.canvas.shaping import is_colour, system_face

            face = system_face(self._unmerged.pop())
            if face and face.getFamilyName() not in self._merged and not is_colour(face):
                self._merged.add(face.getFamilyName())
                with suppress(InputError, RuntimeError):  # ImGui cannot read every kind of font
                    theme.add_fallback(_file_of(face))


def _file_of(face: Any) -> str:
    """ImGui wants a file, and Skia gives only a font's tables. This joins them up again."""
    tags = sorted(face.getTableTags())
    name = hashlib.sha256(f"{face.getFamilyName()} {face.countGlyphs()}".encode()).hexdigest()
    if not (path := cache_folder() / "fonts" / f"{name[:16]}.otf").is_file():
        tables = [bytes(face.getTableData(tag)) for tag in tags]
        version = b"OTTO" if {b"CFF ", b"CFF2"} & {tag.to_bytes(4) for tag in tags} else b"\0\1\0\0"
        header, offset = version + struct.pack(">H6x", len(tags)), 12 + 16 * len(tags)
        for tag, table in zip(tags, tables, strict=True):
            header += struct.pack(">4I", tag, 0, offset, len(table))
            offset += len(table) + -len(table) % 4
        make_folder(path.parent)
        with replacing(path) as draft:
            draft.write_bytes(header + b"".join(table + bytes(-len(table) % 4) for table in tables))
    return str(path)
