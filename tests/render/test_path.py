"""The path tracer, by scenes whose answers are known."""

import json
from pathlib import Path

import numpy as np
import pytest

from benchmarks._mitsuba import SAVED, block_means, saved_scenes
from sandbox import (
    MATERIALS,
    Bsdf,
    Camera,
    Image,
    Light,
    Lighting,
    Map,
    Maps,
    Material,
    Mesh,
    Object,
    Render,
    Rendered,
    Scene,
    Texture,
    Transform,
    unit,
)  # fmt: skip
from sandbox.folders import ASSETS
from sandbox.formats.images import load_light
from sandbox.formats.reports import gathering
from sandbox.jobs import Job
from sandbox.kernels import compiler
from sandbox.scene.scene import STRATEGIES
from tests.support.pictures import assert_agree, levels, render, rgb
from tests.support.scenes import BLACK, LIGHTS, glowing, lit_scene

SKY = ASSETS / "skies" / "sky.hdr"


def light(scene, size=(16, 16), **settings):
    scene = scene.but(render=scene.render.but(renderer="path", **settings))
    found = render(scene, size=size).light
    assert np.isfinite(found).all()
    return found


def alone(material, shape="sphere", eye=(0, 0, 4), background=0, **tables):
    return Scene(
        objects=[Object(shape=shape, material="it")], materials={"it": material},
        camera=Camera(eye=eye, fov=20), image=Image(background=background), **tables,
    )  # fmt: skip


@pytest.mark.parametrize("shape", ["sphere", "box"])
@pytest.mark.parametrize("depth", [1, 2, 6, 40])
def test_inside_a_glowing_shape_is_the_geometric_series(shape, depth):
    albedo = np.array([0.2, 0.5, 0.8])
    scene = alone(Material(diffuse=albedo, emission=0.1), shape, eye=(0.1, 0.2, 0.3))
    expected = 0.1 * (1 - albedo ** (depth + 1)) / (1 - albedo)
    assert light(scene, depth=depth, samples=256).mean(axis=(0, 1)) == pytest.approx(expected, 0.01)


def test_one_bounce_is_one_term_of_the_series():
    scene = alone(Material(diffuse=0.5, emission=1), eye=(0, 0, 0.3))
    found = [light(scene, bounce=count, roulette=False).mean() for count in (0, 1, 3, 6)]
    assert found == pytest.approx([1, 0.5, 0.125, 0], 1e-3)


LOSSLESS = {
    "matte": Material(diffuse=1),
    "mirror": BLACK.but(mirror=1),
    "glass": BLACK.but(transmit=1),
    "veil": Material(diffuse=1, opacity=0.4),
    "too bright": Material(diffuse=3, mirror=2, transmit=0.5),
}
GLOSSY = {
    "highlight": Material(diffuse=0.5, specular=0.5, mirror=0, shininess=20),
    "blinn": Material(diffuse=1, specular=1, model="blinn"),
    **{
        f"pbr {roughness} {metalness}": Material(
            diffuse=1, model="pbr", roughness=roughness, metalness=metalness
        )
        for roughness in (0.05, 0.3, 0.6, 1)
        for metalness in (0, 1)
    },
}


@pytest.mark.parametrize("name", LOSSLESS)
def test_what_absorbs_nothing_vanishes_in_a_white_furnace(name):
    found = light(alone(LOSSLESS[name], background=1), depth=60, samples=128)
    assert found.mean() == pytest.approx(1, abs=0.01)


@pytest.mark.parametrize("name", [*GLOSSY, *MATERIALS])
def test_no_material_gains_energy_at_any_angle(name):
    for degrees in np.radians([0, 30, 60, 75, 85, 89]):
        bsdf = Bsdf((GLOSSY | MATERIALS)[name], (np.sin(degrees), np.cos(degrees), 0))
        assert 0.01 < bsdf.samples(1 << 14)[1].mean(axis=0).max() <= 1.002


