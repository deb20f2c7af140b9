"""Walking through a scene: five ways to move a camera, and the view matrix of each."""

from sandbox import Lab

from .model import Walkthrough
from .panel import draw
from .plan import glide
from .presets import PRESETS
from .steering import MOUSE, key
from .topics import topic_of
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
    idea=lambda state: topic_of(state).idea,
    equation=lambda state: topic_of(state).equation,
    things_to_try=lambda state: topic_of(state).things_to_try,
    controls=lambda state: topic_of(state).controls,
    read_first="frame_of",
    mouse=lambda state: MOUSE[state.subject],
)
