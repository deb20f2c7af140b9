"""The textbook's maps, filters and models: worked by hand, and a second witness for the kernels."""

import math

import numpy as np
import pytest
from PIL import Image as Pillow

from sandbox import Camera, Image, Light, Material, Mesh, Object, Scene, put, trace_pixel
from sandbox.formats.reports import gathering
from sandbox.meshes import standard_mesh
from sandbox.render.prepared.textures import mip_levels, picture_of
from sandbox.scene.maps import FILTERS, WRAPS, Map
from sandbox.textbook.bumps import Step, bump_texel, tangent_frame
from sandbox.textbook.environment import Environment, environment_towards
from sandbox.textbook.filtering import Level, Sampler, filtered, mip_level, mipmap, wrap
from sandbox.textbook.reflection import ggx, schlick, smith
from sandbox.textbook.vector import Vec
from tests.support.pictures import assert_agree, rgb

NOISE = np.random.default_rng(3).integers(0, 256, (8, 16, 4), np.uint8)
FLOOR = Object(shape="plane", size=(9, 0, 9), center=(0, -1, 0), material="floor")
SCENE = Scene(
    image=Image(size=(40, 30), background=(0.1, 0.2, 0.4)),
    camera=Camera(eye=(0.7, 1.6, 4.2)),
    lights=[Light(position=(3, 5, 4)).but(intensity=0.7), Light(position=(-4, 1, -2))],
    materials={"floor": Material(), "it": Material().but(specular=0.4, shininess=12)},
)
SHAPES = {
    "raster": Object(geometry=standard_mesh("torus", 9, 5), material="it"),
    "ray": Object(shape="sphere", radius=1.2, center=(0, 0.3, 0), material="it"),
}
BOX = Object(shape="box", size=(1, 1, 1), center=(1.8, -0.3, 0.5), material="it")


@pytest.fixture
def noise(tmp_path):
    Pillow.fromarray(NOISE).save(tmp_path / "noise.png")
    return tmp_path / "noise.png"


def level_of(texels):
    return Level(lambda x, y: Vec(*texels[y, x, :3] / 255), *texels.shape[1::-1])


def numbers(vector):
    return vector.x, vector.y, vector.z


CASES = {
    "blinn": {"model": "blinn"},
    "microfacets": {"model": "pbr", "metalness": 0.4, "diffuse": (0.9, 0.5, 0.2)},
    "placed": {"maps.colour": {"repeat": (3, 2), "rotate": 25, "offset": (0.1, 0.3)}},
    "wrapped": {"maps.emission": {"repeat": 2.5, "wrap": "mirror", "wrap_v": "clamp"},
                "emission": 0.5, "maps.specular": {"filter": "nearest", "levels": (1, 0.2)}},
    "rough": {"model": "pbr", "metalness": 1, "maps.roughness": {}, "maps.metalness": {}},
    # Random normals mirror rays into the surface, where rounding decides what they meet.
    "tilted": {"maps.normal": {"strength": 0.3, "rotate": 40, "repeat": (-1, 2)}, "mirror": 0},
    "bumped": {"maps.bump": {"strength": 4}},
    "cut out": {"maps.opacity": {}, "cutout": 0.5},
    "one side": {"maps.opacity": {}, "cutout": 0.5, "single_sided": True},
    "blended": {"maps.opacity": {}, "opacity": 0.8, "/render.gamma": 2.2},
    "unlit": {"maps.colour": {}, "unlit": True, "srgb": True, "/render.gamma": 2.2},
    "sky": {"model": "pbr", "metalness": 1, "roughness": 0.2, "/lighting.environment": None,
            "/lighting.environment_turn": 50, "/lighting.environment_strength": 0.8},
}  # fmt: skip


def changed(scene, changes, picture):
    for key, value in changes.items():
        path = key[1:] if key[0] == "/" else f"materials.it.{key}"
        value = Map(image=picture).but(**value) if isinstance(value, dict) else value
        scene = put(scene, path, picture if value is None else value)
    return scene


@pytest.mark.parametrize("renderer", SHAPES)
@pytest.mark.parametrize("case", CASES)
def test_the_kernels_agree_with_the_textbook(case, renderer, noise):
    before = put(SCENE, "render.depth", 2).but(objects=(FLOOR, SHAPES[renderer], BOX))
    scene = changed(before, CASES[case], noise)
    with gathering(warnings := []):
        plain = rgb(scene, f"textbook-{renderer}")
    assert warnings == []
    assert (abs(plain - rgb(before, renderer)).max(axis=2) > 4).mean() > 0.02
    assert_agree(plain, rgb(scene, renderer), within=2, share=0.995)


