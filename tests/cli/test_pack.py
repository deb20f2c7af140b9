"""Scenes that travel: in a zip, or without some of their files."""

import shutil
import zipfile
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from sandbox.documents.document import Document
from sandbox.documents.opening import open_file
from sandbox.documents.store import stored_mesh, unpacked_folder
from sandbox.folders import settings_folder
from sandbox.formats.limits import LIMITS
from sandbox.geometry.shapes import box
from sandbox.lab.discovery import shipped_labs

QUAD = "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nusemtl a\nf 1/1 2/1 3/1 4/1\n"
HEAD = "format = 1\nlab = 'zbuffer'\n[image]\nsize = [60, 20]\n[render]\nlit = false\n"
CAMERA = "[camera]\neye = [0, 0, 5]\nheight = 2.0\n"


def write(name, contents):
    (path := Path(name)).parent.mkdir(parents=True, exist_ok=True)
    if path.suffix == ".png":
        Image.new("RGB", (2, 2), contents).save(path)
    else:
        path.write_text(contents, "utf-8")


def pixels(cli, source):
    outcome = cli("render", source, "-o", "out.png")
    assert outcome.status == 0, outcome.err
    return np.asarray(Image.open("out.png")), outcome.err


def three_quads():
    """Their files have the same names, and lie in other folders in three ways."""
    write("me/red/q.obj", f"mtllib q.mtl\n{QUAD}")
    write("me/red/q.mtl", "newmtl a\nmap_Kd maps/t.png")
    write("me/red/maps/t.png", "red")
    write("me/a/green/Q.obj", f"mtllib ../mats/q.mtl\n{QUAD}")
    write("me/a/mats/q.mtl", "newmtl a\nmap_Kd ../../maps/t.png")
    write("me/maps/t.png", "lime")
    write("me/blue/q.obj", f"mtllib q.mtl\n{QUAD}")
    write("me/blue/q.mtl", f"newmtl a\nmap_Kd {Path('me/far/t.png').absolute()}")
    write("me/far/t.png", "blue")
    objects = "".join(
        f"[[objects]]\nmesh = '../{name}'\ntransform.translate = [{x}, 0, 0]\n"
        for name, x in (("red/q.obj", -2), ("a/green/Q.obj", 0), ("blue/q.obj", 2))
    )
    write("me/scenes/s.toml", HEAD + CAMERA + objects)


def test_a_zip_opens_whole_on_another_computer(cli):
    three_quads()
    before, _ = pixels(cli, "me/scenes/s.toml")
    assert before[10, [10, 30, 50]].tolist() == (255 * np.eye(3)).tolist()
    assert "9 other files" in cli("pack", "me/scenes/s.toml", "-o", "s.zip").out
    shutil.rmtree("me")
    after, warnings = pixels(cli, "s.zip")
    assert (after == before).all()
    assert warnings == ""


def test_what_came_from_a_zip_is_saved_with_its_files(cli):
    three_quads()
    before, _ = pixels(cli, "me/scenes/s.toml")
    cli("pack", "me/scenes/s.toml", "-o", "s.zip")
    shutil.rmtree("me")
    opened = open_file(Path("s.zip"), shipped_labs())
    Document(opened.lab, opened.state).save(Path("mine.toml").absolute())
    shutil.rmtree(unpacked_folder())
    assert (pixels(cli, "mine.toml")[0] == before).all()


def test_a_poster_takes_only_the_pictures_on_it(cli):
    write("photos/used.png", "red")
    write("photos/private.png", "blue")
    element = "[[poster.elements]]\nkind = 'picture'\nsource = 'photos/used.png'\n"
    write("p.toml", f"format = 1\nlab = 'poster'\n[poster]\nfolder = 'photos'\n{element}")
    cli("pack", "p.toml", "-o", "p.zip")
    assert zipfile.ZipFile("p.zip").namelist() == ["scene.toml", "files/used.png"]
    shutil.rmtree("photos")
    assert pixels(cli, "p.zip")[0][600, 800].tolist() == [255, 0, 0]
    assert "missing" in pixels(cli, "p.toml")[1]


