"""The textbook's algorithms: answers worked by hand, and a second witness for the kernels."""

import inspect
import threading

import numpy as np
import pytest
from PIL import Image as Pillow

from sandbox import (
    MATERIALS,
    Camera,
    Image,
    Light,
    Lighting,
    Material,
    Object,
    Render,
    Rendered,
    Scene,
    Texture,
    Transform,
)
from sandbox.formats.reports import gathering
from sandbox.jobs import Cancelled, Job
from sandbox.meshes import standard_mesh
from sandbox.pixels import Pattern, fill_triangles, resize
from sandbox.render.image.pattern_kinds import Kind
from sandbox.render.prepared.textures import texels_of
from sandbox.textbook import images, patterns
from sandbox.textbook.clipping import ClipVertex, clip
from sandbox.textbook.intersections import Ray, Sphere, intersect_sphere
from sandbox.textbook.vector import Vec
from sandbox.textbook.whitted import refract
from sandbox.textbook.zbuffer import ScreenVertex, barycentric
from tests.support.pictures import assert_agree, rgb

SIZE = 64, 48
LIGHTS = (
    Light(position=(3, 5, 4)).but(intensity=0.7),
    Light(kind="directional", direction=(1, -1, -0.5)).but(intensity=(0.1, 0.2, 0.3)),
    Light(kind="spot", position=(-1, 4, 1), direction=(0.2, -1, -0.2), exponent=5, cutoff=25),
)
FLOOR = Object(shape="plane", size=(30, 0, 30), center=(0, -1, 0), material="floor")
TURNED = Transform(translate=(1.6, -0.4, 0), rotate=(0, 30, 0), scale=0.55)
BOX = Object(shape="box", material="gold", transform=TURNED)
RING = Object(geometry=standard_mesh("torus", 10, 6), material="jade")
SCENE = Scene(
    image=Image(size=SIZE, background=(0.1, 0.2, 0.4)),
    camera=Camera(eye=(0.7, 1.6, 5.2)),
    lighting=Lighting(attenuation=(0.5, 0.1, 0.01)),
    lights=LIGHTS,
    materials={
        **{name: MATERIALS[name] for name in ("gold", "jade", "glass", "chrome")},
        "floor": Material().but(mirror=0.2),
        "tiles": Material(texture=Texture(pattern="checker", repeat=(3, 2))),
    },
    objects=(FLOOR, BOX, RING),
)


def at(x, y, z, **keys):
    return Object(center=(x, y, z), **keys)


RASTERISED = {
    "per pixel": SCENE,
    "gouraud": SCENE.but(render=Render(shading="gouraud")),
    "flat": SCENE.but(render=Render(shading="flat", gamma=2.2)),
    "textured": SCENE.but(objects=(FLOOR.but(material="tiles"), BOX.but(material="tiles"))),
    "clipped": SCENE.but(camera=SCENE.camera.but(near=4.9, far=7)),
    "culled": SCENE.but(camera=SCENE.camera.but(near=4.9), render=Render(cull=True)),
    "parallel": SCENE.but(camera=SCENE.camera.but(height=4.1)),
}
TRACED = {
    "triangles": SCENE.but(objects=(FLOOR, BOX, RING.but(geometry=standard_mesh("torus", 5, 3)))),
    "glass and mirrors": SCENE.but(
        objects=(
            FLOOR.but(material="tiles"),
            at(-1, 0, 1, shape="sphere", material="glass"),
            at(1.1, 0, -1, shape="sphere", material="chrome"),
        )
    ),
    "total reflection": SCENE.but(objects=(FLOOR, BOX.but(material="glass"))),
    "quadrics": SCENE.but(
        camera=SCENE.camera.but(height=4.1),
        objects=(
            at(-1.6, 0, 0, shape="cone", radius=0.7, material="tiles"),
            at(0, 0, 0, shape="cylinder", radius=0.5, material="tiles"),
            at(1.6, 0, 0, shape="quadric", material="jade"),
            at(0, 1.4, 1, shape="sphere", radius=0.4, material="tiles"),
        ),
    ),
}


@pytest.mark.parametrize(
    ("renderer", "scene"),
    [
        *(pytest.param("raster", scene, id=name) for name, scene in RASTERISED.items()),
        *(pytest.param("ray", scene, id=name) for name, scene in TRACED.items()),
    ],
)
def test_the_kernels_agree_with_the_textbook(renderer, scene):
    with gathering(warnings := []):
        plain = rgb(scene, f"textbook-{renderer}")
    assert warnings == []
    assert len(np.unique(plain.reshape(-1, 3), axis=0)) > 20
    assert_agree(plain, rgb(scene, renderer), within=2, share=0.995)


@pytest.mark.parametrize(
    ("renderer", "setting", "lack"),
    [
        ("textbook-raster", "render.shading=wireframe", "wireframes"),
        ("textbook-raster", "materials.sphere.transmit=0.5", "transparency"),
        ("textbook-ray", "camera.aperture=0.1", "depth of field"),
        ("textbook-ray", "render.samples=4", "antialiasing"),
    ],
)
def test_what_it_lacks_is_said(cli, renderer, setting, lack):
    box = "--set", "objects.0.shape=box"
    options = "--renderer", renderer, "--size", "16x12", *box, "--set", setting
    outcome = cli("render", "phong", *options, "-o", "a.png")
    assert (outcome.status, f"lacks {lack}" in outcome.err) == (0, True)
    assert Pillow.open("a.png").size == (16, 12)


