"""Whitted's rules, in cases worked out by hand."""

import numpy as np
import pytest

from sandbox import (
    Camera,
    Image,
    Light,
    Lighting,
    Material,
    Object,
    Render,
    Scene,
    Transform,
    trace_pixel,
    unit,
)
from tests.support.pictures import assert_agree, render, rgb
from tests.support.scenes import BLACK, PLASTIC, glowing, lit_scene

GLASS = BLACK.but(transmit=1, ior=1.5)
SIN_45 = np.sqrt(0.5)


def one_ray(origin, direction, objects, materials=None, lights=(), **rules):
    """A scene whose only pixel has this ray."""
    return Scene(
        image=Image(size=(1, 1), background=(0, 0, 1)),
        render=Render(renderer="ray", **rules),
        camera=Camera(eye=origin, target=np.add(origin, direction)),
        lighting=Lighting(ambient=0),
        lights=lights,
        materials=materials or {},
        objects=objects,
    )


def tree(scene):
    return trace_pixel(scene, (1, 1), (0, 0))


def colour(scene):
    return rgb(scene)[0, 0].tolist()


def slab(material, y=-0.5):
    return Object(shape="box", center=(0, y, 0), size=(40, 1, 40), material=material)


def test_snells_law_into_a_slab_and_out_again():
    scene = one_ray((-1, 1, 0.3), (1, -1, 0), [slab("glass")], {"glass": GLASS})
    first, inside, out = tree(scene)
    sin_inside = SIN_45 / 1.5
    cos_inside = np.sqrt(1 - sin_inside**2)
    assert first.point.position == pytest.approx([0, 0, 0.3], abs=1e-4)
    assert inside.direction == pytest.approx([sin_inside, -cos_inside, 0], abs=1e-6)
    assert inside.point.position == pytest.approx([sin_inside / cos_inside, -1, 0.3], abs=1e-4)
    assert out.direction == pytest.approx([SIN_45, -SIN_45, 0], abs=1e-6)
    assert (out.kind, out.depth, out.point) == ("refracted", 3, None)
    assert colour(scene) == [0, 0, 255]


def test_a_glass_ball_deviates_a_ray_by_twice_the_difference_of_its_angles():
    scene = one_ray((0, 0.6, 5), (0, 0, -1), [Object(shape="sphere", material="g")], {"g": GLASS})
    deviation = 2 * (np.arcsin(0.6) - np.arcsin(0.6 / 1.5))
    assert tree(scene)[-1].direction == pytest.approx(
        [0, -np.sin(deviation), -np.cos(deviation)], abs=1e-5
    )


@pytest.mark.parametrize(("degrees", "is_trapped"), [(41.7, False), (41.9, True)])
def test_total_internal_reflection_begins_at_the_critical_angle(degrees, is_trapped):
    sin, cos = np.sin(np.radians(degrees)), np.cos(np.radians(degrees))
    glass = GLASS.but(transmit=(0.5, 0.6, 0.7), mirror=0.1)
    scene = one_ray((0, -0.5, 0), (sin, cos, 0), [slab("glass")], {"glass": glass}, depth=2)
    rays = {ray.kind: ray for ray in tree(scene)}
    assert rays["reflected"].direction == pytest.approx([sin, -cos, 0], abs=1e-6)
    assert rays["reflected"].weight == pytest.approx([0.6, 0.7, 0.8] if is_trapped else [0.1] * 3)
    assert ("refracted" in rays) is not is_trapped


def test_a_shadow_takes_the_tint_of_every_surface_on_the_way():
    materials = {
        "floor": Material(diffuse=1),
        "pane": BLACK.but(transmit=(1, 0.6, 0.8)),
        "ball": BLACK.but(transmit=(0.8, 1, 0.5)),
        "wall": BLACK,
    }
    floor = Object(shape="plane", size=9, material="floor")
    pane = Object(shape="plane", center=(0, 2, 0), material="pane")  # crossed on its diagonal
    ball = Object(shape="sphere", center=(0, 4, 0), radius=0.5, material="ball")

    def floor_under(*things, **rules):
        lights = [Light(position=(0, 6, 0))]
        return colour(one_ray((3, 1, 0), (-3, -1, 0), [floor, *things], materials, lights, **rules))

    assert floor_under() == [255, 255, 255]
    assert floor_under(pane) == [255, 153, 204]
    assert floor_under(pane, ball) == [163, 153, 51]  # (0.64, 0.6, 0.2): the ball has two sides
    assert floor_under(pane, ball.but(material="wall")) == [0, 0, 0]
    assert floor_under(ball.but(material="wall"), shadows=False) == [255, 255, 255]
    assert floor_under(pane.but(center=(0, 6.1, 0), material="wall")) == [255, 255, 255]


