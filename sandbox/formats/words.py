"""Files that are a stream of numbers and keywords, in which line breaks mean nothing."""

import re
from collections.abc import Callable
from functools import cached_property
from pathlib import Path
from typing import TypeVar

import numpy as np

from sandbox.errors import FileError
from sandbox.formats.limits import check_limit
from sandbox.formats.numbers import parse_number
from sandbox.formats.text import read_text
from sandbox.geometry.transforms import Array
from sandbox.jobs import current_job
from sandbox.params.kinds import LARGEST, shown

T = TypeVar("T")

_BLOCK = re.compile(r"(?s).{1,500000}\S*")
_COMMENT = re.compile(r"(?://|;;|#).*")
_BLANKS = str.maketrans(dict.fromkeys(';"=:()\xa0\u202f', " ") | {"−": "-"})
_DECIMAL_COMMA = re.compile(r"(?<![\w.,+-])([-+]?\d+),(\d+)(?![\d.]|,[-+\d])")


class Words:
    """Hands out a file's words in turn. `what` names what is expected, for the messages."""

    def __init__(self, path: Path, text: str) -> None:
        self.path, self._text = path, text
        self._blocks = _BLOCK.finditer(text)
        self._ahead: list[str] = []  # the rest of a block's words, with the next one last
        self.position = 0
        self.warnings: list[str] = []

    def __bool__(self) -> bool:
        """Whether any are left. Words take ten times the memory of text, so few are kept."""
        while not self._ahead and (block := next(self._blocks, None)):
            current_job().check()
            self._ahead = block[0].split()[::-1]
        return bool(self._ahead)

    def total(self) -> int:
        return int(self._line_ends[-1])

    def _take(self, most: int) -> list[str]:
        """No further than the end of a block."""
        words = self._ahead[: -most - 1 : -1] if self else []
        del self._ahead[len(self._ahead) - len(words) :]
        self.position += len(words)
        return words

    def peek(self) -> str:
        """The next word in lower case, or nothing at the end."""
        return self._ahead[-1].lower() if self else ""

    def word(self) -> str:
        return "".join(self._take(1)).lower()

    def accept(self, keyword: str) -> bool:
        """Takes the next word if it is this one."""
        return self.peek() == keyword and bool(self.word())

    def skip_line(self) -> None:
        """Passes over the rest of the line that the last word was on."""
        end = int(self._line_ends[np.searchsorted(self._line_ends, self.position)])
        while self.position < end:
            self._take(end - self.position)

    def numbers(self, count: int, what: str) -> Array:
        blocks, start = [np.zeros(0)], self.position
        while (done := self.position - start) < count:
            if not (words := self._take(count - done)):
                raise self.error(f"the file ends in {what}, after {done} of {count} numbers")
            blocks.append(self._parsed(words, what))
        return np.concatenate(blocks)

    def _parsed(self, words: list[str], what: str) -> Array:
        try:
            values = np.array(words, float)
        except ValueError:
            values = np.array([_number_or_nan(word) for word in words])
        if not (is_good := abs(values) <= LARGEST).all():
            bad = int(is_good.argmin())
            place = self.position - len(words) + bad
            if not np.isnan(values[bad]):
                parse_number(self.path, self._line_of(place), words[bad])
            raise self.error(f"expected a number in {what}, not {shown(words[bad])}", place)
        return values

    def whole_numbers(self, count: int, what: str) -> Array:
        """Zero or more each."""
        values = self.numbers(count, what)
        if (is_bad := (values < 0) | (values != np.floor(values))).any():
            place = self.position - count + int(is_bad.argmax())
            cause = f"expected a whole number from 0 up in {what}, not {values[is_bad][0]:g}"
            raise self.error(cause, place)
        return values.astype(np.int64)

    def count(self, what: str) -> int:
        return int(self.whole_numbers(1, what)[0])

    def count_of(self, things: str) -> int:
        """Of vertices or triangles. One that the file cannot hold is left for its end to show."""
        if (count := self.count(f"the count of {things}")) < len(self._text):
            check_limit(self.path, things, count)
        return count

    def finish(self, after: str) -> None:
        if self:
            cause = f"expected nothing after {after}, not {shown(self.peek())}; is a count too low?"
            raise self.error(cause, self.position)

    def error(self, cause: str, place: int | None = None) -> FileError:
        """At the line of word number `place`, or of the last word taken."""
        place = self.position - 1 if place is None else place
        return FileError(self.path, cause, self._line_of(place))

    def _line_of(self, place: int) -> int:
        return int(np.searchsorted(self._line_ends, place, side="right")) + 1

    @cached_property
    def _line_ends(self) -> Array:
        """How many words there are up to the end of each line."""
        return np.cumsum([len(line.split()) for line in self._text.split("\n")])


def _number_or_nan(word: str) -> float:
    try:
        return float(word)
    except ValueError:
        return np.nan


def read_words(path: Path, parse: Callable[[Words], T], warnings: list[str]) -> T:
    """`parse` of the file's words. `//`, `;;` and `#` start comments.

    A comma may separate two numbers or be a decimal point. The likelier reading is tried first,
    and the other if the counts then do not add up.
    """
    text = _COMMENT.sub("", read_text(path, warnings)).translate(_BLANKS)
    readings = [text.replace(",", " ")]
    if "," in text and (decimal := _DECIMAL_COMMA.sub(r"\1.\2", text)) != text:
        readings.insert(1 if "." in text else 0, decimal.replace(",", " "))
    errors = []
    for reading in readings:
        words = Words(path, reading)
        try:
            result = parse(words)
        except FileError as error:
            errors.append(error)
        else:
            warnings += words.warnings
            return result
    raise errors[0]


def number_lines(rows: Array, start: str = "") -> str:
    """A line for each row. A float gets the fewest digits that give it back exactly."""
    if not len(rows):
        return ""
    line = start + " ".join(["%r"] * rows.shape[1]) + "\n"
    return (line * len(rows)) % tuple((rows + 0).ravel().tolist())  # adding 0 turns −0 into 0
