"""OpenGL: primitives, lights, materials, motion and textures, by shaders that can be edited."""

import math
from pathlib import Path
from typing import cast

from sandbox import (
    IMAGE_SUFFIXES,
    ORBIT_HELP,
    Action,
    Lab,
    Pointer,
    Scene,
    View,
    light_handles,
    load_image,
    orbit,
    put,
)
from sandbox.draw import Drawing
from sandbox.pipeline import Rated, RatePlot

from .demos import picture
from .model import GLState
from .presets import PRESETS
from .text import text_of
from .texturing import texture_view
from .vertices import add_or_orbit, arranged, outlined, vertex_handles


def angles(state: GLState) -> tuple[float, float]:
    """Where the eye is on its hemisphere: φ round from the z axis, and θ up from the floor."""
    x, y, z = state.camera.eye
    return math.degrees(math.atan2(x, z)), math.degrees(math.atan2(y, math.hypot(x, z)))


def over_hemisphere(state: GLState, pointer: Pointer) -> GLState:
    """The eye stays above the floor, and looks at the origin."""
    if pointer.kind != "drag":
        return orbit(state, pointer)
    (phi, theta), pace = angles(state), 180 / pointer.extent[1]
    phi = math.radians(phi - pace * pointer.dx)
    theta = math.radians(min(max(theta + pace * pointer.dy, 0), 89))
    direction = math.cos(theta) * math.sin(phi), math.sin(theta), math.cos(theta) * math.cos(phi)
    eye = [math.hypot(*state.camera.eye) * each for each in direction]
    return put(state, "camera", state.camera.but(eye=eye, target=(0, 0, 0)))


def views(state: GLState, time: float) -> list[View]:
    if state.subject == "random triangles":
        scene = state.triangles.scene(state.image)
        plot, (width, height) = RatePlot(state.triangles, state.image.size), state.image.size
        note = f"Median of 3 frames at {width}×{height}; a view times 1 frame"
        timings = Drawing([], plot.area(), under=plot, note=note)
        return [
            View("OpenGL", Rated(scene.rendered_by("gl"))),
            View("Software Z-buffer", Rated(scene)),
            View("Time against triangles", timings, shown=False, is_diagram=True),
        ]
    shaded = picture(state, time)
    # A Lamp has all that the handles need of a Light.
    handles = light_handles(cast(Scene, state)) if state.opengl.lit else []
    if state.subject == "primitives":
        shown = outlined(state, shaded) if state.primitive.guides else shaded
        handles += vertex_handles(state)
        return [View("OpenGL", shown, gesture=add_or_orbit, handles=handles, bare=shaded)]
    if state.subject == "grid of balls":
        note = "The eye is at φ = {:.0f}°, θ = {:.0f}°".format(*angles(state))
        noted = Drawing([], state.image.size, under=shaded, note=note)
        return [View("OpenGL", noted, gesture=over_hemisphere, handles=handles)]
    main = View("OpenGL", shaded, gesture=orbit, handles=handles)
    return [main, texture_view(state.texture)] if state.subject == "texture" else [main]


def with_picture(state: GLState, path: Path) -> GLState:
    """Shaders that have no sampler could not show it, so then the textured square does."""
    load_image(path)  # a file that is no picture is refused here, and the state stays as it was
    if not state.has_sampler():
        square = PRESETS["textured-square"]
        state = state.but(subject="texture", camera=square.camera)
    return put(state, "texture.image", path)


_LIGHT_HELP = "Drag a light to move it, or right-click to remove it."
MOUSE = {
    "primitives": "Click to add a vertex, drag to move it, and right-click to remove it. "
    "Drag elsewhere to orbit.",
    "grid of balls": f"Drag to move the eye on its hemisphere. {_LIGHT_HELP}",
    "texture": f"Drag a corner in Texture to move it over the picture. {ORBIT_HELP}",
    "random triangles": "Scroll to zoom in on the pixels, and drag to pan.",
}

LAB = Lab(
    name="opengl",
    title="OpenGL",
    topic="3D",
    order=60,
    state=GLState,
    views=views,
    panel=f"{__name__}.panel",
    panel_when=lambda state: state.subject != "random triangles",
    presets=PRESETS,
    plays=True,
    actions=[
        Action(
            "Arrange the vertices",
            arranged,
            "Lay the vertex list out to suit the primitive.",
            when=lambda state: state.subject == "primitives",
        ),
        Action("Open a picture…", with_picture, opens=IMAGE_SUFFIXES, when=GLState.has_sampler),
    ],
    opens=dict.fromkeys(IMAGE_SUFFIXES, with_picture),
    text=text_of,
    read_first=lambda state: "textured.frag.glsl" if state.subject == "texture" else "vertex.glsl",
    mouse=lambda state: MOUSE.get(state.subject, f"{ORBIT_HELP} {_LIGHT_HELP}"),
)
