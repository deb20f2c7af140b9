"""Projections: the world from outside, the picture, and the numbers that link them."""

from dataclasses import replace
from functools import partial

from sandbox import Hint, InputError, Lab, View, orbit

from .curved import curved_picture
from .handles import steer, viewport_handles
from .lenses import flare_views, glare_views, real_lens_views
from .model import Rig, Viewing, rig_of
from .panel import draw
from .picture import marked, picture_of, readout_of
from .plane import plane_rig
from .presets import PRESETS
from .text import text_of
from .tiles import tiled_views
from .world import world_of

_THROUGH_GLASS = {"real lens": real_lens_views, "flare": flare_views, "glare": glare_views}
_READ_FIRST = {
    "tiles": "tile_lens", "curved surface": "ray_through", "real lens": "refract",
    "flare": "ghosts_of", "glare": "star_of",
}  # fmt: skip
_SUN = "Drag the sun, or drag elsewhere in the picture to orbit. "
_MOUSE = {
    "tiles": "Drag the blue dot to choose a tile. Drag elsewhere in the picture to move the "
    "camera, and in the world to orbit.",
    "curved surface": "Drag in the picture to look round, and scroll to widen it. Drag the rod's "
    "ends or the eye. Click a pixel for its ray.",
    "real lens": "Drag the stop's edge, the film's top or the light. Drag in the picture to orbit, "
    "and click a pixel for its rays.",
    "flare": _SUN + "Click two surfaces for their ghost, or a pixel for its ghosts.",
    "glare": _SUN + "Drag the aperture's corner to open and turn it.",
}
_USUAL_MOUSE = (
    "Drag in the picture to move the camera. In the world, drag a handle, or drag elsewhere to "
    "orbit; right-drag slides and scrolling comes closer."
)


def views(state: Viewing, time: float) -> list[View]:
    if state.subject in _THROUGH_GLASS:
        return _THROUGH_GLASS[state.subject](state)
    rig = None
    try:
        if state.subject == "curved surface":
            return [curved_picture(state), _world(state, None)]
        is_plane = state.subject == "any plane"
        rig = plane_rig(state) if is_plane else rig_of(state.pose, state.reshaped())
        first, *more = (
            tiled_views(state, rig) if state.subject == "tiles" else [_picture(state, rig)]
        )
    except InputError as error:
        return [View("Picture", Hint(str(error))), _world(state, rig)]
    return [first, _world(state, rig), *more]


def _read_first(state: Viewing) -> str:
    if state.subject == "viewport" and state.reshape != "stays":
        return "Lens.reshaped"
    return _READ_FIRST.get(state.subject, "frustum")


def _picture(state: Viewing, rig: Rig) -> View:
    if state.subject == "stereo" and rig.lens.is_parallel():
        reason = "A parallel view looks the same to both eyes: stereo needs perspective."
        return View("Picture", Hint(reason))
    if state.subject == "viewport" and min(state.viewport[2:]) < 1:
        reason = "The viewport is less than a pixel wide or high, so nothing is drawn."
        return View("Picture", Hint(reason))
    return replace(
        marked("Picture", picture_of(state, rig)), gesture=steer, is_framed=True,
        handles=viewport_handles(state) if state.subject == "viewport" else [],
        readout=partial(readout_of, state, rig),
    )  # fmt: skip


def _world(state: Viewing, rig: Rig | None) -> View:
    try:
        world, handles = world_of(state, rig)
    except InputError as error:  # the spectator's own camera is degenerate
        return View("World", Hint(str(error)), place=-1, is_diagram=True)
    gesture = partial(orbit, camera="spectator")
    return replace(
        marked("World", world), gesture=gesture, handles=handles, place=-1, is_diagram=True
    )


LAB = Lab(
    name="projections",
    title="Projections",
    topic="Viewing",
    order=30,
    state=Viewing,
    views=views,
    presets=PRESETS,
    panel=draw,
    panel_when=lambda state: state.subject not in ("curved surface", "glare"),
    text=text_of,
    read_first=_read_first,
    mouse=lambda state: _MOUSE.get(state.subject, _USUAL_MOUSE),
)
