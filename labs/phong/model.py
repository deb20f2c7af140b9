"""The lab's state, and the scene that shows one term of the equation alone."""

import numpy as np

from sandbox import (
    Material,
    Object,
    Params,
    Render,
    Scene,
    Texture,
    choice,
    group,
    items,
    number,
    toggle,
)

from .highlights import DIELECTRIC, matched

# The attributes of a material that each term is made of.
TERMS = {
    "all": ("emission", "ambient", "diffuse", "specular"),
    "emission": ("emission",),
    "ambient": ("ambient",),
    "diffuse": ("diffuse",),
    "specular": ("specular",),
}
TOPICS = ("material", "attenuation", "pattern", "moving light", "models")
DIAGRAM_TITLES = ANGLES, ATTENUATION, LOBES, FACETS = "Angles", "Attenuation", "Lobes", "Facets"
MODEL_TITLES = {"phong": "Phong", "blinn": "Blinn", "pbr": "Microfacets"}


class Options(Params):
    term: str = choice("all", list(TERMS), label="Terms shown", help="The sum, or one term alone.")
    topic: str = choice("material", TOPICS, help="What the text and the first controls are about.")
    matched: bool = toggle(
        True, label="Match the sizes", when=lambda it: it.topic == "models",
        help="Blinn's exponent is 4 times Phong's, which gives a highlight of the same size.",
    )  # fmt: skip
    light_angle: float = number(
        50, -89, 89, unit="°", advanced=True, help="From N to L, in Lobes and Facets."
    )
    view_angle: float = number(
        30, -89, 89, unit="°", advanced=True, help="From N to V, on the other side."
    )


class PhongScene(Scene):
    render: Render = group(Render(renderer="ray", depth=1))
    objects: tuple[Object, ...] = items(
        Object, [Object(shape="sphere")], new=Object(shape="sphere")
    )
    phong: Options = group(Options())

    def material_name(self) -> str | None:
        """Of the first object that has one: the text and the diagrams are about it."""
        return next((thing.material for thing in self.objects if thing.material), None)

    def material(self) -> Material:
        return self.materials.get(self.material_name() or "", Material())


def with_model(state: PhongScene, model: str) -> PhongScene:
    """Every material in that model, with a highlight of about the same size."""
    is_matched = state.phong.matched
    return state.but(
        materials={k: matched(m, model, is_matched) for k, m in state.materials.items()}
    )


def shown_scene(state: PhongScene) -> Scene:
    dropped = set(TERMS["all"]) - set(TERMS[state.phong.term])
    if not dropped:
        return state
    return state.but(materials={name: _without(m, dropped) for name, m in state.materials.items()})


def _without(material: Material, dropped: set[str]) -> Material:
    if material.model == "pbr":
        material = _separable(material, dropped)
    texture = material.texture
    varied = {"diffuse", "ambient"} if texture.attribute == "colour" else {texture.attribute}
    if not varied - dropped:
        texture = Texture()
    elif varied & dropped:
        texture = texture.but(attribute=(varied - dropped).pop())
    if material.model == "pbr" and material.metalness:  # its colour is now that of its highlight
        dropped = dropped - {"diffuse"}
        texture = material.texture.but(attribute="diffuse") if "diffuse" in varied else texture
    return material.but(texture=texture, **dict.fromkeys(dropped, 0))


def _separable(material: Material, dropped: set[str]) -> Material:
    """Microfacets make both terms from one colour. This material has the kept term by itself."""
    metalness, texture = material.metalness, material.texture
    if "specular" in dropped:  # F is taken as it is head-on
        scale, base, changes = (1 - metalness) * (1 - DIELECTRIC), 0.0, {"model": "phong"}
    elif metalness:  # a pure metal with the mixture's F₀ has the same highlight
        scale, base = metalness, (1 - metalness) * DIELECTRIC
        material, changes = material.but(metalness=1), {}
    else:
        return material
    if texture.attribute in ("colour", "diffuse") and "ambient" in dropped:
        texture = texture.but(value=base + scale * np.array(texture.value))
    return material.but(
        diffuse=base + scale * np.array(material.diffuse), texture=texture, **changes
    )
