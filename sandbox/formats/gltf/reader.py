"""glTF 2 and GLB. trimesh drops their fans and sparse accessors, and trusts their counts."""

from dataclasses import replace
from functools import cache, partial
from pathlib import Path

import numpy as np

from sandbox.errors import FileError, InputError
from sandbox.formats.gltf.document import Document, Table
from sandbox.formats.gltf.nodes import placed_meshes
from sandbox.formats.images import load_image, stored_image
from sandbox.formats.limits import check_limit
from sandbox.geometry.marks import Marks
from sandbox.geometry.mesh import Mesh, merge, point_cloud
from sandbox.geometry.polygons import strip_triangles
from sandbox.geometry.transforms import Array
from sandbox.jobs import current_job
from sandbox.scene.materials import Material, Texture
from sandbox.scene.model import Model, Part

_POINTS, _LINES, _LOOP, _LINE_STRIP, _TRIANGLES, _STRIP, _FAN = range(7)  # a primitive's modes
_GAMMA = 2.2  # its colours are amounts of light, and ours are the values of pixels


def read_gltf(path: Path) -> Model:
    try:
        with np.errstate(all="ignore"):  # a mesh refuses what is not finite
            return _model(Document(path))
    except FileError:
        raise
    except InputError as error:
        raise FileError(path, str(error)) from None
    except KeyError as error:
        raise FileError(path, f"not valid glTF: {error!s:.40} is missing or unknown") from None
    except (TypeError, ValueError, AttributeError, IndexError, OverflowError) as error:
        raise FileError(path, f"not valid glTF: a value is of the wrong kind ({error})") from None


def _model(document: Document) -> Model:
    placed = placed_meshes(document)
    _check_size(document, [each.mesh for each in placed])
    shapes_of = cache(partial(_shapes, document))
    material_of = cache(partial(_material, document))
    meshes: list[Mesh] = []
    marks: list[Marks] = []
    parts: list[Part] = []
    materials = {}
    for name, number, matrix in placed:
        current_job().check()
        for shape, surface in shapes_of(number):
            if isinstance(shape, Marks):
                marks.append(replace(shape, vertices=shape.vertices.transformed(matrix)))
                continue
            numbers = np.full(len(shape.triangles), len(parts))
            meshes.append(replace(shape.transformed(matrix), parts=numbers))
            parts.append(Part(name, "" if surface is None else f"material {surface}"))
            if surface is not None:
                materials[parts[-1].material] = material_of(surface)
    if not (meshes or marks):
        raise InputError("there are no meshes in its scene")
    if unused := [kind for kind in ("animations", "skins") if document.root.get(kind)]:
        document.warnings.append(f"its {' and '.join(unused)} were passed over")
    model = Model(merge(meshes), parts, [], materials, {}, document.warnings, document.companions)
    return model.with_marks(Marks.joined(marks))


def _check_size(document: Document, meshes: list[int]) -> None:
    """From the counts alone: a mesh may be placed many times, so a small file can be huge."""
    placed = triangles = vertices = 0
    for number in meshes:
        for primitive in document.entry("meshes", number)["primitives"]:
            positions = primitive["attributes"]["POSITION"]
            corners = document.entry("accessors", primitive.get("indices", positions))["count"]
            is_separate = primitive.get("mode", _TRIANGLES) == _TRIANGLES
            triangles += abs(corners) // (3 if is_separate else 1)
            vertices += abs(document.entry("accessors", positions)["count"])
            placed += 1
            check_limit(document.path, "placed nodes", placed)
    check_limit(document.path, "triangles", triangles)
    check_limit(document.path, "vertices", vertices)


def _shapes(document: Document, mesh: int) -> list[tuple[Mesh | Marks, int | None]]:
    """Each of its primitives, and the number of its material."""
    primitives = document.entry("meshes", mesh)["primitives"]
    return [(_shape(document, each), each.get("material")) for each in primitives]


