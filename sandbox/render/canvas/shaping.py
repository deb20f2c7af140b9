"""Text in any script. The system's fonts supply what ours lack, and HarfBuzz joins the letters."""

import unicodedata
from functools import cache, lru_cache
from itertools import groupby
from typing import Any, NamedTuple

import skia

from sandbox.folders import font_file

EM = 100  # units in which text is laid out
_OWN_FALLBACKS = ("Inconsolata-Medium.ttf", "latex/latinmodern-math.otf")
_COLOUR_TABLES = {int.from_bytes(tag) for tag in (b"CBDT", b"COLR", b"sbix", b"SVG ")}
_EMOJI_FAMILIES = ("Apple Color Emoji", "Segoe UI Emoji", "Noto Color Emoji")
_AS_EMOJI, _JOINER = "\ufe0f", "\u200d"
_FINE = 2  # pixels to a unit, for a glyph that is a picture


class Layout(NamedTuple):
    """One line, with its baseline at y = 0. As outlines, it looks the same in every export."""

    path: Any
    width: float
    pictures: tuple[tuple[Any, Any], ...] = ()  # colour glyphs: an image and a rectangle each
    missing: str = ""  # the characters that no font has


@cache
def _own_faces(bold: bool) -> list[Any]:
    names = ["Roboto/Roboto-Bold.ttf" if bold else "Roboto/Roboto-Regular.ttf", *_OWN_FALLBACKS]
    fonts = skia.FontMgr.New_Custom_Empty()  # the system's are slow to list
    return [fonts.makeFromData(skia.Data.MakeWithCopy(font_file(n).read_bytes())) for n in names]


def _own_face(letter: str, bold: bool) -> Any:
    return next((face for face in _own_faces(bold) if face.unicharToGlyph(ord(letter))), None)


@lru_cache(maxsize=4096)
def system_face(letter: str, bold: bool = False, as_emoji: bool = False) -> Any:
    """None if the system has no font with this character."""
    fonts, style = skia.FontMgr.RefDefault(), skia.FontStyle.Bold() if bold else skia.FontStyle()
    for family in _EMOJI_FAMILIES if as_emoji else ():
        if (face := fonts.matchFamilyStyle(family, style)) and face.unicharToGlyph(ord(letter)):
            return face
    return fonts.matchFamilyStyleCharacter("", style, [], ord(letter))


def is_colour(face: Any) -> bool:
    return not _COLOUR_TABLES.isdisjoint(face.getTableTags())


def _font(face: Any) -> Any:
    font = skia.Font(face, EM)
    font.setHinting(skia.FontHinting.kNone)
    font.setLinearMetrics(True)
    return font


@lru_cache(maxsize=2048)
def layout(text: str, bold: bool) -> Layout:
    faces = [_own_face(letter, bold) for letter in text]
    if not all(faces) or any(map(_clings, text)):
        return _shaped(text, bold)
    path, x = skia.Path(), 0.0
    for face, letter in zip(faces, text, strict=True):
        font, glyph = _font(face), face.unicharToGlyph(ord(letter))
        if (shape := font.getPath(glyph)) is not None:
            path.addPath(shape, x, 0)
        x += font.getWidths([glyph])[0]
    return Layout(path, x)


def _clings(letter: str) -> bool:
    """Whether it belongs with the character before it: a mark, a joiner or a skin tone."""
    kind = unicodedata.category(letter)
    return kind in ("Mn", "Mc", "Me", "Cf") or "\U0001f3fb" <= letter <= "\U0001f3ff"


def _shaped(text: str, bold: bool) -> Layout:
    text = unicodedata.normalize("NFC", text.encode("utf-8", "replace").decode())
    text = "".join(" " if unicodedata.category(each) == "Cc" else each for each in text)
    faces = _faces_for(text, bold)
    missing = "".join(dict.fromkeys(c for c, face in zip(text, faces, strict=True) if not face))
    faces = [face or _own_faces(bold)[0] for face in faces]
    path, pictures, x = skia.Path(), [], 0.0
    for level, start, end in _runs(text, faces):
        font, scale = _font(faces[start]), EM / faces[start].getUnitsPerEm()
        for glyph, place in _glyphs(faces[start], text, start, end, is_reversed=level % 2 == 1):
            left, top = x + place.x_offset * scale, -place.y_offset * scale
            if is_colour(faces[start]):
                pictures += _picture_of(font, glyph, left, top)
            elif (shape := font.getPath(glyph)) is not None:
                path.addPath(shape, left, top)
            x += place.x_advance * scale
    return Layout(path, x, tuple(pictures), missing)


