"""A shape with texture coordinates, its sampler, and the view of where they lie in the picture."""

import colorsys
from dataclasses import replace
from functools import cache, lru_cache, partial

import numpy as np

from sandbox import Array, Handle, Mesh, View, put, rotation, scaling, translation
from sandbox.draw import BRIGHT, PAPER, WARM, Drawing, Line, Pen, Shape, Text, rectangle, text_width
from sandbox.meshes import standard_mesh
from sandbox.pipeline import DrawCall, Sampler, Shaded, Shaders

from .model import CORNERS, GLState, Texturing

Corners = tuple[tuple[float, float], ...]
_SIDE = 400  # of the sheet
_MARGIN = 0.6  # round the picture's copies, as a share of their width
_UVS = np.array([(0, 0), (1, 0), (1, 1), (0, 1)], float)
_SQUARE = Mesh(
    np.column_stack([2 * _UVS - 1, np.zeros(4)]), np.array([(0, 1, 2), (0, 2, 3)]),
    np.tile([0.0, 0, 1], (4, 1)), _UVS,
)  # fmt: skip
_PLACES = {
    "square": scaling(1.5),
    "floor": translation((0, -1, -26)) @ rotation(-90, (1, 0, 0)) @ scaling(30),
    "cube": rotation(25, (1, 0, 0)) @ rotation(35, (0, 1, 0)) @ scaling(0.9),
    "sphere": scaling(1.45),
    "teapot": rotation(20, (1, 0, 0)) @ scaling(1.05),
}
_FLAT = Shaders(
    """uniform vec2 range; in vec3 position; in vec2 uv; out vec2 st;
    void main() { st = mix(range.xx, range.yy, uv); gl_Position = vec4(position, 1.0); }""",
    """uniform sampler2D picture; in vec2 st; out vec4 pixel;
    void main() { pixel = texture(picture, st) * (floor(st) == vec2(0.0) ? 1.0 : 0.55); }""",
)


@cache
def _card() -> Array:
    """8×8 squares. The hue follows u, and the light squares get lighter with v."""
    card = np.full((8, 8, 4), 255, np.uint8)
    for row, column in np.ndindex(8, 8):
        saturation, value = (0.85, 0.3) if (row + column) % 2 else (0.15 + row / 11, 1)
        card[row, column, :3] = np.multiply(255, colorsys.hsv_to_rgb(column / 9, saturation, value))
    return card.repeat(32, axis=0).repeat(32, axis=1)


def sampler_of(texture: Texturing) -> Sampler:
    return Sampler(texture.image or _card(), texture.wrap, texture.filter)


def _corners(texture: Texturing) -> Corners:
    return tuple(getattr(texture, name) for name in CORNERS)


@lru_cache(maxsize=4)
def _mesh(shape: str, corners: Corners) -> Mesh:
    """The shape's own coordinates, which run from 0 to 1, are spread between the corners."""
    mesh = _SQUARE if shape in ("square", "floor") else standard_mesh(shape, 40, 14)
    u, v = mesh.attribute("uvs").T[:, :, None]
    a, b, c, d = np.array(corners)
    return replace(mesh, uvs=(1 - v) * ((1 - u) * a + u * b) + v * ((1 - u) * d + u * c))


def textured_call(texture: Texturing) -> DrawCall:
    return DrawCall(_mesh(texture.shape, _corners(texture)), {"model": _PLACES[texture.shape]})


def _range(texture: Texturing) -> tuple[float, float]:
    """Of u and of v, across the view."""
    copies = max(texture.repeat, 1)
    return -_MARGIN * copies, (1 + _MARGIN) * copies


def _place(texture: Texturing, u: float, v: float) -> tuple[float, float]:
    low, high = _range(texture)
    return _SIDE * (u - low) / (high - low), _SIDE * (high - v) / (high - low)


def _uv_at(texture: Texturing, x: float, y: float) -> Array:
    low, high = _range(texture)
    return low + (high - low) * np.clip([x / _SIDE, 1 - y / _SIDE], 0, 1)


def _move(name: str, state: GLState, x: float, y: float) -> GLState:
    uv = _uv_at(state.texture, x, y) / state.texture.repeat
    return put(state, f"texture.{name}", uv.round(2))


def texture_view(texture: Texturing) -> View:
    """The same sampler, read straight across the plane of u and v, with the shape's corners."""
    uniforms, samplers = {"range": _range(texture)}, {"picture": sampler_of(texture)}
    plane = Shaded(_FLAT, [DrawCall(_SQUARE)], uniforms, samplers=samplers)
    uvs = np.multiply(_corners(texture), texture.repeat)
    places = [_place(texture, *uv) for uv in uvs]
    shapes: list[Shape] = [
        Line([_place(texture, *uv) for uv in _UVS], Pen(BRIGHT, 1, (4, 4)), closed=True),
        Line(places, Pen(PAPER, 4), closed=True),
        Line(places, Pen(WARM, 2), closed=True),
    ]
    if texture.shape in ("square", "floor"):  # the edge between its two triangles
        shapes.append(Line(places[::2], Pen(WARM, 1)))
    for (u, v), (x, y), down in zip(uvs, places, (20, 20, -20, -20), strict=True):
        words = f"{u:.3g}, {v:.3g}".replace("-", "−")
        half = text_width(words, 14) / 2 + 5
        x, y = min(max(x, half), _SIDE - half), y + down
        if not 10 <= y <= _SIDE - 10:  # no room outside the corner, so it goes inside
            y = min(max(y - 2 * down, 10), _SIDE - 10)
        shapes.append(rectangle(x - half, y - 10, 2 * half, 20, None, PAPER + "d0"))
        shapes.append(Text(words, (x, y), 14, WARM))
    handles = [
        Handle(at, partial(_move, name), name.replace("_", " ").capitalize(), WARM)
        for name, at in zip(CORNERS, places, strict=True)
    ]
    return View(
        "Texture",
        Drawing(shapes, (_SIDE, _SIDE), under=plane, note="The picture itself is from 0 to 1"),
        handles=handles,
        bare=Drawing((), (_SIDE, _SIDE), under=plane),
        is_diagram=True,
        readout=lambda x, y: "u = {:.2f}, v = {:.2f}".format(*_uv_at(texture, x, y)),
    )
