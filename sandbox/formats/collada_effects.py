"""A COLLADA effect, as pycollada gives it, made into a material."""

import math
from contextlib import suppress
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import numpy as np

from sandbox.formats.omissions import Omissions
from sandbox.formats.textures import find_texture, has_alpha, with_maps
from sandbox.geometry.transforms import Array
from sandbox.scene.maps import FARTHEST, Map
from sandbox.scene.materials import SHINIEST, Material

_MAPS = {
    "diffuse": "colour", "ambient": "ambient", "specular": "specular", "shininess": "shininess",
    "emission": "emission", "transparent": "opacity", "bumpmap": "bump",
}  # fmt: skip
_WRAPS = {"MIRROR": "mirror", "CLAMP": "clamp", "BORDER": "clamp"}


class Effects:
    def __init__(self, path: Path, warnings: list[str], culls: bool) -> None:
        """If it `culls`, the file has a face for each side, unless an effect says otherwise."""
        self._path, self._warnings, self._culls = path, warnings, culls
        self.omissions = Omissions()
        self.companions: list[Path] = []

    def material(self, effect: Any) -> Material:
        maps = self._maps(effect)

        def colour(name: str, default: float) -> Array:
            value = getattr(effect, name)
            default = 0.92 if name == "diffuse" and hasattr(value, "sampler") else default
            return np.clip(value[:3] if isinstance(value, tuple) else [default] * 3, 0, 1)

        opacity = _opacity(effect)
        is_constant = effect.shadingtype == "constant" and effect.emission is not None
        tint = colour("diffuse", 0.8) * opacity * (not is_constant)
        shininess = effect.shininess if isinstance(effect.shininess, float) else 32
        specular = colour("specular", float("specular" in maps))
        says_sides = effect.xmlnode.find(".//{*}double_sided") is not None
        material = Material().but(
            diffuse=tint, ambient=tint, specular=specular, mirror=0,
            emission=colour("emission", 0), shininess=min(max(shininess, 1), SHINIEST),
            transmit=1 - opacity, ior=1,
            model="blinn" if effect.shadingtype == "blinn" and specular.any() else "phong",
            single_sided=(says_sides or self._culls) and not effect.double_sided,
        )  # fmt: skip
        return with_maps(material, maps, self.omissions)

    def _maps(self, effect: Any) -> dict[str, Map]:
        maps = {}
        for key in (*effect.supported, "bumpmap"):
            given: Any = getattr(effect, key, None)
            if not hasattr(given, "sampler"):
                continue
            # pycollada takes any texture among the extras for the bump map.
            if (
                key == "bumpmap"
                and effect.xmlnode.find(".//{*}bump/{*}texture") is not given.xmlnode
            ):
                self.omissions.note("map", "extras")
            elif key not in _MAPS:
                self.omissions.note("map", key)
            elif (found := self._map(given)).image:
                is_inverse = key == "transparent" and effect.opaque_mode == "RGB_ZERO"
                if is_inverse and not has_alpha(found):
                    found = found.but(levels=(1, 0))
                maps[_MAPS[key]] = found
        return maps

    def _map(self, given: Any) -> Map:
        written = unquote(given.sampler.surface.image.path or "").strip()
        # Two slashes would begin the name of another computer.
        written = written.removeprefix("file:").replace("\\", "/").lstrip("/")
        wrap, wrap_v = (_WRAPS.get(_text(given.sampler, f"wrap_{axis}"), "repeat") for axis in "st")
        return Map().but(
            image=find_texture(self._path, written, self._warnings, self.companions),
            wrap=wrap, wrap_v=None if wrap_v == wrap else wrap_v,
            filter="nearest" if _text(given.sampler, "magfilter") == "NEAREST" else "trilinear",
            repeat=[_number(given, f"repeat{axis}", 1) for axis in "UV"],  # as Maya writes them
            offset=[_number(given, f"offset{axis}", 0) for axis in "UV"],
        )  # fmt: skip


def _text(owner: Any, tag: str) -> str:
    return owner.xmlnode.findtext(f".//{{*}}{tag}", "").strip()


def _number(owner: Any, tag: str, default: float) -> float:
    with suppress(ValueError):
        if math.fabs(number := float(_text(owner, tag))) <= FARTHEST:
            return number
    return default


def _opacity(effect: Any) -> float:
    if not isinstance(effect.transparent, tuple):
        return 1
    factor = effect.transparency if isinstance(effect.transparency, float) else 1
    if effect.opaque_mode == "RGB_ZERO":
        opacity = 1 - factor * float(np.mean(effect.transparent[:3]))
    else:
        opacity = factor * effect.transparent[-1]
    # Some exporters have it the wrong way round, and nobody models what cannot be seen.
    return opacity if 0 < opacity < 1 else 1
