"""The ray tracer against itself and against the rasteriser."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sandbox import (
    MATERIALS,
    Camera,
    Image,
    Light,
    Lighting,
    Material,
    Mesh,
    Object,
    Render,
    Transform,
    bvh_boxes,
    trace_pixel,
)
from sandbox.geometry import shapes
from sandbox.render.ray import bvh
from tests.support.pictures import assert_agree, render, rgb
from tests.support.scenes import LIGHTS, glowing, lit_scene

STILL_LIFE = (
    Object(shape="plane", center=(0, -1, 0), size=30, material="floor"),
    Object(shape="knot", tube=0.2),
    Object(shape="sphere", center=(-1.4, -0.5, 0.6), radius=0.45, material="glass"),
    Object(shape="cone", center=(1.5, -0.3, 0), radius=0.4, height=1.3, material="chrome"),
    Object(
        shape="box", size=0.5, transform=Transform(translate=(0.6, -0.7, 1.4), rotate=(10, 30, 0))
    ),
    Object(shape="quadric", center=(-1.5, 0.8, -1), size=1.2),
)
USED = {"floor": Material(mirror=0.3), "glass": MATERIALS["glass"], "chrome": MATERIALS["chrome"]}


def still_life(scale=1.0, **rules):
    return lit_scene(
        Object(children=STILL_LIFE, transform=Transform(scale=scale)),
        materials=USED,
        render=Render(renderer="ray", **rules),
        camera=Camera(eye=np.multiply((0.7, 1.4, 5), scale)),
        lights=[light.but(position=np.multiply(light.position, scale)) for light in LIGHTS],
        lighting=Lighting(attenuation=(0.6, 0.05 / scale, 0.02 / scale**2)),
    )


@pytest.mark.parametrize("scale", [1000, 0.001])
def test_a_scaled_scene_gives_the_same_picture(scale):
    assert_agree(rgb(still_life(scale)), rgb(still_life()), within=1, share=0.999)


def test_at_depth_one_without_shadows_it_agrees_with_raster():
    scene = still_life(depth=1, shadows=False)
    scene = scene.but(materials={**scene.materials, "glass": MATERIALS["jade"]})
    assert_agree(
        rgb(scene, size=(400, 300)), rgb(scene, "raster", (400, 300)), within=2, share=0.995
    )


@settings(max_examples=25)
@given(st.integers(0, 10_000), st.sampled_from([1, 2, 8, 9, 70, 900]), st.sampled_from([0, 3, 40]))
def test_the_bvh_finds_what_testing_everything_finds(seed, triangles, quadrics):
    random = np.random.default_rng(seed)
    corners = random.uniform(-1, 1, (triangles, 1, 3)) + random.normal(0, 0.25, (triangles, 3, 3))
    objects = [Object(geometry=Mesh(corners, np.arange(3 * triangles)))]
    for shape in random.choice(["sphere", "cone", "disc"], quadrics):
        place = Transform(
            translate=random.uniform(-1, 1, 3), rotate=random.uniform(0, 360, 3), scale=0.15
        )
        objects.append(Object(shape=str(shape), transform=place))
    scene = lit_scene(*objects, material=MATERIALS["gold"], image=Image(size=(64, 48)))
    fast, plain = (render(scene.but(render=Render(renderer="ray", bvh=on))) for on in (True, False))
    assert np.array_equal(fast.pixels, plain.pixels)
    assert fast.facts == plain.facts


def test_the_heat_map_counts_tests():
    knot = Object(geometry=shapes.knot(1, 0.2, 100, 10))
    fast, plain = (
        render(lit_scene(knot, render=Render(renderer="ray", bvh=on)), buffer="tests").values
        for on in (True, False)
    )
    assert (plain == 2000).all()
    assert fast[0, 0] == 1  # the root's box
    assert 8 < fast.max() < 400


@pytest.mark.parametrize("eye", [(0, 0, 0), (0.25, 0.125, -0.5), (0.3, -0.41, 0.17)])
def test_no_ray_slips_out_of_a_closed_mesh(eye):
    ball = shapes.sphere(24, 12)
    scene = lit_scene(
        Object(geometry=ball), material=glowing(1), render=Render(renderer="ray", depth=1)
    )
    edges = ball.positions[ball.triangles[::11, :2]].mean(axis=1)
    for target in [*ball.positions[::5], *edges]:
        # So narrow a view puts all its rays within rounding of that corner or edge.
        camera = Camera(eye=eye, target=target, height=2e-6)
        rays = render(scene.but(camera=camera), size=(33, 33)).facts["rays"]
        assert rays["primary_hits"] == rays["primary"] == 33 * 33


def test_no_light_leaks_into_a_closed_box_and_no_mirrored_ray_leaves_it():
    scene = lit_scene(
        Object(shape="box", transform=Transform(rotate=(20, 30, 40))),
        material=Material(ambient=0, mirror=1),
        camera=Camera(eye=(0.1, 0, 0.2), fov=120),
        render=Render(renderer="ray", depth=4),
        image=Image(size=(300, 300), background=1),
    )
    assert np.count_nonzero(rgb(scene)) == 0


@pytest.mark.parametrize("shape", ["sphere", "cylinder", "cone", "box", "disc", "plane"])
@pytest.mark.parametrize("floor", [3, 3000])
def test_a_convex_thing_does_not_shadow_itself(shape, floor):
    thing = Object(shape=shape, transform=Transform(rotate=(25, 40, 10), translate=(0.2, 0.1, 0)))
    out_of_sight = Object(shape="plane", center=(0, -900, 0), size=floor)
    scene = lit_scene(thing, out_of_sight, camera=Camera(eye=(0, -0.2, 6), fov=25))
    shadowed, plain = (
        rgb(scene.but(render=Render(renderer="ray", shadows=on))) for on in (True, False)
    )
    assert_agree(shadowed, plain, within=1)


def test_awkward_points_give_finite_colours():
    # A cone's tip and a grazed sphere; lights on the surface, at the eye, and with no direction.
    lights = [
        Light(position=(0, 1, 0)),
        Light(position=(0, 5, 0)),
        Light(kind="spot", direction=(0, 0, 0)),
    ]
    for thing in (
        Object(shape="cone"),
        Object(shape="sphere"),
        Object(shape="sphere", center=(1, 0, 0)),
    ):
        scene = lit_scene(
            thing,
            material=MATERIALS["glass"].but(shininess=0),
            lights=lights,
            camera=Camera(eye=(0, 5, 0)),
            lighting=Lighting(attenuation=(0, 0, 0)),
        )
        assert all(
            np.isfinite(ray.weight * ray.local).all() for ray in trace_pixel(scene, (1, 1), (0, 0))
        )


def test_only_a_change_of_geometry_rebuilds_the_bvh(monkeypatch):
    builds, build = [], bvh.build
    monkeypatch.setattr(bvh, "build", lambda *arguments: builds.append(1) or build(*arguments))
    scene = lit_scene(Object(shape="torus", tube=0.123), render=Render(renderer="ray"))
    first = rgb(scene)
    for change in (
        {"lights": LIGHTS[:1]},
        {"camera": Camera()},
        {"materials": {"main": MATERIALS["glass"]}},
    ):
        assert not np.array_equal(rgb(scene.but(**change)), first)
    assert len(builds) == 1
    rgb(scene.but(objects=[scene.objects[0].but(tube=0.124)]))
    assert len(builds) == 2


def test_each_level_of_boxes_holds_every_vertex():
    knot = shapes.knot(3, 0.5, 60, 8)
    scene, counts = lit_scene(Object(geometry=knot)), []
    for level in range(4):
        low, high = bvh_boxes(scene, level).transpose(1, 0, 2)[:, :, None]
        holds = ((low - 1e-5 <= knot.positions) & (knot.positions <= high + 1e-5)).all(axis=2)
        assert holds.any(axis=0).all()
        counts.append(len(low))
    assert counts[:2] == [1, 8]
    assert counts[1] < counts[2] < counts[3]


def test_triangles_in_one_place_still_make_a_tree():
    mesh = Mesh([(-1, -1, 0), (1, -1, 0), (0, 1, 0)], [(0, 1, 2)] * 500)
    scene = lit_scene(Object(geometry=mesh), material=glowing(1))
    assert rgb(scene, "ray")[75, 100].tolist() == [255] * 3
