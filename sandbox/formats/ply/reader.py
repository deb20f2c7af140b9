"""Stanford's PLY. trimesh cannot read its mixed polygons."""

import re
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from sandbox.errors import InputError
from sandbox.formats.files import blamed_on
from sandbox.formats.limits import check_limit
from sandbox.formats.obj.mtl import find_texture
from sandbox.formats.omissions import Omissions
from sandbox.formats.ply.elements import Element, read_elements
from sandbox.geometry.marks import Marks
from sandbox.geometry.mesh import Mesh, point_cloud
from sandbox.geometry.polygons import strip_triangles, triangulate
from sandbox.geometry.transforms import Array
from sandbox.params.kinds import LARGEST
from sandbox.scene.materials import Texture
from sandbox.scene.model import PAPER, Model, Part

_UVS = ("s t", "u v", "texture_u texture_v", "texture_s texture_t")
_COLOURS = ("red green blue", "r g b", "diffuse_red diffuse_green diffuse_blue")
_INDICES = ("vertex_indices", "vertex_index")
_ALPHAS = ("alpha", "a", "diffuse_alpha")
_NOTHING = Element("nothing", 0)
# The properties of each element that are read.
_READ = {
    "vertex": " ".join(["x y z nx ny nz", *_UVS, *_COLOURS]).split(),
    "face": " ".join(["texcoord texnumber", *_INDICES, *_COLOURS]).split(),
    "tristrips": list(_INDICES),
    "edge": ["vertex1", "vertex2"],
}


def read_ply(path: Path) -> Model:
    warnings: list[str] = []
    elements, header = read_elements(path, warnings)
    with blamed_on(path), np.errstate(all="ignore"):  # a mesh refuses what is not finite
        model = _model(path, elements, warnings)
    model.warnings.extend(_omissions(elements).warnings())
    names = re.findall(r"(?im)^comment[ \t]+texturefile[ \t]+(.*\S)", header)
    return _textured(path, model, names) if len(model.mesh.triangles) else model


def _textured(path: Path, model: Model, names: list[str]) -> Model:
    """With a part for each texture, and one more for any faces that name none of them."""
    numbers = model.mesh.part_numbers()
    is_named = (numbers >= 0) & (numbers < len(names))
    used, numbers = np.unique(np.where(is_named, numbers, -1), return_inverse=True)
    parts, materials = [], {}
    for n in used.tolist():
        image = find_texture(path, names[n], model.warnings, model.companions) if n >= 0 else None
        name = "texture" if len(names) == 1 else f"texture {n}"
        if image:
            materials[name] = PAPER.but(texture=Texture(image=image))
        parts.append(Part(name if len(used) > 1 and n >= 0 else "default", name if image else ""))
    mesh = replace(model.mesh, parts=numbers)
    return replace(model, mesh=mesh, parts=[*parts, *model.parts[1:]], materials=materials)


def _omissions(elements: dict[str, Element]) -> Omissions:
    omissions = Omissions()
    for element in elements.values():
        if element.name not in _READ:
            if element.count:
                omissions.note("element", element.name)
            continue
        for name, _, _ in element.properties if element.count else ():
            if name in _ALPHAS:
                alphas = element.values[name]
                if not any((alphas == opaque).all() for opaque in (1, 255, np.int32(65_535))):
                    omissions.note("colour alpha")
            elif name not in _READ[element.name]:
                omissions.note("property", f"{element.name} {name}")
    return omissions


