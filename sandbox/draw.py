"""The public names for 2D drawings, and for lines and labels over a 3D view."""

from sandbox.formats.albums import album
from sandbox.formats.images import load_reduced, picture_size
from sandbox.lab.stepper import Stepper
from sandbox.render.canvas.chart import abbreviated, chart, round_step
from sandbox.render.canvas.deferred import Deferred
from sandbox.render.canvas.drawing import Drawing
from sandbox.render.canvas.grid import PixelGrid
from sandbox.render.canvas.plot import Plot
from sandbox.render.canvas.shapes import (
    ACCENT,
    AXIS_INKS,
    BRIGHT,
    DIM,
    FAINT,
    PAPER,
    WARM,
    Bitmap,
    Circle,
    Dots,
    Group,
    Ink,
    Line,
    Pen,
    Segments,
    Shape,
    Text,
    rectangle,
    text_width,
)
from sandbox.render.canvas.sketch import Sketch

__all__ = [
    "ACCENT",
    "AXIS_INKS",
    "BRIGHT",
    "DIM",
    "FAINT",
    "PAPER",
    "WARM",
    "Bitmap",
    "Circle",
    "Deferred",
    "Dots",
    "Drawing",
    "Group",
    "Ink",
    "Line",
    "Pen",
    "PixelGrid",
    "Plot",
    "Segments",
    "Shape",
    "Sketch",
    "Stepper",
    "Text",
    "abbreviated",
    "album",
    "chart",
    "load_reduced",
    "picture_size",
    "rectangle",
    "round_step",
    "text_width",
]
