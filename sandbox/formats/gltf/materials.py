"""The nearest that Phong's model, with one texture, comes to a glTF material."""

from pathlib import Path

import numpy as np

from sandbox.errors import InputError
from sandbox.formats.gltf.document import Document, Table, extension
from sandbox.formats.gltf.pictures import texture_picture
from sandbox.geometry.transforms import Array
from sandbox.scene.materials import Material, Texture

_GAMMA = 2.2  # its colours are amounts of light, and ours are the values of pixels
_REPEAT, _NEAREST = 10497, 9728  # in a sampler
_UNUSED_MAPS = {
    "normalTexture": "normal map",
    "occlusionTexture": "occlusion map",
    "metallicRoughnessTexture": "roughness map",
    "specularGlossinessTexture": "specular map",
    "transmissionTexture": "transmission map",
}


def pixel_values(light: Array) -> Array:
    return np.clip(light, 0, 1) ** (1 / _GAMMA)


class Surface:
    """One of the file's materials, or with None the default: white and rough."""

    def __init__(self, document: Document, number: int | None) -> None:
        self._document = document
        self.name = "default" if number is None else f"material {number}"
        self._table = table = {} if number is None else document.entry("materials", number)
        self.is_double_sided = bool(table.get("doubleSided"))
        self.is_opaque = table.get("alphaMode", "OPAQUE") == "OPAQUE"
        self._is_unlit = "KHR_materials_unlit" in table.get("extensions", {})
        self._is_glossy = "KHR_materials_pbrSpecularGlossiness" in table.get("extensions", {})
        self._glass = extension(table, "KHR_materials_transmission")
        if self._is_glossy:
            self._pbr, base = extension(table, "KHR_materials_pbrSpecularGlossiness"), "diffuse"
        else:
            self._pbr, base = table.get("pbrMetallicRoughness", {}), "baseColor"
        *colour, self._alpha = np.clip(self._pbr.get(f"{base}Factor", np.ones(4)), 0, 1)
        self.colour = pixel_values(np.array(colour))
        strength = extension(table, "KHR_materials_emissive_strength").get("emissiveStrength", 1)
        self._glow = pixel_values(np.array(table.get("emissiveFactor", (0, 0, 0))) * strength)

        # The one texture goes to the base colour, or to the emission if the base has no use for it.
        self.texture: Table = self._pbr.get(f"{base}Texture", {})
        glows = bool(self._glow.any()) and not self._is_unlit
        self._has_glow_map = glows and "emissiveTexture" in table
        self._maps_glow = self._has_glow_map and not (self.texture and self.colour.any())
        if self._maps_glow:
            self.texture = table["emissiveTexture"]
        self._moved = extension(self.texture, "KHR_texture_transform")
        self.uv_set = f"TEXCOORD_{self._moved.get('texCoord', self.texture.get('texCoord', 0))}"

    def placed_uvs(self, uvs: Array) -> Array:
        """After the texture's transform, and with v = 0 at the bottom."""
        moved = self._moved
        cos, sin = np.cos(moved.get("rotation", 0)), np.sin(moved.get("rotation", 0))
        uvs = (uvs * moved.get("scale", 1)) @ [[cos, -sin], [sin, cos]] + moved.get("offset", 0)
        is_outside = (abs(uvs - 0.5) > 0.501).any(axis=0)
        wraps = [self._sampler().get(axis, _REPEAT) != _REPEAT for axis in ("wrapS", "wrapT")]
        if (is_outside & wraps).any():
            self._document.omissions.note("wrap")
        return uvs * (1, -1) + (0, 1)

    def material(self, has_vertex_colours: bool) -> Material:
        self._note_omissions(has_vertex_colours)
        opacity, image = self._opacity(), self._image()
        if self._is_unlit and not has_vertex_colours:  # those tint only what is lit
            return Material().but(
                diffuse=0, ambient=0, mirror=0, emission=self.colour * opacity, ior=1,
                transmit=1 - opacity, texture=Texture(image=image, attribute="emission"),
            )  # fmt: skip
        roughness, specular = self._roughness_and_specular()
        clearness = np.clip(self._glass.get("transmissionFactor", 0), 0, 1) * (1 - self._metal())
        tint = self.colour * opacity * (1 - clearness)
        is_glow_known = not self._has_glow_map or (self._maps_glow and image is not None)
        return Material().but(
            diffuse=tint,
            ambient=tint,
            emission=self._glow * opacity * is_glow_known,
            specular=specular * (opacity > 0),
            shininess=max(0.5 / roughness**4, 1),
            mirror=0,
            transmit=(1 - opacity + opacity * clearness * self.colour).clip(0, 1),
            ior=self._ior() if clearness else 1,
            texture=Texture(image=image, attribute="emission" if self._maps_glow else "colour"),
        )

    def _opacity(self) -> float:
        if self._table.get("alphaMode") == "MASK":
            return float(self._alpha >= self._table.get("alphaCutoff", 0.5))
        return 1 if self.is_opaque else self._alpha

    def _metal(self) -> float:
        """Zero where a map decides."""
        if self._is_glossy or self._is_unlit or "metallicRoughnessTexture" in self._pbr:
            return 0
        return min(max(self._pbr.get("metallicFactor", 1), 0), 1)

    def _roughness_and_specular(self) -> tuple[float, Array]:
        roughness, tint = self._pbr.get("roughnessFactor", 1), np.ones(3)
        if self._is_glossy and "specularGlossinessTexture" not in self._pbr:
            roughness = 1 - self._pbr.get("glossinessFactor", 1)
            tint = pixel_values(self._pbr.get("specularFactor", tint))
        roughness = 1 if self._is_unlit else min(max(roughness, 0.15), 1)
        return roughness, 0.7 * (1 - roughness) * tint

    def _ior(self) -> float:
        """Glass without a volume is a thin wall, which does not bend rays."""
        if not extension(self._table, "KHR_materials_volume").get("thicknessFactor"):
            return 1
        return min(max(extension(self._table, "KHR_materials_ior").get("ior", 1.5), 1), 100)

    def _note_omissions(self, has_vertex_colours: bool) -> None:
        given = self._table | self._pbr | self._glass
        lacks = {kind: key in given and not self._is_unlit for key, kind in _UNUSED_MAPS.items()}
        lacks |= {
            "emission map": self._has_glow_map and not self._maps_glow,
            "texture alpha": bool(self.texture) and not self.is_opaque and not self._maps_glow,
            "nearest": self._sampler().get("magFilter") == _NEAREST,
            "metal": bool(self._table) and self._metal() > 0.1,
            "unlit colours": self._is_unlit and has_vertex_colours,
        }
        for kind in filter(lacks.get, lacks):
            self._document.omissions.note(kind)

    def _sampler(self) -> Table:
        try:
            texture = self._document.entry("textures", self.texture.get("index"))
            return self._document.entry("samplers", texture.get("sampler"))
        except InputError:  # it has none, or `_image` reports the fault
            return {}

    def _image(self) -> Path | None:
        if not self.texture:
            return None
        try:
            return texture_picture(self._document, self.texture["index"])
        except InputError as error:
            self._document.warnings.append(f"a texture was passed over: {error}")
            return None
