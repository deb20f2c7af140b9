"""The public names for the two rasterisers from close up. docs/api/pipeline.md describes them."""

from sandbox.geometry.primitives import PRIMITIVES, assemble
from sandbox.geometry.shapes import grid as grid_mesh
from sandbox.render.raster.immediate import ZBuffer
from sandbox.render.rates import RandomTriangles, Rated, RatePlot
from sandbox.render.shaded import DrawCall, Shaded, ShaderError, Shaders

__all__ = [
    "PRIMITIVES",
    "DrawCall",
    "RandomTriangles",
    "RatePlot",
    "Rated",
    "Shaded",
    "ShaderError",
    "Shaders",
    "ZBuffer",
    "assemble",
    "grid_mesh",
]
