"""Files that bring their own cameras, surfaces and lights."""

from pathlib import Path

import pytest

from sandbox import InputError
from sandbox.lab.discovery import shipped_labs
from sandbox.lab.sources import open_source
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


def test_an_open_box_is_seen_through_its_gap_and_lit_by_its_lamp():
    corners = "".join(f"v {x} {y} {z}\n" for x in (0, 2) for y in (0, 2) for z in (0, 2))
    walls = "f 1 3 4 2\nf 5 6 8 7\nf 1 2 6 5\nf 3 7 8 4\nf 2 4 8 6\n"  # none at z = 0
    lamp = "v 0.9 1.99 0.9\nv 1.2 1.99 0.9\nv 0.9 1.99 1.2\nusemtl lamp\nf -3 -2 -1\n"
    Path("box.mtl").write_text("newmtl lamp\nKe 10 10 10")
    Path("box.obj").write_text(f"mtllib box.mtl\n{corners}{walls}{lamp}")
    state = open_source("box.obj", shipped_labs()).state
    assert state.camera.eye[:2] == pytest.approx((1, 1)) and state.camera.eye[2] < 0
    assert [light.position for light in state.lights] == [pytest.approx((1, 1.75, 1))]
