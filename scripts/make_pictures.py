"""Renders the shipped pictures: `python -m scripts.make_pictures`."""

import math

import numpy as np
from PIL import Image as Pillow

from sandbox import (
    ASSETS,
    MATERIALS,
    RGB,
    XYZ,
    Array,
    Camera,
    Image,
    Light,
    Lighting,
    Material,
    Mesh,
    Object,
    Render,
    Rendered,
    Scene,
    Size,
    Texture,
)
from sandbox.geometry.shapes import grid

STUDIO = (
    Light(position=(4, 7, 6), intensity=(0.8, 0.75, 0.66)),
    Light(position=(-6, 4, 3), intensity=(0.28, 0.32, 0.42)),
    Light(position=(-1, 6, -6), intensity=(0.25, 0.25, 0.25)),
)


def paint(tint: RGB, gloss: float = 0.6, mirror: float = 0.1) -> Material:
    return Material().but(diffuse=tint, ambient=tint, specular=gloss, shininess=90, mirror=mirror)


def scene(
    camera: Camera, sky: RGB, things: list[tuple[Object, Material]], ambient: float = 0.25
) -> Scene:
    return Scene(
        image=Image(background=sky),
        render=Render(renderer="ray", samples=9, depth=6),
        camera=camera,
        lighting=Lighting().but(ambient=ambient),
        lights=STUDIO,
        materials={str(n): material for n, (_, material) in enumerate(things)},
        objects=tuple(thing.but(material=str(n)) for n, (thing, _) in enumerate(things)),
    )


def ball(x: float, z: float, radius: float) -> Object:
    return Object(shape="sphere", center=(x, radius, z), radius=radius)


def floor(tint: RGB, other: RGB, mirror: float) -> tuple[Object, Material]:
    tiles = Texture(pattern="checker", value=other, repeat=(8, 8))
    return Object(shape="plane", size=(40, 1, 40)), paint(tint, 0, mirror).but(texture=tiles)


def rainbow(turn: float) -> RGB:
    r, g, b = 0.52 + 0.42 * np.cos(2 * np.pi * (turn - np.arange(3) / 3))
    return r, g, b


def spheres() -> Scene:
    things = [
        floor((0.92, 0.88, 0.8), (0.16, 0.27, 0.42), 0.15),
        (ball(-0.3, -0.9, 1.2), MATERIALS["chrome"]),
        (ball(1.5, 1.0, 0.75), MATERIALS["glass"]),
        (ball(-1.9, 0.8, 0.7), paint((0.85, 0.13, 0.1))),
        (ball(-0.3, 1.8, 0.4), paint((0.95, 0.68, 0.1))),
        (ball(2.3, -1.2, 0.6), paint((0.1, 0.6, 0.42))),
    ]
    return scene(Camera(eye=(0.6, 3.6, 7.2), target=(0, 0.6, 0), fov=34), (0.5, 0.68, 0.92), things)


def marbles() -> Scene:
    """Like a sunflower's seeds, each lies one golden angle on from the last."""
    things = [(Object(shape="plane", size=(40, 1, 40)), paint((0.9, 0.9, 0.92), 0, 0.1))]
    for n in range(1, 150):
        reach, angle = 0.36 * math.sqrt(n), n * math.pi * (3 - math.sqrt(5))
        marble = ball(reach * math.cos(angle), reach * math.sin(angle), 0.27)
        things.append((marble, paint(rainbow(reach / 4.6), mirror=0.15)))
    return scene(Camera(eye=(0, 9, 6), target=(0, 0, 0.3), fov=38), (0.8, 0.85, 0.95), things)


def knot() -> Scene:
    things = [
        (Object(shape="plane", size=(900, 1, 900)), paint((0.06, 0.26, 0.32), 0, 0.3)),
        (
            Object(shape="knot", center=(0, 1.35, 0), tube=0.24),
            paint((0.9, 0.6, 0.16), 0.9, 0.3),
        ),
    ]
    return scene(Camera(eye=(1.2, 3.6, 6), target=(0, 0.95, 0), fov=38), (0.2, 0.3, 0.36), things)


