"""The public names for the two rasterisers from close up. docs/api/pipeline.md describes them."""

from sandbox.geometry.primitives import PRIMITIVES, faces_of
from sandbox.render.compare.random_triangles import RandomTriangles
from sandbox.render.compare.rates import Rated, RatePlot
from sandbox.render.compare.splitting import split_triangles
from sandbox.render.gl.draw_list import DepthPass, DrawCall, Sampler
from sandbox.render.gl.shaded import Shaded, Shaders
from sandbox.render.raster.immediate import ZBuffer

__all__ = [
    "PRIMITIVES",
    "DepthPass",
    "DrawCall",
    "RandomTriangles",
    "RatePlot",
    "Rated",
    "Sampler",
    "Shaded",
    "Shaders",
    "ZBuffer",
    "faces_of",
    "split_triangles",
]
