"""The Z-buffer's memory, and the scenes that the two renderers are timed on."""

import numpy as np
import pytest

from labs.raytracer import LAB as TRACER
from labs.raytracer.timings import Plot, lathe_series, measure_scene, profile_of, with_lights
from labs.zbuffer.memory import Buffers, bytes_needed
from sandbox import Image, Object, Rendered
from sandbox.modelling import Curve, write_curves
from sandbox.pipeline import RandomTriangles, RatePlot, split_triangles
from tests.support.pictures import assert_agree, rgb


def test_the_slides_screen_needs_eight_megabytes_of_doubles():
    assert bytes_needed((1000, 1000), Buffers(depth_as="double"), 24) == (4e6, 8e6)
    assert bytes_needed((10, 10), Buffers(double_buffered=True), 16) == (800, 200)
    assert [Buffers().depth_bytes(bits) for bits in (1, 8, 9, 17, 24)] == [1, 1, 2, 4, 4]


@pytest.mark.parametrize("count", [2, 3, 7, 100, 5001])
def test_at_a_constant_area_each_pixel_of_the_rectangle_is_drawn_once(count):
    scene = RandomTriangles(count=count, constant_area=True).scene(Image(size=(200, 120)))
    expected = np.pad(np.ones((108, 180)), [(6, 6), (10, 10)])
    assert np.array_equal(Rendered(scene, "fragments").render((200, 120)).values, expected)
    facing = scene.objects[0].geometry.face_normals()[:, 2]
    assert (len(facing), facing.min() > 0) == (count, True)


def test_its_plot_goes_up_by_fours():
    plot = RatePlot(RandomTriangles(count=128, constant_area=True), (60, 40))
    assert plot.render((360, 240)).facts["counts"] == [2, 8, 32, 128]


@pytest.mark.parametrize("preset", ["glass-and-mirror", "total-reflection", "magnifier"])
def test_cutting_the_triangles_keeps_the_picture(preset):
    scene = TRACER.preset(preset)
    scene = scene.but(render=scene.render.but(samples=1))
    (_, before), (finer, after) = split_triangles(scene, 0), split_triangles(scene, 1)
    assert after == 4 * before > 0
    assert_agree(rgb(finer, "ray", (90, 60)), rgb(scene, "ray", (90, 60)), within=2, share=0.99)


def test_the_lathes_own_curve_is_timed_at_rising_section_counts(tmp_path):
    write_curves(tmp_path / "cup.curve", {"profile": Curve().through([(1, 0), (1.5, 1), (1, 2)])})
    profile, name = profile_of(TRACER.preset().but(objects=[Object(mesh=tmp_path / "cup.geo")]))
    scenes, counts = zip(*lathe_series(profile), strict=True)
    assert (name, counts) == ("cup.curve", tuple(100 * 4**n for n in range(7)))
    assert len({(scene.camera, scene.lights) for scene in scenes}) == 1


def test_a_scene_without_triangles_or_lights_is_timed_against_lights_alone():
    scene = TRACER.preset().but(objects=[Object(shape="sphere")], lights=[])
    (plot,) = measure_scene(scene)
    assert (plot.title, plot.subject) == ("Time against lights", "This scene")
    assert len({light.position for light in with_lights(scene, 5).lights}) == 5


def test_a_plot_says_why_it_has_no_curve_without_the_bvh():
    curve = ("With the BVH", ((12_000, 30), (48_000, 33)))
    alone, both = (Plot("triangles", (curve,) * n, "This scene", (320, 240), 6) for n in (1, 2))
    assert "Over 7,000 triangles" in alone.drawing().note
    assert "median" in both.drawing().note
