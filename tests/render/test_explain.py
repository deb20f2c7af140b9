"""An explanation must add up to the pixel that the renderer drew."""

import numpy as np
import pytest

from sandbox import Difference, Material, Object, Rendered, Texture, Transform
from sandbox.export.picture import Shot
from sandbox.lab.discovery import shipped_labs
from sandbox.render.core.explanation import levels
from sandbox.render.core.pictures import sharing
from tests.support.scenes import LIGHTS, PLASTIC, glowing, lit_scene, on_screen, sphere_by_equation

LABS = shipped_labs().labs
EXPLAINED = ("phong", "zbuffer", "raytracer", "patterns", "interpolation")
SIZE = 16, 16


def assert_adds_up(picture, size, within=1.01, count=12):
    with sharing({}):
        pixels = picture.frame(size).pixels
        for x, y in np.random.default_rng(1).integers(0, size, (count, 2)).tolist():
            colour = picture.explain(size, (x, y)).colour
            assert 255 * colour.clip(0, 1) == pytest.approx(pixels[y, x, :3], abs=within), (x, y)


@pytest.mark.parametrize(
    ("name", "preset"), [(name, each) for name in EXPLAINED for each in LABS[name].preset_names()]
)
def test_the_terms_of_every_preset_add_up_to_its_pixels(name, preset):
    picture, size = Shot(LABS[name], size=(121, 91)).compose(LABS[name].preset(preset), 0.3)
    assert_adds_up(picture, size)


@pytest.mark.parametrize("renderer", ["raster", "gl", "ray"])
@pytest.mark.parametrize(
    "render",
    [
        {"shading": "flat"},
        {"shading": "gouraud"},
        {"shading": "wireframe"},
        {"gamma": 2.2},
        {"samples": 3},
        {"cull": True, "perspective_correct": False},
    ],
    ids=str,
)
def test_the_terms_add_up_however_it_is_rendered(renderer, render):
    striped = PLASTIC.but(texture=Texture(pattern="waves"), diffuse=(2, 1, 0.3), mirror=0.3)
    glass = PLASTIC.but(transmit=(0.5, 0.6, 0.7))
    things = Object(shape="box", size=(9, 9, 0.5)), Object(shape="box", material="glass")
    scene = lit_scene(*things, material=striped, materials={"glass": glass})
    scene = scene.but(render=scene.render.but(renderer=renderer, **render))
    assert_adds_up(Rendered(scene), (60, 45), within=2.6)


@pytest.mark.parametrize("samples", [1, 4])
def test_the_rounding_of_each_layer_and_sample_is_a_term(samples):
    """0.4 of a level is stored as none, so nothing shows through, and 0.3 more make no byte."""
    materials = [glowing(0.4 / 255), glowing(0.3 / 255, transmit=0.9)]
    picture = Rendered(on_screen([corner(0), corner(3)], SIZE, materials, samples=samples))
    explanation = picture.explain(SIZE, (2, 4))
    assert levels(explanation.colour) == picture.frame(SIZE).pixels[4, 2, :3].tolist() == [0, 0, 0]
    lost = 0.36 if samples == 1 else 0.66
    rounding = dict(explanation.grouped_terms())["rounding to bytes"]
    assert 255 * rounding == pytest.approx([-lost] * 3, abs=1e-3)


def test_each_lighting_term_is_that_of_the_equation():
    scene = lit_scene(Object(shape="sphere")).rendered_by("ray")
    explanation = Rendered(scene).explain(scene.image.size, (110, 60))
    terms = dict(explanation.grouped_terms())
    assert terms["ambient"] == pytest.approx([0.06, 0.025, 0.02])
    for number, light in enumerate(LIGHTS, 1):
        for part, without in (("diffuse", "specular"), ("specular", "diffuse")):
            material = PLASTIC.but(ambient=0, **{without: 0})
            alone = scene.but(lights=[light], materials={"main": material})
            expected = sphere_by_equation(alone)[0][60, 110]
            assert terms[f"light {number} {part}"] == pytest.approx(expected, abs=1e-4)


def corner(z, flipped=False):
    """The pixel (2, 4) is at a quarter of the way to the second corner, and half to the third."""
    corners = [(0.5, 0.5, z), (0.5, 8.5, z), (8.5, 0.5, z)]
    return corners[::-1] if flipped else corners


def fragments(triangles, materials=None, **render):
    scene = on_screen(triangles, SIZE, materials, **render)
    return Rendered(scene).explain(SIZE, (2, 4)).facts["fragments"]


def test_every_fragment_is_listed_with_its_fate():
    elsewhere = [(9, 9), (9, 15), (15, 9)]
    found = fragments([corner(-5), corner(3), elsewhere, corner(0), corner(3)])
    assert [(each["triangle"], each["verdict"]) for each in found] == [
        (0, "lost: no. 2 covers it"),
        (1, "won: the nearest"),
        (3, "lost: behind no. 2"),
        (4, "lost: ties with no. 2"),
    ]
    assert [each["distance"] for each in found] == pytest.approx([69, 61, 64, 61])
    assert found[0]["weights"] == pytest.approx([0.25, 0.5, 0.25])


def test_culling_the_depth_test_and_glass_each_get_their_reason():
    def verdicts(*arguments, **render):
        return [each["verdict"] for each in fragments(*arguments, **render)]

    assert verdicts([corner(3, flipped=True), corner(0)], cull=True) == [
        "culled: a back face",
        "won: the nearest",
    ]
    assert verdicts([corner(3), corner(0)], depth_test=False)[1] == "won: drawn last"
    glass = glowing(0.2, transmit=0.5)
    assert verdicts([corner(3), corner(0), corner(-3)], [glass, glowing(1), glass]) == [
        "won: the nearest",
        "lost: behind no. 1",
        "blended: transparent",
    ]


def test_a_tree_too_large_to_keep_still_adds_up():
    glass = Material(diffuse=0.1, mirror=0.4, transmit=0.5, ior=1)
    shells = [Object(shape="sphere", radius=radius) for radius in (0.6, 1, 1.4)]
    scene = lit_scene(*shells, material=glass)
    picture = Rendered(scene.but(render=scene.render.but(renderer="ray", depth=15)))
    explanation = picture.explain((1, 1), (0, 0))
    assert explanation.terms[-1].name == "rays too many to list"
    assert len(explanation.tables[0].rows) == 100
    assert_adds_up(picture, (1, 1), count=1)


def causes(scene):
    difference = Difference(Rendered(scene), Rendered(scene.rendered_by("gl")))
    counts = difference.explain(scene.image.size, (0, 0)).facts["counts"]
    assert sum(counts.values()) == np.prod(scene.image.size)
    return counts


def test_a_true_sphere_differs_from_triangles_at_its_edge():
    scene = lit_scene(Object(shape="sphere"))
    counts = causes(scene.but(image=scene.image.but(size=(900, 900))).rendered_by("ray"))
    assert counts["edge"] > 0 and counts["rounding"] > 0
    assert counts["unexplained"] == 0


def test_surfaces_in_one_plane_are_depth_ties():
    turned = Transform(rotate=(0, 31, 0))
    things = Object(shape="plane"), Object(shape="plane", material="other", transform=turned)
    counts = causes(lit_scene(*things, materials={"other": glowing((0, 1, 0))}))
    assert counts["depth tie"] > 20
    assert counts["unexplained"] == 0


def test_a_shadow_that_opengl_lacks_is_unexplained():
    things = Object(shape="plane", size=(9, 1, 9)), Object(shape="box", center=(0, 0.6, 0), size=1)
    assert causes(lit_scene(*things).rendered_by("ray"))["unexplained"] > 200