def facing_mirrors(**rules):
    mirror = glowing(0.4, mirror=0.5)
    return one_ray((0, 0.5, 0.1), (0, -1, 0), [slab("m"), slab("m", 2)], {"m": mirror}, **rules)


@pytest.mark.parametrize(("depth", "level"), [(1, 102), (2, 153), (3, 178.5), (64, 204)])
def test_rays_past_the_depth_add_nothing(depth, level):
    frame = render(facing_mirrors(depth=depth))
    assert abs(float(frame.pixels[0, 0, 0]) - level) <= 0.5  # 0.4·(1 + ½ + ¼ + …)
    assert frame.facts["rays"] == {
        "primary": 1, "primary_hits": 1, "reflected": depth - 1, "refracted": 0, "shadow": 0
    }  # fmt: skip


@pytest.mark.parametrize(("cutoff", "reflected"), [(0.25, 2), (0.26, 1), (0.6, 0)])
def test_a_ray_under_the_cutoff_is_not_cast(cutoff, reflected):
    assert render(facing_mirrors(depth=9, cutoff=cutoff)).facts["rays"]["reflected"] == reflected


def test_mirror_equals_specular_unless_it_is_given():
    def seen(material):
        return colour(one_ray((0, 1, 0), (1, -1, 0), [slab("m")], {"m": material}))

    assert seen(BLACK.but(specular=0.4)) == [0, 0, 102]
    assert seen(BLACK.but(specular=0.4, mirror=0)) == [0, 0, 0]


def test_no_shadow_ray_goes_to_a_light_behind_the_surface():
    lights = [Light(position=(0, 5, 0)), Light(position=(0, -5, 0)), Light(position=(1, 5, 0))]
    scene = one_ray((0, 1, 0), (1, -1, 0), [slab("")], lights=lights)
    assert render(scene).facts["rays"]["shadow"] == 2


BALL, DISC = Object(shape="sphere"), Object(shape="disc")
CYLINDER, CONE = Object(shape="cylinder", radius=0.5), Object(shape="cone")
EGG = BALL.but(transform=Transform(scale=(2, 1, 1)))
LYING = CYLINDER.but(transform=Transform(rotate=(0, 0, 90), translate=(0, 1, 0)))
BOWL, TOWER, SADDLE = (
    Object(shape="quadric", coefficients=coefficients, size=4)
    for coefficients in [
        (1, 0, 1, 0, 0, 0, 0, -1, 0, 0),  # y = x² + z²
        (1, -1, 1, 0, 0, 0, 0, 0, 0, -1),  # x² + z² = 1 + y²
        (0, 0, 0, 0, 1, 0, 0, -1, 0, 0),  # y = xz
    ]
)
AHEAD, DOWN = (0, 0, -1), (0, -1, 0)


