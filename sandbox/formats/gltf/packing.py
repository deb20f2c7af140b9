"""A GLB file in the making: its tables, and the one buffer that they point into."""

import io
import json
import struct
from collections import defaultdict
from pathlib import Path
from typing import Any

from PIL import Image

from sandbox.formats.gltf.document import Table
from sandbox.formats.images import is_plain_picture, load_image
from sandbox.formats.limits import check_limit
from sandbox.geometry.transforms import Array

_FLOAT, _UNSIGNED, _VERTICES, _INDICES = 5126, 5125, 34962, 34963  # as OpenGL numbers them


class Package:
    def __init__(self) -> None:
        self._tables: dict[str, list[Any]] = defaultdict(list)
        self._binary = bytearray()
        self._images: dict[Path, int] = {}

    def add(self, kind: str, entry: Table) -> int:
        self._tables[kind].append(entry)
        return len(self._tables[kind]) - 1

    def shared(self, kind: str, entry: Any) -> int:
        """As `add`, but an equal entry that is there already will do."""
        entries = self._tables[kind]
        return entries.index(entry) if entry in entries else self.add(kind, entry)

    def extend(self, table: Table, name: str, extension: Table) -> None:
        table.setdefault("extensions", {})[name] = extension
        self.shared("extensionsUsed", name)

    def _view(self, data: bytes, **more: int) -> int:
        view = {"buffer": 0, "byteOffset": len(self._binary), "byteLength": len(data), **more}
        self._binary += data + bytes(-len(data) % 4)
        return self.add("bufferViews", view)

    def attribute(self, rows: Array) -> int:
        rows = rows.astype("<f4")
        accessor = {
            "bufferView": self._view(rows.tobytes(), target=_VERTICES), "componentType": _FLOAT,
            "count": len(rows), "type": f"VEC{rows.shape[1]}",
            "min": rows.min(axis=0).tolist(), "max": rows.max(axis=0).tolist(),
        }  # fmt: skip
        return self.add("accessors", accessor)

    def indices(self, triangles: Array) -> int:
        view = self._view(triangles.astype("<u4").tobytes(), target=_INDICES)
        accessor = {"bufferView": view, "componentType": _UNSIGNED, "count": triangles.size}
        return self.add("accessors", accessor | {"type": "SCALAR"})

    def image(self, path: Path) -> int:
        if path not in self._images:
            if is_plain_picture(path):
                data = path.read_bytes()
            else:
                Image.fromarray(load_image(path)).save(encoded := io.BytesIO(), "PNG")
                data = encoded.getvalue()
            kind = "image/png" if data.startswith(b"\x89PNG") else "image/jpeg"
            entry = {"bufferView": self._view(data), "mimeType": kind}
            self._images[path] = self.add("images", entry)
        return self._images[path]

    def packed(self, path: Path) -> bytes:
        root = {
            "asset": {"version": "2.0", "generator": "graphics sandbox"},
            "scene": 0, "scenes": [{"nodes": list(range(len(self._tables["nodes"])))}],
            "buffers": [{"byteLength": len(self._binary)}], **self._tables,
        }  # fmt: skip
        text = json.dumps(root, separators=(",", ":")).encode()
        text += b" " * (-len(text) % 4)
        check_limit(path, "bytes", size := 28 + len(text) + len(self._binary))
        header = struct.pack("<4s3I4s", b"glTF", 2, size, len(text), b"JSON")
        return header + text + struct.pack("<I4s", len(self._binary), b"BIN") + self._binary
