"""The switches of the two rasterisers: answers worked out by hand, and one against the other."""

import numpy as np
import pytest
from PIL import Image as Pillow

from sandbox import (
    MATERIALS,
    Camera,
    Image,
    Light,
    Material,
    Mesh,
    Object,
    Render,
    Rendered,
    Scene,
    Texture,
    Transform,
    put,
)
from sandbox.jobs import Job
from tests.support.pictures import assert_agree, render, rgb
from tests.support.scenes import lit_scene

BOTH = pytest.mark.parametrize("renderer", ["raster", "gl"])
RED, GREEN, BLUE = [255, 0, 0], [0, 255, 0], [0, 0, 255]


def wall(z, colour):
    corners = [(-9, -9, z), (9, -9, z), (0, 9, z)]
    return Object(geometry=Mesh(corners, [(0, 1, 2)], colours=np.tile(colour, (3, 1)) / 255))


def flat(*objects, **switches):
    """Unlit, and seen in parallel from z = 0, with depths from 0 to 16."""
    return Scene(
        image=Image(size=(9, 7)),
        render=Render(lit=False, **switches),
        camera=Camera(eye=(0, 0, 0), target=(0, 0, -1), height=2, near=0, far=16),
        materials={"white": Material(diffuse=1), "glass": Material(ambient=0, transmit=0.5)},
        objects=[each.but(material=each.material or "white") for each in objects],
    )


@BOTH
@pytest.mark.parametrize(
    ("switches", "seen"),
    [
        ({}, GREEN),
        ({"depth_test": False}, BLUE),
        ({"depth_test": False, "depth_sort": True}, GREEN),
        ({"depth_bits": 4}, GREEN),  # steps of 1
        ({"depth_bits": 3}, RED),  # steps of 2: 5.5 and 4.5 tie, and the first drawn stays
    ],
)
def test_which_of_three_walls_is_seen(renderer, switches, seen):
    scene = flat(wall(-5.5, RED), wall(-4.5, GREEN), wall(-9, BLUE), **switches)
    assert (rgb(scene, renderer) == seen).all()


@BOTH
def test_a_coarse_z_buffer_holds_rounded_depths(renderer):
    depths = render(flat(wall(-5.5, RED), depth_bits=2), renderer, buffer="depth").values
    assert depths == pytest.approx(4, abs=1e-4)


def test_overdraw_counts_hidden_fragments_too():
    scene = flat(wall(-1, RED), wall(-2, RED), wall(-3, RED), wall(-20, RED))
    assert (render(scene, buffer="fragments").values == 3).all()


@BOTH
def test_culling_drops_clockwise_triangles(renderer):
    back = Object(geometry=Mesh(wall(-1, RED).geometry.positions, [(0, 2, 1)]))
    assert (rgb(flat(back, wall(-2, BLUE)), renderer) == 255).all()
    assert (rgb(flat(back, wall(-2, BLUE), cull=True), renderer) == BLUE).all()


@BOTH
@pytest.mark.parametrize(("is_correct", "share"), [(True, 0.25), (False, 0.5)])
def test_interpolation_halfway_across_the_screen(renderer, is_correct, share):
    # From black at distance 1 to white at 3. Halfway on the screen is (½/3) / (½/1 + ½/3) along.
    corners = [(-1, -1, -1), (-1, 1, -1), (3, 0, -3)]
    mesh = Mesh(corners, [(0, 2, 1)], colours=[(0, 0, 0), (0, 0, 0), (1, 1, 1)])
    scene = flat(Object(geometry=mesh), perspective_correct=is_correct)
    scene = scene.but(camera=scene.camera.but(height=None, fov=90, near=0.5))
    assert rgb(scene, renderer, (9, 9))[4, 4] == pytest.approx(255 * share, abs=1)


