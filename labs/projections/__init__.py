"""Projections: the world from outside, the picture, and the numbers that link them."""

from functools import partial

from labs.projections.handles import steer, viewport_handles
from labs.projections.panel import numbers
from labs.projections.picture import picture_of
from labs.projections.plane import plane_rig
from labs.projections.presets import PRESETS
from labs.projections.state import Rig, Viewing, rig_of
from labs.projections.world import world_of
from sandbox import Hint, InputError, Lab, View, orbit


def _rig(state: Viewing) -> Rig:
    study = state.study
    rig = plane_rig(state) if study.subject == "any plane" else rig_of(state.pose, state.lens)
    if study.subject == "stereo" and rig.lens.is_parallel():
        raise InputError("A parallel view looks the same to both eyes: stereo needs perspective.")
    if study.subject == "viewport" and min(study.viewport[2:]) < 1:
        raise InputError("The viewport is less than a pixel wide or high, so nothing is drawn.")
    return rig


def views(state: Viewing, time: float) -> list[View]:
    try:
        rig = _rig(state)
    except InputError as error:  # as a hint, so that the numbers stay in reach to put it right
        return [View("Picture", Hint(str(error))), View("World", Hint(str(error)), place=-1)]
    world, handles = world_of(state, rig)
    corners = viewport_handles(state) if state.study.subject == "viewport" else []
    return [
        View("Picture", picture_of(state, rig), gesture=steer, handles=corners),
        View("World", world, gesture=partial(orbit, camera="observer"), handles=handles, place=-1),
    ]


LAB = Lab(
    name="projections",
    title="Projections",
    topic="Viewing",
    order=30,
    state=Viewing,
    views=views,
    presets=PRESETS,
    controls=["study", "lens", "pose"],
    panel=numbers,
    idea="The view matrix V puts the camera at the origin. The projection matrix P then turns its "
    "view volume into a cube, and dropping z leaves the picture. The presets follow the lecture.",
    equation="p_{clip} = P · V · p\np_{device} = p_{clip} / w",
    things_to_try=[
        "Drag the near plane through the house. Which entries of P light up?",
        "In the Two point preset, tilt the camera: a third vanishing point comes in from infinity.",
        "In the Normalisation preset, slide Morph to 1. Why does the picture not change?",
    ],
    mouse="Drag in the picture to move the camera. In the world, drag a handle, or drag elsewhere "
    "to orbit; right-drag slides and scrolling comes closer.",
)
