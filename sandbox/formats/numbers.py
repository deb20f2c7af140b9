"""Numbers in text files, as people and their programs write them."""

import re
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from sandbox.errors import FileError
from sandbox.geometry.transforms import Array
from sandbox.scene.kinds import LARGEST, shown


def statements(text: str) -> Iterator[tuple[int, str, str]]:
    """The line number, lower-case first word and remainder of each line. # starts a comment."""
    for blank in "\t\xa0":
        text = text.replace(blank, " ")
    if "#" in text:
        text = re.sub(r"#(?:(?<![^\s\d]#)|(?=\s)).*", "", text)  # a name may hold a #
    if "\\\n" in text:  # a continued line moves up, and leaves blank lines to keep the numbering
        text = re.sub(r"(?m)^(?:.*\\\n)+.*", _joined, text)
    for number, line in enumerate(text.split("\n"), 1):
        word, _, rest = line.strip().partition(" ")
        if word:
            yield number, word.lower(), rest


def _joined(lines: re.Match[str]) -> str:
    return lines[0].replace("\\\n", " ") + "\n" * lines[0].count("\n")


def with_decimal_points(text: str) -> str:
    """Reads `1,5 2,5` as decimal commas, and the commas of `1.5, 2.5` or `1,2,3` as separators."""
    if "," not in text:
        return text
    separates = "." in text or re.search(r",\s|,\S*,", text)
    return text.replace(",", " " if separates else ".")


def parse_number(path: Path, line: int, word: str) -> float:
    try:
        value = float(word)
    except ValueError:
        raise FileError(path, f"expected a number, not {shown(word)}", line) from None
    if not abs(value) <= LARGEST:
        raise FileError(path, f"{word} is not a number between ±{LARGEST:g}", line)
    return value


def parse_numbers(path: Path, line: int, text: str, least: int) -> list[float]:
    values = [parse_number(path, line, word) for word in with_decimal_points(text).split()]
    if len(values) < least:
        raise FileError(path, f"expected {least} numbers, found {len(values)}", line)
    return values


class Rows:
    """Many lines of numbers, gathered so that NumPy can parse them all at once."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.lines: list[int] = []
        self.texts: list[str] = []

    def __len__(self) -> int:
        return len(self.lines)

    def table(self, least: int, most: int) -> Array:
        """`most` columns. A row may stop after `least`, and then has NaN for the rest."""
        text = with_decimal_points("\n".join(self.texts))
        sizes = words_per_line(text)[0] if self.lines else np.zeros(0, int)
        values = self.parse(text, float, int(sizes.sum()))
        if (sizes < least).any():
            row = int(np.argmax(sizes < least))
            raise self.error(row, f"expected {least} numbers, found {sizes[row]}")
        starts, table = np.cumsum(sizes) - sizes, np.full((len(self), most), np.nan)
        for column in range(most):
            has = slice(None) if column < least else sizes > column
            table[has, column] = values[starts[has] + column]
        return table

    def parse(self, text: str, dtype: type, count: int) -> Array:
        """The `count` numbers in `text`, which has a line for each row."""
        try:
            values: Array = np.fromstring(text, dtype, sep=" ") if count else np.zeros(0, dtype)
            if len(values) == count and (abs(values) <= LARGEST).all():
                return values
        except ValueError:
            pass
        checked: list[float] = []  # slowly, to find the line at fault
        for row, line in enumerate(text.split("\n")):
            for word in line.split():
                checked.append(parse_number(self.path, self.lines[row], word))
                if dtype is int and not checked[-1].is_integer():
                    raise self.error(row, f"expected a whole number, not {word}")
        if len(checked) != count:
            raise FileError(self.path, "its numbers are not laid out as the format asks")
        return np.array(checked, dtype)

    def error(self, row: int, cause: str) -> FileError:
        return FileError(self.path, cause, self.lines[row])


def words_per_line(text: str) -> tuple[Array, Array]:
    """How many words each line has, and where in the text each word starts."""
    characters = np.frombuffer(text.encode("ascii", "replace") + b"\n", np.uint8)
    is_blank = characters <= ord(" ")
    starts = np.flatnonzero(~is_blank & np.roll(is_blank, 1))
    line_ends = np.flatnonzero(characters == ord("\n"))
    return np.diff(np.searchsorted(starts, line_ends), prepend=0), starts
