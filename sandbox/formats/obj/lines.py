"""The lines of a Wavefront OBJ file, gathered into arrays a block at a time."""

import re
from collections import Counter
from pathlib import Path
from typing import NamedTuple

import numpy as np

from sandbox.errors import FileError
from sandbox.formats.limits import check_limit
from sandbox.formats.numbers import without_comments
from sandbox.formats.rows import NEWLINE, SPACE, Rows
from sandbox.formats.text import line_blocks
from sandbox.geometry.transforms import Array
from sandbox.scene.model import Part

NO_GROUP, FLAT = -1, 0  # smoothing: before any `s`, and after `s off`

# The fewest and the most numbers on each sort of line. A corner names these three, in this order.
_VERTICES = {"v": (3, 6), "vt": (1, 2), "vn": (3, 3)}
_ELEMENTS = {"f": 3, "l": 1, "p": 1}  # the fewest corners of each
_NAMING = re.compile(r"(?i) *(?:o|g|usemtl|mtllib) ")
_SLASH = ord("/")
_SEPARATORS = bytes.maketrans(b"/,;", b"   ")


class Elements(NamedTuple):
    """Faces, lines or points."""

    corners: Array  # rows of zero-based v, vt and vn, with −1 for none; or of v alone
    sizes: Array  # how many corners each has


class Run(NamedTuple):
    """From this face on, faces belong to this part and this smoothing group."""

    first: int
    part: Part
    group: int


class ObjLines:
    def __init__(self, path: Path, warnings: list[str]) -> None:
        self.path = path
        self.elements: dict[str, list[Elements]] = {keyword: [] for keyword in _ELEMENTS}
        self.runs = [Run(0, Part("default"), NO_GROUP)]
        self.libraries: list[str] = []
        self._tables: dict[str, list[Array]] = {keyword: [] for keyword in _VERTICES}
        self._counts: Counter[str] = Counter()  # of each keyword, in the blocks before this one
        self._highest = dict.fromkeys(_VERTICES, (0, 0))  # the number named, and on which line
        self._passed_over: Counter[str] = Counter()
        self._lines = self._triangles = 0

        for block in line_blocks(path, warnings):
            self._read(block)
        if not self._counts["v"]:
            raise FileError(path, "there are no vertices in it; is it an OBJ file?")
        for keyword, (number, line) in self._highest.items():
            if number > (count := self._counts[keyword]) > 0:
                cause = f"there is no '{keyword}' number {number}: the file has {count}"
                raise FileError(path, cause, line)
        if self._passed_over:
            counts = ", ".join(f"{n} '{word}'" for word, n in self._passed_over.most_common(5))
            warnings.append(f"statements that were passed over: {counts}")

    def take_table(self, keyword: str, least: int) -> Array:
        """Every line of this sort as a row of `least` numbers or more; NaN where it is short."""
        blocks = self._tables.pop(keyword)
        width = max([least, *(block.shape[1] for block in blocks)])
        table = np.empty((self._counts[keyword], width))
        start = 0
        for block in blocks:
            rows = table[start : start + len(block)]
            rows[:, : block.shape[1]] = block
            rows[:, block.shape[1] :] = np.nan
            start += len(block)
        return table

    def _read(self, text: str) -> None:
        block = _Block(text)
        found = {keyword: block.take(keyword) for keyword in (*_VERTICES, *_ELEMENTS)}
        for keyword, places in found.items():
            if not len(places):
                continue
            lines, numbers = self._lines + 1 + places, block.text_of(places)
            if keyword in _VERTICES:
                table = Rows(self.path, lines, numbers).table(*_VERTICES[keyword])
                self._tables[keyword].append(table)
                check_limit(self.path, "vertices", self._counts[keyword] + len(places))
            else:
                self.elements[keyword].append(self._elements(keyword, numbers, places, found))
        places = block.rest()
        for place, faces in zip(places, np.searchsorted(found["f"], places).tolist(), strict=True):
            self._note(block.line(place), self._counts["f"] + faces)
        self._counts.update({keyword: len(places) for keyword, places in found.items()})
        self._lines += len(block)

    def _note(self, statement: str, face: int) -> None:
        keyword, _, rest = statement.partition(" ")
        keyword, rest = keyword.lower(), rest.strip()
        _, part, group = self.runs[-1]
        if keyword in ("o", "g"):
            part = part._replace(name=rest or "default")
        elif keyword == "usemtl":
            part = part._replace(material=rest)
        elif keyword == "s":
            group = int(rest[:9]) if rest.isdecimal() else int(rest.lower() == "on")
        elif keyword == "mtllib":
            self.libraries.append(re.sub(r"(?i)(?<=\.mtl) *#(?!.*\.mtl$).*", "", rest))
        elif keyword:
            self._passed_over[keyword[:20]] += 1
        if self.runs[-1].first == face:
            self.runs.pop()
        self.runs.append(Run(face, part, group))

    def _elements(self, kind: str, text: bytes, places: Array, found: dict[str, Array]) -> Elements:
        rows = Rows(self.path, self._lines + 1 + places, text.translate(_SEPARATORS))
        written, ends = rows.integers(), rows.row_ends
        if _SLASH in text:
            written, ends = _in_columns(written, rows, np.frombuffer(text, np.uint8))
        written = written.reshape(ends[-1], -1 if ends[-1] else 1)
        sizes = np.diff(ends, prepend=0)
        if sizes.min() < _ELEMENTS[kind]:
            cause = "a face needs at least three corners" if kind == "f" else "it names no vertex"
            raise rows.error(int(np.argmax(sizes < _ELEMENTS[kind])), cause)
        self._triangles += len(written) - (_ELEMENTS[kind] - 1) * len(sizes)
        check_limit(self.path, "triangles", self._triangles)

        for keyword, numbers in zip(_VERTICES, written.T, strict=False):
            least = 1 if keyword == "v" else 0  # 0 stands for a vt or a vn that is left out
            if numbers.min() < least:  # counted back from the last one before the face
                so_far = self._counts[keyword] + np.searchsorted(found[keyword], places)
                so_far = np.repeat(so_far, sizes)
                is_bad = numbers < -so_far
                if keyword == "v":
                    is_bad |= numbers == 0
                else:
                    is_bad &= so_far > 0  # some programs number what they never wrote
                if is_bad.any():
                    first = int(is_bad.argmax())
                    cause = f"there is no '{keyword}' number {numbers[first]}"
                    row = int(np.searchsorted(ends, first, side="right"))
                    raise rows.error(row, f"{cause}: {so_far[first]} come before it")
                numbers[:] = np.where(numbers < 0, (so_far + numbers + 1).clip(0), numbers)
            top = numbers.argmax()  # it may be defined further on, so it is checked at the end
            if numbers[top] > self._highest[keyword][0]:
                line = rows.lines[np.searchsorted(ends, top, side="right")]
                self._highest[keyword] = int(numbers[top]), int(line)
        return Elements((written - 1).astype(np.int32), sizes.astype(np.int32))


