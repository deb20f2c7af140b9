"""A bare mesh looks right on first sight."""

from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from sandbox.documents.opening import open_source
from sandbox.formats.saving import save_model
from sandbox.geometry import shapes
from sandbox.geometry.mesh import merge
from sandbox.geometry.transforms import scaling, translation
from sandbox.lab.discovery import shipped_labs
from tests.support.pictures import rgb

ROOM = "".join(f"v {x} {y} {z}\n" for x in (0, 2) for y in (0, 2) for z in (0, 2))
ROOM += "f 1 3 4 2\nf 5 6 8 7\nf 1 2 6 5\nf 3 7 8 4\nf 2 4 8 6\n"  # no wall at z = 0
LAMP = "v 0.9 1.99 0.9\nv 1.2 1.99 0.9\nv 0.9 1.99 1.2\nusemtl lamp\nf -3 -2 -1\n"


def opened(name, text=None):
    if text:
        Path(name).write_text(text)
    return open_source(name, shipped_labs())


def block(centre, size):
    return shapes.box().transformed(translation(centre) @ scaling(size))


@pytest.mark.parametrize("glow", ["Ke", "Ka"])
@pytest.mark.parametrize("name", ["box.obj", "box.mtl"])
def test_an_open_box_is_seen_through_its_gap_and_lit_by_its_lamp(name, glow):
    Path("box.mtl").write_text(f"newmtl white\nKd 1 1 1\nnewmtl lamp\n{glow} 10 10 10")
    Path("box.obj").write_text(f"mtllib box.mtl\nusemtl white\n{ROOM}{LAMP}")
    state = opened(name).state
    assert state.camera.eye[:2] == pytest.approx((1, 1)) and state.camera.eye[2] < 0
    assert [light.position for light in state.lights] == [pytest.approx((1, 1.75, 1))]
    assert 170 < rgb(state, "ray", (9, 9))[4, 4, 0] < 250


def test_a_room_without_a_lamp_is_lit_from_inside():
    assert rgb(opened("box.obj", ROOM).state, "ray", (21, 21))[6:15, 6:15, 0].min() > 150


@pytest.mark.parametrize("end", [-1, 1])
def test_an_animal_is_seen_from_the_end_with_its_head(end):
    save_model(Path("cow.obj"), merge([block(0, (1, 1, 3)), block((0, 1, 1.5 * end), 0.8)]))
    assert opened("cow.obj").state.camera.eye[2] * end > 1


@pytest.mark.parametrize(
    ("name", "centre", "is_ours", "up"),
    [
        ("a.stl", (0, 0, 0), False, (0, 0, 1)),
        ("a.stl", (0, 0, 0), True, (0, 1, 0)),
        ("a.stl", (0, 0.5, 0), False, (0, 1, 0)),
        ("a.obj", (0, 0, 0), True, (0, 1, 0)),
        ("a.obj", (0, 0, 0.5), True, (0, 0, 1)),
    ],
)
def test_up_is_the_formats_own_unless_the_thing_stands_on_the_origin(name, centre, is_ours, up):
    save_model(path := Path(name), block(centre, 1))
    if not is_ours:
        path.write_bytes(bytes(80) + path.read_bytes()[80:])
    assert opened(name).state.camera.up == up


@pytest.mark.parametrize(
    ("picture", "is_used"), [("Cow_texture.png", True), ("cow_low.png", False)]
)
def test_a_mesh_with_uvs_takes_the_texture_that_is_named_after_it(picture, is_used):
    Image.new("RGB", (1, 1), "blue").save(picture)
    cow = opened("cow_low.obj", "v -1 -1 0\nv 1 -1 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1")
    assert (rgb(cow.state, "raster", (9, 9))[4, 4].argmax() == 2) == is_used
    assert len(cow.warnings) == is_used


@pytest.mark.parametrize("renderer", ["raster", "gl", "ray"])
def test_a_cloud_of_points_shows_in_its_colours(renderer):
    grid = np.mgrid[:30, :30].reshape(2, -1).T
    text = "".join(f"v {x} {y} 0 {int(x < 15)} {int(x >= 15)} 0\n" for x, y in grid)
    pixels = rgb(opened("cloud.obj", text).state, renderer, (160, 120)).astype(int)
    redness = pixels[:, :, 0] - pixels[:, :, 1]
    assert (redness[:, :80] > 80).sum() > 500 and (redness[:, 80:] < -80).sum() > 500
