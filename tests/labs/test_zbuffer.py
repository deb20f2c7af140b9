import numpy as np
import pytest

from labs.zbuffer import LAB
from sandbox import ASSETS, Camera, Image, InputError, Material, Object, Render, put
from sandbox.params.paths import find
from sandbox.pipeline import RandomTriangles, Rated, RatePlot
from tests.support.pictures import assert_agree, rgb

SIZE = 300, 200


def frame(state, title):
    return {view.title: view for view in LAB.views(state, 0)}[title].picture.render(SIZE)


def wrong_share(state):
    return (frame(state, "Wrong pixels").values > 2).mean()


@pytest.mark.parametrize("preset", LAB.presets)
def test_software_and_opengl_agree(preset):
    assert (frame(LAB.preset(preset), "Difference").values <= 2).mean() >= 0.995


@pytest.mark.parametrize(
    "preset", ["culling", "depth-sort", "perspective-correction", "z-fighting"]
)
def test_a_short_cut_fails_in_its_scene(preset):
    assert wrong_share(LAB.preset(preset)) > 0.005


def test_culling_is_enough_for_one_convex_solid():
    state = LAB.preset("culling")
    state = state.but(objects=state.objects[:1])
    assert wrong_share(state) == 0
    assert wrong_share(put(state, "render.cull", False)) > 0.01


def test_moving_the_near_plane_out_cures_z_fighting():
    assert wrong_share(put(LAB.preset("z-fighting"), "camera.near", 2)) < 0.0005


def test_the_view_volume_dims_just_what_is_clipped():
    state = LAB.state(
        render=Render(lit=False),
        camera=Camera(near=3, far=7),
        materials={"white": Material(diffuse=1)},
    )

    def levels(centre):
        ball = Object(shape="sphere", center=centre, radius=0.25, material="white")
        picture = LAB.views(state.but(objects=[ball]), 0)[-1].picture.under
        return set(np.unique(picture.render(SIZE).pixels[:, :, 0])) - {0}

    assert levels((0, 0, 0)) == {255}
    for past_a_plane in [(0, 0, 3), (0, 0, -2.4), (2, 0, 2), (-2, 0, 2), (0, 1.6, 2), (0, -1.6, 2)]:
        assert levels(np.add(past_a_plane, (0, 0, -0.1))) == {85}


@pytest.mark.parametrize("across", [4, 20, 400])
def test_random_triangles_are_as_wide_as_asked_and_agree(across):
    scene = RandomTriangles(count=300, across=across).scene(Image(size=SIZE))
    corners = scene.objects[0].geometry.positions.reshape(-1, 3, 3)[:, :, :2]
    sides = np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2)
    assert sides.mean() == pytest.approx(across, rel=0.05)
    assert_agree(rgb(scene, "raster"), rgb(scene, "gl"), within=2, share=0.995)


@pytest.mark.parametrize("renderer", ["raster", "gl"])
def test_rates_are_the_work_over_the_time_measured(renderer):
    scene = RandomTriangles(count=500, across=6).scene(Image(size=SIZE)).rendered_by(renderer)
    rated = Rated(scene).render(SIZE)
    area = abs(scene.objects[0].geometry.face_normals()[:, 2]).sum() / 2
    assert rated.facts["triangles_per_second"] * rated.seconds == pytest.approx(500)
    assert rated.facts["pixels_per_second"] * rated.seconds == pytest.approx(area, rel=0.05)
    assert renderer == "raster" or rated.facts["driver"].split(" (")[0] in rated.note


def test_the_plot_times_both_renderers_up_to_the_count():
    facts = RatePlot(RandomTriangles(count=80), SIZE).render((360, 240)).facts
    assert facts["counts"] == [1, 10, 20, 40, 60, 80]
    assert [len(times) for times in facts["milliseconds"].values()] == [6, 6]


def test_too_much_work_is_refused():
    with pytest.raises(InputError, match="the limit is 500 triangles"):
        RandomTriangles(count=501, across=2000)


