import numpy as np
import pytest

from labs.shadows import LAB
from labs.shadows.casting import Cast, shadow_matrix, shadow_of
from labs.shadows.model import Plane
from sandbox import Light, put
from sandbox.viewing import project_points
from tests.labs.test_projections import drag_handle, type_into
from tests.support.pictures import assert_agree, rgb

BY_MATRIX = [name for name in LAB.presets if LAB.preset(name).method == "matrix"]


def test_the_floors_matrix_by_hand():
    matrix = shadow_matrix(Light(position=(2, 4, 6)), Plane())
    assert np.allclose(matrix, [[1, -0.5, 0, 0], [0, 0, 0, 0], [0, -1.5, 1, 0], [0, -0.25, 0, 1]])
    assert np.allclose(project_points(matrix, (1, 2, 5)), (0, 0, 4))
    sun = shadow_matrix(Light(kind="directional", direction=(1, -2, 0)), Plane())
    assert np.allclose(project_points(sun, (1, 2, 5)), (2, 0, 5))


def both(state, renderer):
    """With the object black: a matrix casts no shadow on it."""
    state = put(state, "render.multisample", False)  # the two smooth edges with other samples
    cast = Cast(state, paint=(0, 0, 0))
    size = (240, 200)
    return rgb(cast.scene(state, True), renderer, size), rgb(cast.scene(state, False), None, size)


@pytest.mark.parametrize("renderer", ["gl", "raster"])
@pytest.mark.parametrize("preset", [name for name in BY_MATRIX if name != "z-fighting"])
def test_the_projected_shadow_covers_the_traced_one(preset, renderer):
    assert_agree(*both(LAB.preset(preset), renderer), 14, 0.998)


def test_without_a_lift_they_fight():
    projected, traced = both(LAB.preset("z-fighting"), "gl")
    assert (abs(projected - traced).max(axis=2) > 14).mean() > 0.002


def test_a_light_beside_the_object_casts_only_the_part_below_it():
    state = put(LAB.preset(), "lights.0.position", (-1.5, 1.3, 0.2))
    assert_agree(*both(state, "gl"), 14, 0.997)


@pytest.mark.parametrize("height", [1, -1])
def test_a_light_below_the_object_casts_nothing_on_the_floor(height):
    triangles = LAB.preset("light-below").caster.triangles()
    assert not len(shadow_of(triangles, Light(position=(0, height, 0)), Plane(size=900)))


def test_the_turning_cube_has_a_shadow_on_each_wall():
    assert len(Cast(LAB.preset("cube-in-a-box")).shadows) == 3


@pytest.mark.parametrize(
    ("preset", "path", "value", "words"),
    [
        ("point-light", "lights.0.position.1", 0, "is in the plane"),
        ("directional-light", "lights.0.direction.1", 0, "shines along"),
        ("directional-light", "lights.0.direction", (0, 0, 0), "direction is zero"),
        ("point-light", "planes.0.normal", (0, 0, 0), "normal is zero"),
    ],
)
def test_a_shadow_that_cannot_be_cast_is_left_out_with_a_note(preset, path, value, words):
    views = LAB.views(put(LAB.preset(preset), path, value), 0)
    assert words in views[0].picture.note
    assert "Light 1" in [handle.label for handle in views[0].handles]
    for view in views[:2]:
        red, _, blue, _ = view.picture.under.render((60, 50)).pixels.astype(int).T
        assert (red > blue + 20).any()  # the orange chair


def test_a_light_in_one_wall_leaves_the_other_lights_their_shadows():
    state = put(LAB.preset("cube-in-a-box"), "lights.0.position", (0, -2.4, 0))
    cast = Cast(state)
    assert len(cast.shadows) >= 2 and len(cast.notes) == 1


def test_the_traced_view_takes_the_samples_asked_for():
    def samples(state):
        return LAB.views(state, 0)[1].picture.under.scene.render.samples

    assert samples(LAB.preset()) == 4
    assert samples(put(LAB.preset(), "render.multisample", False)) == 1
    assert samples(put(LAB.preset(), "render.samples", 16)) == 16


@pytest.mark.parametrize("table", ["lights", "planes"])
def test_the_last_light_or_plane_may_be_removed(table):
    assert "Nothing" in LAB.views(put(LAB.preset(), table, ()), 0)[0].picture.note


def test_the_light_the_shadow_the_object_and_the_plane_can_be_dragged(open_window):
    window = open_window("shadows")
    for label, path, sign in (
        ("The shadow", lambda s: s.lights[0].position[0], -1),
        ("Light 1 along x", lambda s: s.lights[0].position[0], 1),
        ("Object", lambda s: s.caster.position[0], 1),
        ("The plane's normal", lambda s: s.planes[0].normal[0], 1),
    ):
        before = path(window.state)
        drag_handle(window, "By matrix", label, (12, 0))
        assert sign * (path(window.state) - before) > 0.02, label
    type_into(window, "Light L = (x, y, z, w) 0 3", "0")
    assert window.state.lights[0].kind == "directional"


@pytest.mark.parametrize("normal", [(0.01, 1, 0), (-0.01, 1, 0.01), (0, 1, -0.01)])
def test_a_slight_tilt_does_not_spin_the_square(normal):
    assert np.allclose(Plane(normal=normal).corners(), Plane().corners(), atol=0.07)


def test_editing_the_matrix_moves_only_the_light_when_that_will_do(open_window):
    window = open_window("shadows")
    before = window.state
    type_into(window, "M = I − L π^T / (π·L) 0 1", "0.2")
    _, y, z = before.lights[0].position
    assert window.state.lights[0].position == (pytest.approx(-0.2 * y, abs=1e-3), y, z)
    assert window.state.planes == before.planes
