"""Writing binary STL, which holds triangles and nothing else."""

from pathlib import Path

import numpy as np

from sandbox.formats.writing import replacing
from sandbox.geometry.mesh import Mesh
from sandbox.geometry.transforms import unit

HEADING = b"Binary STL, with y up"
_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])


def write_stl(path: Path, mesh: Mesh) -> list[str]:
    """Returns warnings."""
    facets = np.zeros(len(mesh.triangles), _FACET)
    facets["normal"] = unit(mesh.face_normals())
    facets["corners"] = mesh.positions[mesh.triangles] + 0  # adding 0 turns −0 into 0
    with replacing(path) as draft:
        header = HEADING.ljust(80) + len(facets).to_bytes(4, "little")
        draft.write_bytes(header + facets.tobytes())
    error = abs(mesh.positions.astype(np.float32) - mesh.positions).max(initial=0)
    if error > 1e-4 * np.ptp(mesh.bounds(), axis=0).max():
        return [f"STL keeps seven digits, which moved vertices by up to {error:.3g}"]
    return []
