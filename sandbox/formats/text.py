"""Text as people save it: in any encoding, with any line ends."""

import codecs
import unicodedata
from collections.abc import Iterator
from pathlib import Path

from sandbox.errors import FileError
from sandbox.formats.code_pages import guess_code_page
from sandbox.formats.files import byte_blocks

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DOUBT = ", but may be {}. If a name looks wrong or a file is not found, save it as UTF-8"
_PADDING = "\0\x1a"  # which some programs leave at the end
_LONGEST_LINE = 16_000_000


def read_text(path: Path, warnings: list[str]) -> str:
    """The file's text, with every line ending in \\n."""
    return "".join(_pieces(path, warnings))


def line_blocks(path: Path, warnings: list[str]) -> Iterator[str]:
    """The same in blocks of whole lines, for a file that may be too large to hold as text.

    A line that ends in a backslash stays with the next.
    """
    rest = ""
    for piece in _pieces(path, warnings):
        text = rest + piece
        end = text.rfind("\n")
        while end > 0 and text[end - 1] == "\\":
            end = text.rfind("\n", 0, end)
        if end >= 0:
            yield text[: end + 1]
        if len(rest := text[end + 1 :]) > _LONGEST_LINE:
            raise FileError(path, f"a line is too long: the limit is {_LONGEST_LINE:,} characters")
    yield rest + "\n"


def _pieces(path: Path, warnings: list[str]) -> Iterator[str]:
    held = ""  # what these characters mean depends on what follows them
    for piece in _decoded(path, warnings):
        piece = held + piece.replace("\ufeff", "")
        text = piece.rstrip("\r" + _PADDING)
        held = piece[len(text) :][:100]
        if "\0" in text:
            raise FileError(path, "this is not a text file")
        if "\r" in text:
            text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
        yield text
    yield "\n" if "\r" in held else ""


def _decoded(path: Path, warnings: list[str]) -> Iterator[str]:
    decoder = None
    for data in byte_blocks(path):
        if not decoder:
            encoding = _marked_encoding(data)
            errors = "strict" if encoding == "utf-8" else "replace"
            decoder = codecs.getincrementaldecoder(encoding)(errors)
        try:
            yield decoder.decode(data, final=not data)
        except UnicodeDecodeError as error:
            if _is_mostly_utf8(error.object):
                warnings.append(f"{path.name} has bytes that are not UTF-8; they were read as �")
            else:
                encoding, rivals = guess_code_page(error.object, path.parent)
                doubt = _DOUBT.format(" or ".join(rivals)) if rivals else ""
                warnings.append(f"{path.name} is not Unicode; it was read as {encoding}{doubt}")
            decoder = codecs.getincrementaldecoder(encoding)("replace")
            yield decoder.decode(error.object, final=not data)


def _marked_encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero half of each Latin letter.
    even, odd = data[:400:2], data[1:400:2]
    for halves, others, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if halves.count(0) > len(halves) / 2 and others.count(0) < len(others) / 10:
            return encoding
    return "utf-8"


def _is_mostly_utf8(data: bytes) -> bool:
    text = data.decode(errors="replace")
    return len(text) - len(text.encode("ascii", "ignore")) > 2 * text.count("�")


def encoding_hint(name: str, warnings: list[str]) -> str:
    """The end of a message about a file that was not found, if its name may have been misread."""
    was_guessed = any("is not Unicode" in warning for warning in warnings)
    return "; the text's encoding may be to blame" if was_guessed and not name.isascii() else ""


def character_name(character: str) -> str:
    """For a message about one that cannot be told from another by sight."""
    return f"{unicodedata.name(character, _unnamed(character)).lower()} (U+{ord(character):04X})"


def _unnamed(character: str) -> str:
    return "control character" if unicodedata.category(character) == "Cc" else "character"
