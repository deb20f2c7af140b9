"""Two small renderers with every mistake built in, so that the sandbox's own need have none."""

from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from sandbox import RGB, XYZ, Array, Mesh, Size, rotation, scaling, translation
from sandbox.meshes import standard_mesh
from sandbox.pipeline import DrawCall, Shaded, Shaders

from .model import Mistakes, Switches

NEAR, FAR = 0.6, 60.0
_X, _Y, _Z = np.eye(3)
_SCREEN = Mesh(np.array([(-1, -1, 0), (3, -1, 0), (-1, 3, 0)]), np.arange(3))


@cache
def _shaders(name: str) -> Shaders:
    files = f"{name}.vert.glsl", f"{name}.frag.glsl", "lighting.glsl"
    return Shaders(*((Path(__file__).parent / each).read_text("utf-8") for each in files))


@cache
def _floor(cells: int = 4) -> Mesh:
    """Its triangles are large, as a floor's are, and some reach behind the eye."""
    u, v = np.indices((cells + 1, cells + 1)).reshape(2, -1) / cells
    a = np.flatnonzero((u < 1) & (v < 1))
    b, c, d = a + 1, a + cells + 2, a + cells + 1
    positions, up = np.column_stack([2 * u - 1, 0 * u, 2 * v - 1]), np.tile(_Y, (len(u), 1))
    return Mesh(positions, np.column_stack([a, b, c, a, c, d]), up, np.column_stack([u, v]))


def _uniforms(state: Mistakes, on: Switches) -> dict[str, Any]:
    camera, size = state.camera, state.image.size
    to_clip = camera.projection_matrix(size, NEAR, FAR) @ camera.view_matrix()
    return vars(on) | {"eye": camera.position(), "to_clip": to_clip, "sky": state.image.background}


class _Widening(Shaded):
    """Shows more of the scene in a pane of another shape."""

    def widened(self, size: Size, across: float, down: float) -> Shaded:
        uniforms = dict(self.uniforms)
        to_clip = np.reshape(uniforms["to_clip"], (4, 4), order="F")
        wider = scaling((1 / across, 1 / down, 1)) @ to_clip
        return replace(self, uniforms=uniforms | {"to_clip": wider})


class Thing(NamedTuple):
    mesh: Mesh
    paint: RGB
    squares: int  # along a side of its texture
    place: XYZ
    turn: Array
    size: float | XYZ


def things(spin: float) -> list[Thing]:
    cube, teapot, egg = (standard_mesh(name, 48, 16) for name in ("cube", "teapot", "sphere"))
    on_its_side = rotation(spin + 195, _Y) @ rotation(70, _Z)
    return [
        Thing(_floor(), (0.8, 0.78, 0.72), 16, (0, 0, 0), np.eye(4), (8, 1, 8)),
        Thing(cube, (0.95, 0.62, 0.2), 4, (-1.3, 0.6, 0.8), rotation(spin + 160, _Y), 0.6),
        Thing(teapot, (0.8, 0.16, 0.12), 0, (0.25, 0.8, -1.3), rotation(-35 - spin, _Y), 1.15),
        Thing(egg, (0.25, 0.5, 0.95), 0, (1.45, 0.5, 1.4), on_its_side, (0.48, 0.75, 0.48)),
    ]


def rasterised(state: Mistakes, on: Switches, time: float) -> Shaded:
    calls = []
    for mesh, paint, squares, place, turn, size in things(360 * time / state.timeline.duration):
        move, scale = translation(place), scaling(size)
        model = scale @ turn @ move if on.swapped_matrix_order else move @ turn @ scale
        calls.append(DrawCall(mesh, {"model": model, "paint": paint, "squares": squares}))
    uniforms = _uniforms(state, on)
    return _Widening(
        _shaders("raster"), calls, uniforms,
        state.image.background, cull="back", clockwise=on.flipped_winding,
    )  # fmt: skip


def ray_traced(state: Mistakes, on: Switches) -> Shaded:
    uniforms = _uniforms(state, on)
    return _Widening(_shaders("ray"), [DrawCall(_SCREEN)], uniforms, state.image.background)
