"""Wavefront MTL material libraries."""

import re
from pathlib import Path
from typing import NamedTuple

import numpy as np

from sandbox.errors import FileError
from sandbox.formats.files import find_companion
from sandbox.formats.images import load_image
from sandbox.formats.numbers import parse_numbers, statements
from sandbox.formats.obj.maps import IN_PLACE, Map, Placement
from sandbox.formats.omissions import Omissions
from sandbox.formats.text import encoding_hint, read_text
from sandbox.geometry.transforms import Array
from sandbox.scene.materials import SHINIEST, STRONGEST, Material, Texture

_NUMERIC = ("ka", "kd", "ks", "ke", "tf", "ns", "ni", "d", "tr", "illum")
# The illumination models that ask for these effects.
_MIRRORING, _GLASSY = range(3, 10), (4, 6, 7, 9)
_NAMING = re.compile(r"(?i) *(?:newmtl|map_\w+|bump|norm|disp|decal|refl) ")
_UNUSED_MAPS = {
    "map_ka": "ambient map", "map_ks": "specular map", "map_ns": "shininess map",
    "map_ke": "emission map", "map_d": "opacity map", "map_tr": "opacity map",
    "bump": "bump map", "map_bump": "bump map", "norm": "normal map", "map_kn": "normal map",
    "disp": "displacement map", "map_disp": "displacement map", "refl": "reflection map",
    "map_refl": "reflection map", "map_pr": "roughness map", "map_pm": "roughness map",
}  # fmt: skip


class Surface(NamedTuple):
    material: Material
    placement: Placement  # of its texture


def read_mtl(
    path: Path, mesh: Path, warnings: list[str], files: list[Path], omissions: Omissions
) -> dict[str, Surface]:
    """Looks for textures from its own folder and from the mesh's, and adds them to `files`."""
    blocks: dict[str, dict[str, Array]] = {}
    maps: dict[str, dict[str, Map]] = {}
    name = ""
    for line, keyword, rest in statements(read_text(path, warnings), _NAMING):
        if keyword == "newmtl":
            name = rest.strip()
            blocks[name], maps[name] = {}, {}
        elif name in blocks and keyword in _NUMERIC:
            try:
                numbers = parse_numbers(path, line, rest.replace("-halo", ""), 1)
                blocks[name][keyword] = np.resize(numbers, 3).clip(0, SHINIEST)
            except FileError as error:
                warnings.append(f"passed over {error}")
        elif name in blocks and (keyword == "map_kd" or keyword in _UNUSED_MAPS):
            maps[name][keyword] = Map.parse(rest)
        else:
            omissions.note("statement", keyword)

    surfaces = {}
    for name, block in blocks.items():
        image, placement = None, IN_PLACE
        if colour := maps[name].pop("map_kd", None):
            is_by_mesh = path.parent != mesh.parent and not find_companion(path.parent, colour.file)
            image = find_texture(mesh if is_by_mesh else path, colour.file, warnings, files)
            placement = colour.placement()
            colour.note_omissions(omissions)
        for keyword, other in maps[name].items():
            if not (keyword == "map_ka" and colour and other.file == colour.file):  # it tints both
                omissions.note(_UNUSED_MAPS[keyword])
        surfaces[name] = Surface(_material(block, image), placement)
    return surfaces


def find_texture(
    library: Path, written: str, warnings: list[str], files: list[Path]
) -> Path | None:
    """The picture that `library` names, if it can be read. Either way it is added to `files`."""
    path = find_companion(library.parent, written)
    files.append(path or library.parent / written)
    if not path:
        warnings.append(f"the texture '{written}' was not found{encoding_hint(written, warnings)}")
        return None
    try:
        load_image(path)
    except FileError as error:
        warnings.append(f"passed over the texture {error}")
        return None
    return path


def _is_glass(block: dict[str, Array], model: float, diffuse: Array) -> bool:
    """Models 6 and 7 refract. Exporters write 4 and 9 on opaque surfaces, so those need more."""
    if model not in (4, 9):
        return model in _GLASSY
    if diffuse.max() >= 0.2 or "tf" not in block or "d" in block:
        return False
    is_filter = block["tf"].min() < 1 and block["tf"].max() > 0
    return bool(is_filter or ("ni" in block and block["ni"][0] > 1))


def _material(block: dict[str, Array], image: Path | None) -> Material:
    def colour(keyword: str, default: float) -> Array:
        return block.get(keyword, np.full(3, default)).clip(0, STRONGEST)

    def scalar(keyword: str, default: float) -> float:
        return float(block[keyword][0]) if keyword in block else default

    model = scalar("illum", 2)
    opacity = min(max(scalar("d", 1 - scalar("tr", 0)), 0), 1)
    if opacity == 0 and "d" not in block and model not in _GLASSY:
        opacity = 1  # some exporters write opacity under Tr; nobody means an invisible mesh
    diffuse = colour("kd", 1 if image else 0.8)
    if image and not diffuse.any():
        diffuse = np.ones(3)
    specular = colour("ks", 0) * (model >= 2 and scalar("ns", 32) > 0)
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
    return Material().but(
        diffuse=diffuse * opacity,
        ambient=opacity * (diffuse if image or np.ptp(ambient) == 0 else ambient),
        specular=specular,
        shininess=scalar("ns", 32),
        emission=emission,
        mirror=specular * (model in _MIRRORING and not is_plain),
        transmit=transmit,
        ior=min(max(scalar("ni", 1), 1), 100),
        texture=Texture(image=image),
    )
