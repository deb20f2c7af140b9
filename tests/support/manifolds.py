"""Small meshes of polygons, and libigl's opinion of them."""

import igl
import numpy as np

from labs.surfaces.shapes import SHAPES
from sandbox.modelling import PolygonMesh


def jittered(name, amount=0.05, form="triangles"):
    """One of the lab's shapes, with no symmetry left to make ties."""
    mesh = getattr(SHAPES[name](), form)
    noise = np.random.default_rng(3).uniform(-amount, amount, mesh.positions.shape)
    return PolygonMesh(mesh.positions + noise, mesh.links)


def triangles_of(mesh):
    return mesh.triangulated().links.origin.reshape(-1, 3).astype(np.int64)


def topology(mesh):
    """Its Euler number and its number of borders. It must be an oriented manifold."""
    faces = np.unique(triangles_of(mesh), return_inverse=True)[1].reshape(-1, 3)
    assert igl.is_edge_manifold(faces)[0]
    assert np.all(igl.is_vertex_manifold(faces))
    sides = np.stack([faces, np.roll(faces, -1, axis=1)], axis=2).reshape(-1, 2)
    assert len(np.unique(sides, axis=0)) == len(sides)
    assert len(np.unique(np.sort(faces), axis=0)) == len(faces)
    euler = faces.max() + 1 - len(igl.edges(faces)) + len(faces)
    return euler, len(igl.boundary_loop_all(faces))


def loops_of(mesh):
    """Its faces as places, each from its least corner, in order."""
    faces = (mesh.links.corners(face) for face in range(len(mesh.links.sizes)))
    loops = [list(map(tuple, mesh.positions[face].round(7).tolist())) for face in faces]
    return sorted(min(loop[n:] + loop[:n] for n in range(len(loop))) for loop in loops)
