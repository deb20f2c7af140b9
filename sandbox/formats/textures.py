"""The pictures that a model's file names: finding them, and judging what they are for."""

import re
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import numpy as np

from sandbox.errors import FileError
from sandbox.formats.files import find_companion
from sandbox.formats.images import load_image
from sandbox.formats.omissions import Omissions
from sandbox.formats.text import encoding_hint
from sandbox.geometry.transforms import Array
from sandbox.jobs import current_job
from sandbox.scene.maps import Map, Maps
from sandbox.scene.materials import Material, Texture

CUTOUT = 0.5
_THREADS = 4  # each holds a picture or two while it works
_SAMPLE = 256  # texels along each side are enough to judge a picture by
_MOST_REPEATS = 10_000  # that a `Texture` can have


def find_texture(owner: Path, written: str, warnings: list[str], files: list[Path]) -> Path | None:
    """The picture that `owner` names, if it can be read. Either way it is added to `files`."""
    path = find_companion(owner.parent, written)
    files.append(path or owner.parent / written)
    try:
        if path:
            load_image(path)
            return path
        warning = f"the texture '{written}' was not found{encoding_hint(written, warnings)}"
    except FileError as error:
        warning = f"passed over the texture {error}"
    if warning not in warnings:
        warnings.append(warning)
    return None


def preload(paths: Iterable[Path]) -> None:
    """Decodes pictures side by side. A fault is left for whoever asks for that picture."""

    def load(path: Path) -> None:
        with suppress(FileError):
            load_image(path)

    pool = ThreadPoolExecutor(_THREADS)
    try:
        for _ in pool.map(load, dict.fromkeys(paths)):
            current_job().check()
    finally:
        pool.shutdown(cancel_futures=True)


def sample_of(given: Map) -> Array:
    """Some of its picture's texels, as rows of RGBA from 0 to 1."""
    assert given.image
    texels = load_image(given.image)
    down, across = (side // _SAMPLE | 1 for side in texels.shape[:2])
    return texels[::down, ::across].reshape(-1, 4) / 255


def has_alpha(given: Map) -> bool:
    return bool(given.image and load_image(given.image)[:, :, 3].min() < 255)


def channel_of(name: str, given: Map) -> str:
    """The one that a map of single numbers is read by."""
    if name == "opacity" and not given.channel:
        return "alpha" if has_alpha(given) else "grey"
    return given.channel or {"roughness": "green", "metalness": "blue"}.get(name, "grey")


def factors_of(name: str, given: Map, texels: Array) -> Array:
    """What such a map multiplies its value by, at each of these texels."""
    chosen = {"red": [0], "green": [1], "blue": [2], "alpha": [3], "grey": [0, 1, 2]}
    black, white = given.levels
    return black + (white - black) * texels[..., chosen[channel_of(name, given)]].mean(axis=-1)


def is_cutout(opacity: Map) -> bool:
    """Whether it is all holes and solid parts, but for their edges."""
    values = factors_of("opacity", opacity, sample_of(opacity))
    return bool(
        values.max() > 0.9 and (abs(values - 0.5) < 0.4).mean() < 0.15 and values.min() < 0.1
    )


def with_maps(material: Material, given: dict[str, Map], omissions: Omissions) -> Material:
    """For the older formats, in which a map's name does not say all that its author meant."""
    maps = {name: each for name, each in given.items() if each.image}
    colour = maps.get("colour", Map())
    if "ambient" in maps and maps["ambient"].image == colour.image:
        del maps["ambient"]  # the colour map tints both
    if "emission" in maps and not any(material.emission):
        material = material.but(emission=1)
    if "shininess" in maps:
        maps["shininess"] = _shininess(maps["shininess"], material.shininess)
    for name, each in [(name, maps.pop(name)) for name in ("bump", "normal") if name in maps]:
        maps["normal" if _holds_normals(each, name) else "bump"] = each

    if opacity := _opacity(maps.pop("opacity", None), colour, omissions):
        maps["opacity"] = opacity
        if is_cutout(opacity) and material.opacity == 1:
            material = material.but(cutout=CUTOUT)
    if colour.image and not material.srgb and _is_simple(colour):  # the quicker kernels draw this
        material = material.but(texture=Texture(image=colour.image, repeat=colour.repeat))
        del maps["colour"]
    return material.but(maps=Maps(**maps)) if maps else material


def _is_simple(colour: Map) -> bool:
    plain = Map(image=colour.image, repeat=colour.repeat, filter="trilinear")
    return colour == plain and all(0 <= times <= _MOST_REPEATS for times in colour.repeat)


def _shininess(given: Map, exponent: float) -> Map:
    """An exponent under 1 would light a whole side. Blender writes a roughness map here."""
    if given.levels != (0, 1):
        return given
    least = 1 / max(exponent, 1)
    is_roughness = given.image and re.search("(?i)rough", given.image.name)
    return given.but(levels=(1, least) if is_roughness else (least, 1))


def _holds_normals(given: Map, name: str) -> bool:
    """Heights are grey, and normals point out of the surface, which is blue."""
    texels = sample_of(given)[:, :3]
    if name == "normal":
        return bool(np.ptp(texels, axis=1).max() > 0.02)
    red, green, blue = texels.mean(axis=0)
    is_unit = np.median(abs(np.linalg.norm(2 * texels - 1, axis=1) - 1)) < 0.15
    return bool(is_unit and blue > 0.6 and blue > min(red, green) + 0.1)


def _opacity(given: Map | None, colour: Map, omissions: Omissions) -> Map | None:
    """Some programs name the colour map here, whether or not it has any alpha."""
    if given and (given.image != colour.image or given.channel or has_alpha(given)):
        return given
    if not has_alpha(colour):
        return None
    if is_cutout(alpha := colour.but(channel="alpha", levels=(0, 1))):
        return alpha
    if sample_of(colour)[:, 3].mean() < 0.98:  # games keep other things there, such as gloss
        omissions.note("texture alpha")
    return None


def maps_of(material: Material) -> dict[str, Map]:
    """Those in use, with its `texture` among them if that can stand as a map."""
    maps, texture = dict(material.maps.used()), material.texture
    name = "colour" if texture.attribute == "diffuse" else texture.attribute
    if texture.image and name in ("colour", "specular", "emission", "shininess", "transmit"):
        maps.setdefault(name, Map(image=texture.image, repeat=texture.repeat, filter="trilinear"))
    return maps


def unwritable(material: Material) -> dict[str, object]:
    """For `Losses`: whether it has a pattern, or a texture that is no map. No format holds them."""
    maps, texture = maps_of(material).values(), material.texture
    return {
        "pattern": texture.pattern or any(not each.image for each in maps),
        "texture": texture.image and texture.image not in [each.image for each in maps],
    }
