"""The public names for making pictures pixel by pixel."""

from sandbox.formats.images import load_fitted
from sandbox.jobs import median_seconds, timed
from sandbox.render.image.fitting import fitted_size, load_fitted_light
from sandbox.render.image.formula import Formula
from sandbox.render.image.operations import blend, fill_triangles, resize, sample, source_places
from sandbox.render.image.pattern import Pattern

__all__ = [
    "Formula",
    "Pattern",
    "blend",
    "fill_triangles",
    "fitted_size",
    "load_fitted",
    "load_fitted_light",
    "median_seconds",
    "resize",
    "sample",
    "source_places",
    "timed",
]