@BOTH
def test_a_backdrop_shows_round_and_through_the_scene(renderer, tmp_path):
    picture = np.random.default_rng(1).integers(0, 128, (67, 70, 3), np.uint8) * 2
    Pillow.fromarray(picture).save("behind.png")
    image = Image(size=(70, 67), backdrop=tmp_path / "behind.png")
    assert np.array_equal(rgb(flat().but(image=image), renderer), picture)
    behind_glass = flat(wall(-1, RED).but(material="glass")).but(image=image, render=Render())
    assert_agree(rgb(behind_glass, renderer), picture // 2, within=1)


@BOTH
def test_a_backdrop_is_cropped_not_squeezed(renderer, tmp_path):
    Pillow.fromarray(np.array([[RED] * 7 + [GREEN] * 9 + [BLUE] * 7] * 7, np.uint8)).save("w.png")
    scene = flat().but(image=Image(size=(9, 7), backdrop=tmp_path / "w.png"))
    assert (rgb(scene, renderer) == GREEN).all()


STILL_LIFE = Scene(
    image=Image(size=(320, 240), background=(0.1, 0.1, 0.2)),
    camera=Camera(eye=(1, 2, 4.5)),
    lights=[Light(position=(2, 4, 3))],
    materials={
        "knot": MATERIALS["jade"],
        "box": MATERIALS["glossy plastic"],
        "floor": Material(texture=Texture(pattern="checker", repeat=4)),
    },
    objects=[
        Object(shape="knot", material="knot"),
        Object(shape="box", size=1.1, center=(0.7, -0.2, 0.3), material="box"),
        Object(shape="plane", size=4, center=(0, -1.2, 0), material="floor"),
    ],
)
SPOTS = [
    Light(kind="spot", position=(0, 3, 1), direction=(0, -1, -0.3), cutoff=25, exponent=12),
    Light(kind="spot", position=(3, 1, 2), direction=(-3, -1, -2), cutoff=12),
    Light(kind="directional", direction=(1, -1, 0), intensity=(0.1, 0.2, 0.4)),
]
GLASSY = {name: each.but(transmit=(0.3, 0.5, 0.6)) for name, each in STILL_LIFE.materials.items()}
CASES = {
    "inside the knot": {"camera": Camera(eye=(0, 1, 0), target=(1, 0.7, 0.6), fov=100)},
    "inside the box": {"camera": Camera(eye=(0.9, 0, 0.6), target=(0, -0.3, 0), fov=110)},
    "transparent": {"materials": GLASSY | {"floor": STILL_LIFE.materials["floor"]}},
    "all transparent": {"materials": GLASSY},
    "spotlights": {"lights": SPOTS},
    "cut by all six planes": {"camera": Camera(eye=(1, 2, 4.5), fov=14, near=4.5, far=5.4)},
}


@pytest.mark.parametrize("shading", ["flat", "gouraud", "phong"])
@pytest.mark.parametrize("case", CASES)
def test_raster_agrees_with_gl(case, shading):
    scene = STILL_LIFE.but(render=Render(shading=shading), **CASES[case])
    ours = rgb(scene, "raster")
    assert len(np.unique(ours.reshape(-1, 3), axis=0)) > 8
    assert_agree(ours, rgb(scene, "gl"), within=2, share=0.995)


@pytest.mark.parametrize(
    "switches",
    [
        {"depth_test": False},
        {"depth_test": False, "cull": True},
        {"depth_test": False, "depth_sort": True},
        {"depth_bits": 4},
        {"perspective_correct": False},
        {"shading": "wireframe"},
    ],
    ids=str,
)
def test_a_switch_changes_both_pictures_alike(switches):
    scene = STILL_LIFE.but(render=Render(**switches))
    ours = rgb(scene, "raster")
    assert not np.array_equal(ours, rgb(STILL_LIFE, "raster"))
    assert_agree(ours, rgb(scene, "gl"), within=2, share=0.995)


def test_multisampling_smooths_edges_and_leaves_the_inside_alone():
    box = Object(shape="box", material="white", transform=Transform(rotate=(0, 0, 20)))
    sharp = Scene(
        render=Render(renderer="gl", lit=False),
        camera=Camera(height=4),
        materials={"white": Material(diffuse=1)},
        objects=[box],
    )
    plain = rgb(sharp, size=(80, 80))[:, :, 0]
    smooth = rgb(put(sharp, "render.multisample", True), size=(80, 80))[:, :, 0]
    assert set(plain.flat) == {0, 255} and set(smooth.flat) <= {0, 63, 64, 127, 128, 191, 192, 255}
    assert 80 < np.count_nonzero(smooth != plain) < 200  # the outline is 160 pixels long
    assert smooth.sum() / 255 == pytest.approx(40 * 40, abs=4)
    picture, (rows, columns) = (
        Rendered(put(sharp, "render.multisample", True)),
        np.nonzero(smooth != plain),
    )
    explained = picture.explain((80, 80), (int(columns[0]), int(rows[0])))
    assert explained.terms[-1].name == "multisampling"
    assert 255 * explained.colour[0] == pytest.approx(smooth[rows[0], columns[0]], abs=1)


@pytest.mark.parametrize("renderer", ["raster", "ray"])
def test_a_preview_during_a_drag_has_one_sample(renderer):
    scene = lit_scene(Object(shape="box"), render=Render(renderer=renderer, samples=4))
    job = Job()
    job.is_hurried = True
    with job.running():
        preview = Rendered(scene).frame((40, 30)).pixels
    assert np.array_equal(preview, render(put(scene, "render.samples", 1), size=(40, 30)).pixels)
    assert not np.array_equal(preview, Rendered(scene).frame((40, 30)).pixels)
