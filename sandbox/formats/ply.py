"""Stanford's PLY, as text or in either byte order. trimesh cannot read its mixed polygons."""

import re
import struct
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import numpy as np

from sandbox.errors import FileError, InputError
from sandbox.formats.files import read_bytes
from sandbox.formats.numbers import with_decimal_points
from sandbox.formats.text import read_text
from sandbox.geometry.mesh import Mesh
from sandbox.geometry.polygons import triangulate
from sandbox.geometry.transforms import Array
from sandbox.scene.model import Model, Part

_NAMES = "char uchar short ushort int uint float double"
_NAMES += " int8 uint8 int16 uint16 int32 uint32 float32 float64"
_CODES = dict(zip(_NAMES.split(), "bBhHiIfd" * 2, strict=True))  # for struct and NumPy alike
_ORDERS = {"ascii": "", "binary_little_endian": "<", "binary_big_endian": ">"}


class _Property(NamedTuple):
    name: str
    code: str
    count_code: str  # empty unless it is a list


@dataclass
class _Element:
    name: str
    count: int
    properties: list[_Property] = field(default_factory=list)
    values: dict[str, Array] = field(default_factory=dict)  # lists are joined end to end
    sizes: dict[str, Array] = field(default_factory=dict)  # of each list


def read_ply(path: Path) -> Model:
    data, warnings = read_bytes(path), list[str]()
    if b"format binary" not in data[:1000].lower():
        data = read_text(path, warnings).encode("ascii", "replace")
    end = re.search(rb"(?i)end_header[ \t]*\r?\n?", data)
    if not (end and data.lstrip()[:3].lower() == b"ply"):
        raise FileError(path, "this is not a PLY file")
    order, elements = _header(path, data[: end.start()].decode("ascii", "replace").lower())
    body = data[end.end() :]
    try:
        if not order:  # text becomes doubles, so that one reader serves both
            words = with_decimal_points(body.decode()).split()
            body = np.array(words, "<d").tobytes()
        offset = 0
        for element in elements:
            offset = _read(element, body, offset, order)
        mesh = _mesh({element.name: element for element in elements}, warnings)
    except (ValueError, struct.error) as error:
        cause = str(error) if isinstance(error, InputError) else f"its data is faulty: {error}"
        raise FileError(path, cause) from None
    return Model(mesh, [Part("default")], warnings=warnings)


def _header(path: Path, text: str) -> tuple[str, list[_Element]]:
    order, elements = "", list[_Element]()
    for number, line in enumerate(text.split("\n"), 1):
        match line.split():
            case ["format", name, *_] if name in _ORDERS:
                order = _ORDERS[name]
            case ["element", name, count] if count.isdecimal() and len(count) < 19:
                elements.append(_Element(name, int(count)))
            case ["property", "list", size, kind, name] if elements and {size, kind} <= set(_CODES):
                elements[-1].properties.append(_Property(name, _CODES[kind], _CODES[size]))
            case ["property", kind, name] if elements and kind in _CODES:
                elements[-1].properties.append(_Property(name, _CODES[kind], ""))
            case ["format" | "element" | "property", *_]:
                raise FileError(path, f"cannot make sense of '{line.strip()[:60]}'", number)
    return order, elements


