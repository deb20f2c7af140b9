"""Our materials as glTF's. One of Phong's or Blinn's becomes the nearest that is not metal."""

import numpy as np

from sandbox.formats.baking import layers_of
from sandbox.formats.gltf.conversions import light_of
from sandbox.formats.gltf.document import Table
from sandbox.formats.gltf.maps import TRANSFORM, sampler_of, transform_of
from sandbox.formats.gltf.packing import Package
from sandbox.formats.omissions import Losses
from sandbox.formats.textures import channel_of, factors_of, has_alpha, maps_of, unwritable
from sandbox.geometry.transforms import Array
from sandbox.scene.maps import Map
from sandbox.scene.materials import Material

_LONGEST = 8192  # texels along a side of a picture that is made of several maps


class MaterialWriter:
    def __init__(self, file: Package) -> None:
        self._file = file
        self._numbers: dict[tuple[str, bool], int] = {}
        self.losses = Losses("GLB")

    def add(self, name: str, material: Material, has_clear_vertices: bool) -> int:
        if (key := (name, has_clear_vertices)) not in self._numbers:
            self.losses.note(name, _lacks(material))
            entry = self._entry(name or "default", material, has_clear_vertices)
            self._numbers[key] = self._file.add("materials", entry)
        return self._numbers[key]

    def _entry(self, name: str, material: Material, has_clear_vertices: bool) -> Table:
        maps = {key: each for key, each in maps_of(material).items() if each.image}
        colour, clear = _base_colour(material)
        is_glass = clear > 0 and (material.ior != 1 or material.model == "pbr")
        solid = 1 if is_glass else 1 - clear
        surface: Table = {"baseColorFactor": [*colour.tolist(), material.opacity * solid]}
        entry = {
            "name": name, "pbrMetallicRoughness": surface, "doubleSided": not material.single_sided,
        }  # fmt: skip
        if material.cutout is not None:
            entry |= {"alphaMode": "MASK", "alphaCutoff": material.cutout}
        elif material.opacity * solid < 1 or "opacity" in maps or has_clear_vertices:
            entry["alphaMode"] = "BLEND"
        is_cut = "alphaMode" in entry
        self._refer(surface, "baseColorTexture", self._colour_map(name, maps, is_cut))
        if material.unlit:
            self._file.extend(entry, "KHR_materials_unlit", {})
        if is_glass:
            self._add_glass(entry, clear, material.ior)
        self._add_finish(surface, name, material, maps)
        self._add_glow(entry, light_of(np.divide(material.emission, solid or 1)), maps)
        if normal := maps.get("normal"):
            self._refer(entry, "normalTexture", normal, scale=normal.strength)
        if ambient := maps.get("ambient"):
            self._refer(entry, "occlusionTexture", ambient, strength=max(1 - ambient.levels[0], 0))
        return entry

    def _colour_map(self, name: str, maps: dict[str, Map], is_cut: bool) -> Map:
        """With the opacity in its alpha."""
        colour, opacity = maps.get("colour", Map()), maps.get("opacity", Map())
        is_alpha = channel_of("opacity", opacity) == "alpha" and opacity.but(channel=None) == colour
        if not is_cut or is_alpha or not (opacity.image or has_alpha(colour)):
            return colour
        layers = layers_of([colour, opacity], _LONGEST)
        self.losses.note(name, {"separate layout of the opacity map": not layers.is_exact})
        colours, opacities = layers.texels
        channels = *colours.transpose(2, 0, 1)[:3], factors_of("opacity", opacity, opacities)
        return layers.baked(np.dstack(np.broadcast_arrays(*channels)))

    def _add_finish(
        self, surface: Table, name: str, material: Material, maps: dict[str, Map]
    ) -> None:
        if material.model != "pbr":
            exponent = max(material.shininess, 0.5) if any(material.specular) else 0.5
            surface |= {"metallicFactor": 0, "roughnessFactor": (0.5 / exponent) ** 0.25}
            return
        surface |= {"metallicFactor": material.metalness, "roughnessFactor": material.roughness}
        rough, metal = maps.get("roughness", Map()), maps.get("metalness", Map())
        channels = channel_of("roughness", rough), channel_of("metalness", metal)
        is_one = rough.but(channel=None) == metal.but(channel=None) and rough.levels == (0, 1)
        if not (is_one and channels == ("green", "blue")):
            layers = layers_of([rough, metal], _LONGEST)
            self.losses.note(name, {"separate layout of the metalness map": not layers.is_exact})
            green = factors_of("roughness", rough, layers.texels[0])
            blue = factors_of("metalness", metal, layers.texels[1])
            rough = layers.baked(np.dstack(np.broadcast_arrays(1, green, blue)))
        self._refer(surface, "metallicRoughnessTexture", rough)

    def _add_glow(self, entry: Table, glow: Array, maps: dict[str, Map]) -> None:
        strength = max(float(glow.max()), 1)
        entry["emissiveFactor"] = (glow / strength).tolist()
        self._refer(entry, "emissiveTexture", maps.get("emission", Map()))
        if strength > 1:
            boost = {"emissiveStrength": strength}
            self._file.extend(entry, "KHR_materials_emissive_strength", boost)

    def _add_glass(self, entry: Table, clear: float, ior: float) -> None:
        self._file.extend(entry, "KHR_materials_transmission", {"transmissionFactor": clear})
        if ior > 1:
            self._file.extend(entry, "KHR_materials_ior", {"ior": ior})
            self._file.extend(entry, "KHR_materials_volume", {"thicknessFactor": 1})

    def _refer(self, owner: Table, key: str, given: Map, **more: float) -> None:
        if not given.image:
            return
        file = self._file
        sampler = file.shared("samplers", sampler_of(given))
        texture = file.shared("textures", {"source": file.image(given.image), "sampler": sampler})
        owner[key] = {"index": texture, "texCoord": given.uv_set, **more}
        if moved := transform_of(given):
            file.extend(owner[key], TRANSFORM, moved)


def _base_colour(material: Material) -> tuple[Array, float]:
    """As an amount of light; and the share of it that passes through."""
    kept, passed = np.array(material.diffuse), np.array(material.transmit)
    if material.srgb:
        kept, passed = light_of(kept), light_of(passed)
    if material.ior == 1 and material.model != "pbr":  # a veil, which has no tint
        clear = float(passed.mean())
        base = kept / (1 - clear or 1)
    else:
        base = kept + passed
        clear = float(passed.sum() / (base.sum() or 1))
    return (base if material.srgb else light_of(base)).clip(0, 1), clear


def _lacks(material: Material) -> dict[str, object]:
    maps = maps_of(material)
    colours = [maps[name] for name in ("colour", "emission") if name in maps]
    return {
        **unwritable(material),
        "mirroring": any(material.mirror or ()),
        "transmission map": "transmit" in maps and maps["transmit"] != maps.get("colour"),
        "levels or channels of colour maps": any(m.levels != (0, 1) or m.channel for m in colours),
        **{f"{name} map": name in maps for name in ("specular", "shininess", "bump")},
    }
