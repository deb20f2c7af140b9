"""Geomview's OFF. trimesh drops its colours, and fills concave faces wrongly."""

import re
from array import array
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from pathlib import Path

import numpy as np

from sandbox.errors import FileError
from sandbox.formats.files import read_as
from sandbox.formats.limits import check_limit
from sandbox.formats.numbers import parse_numbers, without_comments
from sandbox.formats.text import line_blocks
from sandbox.geometry.marks import Marks
from sandbox.geometry.mesh import Mesh, point_cloud
from sandbox.geometry.polygons import triangulate
from sandbox.geometry.transforms import Array
from sandbox.scene.model import Model, Part

_Lines = Iterator[tuple[int, str]]
# The letters say what a vertex has: UVs, a colour, a normal. ModelNet puts the counts right after.
_KEYWORD = re.compile(r"(ST)?(C)?(N)?(4?N?)OFF(.*)")
_NO_COLOUR = (-1.0,) * 4


def read_off(path: Path) -> Model:
    warnings: list[str] = []
    lines = _lines(path, warnings)
    with read_as(path, "OFF"):
        letters, vertex_count, face_count = _header(path, lines)
        vertices = _vertices(path, lines, vertex_count, letters)
        model = _with_faces(path, lines, face_count, vertices)
    if extra := next(lines, None):
        warnings.append(f"passed over what follows its last face, from line {extra[0]}")
    return replace(model, warnings=warnings + model.warnings)


def _lines(path: Path, warnings: list[str]) -> _Lines:
    """Those that are not blank, with their numbers."""
    blocks = (without_comments(block).split("\n")[:-1] for block in line_blocks(path, warnings))
    for number, line in enumerate((line for block in blocks for line in block), 1):
        if line := line.partition("#")[0].strip(" ,;"):
            yield number, line


def _header(path: Path, lines: _Lines) -> tuple[str, int, int]:
    number, line = next(lines, (1, ""))
    letters = ""
    if keyword := _KEYWORD.match(line.upper()):  # which may be left out
        if keyword[4] or "BINARY" in keyword[5]:
            raise FileError(path, "only OFF in text and in three dimensions can be read", number)
        letters = "".join(keyword.groups("")[:3])
        number, line = (number, keyword[5]) if keyword[5] else next(lines, (number, ""))
    if not (counts := re.fullmatch(r"[ ,;]*(\d{1,18})[ ,;]+(\d{1,18})(?:[ ,;]+\d+)?", line)):
        raise FileError(path, "expected OFF, then the counts of vertices and faces", number)
    check_limit(path, "vertices", int(counts[1]), number)
    check_limit(path, "triangles", int(counts[2]), number)
    return letters, int(counts[1]), int(counts[2])


def _rows(
    path: Path, lines: _Lines, count: int, what: str, least: int
) -> Iterator[tuple[int, list[float]]]:
    found = 0
    for number, line in islice(lines, count):
        found += 1
        yield number, parse_numbers(path, number, line, least)
    if found < count:
        raise FileError(path, f"it ends after {found:,} of its {count:,} {what}")


def _vertices(path: Path, lines: _Lines, count: int, letters: str) -> Mesh:
    """A line has the position, then perhaps a normal, a colour and UVs."""
    start, uv_count = 6 if "N" in letters else 3, 2 * ("ST" in letters)
    values = array("d")
    for _, row in _rows(path, lines, count, "vertices", start + uv_count):
        end = len(row) - uv_count
        values.extend([*row[:start], *_colour(row[start:end]), *row[end:]])
    table = np.array(values).reshape(count, start + 4 + uv_count)
    return replace(
        point_cloud(table[:, :3], _scaled(table[:, start : start + 3])),
        opacities=_opacities(table[:, start + 3 : start + 4]),
        normals=table[:, 3:6] if "N" in letters else None,
        uvs=table[:, -2:] if uv_count else None,
    )


def _colour(numbers: list[float]) -> list[float]:
    """One number alone is a place in a colour map, which the file does not hold."""
    return [*numbers, -1][:4] if len(numbers) >= 3 else list(_NO_COLOUR)


def _scaled(colours: Array) -> Array | None:
    """They run to 1 or to 255. Where there is none, the result is white."""
    if (colours < 0).all():
        return None
    return np.where(colours < 0, 1, colours / (255 if colours.max() > 1.5 else 1)).clip(0, 1)


def _opacities(alphas: Array) -> Array | None:
    """Some programs write 0 for all, and do not mean that nothing should show."""
    found = _scaled(alphas)
    return found if found is not None and found.any() and found.min() < 1 else None


def _with_faces(path: Path, lines: _Lines, count: int, vertices: Mesh) -> Model:
    total = len(vertices.positions)
    points, edges, corners, sizes, tints = (array("d") for _ in range(5))
    warnings = set()
    for number, (size, *row) in _rows(path, lines, count, "faces", 2):
        if size % 1 or not 1 <= size <= len(row):
            raise FileError(path, f"expected {size:g} corners, found {len(row)}", number)
        face, rest = row[: int(size)], row[int(size) :]
        if bad := [index for index in face if index % 1 or not 0 <= index < total]:
            raise FileError(path, f"there is no vertex {bad[0]:g}: it has {total}", number)
        (points if size == 1 else edges if size == 2 else corners).extend(face)
        if size >= 3:
            sizes.append(size)
            tints.extend(_colour(rest))
            check_limit(path, "triangles", len(corners) - 2 * len(sizes), number)
        if len(rest) == 1:
            warnings.add("passed over the colours that are numbers in a colour map")
    if not total:
        raise FileError(path, "it has no vertices")
    dots = np.array(points, int) if count else np.arange(total)
    marks = Marks(vertices, dots, np.array(edges, int).reshape(-1, 2))
    if not sizes:
        return Model(point_cloud(np.zeros((0, 3))), []).with_marks(marks)
    indices = np.array(corners, int)
    places, polygons = triangulate(vertices.positions[indices], np.array(sizes, int))
    mesh = replace(vertices, triangles=indices[places])
    own = np.array(tints).reshape(-1, 4)
    if (own >= 0).any():
        colours, alphas = np.hsplit(np.repeat(own[polygons], 3, axis=0), [3])
        mesh = replace(mesh.unshared(), colours=_scaled(colours), opacities=_opacities(alphas))
    return Model(mesh, [Part("default")], warnings=list(warnings)).with_marks(marks)
