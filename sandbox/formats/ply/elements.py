"""A PLY file's elements: tables that its header declares, as text or in either byte order."""

import re
import struct
from array import array
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path
from typing import NamedTuple

import numpy as np

from sandbox.errors import FileError
from sandbox.formats.files import byte_blocks, read_bytes, stamp
from sandbox.formats.limits import check_limit
from sandbox.formats.numbers import parse_number, with_decimal_points, without_comments
from sandbox.formats.text import line_blocks
from sandbox.geometry.transforms import Array
from sandbox.jobs import current_job

_NAMES = "char uchar short ushort int uint float double"
_NAMES += " int8 uint8 int16 uint16 int32 uint32 float32 float64"
_CODES = dict(zip(_NAMES.split(), "bBhHiIfd" * 2, strict=True))  # for struct and NumPy alike
_ORDERS = {"ascii": "", "binary_little_endian": "<", "binary_big_endian": ">"}
_LIMITED = {"vertex": "vertices", "face": "triangles"}


class Property(NamedTuple):
    name: str
    code: str
    count_code: str  # empty unless it is a list


@dataclass
class Element:
    name: str
    count: int
    properties: list[Property] = field(default_factory=list)
    values: dict[str, Array] = field(default_factory=dict)  # lists are joined end to end
    sizes: dict[str, Array] = field(default_factory=dict)  # of each list


def read_elements(path: Path, warnings: list[str]) -> tuple[dict[str, Element], str]:
    """By name; and the header."""
    start = next(byte_blocks(path))
    blocks = line_blocks(path, warnings)
    is_binary = re.search(rb"(?i)format\s+binary", start.partition(b"end_header")[0])
    text = start.decode("latin-1") if is_binary else next(blocks) + next(blocks, "")
    # Binary data may begin with a line feed, so the last line ends as the first does.
    first = re.match(r"(?i)\s*ply[ \t]*(\r\n|\r|\n)", text)
    if not (first and (end := re.search(rf"(?i)end_header[ \t]*(?:{first[1]}|\r?\n|$)", text))):
        raise FileError(path, "this is not a PLY file")
    header = text[: end.end()]
    order, elements = _declared(path, header)
    if order:
        body = read_bytes(path)[end.end() :]
    else:  # text becomes doubles, so that one reader serves both
        line, pieces = header.count("\n") + 1, []
        for block in chain([text[end.end() :]], blocks):
            pieces.append(_doubles(path, line, block))
            line += block.count("\n")
        body = b"".join(pieces)
    offset = 0
    for element in elements:
        offset = _read(path, element, body, offset, order)
    if len(body) - offset > 2:
        warnings.append("it has more data than its header declares, which was passed over")
    return {element.name: element for element in elements}, header


def _declared(path: Path, header: str) -> tuple[str, list[Element]]:
    order, elements = "", list[Element]()
    for number, line in enumerate(header.lower().splitlines(), 1):
        match line.split():
            case ["format", name, *_] if name in _ORDERS:
                order = _ORDERS[name]
            case ["element", name, count] if count.isdecimal() and len(count) < 19:
                if int(count) > stamp(path)[1]:
                    cause = f"the file is too short to hold {int(count):,} of '{name}'"
                    raise FileError(path, cause, number)
                if name in _LIMITED:
                    check_limit(path, _LIMITED[name], int(count), number)
                elements.append(Element(name, int(count)))
            case ["property", "list", size, kind, name] if elements and {size, kind} <= set(_CODES):
                elements[-1].properties.append(Property(name, _CODES[kind], _CODES[size]))
            case ["property", kind, name] if elements and kind in _CODES:
                elements[-1].properties.append(Property(name, _CODES[kind], ""))
            case ["format" | "element" | "property", *_]:
                raise FileError(path, f"cannot make sense of '{line.strip()[:60]}'", number)
    return order, elements


def _doubles(path: Path, first_line: int, text: str) -> bytes:
    text = with_decimal_points(without_comments(text)).replace("−", "-")
    try:
        return np.array(text.split(), "<d").tobytes()
    except ValueError:
        for number, line in enumerate(text.split("\n"), first_line):
            for word in line.split():
                parse_number(path, number, word)
        raise FileError(path, "its data is not all numbers") from None


def _read(path: Path, element: Element, body: bytes, start: int, order: str) -> int:
    """Fills in the element, and returns where it ends."""
    if not (element.count and element.properties):
        return start
    columns = [_column(each, order) for each in element.properties]
    try:
        alike = _alike_rows(columns, element.count, body, start)
        found, end = alike or _rows(columns, element.count, body, start)
    except (struct.error, ValueError, OverflowError):
        raise FileError(path, f"the file ends in the middle of a {element.name}") from None
    for (name, _, count_code), (values, sizes) in zip(element.properties, found, strict=True):
        element.values[name] = values
        if count_code:
            element.sizes[name] = sizes
    return end


class _Column(NamedTuple):
    dtype: np.dtype[np.generic]
    counter: struct.Struct | None  # of a list's size


def _column(declared: Property, order: str) -> _Column:
    def layout(code: str) -> str:
        return order + code if order else "<d"  # text has become doubles

    counter = struct.Struct(layout(declared.count_code)) if declared.count_code else None
    return _Column(np.dtype(layout(declared.code)), counter)


_Found = tuple[list[tuple[Array, Array]], int]  # each column's values and sizes; where they end


def _alike_rows(columns: list[_Column], count: int, body: bytes, start: int) -> _Found | None:
    """Usually every row is laid out like the first, and NumPy can take them all at once."""
    first, end = _rows(columns, 1, body, start)
    if count * (end - start) > len(body) - start:
        return None
    found, place, stride = [], start, end - start
    for (dtype, counter), (values, _) in zip(columns, first, strict=True):
        if counter:
            if (np.ndarray(count, counter.format, body, place, (stride,)) != len(values)).any():
                return None
            place += counter.size
        table = np.ndarray((count, len(values)), dtype, body, place, (stride, dtype.itemsize))
        found.append((table.ravel(), np.broadcast_to(len(values), count)))
        place += values.nbytes
    return found, start + count * stride


def _rows(columns: list[_Column], count: int, body: bytes, place: int) -> _Found:
    """Steps from list to list to find where each begins, and then gathers their values."""
    spans = array("q")
    for row in range(count):
        for dtype, counter in columns:
            size = 1
            if counter:
                size, place = int(counter.unpack_from(body, place)[0]), place + counter.size
            spans.extend((place, size))
            place += size * dtype.itemsize
            if size < 0 or place > len(body):
                raise ValueError
        if not row % 65_536:
            current_job().check()
    found = []
    by_column = np.asarray(spans).reshape(count, -1, 2).transpose(1, 2, 0)
    for (dtype, _), (starts, sizes) in zip(columns, by_column, strict=True):
        at_every_byte = np.ndarray(max(len(body) - dtype.itemsize + 1, 0), dtype, body, 0, (1,))
        shifts = np.repeat(starts - (np.cumsum(sizes) - sizes) * dtype.itemsize, sizes)
        found.append((at_every_byte[shifts + np.arange(len(shifts)) * dtype.itemsize], sizes))
    return found, place