def towers() -> Scene:
    things = [(Object(shape="plane", size=(80, 1, 80)), paint((0.1, 0.1, 0.16), 0, 0))]
    for x, z in np.ndindex(17, 17):
        reach = math.hypot(x - 8, z - 8)
        height = 1.2 + 2 * math.cos(0.9 * reach) * math.exp(-reach / 5)
        centre: XYZ = ((x - 8) * 0.5, height / 2, (z - 8) * 0.5)
        tower = Object(shape="box", center=centre, size=(0.44, max(height, 0.05), 0.44))
        things.append((tower, paint(rainbow(0.42 + height / 5), 0.2, 0)))
    return scene(Camera(eye=(7, 8, 8), target=(0, 1, 0), fov=27), (0.1, 0.1, 0.16), things, 0.35)


def island() -> Scene:
    """Waves in random directions, the shorter the lower, add up to hills."""
    random = np.random.default_rng(5)
    z, x = np.mgrid[-5:5:400j, -5:5:400j]
    y = 2 * np.exp(-(x * x + 2 * z * z) / 9) - 0.55
    for frequency in np.geomspace(1, 30, 60):
        angle, phase = random.uniform(0, 2 * np.pi, 2)
        along = x * math.cos(angle) + z * math.sin(angle)
        y += (0.64 - abs(np.sin(frequency * along / 2 + phase))) * 0.26 / frequency
    levels = (0, 0.08, 0.16, 0.6, 1.0, 1.3, 1.45)
    sand, grass = (0.9, 0.8, 0.55), (0.36, 0.6, 0.2)
    wood, rock = (0.14, 0.38, 0.16), (0.5, 0.45, 0.4)
    tints = np.array([sand, sand, grass, wood, rock, rock, (1, 1, 1)])
    hills = grid(np.stack([x, y, z], axis=-1))
    colours = np.stack([np.interp(hills.positions[:, 1], levels, tint) for tint in tints.T], 1)
    land = Mesh(hills.positions, hills.triangles, colours=colours)
    things = [
        (Object(shape="plane", size=(900, 1, 900)), paint((0.03, 0.3, 0.48), 0, 0.3)),
        (Object(geometry=land, smooth=True), paint((1, 1, 1), 0, 0)),
    ]
    return scene(Camera(eye=(1, 2.2, 9), target=(0, 0.5, 0), fov=27), (0.62, 0.8, 0.96), things)


def shell() -> Scene:
    thing = Object(mesh=ASSETS / "meshes" / "shell.obj", smooth=True)
    camera = Camera(eye=(-1.5, 2.1, 4.7), target=(0, 1.02, 0), fov=30)
    lit = scene(camera, (0, 0, 0), [(thing, paint((0.95, 0.64, 0.48), mirror=0))])
    return lit.but(render=lit.render.but(shadows=False))


def pixels(subject: Scene, size: Size) -> Array:
    return Rendered(subject).render(size).pixels[:, :, :3]


def cut_out(subject: Scene, size: Size) -> Array:
    """Over black a pixel is α·c, and over white α·c + 1 − α, which gives both α and c."""
    on_black = pixels(subject, size).astype(float)
    on_white = pixels(subject.but(image=Image(background=(1, 1, 1))), size)
    alpha = 255 - (on_white - on_black).max(axis=2, keepdims=True)
    colour = 255 * on_black / np.maximum(alpha, 1)
    return np.dstack([colour, alpha]).round().clip(0, 255).astype(np.uint8)


if __name__ == "__main__":
    folder = ASSETS / "images"
    folder.mkdir(exist_ok=True)
    for name, picture in {
        "spheres.jpg": pixels(spheres(), (1200, 900)),
        "marbles.jpg": pixels(marbles(), (1000, 1000)),
        "knot.jpg": pixels(knot(), (720, 960)),
        "towers.jpg": pixels(towers(), (1200, 900)),
        "island.jpg": pixels(island(), (1440, 720)),
        "shell.png": cut_out(shell(), (640, 520)),
        "tiny.png": pixels(spheres(), (48, 36)),
    }.items():
        Pillow.fromarray(picture).save(folder / name, quality=90, subsampling=0, optimize=True)
