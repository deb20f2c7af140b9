import pytest

from sandbox import Key, Light, Material, ParameterError, Scene, Track, put, without_item
from sandbox.params.animation import keyed, posed, swept, with_key_toggled

SCENE = Scene(lights=[Light(), Light(), Light()], materials={"red": Material()})


def track(path, *pairs, ease="linear"):
    return Track(path=path, ease=ease, keys=[Key(time=time, value=value) for time, value in pairs])


@pytest.mark.parametrize(
    ("ease", "fov"), [("linear", 30), ("smooth", 22.5), ("in", 15), ("out", 45), ("step", 10)]
)
def test_easing_a_quarter_of_the_way(ease, fov):
    scene = SCENE.but(tracks=[track("camera.fov", (3, 90), (1, 10), ease=ease)])
    assert [posed(scene, time).camera.fov for time in (0, 1, 1.5, 3, 9)] == [10, 10, fov, 90, 90]


def test_vectors_colours_and_whole_numbers_move():
    tracks = [
        track("lights.0.position", (0, (0, 0, 0)), (2, (2, 4, -8))),
        track("materials.red.diffuse", (0, "#ff0000"), (2, 0)),
        track("render.depth", (0, 1), (2, 8)),
        track("lighting.attenuation.2", (0, 0), (2, 1)),
    ]
    pose = posed(SCENE.but(tracks=tracks), 0.5)
    assert pose.lights[0].position == (0.5, 1, -2)
    assert pose.materials["red"].diffuse == (0.75, 0, 0)
    assert (pose.render.depth, pose.lighting.attenuation) == (3, (1, 0, 0.25))


@pytest.mark.parametrize(
    ("bad", "message"),
    [
        (track("lights.3.position", (0, 1)), "unknown key '3'"),
        (track("render.shading", (0, 1)), "cannot be animated"),
        (track("image.size", (0, (1, 1))), "cannot be animated"),
        (track("camera.fov", (0, 10), (1, 400)), r"keys\.1\.value: 400 is out of range"),
        (track("camera.eye", (0, 10)), "expected 3 numbers"),
        (track("camera.fov"), "at least one key"),
    ],
)
def test_a_bad_track_is_refused(bad, message):
    with pytest.raises(ParameterError, match=message):
        SCENE.but(tracks=[bad])


def test_changing_an_animated_value_sets_a_key_and_changing_another_does_not():
    pose = posed(with_key_toggled(SCENE, "camera.fov", 0), 2)
    assert keyed(put(pose, "camera.fov", 60), pose, 2).tracks == (
        track("camera.fov", (0, 40), (2, 60)),
    )
    assert keyed(put(pose, "render.depth", 2), pose, 2).tracks == pose.tracks
    assert with_key_toggled(pose, "camera.fov", 0).tracks == ()


def test_a_sweep_follows_the_slider():
    linear, logarithmic = swept(SCENE, "camera.fov"), swept(SCENE, "materials.red.shininess")
    assert [posed(linear, time).camera.fov for time in (0, 2, 4)] == [5, 62.5, 120]
    shininess = [posed(logarithmic, time).materials["red"].shininess for time in (0, 2, 4)]
    assert shininess == pytest.approx([1, 500**0.5, 500])


def test_removing_a_light_takes_its_tracks_and_renumbers_the_rest():
    scene = SCENE.but(tracks=[track(f"lights.{n}.radius", (0, n)) for n in range(3)])
    assert without_item(scene, "lights.1").tracks == (
        track("lights.0.radius", (0, 0)),
        track("lights.1.radius", (0, 2)),
    )
