"""Projections: the world from outside, the picture, and the numbers that link them."""

from functools import partial

from sandbox import Hint, InputError, Lab, View, orbit

from .handles import steer, viewport_handles
from .model import Rig, Viewing, rig_of
from .panel import draw
from .picture import picture_of
from .plane import plane_rig
from .presets import PRESETS
from .world import world_of


def _rig(state: Viewing) -> Rig:
    rig = plane_rig(state) if state.subject == "any plane" else rig_of(state.pose, state.lens)
    if state.subject == "stereo" and rig.lens.is_parallel():
        raise InputError("A parallel view looks the same to both eyes: stereo needs perspective.")
    if state.subject == "viewport" and min(state.viewport[2:]) < 1:
        raise InputError("The viewport is less than a pixel wide or high, so nothing is drawn.")
    return rig


def views(state: Viewing, time: float) -> list[View]:
    try:
        rig = _rig(state)
    except InputError as error:  # as a hint, so that the numbers stay in reach to put it right
        return [View("Picture", Hint(str(error))), View("World", Hint(str(error)), place=-1)]
    world, handles = world_of(state, rig)
    corners = viewport_handles(state) if state.subject == "viewport" else []
    return [
        View("Picture", picture_of(state, rig), gesture=steer, handles=corners),
        View("World", world, gesture=partial(orbit, camera="spectator"), handles=handles, place=-1),
    ]


LAB = Lab(
    name="projections",
    title="Projections",
    topic="Viewing",
    order=30,
    state=Viewing,
    views=views,
    presets=PRESETS,
    controls=[
        "subject",
        "morph",
        "viewport",
        "plane",
        "model",
        "guides.projectors",
        "guides.vanishing",
        "stereo",
        "lens",
        "pose",
    ],
    panel=draw,
    idea="The view matrix V puts the camera at the origin. The projection matrix P then turns its "
    "view volume into a cube, and dropping z leaves the picture. The presets follow the lecture.",
    equation="p_{clip} = P · V · p\np_{device} = p_{clip} / w",
    read_first="frustum",
    things_to_try=[
        "Drag the near plane through the house. Which entries of P light up?",
        "In the Two point preset, tilt the camera: a third vanishing point comes in from infinity.",
        "In the Normalisation preset, slide Morph to 1. Why does the picture not change?",
    ],
    mouse="Drag in the picture to move the camera. In the world, drag a handle, or drag elsewhere "
    "to orbit; right-drag slides and scrolling comes closer.",
)
