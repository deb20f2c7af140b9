"""Making a model of what Assimp finds in an FBX file."""

import re
from dataclasses import replace
from pathlib import Path, PureWindowsPath
from typing import Any

import numpy as np

from sandbox.errors import InputError
from sandbox.formats.assembly import Node, Shape, assembled
from sandbox.formats.fbx.process import fbx_contents
from sandbox.formats.files import read_as, read_bytes
from sandbox.formats.images import stored_image
from sandbox.formats.limits import check_limit
from sandbox.formats.omissions import Omissions
from sandbox.formats.textures import find_texture, with_maps
from sandbox.geometry.mesh import Mesh
from sandbox.geometry.transforms import Array
from sandbox.scene.maps import Map
from sandbox.scene.materials import SHINIEST, Material
from sandbox.scene.model import Model

# Assimp's kinds of texture.
_MAPS = {
    1: "colour", 2: "specular", 3: "ambient", 4: "emission", 5: "bump", 6: "normal",
    7: "shininess", 8: "opacity",
}  # fmt: skip
_UNUSED_MAPS = {9: "displacement", 10: "light", 11: "reflection"}
# Assimp's Python module tells nothing of these, so they are looked for in the file's bytes.
_UNUSED = {"animations": "AnimationCurve", "skins and morphs": "Deformer"}
_EMBEDDED = re.compile(
    rb"(?s)\x10RelativeFilenameS(..\0\0)((?:(?!RelativeFilename).){1,1000}?)\x07ContentR(....)"
)


def read_fbx(path: Path) -> Model:
    data = read_bytes(path)
    warnings = [
        f"passed over its {what}"
        for what, word in _UNUSED.items()
        if f"{word}L".encode() in data or f"{word}: ".encode() in data
    ]
    with read_as(path, "FBX"):
        if not (data.startswith(b"Kaydara FBX") or b"FBXHeaderExtension" in data[:10_000]):
            raise InputError("this is not an FBX file")
        contents = fbx_contents(path)
        meshes = [_shapes(each, warnings) for each in contents["meshes"]]
        model = assembled(_node(path, contents["root"], meshes, 1))
        embedded, materials, companions = _embedded(data), {}, list[Path]()
        omissions = Omissions()
        for number, table in enumerate(contents["materials"]):
            maps = {}
            for name, written in _texture_names(table, omissions).items():
                if picture := embedded.get(PureWindowsPath(written).name):
                    written = str(stored_image(bytes(picture)))
                if image := find_texture(path, written, warnings, companions):
                    maps[name] = Map(image=image, filter="trilinear")
            materials[f"material {number}"] = with_maps(_material(table, maps), maps, omissions)
    warnings = [*dict.fromkeys(warnings), *omissions.warnings()]
    return replace(model, materials=materials, warnings=warnings, companions=companions)


def _node(path: Path, node: dict[str, Any], meshes: list[list[Shape]], level: int) -> Node:
    check_limit(path, "levels of nesting", level)
    below = [_node(path, child, meshes, level + 1) for child in node["children"]]
    shapes = [shape for number in node["meshes"] for shape in meshes[number]]
    return Node(path, node["name"], np.array(node["matrix"], float), below, shapes)


def _shapes(mesh: dict[str, Any], warnings: list[str]) -> list[Shape]:
    positions = np.frombuffer(mesh["positions"], np.float32).reshape(-1, 3)
    indices = np.frombuffer(mesh["indices"], np.uint32)
    if len(indices) != 3 * mesh["faces"]:
        warnings.append("passed over its points and lines")
        return []

    def values(name: str, width: int) -> Array | None:
        if name not in mesh:
            return None
        rows = np.frombuffer(mesh[name], np.float32).reshape(len(positions), -1)
        return np.nan_to_num(rows[:, :width], posinf=0, neginf=0)

    if (colours := values("colours", 4)) is not None:
        if colours[:, 3:].any() and (colours[:, 3:] < 1).any():  # mostly a mask for a game's shader
            warnings.append("passed over the alpha of its vertex colours")
        colours = colours[:, :3].clip(0, 1)
    shape = Mesh(positions, indices, values("normals", 3), values("uvs", 2), colours)
    return [(shape, f"material {mesh['material']}")]


def _embedded(data: bytes) -> dict[str, memoryview]:
    """The pictures in a binary file, by name. A name and a picture each follow their length."""
    pictures = {}
    for found in _EMBEDDED.finditer(data):
        name = found[2][: int.from_bytes(found[1], "little")].decode(errors="replace")
        if size := int.from_bytes(found[3], "little"):
            pictures[PureWindowsPath(name).name] = memoryview(data)[found.end() :][:size]
    return pictures


def _texture_names(table: dict[str, Any], omissions: Omissions) -> dict[str, str]:
    found = {}
    for kind, names in table.get("TEXTURES", {}).items():
        if names and kind in _MAPS:  # two slashes would begin the name of another computer
            found[_MAPS[kind]] = names[0].replace("\\", "/").lstrip("/")
        elif names:
            omissions.note("map", _UNUSED_MAPS.get(kind, "other uses"))
        if len(names or ()) > 1:
            omissions.note("map", "further layers")
    return found


def _material(table: dict[str, Any], maps: dict[str, Map]) -> Material:
    def colour(name: str, default: float) -> Array:
        return np.nan_to_num(np.resize(table.get(f"COLOR_{name}", default), 3)).clip(0, 1)

    opacity = table.get("OPACITY", 1)
    opacity = opacity if 0 < opacity < 1 else 1
    tint = (np.full(3, 0.92) if "colour" in maps else colour("DIFFUSE", 0.8)) * opacity
    return Material().but(
        diffuse=tint, ambient=tint, specular=colour("SPECULAR", 0), mirror=0,
        emission=colour("EMISSIVE", 0), shininess=min(max(1, table.get("SHININESS", 32)), SHINIEST),
        transmit=1 - opacity, ior=1,
    )  # fmt: skip
