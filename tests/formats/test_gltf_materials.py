import io
import math
from pathlib import Path

import numpy as np
import pytest
from PIL import Image, ImageCms

from sandbox import Camera, InputError, Light, Object, Scene, load_image
from sandbox.documents.models import with_model
from sandbox.render.rendered import Rendered
from tests.support.gltf import add_accessor, data_uri, document, first_primitive, read

MAP = {"index": 0}
RED = {"baseColorFactor": [1, 0, 0, 1], "metallicFactor": 0, "roughnessFactor": 0.25}
MAPPED = {"baseColorTexture": MAP, "metallicFactor": 0}
FAINT = {"baseColorFactor": [1, 1, 1, 0.25]}


def picture(*texels, kind="PNG", **options):
    image = Image.fromarray(np.array([texels or [(0, 0, 255)]], np.uint8))
    image.save(data := io.BytesIO(), kind, lossless=True, **options)
    return data.getvalue()


def surfaced(pbr, *texels, **surface):
    return document(
        materials=[{"pbrMetallicRoughness": pbr} | surface],
        textures=[{"source": 0}],
        images=[{"uri": data_uri(picture(*texels))}],
    )


def material_of(tables):
    model = read(tables)
    assert model.warnings == []
    return model.materials[model.parts[0].material]


def extended(**extensions):
    return {"extensions": {f"KHR_materials_{name}": table for name, table in extensions.items()}}


GLASS = {"transmission": {"transmissionFactor": 1}, "ior": {"ior": 1.3}}
GLOSSY = {"diffuseFactor": [0, 1, 0, 1], "specularFactor": [0.04] * 3, "glossinessFactor": 0.75}
GLOW = extended(emissive_strength={"emissiveStrength": 4}) | {"emissiveFactor": [0, 0.25, 1]}


@pytest.mark.parametrize(
    ("pbr", "surface", "expected"),
    [
        ({}, {}, {"model": "pbr", "metalness": 1, "roughness": 1, "single_sided": True}),
        (RED, {"doubleSided": True}, {"single_sided": False, "srgb": True, "roughness": 0.25}),
        (RED, extended(unlit={}), {"unlit": True, "diffuse": (1, 0, 0)}),
        (RED, extended(**GLASS), {"transmit": (1, 0, 0), "diffuse": (0, 0, 0), "ior": 1}),
        (RED, extended(**GLASS, volume={"thicknessFactor": 1}), {"ior": 1.3}),
        (RED | {"metallicFactor": 1}, extended(**GLASS), {"transmit": (0, 0, 0)}),
        (
            RED,
            extended(pbrSpecularGlossiness=GLOSSY),
            {"diffuse": (0, 1, 0), "metalness": 0, "roughness": 0.25},
        ),
        (
            RED,
            extended(pbrSpecularGlossiness=GLOSSY | {"specularFactor": [1, 0, 0]}),
            {"diffuse": (1, 0, 0), "metalness": 1},
        ),
        (RED, GLOW, {"emission": (0, 1, 4 ** (1 / 2.2))}),
        (FAINT, {}, {"opacity": 1, "cutout": None}),
        (FAINT, {"alphaMode": "BLEND"}, {"opacity": 0.25, "cutout": None, "transmit": (0, 0, 0)}),
        (FAINT, {"alphaMode": "MASK"}, {"opacity": 0.25, "cutout": 0.5}),
        ({}, {"alphaMode": "MASK", "alphaCutoff": 1.1}, {"opacity": 0, "cutout": 1}),
    ],
)
def test_materials(pbr, surface, expected):
    material = material_of(surfaced(pbr, **surface))
    for name, value in expected.items():
        assert getattr(material, name) == pytest.approx(value, abs=1e-6), name


def test_every_map():
    tables = surfaced(
        MAPPED | {"metallicRoughnessTexture": MAP}, (0, 0, 0, 9), alphaMode="BLEND",
        normalTexture=MAP | {"scale": 2}, occlusionTexture=MAP | {"strength": 0.75},
        emissiveTexture=MAP, emissiveFactor=[1, 1, 1],
    )  # fmt: skip
    maps = material_of(tables).maps
    assert (
        " ".join(dict(maps.used())) == "colour opacity emission ambient roughness metalness normal"
    )
    assert (maps.opacity.channel, maps.normal.strength) == ("alpha", 2)
    assert (maps.ambient.channel, maps.ambient.levels) == ("red", (0.25, 1))