@pytest.mark.parametrize("renderer", ["textbook-raster", "textbook-ray"])
def test_it_can_be_cancelled_with_a_part_drawn(renderer):
    class Restless(Job):
        def should_stop(self):
            seen.append(self.unfinished)
            return self.kernel_seconds > 0.05

    seen = []
    with Restless().running(), pytest.raises(Cancelled):
        Rendered(SCENE.rendered_by(renderer)).render((3000, 3000))
    assert seen[-1].shape == (3000, 3000, 4)
    assert seen[-1][0, 0, 3] == 255


def test_the_window_shows_the_picture_while_it_is_drawn(open_window):
    window = open_window("phong")
    window.menu("View", "Fill the panes")
    slow = window.state.rendered_by("textbook-ray").but(image=Image(size=(2000, 2000)))
    window.document.edit(slow)
    painter, number = window.app._painter, window.app.panels.views._pictures._unfinished
    while not (number in painter._textures and painter._textures[number].size == (2000, 2000)):
        window.frames()
        threading.Event().wait(0.02)
    while not window.has("Stop rendering"):
        window.frames()
    window.click("Stop rendering")
    window.settle()
    assert window.result(window.workspace.bench.views[0].title).is_coarse


def test_answers_worked_by_hand():
    a, b, c = (ScreenVertex(x, y, 0, 1, None) for x, y in ((0, 0), (4, 0), (0, 8)))
    assert barycentric(a, b, c, 1, 4) == (0.25, 0.25, 0.5)
    ball = Sphere(Vec(0, 0, -5), 2, None)
    assert intersect_sphere(Ray(Vec(0, 0, 0), Vec(0, 0, -1)), ball).t == 3
    assert intersect_sphere(Ray(Vec(0, 0, -5), Vec(0, 0, -1)), ball).t == 2
    assert intersect_sphere(Ray(Vec(0, 0, 0), Vec(0, 0, 1)), ball) is None
    bent = refract(Vec(0.8, -0.6, 0), Vec(0, 1, 0), 0.75)
    assert (bent.x, bent.y) == pytest.approx((0.6, -0.8))
    assert refract(Vec(0.8, -0.6, 0), Vec(0, 1, 0), 1.5) is None
    corners = [ClipVertex(Vec(x, y, 0), 1, Vec(0, 0, 0)) for x, y in ((0, 0), (2, 0), (0, 1))]
    cut = [(p.position.x, p.position.y) for p in clip(corners)]
    assert cut == [(0, 0), (1, 0), (1, 0.5), (0, 1)]


@pytest.mark.parametrize("name", [kind.name.lower() for kind in Kind if kind != Kind.FORMULA])
def test_the_patterns_agree(name):
    pattern = Pattern(kind=name.replace("_", " "), size=7, angle=10, spacing=(20, 12), radius=5)
    pattern = pattern.but(line=3, tile=30)
    function = getattr(patterns, name)
    _, _, *names = inspect.signature(function).parameters
    numbers = [getattr(pattern, {"w": "size"}.get(each, each)) for each in names]
    places = (pattern.place_of((x, y), SIZE) for y in range(SIZE[1]) for x in range(SIZE[0]))
    plain = np.reshape([function(*place, *numbers) for place in places], SIZE[::-1])
    assert np.ptp(plain) > 0.5
    assert (abs(plain - pattern.values(SIZE)) < 1e-3).mean() > 0.998


def as_array(image, size):
    array = np.zeros((*size[::-1], 3))
    for (x, y), colour in image.items():
        array[y, x] = colour.x, colour.y, colour.z
    return array


@pytest.mark.parametrize("lookup", [images.bilinear, images.nearest])
def test_resizing_agrees(lookup):
    source = np.random.default_rng(1).integers(0, 256, (5, 7, 3), np.uint8)
    image = {(x, y): Vec(*source[y, x].tolist()) for y, x in np.ndindex(5, 7)}
    plain = as_array(images.resize(image, (7, 5), SIZE, lookup), SIZE)
    assert abs(resize(source, SIZE, lookup is images.nearest)[:, :, :3] - plain).max() <= 0.51


def test_the_gouraud_triangle_agrees():
    places, image = [(3.2, 2.1), (60.4, 20.5), (20.5, 45.3)], {}
    images.gouraud_triangle([(*p, Vec(*c)) for p, c in zip(places, np.eye(3), strict=True)], image)
    fast = fill_triangles(SIZE, places, np.eye(3), (0, 0, 0))
    assert fast.shaded == len(image)
    assert abs(fast.pixels[:, :, :3] - 255 * as_array(image, SIZE)).max() <= 0.51


def off_middle(coordinate):
    return abs(coordinate % 1 - 0.5)


TILES = {
    "checker": lambda u, v: (u < 0.5) == (v < 0.5),
    "stripes": lambda u, v: off_middle(u) < 0.25,
    "bands": lambda u, v: off_middle(v) < 0.25,
    "grid": lambda u, v: np.maximum(off_middle(u), off_middle(v)) < 0.46,
    "dots": lambda u, v: np.hypot(u - 0.5, v - 0.5) > 0.3,
    "spiral": lambda u, v: off_middle(u + v) < 0.25,
    "waves": lambda u, v: off_middle(v + 0.2 * np.sin(2 * np.pi * u)) < 0.25,
    "bricks": lambda u, v: (off_middle(2 * v) < 0.44) & (off_middle(u + (v > 0.5) / 2) < 0.47),
}


@pytest.mark.parametrize("name", TILES)
def test_a_texture_pattern_is_its_formula_in_every_texel(name):
    centres = (np.arange(512) + 0.5) / 512
    expected = TILES[name](*np.meshgrid(centres, centres[::-1]))
    assert np.array_equal(texels_of(Texture(pattern=name))[:, :, 0] == 255, expected)
