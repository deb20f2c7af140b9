"""The course's scenes: `.brs` geometry, `.atr` surfaces and `.lgt` lights."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from sandbox.errors import InputError
from sandbox.formats.geo import model_of_parts, parse_triangles
from sandbox.formats.words import Words, read_words
from sandbox.geometry.mesh import Mesh
from sandbox.geometry.overlaps import layered
from sandbox.geometry.transforms import Array
from sandbox.scene.materials import Material
from sandbox.scene.model import Model
from sandbox.scene.scene import MOST_LIGHTS

# How many numbers follow each key that we use. Any other key is passed over with its line.
_KEYS = {"color": 3, "kd": 1, "ks": 1, "gs": 1, "ka": 1, "kts": 1, "eta": 1}
_DEFAULTS = {"color": 200.0, "kd": 0.8, "ks": 0.0, "gs": 10.0, "ka": 0.0, "kts": 0.0, "eta": 1.0}


def read_brs(path: Path) -> Model:
    warnings: list[str] = []
    mesh, lifted = layered(read_words(path, _geometry, warnings))
    if lifted:
        warnings.append(f"{lifted} triangles that lay on another part were lifted just off it")
    return model_of_parts(mesh, np.zeros((0, 5)), warnings)


def _geometry(words: Words) -> Mesh:
    mesh = parse_triangles(words)
    words.accept("parts")
    count = words.count("the count of parts")
    mesh = replace(mesh, parts=words.whole_numbers(len(mesh.triangles), "the parts"))
    if words.accept("shading") or words:  # a flag for each part; creases are found by angle
        words.whole_numbers(count, "the shading")
    words.finish("the parts and their shading")
    return mesh


def read_atr(path: Path, warnings: list[str]) -> list[Material]:
    """One for each part. The file's own count can be too low, so the blocks are counted."""
    return read_words(path, _surfaces, warnings)


def _surfaces(words: Words) -> list[Material]:
    count = words.count("the count of surfaces")
    surfaces = []
    block: dict[str, Array] = {}
    while words:
        if (key := words.word()) in _KEYS:
            block[key] = words.numbers(_KEYS[key], f"'{key}'")
        elif key == "enddef":
            try:
                surfaces.append(_material(block))
            except InputError as error:
                raise words.error(str(error)) from None
            block = {}
        elif key[0].isalpha():
            words.skip_line()
        else:
            raise words.error(f"{key[:20]} is one number too many")
    if block:
        raise words.error("the last surface has no 'enddef'")
    if count > len(surfaces):
        words.warnings.append(f"{words.path.name} counts {count} surfaces, and has {len(surfaces)}")
    return surfaces


def _material(block: dict[str, Array]) -> Material:
    colour, kd, ks, gs, ka, kts, eta = (np.squeeze(block.get(k, _DEFAULTS[k])) for k in _KEYS)
    tint = np.resize(colour, 3) / 255
    # Their renderer had light bounce between surfaces, for which ambient light stands in.
    return Material().but(
        diffuse=tint * kd,
        ambient=tint * max(kd, ka * (1 - kts)),
        specular=float(ks),
        shininess=float(gs),
        mirror=max(float(ks * (1 - kts)), 0),  # or glass would give out more light than it gets
        transmit=tint * kts,
        ior=float(eta) or 1,
    )


def read_lgt(path: Path, warnings: list[str]) -> tuple[Array, Array]:
    """Each light's position, and its flux times its colour, which has no unit."""
    rows = read_words(path, _lights, warnings)
    return rows[:, :3], rows[:, 3:4] * rows[:, 4:]


def _lights(words: Words) -> Array:
    if (count := words.count("the count of lights")) > MOST_LIGHTS:
        raise words.error(f"{count} lights are too many: the limit is {MOST_LIGHTS}")
    rows = words.numbers(7 * count, "the lights").reshape(-1, 7)
    if (rows[:, 3:] < 0).any():
        raise words.error("a light's flux and colour cannot be negative")
    words.finish("the lights")
    return rows