def zipped(files):
    with zipfile.ZipFile("a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)


def test_a_downloaded_model_opens_and_no_code_runs(cli):
    code = "open('ran', 'w')\nLAB = 1"
    zipped({"x/source/m.OBJ": QUAD, "__MACOSX/x/._m.obj": "?", "lab.py": code, "a.toml": "a = 1"})
    assert cli("info", "a.zip", "--json").json["triangles"] == 2
    zipped({"lab.py": code})
    assert "holds no scene" in cli("info", "a.zip").refusal
    assert not Path("ran").exists()


@pytest.mark.parametrize("name", ["../a.obj", "x/../../a.obj", "/a.obj", "C:/a.obj", "..\\a.obj"])
def test_a_name_cannot_lead_out_of_the_folder(cli, name):
    zipped({"fine.obj": QUAD, name: QUAD})
    assert "leads out of its folder" in cli("info", "a.zip").refusal
    assert list(settings_folder().rglob("*.obj")) == []


def test_a_zip_says_nowhere_to_write(cli):
    zipped({"scene.toml": "format = 1\nlab = 'patterns'\n[image]\noutput = '../../x.png'"})
    assert "name the picture" in cli("render", "a.zip").refusal


def test_the_limits_and_damage_are_named(cli, monkeypatch):
    zipped({"a.obj": QUAD, "zeros": bytes(1_000_000)})
    Path("cut.zip").write_bytes(Path("a.zip").read_bytes()[:200])
    assert "damaged" in cli("info", "cut.zip").refusal
    monkeypatch.setattr("sandbox.formats.archives._ALWAYS_ALLOWED", 0)
    assert "200 times" in cli("info", "a.zip").refusal
    monkeypatch.setitem(LIMITS, "files", 1)
    assert "too many files" in cli("info", "a.zip").refusal


@pytest.mark.parametrize("name", ["MODELS/Q.OBJ", "D:/work/models/q.obj", "../../x/models/q.obj"])
def test_a_file_is_found_beside_the_scene(cli, name):
    write("here/models/q.obj", QUAD)
    write("here/s.toml", f"{HEAD}[[objects]]\nmesh = '{name}'")
    assert cli("info", "here/s.toml", "--json").json["triangles"] == 2


def test_what_is_still_missing_gets_a_placeholder_and_keeps_its_name(cli):
    write("s.toml", f"{HEAD}[[objects]]\nmesh = 'q.obj'")
    picture, warnings = pixels(cli, "s.toml")
    assert picture[10, 30].tolist() == [230, 60, 200]
    assert "q.obj is missing; a placeholder" in warnings
    assert "no such file" in cli("convert", "s.toml", "a.stl").refusal
    write("q.obj", QUAD)
    assert cli("info", "out.png", "--json").json["triangles"] == 2


def test_a_png_does_not_depend_on_the_store(cli):
    write("s.toml", f"{HEAD}[[objects]]\nmesh = '{stored_mesh(box(), 'box').as_posix()}'")
    pixels(cli, "s.toml")
    shutil.rmtree(settings_folder())
    facts = cli("info", "out.png", "--json").json
    assert (facts["triangles"], facts["warnings"]) == (12, [])


@pytest.mark.parametrize(
    ("command", "victim"),
    [
        ("render s.toml -o t.png", "t.png"),
        ("render q.obj -o t.png --size 9x9", "t.png"),
        ("convert s.toml q.obj", "q.obj"),
        ("convert q.obj q.obj", "q.obj"),
        ("resize t.png t.png --size 9x9", "t.png"),
        ("open s.toml --screenshot t.png", "t.png"),
    ],
)
def test_an_output_that_is_also_an_input_is_kept(cli, command, victim):
    write("q.obj", f"mtllib q.mtl\n{QUAD}")
    write("q.mtl", "newmtl a\nmap_Kd t.png")
    write("t.png", "red")
    write("s.toml", f"{HEAD}[[objects]]\nmesh = 'q.obj'")
    old, kept = Path(victim).read_bytes(), victim.replace(".", ".old.")
    outcome = cli(*command.split())
    assert (outcome.status, f"kept as {kept}" in outcome.err) == (0, True)
    assert Path(kept).read_bytes() == old != Path(victim).read_bytes()


def test_any_other_output_is_just_replaced(cli):
    write("t.png", "red")
    assert cli("render", "patterns", "-o", "t.png", "--size", "9x9").err == ""
    assert [path.name for path in Path().iterdir()] == ["t.png"]
