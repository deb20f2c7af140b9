"""The Z-buffer that takes one triangle at a time."""

import numpy as np
import pytest

from sandbox import (
    MATERIALS,
    Camera,
    Image,
    InputError,
    Light,
    Material,
    Mesh,
    Object,
    Render,
    Scene,
)
from sandbox.pipeline import ZBuffer
from tests.support.pictures import assert_agree, rgb

RED, GREEN = (1, 0, 0), (0, 1, 0)


def wall(z):
    return [(-90, -90, z), (90, -90, z), (0, 90, z)]


def middle(buffer):
    return buffer.pixels()[4, 4, :3].tolist(), pytest.approx(buffer.depths()[4, 4], rel=1e-4)


def test_a_triangle_covers_the_pixels_whose_centres_it_holds():
    buffer = ZBuffer((6, 4), near=0, far=2, height=4)
    buffer.triangle([(-2.5, 1.5, -1), (-2.5, -1.5, -1), (0.5, 1.5, -1)])
    rows = ["".join(".#"[int(value > 0)] for value in row) for row in buffer.pixels()[:, :, 0]]
    assert rows == ["###...", "##....", "#.....", "......"]
    assert np.array_equal(np.isfinite(buffer.depths()), buffer.pixels()[:, :, 0] > 0)


def test_both_buffers_last_from_one_reading_to_the_next():
    buffer = ZBuffer((9, 9))
    buffer.triangle(wall(-2), RED)
    assert middle(buffer) == ([255, 0, 0], 2)
    buffer.triangle(wall(-3), GREEN)
    assert middle(buffer) == ([255, 0, 0], 2)
    buffer.triangle(wall(-4), RED)
    buffer.set(depth_test=False)
    buffer.triangle(wall(-3), GREEN)
    buffer.set(depth_test=True)
    buffer.triangle(wall(-5), RED)
    assert middle(buffer) == ([0, 255, 0], 3)
    buffer.clear("#0000ff")
    assert middle(buffer) == ([0, 0, 255], np.inf)


def test_vertex_colours_are_blended():
    buffer = ZBuffer((9, 9))
    buffer.triangle([(-1, -1, -5), (1, -1, -5), (0, 2, -5)], np.eye(3))
    assert middle(buffer) == ([85, 85, 85], 5)


def test_it_clears_to_a_picture_and_clips_to_its_planes():
    picture = np.random.default_rng(0).integers(0, 256, (9, 9, 3), np.uint8)
    buffer = ZBuffer((9, 9), near=2, far=4)
    buffer.clear(picture)
    buffer.triangle(wall(-1))
    buffer.triangle(wall(-5))
    assert np.array_equal(buffer.pixels()[:, :, :3], picture)


def test_glass_drawn_later_is_hidden_by_what_is_there_and_tints_what_is_behind():
    buffer, glass = ZBuffer((9, 9)), Material(ambient=0, transmit=0.2)
    buffer.triangle(wall(-3))
    buffer.triangle(wall(-4), material=glass)
    buffer.triangle(wall(-2), material=glass)
    assert middle(buffer) == ([51, 51, 51], 3)


def test_scene_and_observer_coordinates_give_the_scene_renderers_picture():
    corners = np.random.default_rng(3).uniform(-1, 1, (30, 3, 3))
    camera, light = Camera(eye=(2, 3, 4), near=1, far=9), Light(position=(1, 4, 3))
    scene = Scene(
        image=Image(size=(130, 90)),
        render=Render(shading="gouraud"),
        camera=camera,
        lights=[light],
        materials={"jade": MATERIALS["jade"]},
        objects=[Object(geometry=Mesh(corners, np.arange(90)), material="jade", smooth=False)],
    )
    view = camera.view_matrix()
    for observer, points in ((False, corners), (True, corners @ view[:3, :3].T + view[:3, 3])):
        buffer = ZBuffer((130, 90), near=1, far=9)
        buffer.look_at(camera.eye, camera.target)
        buffer.set_lights(light)
        for a, b, c in points:
            normal = np.cross(b - a, c - a)
            buffer.triangle(
                [a, b, c], material=MATERIALS["jade"], normals=normal, observer=observer
            )
        assert_agree(buffer.pixels(), rgb(scene), within=1, share=0.999)


@pytest.mark.parametrize(
    ("misuse", "cause"),
    [
        (lambda z: z.triangle([(0, 0, 0)] * 4), "three corners"),
        (lambda z: z.triangle([(0, 0, 0), (0, 0), (1, 1, 1)]), "corners"),
        (lambda z: z.triangle(wall(np.nan)), "finite"),
        (lambda z: z.triangle(wall(-1), (1, 0)), "colours"),
        (lambda z: z.triangle(wall(-1), material="jade"), "Material"),
        (lambda z: z.look_at((1, 1, 1), (1, 1, 1)), "eye is on its target"),
        (lambda z: z.set(shading="goraud"), "gouraud"),
        (lambda z: ZBuffer((9, 9), near=5, far=1), "near plane"),
        (lambda z: ZBuffer((0, 9)), "out of range"),
    ],
)
def test_misuse_is_named_and_loses_nothing(misuse, cause):
    buffer = ZBuffer((9, 9))
    buffer.triangle(wall(-2), RED)
    with pytest.raises(InputError, match=cause):
        misuse(buffer)
    assert middle(buffer) == ([255, 0, 0], 2)
