"""Transformations: a list of steps, their product, and one vertex through the pipeline."""

from sandbox import Lab

from .model import Transforms
from .presets import PRESETS
from .topics import topic_of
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
    idea=lambda state: topic_of(state).idea,
    equation=lambda state: topic_of(state).equation,
    things_to_try=lambda state: topic_of(state).things_to_try,
    controls=lambda state: topic_of(state).controls,
    read_first="Step.matrix",
    mouse="Drag a dot to change its step, or drag an entry of a matrix. Click a vertex to follow "
    "it. Drag elsewhere to orbit.",
)