def _in_columns(numbers: Array, rows: Rows, characters: Array) -> tuple[Array, Array]:
    """A row for each `v`, `v/vt`, `v//vn` or `v/vt/vn`, with 0 for what it leaves out; and how
    many rows there are up to the end of each line."""
    follows = characters[rows.starts - 1] == _SLASH
    before = characters[rows.starts - 2]
    is_stray = follows & (before <= SPACE)
    is_stray[:1] = follows[:1]
    if is_stray.any():
        raise rows.error(rows.row_of(int(is_stray.argmax())), "a corner must begin with its vertex")
    is_third = follows & ((before == _SLASH) | np.roll(follows, 1))
    corners = np.concatenate([[0], np.cumsum(~follows)])
    table = np.zeros((corners[-1], 3), np.int64)
    table.ravel()[3 * corners[1:] - 3 + follows + is_third] = numbers
    return table, corners[rows.row_ends]


class _Block:
    """Whole lines, from which those of each keyword are taken in turn."""

    def __init__(self, text: str) -> None:
        self._data = without_comments(text, _NAMING).encode()
        self._find_lines()
        if (self._characters[self._starts] == SPACE).any():
            self._data = re.sub(rb"\n +", b"\n", self._data.lstrip(b" "))
            self._find_lines()
        heads = self._characters.take(self._starts + np.arange(3)[:, None], mode="clip")
        self._heads = np.where(heads <= SPACE, SPACE, heads | 32)  # in lower case
        self._is_left = self._lengths > 1

    def __len__(self) -> int:
        return len(self._starts)

    def _find_lines(self) -> None:
        self._characters = np.frombuffer(self._data, np.uint8).copy()
        ends = np.flatnonzero(self._characters == NEWLINE) + 1
        self._lengths = np.diff(ends, prepend=0)
        self._starts = ends - self._lengths

    def take(self, keyword: str) -> Array:
        """Which lines begin with it. It is rubbed out of them, which leaves their numbers."""
        wanted = np.frombuffer(f"{keyword} ".encode(), np.uint8)[:, None]
        places = np.flatnonzero((self._heads[: len(wanted)] == wanted).all(axis=0))
        self._characters[self._starts[places] + np.arange(len(keyword))[:, None]] = SPACE
        self._is_left[places] = False
        return places

    def text_of(self, places: Array) -> bytes:
        if len(places) == len(self):
            return self._characters.tobytes()
        is_wanted = np.zeros(len(self), bool)
        is_wanted[places] = True
        return self._characters[np.repeat(is_wanted, self._lengths)].tobytes()

    def rest(self) -> Array:
        """The lines that are neither empty nor taken."""
        return np.flatnonzero(self._is_left)

    def line(self, place: int) -> str:
        start = self._starts[place]
        return self._data[start : start + self._lengths[place]].decode().strip()
