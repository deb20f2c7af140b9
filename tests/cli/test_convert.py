from pathlib import Path

import numpy as np
import pytest

from sandbox import ASSETS, Mesh
from sandbox.formats.models import load_model
from tests.support.meshes import is_watertight, volume

VILLAGE = ASSETS / "meshes" / "village.geo"


def corners(path):
    mesh = load_model(Path(path)).mesh
    return mesh.positions[mesh.triangles]


def stl_mesh(path):
    data = Path(path).read_bytes()
    rows = np.frombuffer(data, np.uint8, offset=84).reshape(
        int.from_bytes(data[80:84], "little"), 50
    )
    points = rows[:, 12:48].copy().view("<f4")
    return Mesh(points, np.arange(3 * len(rows)))


def test_geo_to_obj_and_back_changes_nothing(cli):
    assert cli("convert", VILLAGE, "v.OBJ").status == cli("convert", "v.OBJ", "v.geo").status == 0
    assert np.array_equal(corners("v.geo"), corners(VILLAGE))
    before, after = load_model(VILLAGE), load_model(Path("v.OBJ"))
    assert after.warnings == []
    for old, new in zip(before.mesh.parts, after.mesh.parts, strict=True):
        colour = before.materials[before.parts[old].material].diffuse
        assert after.materials[after.parts[new].material].diffuse == pytest.approx(colour, abs=1e-5)


def test_normals_texture_coordinates_and_colours_stay_in_an_obj(cli):
    lines = "v 0 0 0 1 0 0\nv 1 0 0 0 1 0\nv 0 1 0 0 0 1\nvt 0.25 0.5\nvn 0 0.6 0.8\n"
    Path("a.obj").write_text(lines + "f 1/1/1 2/1/1 3/1/1")
    cli("convert", "a.obj", "b.obj")
    before, after = (load_model(Path(name)).mesh for name in ("a.obj", "b.obj"))
    for name in ("positions", "normals", "uvs", "colours"):
        assert np.array_equal(getattr(before, name), getattr(after, name))


@pytest.mark.parametrize("name", ["pawn.geo", "pawn.obj", "pawn.stl"])
def test_the_lathes_mesh_is_watertight_in_every_format(cli, name):
    sections = ["--set", "sweep.along=15", "--set", "sweep.around=8"]
    assert cli("convert", "lathe", name, "--preset", "chess-pawn", *sections).status == 0
    mesh = stl_mesh(name) if name.endswith("stl") else load_model(Path(name)).mesh
    assert len(mesh.triangles) == 2 * 14 * 8
    assert is_watertight(mesh) and volume(mesh) > 0
    if name.endswith("geo"):
        assert len(mesh.positions) == 14 * 8 + 2


def test_a_sphere_stays_exact_in_geo_and_becomes_triangles_elsewhere(cli):
    Path("a.geo").write_text("0 0 1  1 2 3 0.5 4")
    assert cli("convert", "a.geo", "b.geo").err == ""
    assert Path("b.geo").read_text().split() == ["0", "0", "1", "1.0", "2.0", "3.0", "0.5", "4"]
    assert "became triangles" in cli("convert", "a.geo", "b.stl").err
    assert volume(stl_mesh("b.stl")) == pytest.approx(np.pi / 6, rel=0.01)


def test_another_meshs_materials_are_not_written_over(cli):
    Path("v.mtl").write_text("newmtl mine")
    cli("convert", VILLAGE, "v.obj")
    assert Path("v.mtl").read_text() == "newmtl mine"
    assert load_model(Path("v.obj")).warnings == []


def test_refusals_leave_the_output_alone(cli):
    Path("bad.geo").write_text("1 0 0 0\n1\n0 0 5\n0")
    Path("out.obj").write_text("mine")
    assert "bad.geo:3: there is no vertex 5" in cli("convert", "bad.geo", "out.obj").refusal
    assert ".geo, .obj, .stl" in cli("convert", VILLAGE, "out.png").refusal
    assert "no vertices" in cli("convert", "out.obj", "out.obj").refusal
    assert "no such file" in cli("convert", "absent.geo", "out.obj").refusal
    assert "at least 2" in cli("convert", "lathe", "out.obj", "--set", "profile.points=[]").refusal
    assert Path("out.obj").read_text() == "mine"


def test_a_part_without_a_material_gets_one_that_the_library_defines(cli, tmp_path):
    (tmp_path / "in.mtl").write_text("newmtl red\nKd 1 0 0\n")
    corners = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\n"
    (tmp_path / "in.obj").write_text(f"mtllib in.mtl\n{corners}f 1 2 3\nusemtl red\nf 1 2 4\n")
    assert cli("convert", "in.obj", "out.obj").status == 0
    assert cli("info", "out.obj", "--json").json["warnings"] == []
