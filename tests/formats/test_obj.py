from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image

from sandbox import InputError
from sandbox.formats.obj import read_obj

SQUARE = "# Żółw\no płyta\nv 0 0 0\nv 1.5 0 0\nv 1.5 2.5 0\nv 0 2.5 0\nf 1 2 3 4\n"


def read(text, encoding="utf-8"):
    Path("mesh.obj").write_bytes(text.encode(encoding))
    return read_obj(Path("mesh.obj"))


def corners(model):
    return model.mesh.positions[model.mesh.triangles].tolist()


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        *[
            (SQUARE, encoding)
            for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1250")
        ],
        (SQUARE.replace("\n", "\r\n"), "utf-8"),
        (SQUARE.replace("\n", "\r"), "utf-8"),
        (SQUARE.replace("\n", " \n\n  ").replace(" ", "\t"), "utf-8"),
        (SQUARE.replace(".", ","), "utf-8"),
        (SQUARE.upper().strip(), "utf-8"),
        (SQUARE.replace("f 1 2 3 4", "f -4 -3 \\\n -2 -1 # a quad"), "utf-8"),
        (SQUARE.replace("v 0 0 0", "v 0 0 0 1"), "utf-8"),
        (SQUARE.replace("f 1 2 3 4", "vt 0 0\nvn 0 0 1\nf 1/1/1 2//1 3/1 4\nl 1 2"), "utf-8"),
    ],
)
def test_files_as_people_save_them(text, encoding):
    assert corners(read(text, encoding)) == [
        [[0, 0, 0], [1.5, 0, 0], [1.5, 2.5, 0]],
        [[0, 0, 0], [1.5, 2.5, 0], [0, 2.5, 0]],
    ]


def test_negative_indices_count_back_from_their_own_line():
    block = "v {0} 0 0\nv {0} 1 0\nv {0} 0 1\nf -3 -2 -1\n"
    assert [triangle[0][0] for triangle in corners(read(block.format(5) + block.format(7)))] == [
        5,
        7,
    ]


@pytest.mark.parametrize(("group", "different"), [("s off", 2), ("s 1", 3)])
def test_smoothing_groups(group, different):
    roof = f"v 0 0 0\nv 0 0 1\nv 1 -2 0\nv -1 -2 0\n{group}\nf 1 2 3\nf 2 1 4\n"
    assert len(np.unique(read(roof).mesh.normals.round(6), axis=0)) == different


def test_vertex_colours():
    assert read("v 0 0 0 1 0 0\nv 1 0 0 0 0.5 0\nv 0 1 0\nf 1 2 3").mesh.colours.tolist() == [
        [1, 0, 0], [0, 0.5, 0], [1, 1, 1]
    ]  # fmt: skip


def test_materials_and_a_texture_from_another_computer():
    Image.new("RGB", (2, 2)).save("wood grain.png")
    Path("my colours.mtl").write_text(
        "newmtl mirror\nKd 0 0 0\nKs 0.9 0.9 0.9\nNs 200\nillum 3\n"
        "newmtl pane\nKd 1 0 0\nd 0.25\nNi 1.4\nKe 0 0 2\n"
        "newmtl wood\nKs 0.5\nmap_Kd -s 1 1 1 C:\\Users\\Ola\\Wood Grain.PNG\n"
    )
    faces = "".join(f"usemtl {name}\nf 1 2 3\n" for name in ("wood", "pane", "lost", "wood"))
    model = read(f"mtllib my colours.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\n{faces}")
    assert [model.parts[part].material for part in model.mesh.parts] == [
        "wood",
        "pane",
        "lost",
        "wood",
    ]
    mirror, pane, wood = model.materials.values()
    assert (mirror.mirror, mirror.shininess, wood.mirror) == ((0.9,) * 3, 200, (0, 0, 0))
    assert (pane.transmit, pane.diffuse, pane.ior, pane.emission) == (
        (0.75,) * 3,
        (0.25, 0, 0),
        1.4,
        (0, 0, 2),
    )
    assert wood.texture.image.name == "wood grain.png"
    assert model.warnings == ["the material 'lost' is not defined"]


def test_a_missing_library_is_only_a_warning():
    model = read("mtllib gone.mtl\n" + SQUARE)
    assert (len(corners(model)), model.warnings) == (
        2,
        ["the material file 'gone.mtl' was not found"],
    )


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("f 1 2 3 4", "f 1 2 9", "mesh.obj:7: there is no 'v' number 9: the file has 4"),
        ("f 1 2 3 4", "f 0 1 2", "mesh.obj:7: there is no 'v' number 0"),
        ("f 1 2 3 4", "f -5 1 2", "mesh.obj:7: there is no 'v' number -5"),
        ("f 1 2 3 4", "f 1 2", "mesh.obj:7: a face needs at least three corners"),
        ("f 1 2 3 4", "f 1 2 2.5", "mesh.obj:7: expected a whole number, not 2.5"),
        ("v 1.5 0 0", "v 1.5 O 0", "mesh.obj:4: expected a number, not 'O'"),
        ("v 1.5 0 0", "v 1.5 nan 0", "mesh.obj:4: nan is not a number"),
        ("v 1.5 0 0", "v 1.5 0", "mesh.obj:4: expected 3 numbers, found 2"),
        ("v ", "x ", "mesh.obj: there are no vertices"),
        ("v ", "\0\0v ", "mesh.obj: this is not a text file"),
    ],
)
def test_a_fault_is_named_with_its_line(old, new, message):
    with pytest.raises(InputError) as caught:
        read(SQUARE.replace(old, new))
    assert str(caught.value).startswith(message)


WORDS = [
    "v",
    "vt",
    "vn",
    "f",
    "s",
    "usemtl",
    "1",
    "2",
    "-1",
    "0",
    "9" * 30,
    "1e400",
    "/",
    "//",
    ",",
    "#",
    "\\",
    "ż",
]


@given(st.lists(st.sampled_from([*WORDS, *" " * 9, *"\n" * 4]), max_size=40))
def test_any_text_is_read_or_refused_cleanly(words):
    try:
        mesh = read(SQUARE + "".join(words)).mesh
    except InputError as error:
        assert str(error).startswith("mesh.obj")
    else:
        assert len(mesh.triangles) >= 2
