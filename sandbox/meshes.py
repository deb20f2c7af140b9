"""The public names for building a model out of standard shapes, showing it, and looking inside."""

from sandbox.geometry.shapes import grid as grid_mesh
from sandbox.geometry.standard import (
    STANDARD_SHAPES,
    assemble,
    standard_mesh,
    wire_edges,
)
from sandbox.geometry.transforms import transform_points
from sandbox.lab.showroom import Showroom
from sandbox.render.inspecting import mipmap, scene_mesh

__all__ = [
    "STANDARD_SHAPES",
    "Showroom",
    "assemble",
    "grid_mesh",
    "mipmap",
    "scene_mesh",
    "standard_mesh",
    "transform_points",
    "wire_edges",
]
