"""A glTF material as one of ours."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from sandbox.errors import InputError
from sandbox.formats.gltf.conversions import pixel_values, with_specular, with_transmission
from sandbox.formats.gltf.document import Document
from sandbox.formats.gltf.maps import placed_map, uv_number
from sandbox.formats.gltf.pictures import Pictures
from sandbox.formats.gltf.values import Values
from sandbox.formats.textures import has_alpha
from sandbox.scene.lights import BRIGHTEST
from sandbox.scene.maps import Map, Maps
from sandbox.scene.materials import Material

_GLOSSY = "KHR_materials_pbrSpecularGlossiness"
_FROSTED = 0.3  # the roughness from which glass blurs what is behind it


class Surface:
    """One of the file's materials, or with None the default: a rough, white metal."""

    def __init__(self, document: Document, number: int | None) -> None:
        self._document = document
        self.name = "default" if number is None else f"material {number}"
        given = {} if number is None else document.entry("materials", number)
        self._table = table = Values(self.name, given, document.omissions)
        self._mode = table.choice("alphaMode", "OPAQUE", ("OPAQUE", "MASK", "BLEND"))
        self.is_opaque = self._mode == "OPAQUE"
        self._is_unlit = "KHR_materials_unlit" in table.table("extensions")
        self._is_glossy = _GLOSSY in table.table("extensions")
        self._glass = table.extension("KHR_materials_transmission")
        self._pbr, base = table.table("pbrMetallicRoughness"), "baseColor"
        if self._is_glossy:
            self._pbr, base = table.extension(_GLOSSY), "diffuse"
        *colour, self.alpha = self._pbr.numbers(f"{base}Factor", [1, 1, 1, 1])
        self.colour = pixel_values(np.array(colour))
        boost = table.extension("KHR_materials_emissive_strength")
        strength = boost.number("emissiveStrength", 1, high=BRIGHTEST) * (not self._is_unlit)
        self.glow = pixel_values(table.numbers("emissiveFactor", [0, 0, 0]) * strength)

        self._references = {
            name: owner.table(key) for name, owner, key in self._places(base) if key in owner
        }
        # The file's numbers for the first and the second of our sets of coordinates.
        numbers = list(dict.fromkeys(map(uv_number, self._references.values())))
        self.uv_numbers = numbers[:2]

    def _places(self, base: str) -> Iterator[tuple[str, Values, str]]:
        """Where its textures may be named. Those that matter most come first."""
        yield "colour", self._pbr, f"{base}Texture"
        if self._is_unlit:
            return
        packed = "specularGlossiness" if self._is_glossy else "metallicRoughness"
        yield "packed", self._pbr, f"{packed}Texture"
        if self.glow.any():
            yield "emission", self._table, "emissiveTexture"
        yield "transmit", self._glass, "transmissionTexture"
        yield "normal", self._table, "normalTexture"
        yield "ambient", self._table, "occlusionTexture"

    def textures(self) -> list[Any]:
        return [each.given.get("index") for each in self._references.values()]

    def material(self, pictures: Pictures) -> Material:
        colour = self._map("colour", pictures)
        material = Material().but(
            model="pbr", srgb=True, diffuse=self.colour, ambient=self.colour, ior=1,
            single_sided=not self._table.choice("doubleSided", False, (False, True)),
            maps=Maps(colour=colour),
        )  # fmt: skip
        material = self._with_alpha(material)
        if self._is_unlit:
            return material.but(unlit=True)
        material = self._with_details(material, pictures)
        material = self._with_finish(material, self._map("packed", pictures))
        if share := self._glass.number("transmissionFactor", 0):
            material = self._as_glass(material, share, self._map("transmit", pictures))
        elif self._ior() != 1.5:
            self._document.omissions.note("opaque ior")
        return material

    def _ior(self) -> float:
        return self._table.extension("KHR_materials_ior").number("ior", 1.5, 1, 100)

    def _with_alpha(self, material: Material) -> Material:
        if self.is_opaque:
            return material
        material, colour = material.but(opacity=self.alpha), material.maps.colour
        if has_alpha(colour):
            material = material.but(maps=material.maps.but(opacity=colour.but(channel="alpha")))
        if self._mode == "BLEND":
            return material
        cutoff = self._table.number("alphaCutoff", 0.5, high=2)
        return material.but(cutout=cutoff) if cutoff <= 1 else material.but(cutout=1, opacity=0)

    def _with_details(self, material: Material, pictures: Pictures) -> Material:
        names = "emission", "normal", "ambient"
        emission, normal, ambient = (self._map(name, pictures) for name in names)
        if normal.image:
            normal = normal.but(strength=self._references["normal"].number("scale", 1, -1e3, 1e3))
        if ambient.image:
            strength = self._references["ambient"].number("strength", 1)
            ambient = ambient.but(channel="red", levels=(1 - strength, 1))
        is_lost = "emission" in self._references and not emission.image  # all of it would glow
        maps = material.maps.but(emission=emission, normal=normal, ambient=ambient)
        return material.but(emission=0 if is_lost else self.glow, maps=maps)

    def _with_finish(self, material: Material, packed: Map) -> Material:
        pbr, is_lost = self._pbr, "packed" in self._references and not packed.image
        if not self._is_glossy:  # where a lost map would have decided, it is likelier not metal
            return material.but(
                roughness=pbr.number("roughnessFactor", 1),
                metalness=0 if is_lost else pbr.number("metallicFactor", 1),
                maps=material.maps.but(roughness=packed, metalness=packed),
            )
        smoothest = 1 - pbr.number("glossinessFactor", 1)
        if is_lost:
            return material.but(roughness=max(smoothest, 0.5))
        if packed.image:
            roughness = packed.but(channel="alpha", levels=(1, smoothest))
            material = material.but(maps=material.maps.but(roughness=roughness))
        material = material.but(roughness=1 if packed.image else smoothest)
        specular = pbr.numbers("specularFactor", [1, 1, 1])
        return with_specular(self._document, material, specular, packed)

    def _as_glass(self, material: Material, share: float, given: Map) -> Material:
        """Without a volume it is a thin wall, which does not bend rays."""
        volume = self._table.extension("KHR_materials_volume")
        if volume.number("thicknessFactor", 0):
            material = material.but(ior=self._ior())
            if (volume.numbers("attenuationColor", [1, 1, 1]) < 1).any():
                self._document.omissions.note("absorption")
        if material.roughness > _FROSTED and not material.maps.roughness.image:
            self._document.omissions.note("frosting")
        return with_transmission(self._document, material, share, given)

    def _map(self, name: str, pictures: Pictures) -> Map:
        """One that is not in use, if there is none or it cannot be read."""
        document, reference = self._document, self._references.get(name)
        if reference is None:
            return Map()
        if uv_number(reference) not in self.uv_numbers:
            document.omissions.note("third uvs")
            return Map()
        try:
            image = pictures.of_texture(number := reference.given.get("index"))
        except InputError as error:
            document.warnings.append(f"a texture was passed over: {error}")
            return Map()
        placed = placed_map(reference, self._sampler(number))
        return placed.but(image=image, uv_set=self.uv_numbers.index(uv_number(reference)))

    def _sampler(self, texture: Any) -> Values:
        document = self._document
        number = document.entry("textures", texture).get("sampler")
        try:
            given = {} if number is None else document.entry("samplers", number)
        except InputError:
            given = None
        return Values("sampler", given, document.omissions)