@pytest.mark.parametrize(
    ("sampler", "expected"),
    [
        ({}, ("repeat", None, "trilinear")),
        ({"wrapS": 33071, "minFilter": 9729}, ("clamp", "repeat", "bilinear")),
        ({"wrapT": 33648, "magFilter": 9728}, ("repeat", "mirror", "nearest")),
    ],
)
def test_samplers(sampler, expected):
    tables = surfaced(MAPPED) | {"samplers": [sampler], "textures": [{"source": 0, "sampler": 0}]}
    colour = material_of(tables).maps.colour
    assert (colour.wrap, colour.wrap_v, colour.filter) == expected


def drawn(tables, renderer, gamma=1):
    """The colour at a point of the triangle, with a blue background."""
    read(tables)
    scene = Scene(
        objects=[Object(mesh=Path("a.gltf"))], lights=[Light()],
        camera=Camera(eye=(0.3, 0.3, 5), target=(0.3, 0.3, 0), height=0.1),
    )  # fmt: skip
    scene = scene.but(
        render=scene.render.but(renderer=renderer, gamma=gamma),
        image=scene.image.but(background=(0, 0, 1)),
    )
    return Rendered(scene).render((8, 8)).pixels[4, 4, :3].tolist()


@pytest.mark.parametrize(("renderer", "gamma"), [("raster", 1), ("ray", 2.2)])
def test_a_transform_finds_the_texel_that_the_specification_does(renderer, gamma):
    # (s, t) = (1, 0.2) is scaled to (0.25, 0.1), turned to (0.1, −0.25), and moved to (0.6, 0.3).
    moved = {"scale": [0.25, 0.5], "rotation": math.pi / 2, "offset": [0.5, 0.55]}
    tables = surfaced(
        {"baseColorTexture": MAP | {"extensions": {"KHR_texture_transform": moved}}},
        **extended(unlit={}),
    )
    x, y = np.meshgrid(range(10, 250, 30), range(10, 250, 30))
    Image.fromarray(np.dstack([x, y, y]).astype(np.uint8)).save("t.png")
    tables |= {"images": [{"uri": "t.png"}], "samplers": [{"magFilter": 9728}]}
    tables["textures"][0]["sampler"] = 0
    assert drawn(tables, renderer, gamma) == pytest.approx([130, 70, 70], abs=1)


@pytest.mark.parametrize(("mode", "expected"), [("OPAQUE", [255, 0, 0]), ("BLEND", [64, 0, 191])])
def test_the_alpha_of_vertices_counts_unless_the_material_is_opaque(mode, expected):
    tables = surfaced({}, alphaMode=mode, **extended(unlit={}))
    first_primitive(tables)["attributes"]["COLOR_0"] = add_accessor(tables, [[1, 0, 0, 0.25]] * 4)
    assert drawn(tables, "raster") == pytest.approx(expected, abs=1)


def test_any_two_sets_of_uvs_become_ours():
    moved = {"extensions": {"KHR_texture_transform": {"texCoord": 2}}}
    tables = surfaced({"baseColorTexture": MAP | moved}, normalTexture=MAP)
    first_primitive(tables)["attributes"]["TEXCOORD_2"] = add_accessor(tables, [[0.5, 0.25]] * 4)
    tables["materials"][0]["occlusionTexture"] = MAP | {"texCoord": 1}
    model = read(tables)
    maps = model.materials["material 0"].maps
    assert [(name, each.uv_set) for name, each in maps.used()] == [("colour", 0), ("normal", 1)]
    assert [*model.mesh.uvs[0], *model.mesh.second_uvs[0]] == [0.5, 0.75, 1, 0.8]
    assert model.warnings == ["passed over maps that need a third set of texture coordinates"]


def test_a_transmission_map_divides_the_base_colour():
    glass = extended(transmission={"transmissionFactor": 1, "transmissionTexture": MAP})
    material = material_of(surfaced(RED, (255, 9, 9), (0, 9, 9), **glass))
    assert material.diffuse == material.transmit == (1, 1, 1)
    assert load_image(material.maps.colour.image)[0, :, :3].tolist() == [[0, 0, 0], [255, 0, 0]]
    assert load_image(material.maps.transmit.image)[0, :, :3].tolist() == [[255, 0, 0], [0, 0, 0]]


def test_a_specular_map_tells_where_the_metal_is():
    glossy = GLOSSY | {"specularFactor": [1, 1, 1], "specularGlossinessTexture": MAP}
    tables = surfaced({}, (255, 0, 0, 9), (0, 0, 0, 9), **extended(pbrSpecularGlossiness=glossy))
    maps = material_of(tables).maps
    assert load_image(maps.colour.image)[0, :, :3].tolist() == [[255, 0, 0], [0, 255, 0]]
    assert load_image(maps.metalness.image)[0, :, 2].tolist() == [255, 0]
    assert (maps.roughness.channel, maps.roughness.levels) == ("alpha", (1, 0.25))


