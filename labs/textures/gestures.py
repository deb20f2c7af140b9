"""What the mouse does, and the things that it can grab."""

import math
from dataclasses import replace
from functools import partial

import numpy as np

from sandbox import Array, Handle, Map, Pointer, get, light_handles, orbit, put
from sandbox.draw import AXIS_INKS, BRIGHT
from sandbox.meshes import scene_mesh

from .ink import MARK
from .layout import placed, turned
from .mappings import middle_and_reach
from .model import Spot, TextureScene
from .pictures import Window
from .probe import Study
from .scene_marks import axis_tip


def on_scene(state: TextureScene, pointer: Pointer) -> TextureScene:
    if pointer.kind == "move":
        x, y = pointer.x / pointer.extent[0], pointer.y / pointer.extent[1]
        return state.but(hover=Spot(False, x, y))
    if pointer.kind in ("leave", "drag") and state.hover and not state.hover.is_in_texture:
        state = state.but(hover=None)
    return orbit(state, pointer)


def on_texture(window: Window, state: TextureScene, pointer: Pointer) -> TextureScene:
    if pointer.kind == "move":
        return state.but(hover=Spot(True, *window.to_uv(np.array([pointer.x, pointer.y])).tolist()))
    if pointer.kind == "wheel":
        span = min(max(state.textures.span * 0.88**pointer.wheel, 0.01), 1000)
        return put(state, "textures.span", span)
    if pointer.kind in ("leave", "drag") and state.hover and state.hover.is_in_texture:
        state = state.but(hover=None)
    if pointer.kind != "drag":
        return state
    step = np.divide((pointer.dx, -pointer.dy), window.scale)
    if state.textures.topic == "environment":
        turn = state.lighting.environment_turn + 360 * step[0]
        return put(state, "lighting.environment_turn", turn)
    path = state.map_path()
    return _with_placing(state, offset=get(state, path).offset + step) if path else state


def _with_placing(state: TextureScene, **placing: object) -> TextureScene:
    """All the material's maps move together, so that its bumps stay under its colours."""
    maps = (state.map_path() or "").rpartition(".")[0]
    for name, _ in get(state, maps).used():
        for key, value in placing.items():
            state = put(state, f"{maps}.{name}.{key}", value)
    return state


def layout_handles(state: TextureScene, window: Window) -> list[Handle]:
    """At three corners of the mesh's own square of coordinates."""
    path = state.map_path()
    if not path or state.textures.topic == "environment" or not get(state, path).is_used():
        return []
    given: Map = get(state, path)

    def move(key: str, state: TextureScene, x: float, y: float) -> TextureScene:
        uv = window.to_uv(np.array([x, y]))
        arm = uv - given.offset
        values = {
            "offset": uv.round(3),
            "repeat": turned(arm, -given.rotate).round(3),
            "rotate": round(math.degrees(math.atan2(*(arm * np.sign(given.repeat[0]))[::-1])), 1),
        }
        return _with_placing(state, **{key: values[key]})

    corners = {"offset": (0, 0), "rotate": (1, 0), "repeat": (1, 1)}
    return [
        Handle(tuple(window.to_sheet(placed(uv, given))), partial(move, key), key.title(), BRIGHT)
        for key, uv in corners.items()
    ]


def scene_handles(state: TextureScene, study: Study) -> list[Handle]:
    width, height = study.sheet

    def move_spot(state: TextureScene, x: float, y: float) -> TextureScene:
        spot = np.clip((x / width, y / height), -1, 2).round(4)
        return put(state, "textures.spot", spot).but(hover=None)

    x, y = state.textures.spot
    handles = [Handle((x * width, y * height), move_spot, "The pixel to follow", MARK, "target")]
    if state.textures.topic == "bumps":
        handles += [_on_sheet(each, width / study.size[0]) for each in light_handles(state)]
    return handles + (_projector_handles(study) if state.textures.mapping != "own" else [])


def _on_sheet(handle: Handle, scale: float) -> Handle:
    at = handle.at[0] * scale, handle.at[1] * scale
    return replace(handle, at=at, move=lambda state, x, y: handle.move(state, x / scale, y / scale))


def _projector_handles(study: Study) -> list[Handle]:
    camera, mesh, projector = (
        study.scene.camera,
        scene_mesh(study.scene)[0],
        study.options.projector(),
    )
    (middle, reach), origin = middle_and_reach(mesh), projector.frame(mesh)[0]

    def handle(key: str, point: Array, zero: Array, ink: str) -> list[Handle]:
        def move(state: TextureScene, x: float, y: float) -> TextureScene:
            value = (camera.point_at((x, y), study.sheet, tuple(point)) - zero) / reach
            return put(state, f"textures.{key}", value.clip(-100, 100).round(3)).but(hover=None)

        at = camera.pixel_of(tuple(point), study.sheet)
        return [Handle(at, move, f"The mapping's {key}", ink)] if at else []

    tip = axis_tip(projector, mesh)
    return handle("centre", origin, middle, BRIGHT) + handle("axis", tip, origin, AXIS_INKS[1])
