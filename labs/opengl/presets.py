"""A state that suits each subject."""

import colorsys
import math

from sandbox import ASSETS, Camera, Image, Timeline

from .model import (
    FINISHES,
    GLState,
    Lamp,
    Lighting,
    Pipeline,
    Primitive,
    Sources,
    TextureSources,
    Texturing,
    glsl,
)
from .vertices import layout

_BASE = GLState(
    timeline=Timeline(duration=8),
    camera=Camera(eye=(0, 4.2, 8.4), target=(0, 0.1, 0), fov=34),
    lights=(
        Lamp(position=(2.8, 2.4, 2)),
        Lamp().but(
            kind="directional", direction=(1, -1.2, -0.6), diffuse=(0.2, 0.24, 0.32), specular=0.2
        ),
    ),
)


def _spot(index: int) -> Lamp:
    """One of six in a ring, each shining inwards and down."""
    angle = math.tau * (index + 0.5) / 6  # so that none is in front of the teapot
    x, z = math.sin(angle), math.cos(angle)
    hue = [round(2.2 * channel, 2) for channel in colorsys.hsv_to_rgb(index / 6, 0.85, 1)]
    return Lamp().but(
        kind="spot", cutoff=27, exponent=5, diffuse=hue, specular=hue, attenuation=(1, 0, 0.1),
        position=(round(2.7 * x, 2), 2.1, round(2.7 * z, 2)),
        direction=(round(-0.38 * x, 2), -1, round(-0.38 * z, 2)),
    )  # fmt: skip


_FACE_ON = _BASE.but(camera=Camera(eye=(0, 0, 6), fov=33), lights=(Lamp(position=(1.5, 1, 2)),))
_ORBIT = _BASE.but(
    subject="orbit",
    timeline=Timeline(duration=8, time=5.6),
    camera=Camera(eye=(0, 0, 7.5), fov=28),
    lights=(Lamp(position=(1.9, 0.9, 3)), _BASE.lights[1]),
)
_TEXTURED = _FACE_ON.but(
    subject="texture",
    image=Image(size=(660, 660), background=_BASE.image.background),
    texture=Texturing(image=ASSETS / "images" / "island.jpg"),
    opengl=Pipeline(lit=False, shading="per pixel"),
    lighting=Lighting(ambient=(0.3, 0.3, 0.3)),
    lights=(Lamp(position=(1.1, 1.1, 2.2)),),
    front=FINISHES["porcelain"].but(diffuse=1, ambient=1, shininess=60),
)

PRESETS = {
    "eight-lights": _BASE.but(
        subject="lights",
        opengl=Pipeline(shading="per pixel"),
        lighting=Lighting(ambient=(0.1, 0.1, 0.1)),
        lights=(
            *map(_spot, range(6)),
            Lamp().but(position=(1, 2.4, 1.6), diffuse=(1, 0.92, 0.8), attenuation=(0, 0, 0.3)),
            _BASE.lights[1],
        ),
        front=FINISHES["porcelain"].but(shininess=60),
    ),
    "primitives": _FACE_ON.but(opengl=Pipeline(lit=False), vertices=layout("triangle strip", 8)),
    "two-sides": _FACE_ON.but(
        primitive=Primitive(kind="triangles"),
        opengl=Pipeline(shading="per pixel"),
        # Every other triangle runs clockwise, so its front, and its normal, face away.
        vertices=[
            vertex.but(normal=(0, 0, (-1) ** (index // 3)))
            for index, vertex in enumerate(layout("triangle strip", 12))
        ],
    ),
    "bouncing-ball": _BASE.but(subject="bouncing ball", timeline=Timeline(duration=8, time=6.5)),
    "grid-of-balls": _BASE.but(
        subject="grid of balls",
        opengl=Pipeline(shading="per pixel"),
        camera=Camera(eye=(2, 5.6, 6.2), fov=42),
        lights=(Lamp().but(kind="directional", direction=(-0.6, -1, -0.5)), _BASE.lights[1]),
    ),
    "orbit": _ORBIT,
    "cartoon": _ORBIT.but(
        opengl=Pipeline(shading="per pixel"), shaders=Sources(fragment=glsl("toon"))
    ),
    "textured-square": _TEXTURED,
    "texture-wrap": _TEXTURED.but(
        texture=_TEXTURED.texture.but(
            lower_left=(-0.5, -0.5), lower_right=(1.5, -0.5),
            upper_right=(1.5, 1.5), upper_left=(-0.5, 1.5),
        )
    ),
    "texture-filters": _TEXTURED.but(
        texture=Texturing(shape="floor", filter="nearest", repeat=24),
        camera=Camera(eye=(0, 0.2, 3), target=(0, -1, -1.5), fov=42),
    ),
    "textured-teapot": _TEXTURED.but(
        texture=Texturing(shape="teapot", filter="trilinear"),
        opengl=Pipeline(shading="per pixel"),
        camera=Camera(eye=(0, 0, 7), fov=33),
    ),
    "texture-ripples": _TEXTURED.but(
        texture=_TEXTURED.texture.but(wrap="clamp"),
        texture_shaders=TextureSources(fragment=glsl("ripples")),
    ),
    "random-triangles": _BASE.but(subject="random triangles"),
}  # fmt: skip
