"""Shadows by projection matrix and by shadow map, beside ray-traced ones."""

from sandbox import ORBIT_HELP, Lab

from .model import Shadows
from .panel import draw
from .presets import PRESETS
from .text import text_of
from .views import views

_MOUSE = {
    "matrix": "Drag a light, the object, its shadow or the plane's normal.",
    "shadow map": "Drag a light or the object. Click a pixel to find its texel.",
}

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
    panel_when=lambda state: state.method == "matrix",
    read_first=lambda state: "shadow_matrix" if state.method == "matrix" else "look_up",
    mouse=lambda state: f"{_MOUSE[state.method]} {ORBIT_HELP}",
)
