import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from sandbox import ASSETS, Camera, Image, Light, Lighting, Material, Mesh, Object, Render, framed
from tests.support.pictures import assert_agree, render, rgb
from tests.support.scenes import glowing, lit_scene, on_screen

SHELL = Object(mesh=ASSETS / "meshes" / "shell.obj")
RASTERISERS = ["raster", "gl"]


def coverage(triangles, size):
    return render(on_screen(triangles, size), "raster", buffer="fragments").values


def as_text(counts):
    return ["".join(".#2"[count] for count in row) for row in counts]


def test_a_centre_on_an_edge_goes_to_the_top_or_left_one():
    upper, lower = [(0.5, 0.5), (4.5, 0.5), (0.5, 4.5)], [(4.5, 0.5), (4.5, 4.5), (0.5, 4.5)]
    assert as_text(coverage([upper], (5, 5))) == [
        "####.",
        "###..",
        "##...",
        "#....",
        ".....",
    ]
    assert as_text(coverage([lower], (5, 5))) == [
        ".....",
        "...#.",
        "..##.",
        ".###.",
        ".....",
    ]
    assert_agree(*(rgb(on_screen([upper], (5, 5)), each) for each in RASTERISERS), within=0)


@given(st.integers(0, 10_000), st.sampled_from([2, 4, 1000]), st.sampled_from([1.2, 40]))
def test_shared_edges_leave_no_gap_and_draw_no_pixel_twice(seed, snap, reach):
    # A jittered grid over and beyond the picture. Snapping puts many edges through centres, and
    # the long reach makes the outer triangles need clipping.
    random, size = np.random.default_rng(seed), (131, 70)
    marks = np.array([-reach, -0.6, -0.2, 0.2, 0.6, reach])
    grid = np.stack(np.meshgrid(marks, marks), axis=-1) + random.uniform(-0.09, 0.09, (6, 6, 2))
    grid = np.round((grid + 1) * size / 2 * snap) / snap
    triangles = []
    for i, j in np.ndindex(5, 5):
        a, b, c, d = grid[i, j], grid[i, j + 1], grid[i + 1, j + 1], grid[i + 1, j]
        triangles += [(a, b, c), (a, d, c)]  # one of each winding
    areas = [np.linalg.det([b - a, c - a]) for a, b, c in triangles]
    assume(min(areas[::2]) > 0 > max(areas[1::2]))  # the grid has no fold
    assert (coverage(triangles, size) == 1).all()


def test_edge_functions_that_pass_32_bits_keep_their_sign():
    side = 2400
    counts = coverage(
        [[(-1100, -1100), (side + 1100, side + 1100), (side + 1100, -1100)]], (side,) * 2
    )
    assert np.array_equal(counts, np.triu(np.ones((side, side), np.int32)))


def test_the_mean_overdraw_leaves_the_background_out():
    scene = on_screen([[(0, 0), (4, 0), (0, 4)]] * 2, (9, 9))
    assert render(scene, "raster", buffer="fragments").note == "2 fragments on average, 2 at most"


def test_from_inside_a_closed_mesh_every_pixel_has_one_fragment():
    camera = Camera(eye=(0.2, 0.1, 0.3), target=(1, 2, 3), fov=150)
    for thing in Object(shape="box"), Object(shape="sphere"):
        assert (
            render(lit_scene(thing, camera=camera), "raster", buffer="fragments").values == 1
        ).all()


@pytest.mark.parametrize("renderer", RASTERISERS)
@pytest.mark.parametrize("order", [1, -1])
def test_the_nearer_fragment_wins_in_any_order(renderer, order):
    level, tilted = (
        [(-9, -9, 0), (30, -9, 0), (-9, 30, 0)],
        [(-9, -9, -11), (30, -9, 28), (-9, 30, -11)],
    )
    materials = [glowing((1, 0, 0)), glowing((0, 1, 0))]
    scene = on_screen([level, tilted][::order], (4, 1), materials[::order])  # they cross at x = 2
    assert rgb(scene, renderer)[0].tolist() == [[255, 0, 0]] * 2 + [[0, 255, 0]] * 2


