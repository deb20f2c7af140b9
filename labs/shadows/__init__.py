"""Shadows by projection matrix, beside ray-traced ones."""

from sandbox import ORBIT_HELP, Lab

from .model import Shadows
from .panel import draw
from .presets import PRESETS
from .topics import topic_of
from .views import views

LAB = Lab(
    name="shadows",
    title="Shadows",
    topic="Viewing",
    order=40,
    state=Shadows,
    views=views,
    presets=PRESETS,
    panel=draw,
    idea=lambda state: topic_of(state).idea,
    equation=lambda state: topic_of(state).equation,
    things_to_try=lambda state: topic_of(state).things_to_try,
    controls=lambda state: topic_of(state).controls,
    read_first="shadow_matrix",
    mouse=f"Drag a light, the object, its shadow or the plane's normal. {ORBIT_HELP}",
)