def _model(path: Path, elements: dict[str, Element], warnings: list[str]) -> Model:
    vertex = elements.get("vertex", _NOTHING)
    if (positions := _columns(vertex, "x y z")) is None:
        raise InputError("it has no vertices with x, y and z")
    face, edge = elements.get("face", _NOTHING), elements.get("edge", _NOTHING)
    face = face if face.count else elements.get("tristrips", _NOTHING)
    name = next((n for n in _INDICES if n in face.sizes), None)
    colours, ends = _colours(vertex), _columns(edge, "vertex1 vertex2")
    nothing = Model(point_cloud(np.zeros((0, 3))), [], warnings=warnings)
    if name is None and ends is None:
        if not (is_seen := np.isfinite(positions).all(axis=1)).all():  # a scanner's misses
            warnings.append(f"passed over {(~is_seen).sum():,} points that have no position")
        colours = None if colours is None else colours[is_seen]
        return nothing.with_marks(Marks.cloud(positions[is_seen], colours))

    cloud = point_cloud(positions, colours)
    lines = _indices(np.zeros((0, 2)) if ends is None else ends, cloud)
    marks = Marks(cloud, np.zeros(0, int), lines)
    if name is None:
        return nothing.with_marks(marks)
    check_limit(path, "triangles", len(face.values[name]) - 2 * face.count)
    vertices = replace(cloud, normals=_finite(vertex, "nx ny nz"), uvs=_finite(vertex, *_UVS))
    mesh = _with_faces(vertices, face, name, warnings)
    return Model(mesh, [Part("default")], warnings=warnings).with_marks(marks)


def _with_faces(vertices: Mesh, face: Element, name: str, warnings: list[str]) -> Mesh:
    sizes = face.sizes[name]
    if face.name == "tristrips":
        indices = _indices(face.values[name], vertices, least=-1)
        ended = np.insert(indices, np.cumsum(sizes), -1)
        return replace(vertices, triangles=strip_triangles(ended))
    indices, kept = _indices(face.values[name], vertices), np.flatnonzero(sizes >= 3)
    if len(kept) < len(sizes):
        warnings.append(f"passed over {len(sizes) - len(kept):,} faces of under three corners")
    places = np.flatnonzero(np.repeat(sizes >= 3, sizes))
    corners, polygons = triangulate(vertices.positions[indices[places]], sizes[kept])
    corners = places[corners]
    mesh = replace(vertices, triangles=indices[corners])

    if (textures := _finite(face, "texnumber")) is not None:
        mesh = replace(mesh, parts=textures[kept[polygons], 0].clip(-1, 2**30).astype(np.int32))

    own: dict[str, Any] = {}  # what the faces give to their corners
    if (tints := _colours(face)) is not None:
        own["colours"] = np.repeat(tints[kept[polygons]], 3, axis=0)
    if np.array_equal(face.sizes.get("texcoord", ()), 2 * sizes):
        uvs = np.nan_to_num(face.values["texcoord"], posinf=0, neginf=0)
        own["uvs"] = uvs.reshape(-1, 2)[corners.ravel()]
    return replace(mesh.unshared(), **own) if own else mesh


def _indices(numbers: Array, vertices: Mesh, least: int = 0) -> Array:
    count = len(vertices.positions)
    if (is_bad := ~((numbers >= least) & (numbers < count) & (numbers % 1 == 0))).any():
        raise InputError(f"there is no vertex {numbers[is_bad][0]:g}: it has {count}")
    return numbers.astype(np.int32)


def _columns(element: Element, *spellings: str) -> Array | None:
    """The first of these sets of properties that the element has."""
    for names in map(str.split, spellings):
        if set(names) <= set(element.values) - set(element.sizes):
            return np.column_stack([element.values[name] for name in names]).astype(float)
    return None


def _finite(element: Element, *spellings: str) -> Array | None:
    found = _columns(element, *spellings)
    return None if found is None else np.where(abs(found) <= LARGEST, found, 0)


def _colours(element: Element) -> Array | None:
    if (found := _finite(element, *_COLOURS)) is None:
        return None
    reds = [spelling.split()[0] for spelling in _COLOURS]
    is_float = any(p.name in reds and p.code in "fd" for p in element.properties)
    top = found.max()
    if top > 255:
        found /= 65_535
    elif top > 1.5 or not is_float:
        found /= 255
    return found.clip(0, 1)
