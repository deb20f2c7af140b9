"""STL, glTF and GLB, by way of trimesh."""

import hashlib
import io
import struct
from pathlib import Path
from typing import Any

import numpy as np

from sandbox.errors import FileError, InputError
from sandbox.folders import cache_folder
from sandbox.formats.files import read_bytes
from sandbox.formats.images import save_image
from sandbox.formats.numbers import with_decimal_points
from sandbox.formats.text import read_text
from sandbox.geometry.mesh import Mesh, merge
from sandbox.scene.materials import Material, Texture
from sandbox.scene.model import Model, Part

_STL_HEADER, _STL_TRIANGLE = 84, 50  # bytes


def read_stl(path: Path) -> Model:
    data, warnings = read_bytes(path), list[str]()
    # A binary file may begin with "solid" too, so its length decides.
    count = struct.unpack_from("<I", data, 80)[0] if len(data) >= _STL_HEADER else -1
    if len(data) != _STL_HEADER + _STL_TRIANGLE * count:
        if b"facet" not in data[:4000].replace(b"\0", b"").lower():
            raise FileError(path, "it is not an STL file, or not as long as its count of triangles")
        text = with_decimal_points(read_text(path, warnings).lower())
        data = text.encode("ascii", "replace")
    return _model(path, data, warnings)


def read_gltf(path: Path) -> Model:
    warnings: list[str] = []
    is_binary = path.suffix.lower() == ".glb"
    return _model(
        path, read_bytes(path) if is_binary else read_text(path, warnings).encode(), warnings
    )


def _model(path: Path, data: bytes, warnings: list[str]) -> Model:
    import trimesh

    meshes: list[Mesh] = []
    parts: list[Part] = []
    materials: dict[str, Material] = {}
    try:
        beside = trimesh.resolvers.FilePathResolver(str(path))
        scene = trimesh.load_scene(io.BytesIO(data), path.suffix.lower()[1:], beside, process=False)
        for node in scene.graph.nodes_geometry:
            matrix, name = scene.graph[node]
            if not isinstance(shape := scene.geometry[name], trimesh.Trimesh):
                warnings.append(f"passed over '{name}', which is points or lines")
                continue
            if (surface := getattr(shape.visual, "material", None)) and name not in materials:
                materials[name] = _material(surface)
            meshes.append(_mesh(shape, len(parts)).transformed(matrix))
            parts.append(Part(str(node), name if name in materials else ""))
    except InputError as error:
        raise FileError(path, str(error)) from None
    except Exception as error:  # the library lets whatever went wrong inside it through
        raise FileError(path, f"it cannot be read: {type(error).__name__}: {error}") from None
    if not meshes:
        raise FileError(path, "there are no triangles in it")
    return Model(merge(meshes), parts, [], materials, {}, warnings)


def _mesh(shape: Any, part: int) -> Mesh:
    normals = shape.vertex_normals if "vertex_normals" in shape._cache else None  # the file's own
    colours = shape.visual.vertex_colors[:, :3] / 255 if shape.visual.kind == "vertex" else None
    uvs = getattr(shape.visual, "uv", None)
    return Mesh(shape.vertices, shape.faces, normals, uvs, colours, np.full(len(shape.faces), part))


def _material(pbr: Any) -> Material:
    """The nearest that Phong's model comes to a physically based material."""
    *colour, alpha = np.ones(4) if pbr.baseColorFactor is None else pbr.baseColorFactor / 255
    opacity = alpha if pbr.alphaMode == "BLEND" else 1
    roughness = min(max(1 if pbr.roughnessFactor is None else pbr.roughnessFactor, 0.15), 1)
    tint = np.power(colour, 1 / 2.2) * opacity  # its factors are linear light, and ours are not
    return Material().but(
        diffuse=tint,
        ambient=tint,
        specular=0.7 * (1 - roughness),
        shininess=max(0.5 / roughness**4, 1),
        mirror=0,
        transmit=1 - opacity,
        texture=Texture(image=_as_file(pbr.baseColorTexture) if pbr.baseColorTexture else None),
    )


def _as_file(image: Any) -> Path:
    """A texture is named by a path, so one from inside a model is put in the cache."""
    pixels = np.asarray(image.convert("RGB"))
    digest = hashlib.sha256(str(pixels.shape).encode() + pixels.tobytes()).hexdigest()
    path = cache_folder() / "textures" / f"{digest[:20]}.png"
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        save_image(path, pixels)
    return path
