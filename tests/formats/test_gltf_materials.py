import io

import pytest
from PIL import Image

from sandbox import load_image
from tests.support.gltf import add_accessor, data_uri, document, first_primitive, read

MAP = {"index": 0}
RED = {"baseColorFactor": [1, 0, 0, 1], "metallicFactor": 0}
MAPPED = {"baseColorTexture": MAP, "metallicFactor": 0}


def picture(kind="PNG"):
    Image.new("RGB", (1, 1), "blue").save(data := io.BytesIO(), kind, lossless=True)
    return data.getvalue()


def surfaced(pbr, **surface):
    return document(
        materials=[{"pbrMetallicRoughness": pbr} | surface],
        textures=[{"source": 0}],
        images=[{"uri": data_uri(picture())}],
    )


def extended(**extensions):
    return {"extensions": {f"KHR_materials_{name}": table for name, table in extensions.items()}}


GLASS = {"transmission": {"transmissionFactor": 1}, "ior": {"ior": 1.3}}
GLOSSY = {"diffuseFactor": [0, 1, 0, 1], "specularFactor": [0, 0, 1], "glossinessFactor": 0.5}


@pytest.mark.parametrize(
    ("pbr", "surface", "expected"),
    [
        (RED, extended(unlit={}), {"emission": (1, 0, 0), "diffuse": (0, 0, 0)}),
        (RED, extended(**GLASS), {"transmit": (1, 0, 0), "diffuse": (0, 0, 0), "ior": 1}),
        (RED, extended(**GLASS, volume={"thicknessFactor": 1}), {"ior": 1.3}),
        (
            RED,
            extended(pbrSpecularGlossiness=GLOSSY),
            {"diffuse": (0, 1, 0), "specular": (0, 0, 0.35), "shininess": 8},
        ),
        (
            RED,
            extended(emissive_strength={"emissiveStrength": 4}) | {"emissiveFactor": [0, 0.25, 1]},
            {"emission": (0, 1, 1)},
        ),
        ({"baseColorFactor": [1, 1, 1, 0.25]}, {"alphaMode": "BLEND"}, {"ior": 1}),
        ({"baseColorFactor": [1, 1, 1, 0.25]}, {"alphaMode": "MASK"}, {"transmit": (1, 1, 1)}),
    ],
)
def test_materials(pbr, surface, expected):
    material = read(surfaced(pbr, **surface)).materials["material 0"]
    assert {name: getattr(material, name) for name in expected} == expected


def test_an_emission_map_is_used_if_the_base_colour_has_none():
    model = read(surfaced(RED, emissiveTexture=MAP, emissiveFactor=[1, 1, 1]))
    material = model.materials["material 0"]
    assert (material.texture.attribute, material.emission) == ("emission", (1, 1, 1))
    assert material.texture.image and not model.warnings


def test_webp():
    tables = surfaced(MAPPED) | {"textures": [{"extensions": {"EXT_texture_webp": {"source": 0}}}]}
    model = read(tables | {"images": [{"uri": data_uri(picture("WEBP"))}]})
    assert load_image(model.materials["material 0"].texture.image).tolist() == [[[0, 0, 255, 255]]]
    model = read(tables | {"images": [{"uri": data_uri(picture("WEBP")[:20])}]})
    (warning,) = model.warnings
    assert warning.startswith("a texture was passed over: its picture cannot be read: ")


def test_a_transform_may_choose_another_set_of_uvs_and_leave_the_picture():
    moved = {"KHR_texture_transform": {"texCoord": 1, "scale": [4, 1], "offset": [0, 0.5]}}
    tables = surfaced(MAPPED | {"baseColorTexture": MAP | {"extensions": moved}})
    first_primitive(tables)["attributes"]["TEXCOORD_1"] = add_accessor(tables, [[0.5, 0.25]] * 4)
    tables["textures"][0]["sampler"] = 0
    assert read(tables | {"samplers": [{"wrapT": 33071}]}).warnings == []
    model = read(tables | {"samplers": [{"wrapS": 33071}]})
    assert model.mesh.uvs[0].tolist() == [2, 0.25]
    assert model.warnings == ["passed over clamped and mirrored textures (they repeat)"]


def test_each_kind_of_omission_is_one_warning():
    tables = surfaced(MAPPED, normalTexture=MAP, occlusionTexture=MAP, alphaMode="MASK")
    tables["materials"] *= 2
    tables["meshes"][0]["primitives"].append(first_primitive(tables) | {"material": 1})
    tables["extensionsUsed"] = ["ACME_fur", "KHR_materials_unlit", "KHR_materials_sheen"]
    tables |= {"animations": [{}], "extensionsRequired": ["KHR_materials_sheen"]}
    assert read(tables).warnings == [
        "passed over normal maps",
        "passed over occlusion maps",
        "passed over the alpha of textures (cut-outs are drawn solid)",
        "passed over animations (the default pose is shown)",
        "passed over the extensions ACME_fur, KHR_materials_sheen",
    ]
