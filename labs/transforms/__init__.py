"""Transformations: a list of steps, their product, and one vertex on its way to the window."""

from sandbox import Lab

from .model import Transforms
from .presets import PRESETS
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
    controls=[
        "shape.kind",
        "shape.style",
        "scrub.progress",
        "scrub.start",
        "steps",
        "shape.slices",
        "shape.stacks",
    ],
    idea="Each step is a 4×4 matrix, and a list of steps is their product. Read from the right, "
    "the steps move the object in fixed axes. Read from the left, they move its frame.",
    equation="p′ = M_1 M_2 … M_n p\nAbout a point q: T(q) R T(−q)\nclip = P V M p",
    read_first="Step.matrix",
    things_to_try=[
        "Swap the translation and the rotation. Which entries of the product change?",
        "Play The object moves, then The frame moves: two routes to the same place.",
        "In One vertex, drag the cube out of the picture and watch x pass w.",
    ],
    mouse="Drag a dot to change its step, or drag an entry of a matrix. Click a vertex to follow "
    "it. Drag elsewhere to orbit.",
)