def test_webp():
    tables = surfaced(MAPPED) | {"textures": [{"extensions": {"EXT_texture_webp": {"source": 0}}}]}
    material = material_of(tables | {"images": [{"uri": data_uri(picture(kind="WEBP"))}]})
    assert load_image(material.maps.colour.image).tolist() == [[[0, 0, 255, 255]]]
    (warning,) = read(tables | {"images": [{"uri": data_uri(picture(kind="WEBP")[:20])}]}).warnings
    assert warning.startswith("a texture was passed over: its picture cannot be read: ")


@pytest.mark.parametrize("kind", ["PNG", "JPEG"])
def test_a_picture_is_not_turned_and_has_no_colour_profile(kind):
    (exif := Image.Exif())[0x0112] = 6
    profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    Path("t").write_bytes(picture((9, 9, 9), (9, 9, 9), kind=kind, exif=exif, icc_profile=profile))
    image = material_of(surfaced(MAPPED) | {"images": [{"uri": "t"}]}).maps.colour.image
    assert load_image(image).tolist() == [[[9, 9, 9, 255]] * 2]
    with Image.open(image) as opened:
        assert "icc_profile" not in opened.info


def places(table):
    """Every value in it, as its holder and its key."""
    for key in list(table) if isinstance(table, dict) else range(len(table)):
        yield table, key
        if isinstance(table[key], dict | list):
            yield from places(table[key])


@pytest.mark.parametrize("fault", [math.nan, "x", [], {"a": 1}, None, -1, 10**400], ids=type)
def test_no_damaged_value_raises_anything_but_a_clear_error(fault):
    moved = {"KHR_texture_transform": {"scale": [1, 2], "rotation": 1, "texCoord": 0}}
    tables = surfaced(
        RED | {"baseColorFactor": [1, 0, 0, 1], "baseColorTexture": MAP | {"extensions": moved}},
        alphaMode="MASK", alphaCutoff=0.5, doubleSided=True, normalTexture=MAP | {"scale": 1},
        **extended(transmission={"transmissionFactor": 1}, volume={"thicknessFactor": 1}),
    )  # fmt: skip
    tables |= {"samplers": [{"wrapS": 33071}], "textures": [{"source": 0, "sampler": 0}]}
    for kind in ("materials", "samplers", "textures"):
        for holder, key in places(tables[kind]):
            was, holder[key] = holder[key], fault
            try:
                is_sound = fault == -1 or (isinstance(fault, dict) and isinstance(was, dict))
                assert read(tables).warnings or is_sound or (key, fault) == ("sampler", None), key
            except InputError as error:
                assert kind == "textures" and "not valid glTF" in str(error)
            holder[key] = was


def test_each_kind_of_omission_is_one_warning():
    tables = surfaced({"roughnessFactor": "1"}, normalTexture=MAP | {"texCoord": 1})
    tables["materials"] *= 2
    tables["meshes"][0]["primitives"].append(first_primitive(tables) | {"material": 1})
    tables["extensionsUsed"] = ["ACME_fur", "KHR_materials_unlit", "KHR_materials_sheen"]
    tables |= {"animations": [{}], "extensionsRequired": ["KHR_materials_sheen"]}
    assert read(tables).warnings == [
        "passed over textures on surfaces that lack their texture coordinates",
        "passed over animations (the default pose is shown)",
        "passed over the faulty values of roughnessFactor",
        "passed over the extensions ACME_fur, KHR_materials_sheen",
    ]


def test_opened_alone_it_has_a_screens_gamma_and_the_background_looks_the_same():
    read(surfaced(RED, **GLOW))
    Path("a.obj").write_text("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3")
    scene = with_model(Scene(image=Scene().image.but(background=0.25)), Path("a.gltf"))
    assert (scene.render.gamma, len(scene.lights)) == (2.2, 3)  # a glowing panel is not the lamp
    assert Rendered(scene).render((64, 8)).pixels[0, 0, :3].tolist() == [64] * 3
    scene = with_model(scene, Path("a.obj"))
    assert (scene.render.gamma, scene.image.background) == (1, (0.25,) * 3)


def test_an_opaque_materials_own_index_of_refraction_is_warned_of():
    def warnings(ior):
        return read(surfaced(RED, extensions={"KHR_materials_ior": {"ior": ior}})).warnings

    assert warnings(1.5) == []
    assert ["index of refraction" in each for each in warnings(2)] == [True]
