"""Writing Wavefront OBJ, with an MTL file and textures beside it if there are materials."""

import filecmp
import shutil
from collections.abc import Mapping
from itertools import count
from pathlib import Path

import numpy as np

from sandbox.folders import cache_folder, relative_name
from sandbox.formats.obj.maps import KEYWORDS, statement_of
from sandbox.formats.omissions import Losses
from sandbox.formats.textures import CUTOUT, is_cutout, maps_of, unwritable
from sandbox.formats.words import number_lines
from sandbox.formats.writing import replacing, write_text
from sandbox.geometry.mesh import Mesh, shared_rows
from sandbox.geometry.normals import completed
from sandbox.geometry.transforms import Array
from sandbox.scene.maps import Map
from sandbox.scene.materials import Material
from sandbox.scene.model import CLAY, Model, Part

_HEADING = "# Saved by the graphics sandbox, for the OBJ file of this name.\n"


def write_obj(path: Path, model: Model) -> list[str]:
    """The model's triangles. Faces share each `v`, so a closed surface stays closed."""
    mesh = model.mesh
    if mesh.normals is not None and not mesh.normals.any(axis=1).all():
        mesh = completed(mesh)
    text, corners = _vertices(mesh)
    if mesh.normals is None:
        corner = "%d" if mesh.uvs is None else "%d/%d"
    else:
        corner = "%d//%d" if mesh.uvs is None else "%d/%d/%d"
    named = [part.material for part in model.parts]
    # If one part names a material, all must, or they would take the one before.
    has_any = any(name in model.materials for name in named)
    used = {name: model.materials.get(name, CLAY) for name in named if has_any}
    numbers = mesh.part_numbers()
    starts = np.flatnonzero(np.diff(numbers, prepend=-1))
    for start, run in zip(starts, np.split(corners, starts[1:]), strict=False):
        part = model.parts[numbers[start]] if model.parts else Part("default")
        text.append(f"g {_one_word(part.name)}\n")
        if used:
            text.append(f"usemtl {_one_word(part.material)}\n")
        text.append(f"f {corner} {corner} {corner}\n" * len(run) % tuple(run.ravel().tolist()))
    if used:
        library = _library_beside(path)
        text.insert(0, f"mtllib {library.name}\n")
    with replacing(path) as draft:  # the library changes only once the mesh has found room
        draft.write_bytes("".join(text).encode(errors="replace"))
        if used:
            write_text(library, _library(used, path))
    losses = Losses("OBJ")
    for name, material in used.items():
        losses.note(name, _lacks(material))
    alpha = [] if mesh.opacities is None else ["OBJ cannot hold the alpha of vertices"]
    return losses.warnings() + alpha


def _lacks(material: Material) -> dict[str, object]:
    maps = maps_of(material)
    opacity = maps.get("opacity", Map())
    is_tested = opacity.image and material.opacity == 1 and is_cutout(opacity)  # as it is read
    return {
        **unwritable(material),
        "transmission map": "transmit" in maps,
        "turned maps": any(each.rotate for each in maps.values()),
        "second texture coordinates": any(each.uv_set for each in maps.values()),
        "wrapping": any(
            m.wrap == "mirror" or m.wrap_v not in (None, m.wrap) for m in maps.values()
        ),
        "nearest-texel filter": any(each.filter == "nearest" for each in maps.values()),
        "alpha test": material.cutout is not None and not (is_tested and material.cutout == CUTOUT),
        "back-face culling": material.single_sided,
        "Blinn highlights": material.model == "blinn",
    }


def _vertices(mesh: Mesh) -> tuple[list[str], Array]:
    """The `v`, `vt` and `vn` lines, and each triangle's corners as numbers of those lines."""
    points = mesh.positions if mesh.colours is None else np.hstack([mesh.positions, mesh.colours])
    text, columns = [], []
    for keyword, values in (("v", points), ("vt", mesh.uvs), ("vn", mesh.normals)):
        if values is not None:
            rows, numbers = shared_rows(values if keyword == "v" else values.round(7))
            text.append(number_lines(rows, f"{keyword} "))
            columns.append(numbers[mesh.triangles] + 1)
    return text, np.stack(columns, axis=-1)


def _one_word(name: str) -> str:
    return "_".join(name.replace("#", " ").replace("\\", " ").split()) or "default"


def _library_beside(path: Path) -> Path:
    """One that is there already may be another mesh's, and then a number is added to the name."""
    library, numbers = path.with_suffix(".mtl"), count(2)
    while library.exists() and not _is_ours(library):
        library = path.with_name(f"{path.stem}-{next(numbers)}.mtl")
    return library


def _is_ours(library: Path) -> bool:
    try:
        with library.open("rb") as file:
            return file.readline(200) == _HEADING.encode()
    except OSError:
        return False


def _texture_beside(mesh: Path, image: Path) -> Path:
    """The picture, copied unless it is in the mesh's folder. No other file is written over."""
    is_cached = image.resolve().is_relative_to(cache_folder().resolve())
    is_beside = image.resolve().is_relative_to(mesh.parent.resolve())
    if (is_beside and not is_cached) or not image.is_file():
        return image
    stem = _one_word(f"{mesh.stem}-texture" if is_cached else image.stem)
    copy, numbers = mesh.with_name(stem + image.suffix), count(2)
    while copy.exists() and not filecmp.cmp(copy, image, shallow=False):
        copy = mesh.with_name(f"{stem}-{next(numbers)}{image.suffix}")
    if not copy.exists():
        with replacing(copy) as draft:
            shutil.copyfile(image, draft)
    return copy.absolute()


def _library(materials: Mapping[str, Material], mesh: Path) -> str:
    lines = []
    for name, material in materials.items():
        maps = {key: each for key, each in maps_of(material).items() if key in KEYWORDS}
        if material.unlit:  # it glows in its own colour
            black = dict.fromkeys(("diffuse", "ambient", "specular", "mirror"), 0)
            material = material.but(model="phong", emission=material.diffuse, **black)
            maps = {"emission": maps.get("colour", Map()), "opacity": maps.get("opacity", Map())}
        lines += ["", f"newmtl {_one_word(name)}", *_values(material)]
        for key, each in maps.items():
            if each.image and (key != "emission" or any(material.emission)):
                file = relative_name(_texture_beside(mesh, each.image), mesh.parent)
                lines.append(statement_of(key, each, file))
    return _HEADING + "\n".join(lines) + "\n"


def _values(material: Material) -> list[str]:
    colours = {
        "Ka": material.ambient, "Kd": material.diffuse,
        "Ks": material.specular, "Ke": material.emission,
    }  # fmt: skip
    model = 3 if any(material.specular if material.mirror is None else material.mirror) else 2
    lines = [f"Ns {material.shininess:g}"]
    solid = 1 - float(np.mean(material.transmit))
    if (opacity := solid * material.opacity) < 1:
        ior = material.ior if solid < 1 else 1
        lines += [f"d {opacity:g}", f"Ni {ior:g}"]
        model = 6 if model == 2 and ior != 1 else model
        for key in ("Ka", "Kd"):  # a reader weighs these by the opacity
            colours[key] = tuple(np.minimum(np.divide(colours[key], solid or 1), 1))
    lines += [f"{key} {r:g} {g:g} {b:g}" for key, (r, g, b) in colours.items()]
    if material.model == "pbr":
        lines += [f"Pr {material.roughness:g}", f"Pm {material.metalness:g}"]
    return [*lines, f"illum {model}"]