def _faces_for(text: str, bold: bool) -> list[Any]:
    faces: list[Any] = []
    for i, letter in enumerate(text):
        before = faces[-1] if faces else None
        as_emoji = letter >= "\U0001f000" or text[i + 1 : i + 2] == _AS_EMOJI
        goes_on = before and not is_colour(before) and before.unicharToGlyph(ord(letter))
        if before and (_clings(letter) or (text[i - 1] == _JOINER and is_colour(before))):
            faces.append(before)
        elif as_emoji:
            faces.append(system_face(letter, bold, True) or _own_face(letter, bold))
        else:
            own = _own_face(letter, bold)
            faces.append(own or (before if goes_on else system_face(letter, bold)))
    return faces


def _runs(text: str, faces: list[Any]) -> list[tuple[int, int, int]]:
    """The level, start and end of each stretch of one font and one direction, left to right."""
    kinds = zip(bidi_levels(text), (face.uniqueID() for face in faces), strict=True)
    runs, end = [], 0
    for (level, _), letters in groupby(kinds):
        runs.append((level, end, end := end + len(list(letters))))
    return _reversed_from(1, _reversed_from(2, runs))


def _reversed_from(level: int, runs: list[tuple[int, int, int]]) -> list[tuple[int, int, int]]:
    """Each stretch of runs at this level or above is turned round."""
    stretches = groupby(runs, lambda run: run[0] >= level)
    return [run for is_in, stretch in stretches for run in list(stretch)[:: -1 if is_in else 1]]


def bidi_levels(text: str) -> list[int]:
    """Odd for right to left: Unicode's bidirectional algorithm, without explicit embeddings."""
    kinds = [{"AL": "R"}.get(kind, kind) for kind in map(unicodedata.bidirectional, text)]
    base = last = next((kind for kind in kinds if kind in ("L", "R")), "L")
    for i, kind in enumerate(kinds):
        if kind in ("L", "R"):
            last = kind
        elif kind == "NSM" and i:
            kinds[i] = kinds[i - 1]
        elif kind in ("EN", "AN") or (kind in ("CS", "ES") and text[i - 1 : i + 2 : 2].isdigit()):
            kinds[i] = "number" if last == "R" else "L"
    sides = [{"L": "L", "R": "R", "number": "R"}.get(kind) for kind in kinds]
    levels = []
    for i, kind in enumerate(kinds):
        before = next(filter(None, reversed(sides[: i + 1])), base)
        after = next(filter(None, sides[i:]), base)
        side = before if before == after else base  # punctuation goes with both its neighbours
        levels.append(2 if kind == "number" else 1 if side == "R" else 2 * (base == "R"))
    return levels


def _glyphs(face: Any, text: str, start: int, end: int, is_reversed: bool) -> list[tuple[int, Any]]:
    import uharfbuzz

    buffer = uharfbuzz.Buffer()
    buffer.add_codepoints([*map(ord, text)], start, end - start)
    buffer.guess_segment_properties()
    buffer.direction = "rtl" if is_reversed else "ltr"
    uharfbuzz.shape(_shaper(face), buffer)
    glyphs = (info.codepoint for info in buffer.glyph_infos)
    return list(zip(glyphs, buffer.glyph_positions or (), strict=True))


_shapers: dict[int, tuple[Any, ...]] = {}


def _shaper(face: Any) -> Any:
    import uharfbuzz

    if face.uniqueID() not in _shapers:
        tables: dict[str, bytes] = {}  # HarfBuzz does not copy them

        def table(_face: Any, tag: str, _data: Any) -> bytes:
            if tag not in tables:
                number = int.from_bytes(tag.encode("latin-1"))
                is_wanted = number in face.getTableTags() and number not in _COLOUR_TABLES
                tables[tag] = bytes(face.getTableData(number)) if is_wanted else b""
            return tables[tag]

        shaper = uharfbuzz.Font(uharfbuzz.Face.create_for_tables(table, None))
        _shapers[face.uniqueID()] = shaper, table
    return _shapers[face.uniqueID()][0]


def _picture_of(font: Any, glyph: int, x: float, y: float) -> list[tuple[Any, Any]]:
    box = font.getBounds([glyph])[0].roundOut()
    if box.isEmpty():
        return []
    surface, blob = skia.Surface(box.width() * _FINE, box.height() * _FINE), skia.TextBlobBuilder()
    blob.allocRunPos(font, [glyph], [skia.Point(-box.left(), -box.top())])
    surface.getCanvas().scale(_FINE, _FINE)
    surface.getCanvas().drawTextBlob(blob.make(), 0, 0, skia.Paint(AntiAlias=True))
    return [(surface.makeImageSnapshot(), skia.Rect.Make(box).makeOffset(x, y))]
