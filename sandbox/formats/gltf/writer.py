"""Writing GLB: one file with the meshes, their materials and their textures."""

import io
import json
import struct
from collections import defaultdict
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image

from sandbox.errors import FileError
from sandbox.formats.images import is_plain_picture, load_image
from sandbox.formats.limits import check_limit
from sandbox.formats.writing import replacing
from sandbox.geometry.mesh import Mesh
from sandbox.geometry.normals import completed
from sandbox.geometry.transforms import Array
from sandbox.scene.materials import Material
from sandbox.scene.model import CLAY, PAPER, Y_UP, Model, Part

_GAMMA = 2.2  # its colours are amounts of light, and ours are the values of pixels
_FLOAT, _UNSIGNED, _VERTICES, _INDICES = 5126, 5125, 34962, 34963  # as OpenGL numbers them
_FAR = 100  # times its own size from the origin


def write_glb(path: Path, model: Model) -> list[str]:
    """A node for each part. Returns warnings about what the format cannot hold."""
    mesh, file = model.mesh, _File()
    if not len(mesh.triangles):
        raise FileError(path, "cannot be saved: there are no triangles")
    if mesh.normals is not None and not mesh.normals.any(axis=1).all():
        mesh = completed(mesh)
    # Positions have only seven digits, so a distant model is stored about its own centre.
    bounds = mesh.bounds()
    is_far = abs(bounds).max() > _FAR * np.ptp(bounds, axis=0).max()
    centre = bounds.mean(axis=0) if is_far else np.zeros(3)
    numbers = mesh.part_numbers()
    order = np.argsort(numbers, kind="stable")
    for chosen in np.split(order, np.flatnonzero(np.diff(numbers[order])) + 1):
        part = model.parts[numbers[chosen[0]]] if model.parts else Part("default")
        used, triangles = np.unique(mesh.triangles[chosen], return_inverse=True)
        piece = _piece(mesh, used, triangles)
        material = model.materials.get(part.material, CLAY if mesh.colours is None else PAPER)
        primitive = file.primitive(piece, centre, material)
        if model.materials:
            primitive["material"] = file.material(part.material, material)
        number = file.add("meshes", {"name": part.name, "primitives": [primitive]})
        file.add("nodes", {"name": part.name, "mesh": number, "translation": centre.tolist()})
    data = file.packed(path)
    with replacing(path) as draft:
        draft.write_bytes(data)
    if model.up != Y_UP:
        file.warnings.append("its z is up and glTF's y is, so other programs show it on its back")
    return file.warnings


def _piece(mesh: Mesh, used: Array, triangles: Array) -> Mesh:
    normals, uvs, colours = (
        None if values is None else values[used]
        for values in (mesh.normals, mesh.uvs, mesh.colours)
    )
    return Mesh(mesh.positions[used], triangles, normals, uvs, colours)