def _read(element: _Element, body: bytes, start: int, order: str) -> int:
    """Fills in the element, and returns where it ends."""

    def stored(code: str) -> str:
        return order + code if order else "<d"

    def row_at(offset: int) -> tuple[list[Array], int]:
        row = []
        for _, code, count_code in element.properties:
            size = struct.unpack_from(stored(count_code), body, offset)[0] if count_code else 1
            offset += struct.calcsize(stored(count_code)) if count_code else 0
            if not 0 <= size * struct.calcsize(stored(code)) <= len(body) - offset:
                raise InputError(f"the file ends in the middle of a {element.name}")
            row.append(np.frombuffer(body, stored(code), int(size), offset))
            offset += row[-1].nbytes
        return row, offset

    if not (element.count and element.properties):
        return start
    if element.count > len(body) - start:
        raise InputError(f"the file is too short to hold {element.count} of '{element.name}'")

    # Usually every row is laid out like the first, and NumPy can take them all at once.
    first, end = row_at(start)
    layout = []
    for (name, code, count_code), values in zip(element.properties, first, strict=True):
        layout += [(f"#{name}", stored(count_code), ())] if count_code else []
        layout.append((name, stored(code), (len(values),)))  # type: ignore[arg-type]
    if element.count * (end - start) <= len(body) - start:
        table = np.frombuffer(body, layout, element.count, start)
        sizes = {p.name: table[f"#{p.name}"] for p in element.properties if p.count_code}
        if all((each == each[0]).all() for each in sizes.values()):
            element.values = {p.name: table[p.name].ravel() for p in element.properties}
            element.sizes = sizes
            return start + table.nbytes
    rows = []
    for _ in range(element.count):
        row, start = row_at(start)
        rows.append(row)
    for (name, _, _), column in zip(element.properties, zip(*rows, strict=True), strict=True):
        element.values[name], element.sizes[name] = (
            np.concatenate(column),
            np.array([*map(len, column)]),
        )
    return start


def _mesh(elements: dict[str, _Element], warnings: list[str]) -> Mesh:
    vertex = elements.get("vertex", _Element("vertex", 0))

    def columns(element: _Element, *names: str) -> Array | None:
        if not set(names) <= set(element.values):
            return None
        return np.column_stack([element.values[name] for name in names]).astype(float)

    def colours(element: _Element) -> Array | None:
        found = columns(element, "red", "green", "blue")
        is_float = any(p.name == "red" and p.code in "fd" for p in element.properties)
        return None if found is None else np.nan_to_num(found / (1 if is_float else 255)).clip(0, 1)

    if (positions := columns(vertex, "x", "y", "z")) is None:
        raise InputError("it has no vertices with x, y and z")
    face = elements.get("face") or elements.get("tristrips") or _Element("face", 0)
    name = next((n for n in ("vertex_indices", "vertex_index") if n in face.sizes), None)
    triangles, owners = np.zeros((0, 3), int), np.zeros(0, int)
    if name is None:
        warnings.append("there are only points, so there is nothing to draw")
    else:
        indices, sizes = face.values[name], face.sizes[name].astype(int)
        least = -1 if face.name == "tristrips" else 0
        if (is_bad := ~((indices >= least) & (indices < len(positions)))).any():
            raise InputError(f"there is no vertex {indices[is_bad][0]:g}: it has {len(positions)}")
        indices = indices.astype(int)
        if face.name == "tristrips":
            triangles = _strips(np.insert(indices, np.cumsum(sizes), -1))
        else:
            indices, kept = indices[np.repeat(sizes >= 3, sizes)], np.flatnonzero(sizes >= 3)
            Mesh(positions, triangles)  # checks that they are finite
            corners, polygons = triangulate(positions[indices], sizes[kept])
            triangles, owners = indices[corners], kept[polygons]
    normals = columns(vertex, "nx", "ny", "nz")
    mesh = Mesh(
        positions,
        triangles,
        None if normals is None else np.nan_to_num(normals, posinf=0, neginf=0),
        colours=colours(vertex),
    )
    if len(owners) and (tints := colours(face)) is not None:
        mesh = mesh.unshared()
        return Mesh(
            mesh.positions,
            mesh.triangles,
            mesh.normals,
            colours=np.repeat(tints[owners], 3, axis=0),
        )
    return mesh


def _strips(indices: Array) -> Array:
    """A −1 ends a strip. Every other triangle of one is turned over, to keep the winding."""
    places = np.arange(len(indices))
    is_odd = (places - np.maximum.accumulate(np.where(indices < 0, places, -1)) - 1)[:-2] % 2 == 1
    triangles = np.column_stack([indices[:-2], indices[1:-1], indices[2:]])
    triangles[is_odd] = triangles[is_odd][:, [1, 0, 2]]
    return triangles[(triangles >= 0).all(axis=1)]