def _shape(document: Document, primitive: Table) -> Mesh | Marks:
    vertices = _vertices(document, primitive)
    count = len(vertices.positions)
    order = document.array(primitive["indices"]) if "indices" in primitive else np.arange(count)
    order = order.ravel().astype(np.int64)
    mode = primitive.get("mode", _TRIANGLES)
    if (is_bad := (order < 0) | (order >= count)).any():
        raise InputError(f"there is no vertex {order[is_bad][0]}: its primitive has {count}")
    if mode == _POINTS:
        return Marks(vertices, order)
    if mode in (_LINES, _LOOP, _LINE_STRIP):
        loop = np.column_stack([order, np.roll(order, -1)])
        lines = {_LOOP: loop, _LINE_STRIP: loop[:-1], _LINES: loop[:-1:2]}[mode]
        return Marks(vertices, order[:0], lines)
    if mode == _FAN:
        triangles = np.column_stack([np.resize(order[:1], len(order[2:])), order[1:-1], order[2:]])
        return replace(vertices, triangles=triangles)
    whole = order[: len(order) // 3 * 3]
    return replace(vertices, triangles=strip_triangles(order) if mode == _STRIP else whole)


def _vertices(document: Document, primitive: Table) -> Mesh:
    def attribute(name: str) -> Array | None:
        number = primitive["attributes"].get(name)
        return None if number is None else np.nan_to_num(document.array(number), posinf=0, neginf=0)

    surface = document.entry("materials", primitive["material"]) if "material" in primitive else {}
    _, texture = _base_colour(surface)
    if (uvs := attribute(f"TEXCOORD_{texture.get('texCoord', 0)}")) is not None:
        moved = texture.get("extensions", {}).get("KHR_texture_transform", {})
        angle = moved.get("rotation", 0)
        cos, sin = np.cos(angle), np.sin(angle)
        uvs = (uvs * moved.get("scale", 1)) @ [[cos, -sin], [sin, cos]] + moved.get("offset", 0)
        uvs = uvs * (1, -1) + (0, 1)  # its v = 0 is the top
    if (colours := attribute("COLOR_0")) is not None:
        colours = colours[:, :3].clip(0, 1) ** (1 / _GAMMA)
    cloud = point_cloud(document.array(primitive["attributes"]["POSITION"]), colours)
    return replace(cloud, normals=attribute("NORMAL"), uvs=uvs)


def _base_colour(surface: Table) -> tuple[Array, Table]:
    """The factor, and the reference to a texture, in either of the two models of a surface."""
    older = surface.get("extensions", {}).get("KHR_materials_pbrSpecularGlossiness")
    table = older or surface.get("pbrMetallicRoughness", {})
    name = "diffuse" if older else "baseColor"
    return np.clip(table.get(f"{name}Factor", np.ones(4)), 0, 1), table.get(f"{name}Texture", {})


def _material(document: Document, number: int) -> Material:
    """The nearest that Phong's model comes to a physically based material."""
    surface = document.entry("materials", number)
    (*colour, alpha), texture = _base_colour(surface)
    opacity = alpha if surface.get("alphaMode") == "BLEND" else 1
    roughness = min(max(surface.get("pbrMetallicRoughness", {}).get("roughnessFactor", 1), 0.15), 1)
    tint = np.power(colour, 1 / _GAMMA) * opacity
    glow = 0 if "emissiveTexture" in surface else surface.get("emissiveFactor", 0)
    return Material().but(
        diffuse=tint,
        ambient=tint,
        emission=(np.clip(glow, 0, 1) ** (1 / _GAMMA)).tolist(),
        specular=0.7 * (1 - roughness),
        shininess=max(0.5 / roughness**4, 1),
        mirror=0,
        transmit=1 - opacity,
        texture=Texture(image=_image(document, texture) if texture else None),
    )


def _image(document: Document, texture: Table) -> Path | None:
    try:
        image = document.entry("images", document.entry("textures", texture["index"]).get("source"))
        if "uri" in image:
            found = document.resolved(image["uri"])
        else:
            found = bytes(document.view(image["bufferView"]))
        if isinstance(found, bytes):
            found = stored_image(found)
            document.companions.append(found)
        load_image(found)
    except InputError as error:
        document.warnings.append(f"a texture was passed over: {error}")
        return None
    return found
