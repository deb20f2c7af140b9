"""Transformations: a list of steps, their product, and one vertex through the pipeline."""

from sandbox import Lab

from .model import Transforms
from .presets import PRESETS
from .text import text_of
from .views import views

LAB = Lab(
    name="transforms",
    title="Transformations",
    topic="Viewing",
    order=10,
    state=Transforms,
    views=views,
    panel=f"{__name__}.panel",
    presets=PRESETS,
    text=text_of,
    read_first="Step.matrix",
    mouse="Drag a dot to change its step, or drag an entry of a matrix. Click a vertex to follow "
    "it. Drag elsewhere to orbit.",
)
