import shutil
from pathlib import Path

import pytest

from sandbox import ASSETS, InputError, Map, Maps, Material, Object, Scene
from sandbox.documents.opening import open_source
from sandbox.formats.scene_file import scene_text
from sandbox.formats.writing import write_text
from sandbox.lab.discovery import shipped_labs
from sandbox.params.animation import posed

SAVED = Path(__file__).parent / "saved"
TEXT = (SAVED / "format-1.toml").read_text()


def opened(text, name="scene.toml"):
    Path(name).write_text(text, encoding="utf-8")
    return open_source(name, shipped_labs())


def test_maps_that_are_not_in_use_are_not_written():
    rough = Material(maps=Maps(bump=Map(pattern="bricks")))
    state = shipped_labs().find("raytracer").state(materials={"plain": Material(), "rough": rough})
    text = scene_text("raytracer", state, Path())
    assert [line for line in text.splitlines() if "maps" in line] == ["[materials.rough.maps.bump]"]
    assert opened(text).state == state


def test_a_file_of_format_1_opens_whole():
    scene = opened(TEXT)
    state, red = scene.state, scene.state.materials["red"]
    assert (scene.lab.name, state.image.size, state.camera.fov) == ("raytracer", (64, 48), 38)
    assert (state.render.shading, state.render.depth, state.render.samples) == ("gouraud", 4, 2)
    assert (red.diffuse, red.specular, red.texture.repeat) == ((0.8, 0.2, 0), (0.6,) * 3, (8, 4))
    assert state.objects[1].children == (Object(mesh=ASSETS / "meshes/shell.obj", smooth=False),)
    assert posed(state, 1).lights[0].position == (-2, 4, 5)
    assert opened(scene_text("raytracer", state, Path())).state == state


@pytest.mark.parametrize(
    ("text", "lab"),
    [
        ("", "zbuffer"),
        ('[render]\nrenderer = "gl"', "zbuffer"),
        ('[render]\nrenderer = "ray"', "raytracer"),
    ],
)
def test_all_but_the_format_is_optional(text, lab):
    assert opened(f"format = 1\n{text}").lab.name == lab


def test_without_a_camera_the_objects_are_framed():
    camera = opened(
        'format = 1\n[[objects]]\nshape = "sphere"\ncenter = [100, 0, 0]\nradius = 20'
    ).state.camera
    assert camera.target == (100, 0, 0)
    assert 20 < camera.distance() < 100


def test_paths_are_relative_to_the_file_so_its_folder_can_move():
    folder = Path("żółty folder")
    (folder / "parts").mkdir(parents=True)
    (folder / "parts" / "a b.obj").write_text("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3")
    scene = Scene(objects=[Object(mesh=folder / "parts" / "a b.obj")])
    write_text(folder / "scene.toml", scene_text("zbuffer", scene, folder))
    shutil.move(folder, "moved")
    assert (
        open_source("moved/scene.toml", shipped_labs()).state.objects[0].mesh
        == Path("moved/parts/a b.obj").absolute()
    )


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (
            "shininess",
            "shinyness",
            ":32: materials.red.shinyness: unknown key; did you mean 'shininess'?",
        ),
        ("[lighting]", "[lightning]", ":21: lightning: unknown key; did you mean 'lighting'?"),
        ("fov = 38.0", "fov = 180", ":19: camera.fov: 180 is out of range"),
        (
            "depth = 4",
            "depth = 65",
            ":11: render.depth: 65 is out of range: it must be from 1 to 64",
        ),
        (
            "smooth = false",
            "smooth = 0",
            ":48: objects.1.children.0.smooth: expected true or false",
        ),
        ('"sphere"', '"spere"', ":37: objects.0.shape: 'spere' is unknown; did you mean 'sphere'?"),
        ("assets:meshes/shell.obj", "assets:images/knot.jpg", ":47: objects.1.children.0.mesh: "),
        ("lights.0", "lights.1", ":51: tracks.0.path: lights: unknown key '1'"),
        ("[[lights]]", "[lights]", ":25: lights: expected a list of tables"),
        ("radius = 1.2", "radius = 1,2", ":39: not valid TOML: write a decimal point"),
        ('"sphere"', "“sphere”", ":37: not valid TOML: a left double quotation mark (U+201C)"),
        ("assets:meshes/", "C:\\Users\\", ":47: not valid TOML: write a path with /"),
        (
            '"raytracer"',
            '"raytraser"',
            ":2: lab: there is no lab 'raytraser'; did you mean 'raytracer'?",
        ),
        ("format = 1", "format = 2", ":1: format: 2 is from a newer sandbox"),
        ("format = 1", "", ":1: a scene file must begin with `format = 1`"),
    ],
)
def test_a_fault_is_named_with_its_line(old, new, message):
    with pytest.raises(InputError) as caught:
        opened(TEXT.replace(old, new))
    assert str(caught.value).startswith("scene.toml" + message)


def test_no_break_spaces_are_read_as_spaces_and_reported():
    odd = opened(TEXT.replace(" = ", "\xa0=\xa0"))
    assert odd.state == opened(TEXT).state
    assert odd.warnings == ["scene.toml: each no-break space (U+00A0) was read as a space"]


@pytest.mark.parametrize("named", ["scene.toml", "other.toml"])
def test_a_scene_that_includes_itself_is_refused(named):
    Path("other.toml").write_text("format = 1\n[[objects]]\nmesh = 'scene.toml'")
    with pytest.raises(InputError, match=f"toml:3: .*{named}: a scene cannot include itself"):
        opened(f"format = 1\n[[objects]]\nmesh = '{named}'")


def test_a_file_cut_short_names_its_last_line_whatever_its_comments_hold():
    with pytest.raises(InputError, match=r"scene\.toml:3: not valid TOML"):
        opened("format = 1\n# pasted\u2028from\u2028a slide\nlights = [\n")
