"""Writing GLB: one file with the meshes, their materials and their textures."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from sandbox.errors import FileError
from sandbox.formats.gltf.conversions import light_of
from sandbox.formats.gltf.material_writer import MaterialWriter
from sandbox.formats.gltf.packing import Package
from sandbox.formats.textures import maps_of
from sandbox.formats.writing import replacing
from sandbox.geometry.mesh import Mesh
from sandbox.geometry.normals import completed
from sandbox.geometry.transforms import Array
from sandbox.scene.materials import Material
from sandbox.scene.model import CLAY, PAPER, Y_UP, Model, Part

_FAR = 100  # times its own size from the origin


def write_glb(path: Path, model: Model) -> list[str]:
    """A node for each part. Returns warnings about what the format cannot hold."""
    mesh, file = model.mesh, Package()
    materials = MaterialWriter(file)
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
        piece = replace(mesh, parts=None).reindexed(used, triangles)
        material = model.materials.get(part.material, CLAY if mesh.colours is None else PAPER)
        primitive = _primitive(file, piece, centre, material)
        # Without one of its own, it would be a rough metal that is not seen from behind.
        has_clear_vertices = bool((piece.attribute("opacities") < 1).any())
        primitive["material"] = materials.add(part.material, material, has_clear_vertices)
        number = file.add("meshes", {"name": part.name, "primitives": [primitive]})
        file.add("nodes", {"name": part.name, "mesh": number, "translation": centre.tolist()})
    data = file.packed(path)
    with replacing(path) as draft:
        draft.write_bytes(data)
    warnings = materials.losses.warnings()
    if model.up != Y_UP:
        warnings.append("its z is up and glTF's y is, so other programs show it on its back")
    return warnings


def _primitive(file: Package, mesh: Mesh, centre: Array, material: Material) -> dict[str, Any]:
    columns = {"POSITION": mesh.positions - centre}
    if mesh.normals is not None:  # each must be of unit length, even on a face of no area
        normals = np.where(mesh.normals.any(axis=1, keepdims=True), mesh.normals, Y_UP)
        normals = normals / abs(normals).max(axis=1, keepdims=True)
        columns["NORMAL"] = normals / np.linalg.norm(normals, axis=1, keepdims=True)
    sets = max([int(mesh.uvs is not None), *(m.uv_set + 1 for m in maps_of(material).values())])
    for number, name in enumerate(("uvs", "second_uvs")[:sets]):
        columns[f"TEXCOORD_{number}"] = mesh.attribute(name) * (1, -1) + (0, 1)  # v = 0 is its top
    if mesh.colours is not None or mesh.opacities is not None:
        colours = [light_of(mesh.attribute("colours").clip(0, 1))]
        alphas = [] if mesh.opacities is None else [mesh.opacities.clip(0, 1)]
        columns["COLOR_0"] = np.hstack(colours + alphas)
    return {
        "attributes": {name: file.attribute(rows) for name, rows in columns.items()},
        "indices": file.indices(mesh.triangles),
    }
