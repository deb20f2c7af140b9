"""The rasteriser's own helper. What follows the mark is copied into the starter."""

from typing import Any

from sandbox.learn.programs.things import Vec
from sandbox.learn.projects.vectors import dot


# given
def transform(matrix: Any, point: Vec) -> tuple[float, float, float, float]:
    """The 4×4 matrix times the column (x, y, z, 1). It gives (x, y, z, w)."""
    x, y, z, w = matrix
    return (
        dot(x[:3], point) + x[3],
        dot(y[:3], point) + y[3],
        dot(z[:3], point) + z[3],
        dot(w[:3], point) + w[3],
    )
