"""What a 3D file holds, whatever its format."""

from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from sandbox.geometry import quadrics
from sandbox.geometry.mesh import Mesh
from sandbox.geometry.quadrics import Quadric
from sandbox.geometry.transforms import Array
from sandbox.scene.materials import Material

# For a surface that nothing gives a material: warm, with a soft highlight that shows its shape.
CLAY = Material().but(
    diffuse=(0.8, 0.7, 0.58), ambient=(0.8, 0.7, 0.62), specular=0.25, shininess=40, mirror=0
)


class Part(NamedTuple):
    name: str
    material: str = ""  # a name among the model's materials, if it has one


@dataclass(frozen=True, eq=False)
class Model:
    """Triangles and quadrics, each of which belongs to one of `parts`."""

    mesh: Mesh
    parts: list[Part]
    quadrics: list[Quadric] = field(default_factory=list)
    materials: dict[str, Material] = field(default_factory=dict)
    staging: dict[str, Any] = field(default_factory=dict)  # tables of a scene: camera, lights...
    warnings: list[str] = field(default_factory=list)  # what was repaired or passed over
    companions: list[Path] = field(default_factory=list)  # other files that it was read from

    @cached_property
    def bounds(self) -> Array:
        return bounds_of(self.mesh, self.quadrics)


def bounds_of(mesh: Mesh, shapes: list[Quadric]) -> Array:
    """The box [[min], [max]] round a mesh and some quadrics."""
    if not shapes:
        return mesh.bounds()
    corners = quadrics.bounds(shapes).reshape(-1, 3)
    if len(mesh.positions):
        corners = np.vstack([corners, mesh.bounds()])
    return np.array([corners.min(axis=0), corners.max(axis=0)])
