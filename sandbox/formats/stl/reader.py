"""STL, binary or as text, by way of trimesh."""

import io
import re
from pathlib import Path

import numpy as np

from sandbox.errors import FileError, InputError
from sandbox.formats.files import byte_blocks, read_bytes, stamp
from sandbox.formats.limits import check_limit
from sandbox.formats.numbers import parse_numbers, statements, with_decimal_points, without_comments
from sandbox.formats.stl.writer import HEADING
from sandbox.formats.text import read_text
from sandbox.geometry.mesh import Mesh, merge
from sandbox.scene.model import Y_UP, Z_UP, Model, Part

_HEADER, _TRIANGLE = 84, 50  # bytes


def read_stl(path: Path) -> Model:
    warnings: list[str] = []
    head = next(byte_blocks(path))
    _, size = stamp(path)
    count = int.from_bytes(head[_HEADER - 4 : _HEADER], "little")
    length = _HEADER + _TRIANGLE * count
    # A binary file may begin with "solid" too, so its length decides.
    if size != length and re.search(rb"(?i)endfacet|endsolid", head.replace(b"\0", b"")):
        solids = _text_solids(path, read_text(path, warnings))
    elif size < _HEADER or b"\0" not in head:
        raise FileError(path, "this is not an STL file")
    elif size < length:
        raise FileError(path, f"the file is too short to hold its count of {count:,} triangles")
    else:
        check_limit(path, "triangles", count)
        if size > length:
            warnings.append(f"passed over {size - length:,} bytes after the last triangle")
        data = read_bytes(path)[:length]
        solids = _solids(path, data) if count else []
        spares = np.frombuffer(data, "<u2", offset=_HEADER)[24::25]  # each facet's last two bytes
        if b"COLOR=" in head[:_HEADER] or (spares != spares[:1]).any():
            warnings.append("passed over its colours")
    if not solids:
        raise FileError(path, "there are no triangles in it")
    parts = [Part(f"solid {number + 1}") for number in range(len(solids))]
    # Programs for printing and machining have z up.
    up = Y_UP if head.startswith(HEADING) else Z_UP
    return Model(merge(solids), parts, warnings=warnings, up=up)


def _text_solids(path: Path, text: str) -> list[Mesh]:
    # Names go, as they might hold a keyword or a comma.
    text = re.sub(r"solid\b(?:(?!facet normal).)*", "solid", without_comments(text).lower())
    text = with_decimal_points(text).replace("−", "-")
    check_limit(path, "triangles", count := text.count("endfacet"))
    if text.count("endsolid") * 2 < text.count("solid"):
        text += "\nendsolid"
    try:
        if text.count("vertex") != 3 * count:
            raise FileError(path, "each facet must have three vertices")
        solids = _solids(path, text.encode("ascii", "replace")) if count else []
        if sum(len(solid.positions) for solid in solids) != 3 * count:
            raise FileError(path, "each facet must stand between 'solid' and 'endsolid'")
    except FileError:
        for line, keyword, rest in statements(text):  # the library does not say where
            if keyword == "vertex":
                parse_numbers(path, line, rest, 3)
        raise
    return solids


def _solids(path: Path, data: bytes) -> list[Mesh]:
    from trimesh.exchange.stl import load_stl

    try:
        loaded = load_stl(io.BytesIO(data))
        solids = loaded["geometry"].values() if "geometry" in loaded else [loaded]
        return [
            Mesh(solid["vertices"], solid["faces"], parts=np.full(len(solid["faces"]), number))
            for number, solid in enumerate(solids)
        ]
    except InputError as error:
        raise FileError(path, str(error)) from None
    except (ValueError, IndexError) as error:
        raise FileError(path, f"it cannot be read: {error}") from None
