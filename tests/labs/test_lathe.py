import shutil
from pathlib import Path

import numpy as np
import pytest

from labs.lathe import LAB
from labs.lathe.files import load, save
from labs.lathe.model import mesh_of
from sandbox import put
from sandbox.documents.opening import open_source
from sandbox.documents.store import store_folder
from sandbox.draw import Line, Text
from sandbox.formats.models import load_model
from sandbox.render.prepared.world import world_of
from tests.support.meshes import is_watertight, volume
from tests.support.pictures import assert_agree


def on_sheet(window, x, y, title="Profile"):
    return window.in_view(title, 180 + 150 * x, 240 - 150 * y)


def points(window):
    return window.state.profile.array()


def near(values):
    return pytest.approx(np.array(values), abs=0.015)


def test_the_four_gestures_on_the_sheet(open_window):
    window = open_window("lathe", "facets")
    assert window.place("view Profile")[0] < window.place("view Surface")[0]
    start, picture = points(window), window.pixels("Surface")

    window.click(on_sheet(window, 1, 1.4))
    assert points(window) == near([*start, (1, 1.4)])
    window.drag(on_sheet(window, 1, 1.4), on_sheet(window, 0.02, 1.5))
    assert points(window) == near([*start, (0, 1.5)])
    assert points(window)[-1, 0] == 0  # it snaps on to the axis
    assert not np.array_equal(window.pixels("Surface"), picture)
    window.click(on_sheet(window, 0, 1.5), "right")
    assert np.array_equal(points(window), start)

    between = window.state.profile.at(3.5 / 8)
    window.click(on_sheet(window, *between))
    assert points(window) == near([*start[:4], between, *start[4:]])
    window.key("ctrl+z")
    window.drag(on_sheet(window, -1, 1), on_sheet(window, -0.8, 0.9), "right")
    assert points(window) == near(start + np.array([0.2, -0.1]))


def test_the_path_is_edited_likewise(open_window):
    window = open_window("lathe", "extrusion")
    profile = window.state.profile
    window.drag("handle Path 0", on_sheet(window, -1, -1.4, "Path"))
    assert window.state.path.array()[0] == near((-1, -1.4))
    assert window.state.profile == profile


def test_the_surface_follows_the_pointer_and_the_mesh_stays(open_window):
    window = open_window("lathe", "facets")
    before, size = window.state, window.state.image.size
    window.drag(window.place("view Surface"), window.place("view Surface", 0.6, 0.55))
    after = window.state
    (x, y), (new_x, new_y) = (each.camera.pixel_of((0, 0, 1), size) for each in (before, after))
    assert new_x > x + 20 and new_y > y + 10
    assert mesh_of(after) is mesh_of(before)
    seen = [
        each.camera.view_matrix()[:3, :3] @ each.lights[0].direction for each in (before, after)
    ]
    assert seen[0] == pytest.approx(seen[1])


def test_a_hint_keeps_the_last_picture_and_the_sheet_still_works(open_window):
    window = open_window("lathe", "facets")
    picture = window.pixels("Surface")
    for change, hint in [
        (lambda s: put(s, "profile.points.2", s.profile.points[1]), "Points 2 and 3 coincide"),
        (lambda s: put(s, "profile.points", []), "at least 2 points"),
        (lambda s: s.but(profile=s.profile.through([(0, 0), (0, 1)])), "on the axis"),
    ]:
        window.workspace.change(change)
        window.settle()
        assert hint in str(window.result("Surface").error)
        assert window.result("Surface").frame.pixels is picture
    window.click(on_sheet(window, 1, 1.2))
    assert window.pixels("Surface") is not picture


def test_no_angle_is_an_empty_picture_so_that_a_sweep_can_be_recorded():
    state = put(LAB.preset(), "sweep.angle", 0)
    assert np.ptp(LAB.views(state, 0)[0].picture.render((30, 40)).pixels, axis=(0, 1)).max() == 0


@pytest.mark.parametrize("preset", ["chess-pawn", "glass", "extrusion"])
def test_the_solid_presets_are_watertight(preset):
    state = LAB.preset(preset)
    mesh = mesh_of(state.but(sweep=state.sweep.but(along=30, around=24)))
    assert is_watertight(mesh) and volume(mesh) > 0


def test_the_curves_are_saved_beside_the_mesh_and_load_again():
    state = put(LAB.preset("extrusion"), "path.points.0.at", (-1, -1))
    save(put(state, "sweep.around", 8), Path("s.stl"))
    loaded = load(LAB.preset("vase"), Path("s.curve"))
    assert (loaded.profile, loaded.path, loaded.sweep.kind) == (
        state.profile,
        state.path,
        "extrude",
    )


