"""The scenes of the experiments. The show pieces are files in `scenes/pathtracer/`."""

import math

import numpy as np

from sandbox import (
    ASSETS,
    Camera,
    Image,
    Lighting,
    Material,
    Object,
    Render,
    Texture,
    Transform,
    put,
    unit,
)

from .model import Options, PathScene

GLASS = Material().but(diffuse=0, ambient=0, transmit=1)


def _scene(topic: str, scene: PathScene, **render: object) -> PathScene:
    settings = Render(renderer="path", gamma=2.2).but(**render)
    return scene.but(render=settings, pathtracer=scene.pathtracer.but(topic=topic))


def _matte(albedo: object) -> Material:
    return Material().but(diffuse=albedo, ambient=albedo)


def _glowing(radiance: object) -> Material:
    return _matte(0).but(emission=radiance)


def _metal(colour: object, roughness: float) -> Material:
    return Material(model="pbr", metalness=1, roughness=roughness).but(diffuse=colour)


def _ball(material: str, x: float, z: float, radius: float) -> Object:
    return Object(shape="sphere", center=(x, radius, z), radius=radius, material=material)


def _room(lamp: float, ball: str = "white") -> PathScene:
    """The lamp has the same power whatever its side."""

    def wall(material: str, centre: tuple[float, float, float], *size: float) -> Object:
        return Object(shape="box", center=centre, material=material).but(size=size)

    block = Transform(translate=(-0.42, 0.55, -0.35), rotate=(0, 22, 0))
    return PathScene(
        image=Image(size=(640, 600)),
        camera=Camera(eye=(0, 1, 3.4), target=(0, 0.97, 0), fov=40),
        materials={
            "white": _matte(0.75),
            "red": _matte((0.7, 0.08, 0.05)),
            "teal": _matte((0.05, 0.42, 0.48)),
            "lamp": _glowing(round(5.6 / lamp**2)),
            **({"glass": GLASS} if ball == "glass" else {}),
        },
        objects=(
            Object(shape="plane", center=(0, 1.9998, 0), material="lamp").but(size=lamp),
            wall("white", (0, -0.05, 0.5), 2.4, 0.1, 3),
            wall("white", (0, 2.05, 0.5), 2.4, 0.1, 3),
            wall("white", (0, 1, -1.05), 2.4, 2.2, 0.1),
            wall("red", (-1.15, 1, 0.5), 0.1, 2, 3),
            wall("teal", (1.15, 1, 0.5), 0.1, 2, 3),
            Object(shape="box", size=(0.6, 1.1, 0.6), material="white", transform=block),
            _ball(ball, 0.45, 0.2, 0.38),
        ),
    )  # fmt: skip


def _plates() -> PathScene:
    """After Veach's thesis. Each plate is tilted to mirror the row of lamps towards the eye."""
    eye, row = np.array([0, 3.2, 12]), np.array([0, 4.3, -2.2])
    materials = {"wall": _matte(0.25)}
    objects = [
        Object(shape="plane", size=(60, 1, 60), center=(0, -0.4, 0), material="wall"),
        Object(shape="box", size=(60, 30, 0.1), center=(0, 10, -3.4), material="wall"),
    ]
    for n, (roughness, y, z) in enumerate(
        [(0.07, 1.75, -0.9), (0.14, 1.05, 0.15), (0.23, 0.5, 1.3), (0.36, 0.12, 2.5)], 1
    ):
        normal = unit(unit(eye - (0, y, z)) + unit(row - (0, y, z)))
        tilt = round(math.degrees(math.atan2(normal[2], normal[1])), 1)
        place = Transform(translate=(0, y, z), rotate=(tilt, 0, 0))
        materials[f"plate {n}"] = _metal((0.5, 0.55, 0.62), roughness)
        objects.append(
            Object(shape="box", size=(7, 0.04, 1.05), material=f"plate {n}", transform=place)
        )
    tints = (1, 0.35, 0.25), (1, 0.8, 0.3), (0.35, 1, 0.5), (0.35, 0.6, 1)
    for n, (radius, tint) in enumerate(zip((0.03, 0.1, 0.3, 0.85), tints, strict=True), 1):
        materials[f"lamp {n}"] = _glowing(np.multiply(tint, 1.6 / radius**2).round(2))
        centre = 2 * n - 5.2, row[1], row[2]
        objects.append(Object(shape="sphere", radius=radius, center=centre, material=f"lamp {n}"))
    camera = Camera(eye=tuple(eye), target=(0, 2.05, 0), fov=32)
    return PathScene(materials=materials, objects=tuple(objects), camera=camera)


_FLOOR = Object(shape="disc", radius=40, material="floor")
_OVERCAST = PathScene(
    image=Image(size=(640, 600), background=(0.8, 0.85, 0.95)),
    camera=Camera(eye=(1.2, 3.4, 6), target=(0, 0.5, 0), fov=36),
    materials={
        "floor": _matte(0.6),
        "clay": _matte((0.75, 0.3, 0.15)),
        "glaze": _matte((0.1, 0.3, 0.6)),
    },
    objects=(
        _FLOOR,
        _ball("clay", -0.7, 0, 0.8),
        Object(shape="torus", center=(0.95, 0.2, 0.8), radius=0.5, tube=0.2, material="glaze"),
    ),
)
_SAMPLE = PathScene(
    camera=Camera(eye=(0, 2, 5.5), target=(0, 0.9, 0), fov=30),
    lighting=Lighting(environment=ASSETS / "skies" / "sky.hdr"),
    materials={
        "ball": _metal((0.95, 0.64, 0.3), 0.45),
        "floor": _matte(0.6).but(
            texture=Texture(pattern="checker", value=(0.1, 0.1, 0.12), repeat=(40, 40))
        ),
    },
    objects=(_ball("ball", 0, 0, 1), _FLOOR),
    pathtracer=Options(material="ball"),
)
_FURNACE = PathScene(
    image=Image(background=(0.5, 0.5, 0.5)),  # grey, so that a gain would show too
    camera=Camera(eye=(0, 0, 12), fov=26),
    materials={"matte": _matte(1), "glass": GLASS, "metal": _metal(1, 0.7)},
    objects=(
        Object(shape="knot", center=(0, 1.1, 0), radius=1.2, tube=0.33, material="matte"),
        Object(shape="sphere", center=(-1.4, -1.4, 0), material="glass"),
        Object(shape="sphere", center=(1.4, -1.4, 0), material="metal"),
    ),
)

PRESETS: dict[str, PathScene | str] = {
    **{
        name: f"pathtracer/{name}.toml"
        for name in (
            "colour-bleeding", "caustics", "rough-metals", "depth-of-field", "sunlight", "neon"
        )
    },
    "bounces": _scene("bounces", put(_room(0.6), "image.size", (640, 480)), depth=2, samples=64),
    "uniform-sampling": _scene(
        "even sky", _OVERCAST, strategy="uniform", sampler="random", samples=4
    ),
    "small-lamp": _scene("small lamp", _room(0.3), strategy="cosine", samples=16),
    "veach-plates": _scene("plates", _plates(), depth=1, samples=8),
    "fireflies": _scene("fireflies", _room(0.15, "glass"), depth=8, samples=32),
    "convergence": _scene("error", _room(0.8), depth=1, samples=16),
    "lobe": _scene("lobe", _SAMPLE, samples=64),
    "furnace": _scene("furnace", _FURNACE, depth=3, samples=64),
}  # fmt: skip
