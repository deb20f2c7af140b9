"""Shadows by projection matrix, beside ray-traced ones."""

from sandbox import ORBIT_HELP, Lab

from .model import Shadows
from .panel import draw
from .presets import PRESETS
from .views import views

LAB = Lab(
    name="shadows",
    title="Shadows",
    topic="Viewing",
    order=40,
    state=Shadows,
    views=views,
    presets=PRESETS,
    controls=["caster", "lights", "planes", "shadow"],
    panel=draw,
    idea="A shadow on a plane is a picture of the object, taken from the light. So one matrix "
    "flattens the object on to the plane, and it is drawn there a second time, dark.",
    equation="M = I − L π^T / (π·L)\nshadow = M·p / w",
    read_first="shadow_matrix",
    things_to_try=[
        "Lower the light past the top of the chair, and on down into the floor.",
        "Find a shadow that the ray tracer has and the matrix lacks. Look at the seat.",
        "Play the Cube in a box preset, and show the view From the light. Where are its shadows?",
    ],
    mouse=f"Drag a light, the object, its shadow or the plane's normal. {ORBIT_HELP}",
)
