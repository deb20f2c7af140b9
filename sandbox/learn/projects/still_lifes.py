"""The scenes that the finished renderers draw first."""

from itertools import product

import sandbox.render.renderers  # noqa: F401  (it tells `Render` the renderers' names)
from sandbox.geometry import shapes
from sandbox.geometry.teapot import teapot
from sandbox.geometry.transforms import scaling, translation
from sandbox.params.declaring import XYZ
from sandbox.scene.camera import Camera
from sandbox.scene.lights import Light, Lighting
from sandbox.scene.materials import MATERIALS, Material
from sandbox.scene.objects import Object, Transform
from sandbox.scene.scene import Render, Scene

_TILES = [
    Object(shape="plane", center=(2 * i - 5, 0, 2 * j - 5), material=("light", "dark")[(i + j) % 2])
    for i, j in product(range(6), repeat=2)
]


def _matt(*tint: float) -> Material:
    return Material().but(diffuse=tint, ambient=tint, mirror=0.08)


_ROOM = Scene(
    camera=Camera(eye=(0.6, 3.6, 7.6), target=(0, 0.6, 0), fov=40),
    lighting=Lighting().but(ambient=0.25),
    lights=(
        Light(position=(-5, 8, 7), intensity=(0.8, 0.76, 0.68)),
        Light(position=(7, 4, 1), intensity=(0.2, 0.26, 0.4)),
    ),
    materials={"light": _matt(0.8, 0.8, 0.78), "dark": _matt(0.3, 0.35, 0.48)},
)


def _still_life(renderer: str, *objects: Object) -> Scene:
    return _ROOM.but(
        image=_ROOM.image.but(background=(0.1, 0.13, 0.22)),
        render=Render(renderer=renderer),
        materials={**_ROOM.materials, **{it.material: MATERIALS[it.material] for it in objects}},
        objects=[*objects, *_TILES],
    )


# These are coarser than the usual shapes, since plain Python draws them first.
_TEAPOT = teapot(32, 24).transformed(translation((-0.1, 1.125, -0.4)) @ scaling(1.5))
_RING = shapes.torus(0.6, 0.25, 32, 12).transformed(translation((1.2, 0.25, 1.7)))
TEA_TABLE = _still_life(
    "raster",
    Object(geometry=_TEAPOT, material="glossy plastic"),
    Object(geometry=_RING, material="gold"),
    Object(shape="box", center=(-1.3, 0.35, 1.8), size=(0.7, 0.7, 0.7), material="jade"),
)
GLASS_AND_MIRROR = _still_life(
    "ray",
    Object(shape="sphere", center=(0.7, 1.2, -1), radius=1.2, material="chrome"),
    Object(shape="sphere", center=(-0.7, 0.75, 1.5), radius=0.75, material="glass"),
    Object(shape="sphere", center=(1.4, 0.45, 1.6), radius=0.45, material="glossy plastic"),
    Object(shape="box", center=(-1.6, 0.6, -0.8), size=(1, 1.2, 1), material="jade"),
)


def _wall(material: str, centre: XYZ, turn: XYZ = (0, 0, 0), side: float = 2) -> Object:
    place = Transform(translate=centre, rotate=turn)
    return Object(shape="plane", size=(side, side, side), material=material, transform=place)


LIT_ROOM = Scene(
    render=Render(renderer="path", samples=16, depth=6, gamma=2.2),
    camera=Camera(eye=(0, 1, 3.6), target=(0, 1, 0), fov=38),
    materials={
        "white": Material().but(diffuse=0.75),
        "red": Material(diffuse=(0.75, 0.07, 0.04)),
        "teal": Material(diffuse=(0.04, 0.45, 0.52)),
        "lamp": Material().but(diffuse=0, emission=(7.5, 6.8, 5.6)),
        "mirror": Material().but(diffuse=0, mirror=0.9),
        "glass": Material().but(diffuse=0, transmit=1),
    },
    objects=(
        _wall("lamp", (0, 1.9998, 0), side=0.9),
        _wall("white", (0, 0, 0)),
        _wall("white", (0, 2, 0)),
        _wall("white", (0, 1, -1), (90, 0, 0)),
        _wall("red", (-1, 1, 0), (0, 0, 90)),
        _wall("teal", (1, 1, 0), (0, 0, 90)),
        Object(shape="sphere", center=(-0.42, 0.42, -0.35), radius=0.42, material="mirror"),
        Object(shape="sphere", center=(0.45, 0.34, 0.3), radius=0.34, material="glass"),
    ),
)
