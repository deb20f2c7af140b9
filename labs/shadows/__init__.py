"""Shadows by projection matrix, beside ray-traced ones."""

from sandbox import ORBIT_HELP, Lab

from .model import Shadows
from .panel import draw
from .presets import PRESETS
from .text import text_of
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
    text=text_of,
    read_first="shadow_matrix",
    mouse=f"Drag a light, the object, its shadow or the plane's normal. {ORBIT_HELP}",
)
