"""The public names for the two rasterisers from close up. docs/api/pipeline.md describes them."""

from sandbox.geometry.primitives import PRIMITIVES, faces_of
from sandbox.render.random_triangles import RandomTriangles
from sandbox.render.raster.immediate import ZBuffer
from sandbox.render.rates import Rated, RatePlot
from sandbox.render.shaded import DrawCall, Shaded, Shaders

__all__ = [
    "PRIMITIVES",
    "DrawCall",
    "RandomTriangles",
    "RatePlot",
    "Rated",
    "Shaded",
    "Shaders",
    "ZBuffer",
    "faces_of",
]
