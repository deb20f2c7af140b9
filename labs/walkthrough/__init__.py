"""Walking through a scene: five ways to move a camera, and the view matrix of each."""

from sandbox import Lab

from .model import Walkthrough
from .panel import draw
from .plan import glide
from .presets import PRESETS
from .steering import MOUSE, key
from .text import text_of
from .views import views

LAB = Lab(
    name="walkthrough",
    title="Walkthrough",
    topic="Viewing",
    order=50,
    state=Walkthrough,
    views=views,
    panel=draw,
    key=key,
    glide=glide,
    presets=PRESETS,
    text=text_of,
    read_first="frame_of",
    mouse=lambda state: MOUSE[state.subject],
)
