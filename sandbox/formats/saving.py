"""Saving a 3D file of any format."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from sandbox.errors import FileError
from sandbox.formats.geo import is_ball, write_geo
from sandbox.formats.gltf.writer import write_glb
from sandbox.formats.obj.writer import write_obj
from sandbox.formats.stl.writer import write_stl
from sandbox.geometry.mesh import Mesh, merge
from sandbox.geometry.quadrics import tessellate
from sandbox.scene.model import Model, Part

MESH_OUTPUTS = (".geo", ".obj", ".stl", ".glb")

_TRIANGLE_BUDGET = 500_000  # for all of a model's quadrics together


def check_mesh_output(path: Path) -> None:
    if path.suffix.lower() not in MESH_OUTPUTS:
        raise FileError(path, f"a mesh can be saved as {', '.join(MESH_OUTPUTS)}")


def save_model(path: Path, model: Model | Mesh) -> list[str]:
    """In the format that the name ends in. Returns warnings about what that cannot hold."""
    check_mesh_output(path)
    suffix = path.suffix.lower()
    if isinstance(model, Mesh):
        model = _model_of(model)
    kept = [shape for shape in model.quadrics if suffix == ".geo" and is_ball(shape)]
    cut = [shape for shape in model.quadrics if not (suffix == ".geo" and is_ball(shape))]
    warnings = [f"{len(cut)} exact shapes became triangles"] if cut else []
    warnings += ["its points and lines were left out"] if model.marks else []

    # A sphere with n slices has n² triangles.
    slices = int(np.clip(np.sqrt(_TRIANGLE_BUDGET / max(len(cut), 1)), 8, 64)) // 4 * 4
    meshes = [model.mesh]
    for shape in cut:
        mesh = tessellate(shape.form, shape.coefficients, slices).transformed(shape.matrix)
        mesh = replace(mesh, triangles=mesh.triangles[mesh.face_normals().any(axis=1)])
        meshes.append(replace(mesh, parts=np.full(len(mesh.triangles), shape.part)))
    model = replace(model, mesh=merge(meshes), quadrics=kept)
    if suffix == ".geo":
        write_geo(path, model)
        return warnings
    if suffix == ".glb":
        return warnings + write_glb(path, model)
    if suffix == ".obj":
        return warnings + write_obj(path, model)
    return warnings + write_stl(path, model.mesh)


def _model_of(mesh: Mesh) -> Model:
    """Its parts, if it has any, are named by their numbers."""
    if not mesh.part_numbers().any():
        return Model(mesh, [])
    numbers, parts = np.unique(mesh.part_numbers(), return_inverse=True)
    return Model(replace(mesh, parts=parts), [Part(f"part {number}") for number in numbers])
