"""The lathe: draw a curve, and sweep it into a surface."""

from dataclasses import dataclass, replace

import numpy as np

from sandbox import (
    Frame,
    Hint,
    InputError,
    Lab,
    Object,
    Picture,
    Pointer,
    Rendered,
    Size,
    View,
    orbit,
)

from .files import ACTIONS, load
from .model import LatheScene, mesh_of, with_surface
from .presets import PRESETS
from .sheet import Sheet
from .text import text_of
from .weights import weights_plot, weights_readout


@dataclass(frozen=True)
class WithFrameRate(Rendered):
    """Adds the frame rate to the note."""

    def render(self, size: Size) -> Frame:
        frame = super().render(size)
        return replace(frame, note=f"{frame.note}, {1 / max(frame.seconds, 1e-6):,.0f} frames/s")


def turn(state: LatheScene, pointer: Pointer) -> LatheScene:
    """Orbits the camera and the lights together, so that the mesh appears to turn."""
    turned = orbit(state, pointer)
    if turned is state:
        return state
    carry = np.linalg.solve(turned.camera.view_matrix(), state.camera.view_matrix())[:3]
    lights = [
        light.but(position=carry @ (*light.position, 1), direction=carry @ (*light.direction, 0))
        for light in state.lights
    ]
    return turned.but(lights=lights)


def surface_of(state: LatheScene) -> Picture:
    try:
        return WithFrameRate(with_surface(state, Object(geometry=mesh_of(state))))
    except InputError as error:
        return Hint(str(error))


def views(state: LatheScene, time: float) -> list[View]:
    sweep, guides = state.sweep, state.guides
    path = (
        [Sheet("path", guides.reach).view(state, sweep.around)] if sweep.kind == "extrude" else []
    )
    weights = weights_plot(state.profile, guides.t)
    return [
        View("Surface", surface_of(state), gesture=turn),
        Sheet("profile", guides.reach).view(state, sweep.along),
        *path,
        View(
            "Weights",
            weights,
            (1200, 990),
            shown=False,
            is_diagram=guides.t is not None,
            readout=weights_readout,
        ),
    ]


LAB = Lab(
    name="lathe",
    title="Lathe",
    topic="3D",
    order=30,
    state=LatheScene,
    views=views,
    presets=PRESETS,
    opens={".curve": load},
    home_of=[".curve"],
    actions=ACTIONS,
    text=text_of,
    read_first=lambda state: "extruded" if state.sweep.kind == "extrude" else "revolved",
    mouse="Click to add a point, drag to move it, right-click to delete it, right-drag to move "
    "them all. Drag the surface to turn it.",
)
