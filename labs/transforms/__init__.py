"""Transformations: a list of steps, their product, and one vertex through the pipeline."""

from sandbox import Lab

from .model import Transforms
from .presets import PRESETS
from .text import text_of
from .views import views

_READ_FIRST = {"steps": "Step.matrix", "euler angles": "from_euler", "slerp": "slerp"}
_MOUSE = {
    "steps": "Drag a dot to change its step, or drag an entry of a matrix. Click a vertex to "
    "follow it.",
    "euler angles": "Drag a ring's dot, or the tip of the quaternion's axis.",
    "slerp": "Drag the nose or the wing's tip, at the start or at the end of its path.",
}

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
    read_first=lambda state: _READ_FIRST[state.subject],
    mouse=lambda state: _MOUSE[state.subject] + " Drag elsewhere to orbit.",
)
