"""Wavefront MTL material libraries."""

import re
from collections.abc import Callable
from pathlib import Path

import numpy as np

from sandbox.errors import FileError
from sandbox.formats.files import find_companion
from sandbox.formats.numbers import parse_numbers, statements
from sandbox.formats.obj.maps import KEYWORDS, Statement
from sandbox.formats.omissions import Omissions
from sandbox.formats.text import read_text
from sandbox.formats.textures import find_texture, has_alpha, with_maps
from sandbox.geometry.transforms import Array
from sandbox.scene.maps import Map
from sandbox.scene.materials import SHINIEST, STRONGEST, Material

_LAYERS = ("ps", "pc", "aniso")  # sheen, clear coat and anisotropy, which are mostly written as 0
_OF_LAYERS = ("pcr", "anisor")
_COLOURS = ("ka", "kd", "ks", "ke", "tf")
_NUMERIC = (*_COLOURS, "ns", "ni", "d", "tr", "illum", "pr", "pm", *_LAYERS, *_OF_LAYERS)
# The illumination models that ask for these effects.
_MIRRORING, _GLASSY, _UNBENDING = range(3, 10), (4, 6, 7, 9), (0, 1, 2, 9)
_NAMING = re.compile(r"(?i) *(?:newmtl|map_\w+|bump|norm|disp|decal|refl) ")
_MAPS = {keyword.lower(): name for name, keywords in KEYWORDS.items() for keyword in keywords}
_UNUSED_MAPS = {
    "disp": "displacement map", "map_disp": "displacement map",
    "refl": "reflection map", "map_refl": "reflection map",
}  # fmt: skip


def read_mtl(
    path: Path, mesh: Path, warnings: list[str], files: list[Path], omissions: Omissions
) -> dict[str, Material]:
    """Looks for textures from its own folder and from the mesh's, and adds them to `files`."""
    blocks: dict[str, dict[str, Array]] = {}
    named: dict[str, dict[str, Statement]] = {}
    name = ""
    for line, keyword, rest in statements(read_text(path, warnings), _NAMING):
        if keyword == "newmtl":
            name = rest.strip()
            blocks[name], named[name] = {}, {}
        elif name in blocks and keyword in _NUMERIC:
            try:
                numbers = parse_numbers(path, line, rest.replace("-halo", ""), 1)
                blocks[name][keyword] = np.resize(numbers, 3).clip(0, SHINIEST)
            except FileError as error:
                warnings.append(f"passed over {error}")
            if keyword in _LAYERS and np.any(blocks[name].get(keyword, 0)):
                omissions.note("statement", keyword)
        elif name in blocks and keyword in _MAPS:
            named[name][keyword] = Statement.parse(rest)
        elif keyword in _UNUSED_MAPS:
            omissions.note(_UNUSED_MAPS[keyword])
        else:
            omissions.note("statement", keyword)

    def find(file: str) -> Path | None:
        is_by_mesh = path.parent != mesh.parent and not find_companion(path.parent, file)
        return find_texture(mesh if is_by_mesh else path, file, warnings, files)

    materials = {}
    for name, block in blocks.items():
        maps = _maps(named[name], find, omissions)
        materials[name] = with_maps(_material(block, maps), maps, omissions)
    return materials


def _maps(
    named: dict[str, Statement], find: Callable[[str], Path | None], omissions: Omissions
) -> dict[str, Map]:
    maps: dict[str, Map] = {}
    for keyword, name in _MAPS.items():
        if keyword in named and name not in maps and (image := find(named[keyword].file)):
            maps[name] = each = named[keyword].as_map(name, image, omissions)
            if keyword == "map_tr" and not has_alpha(each):  # white is clear
                maps[name] = each.but(levels=[max(1 - level, 0) for level in each.levels])
    return maps


def _is_glass(block: dict[str, Array], model: float, diffuse: Array) -> bool:
    """Models 6 and 7 refract. Exporters write 4 and 9 on opaque surfaces, so those need more."""
    if model not in (4, 9):
        return model in _GLASSY
    if diffuse.max() >= 0.2 or "tf" not in block or "d" in block:
        return False
    is_filter = block["tf"].min() < 1 and block["tf"].max() > 0
    return bool(is_filter or ("ni" in block and block["ni"][0] > 1))


def _material(block: dict[str, Array], maps: dict[str, Map]) -> Material:
    """A value that is left out is 1 if a map multiplies it."""

    def colour(keyword: str, default: float) -> Array:
        return block.get(keyword, np.full(3, default)).clip(0, STRONGEST)

    def scalar(keyword: str, default: float) -> float:
        return float(block[keyword][0]) if keyword in block else default

    model, image = scalar("illum", 2), "colour" in maps
    opacity = min(max(scalar("d", 1 - scalar("tr", 0)), 0), 1)
    if opacity == 0 and ("opacity" in maps or ("d" not in block and model not in _GLASSY)):
        opacity = 1  # some exporters write opacity under Tr; nobody means an invisible mesh
    diffuse = colour("kd", 1 if image else 0.8)
    if image and not diffuse.any():
        diffuse = np.ones(3)
    specular = colour("ks", float("specular" in maps)) * (model >= 2 and scalar("ns", 32) > 0)
    transmit = np.full(3, 1 - opacity)
    if opacity == 1 and _is_glass(block, model, diffuse):
        # Tf is what glass lets through in some files, and what it holds back in others.
        passed = colour("tf", 1).clip(0, 1)
        transmit = (passed if passed.max() >= 0.5 else 1 - passed) * (1 - diffuse).clip(0, 1)
    is_plain = model == 4 and not transmit.any()  # Maya writes illum 4 for every material
    # Exporters write Ka as all black or all white without meaning it, so Kd stands in.
    ambient, emission = colour("ka", 0), colour("ke", 0)
    if "ke" not in block and ambient.max() > 2 and diffuse.max() <= 1:
        ambient, emission = diffuse, ambient  # a lamp, in a file from before there was a Ke
    # Blender writes an Ni for every material, and does not mean that a veil should bend rays.
    is_veil = opacity < 1 and scalar("illum", -1) in _UNBENDING
    material = Material().but(
        diffuse=diffuse,
        ambient=diffuse if image or np.ptp(ambient) == 0 else ambient,
        specular=specular,
        shininess=scalar("ns", 32),
        emission=emission,
        mirror=specular * (model in _MIRRORING and not is_plain),
        transmit=transmit,
        ior=1 if is_veil else min(max(scalar("ni", 1), 1), 100),
    )
    if is_pbr := bool(block.keys() & {"pr", "pm"} or maps.keys() & {"roughness", "metalness"}):
        roughness = 1 if "roughness" in maps else (2 / (material.shininess + 2)) ** 0.25
        material = material.but(
            model="pbr", srgb=True, mirror=None, roughness=min(scalar("pr", roughness), 1),
            metalness=min(scalar("pm", float("metalness" in maps)), 1),
        )  # fmt: skip
    if opacity < 1 and (is_pbr or "opacity" in maps):
        return material.but(opacity=opacity, transmit=0)
    return material.but(diffuse=diffuse * opacity, ambient=np.multiply(material.ambient, opacity))
