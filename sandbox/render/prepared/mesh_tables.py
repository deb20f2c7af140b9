"""A mesh as the tables that kernels and OpenGL read."""

from typing import NamedTuple

import numpy as np

from sandbox.geometry.mesh import Mesh
from sandbox.geometry.transforms import Array, unit
from sandbox.kernels.lanes import Floats, Vec3
from sandbox.kernels.tables import Index, columns, new_table, pack
from sandbox.render.prepared.world import World, vertex_slots


class Vertex(NamedTuple):
    position: Vec3
    u: Floats
    normal: Vec3
    v: Floats
    tint: Vec3
    material: Index


class VertexExtra(NamedTuple):
    """What few meshes have: a second set of texture coordinates, and an opacity."""

    u: Floats
    v: Floats
    opacity: Floats


class Triangle(NamedTuple):
    a: Index
    b: Index
    c: Index
    material: Index


class Geometry(NamedTuple):
    vertices: Array
    triangles: Array
    lit_points: Array  # for each vertex, the Vertex at which Gouraud or flat shading lights it
    extras: Array  # empty if the mesh has none


def geometry_of(mesh: Mesh) -> Geometry:
    a, b, c = mesh.triangles.T
    triangles = pack(Triangle, len(a), a=a, b=b, c=c, material=mesh.part_numbers())
    vertices = _vertices(mesh)
    return Geometry(vertices, triangles, vertices, _extras(mesh))


def rasterised_geometry(world: World, is_flat: bool) -> Geometry:
    """Flat shading is Gouraud's with every corner lit at the centroid, by the face's normal."""
    mesh = world.triangles_only
    shared = geometry_of(mesh)
    if not is_flat:
        return shared
    vertices = shared.vertices.take(mesh.triangles.ravel(), axis=0)
    a, b, c = (mesh.positions.take(corner, axis=0) for corner in mesh.triangles.T)
    centroids, normals = (a + b + c) / 3, unit(mesh.face_normals())
    lit_points = vertices.copy()
    for corner in range(3):
        point = columns(Vertex, lit_points[corner::3])
        point.position[:], point.normal[:] = centroids, normals
    own = np.arange(len(vertices), dtype=np.int32).reshape(-1, 3)
    triangle = columns(Triangle, shared.triangles)
    triangle.a[:], triangle.b[:], triangle.c[:] = own.T
    extras = shared.extras[mesh.triangles.ravel()] if len(shared.extras) else shared.extras
    return Geometry(vertices, shared.triangles, lit_points, extras)


def _vertices(mesh: Mesh) -> Array:
    u, v = mesh.attribute("uvs").T
    normal, tint = mesh.attribute("normals"), mesh.attribute("colours")
    slots = vertex_slots(mesh)
    return pack(
        Vertex, len(u), position=mesh.positions, u=u, normal=normal, v=v, tint=tint, material=slots
    )


def _extras(mesh: Mesh) -> Array:
    if mesh.second_uvs is None and mesh.opacities is None:
        return new_table(VertexExtra, 0)
    u, v = mesh.attribute("second_uvs").T
    return pack(VertexExtra, len(u), u=u, v=v, opacity=mesh.attribute("opacities")[:, 0])
