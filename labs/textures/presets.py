"""A scene or more for each topic."""

from sandbox import (
    ASSETS,
    Camera,
    Image,
    Light,
    Lighting,
    Map,
    Maps,
    Material,
    Object,
    Render,
    Timeline,
    Track,
    Transform,
    put,
)

from .mappings import middle_and_reach
from .model import SURFACE, Options, TextureScene
from .shapes import shape_mesh

_PICTURES = ASSETS / "textures"
_COLOUR = f"materials.{SURFACE}.maps.colour"


def _map(name: str, **settings: object) -> Map:
    return Map(image=_PICTURES / name, filter="anisotropic").but(**settings)


PAINT = Material(maps=Maps(colour=_map("grid.png"))).but(diffuse=0.62, ambient=1, specular=0.08)
_STUDIO = TextureScene(
    image=Image(size=(720, 540), background=(0.078, 0.086, 0.106)),
    camera=Camera(eye=(3.7, 3.1, 5.6), target=(0, -0.1, 0), fov=28),
    lighting=Lighting().but(ambient=0.46),
    lights=(
        Light(kind="directional", direction=(-0.25, -0.7, -0.8)),
        Light(kind="directional", direction=(0.3, 0, 1), intensity=(0.7, 0.7, 0.7)),
    ),
    materials={SURFACE: PAINT},
    textures=Options(spot=(0.41, 0.5)),
)


def _about(topic: str, scene: TextureScene = _STUDIO, **options: object) -> TextureScene:
    return scene.but(textures=scene.textures.but(topic=topic, **options))


def _mapped(
    mapping: str, shape: str, eye: tuple[float, float, float], **more: object
) -> TextureScene:
    scene = _STUDIO.but(camera=Camera(eye=eye, fov=28))
    return _about("mappings", scene, mapping=mapping, shape=shape, spot=(0.42, 0.56), **more)


_CARD = _STUDIO.but(
    camera=Camera(eye=(1.1, 0.5, 4.7), fov=28),
    materials={SURFACE: PAINT.but(unlit=True, diffuse=1)},
    textures=Options(shape="card", spot=(0.7, 0.26)),
)
_WRAPPING = put(
    _CARD,
    _COLOUR,
    Map(image=ASSETS / "images" / "knot.jpg").but(
        repeat=2.5, offset=(-0.75, -0.75), wrap="mirror", filter="trilinear"
    ),
)
_MAGNIFYING = put(_CARD, _COLOUR, _map("heart.png", filter="bilinear", wrap="clamp"))

_FLOOR = put(_CARD, _COLOUR, _map("tiles.png", repeat=40, filter="nearest")).but(
    image=Image(size=(384, 240), background=(0.55, 0.68, 0.84)),
    camera=Camera(eye=(0.3, 1.3, 30), target=(1, -0.35, 25), fov=48),
    textures=Options(topic="filtering", shape="floor", spot=(0.56, 0.36)),
)
_GLIDING = _FLOOR.but(
    tracks=[Track.through(f"{_COLOUR}.offset", {0: (0, 0), 8: (0, 1)}, "linear")],
    timeline=Timeline(duration=8),
)


def _bumpy(name: str, picture: str) -> TextureScene:
    maps = {"colour": _map("stones.jpg", repeat=(4, 2)), name: _map(picture, repeat=(4, 2))}
    stone = Material(maps=Maps(**maps)).but(diffuse=0.95, ambient=1, specular=0.22, shininess=24)
    return _STUDIO.but(
        camera=Camera(eye=(0, 0.9, 4.6), fov=28),
        lighting=Lighting().but(ambient=(0.2, 0.22, 0.27)),
        lights=[Light(position=(-0.85, 0.9, 1.7), intensity=(1.1, 1.04, 0.94))],
        materials={SURFACE: stone},
        textures=Options(topic="bumps", shape="sphere", map=name, spot=(0.43, 0.62)),
    )


def _plant(x: float, material: str) -> Object:
    """Three cards that pass through each other, so that no order of drawing is right."""
    card = Object(shape="plane", size=(2, 0, 2), center=(0, 0, -1))
    turns = [Transform(translate=(x, 0, 0), rotate=(90, turn, 0)) for turn in (10, 70, 130)]
    return Object(material=material, children=tuple(card.but(transform=each) for each in turns))


def _ferns(cutout: float | None, opacity: float = 1) -> TextureScene:
    maps = Maps(colour=_map("fern.png", wrap="clamp"), opacity=_map("fern.png", wrap="clamp"))
    leaf = Material(maps=maps, cutout=cutout, opacity=opacity).but(diffuse=0.6, ambient=1.3)
    ground = Object(shape="disc", radius=3.2, material="ground")
    return _STUDIO.but(
        camera=Camera(eye=(0.4, 2.7, 5.2), target=(0.25, 0.75, 0), fov=28),
        lights=[Light(kind="directional", direction=(0.75, -0.9, -0.35))],
        materials={SURFACE: leaf, "ground": Material().but(diffuse=(0.6, 0.54, 0.44), ambient=0.6)},
        objects=[_plant(0, SURFACE), ground],
        textures=Options(topic="cut-outs", shape=None, map="opacity", spot=(0.55, 0.52)),
    )


_ENVIRONMENT = _STUDIO.but(
    camera=Camera(eye=(0.8, 0.45, 3.6), target=(0.1, 0.05, 0), fov=44),
    render=Render(gamma=2.2),
    lighting=Lighting(environment=ASSETS / "skies" / "sky.hdr").but(ambient=0),
    lights=[],
    materials={SURFACE: Material().but(diffuse=0, ambient=0, mirror=(0.9, 0.78, 0.6))},
    textures=Options(topic="environment", shape="teapot", span=1.55, spot=(0.57, 0.44)),
)

_POT_MIDDLE, _POT_REACH = middle_and_reach(shape_mesh("teapot"))
_POT_AXIS = round(-_POT_MIDDLE[0] / _POT_REACH, 4), 0, 0  # through the knob of its lid

PRESETS = {
    "unfolded-cube": _STUDIO,
    "globe": _about(
        "coordinates", _STUDIO.but(camera=Camera(eye=(1, 1.7, 4.4), fov=28)), shape="sphere"
    ),
    "planar": _mapped("planar", "sphere", (3.6, 1.5, 4.2)),
    "cylindrical": _mapped("cylindrical", "teapot", (1.8, 2.4, 6), centre=_POT_AXIS),
    "spherical": _mapped("spherical", "teapot", (1.7, 2.4, 6.4), centre=_POT_AXIS),
    "cube-mapping": _mapped("cube", "sphere", (3.6, 3, 5.6)),
    "seam": _mapped("spherical", "sphere", (-1.2, 1.2, -4.7), mends_seam=False, centre=(0.1, 0, 0)),
    "wrapping": _about("wrapping", _WRAPPING, span=3),
    "magnifying": _about("magnifying", _MAGNIFYING, spot=(0.345, 0.33)),
    "aliasing": _GLIDING,
    "mipmaps": put(_FLOOR, f"{_COLOUR}.filter", "trilinear"),
    "anisotropic": put(_FLOOR, f"{_COLOUR}.filter", "anisotropic"),
    "four-filters": _about("four filters", _GLIDING),
    "bump-map": _bumpy("bump", "heights.png"),
    "normal-map": _bumpy("normal", "normals.png"),
    "cut-out": _ferns(0.5),
    "blending": _ferns(None),
    "environment": _ENVIRONMENT,
}
