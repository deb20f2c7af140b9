"""A chair on a floor, a tilted plane, a box, a ring of pillars, and ways to go wrong."""

import numpy as np

from sandbox import Camera, Light, Timeline, Track

from .model import Caster, Plane, Shadow, ShadowMap, Shadows

_FLOOR = Shadows(
    lights=(Light(position=(-2, 3.4, 1.1), intensity=(0.9, 0.86, 0.8)),), planes=(Plane(),)
)
_TRIANGLE = Caster(shape="triangle", position=(-0.8, 1.4, 0))
_CUBE = Caster(shape="cube", position=(0, 1.6, 0), angle=30, axis=(0.5, 1, 0.3))
_PILLARS = Caster(shape="pillars", position=(0.5, 0.8, 0), angle=8)
_TILTED = _FLOOR.but(
    caster=_CUBE,
    lights=(Light().but(position=(2.2, 4, 1), intensity=0.8),),
    planes=(Plane(centre=(-0.8, 0, -0.6), normal=(0.45, 1, 0.5), size=4.8),),
    camera=Camera(eye=(4.5, 6, 10.5), target=(0, 1.2, 0), fov=35),
)
_BOX = Shadows(
    caster=_CUBE.but(position=(0, 0, 0)),
    lights=tuple(Light().but(position=4 * axis, intensity=0.34) for axis in np.eye(3)[[1, 0, 2]]),
    planes=tuple(Plane().but(centre=0 - 2.4 * n, normal=n, size=4.8) for n in np.eye(3)[[1, 0, 2]]),
    camera=Camera(eye=(10, 7, 12), target=(0, 0.6, 0), fov=34),
    timeline=Timeline(duration=8),
    tracks=(Track.through("caster.angle", {0: 30, 8: 390}),),
)
_SPOT = Light(
    kind="spot", position=(-2.2, 3.3, 0.9), direction=(2.6, -3.3, -0.9), cutoff=33,
    intensity=(1.1, 1.05, 0.95),
)  # fmt: skip
_MAPPED = _FLOOR.but(
    method="shadow map",
    lights=(_SPOT,),
    shadow_map=ShadowMap(resolution=128),
    camera=Camera(eye=(3.4, 6.2, 9.4), target=(0.2, 1.1, 0), fov=35),
)
_SUNLIT = _MAPPED.but(
    lights=(Light().but(kind="directional", direction=(0.8, -0.75, 0.35), intensity=1),),
    shadow_map=ShadowMap(resolution=256),
    camera=Camera(eye=(3.4, 6.2, 9.4), target=(0.3, 0.7, 0), fov=34),
)

PRESETS = {
    "point-light": _FLOOR,
    "directional-light": _FLOOR.but(
        lights=(Light().but(kind="directional", direction=(0.7, -1, 0.6), intensity=0.9),)
    ),
    "one-polygon": _FLOOR.but(caster=_TRIANGLE),
    "any-plane": _TILTED,
    "cube-in-a-box": _BOX,
    "light-below": _FLOOR.but(
        caster=_CUBE.but(position=(0, 2.6, -0.4)), lights=(Light(position=(0.6, 1, 1.8)),)
    ),
    "z-fighting": _TILTED.but(shadow=Shadow(lift=0)),
    "shadow-map": _MAPPED,
    "sun-map": _SUNLIT,
    "cube-map": _MAPPED.but(
        caster=_PILLARS,
        lights=(Light(position=(0.4, 1.3, 0.1), intensity=(1.2, 1.1, 0.9)),),
        shadow_map=ShadowMap(resolution=128, filter=1),
        camera=Camera(eye=(2.6, 8.6, 7.6), target=(0.5, 0, 0.2), fov=36),
    ),
    "shadow-acne": _MAPPED.but(shadow_map=ShadowMap(resolution=128, bias=0, slope_bias=0)),
    "floating-shadow": _SUNLIT.but(
        caster=_PILLARS, shadow_map=ShadowMap(resolution=384, bias=0.55, slope_bias=0)
    ),
    "filtered-map": _MAPPED.but(shadow_map=ShadowMap(resolution=128, filter=2, renderer="opengl")),
}