class _File:
    def __init__(self) -> None:
        self.tables: dict[str, list[dict[str, Any]]] = defaultdict(list)
        self.binary = bytearray()
        self.warnings: list[str] = []
        self._materials: dict[str, int] = {}
        self._textures: dict[Path, int] = {}

    def add(self, kind: str, entry: dict[str, Any]) -> int:
        self.tables[kind].append(entry)
        return len(self.tables[kind]) - 1

    def _view(self, data: bytes, **more: int) -> int:
        view = {"buffer": 0, "byteOffset": len(self.binary), "byteLength": len(data), **more}
        self.binary += data + bytes(-len(data) % 4)
        return self.add("bufferViews", view)

    def _attribute(self, rows: Array) -> int:
        rows = rows.astype("<f4")
        accessor = {
            "bufferView": self._view(rows.tobytes(), target=_VERTICES), "componentType": _FLOAT,
            "count": len(rows), "type": f"VEC{rows.shape[1]}",
            "min": rows.min(axis=0).tolist(), "max": rows.max(axis=0).tolist(),
        }  # fmt: skip
        return self.add("accessors", accessor)

    def primitive(self, mesh: Mesh, centre: Array, material: Material) -> dict[str, Any]:
        columns = {"POSITION": mesh.positions - centre}
        if mesh.normals is not None:  # each must be of unit length, even on a face of no area
            normals = np.where(mesh.normals.any(axis=1, keepdims=True), mesh.normals, Y_UP)
            normals = normals / abs(normals).max(axis=1, keepdims=True)
            columns["NORMAL"] = normals / np.linalg.norm(normals, axis=1, keepdims=True)
        if mesh.uvs is not None or material.texture.image:
            uvs = mesh.attribute("uvs") * material.texture.repeat
            columns["TEXCOORD_0"] = uvs * (1, -1) + (0, 1)  # its v = 0 is the top
        if mesh.colours is not None:
            columns["COLOR_0"] = mesh.colours.clip(0, 1) ** _GAMMA
        view = self._view(mesh.triangles.astype("<u4").tobytes(), target=_INDICES)
        indices = {"bufferView": view, "componentType": _UNSIGNED, "count": mesh.triangles.size}
        return {
            "attributes": {name: self._attribute(rows) for name, rows in columns.items()},
            "indices": self.add("accessors", indices | {"type": "SCALAR"}),
        }

    def material(self, name: str, material: Material) -> int:
        """The nearest that a physically based material comes to Phong's model."""
        if name in self._materials:
            return self._materials[name]
        opacity = 1 - float(np.mean(material.transmit))
        colour = np.divide(material.diffuse, opacity or 1).clip(0, 1) ** _GAMMA
        roughness = (0.5 / max(material.shininess, 0.5)) ** 0.25 if any(material.specular) else 1
        surface: dict[str, Any] = {
            "baseColorFactor": [*colour.tolist(), opacity],
            "metallicFactor": 0, "roughnessFactor": roughness,
        }  # fmt: skip
        texture = material.texture
        if texture.image and texture.attribute in ("colour", "diffuse"):
            surface["baseColorTexture"] = {"index": self._texture(texture.image)}
        elif texture.is_used():
            self.warnings.append(f"GLB cannot hold the pattern of the material '{name}'")
        if any(material.mirror or ()):
            self.warnings.append(f"GLB cannot hold the mirroring of the material '{name}'")
        glow = np.divide(material.emission, opacity or 1).clip(0, 1)
        entry = {
            "name": name, "pbrMetallicRoughness": surface, "doubleSided": True,
            "emissiveFactor": (glow**_GAMMA).tolist(),
            "alphaMode": "BLEND" if opacity < 1 else "OPAQUE",
        }  # fmt: skip
        self._materials[name] = self.add("materials", entry)
        return self._materials[name]

    def _texture(self, image: Path) -> int:
        if image not in self._textures:
            if is_plain_picture(image):
                data = image.read_bytes()
            else:
                Image.fromarray(load_image(image)).save(encoded := io.BytesIO(), "PNG")
                data = encoded.getvalue()
            kind = "image/png" if data.startswith(b"\x89PNG") else "image/jpeg"
            source = self.add("images", {"bufferView": self._view(data), "mimeType": kind})
            self._textures[image] = self.add("textures", {"source": source})
        return self._textures[image]

    def packed(self, path: Path) -> bytes:
        root = {
            "asset": {"version": "2.0", "generator": "graphics sandbox"},
            "scene": 0, "scenes": [{"nodes": list(range(len(self.tables["nodes"])))}],
            "buffers": [{"byteLength": len(self.binary)}], **self.tables,
        }  # fmt: skip
        text = json.dumps(root, separators=(",", ":")).encode()
        text += b" " * (-len(text) % 4)
        check_limit(path, "bytes", size := 28 + len(text) + len(self.binary))
        header = struct.pack("<4s3I4s", b"glTF", 2, size, len(text), b"JSON")
        return header + text + struct.pack("<I4s", len(self.binary), b"BIN") + self.binary
