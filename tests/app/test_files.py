"""Opening, saving and exporting, through the real event loop."""

from pathlib import Path

import pytest

from sandbox.folders import settings_folder
from tests.support.pictures import read_png

SHININESS = "materials.sphere.shininess box"
TRIANGLE = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"


def test_a_mesh_opens_by_browsing_and_is_then_recent(open_window):
    Path("my ##meshes").mkdir()
    Path("my ##meshes/żagiel %s.obj").write_text(TRIANGLE)
    Path("my ##meshes/notes.docx").write_text("")
    window = open_window("phong")
    window.key("ctrl+o")
    window.click("file my ##meshes", double=True)
    assert not window.has("file notes.docx")
    window.click("file żagiel %s.obj", double=True)
    window.settle()
    assert (window.workspace.lab.name, window.state.objects[0].mesh.name) == (
        "zbuffer",
        "żagiel %s.obj",
    )
    assert window.result("Software Z-buffer").frame.note == "1 triangles"

    window = open_window("phong")
    window.key("ctrl+o")
    window.click("place Recent")
    assert window.has("file żagiel %s.obj")


def test_saving_warns_before_it_overwrites(open_window):
    Path("work.toml").write_text("old")
    window = open_window("phong")
    window.enter(SHININESS, "7")
    window.key("ctrl+s")
    window.answer_file_dialog("work")
    window.click("Keep it")
    assert Path("work.toml").read_text() == "old"
    window.click("Save")
    window.click("Replace")
    assert not window.document.is_unsaved

    window.enter(SHININESS, "8")
    window.key("ctrl+s")  # now without a dialog
    assert open_window("work.toml").state.materials["sphere"].shininess == 8


def test_an_exported_png_dropped_on_the_window_brings_the_experiment_back(open_window):
    window = open_window("phong", "moving-light")
    window.enter(SHININESS, "7")
    window.click("Step on")
    state = window.document.snapshot()
    window.key("ctrl+e")
    window.enter(window.place("Size", across=0.2), "333")
    window.click("Export…")
    window.answer_file_dialog("ball")
    assert read_png("ball.png").shape == (333, 333, 3)

    window = open_window("zbuffer")
    window.drop(Path("ball.png").absolute())
    assert (window.workspace.lab.name, window.document.state) == ("phong", state)
    assert window.document.time == 1 / 30


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.obj", TRIANGLE + "f 1 2 4", "a.obj:5: there is no 'v' number 4"),
        ("a.toml", "format = 1\nlab = 'phong'\n[camera]\nfov = 500", "a.toml:4: camera.fov"),
        ("a.png", "not a picture", "a.png: this"),
        ("a.gltf", "", "a.gltf: the file is empty"),
        ("a.mtl", "newmtl a", "a.mtl: it opens with the file that it belongs to"),
        ("long" * 99 + ".obj", None, ".obj: "),
        ("a.docx", "", "'.docx' files cannot be opened"),
        ("a.toml", None, "a.toml: no such file"),
    ],
)
def test_a_bad_file_gets_one_message_and_the_work_stays(open_window, name, text, message):
    window = open_window("phong")
    window.enter(SHININESS, "7")
    state = window.state
    if text is not None:
        Path(name).write_text(text)
    window.drop(name)
    (notice,) = window.notices
    assert message in notice
    assert (window.workspace.lab.name, window.state) == ("phong", state)


@pytest.mark.parametrize(
    "text", ["{", "[1]", '{"zoom": 1e9, "recent": [4], "layout": "[Docking][Data]\\nx"}']
)
def test_damaged_settings_are_passed_over(open_window, text):
    (settings_folder() / "settings.json").write_text(text)
    window = open_window("phong")
    assert window.place("panel Parameters", across=1)[0] == 1280
    assert window.workspace.settings.recent == []


def test_a_labs_own_open_button_names_the_work_and_tells_what_is_missing(open_window, tmp_path):
    (tmp_path / "one.obj").write_text("mtllib gone.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")
    window = open_window("zbuffer")
    window.click("Open a mesh…")
    window.answer_file_dialog(tmp_path / "one.obj")
    assert window.document.name == "one.obj"
    assert "gone.mtl" in window.notices[-1]
    window.key("ctrl+z")
    assert window.document.name == "shell"
