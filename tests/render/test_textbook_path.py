"""The textbook's path tracer, by known answers and as a second witness for the kernel."""

import numpy as np
import pytest

from sandbox import Camera, Image, Light, Material, Object, Render, Scene
from sandbox.formats.reports import gathering
from tests.support.pictures import render
from tests.support.scenes import BLACK, glowing


def light(scene, renderer="textbook-path", size=(2, 2), **settings):
    return render(scene.but(render=Render(renderer=renderer, **settings)), size=size).light


def ball(material, eye=(0, 0, 4), background=0):
    return Scene(
        objects=[Object(shape="sphere", material="it")], materials={"it": material},
        camera=Camera(eye=eye, fov=20), image=Image(background=background),
    )  # fmt: skip


def test_inside_a_glowing_ball_is_the_geometric_series():
    scene = ball(Material(diffuse=0.5, emission=1), eye=(0, 0, 0.3))
    assert light(scene, depth=3, roulette=False) == pytest.approx(1.875, 1e-4)
    assert light(scene, depth=30, samples=200).mean() == pytest.approx(2, 0.02)


@pytest.mark.parametrize(
    "material", [Material(diffuse=1), BLACK.but(transmit=1), Material(diffuse=2, mirror=1)]
)
def test_what_absorbs_nothing_vanishes_in_a_furnace(material):
    assert light(ball(material, background=1), depth=40, samples=20) == pytest.approx(1, 1e-4)


LAMPS = {
    "triangles": Object(shape="plane", center=(0, 2.5, 0), size=3, material="lamp"),
    "sphere": Object(shape="sphere", center=(0, 3, 0), material="lamp"),
    "disc": Object(shape="disc", center=(0, 1.6, 0), radius=4, material="lamp"),
}


@pytest.mark.parametrize("lamp", LAMPS)
def test_it_agrees_with_the_kernel(lamp):
    scene = Scene(
        objects=[
            LAMPS[lamp],
            Object(shape="plane", size=8, material="floor"),
            Object(shape="sphere", center=(-0.55, 0.5, 0), radius=0.5, material="glass"),
            Object(shape="sphere", center=(0.55, 0.5, 0), radius=0.5, material="mirror"),
        ],
        materials={
            "lamp": glowing((2, 1.5, 1)),
            "floor": Material(diffuse=(0.4, 0.6, 0.8)),
            "glass": BLACK.but(transmit=(1, 0.9, 0.7)),
            "mirror": Material(diffuse=0.3, mirror=(0.6, 0.4, 0.2)),
        },
        lights=[Light(position=(1, 1.2, 2), intensity=0.4)],
        camera=Camera(eye=(0, 1.3, 3), target=(0, 0.3, 0), fov=30), image=Image(background=0.1),
    )  # fmt: skip
    plain, tuned = light(scene, samples=800), light(scene, "path", samples=16_384)
    assert plain.mean(axis=2) == pytest.approx(tuned.mean(axis=2), 0.07)
    assert plain.mean(axis=(0, 1)) == pytest.approx(tuned.mean(axis=(0, 1)), 0.03)


def test_a_seed_picks_the_noise():
    scene = ball(Material(diffuse=0.5, emission=1), eye=(0, 0, 0.3))
    first, again, other = (light(scene, samples=8, seed=seed) for seed in (1, 1, 2))
    assert np.array_equal(first, again)
    assert not np.array_equal(first, other)


def test_it_says_what_it_lacks():
    with gathering(warnings := []):
        light(ball(Material()), samples=2)
        assert warnings == []
        light(ball(Material(specular=0.5, opacity=0.5)))
    assert "lacks highlights, opacity," in warnings[0]
