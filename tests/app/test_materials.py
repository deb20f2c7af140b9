"""Editing materials, maps and the environment in the window."""

import time

import pytest
from PIL import Image

from sandbox.app import ui
from sandbox.scene.lights import SKY
from sandbox.scene.maps import Map, Maps

BOX = "materials.box"


@pytest.fixture
def window(open_window):
    window = open_window("zbuffer", size=(1440, 900))
    window.key("ctrl+n")
    window.click("Add")
    window.click("menu Box")
    return window


def wait_for(window, landmark):
    deadline = time.monotonic() + 120
    while not window.has(landmark):
        assert time.monotonic() < deadline, landmark
        time.sleep(0.01)
        window.frames()


def offered_maps(window):
    window.click(f"add {BOX}.maps")
    names = {name for name in vars(Maps()) if window.has(f"menu {name.title()}")}
    window.key("escape")
    return names


def add_map(window, name):
    window.click(f"add {BOX}.maps")
    window.click(f"menu {name}")


def test_only_maps_in_use_show_and_one_is_added_and_removed(window):
    plain = window.pixels(title := window.workspace.bench.views[0].title)
    assert not any(f"{BOX}.maps." in name for name in ui.landmarks)
    add_map(window, "Bump")
    assert window.state.materials["box"].caption() == "1 map"
    assert (window.pixels(title) != plain).any()
    assert window.has(f"{BOX}.maps.bump.strength")
    wait_for(window, f"thumbnail {BOX}.maps.bump")
    window.click(f"key {BOX}.maps.bump.strength")
    window.click(f"remove {BOX}.maps.bump")
    assert (window.state.materials["box"].maps, window.state.tracks) == (Maps(), ())
    add_map(window, "Colour")
    assert window.has(f"{BOX}.maps.colour.filter")
    assert not window.has(f"{BOX}.maps.colour.strength")
    assert not (ui.clashes or ui.clipped)


def test_the_model_comes_first_and_decides_which_maps_are_offered(window):
    assert ui.landmarks[f"{BOX}.model"][1] < ui.landmarks[f"{BOX}.diffuse"][1]
    assert vars(Maps()).keys() - offered_maps(window) == {"roughness", "metalness"}
    window.choose(f"{BOX}.model", "PBR")
    assert vars(Maps()).keys() - offered_maps(window) == {"specular", "shininess"}


def test_a_long_file_name_keeps_its_end(window, tmp_path):
    path = tmp_path / ("worn_old_castle_wall_" * 4 + "diffuse_4k.png")
    Image.new("RGB", (4, 4), (0, 200, 0)).save(path)
    add_map(window, "Colour")
    window.click(f"{BOX}.maps.colour.image")
    window.answer_file_dialog(path)
    assert window.state.materials["box"].maps.colour == Map(image=path)
    assert not ui.clipped
    assert ui.abridged(path.name, 200).endswith("diffuse_4k.png")


def test_a_dropped_hdr_becomes_the_environment_in_one_step(window):
    before = window.state
    window.drop(SKY, window.place(f"view {window.workspace.bench.views[0].title}"))
    assert (window.state.lighting.environment, window.state.render.gamma) == (SKY, 2.2)
    assert window.state.materials["box"] == before.materials["box"].but(srgb=True)
    assert ui.landmarks["notice in the bar"][1] >= ui.landmarks["panel Timeline"][3]
    window.key("ctrl+z")
    assert window.state == before
    window.click("Add")
    window.click("menu Sky")
    window.settle()
    assert window.state.lighting.environment == SKY


def test_the_shipped_sky_is_beside_the_empty_environment(open_window):
    window = open_window("zbuffer")
    window.reveal("lighting.environment")
    window.click("Sky")
    window.settle()
    assert window.state.lighting.environment == SKY


def test_a_model_lists_its_materials_maps_and_warnings(open_window, tmp_path):
    Image.new("RGB", (4, 4), (0, 200, 0)).save(tmp_path / "leaf.png")
    (tmp_path / "a.mtl").write_text("newmtl leaf\nmap_Kd leaf.png\nnewmtl bark\nmap_Kd gone.png\n")
    corners = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 0\nvt 0 0\n"
    faces = "usemtl leaf\nf 1/1 2/1 3/1\nusemtl bark\nf 2/1 4/1 3/1\n"
    (tmp_path / "a.obj").write_text(f"mtllib a.mtl\n{corners}{faces}")
    window = open_window(tmp_path / "a.obj", size=(1440, 900))
    wait_for(window, "section model")
    window.click("section model")
    assert window.has("model material bark")
    assert window.has("model warning 0")
    wait_for(window, "thumbnail leaf colour")


def test_the_path_tracer_gets_enough_samples_and_says_why(window):
    window.key("q")
    window.workspace.change(lambda it: it.but(image=it.image.but(size=(16, 12))))
    window.choose("render.renderer", "Path")
    assert window.state.render.samples == 64
    assert "noise" in window.notices[-1]
    window.choose("render.renderer", "Raster")
    assert window.state.render.samples == 1


def test_f2_renames_the_selected_object(window):
    window.key("f2")
    window.type("crate")
    window.key("return")
    assert window.state.objects[0].name == "crate"


def test_the_timeline_names_a_track_by_its_label(window, monkeypatch):
    add_map(window, "Bump")
    window.click(f"key {BOX}.maps.bump.strength")
    drawn, draw = [], ui.text_at
    monkeypatch.setattr(ui, "text_at", lambda *a, **k: (drawn.append(a[2]), draw(*a, **k)))
    window.frames()
    assert "Bump strength" in drawn
    assert not any("maps." in words for words in drawn)


def test_still_views_are_not_laid_out_again(window):
    before = window.app.panels.views.viewports()
    window.frames(2)
    assert window.app.panels.views.viewports() is before
