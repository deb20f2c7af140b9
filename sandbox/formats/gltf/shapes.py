"""The shapes that a glTF node draws: its mesh's primitives, posed, with their surfaces."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache, partial
from typing import Any

import numpy as np

from sandbox.formats.gltf.conversions import pixel_values
from sandbox.formats.gltf.document import Document, Table
from sandbox.formats.gltf.materials import Surface
from sandbox.formats.gltf.nodes import Graph, Placed, instance_matrices
from sandbox.formats.gltf.primitives import Primitive
from sandbox.formats.gltf.skins import joint_matrices, skinned
from sandbox.geometry.marks import Marks
from sandbox.geometry.mesh import Mesh, merge, point_cloud
from sandbox.geometry.normals import faceted
from sandbox.geometry.transforms import Array, unit
from sandbox.jobs import current_job


class Shapes:
    def __init__(self, document: Document, graph: Graph) -> None:
        self._document = document
        self._surface = cache(partial(Surface, document))
        self._joints = cache(partial(joint_matrices, document, graph))
        self._posed = cache(self._pose)

    def of(self, placed: Placed) -> Iterator[tuple[Mesh | Marks, Surface]]:
        """In world coordinates: one for each primitive, with all its instances."""
        node = placed.node
        weights = node.get("weights", self._document.entry("meshes", node["mesh"]).get("weights"))
        matrices = instance_matrices(self._document, placed)
        posed = self._posed(node["mesh"], tuple(weights or ()), node.get("skin"))
        for shape, surface, is_in_world in posed:
            if is_in_world:
                yield shape, surface
            elif isinstance(shape, Marks):
                copies = _copies(shape.vertices, matrices)
                yield Marks.joined([replace(shape, vertices=each) for each in copies]), surface
            else:
                yield merge(list(_copies(shape, matrices))), surface

    def _pose(
        self, mesh: int, weights: tuple[float, ...], skin: int | None
    ) -> list[tuple[Mesh | Marks, Surface, bool]]:
        """With whether each is skinned: then its joints place it, and its node does not."""
        posed: list[tuple[Mesh | Marks, Surface, bool]] = []
        for table in drawn_primitives(self._document, mesh):
            current_job().check()
            primitive = Primitive(self._document, table, weights)
            surface = self._surface(table.get("material"))
            shape = primitive.connected(self._vertices(primitive, surface))
            body = shape.vertices if isinstance(shape, Marks) else shape
            if is_skinned := skin is not None and "JOINTS_0" in primitive:
                body = skinned(body, primitive, self._joints(skin))
            if isinstance(shape, Marks):
                shape = replace(shape, vertices=self._painted(body, surface))
            else:
                shape = _flat(body) if body.normals is None else body
            posed.append((shape, surface, is_skinned))
        return posed

    def _vertices(self, primitive: Primitive, surface: Surface) -> Mesh:
        vertices = point_cloud(primitive.attribute("POSITION"))
        if "NORMAL" in primitive:
            vertices = replace(vertices, normals=primitive.attribute("NORMAL"))
        for name, number in zip(("uvs", "second_uvs"), surface.uv_numbers or [0], strict=False):
            if f"TEXCOORD_{number}" in primitive:
                uvs: Any = primitive.attribute(f"TEXCOORD_{number}") * (1, -1) + (0, 1)  # v runs up
                vertices = replace(vertices, **{name: uvs})
            elif surface.uv_numbers:
                self._document.omissions.note("no uvs")
        if "COLOR_0" in primitive:
            colours = primitive.attribute("COLOR_0").clip(0, 1)
            vertices = replace(vertices, colours=pixel_values(colours[:, :3]))
            if not surface.is_opaque and (colours[:, 3] < 1).any():
                vertices = replace(vertices, opacities=colours[:, 3:])
        return vertices

    def _painted(self, vertices: Mesh, surface: Surface) -> Mesh:
        """All points and lines are one part, so their vertices carry the material's colour."""
        if surface.textures():
            self._document.omissions.note("mark texture")
        if not surface.is_opaque and (surface.alpha < 1 or vertices.opacities is not None):
            self._document.omissions.note("mark alpha")
        colours = vertices.attribute("colours") * surface.colour + surface.glow
        return replace(vertices, colours=colours.clip(0, 1))


def drawn_primitives(document: Document, mesh: int) -> list[Table]:
    primitives = document.entry("meshes", mesh)["primitives"]
    drawn = [each for each in primitives if "POSITION" in each["attributes"]]
    if len(drawn) < len(primitives):
        document.omissions.note("no positions")
    return drawn


def _copies(mesh: Mesh, matrices: list[Array]) -> Iterator[Mesh]:
    for matrix in matrices:
        current_job().check()
        yield mesh.transformed(matrix)


def _flat(mesh: Mesh) -> Mesh:
    """Each face with its own normal. Vertices stay shared if all their faces agree."""
    faces, normals = unit(mesh.face_normals())[:, None], np.zeros_like(mesh.positions)
    normals[mesh.triangles] = faces
    if np.allclose(normals[mesh.triangles], faces):
        return replace(mesh, normals=normals)
    return faceted(mesh)