@pytest.mark.parametrize("renderer", RASTERISERS)
def test_the_depth_view_gives_distances_from_the_eye(renderer):
    scene = lit_scene(Object(shape="box"), camera=Camera(eye=(0, 0, 5)))
    frame = render(scene, renderer, buffer="depth")
    assert frame.values[75, 100] == pytest.approx(4, rel=1e-5)
    assert frame.values[0, 0] == np.inf
    assert (frame.pixels[75, 100, 0], frame.pixels[0, 0, 0]) == (255, 0)


@pytest.mark.parametrize("renderer", [*RASTERISERS, "ray"])
def test_the_near_and_far_planes_cut_the_floor(renderer):
    # With a 90° view from a height of 1, row y of 40 sees the floor at depth 20 / (y + ½ − 20).
    camera = Camera(eye=(0, 1, 0), target=(0, 1, -1), fov=90, near=2, far=5)
    scene = lit_scene(Object(shape="plane", size=500), material=glowing(1), camera=camera)
    is_floor = rgb(scene, renderer, (30, 40))[:, :, 0] == 255
    assert (is_floor == np.isin(np.arange(40), range(24, 30))[:, None]).all()


@pytest.mark.parametrize("renderer", RASTERISERS)
def test_the_shading_modes_by_hand(renderer):
    # A light 1 above the centroid of a triangle whose corners are √3 from it: N·L is 1 there,
    # ½ at every corner, and 1/√(1 + d²) at a distance d.
    corners = [
        (np.sqrt(3) * np.cos(a), np.sqrt(3) * np.sin(a), 0) for a in np.radians([0, 120, 240])
    ]
    scene = lit_scene(
        Object(geometry=Mesh(corners, [0, 1, 2])),
        material=Material(diffuse=0.8, ambient=0),
        lights=[Light(position=(0, 0, 1))],
        lighting=Lighting(),
        camera=Camera(eye=(0.75, 0, 5), target=(0.75, 0, 0), height=3),
    )
    seen = {
        shading: rgb(scene.but(render=Render(shading=shading)), renderer, (41, 41))[20, 20, 0]
        for shading in ("flat", "gouraud", "phong", "wireframe")
    }
    assert seen == {"flat": 204, "gouraud": 102, "phong": 163, "wireframe": 26}


@pytest.mark.parametrize("shading", ["wireframe", "flat", "gouraud", "phong"])
@pytest.mark.parametrize("near", [None, 4.4])
def test_raster_and_gl_agree_on_a_mesh(shading, near):
    camera = Camera(eye=(0.7, 2, 4.5), target=(0, 1, 0), near=near)
    scene = lit_scene(
        SHELL, camera=camera, render=Render(shading=shading), image=Image(size=(641, 479))
    )
    assert (rgb(scene, "raster").max(axis=2) > 0).mean() > 0.05
    assert_agree(rgb(scene, "raster"), rgb(scene, "gl"), within=2, share=0.995)


@pytest.mark.parametrize("renderer", [*RASTERISERS, "ray"])
def test_samples_average_an_edge(renderer):
    scene = on_screen([[(1.5, -50), (1.5, 50), (-50, 0)]], (3, 1), samples=4)
    assert rgb(scene, renderer)[0, :, 0].tolist() == [255, 128, 0]


@pytest.mark.parametrize("renderer", [*RASTERISERS, "ray"])
def test_a_small_model_far_from_the_origin_looks_the_same(renderer):
    def picture(offset, scale):
        knot = Object(shape="knot", center=offset, radius=scale, tube=scale / 4)
        light = Light(position=np.add(offset, np.multiply((2, 3, 4), scale)))
        return rgb(framed(lit_scene(knot, lights=[light], lighting=Lighting())), renderer)

    assert_agree(picture((5e6, -3e6, 1e6), 0.01), picture((0, 0, 0), 1), within=1, share=0.999)


@pytest.mark.parametrize("renderer", [*RASTERISERS, "ray"])
@pytest.mark.parametrize("size", [(1, 1), (3, 67), (65, 2)])
def test_nothing_and_triangles_of_no_area_show_the_background(renderer, size):
    flat = Mesh([(0, 0, 0), (1, 1, 0), (2, 2, 0)], [(0, 0, 0), (0, 1, 1), (0, 1, 2)] * 9)
    for scene in lit_scene(), lit_scene(Object(geometry=flat), camera=Camera(eye=(0.31, 0, 5))):
        picture = rgb(scene, renderer, size)
        assert picture.shape == (size[1], size[0], 3)
        assert (picture == [26, 38, 77]).all()
