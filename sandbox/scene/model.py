"""What a 3D file holds, whatever its format."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from sandbox.geometry import quadrics
from sandbox.geometry.marks import MOST_MARKS, Marks
from sandbox.geometry.mesh import Mesh, merge
from sandbox.geometry.quadrics import Quadric
from sandbox.geometry.transforms import Array
from sandbox.params.declaring import XYZ
from sandbox.scene.materials import Material

Y_UP, Z_UP = (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)
SCREEN_GAMMA = 2.2  # an amount of light is a pixel's value to this power

# For a surface that nothing gives a material: warm, with a soft highlight that shows its shape.
CLAY = Material().but(
    diffuse=(0.8, 0.7, 0.58), ambient=(0.8, 0.7, 0.62), specular=0.25, shininess=40, mirror=0
)
# The same for one that has colours or a texture of its own, which must show as they are.
PAPER = CLAY.but(diffuse=0.92, ambient=0.92, specular=0.12)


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
    marks: Marks | None = None
    up: XYZ = Y_UP  # by the custom of its format
    is_up_certain: bool = False  # its format has a rule, not just a custom

    @cached_property
    def bounds(self) -> Array:
        if not self.marks:
            return bounds_of(self.mesh, self.quadrics)
        return bounds_of(merge([self.mesh, self.marks.vertices]), self.quadrics)

    @cached_property
    def drawn(self) -> Mesh:
        """The mesh, with the points and the lines as solids in the last part."""
        if not self.marks:
            return self.mesh
        solids = self.marks.solids(float(np.linalg.norm(np.ptp(self.bounds, axis=0))) or 1)
        parts = np.full(len(solids.triangles), len(self.parts) - 1)
        return merge([self.mesh, replace(solids, parts=parts)])

    def with_marks(self, marks: Marks, material: str = "") -> "Model":
        if not (count := len(marks.points) + len(marks.lines)):
            return self
        warnings = list(self.warnings)
        if count > MOST_MARKS:
            warnings.append(f"only {MOST_MARKS:,} of its {count:,} points and lines are drawn")
        parts = [*self.parts, Part("points and lines", material)]
        return replace(self, marks=marks.compacted(), parts=parts, warnings=warnings)


def bounds_of(mesh: Mesh, shapes: list[Quadric]) -> Array:
    """The box [[min], [max]] round a mesh and some quadrics."""
    if not shapes:
        return mesh.bounds()
    corners = quadrics.bounds(shapes).reshape(-1, 3)
    if len(mesh.positions):
        corners = np.vstack([corners, mesh.bounds()])
    return np.array([corners.min(axis=0), corners.max(axis=0)])
