"""Wavefront MTL material libraries."""

import re
from pathlib import Path

import numpy as np

from sandbox.errors import FileError
from sandbox.formats.files import find_companion
from sandbox.formats.images import load_image
from sandbox.formats.numbers import parse_numbers, statements
from sandbox.formats.text import encoding_hint, read_text
from sandbox.geometry.transforms import Array
from sandbox.scene.materials import SHINIEST, STRONGEST, Material, Texture

_NUMERIC = ("ka", "kd", "ks", "ke", "tf", "ns", "ni", "d", "tr", "illum")
# The illumination models that ask for these effects.
_MIRRORING, _GLASSY = range(3, 10), (4, 6, 7, 9)
_MAP_OPTIONS = re.compile(r"^(?:-\w+(?:\s+(?:[-+.\d]+|on|off|[rgbmlz])(?=\s))*\s+)*")


def read_mtl(path: Path, mesh: Path, warnings: list[str], files: list[Path]) -> dict[str, Material]:
    """Looks for textures from its own folder and from the mesh's, and adds them to `files`."""
    blocks: dict[str, dict[str, Array]] = {}
    images: dict[str, Path | None] = {}
    name = ""
    for line, keyword, rest in statements(read_text(path, warnings)):
        if keyword == "newmtl":
            name = rest.strip()
            blocks[name] = {}
        elif name in blocks and keyword in _NUMERIC:
            try:
                numbers = parse_numbers(path, line, rest.replace("-halo", ""), 1)
                blocks[name][keyword] = np.resize(numbers, 3).clip(0, SHINIEST)
            except FileError as error:
                warnings.append(f"passed over {error}")
        elif keyword == "map_kd":
            written = _MAP_OPTIONS.sub("", rest.strip())
            is_by_mesh = not find_companion(path.parent, written) and path.parent != mesh.parent
            images[name] = find_texture(mesh if is_by_mesh else path, written, warnings, files)
    return {name: _material(block, images.get(name)) for name, block in blocks.items()}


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
    if model in _GLASSY and opacity == 1 and (model in (6, 7) or diffuse.max() < 0.2):
        # Tf is what glass lets through in some files, and what it holds back in others.
        passed = colour("tf", 1).clip(0, 1)
        transmit = (passed if passed.max() >= 0.5 else 1 - passed) * (1 - diffuse).clip(0, 1)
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
        mirror=specular * (model in _MIRRORING),
        transmit=transmit,
        ior=min(max(scalar("ni", 1), 1), 100),
        texture=Texture(image=image),
    )