def test_glass_and_mirrors_follow_fresnel():
    def reflected(material, degrees, side=1):
        way = np.sin(np.radians(degrees)), side * np.cos(np.radians(degrees)), 0
        _, weights, lobes = Bsdf(material, way).samples(1 << 14)
        return (weights[:, 0] * (lobes == "mirrored")).mean()

    glass = BLACK.but(transmit=1)
    assert reflected(glass, 0) == pytest.approx(0.04, abs=1e-3)
    assert reflected(glass, np.degrees(np.arctan(1.5))) == pytest.approx(
        (5 / 13) ** 2 / 2, abs=1e-3
    )
    assert reflected(glass, 42, side=-1) == pytest.approx(1)  # just past the critical angle
    assert reflected(BLACK.but(mirror=0.5), 60) == pytest.approx(0.5 + 0.5 / 32)


def test_a_highlight_becomes_a_lobe_that_holds_its_specular_colour():
    bsdf = Bsdf(BLACK.but(specular=0.6, shininess=10, mirror=0), (0, 1, 0))
    assert bsdf.towards([0, 1, 0])[0][0] == pytest.approx(0.6 * 12 / (2 * np.pi), 1e-4)
    assert bsdf.samples(4096)[1].mean() == pytest.approx(0.6, 1e-3)


def test_a_matte_scene_at_depth_1_is_the_ray_tracers_without_ambient():
    spot = Light(kind="spot", position=(0, 4, 0), exponent=3, intensity=0.5)
    sun = Light(kind="directional", direction=(1, -1, -1), intensity=0.2)
    scene = lit_scene(
        Object(shape="sphere", radius=0.7), Object(shape="plane", size=9, center=(0, -0.7, 0)),
        material=Material(diffuse=(0.5, 0.4, 0.3)), image=Image(size=(80, 60)),
        lighting=Lighting(ambient=0, attenuation=(0.6, 0.05, 0.02)), lights=(*LIGHTS, spot, sun),
        render=Render(depth=1, samples=64),
    )  # fmt: skip
    assert_agree(rgb(scene, "path"), rgb(scene, "ray"), 2, 0.985)


@pytest.mark.parametrize("shape", ["sphere", "disc"])
def test_a_glowing_shape_lights_the_floor_by_its_solid_angle(shape):
    scene = Scene(
        objects=[
            Object(shape=shape, radius=0.5, center=(0, 2, 0), material="lamp"),
            Object(shape="plane", material="floor"),
        ],
        materials={"lamp": glowing(10), "floor": Material(diffuse=0.5)},
        camera=Camera(eye=(0, 1, 3), fov=0.1),
    )
    sine_squared = 0.25 / 4 if shape == "sphere" else 0.25 / 4.25
    assert light(scene, samples=64).mean() == pytest.approx(5 * sine_squared, 0.005)


def everything():
    """Each kind of lobe, of emitter and of gap."""
    floor = Object(shape="plane", size=4, material="floor")
    things = {
        "metal": Object(shape="sphere", radius=0.4, center=(-0.6, 0.4, 0)),
        "glass": Object(shape="sphere", radius=0.3, center=(0.5, 0.3, 0.5)),
        "ball": Object(shape="sphere", radius=0.4, center=(1, 1.6, 0)),
        "tube": Object(shape="cylinder", radius=0.2, height=1, center=(-1.4, 0.6, -0.8)),
        "panel": Object(shape="plane", size=1.2, center=(-0.5, 2, 0)),
        "veil": Object(shape="plane", size=1.5, center=(0, 1.1, 0)),
    }
    materials = {
        "floor": Material(diffuse=0.5, specular=0.3, mirror=0, shininess=8, single_sided=True),
        "metal": Material(diffuse=(0.9, 0.6, 0.3), model="pbr", metalness=1, roughness=0.6),
        "glass": MATERIALS["glass"],
        "ball": glowing((3, 1, 1), opacity=0.6),
        "tube": glowing((1, 2, 1)),
        "panel": glowing(4, texture=Texture(pattern="checker", attribute="emission")),
        "veil": Material(
            diffuse=0.3, transmit=(0.3, 0.1, 0), ior=1, opacity=0.8,
            maps=Maps(opacity=Map(pattern="dots")),
        ),
    }  # fmt: skip
    return Scene(
        objects=[floor, *(thing.but(material=name) for name, thing in things.items())],
        materials=materials, camera=Camera(eye=(0, 1, 3), target=(0, 0.1, 0), fov=30),
        lights=[Light(intensity=0.1), Light(position=(-2, 3, 1), intensity=0.1, radius=0.5)],
        lighting=Lighting(environment=ASSETS / "images" / "island.jpg", environment_turn=40),
    )  # fmt: skip


