"""Many lines of numbers at once. NumPy does the work, and nothing has to be compiled first."""

import warnings
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import numpy as np

from sandbox.errors import FileError
from sandbox.formats.numbers import parse_number, with_decimal_points
from sandbox.geometry.transforms import Array
from sandbox.params.kinds import LARGEST

warnings.filterwarnings("ignore", "string or file could not be read to its end", DeprecationWarning)

SPACE, NEWLINE = b" \n"
_POWERS_OF_TEN = np.array([float(10**n) for n in range(23)])  # all that a double holds exactly


class Rows:
    """Words, on lines that each begin with a blank and end with \\n."""

    def __init__(self, path: Path, lines: Array, text: bytes) -> None:
        """`lines` has each row's line number in the file."""
        if b"," in text or b";" in text:
            text = with_decimal_points(text.decode()).encode()
        self.path, self.lines, self.text = path, lines, text
        self.characters = np.frombuffer(text, np.uint8)
        is_blank = self.characters <= SPACE
        edges = np.flatnonzero(is_blank[1:] != is_blank[:-1]) + 1
        self.starts, self.ends = edges.reshape(-1, 2).T.copy()  # of each word
        self.row_ends = np.searchsorted(self.starts, np.flatnonzero(self.characters == NEWLINE))

    def table(self, least: int, most: int) -> Array:
        """Up to `most` columns. A row may stop after `least`, and then has NaN for the rest."""
        values, sizes = self.floats(), np.diff(self.row_ends, prepend=0)
        if sizes.min() < least:
            row = int(np.argmax(sizes < least))
            raise self.error(row, f"expected {least} numbers, found {sizes[row]}")
        if sizes.min() == sizes.max():
            return values.reshape(len(sizes), -1)[:, :most]
        columns = np.arange(min(sizes.max(), most))
        places = (self.row_ends - sizes)[:, None] + columns
        return np.where(columns < sizes[:, None], values.take(places, mode="clip"), np.nan)

    def floats(self) -> Array:
        values = self._short_decimals()
        values = self._parsed(self.text, float) if values is None else values
        if values is None or not (abs(values) <= LARGEST).all():
            return np.array([value for _, _, value in self._one_by_one()])
        return values

    def integers(self) -> Array:
        values = self._parsed(self.text, np.int64)
        if values is not None and (abs(values.astype(float)) <= LARGEST).all():
            return values
        checked = []
        for row, word, value in self._one_by_one():
            if not value.is_integer():
                raise self.error(row, f"expected a whole number, not {word}")
            checked.append(value)
        return np.array(checked, np.int64)

    def error(self, row: int, cause: str) -> FileError:
        return FileError(self.path, cause, int(self.lines[row]))

    def row_of(self, word: int) -> int:
        return int(np.searchsorted(self.row_ends, word, side="right"))

    def _short_decimals(self) -> Array | None:
        """Integers parse eight times as fast as floats, so 1.25 is read as 125 / 10².

        While a double holds both exactly, the quotient is the correctly rounded number.
        """
        if b"e" in self.text or (self.ends - self.starts).max(initial=0) > len(_POWERS_OF_TEN):
            return None
        points = np.flatnonzero(self.characters == ord("."))
        words = np.searchsorted(self.ends, points)
        is_before_sign = np.isin(self.characters[points + 1], tuple(b"+-"))
        if is_before_sign.any() or not np.diff(words).all():
            return None
        digits = self._parsed(self.text.replace(b".", b""), np.int64)
        if digits is None or not (abs(values := digits.astype(float)) < 2**53).all():
            return None
        values[words] /= _POWERS_OF_TEN[self.ends[words] - points - 1]
        return values

    def _parsed(self, text: bytes, dtype: type) -> Array | None:
        """None unless every word is a number. NumPy would take a lone sign for one."""
        # Before 2.3, NumPy stops at a bad character with only a warning. So a last 0 is added,
        # which it reaches only if all before it was read.
        with suppress(ValueError, DeprecationWarning):
            values: Array = np.fromstring(text + b" 0", dtype, sep=" ")[:-1]
            last = self.characters[self.ends - 1]
            last = np.where(last == ord("."), self.characters[self.ends - 2], last)
            if len(values) == len(self.starts) and (last >= ord("0")).all():
                return values
        return None

    def _one_by_one(self) -> Iterator[tuple[int, str, float]]:
        """Slowly, to find the line at fault."""
        rows = np.searchsorted(self.row_ends, np.arange(len(self.starts)), side="right")
        for row, start, end in zip(rows.tolist(), self.starts, self.ends, strict=True):
            word = self.text[start:end].decode()
            yield row, word, parse_number(self.path, int(self.lines[row]), word)
