"""Projections: the world from outside, the picture, and the numbers that link them."""

from functools import partial

from sandbox import Hint, InputError, Lab, View, orbit
from sandbox.draw import Drawing

from .handles import steer, viewport_handles
from .model import Rig, Viewing, rig_of
from .panel import draw
from .picture import picture_of, readout_of
from .plane import plane_rig
from .presets import PRESETS
from .text import text_of
from .world import world_of


def views(state: Viewing, time: float) -> list[View]:
    try:
        rig = plane_rig(state) if state.subject == "any plane" else rig_of(state.pose, state.lens)
    except InputError as error:
        return [View("Picture", Hint(str(error))), _world(state, None)]
    return [_picture(state, rig), _world(state, rig)]


def _picture(state: Viewing, rig: Rig) -> View:
    if state.subject == "stereo" and rig.lens.is_parallel():
        reason = "A parallel view looks the same to both eyes: stereo needs perspective."
        return View("Picture", Hint(reason))
    if state.subject == "viewport" and min(state.viewport[2:]) < 1:
        reason = "The viewport is less than a pixel wide or high, so nothing is drawn."
        return View("Picture", Hint(reason))
    picture = picture_of(state, rig)
    return View(
        "Picture", picture, gesture=steer, bare=_bare(picture), is_framed=True,
        handles=viewport_handles(state) if state.subject == "viewport" else [],
        readout=partial(readout_of, state, rig),
    )  # fmt: skip


def _world(state: Viewing, rig: Rig | None) -> View:
    try:
        world, handles = world_of(state, rig)
    except InputError as error:  # the spectator's own camera is degenerate
        return View("World", Hint(str(error)), place=-1, is_diagram=True)
    return View(
        "World", world, gesture=partial(orbit, camera="spectator"), handles=handles, place=-1,
        bare=_bare(world), is_diagram=True,
    )  # fmt: skip


def _bare(drawing: Drawing) -> Drawing:
    return Drawing((), drawing.size, under=drawing.under)


LAB = Lab(
    name="projections",
    title="Projections",
    topic="Viewing",
    order=30,
    state=Viewing,
    views=views,
    presets=PRESETS,
    panel=draw,
    text=text_of,
    read_first="frustum",
    mouse="Drag in the picture to move the camera. In the world, drag a handle, or drag elsewhere "
    "to orbit; right-drag slides and scrolling comes closer.",
)
