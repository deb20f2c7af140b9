"""Textures and sampler objects, for materials and for a lab's own shaders."""

from typing import Any

import moderngl
import numpy as np

from sandbox.errors import InputError
from sandbox.geometry.transforms import Array
from sandbox.render.core.same import Same
from sandbox.render.gl.device import Device
from sandbox.scene.maps import MOST_PROBES

_TRILINEAR = moderngl.LINEAR_MIPMAP_LINEAR, moderngl.LINEAR
_FILTERS = {
    "nearest": (moderngl.NEAREST, moderngl.NEAREST),
    "bilinear": (moderngl.LINEAR, moderngl.LINEAR),
    "trilinear": _TRILINEAR,
    "anisotropic": _TRILINEAR,
}


def check_side(device: Device, side: int) -> None:
    if side > (limit := device.context.info["GL_MAX_TEXTURE_SIZE"]):
        raise InputError(f"This OpenGL driver takes textures of at most {limit} pixels a side.")


def uploaded(device: Device, texels: Array) -> Any:
    check_side(device, max(texels.shape))
    return device.context.texture(texels.shape[1::-1], 4, np.ascontiguousarray(texels))


def texture_of(device: Device, texels: Array) -> Any:
    """With its mip levels, and with the picture's bottom row at v = 0."""

    def upload() -> Any:
        texture = uploaded(device, texels[::-1])
        texture.build_mipmaps()
        return texture

    return device.keep_few("pictures", Same(texels), upload)


def sampler_object(device: Device, filter: str, wrap_u: str, wrap_v: str) -> Any:
    """A mirrored wrap clamps here, and is left to the shader."""

    def make() -> Any:
        return device.context.sampler(
            repeat_x=wrap_u == "repeat", repeat_y=wrap_v == "repeat", filter=_FILTERS[filter],
            anisotropy=MOST_PROBES if filter == "anisotropic" else 1,
            border_color=(0, 0, 0, 1) if wrap_u == "border" else None,
        )  # fmt: skip

    return device.keep(("sampler", filter, wrap_u, wrap_v), make)
