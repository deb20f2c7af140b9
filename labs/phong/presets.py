"""Spheres of different materials, and a row of them that shows attenuation."""

from sandbox import MATERIALS, RGB, Camera, Image, Light, Lighting, Material, Object, Texture, Track

from .model import Options, PhongScene

_STUDIO = PhongScene(
    image=Image(size=(800, 800), background=(0.055, 0.062, 0.08)),
    camera=Camera(eye=(0, 0, 9), fov=16.5),
    lighting=Lighting(ambient=(0.16, 0.16, 0.19), attenuation=(1, 0.05, 0.02)),
    lights=(
        Light(position=(-0.8, 0.8, 2.6), intensity=(1, 0.94, 0.85)),
        Light(position=(1.0, 0.55, 1.5), intensity=(0.3, 0.42, 0.65)),
        Light(position=(-1.1, -1.1, 0.4), intensity=(0.55, 0.32, 0.16)),
    ),
)


def _sphere(material: Material) -> PhongScene:
    return _STUDIO.but(
        materials={"sphere": material}, objects=[Object(shape="sphere", material="sphere")]
    )


def _patterned(material: Material, **texture: object) -> PhongScene:
    scene = _sphere(material.but(texture=Texture().but(**texture)))
    return scene.but(camera=scene.camera.but(eye=(0, 2.2, 8.7)), phong=Options(topic="pattern"))


_ATTENUATION = _STUDIO.but(
    phong=Options(topic="attenuation"),
    image=_STUDIO.image.but(size=(900, 600)),
    camera=Camera(eye=(0, 0, 20), height=6.4),
    lighting=Lighting(ambient=(0.04, 0.04, 0.05), attenuation=(0.4, 0.05, 0.09)),
    lights=[Light(position=(-4.2, 0, 2), intensity=(1.25, 1.2, 1.05))],
    materials={"sphere": MATERIALS["white plaster"].but(specular=0.25, shininess=30)},
    objects=[
        Object(
            shape="sphere", center=(1.4 * column - 3, 1.4 * row, 0), radius=0.62, material="sphere"
        )
        for column in range(6)
        for row in (-1.5, -0.5, 0.5, 1.5)
    ],
    render=_STUDIO.render.but(shadows=False),
)

_CIRCUIT = [(-1, 0.85, 2), (1, 0.85, 2), (1, -0.85, 1.2), (-1, -0.85, 1.2), (-1, 0.85, 2)]
_MOVING_LIGHT = Track.through("lights.0.position", dict(enumerate(_CIRCUIT)), "smooth")

# The models agree on the light in front, and differ on the one that grazes the sphere from behind.
_GRAZING = Light(position=(3, 2.6, -1.8), intensity=(2, 1.8, 1.4))
_IN_FRONT = Light(position=(-0.8, 0.3, 2.6), intensity=(0.6, 0.58, 0.55))
_MODELS = _sphere(MATERIALS["matte plastic"].but(specular=0.5, shininess=12)).but(
    phong=Options(topic="models"), lights=[_GRAZING, _IN_FRONT]
)
_WET_ROAD = _MODELS.but(
    phong=Options(topic="models", light_angle=75, view_angle=68),
    camera=Camera(eye=(0, 1.5, 7), target=(0, 0, 1), fov=38),
    lighting=Lighting(ambient=(0.5, 0.55, 0.7)),
    lights=[Light(position=(0, 1.9, -7), intensity=(1, 0.78, 0.45))],
    materials={"road": MATERIALS["rubber"].but(specular=0.9, shininess=60, mirror=0)},
    objects=[Object(shape="plane", size=(24, 0, 16), material="road")],
)


def _microfacets(colour: RGB, roughness: float, metalness: float) -> Material:
    return Material(
        model="pbr", diffuse=colour, ambient=colour, roughness=roughness, metalness=metalness
    )


# Rougher to the right. The upper row is metal.
_CHART = {
    f"{kind} {column + 1}": (column - 2, y, _microfacets((0.9, 0.5, 0.2), roughness, int(y > 0)))
    for kind, y in (("metal", 0.5), ("plastic", -0.5))
    for column, roughness in enumerate((0.2, 0.35, 0.5, 0.7, 0.95))
}
_ROUGHNESS = _STUDIO.but(
    image=_STUDIO.image.but(size=(900, 500)),
    camera=Camera(eye=(0, 0, 20), height=2.9),
    lights=[
        Light(kind="directional", direction=(0.5, -0.6, -1), intensity=(0.8, 0.78, 0.74)),
        Light(kind="directional", direction=(-1, 0.3, 0.2), intensity=(0.2, 0.28, 0.42)),
    ],
    materials={name: material for name, (_, _, material) in _CHART.items()},
    objects=[
        Object(shape="sphere", center=(x, y, 0), radius=0.45, material=name)
        for name, (x, y, _) in _CHART.items()
    ],
    render=_STUDIO.render.but(shadows=False),
)

_PLAIN = ["glossy plastic", "matte plastic", "white plaster", "pastel plaster", "gold", "jade"]
PRESETS = {
    **{name.replace(" ", "-"): _sphere(MATERIALS[name]) for name in _PLAIN},
    "attenuation": _ATTENUATION,
    "checkerboard": _patterned(
        MATERIALS["porcelain"], pattern="checker", value=(0.1, 0.25, 0.6), repeat=(8, 4)
    ),
    "etched-gold": _patterned(
        MATERIALS["gold"].but(shininess=3),
        pattern="checker",
        attribute="specular",
        value=0.1,
        repeat=(16, 8),
    ),
    "glowing-grid": _patterned(
        MATERIALS["rubber"],
        pattern="grid",
        attribute="emission",
        value=(0.2, 0.9, 0.8),
        repeat=(18, 9),
    ),
    "moving-light": _sphere(MATERIALS["jade"]).but(
        tracks=[_MOVING_LIGHT], phong=Options(topic="moving light")
    ),
    "blinn": _sphere(MATERIALS["glossy plastic"].but(model="blinn", shininess=60)),
    "three-models": _MODELS,
    "wet-road": _WET_ROAD,
    "microfacet-plastic": _sphere(_microfacets((0.14, 0.36, 0.8), 0.3, 0)),
    "microfacet-gold": _sphere(_microfacets((1, 0.72, 0.3), 0.55, 1)),
    "roughness": _ROUGHNESS,
}
