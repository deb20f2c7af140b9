"""Stanford's PLY. trimesh cannot read its mixed polygons."""

import re
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from sandbox.errors import InputError
from sandbox.formats.files import blamed_on
from sandbox.formats.limits import check_limit
from sandbox.formats.omissions import Omissions
from sandbox.formats.ply.elements import Element, read_elements
from sandbox.formats.textures import find_texture, with_maps
from sandbox.geometry.marks import Marks
from sandbox.geometry.mesh import Mesh, point_cloud
from sandbox.geometry.polygons import strip_triangles, triangulate
from sandbox.geometry.transforms import Array
from sandbox.params.kinds import LARGEST
from sandbox.scene.maps import Map
from sandbox.scene.model import PAPER, Model, Part

_UVS = ("s t", "u v", "texture_u texture_v", "texture_s texture_t")
_COLOURS = ("red green blue", "r g b", "diffuse_red diffuse_green diffuse_blue")
_INDICES = ("vertex_indices", "vertex_index")
_ALPHAS = ("alpha", "a", "diffuse_alpha")
_NOTHING = Element("nothing", 0)
# The properties of each element that are read.
_READ = {
    "vertex": " ".join(["x y z nx ny nz material_index", *_UVS, *_COLOURS, *_ALPHAS]).split(),
    "face": " ".join(["texcoord texnumber material_index", *_INDICES, *_COLOURS, *_ALPHAS]).split(),
    "tristrips": list(_INDICES),
    "edge": " ".join(["vertex1 vertex2", *_COLOURS]).split(),
    "material": " ".join(_COLOURS).split(),
}


def read_ply(path: Path) -> Model:
    warnings: list[str] = []
    elements, header = read_elements(path, warnings)
    with blamed_on(path), np.errstate(all="ignore"):  # a mesh refuses what is not finite
        model = _model(path, elements, warnings)
    omissions = _omissions(elements)
    if model.marks and model.marks.vertices.opacities is not None:
        omissions.note("mark alpha")
    names = re.findall(r"(?im)^comment[ \t]+texturefile[ \t]+(.*\S)", header)
    if len(model.mesh.triangles):
        model = _textured(path, model, names, omissions)
    model.warnings.extend(omissions.warnings())
    return model


def _textured(path: Path, model: Model, names: list[str], omissions: Omissions) -> Model:
    """With a part for each texture, and one more for any faces that name none of them."""
    numbers = model.mesh.part_numbers()
    is_named = (numbers >= 0) & (numbers < len(names))
    used, numbers = np.unique(np.where(is_named, numbers, -1), return_inverse=True)
    parts, materials = [], {}
    for n in used.tolist():
        image = find_texture(path, names[n], model.warnings, model.companions) if n >= 0 else None
        name = "texture" if len(names) == 1 else f"texture {n}"
        if image:
            colour = Map(image=image, filter="trilinear")
            materials[name] = with_maps(PAPER, {"colour": colour}, omissions)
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
            if name not in _READ[element.name]:
                omissions.note("property", f"{element.name} {name}")
    return omissions


def _model(path: Path, elements: dict[str, Element], warnings: list[str]) -> Model:
    vertex = elements.get("vertex", _NOTHING)
    if (positions := _columns(vertex, "x y z")) is None:
        raise InputError("it has no vertices with x, y and z")
    face, edge = elements.get("face", _NOTHING), elements.get("edge", _NOTHING)
    face = face if face.count else elements.get("tristrips", _NOTHING)
    name = next((n for n in _INDICES if n in face.sizes), None)
    palette = _colours(elements.get("material", _NOTHING))
    colours, ends = _colours(vertex, palette), _columns(edge, "vertex1 vertex2")
    alphas = _alphas(vertex)
    nothing = Model(point_cloud(np.zeros((0, 3))), [], warnings=warnings)
    if name is None and ends is None:
        if not (is_seen := np.isfinite(positions).all(axis=1)).all():  # a scanner's misses
            warnings.append(f"passed over {(~is_seen).sum():,} points that have no position")
        colours, alphas = (None if each is None else each[is_seen] for each in (colours, alphas))
        cloud = replace(point_cloud(positions[is_seen], colours), opacities=alphas)
        return nothing.with_marks(Marks(cloud, np.arange(is_seen.sum())))

    cloud = replace(point_cloud(positions, colours), opacities=alphas)
    lines = _indices(np.zeros((0, 2)) if ends is None else ends, cloud)
    marks = Marks(cloud, np.zeros(0, int), lines)
    if len(lines) and (tints := _colours(edge)) is not None:
        own = point_cloud(positions[lines.ravel()], np.repeat(tints, 2, axis=0))
        marks = replace(marks, vertices=own, lines=np.arange(lines.size).reshape(-1, 2))
    if name is None:
        return nothing.with_marks(marks)
    check_limit(path, "triangles", len(face.values[name]) - 2 * face.count)
    vertices = replace(cloud, normals=_finite(vertex, "nx ny nz"), uvs=_finite(vertex, *_UVS))
    mesh = _with_faces(vertices, face, name, palette, warnings)
    return Model(mesh, [Part("default")], warnings=warnings).with_marks(marks)


def _with_faces(
    vertices: Mesh, face: Element, name: str, palette: Array | None, warnings: list[str]
) -> Mesh:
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
    for key, values in (("colours", _colours(face, palette)), ("opacities", _alphas(face))):
        if values is not None:
            own[key] = np.repeat(values[kept[polygons]], 3, axis=0)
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


def _colours(element: Element, palette: Array | None = None) -> Array | None:
    """Its own, or else those of the materials that it names."""
    found, numbers = _shares(element, _COLOURS), _finite(element, "material_index")
    if found is not None or palette is None or numbers is None:
        return found
    is_named = (numbers >= 0) & (numbers < len(palette))
    return np.where(is_named, palette[(numbers * is_named)[:, 0].astype(int)], 1)


def _alphas(element: Element) -> Array | None:
    """Some programs write 0 for all, and do not mean that nothing should show."""
    found = _shares(element, _ALPHAS)
    return found if found is not None and found.max() > 1 / 255 and found.min() < 1 else None


def _shares(element: Element, spellings: tuple[str, ...]) -> Array | None:
    """From 0 to 1, whether they were written so, or up to 255 or 65,535."""
    if not element.count or (found := _finite(element, *spellings)) is None:
        return None
    firsts = [spelling.split()[0] for spelling in spellings]
    is_float = any(p.name in firsts and p.code in "fd" for p in element.properties)
    top = found.max()
    if top > 255:
        found /= 65_535
    elif top > 1.5 or not is_float:
        found /= 255
    return found.clip(0, 1)
