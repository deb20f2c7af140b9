import subprocess
import sys
from pathlib import Path
from unittest import mock

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image

from sandbox import InputError
from sandbox.formats.obj.reader import read_obj
from sandbox.jobs import Cancelled, Job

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
        (SQUARE.replace("1.5 2.5 0", "1,5; 2,5;0"), "utf-8"),
        (SQUARE.replace("1.5 2.5 0", "1,5, 2,5, 0"), "utf-8"),
        (SQUARE.replace("1.5 2.5 0", "1.5,2.5,0"), "utf-8"),
        (SQUARE.replace("2.5", "2,5").replace(" 0", "\xa00"), "utf-8"),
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
    assert model.warnings == [
        "the material 'lost' is not defined",
        "passed over textures on surfaces that lack their texture coordinates",
    ]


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
        ("v 1.5 0 0", "v 1,500.5 0 0", "mesh.obj:4: expected a number, not '1,500.5': its comma"),
        ("f 1 2 3 4", "f 1 2 /3", "mesh.obj:7: a corner must begin with its vertex"),
        ("v 1.5 0 0", "v 1.5 0", "mesh.obj:4: expected 3 numbers, found 2"),
        ("v ", "x ", "mesh.obj: there are no vertices"),
        ("v ", "\0\0v ", "mesh.obj: this is not a text file"),
    ],
)
def test_a_fault_is_named_with_its_line(old, new, message):
    with pytest.raises(InputError) as caught:
        read(SQUARE.replace(old, new))
    assert str(caught.value).startswith(message)


def test_lines_and_points_among_faces_are_drawn_but_not_counted():
    model = read(SQUARE + "v 0 0 9\nv 7 7 7\nl 1 2 -2\np 3\n")
    assert (len(model.mesh.triangles), model.bounds[1].tolist()) == (2, [1.5, 2.5, 9])
    assert (model.marks.lines.tolist(), model.marks.points.tolist()) == ([[0, 1], [1, 3]], [2])
    solids = model.drawn.triangles[2:]
    outward = (model.drawn.face_normals()[2:] * model.drawn.normals[solids[:, 0]]).sum(axis=1)
    assert (len(solids), (outward > 0).all(), model.warnings) == (3 * 8, True, [])


@pytest.mark.parametrize("start", range(4))
def test_a_concave_quad_is_cut_along_its_inner_diagonal(start):
    order = " ".join(str((start + step) % 4 + 1) for step in range(4))
    mesh = read(f"v 0 0 0\nv 2 1 0\nv 4 0 0\nv 2 3 0\nf {order}").mesh
    assert mesh.face_normals().tolist() == [[0, 0, 4], [0, 0, 4]]


def test_a_renamed_pair_of_files_still_finds_its_materials():
    Path("mesh.mtl").write_text("newmtl a\nKd 1 0 0")
    model = read("mtllib untitled.mtl\nusemtl a\n" + SQUARE)
    assert model.materials["a"].diffuse == (1, 0, 0)
    assert model.warnings[1] == "mesh.mtl was used in its place"


DECIMALS = st.builds(
    "{}{}.{}{}".format,
    st.sampled_from(["", "-", "+"]),
    st.integers(0, 10**11),
    st.text("0123456789", max_size=24),
    st.sampled_from(["", "", "", "", "e-3"]),
)


@given(st.lists(DECIMALS, min_size=3, max_size=3))
def test_a_coordinate_is_the_nearest_double(words):
    assert read(f"v {' '.join(words)}\nf 1 1 1").mesh.positions.tolist() == [[*map(float, words)]]


@pytest.mark.parametrize("word", ["-", "+", ".", "-.", ".-2", "1.2.3", "1-2", "1.-2", "0x1", "1e"])
@pytest.mark.parametrize("line", ["v {} 0 0", "v 0 0 {}"])
def test_what_only_looks_like_a_number_is_refused(word, line):
    with pytest.raises(InputError, match=r"mesh\.obj:1: expected a number"):
        read(line.format(word))


CORNER = st.tuples(st.integers(1, 4), st.integers(0, 2), st.integers(0, 2), st.booleans())


@given(st.lists(st.tuples(CORNER, CORNER, CORNER, st.sampled_from("abc")), min_size=1, max_size=9))
def test_corners_keep_their_own_attributes_wherever_a_block_ends(faces):
    text = "".join(f"v {n} 0 0\r\nvt {n} 0\r\nvn {n} 0 0\r\n" for n in range(1, 5))
    for *face, name in faces:
        words = [
            "/".join(str(n - 5 * back) if n else "" for n in numbers).rstrip("/")
            for *numbers, back in face
        ]
        text += "g ż{}\r\n f {} \\\r\n{} {}\r\n".format(name, *words)
    with mock.patch("sandbox.formats.files._BLOCK", 23):
        model = read(text)
    mesh = model.mesh
    table = np.stack([mesh.positions, mesh.attribute("normals")])[:, :, 0]
    table = np.insert(table, 1, mesh.attribute("uvs")[:, 0], axis=0).T
    assert table[mesh.triangles].tolist() == [[[*c[:3]] for c in face[:3]] for face in faces]
    assert [model.parts[part].name for part in mesh.parts] == [f"ż{face[3]}" for face in faces]


def test_reading_reports_its_progress_and_can_be_stopped():
    class Impatient(Job):
        def should_stop(self):
            return self.progress > 0.3

    with (job := Impatient()).running(), pytest.raises(Cancelled):
        read(SQUARE + "f 1 2 3\n" * 500_000)
    assert 0.3 < job.progress < 0.5


def test_reading_needs_no_compiler():
    Path("a.obj").write_text(SQUARE, "utf-8")
    script = (
        "import sys, pathlib, sandbox.formats.models as models;"
        "models.load_model(pathlib.Path(sys.argv[1])); print('numba' in sys.modules)"
    )
    command = [sys.executable, "-c", script, Path("a.obj").absolute()]
    assert subprocess.check_output(command, cwd=Path(__file__).parents[2]).strip() == b"False"
