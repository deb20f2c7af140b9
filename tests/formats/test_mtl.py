from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from sandbox.formats.obj.reader import read_obj
from sandbox.render.prepared.materials import is_plain


def read(library, *names):
    """A triangle of each named material, all on the same three vertices."""
    Image.new("RGB", (1, 1)).save("2 map #1.png")
    Path("set #1.mtl").write_text(library)
    faces = "".join(f"usemtl {name}\nf 1/1 2/1 3/1 #face\n" for name in names or ["m"])
    head = "mtllib set #1.mtl #colours\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0.5 0.25\n"
    Path("a.obj").write_text(head + faces)
    return read_obj(Path("a.obj"))


@pytest.mark.parametrize(
    ("defined", "used"),
    [
        *[(name, name) for name in ("Material #{}", "Material # {}", "#ff000{}", "a1#{}", "C# {}")],
        ("m{} # a comment", "M{} # another"),
        ("m{} #comment", "m{}"),
        ("m{}", "m{} #comment"),
    ],
)
def test_a_hash_in_a_name_or_after_it(defined, used):
    library = "".join(f"newmtl {defined.format(n)}\nKd {n} 0 0 #red\n" for n in (0, 1))
    model = read(library, used.format(0), used.format(1))
    assert [model.materials[part.material].diffuse[0] for part in model.parts] == [0, 1]
    assert model.warnings == []


@pytest.mark.parametrize(
    ("lines", "is_glass"),
    [
        ("illum 4\nTf 1 1 1\nNi 1", False),
        ("illum 4\nNi 1.5", False),
        ("illum 4\nTf 1 1 1\nNi 1.5\nd 1", False),
        ("illum 4\nTf 1 1 1\nNi 1.5", True),
        ("illum 4\nTf 0.9 0.9 0.9", True),
        ("illum 7", True),
    ],
)
def test_a_dark_material_is_glass_only_if_it_says_so(lines, is_glass):
    material = read(f"newmtl m\nKd 0.05\nKs 0.5\n{lines}").materials["m"]
    assert (any(material.transmit), any(material.mirror)) == (is_glass, is_glass)


@pytest.mark.parametrize(
    ("options", "repeat"), [("-s 2 4 1", (2, 4)), ("-clamp off -bm 0.5 -mm 0 1 -blendu on", (1, 1))]
)
def test_a_simple_colour_map_is_the_plain_texture(options, repeat):
    model = read(f"newmtl m\nmap_Kd {options} 2 map #1.png #wood\nmap_Ka 2 map #1.png")
    material = model.materials["m"]
    assert (material.texture.image.name, material.texture.repeat) == ("2 map #1.png", repeat)
    assert is_plain(material) and model.warnings == []


def mapped(lines, *texels):
    Image.fromarray(np.array([texels], np.uint8)).save("t.png")
    model = read(f"newmtl m\n{lines}")
    return model.materials["m"], model.warnings


GREY, FLAT, LEAF, HOLE = (99, 99, 99), (128, 128, 255), (0, 99, 0, 255), (0, 0, 0, 0)


@pytest.mark.parametrize(
    ("line", "texel", "name", "expected"),
    [
        ("map_Kd -s 2 -o 1e-1 -0.25 0", GREY, "colour", {"repeat": (2, 1), "offset": (0.1, -0.25)}),
        (
            "map_Kd -clamp on -mm 0.25 0.5",
            GREY,
            "colour",
            {"wrap": "clamp", "levels": (0.25, 0.75)},
        ),
        ("map_Ka", GREY, "ambient", {}),
        ("map_Ks", GREY, "specular", {}),
        ("map_Ke", GREY, "emission", {}),
        ("Ns 100\nmap_Ns", GREY, "shininess", {"levels": (0.01, 1)}),
        ("map_d -imfchan r", GREY, "opacity", {"channel": "red"}),
        ("map_Tr", GREY, "opacity", {"levels": (1, 0)}),
        ("map_Pr", GREY, "roughness", {"channel": "grey"}),
        ("map_Pm -imfchan b", GREY, "metalness", {"channel": "blue"}),
        ("bump -bm 0.5", GREY, "bump", {"strength": 0.5}),
        ("map_Bump -bm 2", FLAT, "normal", {"strength": 2}),
        ("norm", FLAT, "normal", {"strength": 1}),
        ("norm", GREY, "bump", {}),
    ],
)
def test_maps_and_their_options(line, texel, name, expected):
    material, warnings = mapped(f"{line} t.png", texel)
    [(found, given)] = material.maps.used()
    assert (found, {key: getattr(given, key) for key in expected}, warnings) == (name, expected, [])


def test_a_value_that_is_left_to_its_map_is_one():
    material, _ = mapped("Ke 0\nmap_Ke t.png\nmap_Ks t.png\nmap_Pm t.png\nPr 0.25", GREY)
    assert material.emission == material.specular == (1, 1, 1)
    assert (material.model, material.metalness, material.roughness) == ("pbr", 1, 0.25)


@pytest.mark.parametrize(
    ("lines", "texels", "has_map", "cutout", "warns"),
    [
        ("", [LEAF, HOLE], True, 0.5, False),
        ("", [LEAF, (0, 0, 0, 99)], False, None, True),
        ("", [HOLE], False, None, True),
        ("map_d t.png", [LEAF, (0, 0, 0, 99)], True, None, False),
        ("map_d t.png", [GREY], False, None, False),
    ],
)
def test_the_alpha_of_a_colour_map(lines, texels, has_map, cutout, warns):
    material, warnings = mapped(f"map_Kd t.png\n{lines}", *texels)
    found = material.maps.opacity.is_used(), material.cutout, bool(warnings)
    assert found == (has_map, cutout, warns)


@pytest.mark.parametrize(("illum", "ior"), [(2, 1), (9, 1), (7, 1.45)])
def test_a_dissolved_surface_bends_rays_only_if_it_is_glass(illum, ior):
    assert read(f"newmtl m\nd 0.5\nNi 1.45\nillum {illum}").materials["m"].ior == ior


def test_each_kind_of_omission_is_one_warning():
    maps = "map_Kd -t 1 -imfchan z 2 map #1.png\ndisp b.png\nPc 1\nPs 0\nPcr 0.03\nbump gone.png\n"
    assert read(f"newmtl m\n{maps}newmtl n\n{maps}map_Disp b.png").warnings == [
        "the texture 'gone.png' was not found",
        "passed over displacement maps",
        "passed over the material statements pc",
        "passed over the map options -imfchan, -t",
    ]
