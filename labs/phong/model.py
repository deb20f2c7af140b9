"""The lab's state, and the scene that shows one term of the equation alone."""

from sandbox import Material, Object, Params, Render, Scene, Texture, choice, group, items

# The attributes of a material that each term is made of.
TERMS = {
    "all": ("emission", "ambient", "diffuse", "specular"),
    "emission": ("emission",),
    "ambient": ("ambient",),
    "diffuse": ("diffuse",),
    "specular": ("specular",),
}
TOPICS = ("material", "attenuation", "pattern", "moving light")
DIAGRAM_TITLES = ANGLES, ATTENUATION = "Angles", "Attenuation"


class Options(Params):
    term: str = choice("all", list(TERMS), label="Terms shown", help="The sum, or one term alone.")
    topic: str = choice("material", TOPICS, help="What the text and the first controls are about.")


class PhongScene(Scene):
    render: Render = group(Render(renderer="ray", depth=1))
    objects: tuple[Object, ...] = items(
        Object, [Object(shape="sphere")], new=Object(shape="sphere")
    )
    phong: Options = group(Options())


def shown_scene(state: PhongScene) -> Scene:
    dropped = set(TERMS["all"]) - set(TERMS[state.phong.term])
    if not dropped:
        return state
    return state.but(materials={name: _without(m, dropped) for name, m in state.materials.items()})


def _without(material: Material, dropped: set[str]) -> Material:
    texture = material.texture
    varied = {"diffuse", "ambient"} if texture.attribute == "colour" else {texture.attribute}
    if not varied - dropped:
        texture = Texture()
    elif varied & dropped:
        texture = texture.but(attribute=(varied - dropped).pop())
    return material.but(texture=texture, **dict.fromkeys(dropped, 0))
