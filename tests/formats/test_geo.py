from pathlib import Path

import numpy as np
import pytest

from sandbox import ASSETS, InputError, Mesh
from sandbox.formats.models import load_model
from sandbox.modelling import Curve, read_curves, save_model, write_curves
from tests.support.meshes import is_watertight, volume

PLAIN = "4\n0 0 0\n1.5 0 0\n0 -2.25 0\n0 0 1\n2\n0 1 2\n0 2 3\n0 7\n"


def model(text, encoding="utf-8"):
    Path("a.geo").write_bytes(text.encode(encoding))
    return load_model(Path("a.geo"))


@pytest.mark.parametrize(
    "text",
    [
        PLAIN,
        PLAIN.replace("\n", " "),
        PLAIN.replace("\n", " // 1.5, a remark\r\n"),
        PLAIN.replace(" ", ", "),
        PLAIN.replace(" ", ",").replace("\n", ","),
        PLAIN.replace(".", ","),
        PLAIN.replace(".", ",").replace(" ", ", "),
        PLAIN.replace(".", ",").replace(" ", ";"),
        PLAIN.replace(".", ",").replace("0 1 2\n0 2 3", "0,1,2\n0,2,3"),
        PLAIN.replace("1.5", "15,0E-1").replace("-2.25", "−2,25"),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_every_spelling_gives_the_same_mesh(text, encoding):
    read = model(text, encoding)
    assert read.mesh.positions.tolist() == [[0, 0, 0], [1.5, 0, 0], [0, -2.25, 0], [0, 0, 1]]
    assert read.mesh.triangles.tolist() == [[0, 1, 2], [0, 2, 3]]
    assert [read.parts[n].name for n in read.mesh.parts] == ["part 0", "part 7"]
    assert read.warnings == []


def test_commas_between_whole_numbers_separate_them():
    read = model("3\n0,0,0\n1,0,0\n0,5,0\n2\n0,1,2\n2,1,0\n0,1")  # the last is no decimal
    assert (read.mesh.positions[2].tolist(), read.mesh.parts.tolist()) == ([0, 5, 0], [0, 1])


def test_spheres_follow_the_parts():
    read = model(PLAIN + "1\n10 0 0 2 3\n")
    assert read.bounds.tolist() == [[0, -2.25, -2], [12, 2, 2]]
    assert read.parts[read.quadrics[0].part].name == "part 3"


def test_missing_parts_are_a_warning():
    assert "part 0" in model(PLAIN.removesuffix("0 7\n")).warnings[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (PLAIN.replace("0 2 3", "0 2 4"), "a.geo:8: there is no vertex 4"),
        (PLAIN.replace("0 2 3", "0 2 4294967296"), "a.geo:8: there is no vertex 4294967296"),
        (PLAIN.replace("0 2 3", "0 -1 3"), "a.geo:8: expected a whole number"),
        (PLAIN.replace("0 2 3", "0 1.5 3"), "a.geo:8: expected a whole number"),
        (PLAIN.replace("0 7", "0 -7"), "a.geo:9: expected a whole number"),
        (PLAIN.replace("1.5", "nan"), "a.geo:3: expected a number in the vertices, not 'nan'"),
        (PLAIN.replace("1.5", "1e99"), "a.geo:3: 1e99 is not a number between"),
        (PLAIN.replace("0 7", "0"), "a.geo:9: the file ends in the parts, after 1 of 2"),
        (PLAIN + "1\n0 0 0 -1 0", "a.geo:11: a sphere's radius"),
        (PLAIN + "0 5", "a.geo:10: expected nothing after"),
        ("99999999999 1 2 3", "the file ends in the vertices"),
        ("\n", "the file ends in the count of vertices"),
    ],
)
def test_a_fault_is_named_with_its_line(text, message):
    with pytest.raises(InputError, match=message):
        model(text)


def test_the_shipped_cube_is_one():
    mesh = load_model(ASSETS / "meshes" / "cube.geo").mesh
    assert (len(mesh.positions), is_watertight(mesh), volume(mesh)) == (8, True, 1)


def test_curves_come_back_exactly():
    points = np.random.default_rng(1).normal(size=(5, 2))
    curves = {
        "profile": Curve(kind="lagrange", sampling="even-length", closed=True).through(points),
        "path": Curve(k=0.2).through(points[:2]),
    }
    write_curves(Path("a.curve"), curves)
    assert read_curves(Path("a.curve")) == curves


def test_a_curve_may_be_bare_numbers_but_not_unknown_words():
    Path("a.curve").write_text("2\n0,5 1\n2 3,5\n")
    assert read_curves(Path("a.curve")) == {"profile": Curve().through([(0.5, 1), (2, 3.5)])}
    Path("a.curve").write_text("\nprofile beizer 0")
    with pytest.raises(InputError, match=r"curve:2: .*did you mean 'bezier'"):
        read_curves(Path("a.curve"))


def test_a_long_file_is_read_whole_and_a_late_fault_has_its_line():
    text = "3 0 0 0 1 0 0 0 1 0\n200000\n" + "0 1 2\n" * 199_999
    Path("long.geo").write_text(text + "2 1 0")
    assert load_model(Path("long.geo")).mesh.triangles[-2:].tolist() == [[0, 1, 2], [2, 1, 0]]
    Path("long.geo").write_text(text + "2 one 0")
    with pytest.raises(InputError, match=r"long\.geo:200002: expected a number in the triangles"):
        load_model(Path("long.geo"))


@pytest.mark.parametrize("name", ["a.geo", "a.obj"])
def test_a_mesh_that_a_lab_made_keeps_its_parts(name):
    save_model(Path(name), Mesh(np.eye(4, 3), [(0, 1, 2), (0, 2, 3)], parts=[7, 2]))
    saved = load_model(Path(name))
    names = [saved.parts[number].name.replace("_", " ") for number in saved.mesh.parts]
    assert names == ["part 7", "part 2"]