CARD = Mesh(np.eye(3), [0, 1, 2], second_uvs=np.eye(3, 2), opacities=np.ones((3, 1)))


@pytest.mark.parametrize(
    ("thing", "changes", "lack"),
    [
        (BOX, {"maps.colour": {"filter": "trilinear"}}, "mipmaps"),
        (Object(shape="cone", material="it"), {"maps.bump": {}},
         "normal and bump maps on quadrics"),
        (Object(geometry=CARD, material="it"), {"maps.colour": {"uv_set": 1}},
         "a second UV set, vertex opacities"),
    ],
)  # fmt: skip
def test_what_it_lacks_is_said(thing, changes, lack, noise):
    with gathering(warnings := []):
        rgb(changed(SCENE.but(objects=[thing]), changes, noise), "textbook-ray", (4, 3))
    assert warnings == [f"the textbook renderer lacks {lack}, and draws the scene without"]


@pytest.mark.parametrize("mode", WRAPS)
@pytest.mark.parametrize("kind", FILTERS)
def test_each_filter_agrees_given_the_kernels_footprint(kind, mode, noise):
    given = {"filter": kind, "wrap": mode, "repeat": 3, "offset": (-1, -1), "rotate": 10}
    scene = changed(SCENE.but(objects=[FLOOR.but(material="it")]), {"maps.colour": given}, noise)
    sampler, seen = Sampler(mipmap(level_of(NOISE)), mode, mode, kind), []
    for pixel in [(x, y) for x in (11, 20, 27) for y in (12, 14, 17, 24)]:
        (it,) = trace_pixel(scene, (40, 30), pixel)[0].point.maps
        colour = filtered(sampler, *it.uv, tuple(it.across), tuple(it.down))
        assert numbers(colour) == pytest.approx(it.value, abs=1.5 / 255)
        seen.append((it.level > 0, it.probes > 1))
    assert np.any(seen, axis=0)[1] == (kind == "anisotropic")
    assert np.any(seen, axis=0)[0] or kind != "trilinear"


def test_the_mipmap_and_the_bump_map_agree(noise):
    for plain, fast in zip(mipmap(level_of(NOISE)), mip_levels(NOISE), strict=True):
        assert (plain.height, plain.width) == fast.shape[:2]
        assert numbers(255 * plain.texels(0, 0)) == pytest.approx(fast[0, 0, :3], abs=1.5)
    heights = NOISE[:, :, :3].mean(axis=2) / 255 * 16 / 50
    baked = picture_of("bump", Map(image=noise))
    for y, x in np.ndindex(8, 16):
        texel = bump_texel(lambda x, y: heights[y % 8, x % 16], x, y)
        assert numbers(255 * texel) == pytest.approx(baked[y, x, :3], abs=0.51)


def test_answers_worked_by_hand():
    beyond = range(-4, 7)
    assert [wrap(i, 3, "repeat") for i in beyond] == [2, 0, 1, 2, 0, 1, 2, 0, 1, 2, 0]
    assert [wrap(i, 3, "mirror") for i in beyond] == [2, 2, 1, 0, 0, 1, 2, 2, 1, 0, 0]
    assert [wrap(i, 3, "clamp") for i in beyond] == [0, 0, 0, 0, 0, 1, 2, 2, 2, 2, 2]
    sampler = Sampler(mipmap(level_of(NOISE)))
    assert [mip_level(sampler, span) for span in (0, 1, 8, 999)] == [0, 0, 3, 4]
    x, y, z = Vec(1, 0, 0), Vec(0, 1, 0), Vec(0, 0, 1)
    assert tangent_frame(Step(x, 0, 2), Step(y, 3, 0), z) == (y, x)  # a mirrored layout
    assert ggx(0.5, 1) == pytest.approx(4 / math.pi)
    assert smith(1, 0.5, 1) == pytest.approx(2 / 3)
    assert schlick(Vec(0.04, 0.04, 0.04), 0.5).x == pytest.approx(0.07)
    compass = Environment(Level(lambda x, y: Vec(x, y, 0), 4, 2))
    assert numbers(environment_towards(compass, -z)) == (1.5, 0.5, 0)
    assert numbers(environment_towards(compass, x + y)) == (2.5, 0, 0)


@pytest.mark.parametrize("alpha", [0.1, 0.5, 1])
def test_the_microfacets_cover_the_surface_once(alpha):
    cosines = (np.arange(20_000) + 0.5) / 20_000
    assert np.mean(ggx(alpha, cosines) * cosines) * math.tau == pytest.approx(1, abs=1e-3)