def test_every_strategy_and_sampler_converges_to_one_picture():
    def quarters(**settings):
        return light(everything(), (2, 2), **settings)

    reference = quarters(samples=65_536)
    for settings in [
        *({"strategy": each} for each in STRATEGIES), {"sampler": "random"}, {"roulette": False},
    ]:  # fmt: skip
        assert quarters(samples=65_536, seed=1, **settings) == pytest.approx(reference, 0.02), (
            settings
        )


def test_aiming_at_the_sun_finds_the_skys_irradiance():
    sky = load_light(SKY)
    theta = (np.arange(len(sky) // 2) + 0.5) * np.pi / len(sky)
    upper = sky[: len(theta)].mean(axis=1) * (np.sin(theta) * np.cos(theta))[:, None]
    expected = 0.5 * upper.sum(axis=0) * 2 * np.pi / len(sky)
    lighting = Lighting(environment=SKY, environment_turn=100)
    scene = alone(Material(diffuse=0.5), "plane", eye=(0, 3, 1), lighting=lighting)
    assert light(scene, samples=1024).mean(axis=(0, 1)) == pytest.approx(expected, 0.003)


@pytest.mark.parametrize("name", ["matte", "glass"])
def test_each_block_is_within_1_percent_of_mitsubas(name):
    theirs = np.array(json.loads(SAVED.read_text())[name])
    ours = block_means(
        light(saved_scenes()[name], (16, 16) if name == "glass" else (8, 8), samples=65_536), 4
    )
    # In a block that is nearly all of one colour, the other channels are mostly noise.
    assert ours.mean(axis=2) == pytest.approx(theirs.mean(axis=2), 0.01)
    assert ours.mean(axis=(0, 1)) == pytest.approx(theirs.mean(axis=(0, 1)), 0.003)


def test_sobols_points_beat_random_ones():
    scene = saved_scenes()["matte"]

    def variance(sampler):
        pictures = [light(scene, samples=64, depth=1, sampler=sampler, seed=n) for n in range(4)]
        return np.median(np.var(pictures, axis=0))

    assert variance("sobol") < variance("random") / 2


def test_a_seed_gives_one_picture_whatever_the_threads_and_the_passes(monkeypatch):
    scene = everything().but(render=Render(renderer="path", samples=11, seed=5))
    whole = light(scene, (37, 21))
    assert not np.array_equal(whole, light(scene, (37, 21), seed=6))
    monkeypatch.setattr(compiler, "THREADS", 1)
    notes = []
    while not notes or "of" in notes[-1]:
        job = Job()
        job.budget = 60
        with job.running():
            frame = render(scene, size=(37, 21))
        notes.append(frame.note.split(" sample")[0])
        assert job.is_partial == ("of" in notes[-1])
    assert notes == ["1 of 11", "2 of 11", "4 of 11", "8 of 11", "11"]
    assert np.array_equal(frame.light, whole)


def test_the_noise_figure_is_the_standard_error():
    scene = alone(glowing(1, opacity=0.5), "plane", eye=(0, 3, 1))
    scene = scene.but(materials={"it": Material(diffuse=0.5)}, image=Image(background=1))
    settings = Render(renderer="path", samples=100, strategy="uniform")
    noise = render(scene.but(render=settings), size=(16, 16)).facts["noise"]
    assert noise == pytest.approx(12**-0.5 / 10, 0.03)  # a path brings cos θ, even from 0 to 1


def test_depth_of_field_blurs_all_but_the_focus():
    scene = alone(
        glowing(1, texture=Texture(pattern="stripes", attribute="emission", repeat=4)), "box"
    )
    sharp, blurred = (
        light(scene.but(camera=scene.camera.but(aperture=0.5, focus=focus)), samples=256)
        for focus in (3, 30)
    )
    assert sharp == pytest.approx(light(scene, samples=256), abs=0.03)
    assert blurred[4:12, 4:12].std() < 0.1 < sharp[4:12, 4:12].std()


def test_a_pixels_bounces_add_up_and_its_paths_are_joined():
    scene = everything().but(render=Render(renderer="path", samples=40, gamma=2.2))
    frame = render(scene, size=(16, 16))
    for pixel in [(3, 8), (11, 9), (8, 14), (8, 0)]:
        explanation = Rendered(scene).explain((16, 16), pixel)
        facts = explanation.facts
        assert facts["bounces"].sum(axis=0) == pytest.approx(frame.light[pixel[::-1]], 1e-4)
        assert abs(levels(explanation.colour) - frame.pixels[pixel[::-1]][:3]).max() <= 1
        assert len(facts["paths"]) == 32
        for path in facts["paths"]:
            assert path[0]["start"] == pytest.approx(scene.camera.eye, abs=1e-4)
            ends = np.array([each["end"] for each in path[:-1]]).reshape(-1, 3)
            assert ends == pytest.approx(
                np.reshape([each["start"] for each in path[1:]], (-1, 3)), abs=1e-3
            )
            assert path[-1]["event"] in ("absorbed", "stops at the depth", "escapes")
    assert explanation.figure.picture(explanation.figure.camera).render((80, 60)).size == (80, 60)


def test_a_scene_with_no_light_is_black_with_a_hint():
    with gathering(warnings := []):
        assert not light(alone(Material(), lights=[Light(stands_in=True)])).any()
    assert "Nothing lights this scene" in warnings[0]


def test_clamping_is_the_only_bias():
    scene = alone(glowing((8, 4, 0)))
    assert light(scene)[8, 8].tolist() == [8, 4, 0]
    assert light(scene, clamp=2)[8, 8].tolist() == [2, 1, 0]


@pytest.mark.parametrize("scale", [1e-4, 1, 1e5])
def test_odd_scenes_give_no_nan(scale):
    sliver = Mesh([(0, 0, 0), (1, 1, 0), (2, 2, 0), (1, 1, 1e-9)], [0, 1, 2, 0, 1, 3])
    scene = everything()
    odd = Object(geometry=sliver, material="panel"), Object(shape="cone", material="odd")
    extreme = Material(specular=100, shininess=1e6, transmit=0.3, ior=0.01, emission=1e9)
    scene = scene.but(
        materials={**scene.materials, "odd": extreme},
        objects=[Object(children=[*scene.objects, *odd], transform=Transform(scale=scale))],
        camera=Camera(eye=scale * unit((1, 2, 3)) * 5), lights=[Light(position=(0, 0, 0))],
    )  # fmt: skip
    assert light(scene, samples=32, depth=12).min() >= 0


def test_an_exr_file_keeps_the_floats(cli):
    Path("lamp.toml").write_text(
        "format = 1\n[render]\ngamma = 2.2\n"
        "[materials.lamp]\ndiffuse = 0\nemission = [7.5, 0.25, 0]\n"
        "[[objects]]\nshape = 'sphere'\nmaterial = 'lamp'\n"
    )
    assert (
        cli("render", "lamp.toml", "--renderer", "path", "--size", "9x7", "-o", "a.exr").status == 0
    )
    assert load_light(Path("a.exr"))[3, 4].tolist() == [7.5, 0.25, 0]


def test_a_model_with_a_lamp_is_lit_by_it_alone_with_no_edits(cli):
    Path("room.mtl").write_text("newmtl lamp\nKd 0 0 0\nKe 4 4 4\nnewmtl floor\nKd .5 .5 .5\n")
    corners = [(x, y, z) for y in (0, 1) for x, z in ((-1, 1), (1, 1), (1, -1), (-1, -1))]
    points = "".join(f"v {x} {y} {z}\n" for x, y, z in corners)
    faces = "usemtl floor\nf 1 2 3 4\nusemtl lamp\nf 8 7 6 5\n"
    Path("room.obj").write_text(f"mtllib room.mtl\n{points}{faces}")
    view = "camera.eye=[0,0.5,0.5]", "camera.target=[0,0,0]", "camera.fov=1"
    settings = [word for each in view for word in ("--set", each)]
    cli("render", "room.obj", "--renderer", "path", "--size", "8x8", *settings, "-o", "a.exr")
    form_factor = 4 * 2 * 0.5**0.5 * np.arctan(0.5**0.5) / (2 * np.pi)  # of four unit squares
    found = load_light(Path("a.exr"))
    assert found.mean() == pytest.approx(0.5 * 4 * form_factor, 0.01)
    assert found.std() < 0.05
