"""All three renderers against the lighting equation."""

import numpy as np
import pytest

from sandbox import Camera, Light, Lighting, Material, Object, Render, Texture, trace_pixel
from sandbox.scene.maps import PATTERNS
from tests.support.pictures import assert_agree, levels, rgb
from tests.support.scenes import LIGHTS, PLASTIC, lit_scene, sphere_by_equation

RENDERERS = ["raster", "gl", "ray"]
SPHERE = Object(shape="sphere", center=(0.1, 0.2, -0.3), radius=1.2)
SPECIAL_LIGHTS = [
    Light(kind="directional", direction=(1, -1, -1), intensity=(0.3, 0.5, 0.2)),
    Light(kind="spot", position=(1, 1, 4), direction=(-1, -1, -4), cutoff=11, exponent=30),
]
SPHERES = {
    "plastic": lit_scene(SPHERE),
    "parallel": lit_scene(SPHERE, camera=Camera(eye=(1, 2, 9), height=3)),
    "sharp": lit_scene(SPHERE, material=PLASTIC.but(shininess=900, emission=(0, 0.1, 0.2))),
    "broad": lit_scene(SPHERE, material=PLASTIC.but(shininess=0.8)),
    "inverse square": lit_scene(SPHERE, lighting=Lighting(attenuation=(0, 0, 0.3))),
    "special lights": lit_scene(SPHERE, lights=SPECIAL_LIGHTS),
    "no lights": lit_scene(SPHERE, lights=()),
    "most lights": lit_scene(
        SPHERE, lights=[light.but(intensity=0.04) for light in LIGHTS * 11][:32]
    ),
}


@pytest.mark.parametrize("name", SPHERES)
def test_the_cpu_sphere_is_within_one_level_of_the_equation(name):
    expected, is_outline = sphere_by_equation(SPHERES[name])
    assert is_outline.sum() <= 2
    assert abs(rgb(SPHERES[name], "ray") - levels(expected))[~is_outline].max() <= 1


@pytest.mark.parametrize("renderer", ["raster", "gl"])
@pytest.mark.parametrize("name", SPHERES)
def test_the_tessellated_sphere_is_within_two_levels(name, renderer):
    expected, _ = sphere_by_equation(SPHERES[name])
    assert_agree(rgb(SPHERES[name], renderer), levels(expected), within=2, share=0.99)


@pytest.mark.parametrize("renderer", RENDERERS)
@pytest.mark.parametrize("side", [1, -1])
def test_one_point_by_hand_from_either_side(renderer, side):
    # From above, with the light at (3, 4, 0): r = 5, f = 1/(1 + 0.5 + 0.5), N·L = R·L = 0.8.
    material = Material(
        diffuse=(0.5, 0, 0),
        specular=(0, 1, 0),
        shininess=2,
        ambient=(0, 0, 0.5),
        emission=0.1,
        mirror=0,
    )
    scene = lit_scene(
        Object(shape="plane"),
        material=material,
        camera=Camera(eye=(0, 3 * side, 0)),
        lights=[Light(position=(3, 4 * side, 0)), Light(position=(0, -side, 0))],
        lighting=Lighting(ambient=0.6, attenuation=(1, 0.1, 0.02)),
    )
    # 0.1 + (0.5·0.5·0.8, 0.5·0.64, 0.5·0.6) = (0.3, 0.42, 0.4)
    assert abs(rgb(scene, renderer, (1, 1))[0, 0] - [76.5, 107.1, 102]).max() <= 0.51


@pytest.mark.parametrize("renderer", RENDERERS)
def test_gamma_applies_only_when_asked_for(renderer):
    scene = lit_scene(SPHERE, material=Material(ambient=0, emission=0.25), lights=())
    assert list(rgb(scene, renderer)[75, 100]) == [64] * 3
    picture = rgb(scene.but(render=Render(gamma=2)), renderer)
    assert abs(picture[75, 100] - 127.5).max() <= 0.5
    assert list(picture[0, 0]) == list(levels(np.sqrt(scene.image.background)))


@pytest.mark.parametrize("renderer", RENDERERS)
def test_a_pattern_follows_longitude_and_latitude(renderer):
    texture = Texture(pattern="checker", attribute="emission", value=(0, 0, 1))
    material = Material(ambient=0, emission=(1, 0, 0), texture=texture)
    scene = lit_scene(Object(shape="sphere"), material=material, lights=(), camera=Camera(height=2))
    red, blue = [255, 0, 0], [0, 0, 255]
    assert rgb(scene, renderer, (2, 2)).tolist() == [[blue, red], [red, blue]]


ATTRIBUTES = ["colour", "diffuse", "specular", "ambient", "emission", "shininess"]


@pytest.mark.parametrize(
    ("pattern", "attribute"), list(zip(PATTERNS, ATTRIBUTES * 2, strict=False))
)
def test_a_pattern_on_any_attribute_is_the_same_on_cpu_and_gpu(pattern, attribute):
    texture = Texture(pattern=pattern, attribute=attribute, value=(0.1, 0.9, 0.2), repeat=(6, 3))
    scene = lit_scene(SPHERE, material=PLASTIC.but(texture=texture))
    assert_agree(rgb(scene, "ray"), rgb(scene, "gl"), within=2, share=0.99)
    assert (abs(rgb(scene, "ray") - rgb(lit_scene(SPHERE), "ray")).max(axis=2) > 8).mean() > 0.01


def test_the_terms_of_a_pixel_add_up_to_its_colour():
    scene = SPHERES["plastic"]
    (ray,) = trace_pixel(scene, scene.image.size, (110, 60))
    assert ray.local == pytest.approx(sphere_by_equation(scene)[0][60, 110], abs=1e-4)
    assert list(levels(ray.local)) == list(rgb(scene, "ray")[60, 110])
    distances = [np.linalg.norm(light.position - ray.point.position) for light in LIGHTS]
    assert [term.distance for term in ray.point.lights] == pytest.approx(distances, rel=1e-5)