@pytest.mark.parametrize(
    ("thing", "origin", "direction", "position", "normal"),
    [
        (BALL.but(center=(1, 0, 0), radius=5), (4, 0, 9), AHEAD, (4, 0, 4), (3, 0, 4)),
        (BALL, (0, 0, 0.5), AHEAD, (0, 0, -1), (0, 0, 1)),
        (EGG, (1.2, 0, 5), AHEAD, (1.2, 0, 0.8), (0.3, 0, 0.8)),
        (CYLINDER, (0.3, 0.9, 5), AHEAD, (0.3, 0.9, 0.4), (3, 0, 4)),
        (CYLINDER, (0.3, 1.1, 5), AHEAD, None, None),
        (CYLINDER, (0.2, 5, 0.1), DOWN, (0.2, 1, 0.1), (0, 1, 0)),
        (CYLINDER.but(capped=False), (0.2, 5, 0.1), DOWN, None, None),
        (CYLINDER.but(capped=False), (0, 1.5, 0), (0.5, -1, 0), (0.5, 0.5, 0), (-1, 0, 0)),
        (CYLINDER.but(center=(3, 2, 1)), (3, 2.9, 5), AHEAD, (3, 2.9, 1.5), (0, 0, 1)),
        (LYING, (0.9, 5, 0.3), DOWN, (0.9, 1.4, 0.3), (0, 4, 3)),
        (CONE, (0, 0, 5), AHEAD, (0, 0, 0.5), (0, 1, 2)),
        (CONE, (0, 1.2, 5), AHEAD, None, None),  # the other half of the double cone
        (CONE, (0, 2, -1), (0, -2, 1), (0, 0.5, -0.25), (0, 1, -2)),  # along the far side
        (CONE.but(top_radius=0.5), (0.75, 5, 0), DOWN, (0.75, 0, 0), (4, 1, 0)),
        (DISC, (0.7, -2, 0.7), (0, 1, 0), (0.7, 0, 0.7), (0, -1, 0)),
        (DISC, (0.72, 2, 0.72), DOWN, None, None),
        (BOWL, (1, 5, 0), DOWN, (1, 1, 0), (-2, 1, 0)),
        (BOWL, (1.5, 5, 0), DOWN, None, None),
        (TOWER, (0, 0.75, 5), AHEAD, (0, 0.75, 1.25), (0, -3, 5)),
        (SADDLE, (1, 5, 0.5), DOWN, (1, 0.5, 0.5), (-1, 2, -2)),
    ],
)
def test_each_quadric(thing, origin, direction, position, normal):
    ray = tree(one_ray(origin, direction, [thing], depth=1))[0]
    if position is None:
        assert ray.point is None
    else:
        assert ray.point.position == pytest.approx(position, abs=1e-5)
        assert ray.point.normal == pytest.approx(unit(normal), abs=1e-5)


def half_hidden(light):
    """The floor at the origin, with a wall's edge straight above it."""
    floor = Object(shape="plane", size=9, material="floor")
    wall = Object(shape="plane", center=(-2.001, 2, 0), size=4, material="floor")
    materials = {"floor": Material(diffuse=1)}
    scene = one_ray((3, 1, 0), (-3, -1, 0), [floor, wall], materials, [light], samples=256)
    return colour(scene.but(camera=scene.camera.but(fov=0.01)))[0]


def test_a_light_with_a_radius_casts_a_soft_shadow():
    assert half_hidden(Light(position=(0.1, 9, 0))) == 255
    assert half_hidden(Light(position=(0, 9, 0), radius=0.5)) == pytest.approx(128, abs=8)


@pytest.mark.parametrize(("focus", "blurred"), [(4, 0), (8, 10)])
def test_a_lens_blurs_what_is_out_of_focus(focus, blurred):
    # A pixel is 0.05 wide at the edge's distance of 4, where the blur is 2·0.5·(1 − 4/focus) wide.
    edge = Object(shape="box", center=(-5, 0, -4), size=(10, 10, 0), material="m")
    scene = one_ray((0, 0, 0), AHEAD, [edge], {"m": glowing(1)}, samples=256)
    camera = scene.camera.but(fov=2 * np.degrees(np.arctan(0.025 / 4)), aperture=0.5, focus=focus)
    reds = rgb(scene.but(camera=camera), size=(30, 1))[0, :, 0]
    assert np.count_nonzero((reds > 0) & (reds < 255)) == blurred


@pytest.mark.parametrize("camera", [Camera(eye=(0.7, 1.4, 5)), Camera(eye=(0, 0, 5), height=3)])
def test_rays_in_packets_hit_what_they_hit_one_by_one(camera, monkeypatch):
    mirror = PLASTIC.but(mirror=0.5)
    floor = Object(shape="plane", size=9, center=(0, -1, 0))
    scene = lit_scene(Object(shape="knot"), floor, material=mirror, camera=camera)
    pictures = []
    for widest in (0, 3, 1000):
        monkeypatch.setattr("sandbox.render.ray.targets._WIDEST_PACKET", widest)
        pictures.append(rgb(scene, "ray"))
    assert_agree(pictures[0], pictures[1], 1, 0.9999)
    assert_agree(pictures[0], pictures[2], 1, 0.9999)
