"""Files that bring their own cameras, surfaces and lights."""

from pathlib import Path

import pytest

from sandbox import InputError
from sandbox.documents.opening import open_source
from sandbox.lab.discovery import shipped_labs
from tests.support.pictures import rgb

# In a left-handed frame, seen along +z: part 0 is on the left, and part 1 on the right.
BRS = (
    ";; two walls\nvertices 4\n-9 0 5  0 -9 5  0 9 5  9 0 5\ntriangles 2\n0 1 2  1 2 3\n"
    "parts 2\n0 1\n// shading\n0 1\n"
)
CAM = "Camera C1\nviewpoint 0 0 0\nscreen\n-1 1 2\n1 1 2\n-1 -1 2\nresolution 8 8\nenddef\n"
ATR = "1\nAttr A1\n kd 0.8\n color {}\n mirror on\nenddef\n kd 0.8\n color 0 0 255\nenddef\n"


@pytest.fixture(autouse=True)
def room():
    Path("pokój 1").mkdir()
    Path("pokój 1/room.brs").write_text(BRS)
    for name, colour in (("v0", "255 0 0"), ("v1", "0 255 0")):
        Path("pokój 1", name).mkdir()
        for suffix, text in (
            ("cam", CAM),
            ("atr", ATR.format(colour)),
            ("lgt", "1\n0 0 1 4000 1 1 1"),
        ):
            Path("pokój 1", name, f"{name}.{suffix}").write_text(text)


@pytest.mark.parametrize(("name", "left"), [("room.brs", 0), ("v1/v1.cam", 1)])
def test_a_view_is_not_mirrored_and_is_well_exposed(name, left):
    state = open_source(f"pokój 1/{name}", shipped_labs()).state
    row = rgb(state, "ray")[4]
    assert (row.shape, row[1].argmax(), row[6].argmax()) == ((8, 3), left, 2)
    assert row[1].max() > 120


def test_the_window_offers_the_views(open_window):
    window = open_window("pokój 1/room.brs")
    window.choose("Course view", "v1.cam")
    window.settle()
    assert window.workspace.lab.name == "raytracer"
    assert window.state.materials["part 0"].diffuse == (0, 0.8, 0)


def test_a_geo_takes_the_surfaces_of_its_name():
    Path("ball.geo").write_text("0 0\n1\n0 0 0 1 1")
    Path("ball.atr").write_text(ATR.format("255 0 0"))
    assert rgb(open_source("ball.geo", shipped_labs()).state, "ray", (9, 9))[4, 4, :2].tolist() == [
        0,
        0,
    ]


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("v0/v0.lgt", "2\n0 0 1 4 1 1 1", "v0.lgt:2: the file ends in the lights"),
        ("v0/v0.atr", "1\nkd 0.5 0.5\nenddef", "v0.atr:2: 0.5 is one number too many"),
        ("room.brs", BRS.replace("vertices 4", "vertices 4000000000"), "room.brs:4"),
    ],
)
def test_a_fault_is_named_with_its_line(name, text, message):
    Path("pokój 1", name).write_text(text)
    with pytest.raises(InputError, match=message):
        open_source("pokój 1/room.brs", shipped_labs())


@pytest.mark.parametrize("name", ["v1.atr", "v1.lgt"])
def test_surfaces_or_lights_open_their_view(name):
    state = open_source(f"pokój 1/v1/{name}", shipped_labs()).state
    assert state.materials["part 0"].diffuse == (0, 0.8, 0)


def test_warnings_about_a_views_files_reach_the_window(open_window):
    Path("pokój 1/v0/v0.atr").write_text("2 ;; ściany\nkd 1\nenddef", "cp1250")
    Path("pokój 1/v0/v0.cam").write_text(f"// pokój\n{CAM}", "cp1252")
    expected = [
        "v0.cam is not Unicode; it was read as cp1252",
        "v0.atr is not Unicode; it was read as cp1250",
        "v0.atr counts 2 surfaces, and has 1",
        "v0.atr has no surface for part 1",
    ]
    assert open_source("pokój 1/room.brs", shipped_labs()).warnings == expected
    window = open_window("pokój 1/v1/v1.cam")
    window.click("Open…")
    window.answer_file_dialog("pokój 1/v0/v0.cam")
    assert window.notices == ["\n".join(expected)]


@pytest.mark.parametrize("renderer", ["raster", "gl", "ray"])
def test_a_picture_painted_on_a_wall_covers_it(renderer):
    wall, picture = "-40 -40 1  40 -40 9  0 40 5", "-9 -9 4.1  9 -9 5.9  0 12 5"
    behind = "0 0 -9"  # the rest of the room
    geometry = f"vertices 7 {wall} {picture} {behind} triangles 2 3 5 4 0 1 2 parts 2 0 1"
    Path("pokój 1/room.brs").write_text(geometry)
    opened = open_source("pokój 1/room.brs", shipped_labs())
    assert (rgb(opened.state, renderer, (40, 40)).argmax(axis=2) == 0).all()
    assert "lifted" in opened.warnings[0]
