"""Curved projections, tiles, and a frustum that follows its viewport."""

import math

import numpy as np
import pytest
from PIL import Image

from labs.projections import LAB
from labs.projections.cube_map import Curved
from labs.projections.curved import bend_of, rod_places
from labs.projections.surfaces import KINDS, place_of, ray_through
from labs.projections.tiles import edges_of, tile_lens
from sandbox import Camera, InputError, Material, Object, Render, Scene, put
from sandbox.export.picture import Shot, export
from sandbox.jobs import Job

ROOT = math.sqrt(0.5)


@pytest.mark.parametrize(
    ("kind", "degrees", "place", "point"),
    [
        ("fisheye", 180, (0, 0.5), (0, ROOT, -ROOT)),
        ("fisheye", 360, (-1, 0), (0, 0, 1)),
        ("cylinder", 360, (0.5, 0.25), (1, math.pi / 4, 0)),
        ("panorama", 360, (-0.5, 0.25), (-ROOT, ROOT, 0)),
        ("plane", 90, (1, -0.5), (1, -0.5, -1)),
    ],
)
def test_rays_worked_by_hand(kind, degrees, place, point):
    assert ray_through(kind, math.radians(degrees / 2), *place) == pytest.approx(point)


@pytest.mark.parametrize("kind", KINDS)
def test_every_point_of_a_ray_appears_at_its_place(kind):
    x, y = np.random.default_rng(0).uniform(-0.5, 0.5, (2, 50))
    point = 7 * np.array(ray_through(kind, 1.4, x, y))
    assert np.allclose(place_of(kind, 1.4, *point), (x, y))


@pytest.mark.parametrize(("kind", "half"), [("fisheye", 3), ("cylinder", 3), ("panorama", 3.14)])
@pytest.mark.parametrize(
    "at", [(5, 1, 1), (-5, 0, 4), (1, 4, -3), (0, -5, -2), (1, 1, 5), (3, 3, -3)]
)
def test_the_cube_map_draws_a_ball_where_the_equations_put_it(kind, half, at):
    camera = Camera(eye=(1, 2, 3), target=(2, 2.5, 1), near=0.05)
    centre = camera.eye + at @ camera.view_matrix()[:3, :3]
    scene = Scene(
        camera=camera,
        render=Render(lit=False),
        objects=[Object(shape="box", material="white").but(center=centre, size=0.5)],
        materials={"white": Material().but(diffuse=1)},
    )
    size = (200, 200 if kind == "fisheye" else 100)
    x, y = place_of(kind, half, *np.array(at, float))
    rows, columns = np.nonzero(Curved(scene, kind, half).render(size).pixels[:, :, 0] > 128)
    if kind == "cylinder" and abs(y) > 0.5:
        assert not len(rows)
    else:
        found = columns.mean() + 0.5, rows.mean() + 0.5
        assert found == pytest.approx((100 * (1 + x), size[1] / 2 - 100 * y), abs=1.5)


def test_which_lines_stay_straight():
    def bend(kind, start, end):
        state = LAB.preset("cylinder")
        curve = state.curve.but(kind=kind, angle=160, start=start, end=end)
        return bend_of(*rod_places(state.but(curve=curve)))

    level, upright = [(-3, 1.6, -2), (3, 1.6, -2)], [(3, 0, -2), (3, 2, -2)]
    assert bend("plane", *level) == bend("cylinder", *upright) == pytest.approx(0, abs=1e-9)
    assert min(bend(kind, *level) for kind in KINDS[:3]) > 0.03
    assert bend("fisheye", *upright) > 0.03
    assert bend("fisheye", (-2, -0.4, -2), (2, 1.6, -2)) == pytest.approx(0, abs=1e-9)


def test_a_plane_cannot_show_half_the_world_and_an_eye_must_look_somewhere():
    for path, value, words in (
        ("curve.kind", "plane", "180°"),
        ("pose.target", (0, 0.6, 0), "nowhere"),
    ):
        picture, world = LAB.views(put(LAB.preset("fisheye"), path, value), 0)
        with pytest.raises(InputError, match=words):
            picture.picture.render((8, 8))
        assert world.handles


def test_a_drag_looks_round_without_moving_and_a_click_explains(open_window):
    window = open_window("projections", "panorama")
    window.drag(window.in_view("Picture", 130, 200), window.in_view("Picture", 260, 200))
    assert window.state.pose.angles().yaw == pytest.approx(90, abs=3)
    assert window.state.pose.eye == (0, 0.6, 0)
    found = LAB.views(window.state, 0)[0].bare.explain((100, 50), (0, 25))
    assert found.terms[0].name == "the back face"


def test_a_tiles_window_worked_by_hand():
    lens = LAB.preset("frustum").lens.but(left=-3, right=3, bottom=-1, top=1)
    tiles = edges_of(3, 2, (600, 200))
    assert tile_lens(lens, tiles[2], (600, 200)).window() == pytest.approx((1, 3, 0, 1))
    assert len(edges_of(16, 16, (3, 2))) == 6


@pytest.mark.parametrize("preset", ["perspective", "asymmetric-frustum", "isometric", "cavalier"])
def test_the_tiles_make_the_whole_picture(preset):
    state = put(LAB.preset(preset), "render.renderer", "raster")
    tiled = put(put(state.but(subject="tiles"), "tiles.columns", 5), "tiles.rows", 3)
    whole, joined = (LAB.views(s, 0)[0].bare.render((241, 200)).pixels for s in (state, tiled))
    assert (abs(whole.astype(int) - joined).max(axis=2) > 1).mean() < 0.001  # 1 is rounding


def test_turned_cameras_do_not():
    state = LAB.preset("turned-tiles")
    wrong, right = (
        LAB.views(put(state, "tiles.by", by), 0)[2].picture.render((240, 200)).values
        for by in ("turning", "shifting")
    )
    assert (wrong > 32).mean() > 0.01 > 20 * (right > 32).mean()


def test_an_export_has_every_pixel_and_no_marks(tmp_path):
    state = put(LAB.preset("tiles"), "image.size", (1200, 1000))
    export(Shot(LAB), state, 0, tmp_path / "poster.png")
    pixels = np.asarray(Image.open(tmp_path / "poster.png"))
    assert pixels.shape[:2] == (1000, 1200)
    assert (pixels[:20] == pixels[0, 0]).all()


@pytest.mark.parametrize(
    ("way", "size", "window"),
    [
        ("follows", (300, 150), (-2, 2, -1, 1)),
        ("follows", (100, 300), (-1, 1, -3, 3)),
        ("grows in y", (100, 300), (-1, 1, -3, 3)),
        ("grows in y", (300, 150), (-1, 1, -2, 2)),
        ("stays", (300, 150), (-1, 1, -1, 1)),
    ],
)
def test_the_reshape_callback(way, size, window):
    state = LAB.preset("reshape").but(reshape=way, viewport=(0, 0, *size))
    assert state.reshaped().window() == pytest.approx(window)
    is_true = window[1] / window[3] == pytest.approx(size[0] / size[1])
    assert LAB.views(state, 0)[0].picture.note.endswith("×1.00") == is_true


def test_tiles_match_the_whole_picture_in_the_preview_of_a_drag_too():
    views = {view.title: view for view in LAB.views(LAB.preset("tiles"), 0)}
    job = Job()
    job.is_hurried = True
    with job.running():
        levels = views["Wrong pixels"].picture.under.frame((120, 100)).values
    assert np.mean(levels > 2) < 0.002