def test_a_curve_in_pixels_is_brought_into_view():
    Path("a.curve").write_text("3  0 -200  150 0  0 200")
    loaded = load(LAB.preset(), Path("a.curve"))
    assert all(0 < h.at[0] < 360 and 0 < h.at[1] < 480 for h in LAB.views(loaded, 0)[1].handles)
    assert 400 < loaded.camera.height < 600


@pytest.mark.parametrize(
    ("button", "lab"),
    [("To Camera", "camera"), ("To Z-buffer", "zbuffer"), ("To Ray tracer", "raytracer")],
)
def test_a_mesh_that_is_sent_on_survives_saving_the_scene(open_window, button, lab):
    window = open_window("lathe", "facets")
    count = len(mesh_of(window.state).triangles)
    window.click(button)
    window.settle()
    assert window.workspace.lab.name == lab
    assert np.ptp(window.pixels(window.workspace.bench.views[0].title)[:, :, 2]) > 100
    if lab == "camera":
        assert window.state.elevations.include == window.state.camera.eye
    window.document.save(Path("sent.toml"))
    shutil.rmtree(store_folder())
    reopened = open_source("sent.toml", window.workspace.catalogue).state
    assert len(world_of(reopened.objects).mesh.triangles) == count


def test_from_a_profile_to_a_ray_traced_view(open_window, tmp_path):
    window = open_window("lathe", "de-casteljau")
    window.click("Clear")
    window.settle()
    for point in [(0, -1), (1.1, -1), (1.1, 1), (0, 1)]:
        window.click(on_sheet(window, *point))
    window.click("Save mesh…")
    window.answer_file_dialog(tmp_path / "egg.geo")
    assert is_watertight(load_model(tmp_path / "egg.geo").mesh)
    assert (tmp_path / "egg.curve").exists()

    window.drop(tmp_path / "egg.geo")
    assert window.workspace.lab.name == "camera"
    eye = window.state.camera.eye
    window.drag("handle Top 1", window.place("view Top", 0.8, 0.8))
    assert window.state.camera.eye != eye
    window.workspace.change(put, "image.size", (240, 160))
    window.workspace.change(put, "render.shadows", False)
    software = window.pixels("Perspective")
    for button, renderer in [("OpenGL", "gl"), ("Ray trace", "ray")]:
        window.click(button)
        assert_agree(window.pixels("Perspective"), software, 3, 0.99)
        assert window.result("Perspective").request[0].scene.render.renderer == renderer


def test_a_sent_mesh_is_shown_even_if_that_lab_was_showing_something_else(open_window):
    window = open_window("zbuffer")
    window.workspace.change(put, "subject", "random triangles")
    window.workspace.switch("lathe")
    window.settle()
    window.click("To Z-buffer")
    window.settle()
    assert (window.workspace.lab.name, window.state.subject) == ("zbuffer", "scene")


def test_the_sheet_reads_out_the_profiles_coordinates():
    sheet = LAB.views(LAB.preset("vase"), 0)[1]
    assert sheet.readout(*sheet.handles[4].at) == "x = 0.84, y = −0.10"


@pytest.mark.parametrize(
    ("preset", "letter", "count"),
    [("vase", "B", 4), ("de-casteljau", "B", 5), ("lagrange", "L", 9)],
)
def test_each_weight_curve_is_named_in_its_own_colour(preset, letter, count):
    state = LAB.preset(preset)
    shapes = LAB.views(state, 0)[-1].picture.shapes
    curves = [shape for shape in shapes if isinstance(shape, Line) and len(shape.array()) > 2]
    names = [shape for shape in shapes if isinstance(shape, Text)][-2 * count :]
    assert "".join(name.text for name in names) == "".join(f"{letter}{n + 1}" for n in range(count))
    assert [name.ink for name in names[::2]] == [curve.pen.ink for curve in curves]
    assert LAB.views(state, 0)[-1].readout(*curves[0].array()[40]) == "t = 0.25"
    assert f"{letter}_i" in LAB.about(state).equation


def test_the_weights_of_nine_lagrange_points_stay_in_their_plot():
    plot = LAB.views(LAB.preset("lagrange"), 0)[-1].picture
    heights = np.concatenate([s.array()[:, 1] for s in plot.shapes if isinstance(s, Line)])
    assert (heights.min(), heights.max()) == pytest.approx((22, plot.size[1] - 22))
