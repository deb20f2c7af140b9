"""Scenes to look at, and cameras that make the four steps worth watching."""

from sandbox import ASSETS, MATERIALS, Camera, Light, Lighting, Object, Track, Transform, put

from .model import CameraScene, Elevations, Steps

_MESHES = ASSETS / "meshes"
_DAYLIGHT = CameraScene(
    lighting=Lighting(ambient=(0.3, 0.32, 0.38)),
    lights=(
        Light(kind="directional", direction=(0.6, -0.9, -0.6), intensity=(0.8, 0.74, 0.62)),
        Light(kind="directional", direction=(-0.9, -0.4, -0.1), intensity=(0.2, 0.24, 0.32)),
    ),
)

VILLAGE = _DAYLIGHT.but(
    objects=[Object(mesh=_MESHES / "village.geo")],
    camera=Camera(eye=(5.5, 4.2, 6.5), target=(0, 1.1, 0), fov=46),
    elevations=Elevations(include=(5.5, 4.2, 6.5)),
)


def _on_table(name: str, material: str, x: float, z: float, scale: float, foot: float) -> Object:
    place = Transform().but(translate=(x, scale * foot, z), scale=scale)
    return Object(mesh=_MESHES / f"{name}.geo", material=material, transform=place)


_TABLE = _DAYLIGHT.but(
    materials={
        "table": MATERIALS["pastel plaster"].but(
            diffuse=(0.4, 0.44, 0.5), ambient=0.4, mirror=0.25
        ),
        "teapot": MATERIALS["glossy plastic"],
        "vase": MATERIALS["matte plastic"].but(specular=0.6, shininess=60),
        "glass": MATERIALS["gold"].but(diffuse=(0.7, 0.5, 0.12)),
        "pawn": MATERIALS["porcelain"],
    },
    objects=[
        Object(shape="box", center=(0, -0.1, 0), size=(8, 0.2, 6), material="table"),
        _on_table("teapot", "teapot", 0.2, 0.6, 1, 0.75),
        _on_table("vase", "vase", -2.3, -1.2, 1.1, 1.3),
        _on_table("glass", "glass", 2.3, -1.3, 0.8, 1.36),
        _on_table("pawn", "pawn", -2, 1.7, 0.5, 1.3),
    ],
    camera=Camera(eye=(2.2, 3.6, 6.6), target=(-0.2, 0.8, 0), fov=40),
    elevations=Elevations(include=(2.2, 3.6, 6.6)),
)

_TILTED = VILLAGE.but(
    camera=Camera(eye=(7, 6.5, 4), target=(-1, 1.5, -2), up=(0.1, 1, 0.55), fov=24),
    elevations=Elevations(include=(7, 6.5, 4)),
    steps=Steps(shown=True, step=2),
)
_ONE_BY_ONE = Track.through(
    "steps.step", {2 * step + wait: step for step in range(5) for wait in (0, 0.6)}, "smooth"
)

PRESETS = {
    "village": VILLAGE,
    "tea-table": _TABLE,
    "wireframe-cube": put(_DAYLIGHT, "render.shading", "wireframe").but(
        objects=[Object(mesh=_MESHES / "cube.geo")],
        camera=Camera(eye=(1.7, 1.4, 2.4), target=(0.5, 0.45, 0.5), fov=45),
        elevations=Elevations(include=(1.7, 1.4, 2.4)),
    ),
    # From the side, where the eye, the target and the axes stand apart at every step.
    "four-steps": put(
        _TILTED, "steps.spectator", Camera(eye=(4.1, 1.9, 0.7), target=(0, 0.08, 0), fov=19)
    ),
    "opengl-steps": put(_TILTED, "timeline.duration", 9).but(
        steps=Steps(shown=True, frame="opengl"), tracks=[_ONE_BY_ONE]
    ),
    "straight-down": VILLAGE.but(
        camera=Camera(eye=(0, 9, 0), target=(0, 0, 0), fov=55),
        elevations=Elevations(include=(0, 9, 0)),
    ),
}
