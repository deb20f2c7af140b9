"""Building a scene with the mouse."""

import numpy as np
import pytest
from PIL import Image

from sandbox import Rendered
from sandbox.documents import building
from sandbox.documents.opening import open_file
from sandbox.lab.discovery import shipped_labs
from sandbox.render.prepared.world import world_of

TETRAHEDRON = "v 900 0 0\nv 940 0 0\nv 920 40 10\nv 920 0 40\nf 1 3 2\nf 1 2 4\nf 2 3 4\nf 3 1 4\n"


def add(window, what):
    window.click("Add")
    window.click(f"menu {what}")


def on_screen(window, path):
    """The middle of that object's box."""
    state, middle = window.state, building.bounds_of(window.state, path).mean(axis=0)
    title = window.workspace.bench.views[0].title
    return window.in_view(title, *state.camera.pixel_of(tuple(middle), state.image.size))


@pytest.fixture
def window(open_window):
    window = open_window("zbuffer")
    window.key("ctrl+n")
    add(window, "Box")
    return window


def test_a_scene_is_built_saved_and_reopened_with_no_typed_number(open_window, tmp_path):
    (tmp_path / "thing.obj").write_text(TETRAHEDRON)
    Image.new("RGB", (4, 4), (0, 200, 0)).save(tmp_path / "grass.png")
    window = open_window("raytracer")
    window.menu("File", "New")
    assert window.state.objects == ()
    add(window, "Mesh…")
    window.answer_file_dialog(tmp_path / "thing.obj")
    for what in ("Floor", "Glass ball", "Light"):
        add(window, what)
    title = window.workspace.bench.views[0].title
    window.drop(tmp_path / "grass.png", window.place(f"view {title}", 0.1, 0.9))
    window.key("ctrl+s")
    window.answer_file_dialog(tmp_path / "mine.toml")

    scene = open_file(tmp_path / "mine.toml", shipped_labs()).state
    assert scene == window.state
    assert [thing.name for thing in scene.objects] == ["thing", "floor", "glass ball"]
    assert scene.materials["floor"].texture.image.name == "grass.png"
    mesh, floor, ball = (building.bounds_of(scene, f"objects.{i}") for i in range(3))
    assert [mesh[0, 1], ball[0, 1]] == pytest.approx([floor[1, 1]] * 2, abs=0.01)
    assert ((mesh[1] < ball[0]) | (ball[1] < mesh[0])).any()
    for point in (*mesh, *ball, *(light.position for light in scene.lights)):
        x, y = scene.camera.pixel_of(tuple(point), (1.33, 1))
        assert 0 < x < 1.33
        assert 0 < y < 1
    red, green, _, _ = Rendered(scene).render((40, 30)).pixels[27, 4]
    assert green > 40 > red


@pytest.mark.parametrize("lab", ["phong", "zbuffer", "raytracer"])
def test_new_lights_show_and_do_not_burn_the_picture_out(lab):
    scene = shipped_labs().find(lab).preset()

    def burnt(scene):
        return (Rendered(scene).render((80, 60)).pixels[:, :, :3].min(axis=2) == 255).mean()

    more = scene
    for _ in range(2):
        more, _ = building.with_light(more)
        x, y = np.divide(
            more.camera.pixel_of(more.lights[-1].position, more.image.size), more.image.size
        )
        assert 0.05 < x < 0.95
        assert 0.05 < y < 0.95
    assert len({light.position for light in more.lights}) == len(more.lights)
    assert burnt(more) < burnt(scene) + 0.03


def test_a_click_selects_the_nearest_thing_and_the_sky_nothing(window):
    add(window, "Sphere")
    bench = window.workspace.bench
    window.click(on_screen(window, "objects.0"))
    assert bench.selected() == "objects.0"
    window.click(f"handle {bench.views[0].title} 0")
    assert bench.selected() == "lights.0"
    window.click(window.place(f"view {bench.views[0].title}", 0.95, 0.05))
    assert (bench.selected(), bench.pin) == (None, None)


@pytest.mark.parametrize("axis", range(3))
def test_an_arrow_moves_along_its_axis_and_follows_the_pointer(window, axis):
    name, before = f"gizmo {'xyz'[axis]}", window.state.objects[0].transform.translate
    middle, tip = np.array(window.place("gizmo middle")), np.array(window.place(name))
    window.drag(tuple(tip), tuple(2 * tip - middle))
    moved = np.subtract(window.state.objects[0].transform.translate, before)
    assert moved[axis] > 0.1
    assert np.delete(moved, axis) == pytest.approx([0, 0], abs=1e-5)
    assert window.place("gizmo middle") == pytest.approx(tip, abs=12)
    window.key("ctrl+z")
    assert window.state.objects[0].transform.translate == before


def test_turning_and_scaling_keep_a_thing_in_its_place(window):
    before = building.bounds_of(window.state, "objects.0")
    window.type("r")
    window.frames()
    x, y = window.place("gizmo middle")
    window.drag((x, y), (x + 70, y - 70))
    grown = building.bounds_of(window.state, "objects.0")
    assert np.ptp(grown, axis=0) == pytest.approx(2 * np.ptp(before, axis=0), rel=0.02)
    assert grown[0, 1] == pytest.approx(before[0, 1], abs=1e-4)  # it still stands on the ground
    window.click("tool turn")
    window.hold("shift")
    x, y = window.place("gizmo y")
    window.drag((x, y), (x - 50, y))
    about_x, about_y, about_z = window.state.objects[0].transform.rotate
    assert (about_x, about_y % 15, about_z) == (0, 0, 0)
    assert about_y
    assert building.bounds_of(window.state, "objects.0").mean(axis=0) == pytest.approx(
        grown.mean(axis=0), abs=1e-4
    )


def test_duplicate_rename_and_delete(window):
    window.key("ctrl+d")
    assert [thing.name for thing in window.state.objects] == ["box", "box 2"]
    window.enter("objects.1.name", "crate ##1")
    window.click("thing objects.0")
    window.key("delete")
    assert [thing.name for thing in window.state.objects] == ["crate ##1"]
    window.key("ctrl+z")
    assert len(window.state.objects) == 2


def test_a_picture_on_one_twin_leaves_the_other_plain(window, tmp_path):
    Image.new("RGB", (4, 4)).save(tmp_path / "a.jpg")
    window.key("ctrl+d")
    window.drop(tmp_path / "a.jpg", on_screen(window, "objects.0"))
    scene = window.state
    assert [bool(scene.materials[o.material].texture.image) for o in scene.objects] == [True, False]


def test_a_dropped_mesh_joins_a_scene_that_is_being_built(window, tmp_path):
    (tmp_path / "thing.obj").write_text(TETRAHEDRON)
    window.drop(tmp_path / "thing.obj")
    assert [thing.name for thing in window.state.objects] == ["box", "thing"]
    assert np.ptp(world_of(window.state.objects).bounds, axis=0).max() < 6


def test_a_material_that_is_in_use_can_be_removed(window):
    window.click("tool explain")
    window.click("remove materials.box")
    assert (dict(window.state.materials), window.state.objects[0].material) == ({}, "")
    assert window.notices == []
