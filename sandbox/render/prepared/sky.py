"""The environment: the light that comes from each direction, from infinitely far away."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from sandbox.formats.images import holds_light, load_image, load_light
from sandbox.geometry.transforms import Array
from sandbox.kernels.compiler import routine
from sandbox.kernels.lanes import Floats, Vec3, floor, fma, maximum, minimum, sqrt, to_ints, where
from sandbox.kernels.maths import atan2, mix
from sandbox.kernels.tables import Index, columns, new_table, pack, read
from sandbox.render.core.same import Same
from sandbox.scene.scene import Scene

_WIDEST = 4096  # texels; a larger picture is halved


class SkyTexel(NamedTuple):
    light: Vec3


class SkyUniforms(NamedTuple):
    width: Index
    height: Index
    turn: Floats  # in whole turns
    strength: Floats
    is_behind: Index  # the eye sees it, and not the backdrop or the background


class Sky(NamedTuple):
    texels: Array  # row by row from the zenith down; empty if the scene has no environment
    uniforms: Array

    def is_behind(self) -> bool:
        return bool(columns(SkyUniforms, self.uniforms).is_behind[0])


def sky_of(scene: Scene) -> Sky:
    lighting = scene.lighting
    if not (path := lighting.environment):
        return NO_SKY
    # An ordinary picture has had its gamma already, so this undoes the one to come.
    picture, gamma = (load_light, 1) if holds_light(path) else (load_image, scene.render.gamma)
    texels, width, height = _texels(Same(picture(path)), gamma)
    uniforms = pack(
        SkyUniforms, width=width, height=height, turn=lighting.environment_turn / 360 % 1,
        strength=lighting.environment_strength,
        is_behind=lighting.environment_shows and not scene.image.backdrop,
    )  # fmt: skip
    return Sky(texels, uniforms)


NO_SKY = Sky(new_table(SkyTexel, 0), np.zeros_like(new_table(SkyUniforms, 1)))


@lru_cache(maxsize=2)
def _texels(picture: Same, gamma: float) -> tuple[Array, int, int]:
    light = picture.array[:, :, :3]
    if light.dtype == np.uint8:
        light = (np.linspace(0, 1, 256, dtype=np.float32) ** gamma)[light]
    while light.shape[1] > _WIDEST and len(light) > 1:
        even = light[: len(light) // 2 * 2, : light.shape[1] // 2 * 2]
        light = (even[::2, ::2] + even[1::2, ::2] + even[::2, 1::2] + even[1::2, 1::2]) / 4
    height, width = light.shape[:2]
    table = np.zeros_like(new_table(SkyTexel, width * height))
    columns(SkyTexel, table).light[:] = light.reshape(-1, 3)
    return table, width, height


@routine
def sky_place(sky: Sky, d: Vec3) -> tuple[Floats, Floats]:
    """Longitude from the left edge and latitude from the top, both from 0 to 1."""
    u = fma(atan2(d.x, -d.z), 0.5 / math.pi, 0.5 + read(SkyUniforms, sky.uniforms, 0).turn)
    v = atan2(sqrt(fma(d.x, d.x, d.z * d.z)), d.y) * (1 / math.pi)
    return minimum(maximum(u - floor(u), 0.0), 1.0), minimum(maximum(v, 0.0), 1.0)


@routine
def sky_towards(sky: Sky, direction: Vec3) -> Vec3:
    """Between the four nearest texels. The picture's left and right edges meet."""
    width, height, _, strength, _ = read(SkyUniforms, sky.uniforms, 0)
    u, v = sky_place(sky, direction)
    x, y = fma(u, width, -0.5), fma(v, height, -0.5)
    column, row = to_ints(floor(x)), to_ints(floor(y))
    left, right = where(column < 0, width - 1, column), where(column + 1 < width, column + 1, 0)
    upper, lower = maximum(row, 0) * width, minimum(row + 1, height - 1) * width
    a, b = read(SkyTexel, sky.texels, upper + left), read(SkyTexel, sky.texels, upper + right)
    c, d = read(SkyTexel, sky.texels, lower + left), read(SkyTexel, sky.texels, lower + right)
    across, down = x - column, y - row
    return mix(mix(a.light, b.light, across), mix(c.light, d.light, across), down) * strength