def test_gestures_and_the_backdrop_button(open_window, tmp_path):
    window = open_window("zbuffer", state=put(LAB.preset("spotlights"), "image.size", SIZE))
    before = window.state
    light = before.camera.pixel_of(before.lights[0].position, SIZE)
    window.drag(window.in_view("OpenGL", *light), window.in_view("OpenGL", 60, 70))
    moved = before.camera.pixel_of(window.state.lights[0].position, SIZE)
    assert moved == pytest.approx((60, 70), abs=1.5)
    window.drag(window.in_view("Depth buffer", 150, 100), window.in_view("Depth buffer", 200, 100))
    assert window.state.camera.eye[0] < -1
    assert window.state.camera.distance() == pytest.approx(before.camera.distance())

    (tmp_path / "broken.png").write_text("no picture")
    window.click("Backdrop…")
    window.answer_file_dialog(tmp_path / "broken.png")
    assert window.state.image.backdrop is None
    assert "broken.png" in window.notices[-1]
    window.click("Backdrop…")
    window.answer_file_dialog(ASSETS / "images/island.jpg")
    assert window.state.image.backdrop == ASSETS / "images/island.jpg"


def test_a_dropped_mesh_takes_the_place_of_the_random_triangles(open_window):
    state = put(LAB.preset("random-triangles"), "triangles.count", 10)
    window = open_window("zbuffer", state=put(state, "image.size", SIZE))
    window.drop(ASSETS / "meshes/ball.obj")
    assert (window.state.subject, window.state.objects[0].mesh.name) == ("scene", "ball.obj")


@pytest.mark.parametrize(
    ("material", "renderer"),
    [
        ("Kd 0.01\nKs 0.95\nillum 5", "ray"),
        ("Kd 0.01\nKs 0\nd 0.1\nNi 1.5\nillum 7", "ray"),
        ("Kd 0.8\nKs 0.5\nillum 3", "raster"),
        ("Kd 0.01\nKs 0.95\nillum 2", "raster"),
    ],
)
def test_a_model_with_a_mirror_or_glass_opens_ray_traced(material, renderer, tmp_path):
    (tmp_path / "a.mtl").write_text(f"newmtl m\n{material}\n")
    (tmp_path / "a.obj").write_text("mtllib a.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")
    opened = LAB.opens[".obj"](LAB.preset(), tmp_path / "a.obj")
    assert opened.render.renderer == renderer
    assert ("ray traced" in LAB.about(opened).idea) == (renderer == "ray")
    assert LAB.opens[".obj"](opened, ASSETS / "meshes/ball.obj").render.renderer == "raster"


@pytest.mark.parametrize(
    ("preset", "control", "fixed"),
    [
        ("culling", "render.depth_test", True),
        ("depth-sort", "render.depth_sort", False),
        ("perspective-correction", "render.perspective_correct", True),
        ("z-fighting", "render.depth_bits", 24),
        ("transparency", "materials.blue.transmit", 0),
    ],
)
def test_a_preset_has_its_own_text_which_stays_as_its_controls_move(preset, control, fixed):
    state = LAB.preset(preset)
    about = LAB.about(state)
    assert about.idea != LAB.about(LAB.preset()).idea
    assert control in about.controls
    assert find(state, control).value != fixed
    assert LAB.about(put(state, control, fixed)) == about


def test_the_plot_says_what_it_measured():
    plot = LAB.views(LAB.preset("random-triangles"), 0)[-1].picture
    assert plot.note == "Median of 3 Gouraud frames at 960×640; a view times 1 frame"


def test_the_depth_buffer_stays_in_sight_while_its_bits_are_lowered():
    state = put(LAB.preset("shell"), "render.depth_bits", 4)
    shown = [view.title for view in LAB.views(state, 0) if view.shown]
    assert shown[2:] == ["Depth buffer", "Wrong pixels"]
