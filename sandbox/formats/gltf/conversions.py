"""glTF's materials that ours cannot hold as they stand: glass, and specular with glossiness.

Its colours are amounts of light. Ours are the values of pixels, and are marked as `srgb`.
"""

from pathlib import Path

import numpy as np

from sandbox.formats.baking import Layers, layers_of
from sandbox.formats.gltf.document import Document
from sandbox.formats.textures import factors_of, sample_of
from sandbox.geometry.transforms import Array
from sandbox.scene.maps import Map
from sandbox.scene.materials import Material
from sandbox.scene.model import SCREEN_GAMMA

_DIELECTRIC = 0.04  # the share of light that mirrors off what is not metal, seen face on
_METALLIC = 0.2  # nothing but metal mirrors more
_LONGEST = 1024  # texels along a side of a map that is worked out here


def pixel_values(light: Array) -> Array:
    return np.maximum(light, 0) ** (1 / SCREEN_GAMMA)


def light_of(pixels: object) -> Array:
    return np.asarray(pixels) ** SCREEN_GAMMA


def with_specular(document: Document, material: Material, colour: Array, given: Map) -> Material:
    """A surface is as much metal as its specular colour is a share of all that it reflects."""
    brightest = colour * (light_of(sample_of(given)[:, :3]) if given.image else np.ones((1, 3)))
    if np.quantile(brightest.max(axis=1), 0.99) < _METALLIC:
        return material
    layers = _layers(document, material.maps.colour, given)
    diffuse, specular = (light_of(texels[:, :, :3]) for texels in layers.texels)
    specular = specular * np.float32(colour)
    diffuse = diffuse * np.float32(light_of(material.diffuse)) * (1 - _brightness(specular))
    base = diffuse + (metallic := np.maximum(specular - _DIELECTRIC, 0) / (1 - _DIELECTRIC))
    metal = _brightness(metallic) / np.maximum(_brightness(base), 1e-6)
    tint, tint_map = _stored(document, layers, pixel_values(base))
    metalness, metal_map = _stored(document, layers, metal.repeat(3, axis=2))
    maps = material.maps.but(colour=tint_map, metalness=metal_map)
    return material.but(diffuse=tint, ambient=tint, metalness=metalness[0], maps=maps)


def with_transmission(document: Document, material: Material, share: float, given: Map) -> Material:
    """That share of the base colour passes through, wherever the surface is not metal."""
    own, metalness = material.maps, material.metalness
    metal = own.metalness if metalness else Map()
    if metal.image and np.ptp(values := factors_of("metalness", metal, sample_of(metal))) < 0.1:
        metal, metalness = Map(), metalness * values.mean()
    if not (given.image or metal.image):
        clear, base = share * (1 - metalness), light_of(material.diffuse)
        kept, passed = pixel_values(base * (1 - clear)), pixel_values(base * clear)
        maps = own.but(transmit=own.colour)
    else:
        layers = _layers(document, own.colour, given, metal)
        colours, shares, metals = layers.texels
        base = light_of(colours[:, :, :3]) * np.float32(light_of(material.diffuse))
        clears = share * shares[:, :, :1] * (1 - metalness * metals[:, :, 2:3])
        kept, kept_map = _stored(document, layers, pixel_values(base * (1 - clears)))
        passed, passed_map = _stored(document, layers, pixel_values(base * clears))
        maps = own.but(colour=kept_map, transmit=passed_map)
    return material.but(diffuse=kept, ambient=kept, transmit=passed, maps=maps)


def _brightness(colours: Array) -> Array:
    return np.maximum(np.maximum(colours[:, :, :1], colours[:, :, 1:2]), colours[:, :, 2:])


def _layers(document: Document, *maps: Map) -> Layers:
    if not (layers := layers_of(maps, _LONGEST)).is_exact:
        document.omissions.note("map layout")
    return layers


def _stored(document: Document, layers: Layers, values: Array) -> tuple[Array, Map]:
    """As a colour, and a map that multiplies it."""
    if values.shape[:2] == (1, 1):
        return values[0, 0].astype(float).clip(0, 1), Map()
    baked = layers.baked(values)
    document.companions.append(Path(baked.image or ""))
    return np.ones(3), baked
