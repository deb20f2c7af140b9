"""Hierarchical models: a tree of parts, drawn with a stack of matrices."""

from sandbox import Lab

from .commands import key
from .model import Hierarchy
from .presets import PRESETS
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
    controls=["subject", "traversal.progress", "traversal.stack", "arm", "figure"],
    idea="Each part is modelled about its own joint and placed in its parent's frame, so turning "
    "a joint carries everything beyond it. At a fork, a stack keeps the parent's matrix for the "
    "next branch.",
    equation="M_{part} = M_{parent} T(joint) R(θ)",
    read_first="traverse",
    things_to_try=[
        "Turn the base, then the upper arm. Which parts does each carry?",
        "In Traversal, step with ↓ and watch the axes jump back to the torso at each pop.",
        "Turn off Push and pop for the arm, then for the figure. Why does only one fall apart?",
    ],
    mouse="Drag a dot to turn its joint, and elsewhere to orbit. Right-click for a menu. "
    "↓ and ↑ step through the calls; + and − turn the selected joint.",
)
