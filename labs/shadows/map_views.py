"""Shadow maps in software and in OpenGL, beside the map itself, the ray tracer and the errors."""

from dataclasses import replace

import numpy as np

from sandbox import (
    Array,
    Hint,
    Image,
    InputError,
    Light,
    Lighting,
    Picture,
    Render,
    Scene,
    View,
    orbit,
)
from sandbox.draw import WARM, Drawing, Pen, Sketch

from .algorithm import Face
from .casting import materials_in, solids_of, source_of
from .depth_pass import faces_of
from .diagrams import MapPicture
from .gizmos import SHEET, gizmos, place_of
from .model import Shadows
from .pictures import Mapped, WrongPixels
from .software import mesh_of

_TITLES = {"software": "Software", "opengl": "OpenGL"}
_DARK = Light(kind="directional", intensity=(0, 0, 0))  # stands in for one with no direction
_CORNERS = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])


def mapped(state: Shadows) -> Mapped:
    lights = [each if source_of(each).any() else _DARK for each in state.lights]
    scene = Scene(
        image=Image(background=state.image.background),
        render=Render(multisample=state.render.multisample, samples=state.render.samples),
        camera=state.camera,
        lighting=Lighting(ambient=state.lighting.ambient, attenuation=state.lighting.attenuation),
        lights=tuple(lights),
        materials=materials_in(state.lighting.ambient),
        objects=(solids_of(state.caster, state.planes),),
    )
    return Mapped(scene, state.shadow_map, state.shown_light())


def map_views(state: Shadows) -> list[View]:
    main = mapped(state)
    name = next(each for each in _TITLES if each != main.settings.renderer)
    other = replace(main, settings=main.settings.but(renderer=name))
    first, second = _with_gizmos(state, main, other)
    return [
        first,
        replace(second, shown=False),
        _depths(main),
        View("Ray traced", _sheet(main.truth()), gesture=orbit),
        View("Wrong pixels", _sheet(WrongPixels(main)), gesture=orbit),
    ]


def _sheet(picture: Picture) -> Drawing:
    return Drawing((), SHEET, under=picture)


def _depths(main: Mapped) -> View:
    if not main.scene.lights:
        return View("Shadow map", Hint("A shadow map needs a light: add one."), is_diagram=True)
    light = main.scene.lights[main.shown]
    picture = MapPicture(light, mesh_of(main.scene), main.settings.resolution)
    return View("Shadow map", _sheet(picture), is_diagram=True, readout=picture.readout)


def _with_gizmos(state: Shadows, *pictures: Mapped) -> list[View]:
    """The pictures differ only in their renderer, so they have the same gizmos."""
    titled, note = {_TITLES[each.settings.renderer]: each for each in pictures}, ""
    try:
        sketch, handles = gizmos(state)
    except InputError as error:
        return [View(title, Hint(str(error))) for title in titled]
    if not all(source_of(light).any() for light in state.lights):
        note = "A light's direction is zero, so it is left out"
    elif state.lights:
        light = state.lights[state.shown_light()]
        _draw_views(sketch, faces_of(light, mesh_of(pictures[0].scene)), place_of(state, light))
    return [
        View(title, sketch.drawing(each, note), gesture=orbit, handles=handles, bare=_sheet(each))
        for title, each in titled.items()
    ]


def _draw_views(sketch: Sketch, faces: tuple[Face, ...], place: Array) -> None:
    """The light's view, in small: a pyramid, a cube, or a square with parallel rays."""
    edges = []
    for face in faces:
        forward, across = np.array(face.forward), _CORNERS @ np.array([face.right, face.up])
        if face.is_parallel:
            corners = place + 0.3 * across
            edges += [(corner, corner + 0.7 * forward) for corner in corners]
        else:
            corners = place + (0.8 if len(faces) == 1 else 0.25) * (
                forward + face.half_width * across
            )
            edges += [(place, corner) for corner in corners if len(faces) == 1]
        edges += zip(corners, np.roll(corners, 1, axis=0), strict=True)
    sketch.segments(edges, Pen(WARM + "b0", 0.8))
