"""Hierarchical models: a tree of parts, drawn with a stack of matrices."""

from sandbox import Lab

from .commands import key
from .model import Hierarchy
from .presets import PRESETS
from .text import text_of
from .views import views

LAB = Lab(
    name="hierarchy",
    title="Hierarchical models",
    topic="Viewing",
    order=20,
    state=Hierarchy,
    views=views,
    panel=f"{__name__}.panel",
    key=key,
    presets=PRESETS,
    text=text_of,
    read_first="traverse",
    mouse="Drag a dot to turn its joint, and elsewhere to orbit. Right-click for a menu. "
    "↓ and ↑ step through the calls; + and − turn the selected joint.",
)
