"""A rough copy of a mesh, by Rossignac and Borrel's vertex clustering."""

from dataclasses import replace

import numpy as np

from sandbox.geometry.mesh import Mesh, distinct_rows

_SAMPLE = 2000  # triangles that tell the typical size


def simplified(mesh: Mesh, triangles: int) -> Mesh:
    """With roughly that many triangles. All the vertices in one cell of a grid become one."""
    count = len(mesh.triangles)
    if count <= 1.5 * triangles:
        return mesh
    a, b, c = mesh.positions[mesh.triangles[:: max(count // _SAMPLE, 1)].T]
    squares = np.linalg.norm(np.cross(b - a, c - a), axis=1)  # twice each area
    if not (side := np.sqrt(np.quantile(squares, 0.7) * count / triangles)):
        return mesh
    places, cells = distinct_rows(np.floor(mesh.positions / side))
    a, b, c = cells[mesh.triangles.T]
    is_kept = (a != b) & (b != c) & (c != a)
    # Within a cell, the two sides of a crease or of a texture's seam stay apart.
    steps = (mesh.normals, 1), (mesh.uvs, 3), (mesh.second_uvs, 3)
    looks = [np.round(each * n) for each, n in steps if each is not None]
    sources, numbers = distinct_rows(np.column_stack([cells, *looks]))
    few = replace(mesh, triangles=mesh.triangles[is_kept], parts=mesh.part_numbers()[is_kept])
    few = few.reindexed(sources, numbers[few.triangles])
    return replace(few, positions=mesh.positions[places[cells[sources]]])
