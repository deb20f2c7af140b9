"""Measuring meshes."""

from collections import Counter

import numpy as np


def volume(mesh):
    """Positive if the faces look outward."""
    a, b, c = mesh.positions[mesh.triangles.T]
    return np.einsum("ij,ij->", a, np.cross(b, c)) / 6


def is_watertight(mesh):
    """Every edge between two places is walked once in each direction."""
    corners = [tuple(map(tuple, face)) for face in mesh.positions[mesh.triangles].tolist()]
    edges = Counter((face[i - 1], face[i]) for face in corners for i in range(3))
    return all(a != b and count == edges[b, a] == 1 for (a, b), count in edges.items())
