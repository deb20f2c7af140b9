import numpy as np
import pytest
from PIL import Image

from sandbox import Camera, Object, bvh_boxes, put
from sandbox.lab.discovery import shipped_labs
from tests.support.pictures import assert_agree, rgb
from tests.support.scenes import lit_scene

LAB, MAIN = shipped_labs().find("raytracer"), "Ray tracer"
SMALL = put(put(LAB.preset(), "image.size", (120, 80)), "render.samples", 1)


def test_each_stage_adds_its_own_rays():
    def kinds_cast(stage):
        frame = LAB.views(put(SMALL, "raytracer.stage", stage), 0)[0].picture.render((60, 40))
        return {kind for kind, count in frame.facts["rays"].items() if count} - {
            "primary",
            "primary_hits",
        }

    assert kinds_cast("flat colour") == kinds_cast("lighting") == set()
    assert kinds_cast("shadows") == {"shadow"}
    assert kinds_cast("full") == {"shadow", "reflected", "refracted"}


def test_the_flat_stage_shows_diffuse_colours():
    state = put(SMALL, "raytracer.stage", "flat colour")
    x, y = state.camera.pixel_of((2.1, 0.42, 1.5), (120, 80))  # the blue ball
    pixels = LAB.views(state, 0)[0].picture.render((120, 80)).pixels
    assert pixels[int(y), int(x), :3] == pytest.approx(
        np.multiply(state.materials["blue"].diffuse, 255), abs=0.51
    )


def test_a_backdrop_is_behind_the_scene_as_in_the_rasteriser():
    Image.fromarray(np.random.default_rng(0).integers(0, 256, (21, 33, 3), np.uint8)).save(
        "wall.png"
    )
    scene = put(put(lit_scene(), "image.backdrop", "wall.png"), "render.gamma", 2.2)
    assert_agree(rgb(scene, "ray", (33, 21)), np.asarray(Image.open("wall.png")), within=0)


def test_the_boxes_the_heat_map_and_the_plots_show_in_the_window(open_window):
    window = open_window("raytracer", state=SMALL)
    window.click("toggle BVH")
    window.click("toggle Tests per ray")
    window.settle()
    assert window.result("BVH").frame.note.startswith("level 2: ")
    assert window.result("Tests per ray").frame.values.shape == (80, 120)
    window.click("Measure the lathe")
    window.settle()
    triangles, lights = window.state.plots
    # The vase's 2n cells at the axis have one triangle each.
    expected = [4 * n * n - 2 * n for n in (5, 10, 20, 40, 80, 160, 320)]
    assert [count for count, _ in triangles.curves[0][1]] == expected
    assert len(lights.curves) == 2
    assert window.pixels("Time against lights").size
    assert not window.document.is_unsaved


def test_a_scene_too_small_for_a_tree_shows_the_boxes_that_rays_test():
    state = SMALL.but(objects=[Object(shape="plane", size=(2, 2, 2))], camera=Camera(eye=(0, 6, 3)))

    def frame(state, title):
        return {view.title: view for view in LAB.views(state, 0)}[title].picture.render((120, 80))

    assert bvh_boxes(state, 1) == pytest.approx(np.array([[(-1, 0, -1), (1, 0, 1)]]), abs=1e-4)
    assert bvh_boxes(state, 0, of="spheres")[0, 1] == pytest.approx([2**0.5] * 3, abs=1e-3)
    assert frame(state, "BVH").note.endswith(": 1 box")
    # The box that is drawn is the edge of the heat map's patch, to within a packet of rays.
    heat, corners = frame(state, "Tests per ray"), [(x, 0, z) for x in (-1, 1) for z in (-1, 1)]
    places = np.array([state.camera.pixel_of(point, (120, 80)) for point in corners])
    rows, columns = np.nonzero(heat.values > heat.values.min())
    assert (columns.min(), rows.min()) == pytest.approx(places.min(axis=0), abs=4)
    assert (columns.max(), rows.max()) == pytest.approx(places.max(axis=0), abs=4)
    assert frame(put(state, "render.bvh", False), "BVH").note.startswith("The BVH is off")
    assert frame(state.but(objects=[Object(shape="sphere")]), "BVH").note.startswith("Too few")


def test_the_boxes_keep_their_place_in_a_wider_pane():
    state = put(LAB.preset("facing-mirrors"), "image.size", (240, 160))
    boxes = next(view.picture for view in LAB.views(state, 0) if view.title == "BVH")
    wide = boxes.widened((240, 160), 1.5, 1).render((360, 160)).pixels.astype(int)
    gaps = abs(wide[:, 60:300] - boxes.render((240, 160)).pixels).max(axis=2)
    assert (gaps <= 8).mean() > 0.98
