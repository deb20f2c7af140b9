import numpy as np
import pytest

from sandbox import Camera, InputError, Material, Object, Render, Scene
from sandbox.geometry.transforms import box_corners
from sandbox.viewing import frustum
from tests.support.pictures import assert_agree, rgb

SIZE = (120, 90)
SCREEN = [(-1, 2, 1), (2, 2.3, 0), (-0.6, 0, 1.2)]  # off the axis, tilted, and not a rectangle
CAMERAS = {
    "asymmetric": Camera(eye=(1, 1, 5), shift=(0.2, -0.1)),
    "stretched": Camera(eye=(1, 1, 5), aspect=0.8),
    "oblique": Camera(height=4, oblique=(0.5, 0.3)),
    "shifted oblique": Camera(height=4, oblique=(-0.5, 0.3), shift=(0.1, 0.1), near=1, far=9),
    "four points": Camera.through_screen((0.5, 1.5, 4), *SCREEN),
}


def test_a_shift_gives_an_asymmetric_frustum():
    camera = Camera(fov=90, aspect=2, shift=(0.25, -0.5))
    assert np.allclose(camera.projection_matrix(SIZE, 1, 9), frustum(-1, 3, -2, 0, 1, 9))


def test_an_oblique_view_keeps_the_targets_plane_and_slides_what_is_behind():
    camera = Camera(height=9, oblique=(0.3, 0.4))  # ten pixels to a unit
    assert camera.pixel_of((1, 2, 0), SIZE) == pytest.approx((70, 25))
    assert camera.pixel_of((1, 2, -2), SIZE) == pytest.approx((76, 17))


@pytest.mark.parametrize("size", [(120, 90), (50, 200)])
def test_a_screens_corners_are_the_pictures(size):
    corners = [CAMERAS["four points"].pixel_of(corner, size) for corner in SCREEN]
    assert np.allclose(corners, [(0, 0), (size[0], 0), (0, size[1])])


@pytest.mark.parametrize(
    ("eye", "screen", "cause"),
    [((0, 0, 5), [(0, 0, 0), (1, 0, 0), (2, 0, 0)], "one line"), ((0, 1, -5), SCREEN, "behind")],
)
def test_a_screen_that_gives_no_picture_is_refused(eye, screen, cause):
    with pytest.raises(InputError, match=cause):
        Camera.through_screen(eye, *screen)


@pytest.mark.parametrize("name", CAMERAS)
def test_all_three_renderers_draw_a_point_where_the_camera_says(name):
    camera, centre = CAMERAS[name], (0.4, 0.6, -1)
    scene = Scene(
        camera=camera,
        render=Render(lit=False),
        materials={"white": Material(diffuse=1)},
        objects=(Object(shape="box", size=0.5, center=centre, material="white"),),
    )
    traced = rgb(scene, "ray", SIZE)
    rows, columns = np.nonzero(traced[:, :, 0] == 255)
    middle = columns.mean() + 0.5, rows.mean() + 0.5
    assert middle == pytest.approx(camera.pixel_of(centre, SIZE), abs=0.6)
    for renderer in ("raster", "gl"):
        assert_agree(rgb(scene, renderer, SIZE), traced, 1, 0.999)


@pytest.mark.parametrize("name", CAMERAS)
def test_point_at_undoes_pixel_of_and_framing_shows_everything(name):
    camera, point = CAMERAS[name], (0.3, 0.2, -1)
    assert np.allclose(camera.point_at(camera.pixel_of(point, SIZE), SIZE, point), point)
    bounds = np.array([[3.0, 1, -2], [6, 3, 0]])
    framed = camera.framing(bounds, SIZE)
    shares = np.array([framed.pixel_of(corner, SIZE) for corner in box_corners(bounds)]) / SIZE
    assert 0.45 < abs(shares - 0.5).max() <= 0.5


@pytest.mark.parametrize("turn", [0, 60, 90])
def test_a_framed_box_all_shows_wherever_the_turntable_stands(turn):
    bounds, size = np.array([(-0.1, -0.1, -5), (0.1, 0.1, 5)]), (300, 400)
    camera = Camera(turn=turn).framing(bounds, size)
    places = np.array([camera.pixel_of(corner, size) for corner in box_corners(bounds)])
    assert (places >= 0).all() and (places <= size).all()
