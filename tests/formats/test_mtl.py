from pathlib import Path

import pytest
from PIL import Image

from sandbox.formats.obj.reader import read_obj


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
    ("options", "uv"),
    [
        ("-s 2 4 1", [1, 1]),
        ("-s 2 -o 1e-1 -0.25 0", [1.1, 0]),
        ("-clamp off -bm 0.5 -mm 0 1 -blendu on", [0.5, 0.25]),
    ],
)
def test_map_options_move_the_uvs_of_their_own_material(options, uv):
    model = read(f"newmtl m\nmap_Kd {options} 2 map #1.png #wood\nnewmtl n\n", "m", "n")
    assert model.mesh.uvs[model.mesh.triangles[:, 0]].tolist() == [uv, [0.5, 0.25]]
    assert (model.materials["m"].texture.image.name, model.warnings) == ("2 map #1.png", [])


def test_each_kind_of_omission_is_one_warning():
    maps = "map_Kd -clamp on -mm 0 2 2 map #1.png\nmap_Ka 2 map #1.png\nbump -bm 2 b.png\nPr 1\n"
    assert read(f"newmtl m\n{maps}newmtl n\n{maps}map_Bump b.png").warnings == [
        "passed over bump maps",
        "passed over clamped and mirrored textures (they repeat)",
        "passed over the material statements pr",
        "passed over the map options -mm",
    ]
