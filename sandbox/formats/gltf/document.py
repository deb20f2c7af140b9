"""A glTF file's JSON, and the arrays and the files that it points to."""

import base64
import json
import struct
from pathlib import Path
from typing import Any
from urllib.parse import unquote, unquote_to_bytes

import numpy as np

from sandbox.errors import FileError, InputError
from sandbox.formats.files import find_companion, read_bytes
from sandbox.formats.limits import check_limit
from sandbox.formats.omissions import Omissions
from sandbox.formats.text import read_text
from sandbox.geometry.transforms import Array

Table = dict[str, Any]

_TYPES = {5120: "i1", 5121: "u1", 5122: "<i2", 5123: "<u2", 5125: "<u4", 5126: "<f4"}
_WIDTHS = {"SCALAR": 1, "VEC2": 2, "VEC3": 3, "VEC4": 4, "MAT4": 16}


class Document:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.warnings: list[str] = []
        self.omissions = Omissions()
        self.companions: list[Path] = []
        self._buffers: dict[int, memoryview] = {}
        if path.suffix.lower() == ".glb":
            text, *binary = _chunks(memoryview(read_bytes(path)))
            self.root = self._parsed(str(text, "utf-8-sig", "replace").rstrip("\0"))
            if binary and not any("uri" in each for each in self.root.get("buffers", ())[:1]):
                self._buffers[0] = binary[0]
        else:
            self.root = self._parsed(read_text(path, self.warnings))

    def _parsed(self, text: str) -> Table:
        try:
            root = json.loads(text, parse_float=_number)
        except json.JSONDecodeError as error:
            cause = f"not valid JSON: {error.msg.lower()}"
            raise FileError(self.path, cause, error.lineno) from None
        except RecursionError:
            raise InputError("not valid JSON: it is nested past all reason") from None
        if not (isinstance(root, dict) and isinstance(root.get("asset"), dict)):
            raise InputError("this is not a glTF file: it has no 'asset'")
        if not (version := str(root["asset"].get("version", 1))).startswith("2"):
            raise InputError(f"it is glTF {version[:10]}, and only version 2 can be read")
        if (least := str(root["asset"].get("minVersion", "2.0"))) not in ("2", "2.0"):
            raise InputError(f"it needs a reader of glTF {least[:10]}, and this one reads 2.0")
        return root

    def entry(self, kind: str, number: Any, owner: Table | None = None) -> Table:
        """One of the "nodes", "meshes", "accessors" and so on, of the file or of `owner`."""
        entries = (self.root if owner is None else owner).get(kind, ())
        if type(number) is not int or not 0 <= number < len(entries):
            raise InputError(f"it names number {number!s:.20} of its {len(entries)} {kind}")
        return entries[number]

    def array(self, number: int) -> Array:
        """An accessor's rows. Normalised integers become shares of their range."""
        accessor = self.entry("accessors", number)
        count, width = accessor["count"], _WIDTHS[accessor["type"]]
        dtype = np.dtype(_TYPES[accessor["componentType"]])
        if "bufferView" in accessor:
            rows = self._rows(accessor, count, width, dtype)
        else:
            check_limit(self.path, "vertices", count * max(width // 4, 1))
            rows = np.zeros((count, width), dtype)
        if sparse := accessor.get("sparse"):  # some rows, to put in place of those
            index_type = np.dtype(_TYPES[sparse["indices"]["componentType"]])
            places = self._rows(sparse["indices"], sparse["count"], 1, index_type)
            rows = rows.copy()
            rows[places[:, 0]] = self._rows(sparse["values"], sparse["count"], width, dtype)
        return as_shares(rows) if accessor.get("normalized") else rows

    def _rows(self, source: Table, count: int, width: int, dtype: np.dtype[Any]) -> Array:
        data = self.view(source["bufferView"])[source.get("byteOffset", 0) :]
        size = width * dtype.itemsize
        stride = max(self.entry("bufferViews", source["bufferView"]).get("byteStride", 0), size)
        if count < 0 or (count - 1) * stride + size > len(data):
            raise InputError(f"a buffer is too short to hold its count of {count:,}")
        return np.ndarray((count, width), dtype, data, 0, (stride, dtype.itemsize))

    def view(self, number: int) -> memoryview:
        view = self.entry("bufferViews", number)
        buffer = self.entry("buffers", view["buffer"])
        if view["buffer"] not in self._buffers:
            found = self.resolved(buffer["uri"])
            data = read_bytes(found) if isinstance(found, Path) else found
            self._buffers[view["buffer"]] = memoryview(data)
        return self._buffers[view["buffer"]][view.get("byteOffset", 0) :][: view["byteLength"]]

    def resolved(self, uri: str) -> Path | bytes:
        """The data in a URI, or the file that it names. Nothing is fetched from a network."""
        uri = uri.strip()
        if uri[:5].lower() == "data:":
            kind, _, data = uri.partition(",")
            is_base64 = kind.lower().endswith("base64")
            return base64.b64decode(data + "==") if is_base64 else unquote_to_bytes(data)
        folder = self.path.parent
        found = find_companion(folder, unquote(uri)) or find_companion(folder, uri)
        self.companions.append(found or folder / unquote(uri))
        if not found:
            raise InputError(f"the file '{uri[:200]}' was not found")
        return found


def _number(text: str) -> float:
    """An index may be written as 3.0."""
    value = float(text)
    return int(value) if value.is_integer() and abs(value) < 2**53 else value


def extension(table: Table, name: str) -> Table:
    """What the extension adds to this table; empty if nothing."""
    return table.get("extensions", {}).get(name, {})


def as_shares(rows: Array) -> Array:
    """Normalised integers, from 0 or −1 to 1. The lowest two of a signed type both mean −1."""
    return rows if rows.dtype.kind == "f" else np.maximum(rows / np.iinfo(rows.dtype).max, -1)


def _chunks(data: memoryview) -> list[memoryview]:
    """A GLB file has a header of twelve bytes, then the JSON, then perhaps the first buffer."""
    if len(data) < 20 or bytes(data[:4]) != b"glTF":
        raise InputError("this is not a GLB file")
    if (version := struct.unpack_from("<I", data, 4)[0]) != 2:
        raise InputError(f"it is glTF {version}, and only version 2 can be read")
    chunks, start = list[memoryview](), 12
    while start + 8 <= len(data) and len(chunks) < 2:
        end = start + 8 + struct.unpack_from("<I", data, start)[0]
        if end > len(data):
            raise InputError("the file is too short to hold what its header says")
        chunks.append(data[start + 8 : end])
        start = end
    return chunks
