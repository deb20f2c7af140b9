"""The lab's state, and the scene that it stands for."""

from typing import NamedTuple

from sandbox import (
    XYZ,
    Map,
    Material,
    Object,
    ParameterError,
    Params,
    Scene,
    choice,
    computed,
    group,
    number,
    toggle,
    vector,
)
from sandbox.meshes import scene_mesh

from .mappings import MAPPINGS, Projector, remapped
from .shapes import SHAPES, shape_mesh

TOPICS = (
    "coordinates", "mappings", "wrapping", "magnifying", "filtering", "four filters", "bumps",
    "cut-outs", "environment",
)  # fmt: skip
MAP_NAMES = (
    "colour", "opacity", "normal", "bump", "specular", "shininess", "emission", "transmit",
    "ambient", "roughness", "metalness",
)  # fmt: skip
SURFACE = "surface"  # the name of the shape's material


class Spot(NamedTuple):
    """A place in the scene's picture, in shares of its width and height; or (u, v) in a texture."""

    is_in_texture: bool
    x: float
    y: float


def _is_projected(options: "Options") -> bool:
    return options.mapping != "own"


class Options(Params):
    topic: str = choice(
        "coordinates", TOPICS, help="What the views, the text and the first controls are about."
    )
    shape: str | None = choice(
        "cube", SHAPES, unset="none", help="It is drawn with the scene's objects."
    )
    mapping: str = choice(
        "own", ["own", *MAPPINGS],
        help="The mesh's own texture coordinates, or new ones worked out from its positions.",
    )  # fmt: skip
    centre: XYZ = vector(
        (0, 0, 0), -100, 100, when=_is_projected,
        help="Of the mapping. The model reaches from −1 to 1 along its longest side.",
    )  # fmt: skip
    axis: XYZ = vector((0, 1, 0), -100, 100, when=_is_projected, help="The mapping's up.")
    mends_seam: bool = toggle(
        True, label="Mend the seam", when=lambda it: it.mapping in ("cylindrical", "spherical"),
        help="A triangle across the seam goes on past u = 1, and not back through the picture.",
    )  # fmt: skip
    map: str = choice(
        "colour", MAP_NAMES, label="Map shown",
        help="The map that the Texture view shows, and that a picture is opened into.",
    )  # fmt: skip
    span: float = number(
        1.25, 0.01, 1000, slider=(0.5, 8), log=True,
        help="How much of v the Texture view shows.",
    )  # fmt: skip
    spot: tuple[float, float] = vector(
        (0.45, 0.45), -10, 10, axes="xy", slider=(0, 1),
        help="The pixel that is followed while the pointer is elsewhere, in shares of the picture.",
    )  # fmt: skip

    def check(self) -> None:
        if max(map(abs, self.axis)) < 1e-6:
            raise ParameterError("the axis needs a length above zero", "axis")

    def projector(self) -> Projector:
        return Projector(self.mapping, self.centre, self.axis, self.mends_seam)


class TextureScene(Scene):
    textures: Options = group(Options())
    hover: Spot | None = computed()

    def map_path(self) -> str | None:
        """Of the map that is shown, if it is the shape's material that has it."""
        is_worn = self.textures.shape or any(each.material == SURFACE for each in self.objects)
        if not (is_worn and SURFACE in self.materials):
            return None
        name, _ = map_of(self.materials[SURFACE], self.textures.map)
        return f"materials.{SURFACE}.maps.{name}"


def map_of(material: Material, wanted: str) -> tuple[str, Map]:
    """That map, or else the first that the material has. A `texture` counts as a colour map."""
    used, texture = dict(material.maps.used()), material.texture
    if texture.is_used():
        plain = Map(image=texture.image, pattern=texture.pattern, repeat=texture.repeat)
        used = {"colour": plain} | used
    name = wanted if wanted in used else next(iter(used), wanted)
    return name, used.get(name, Map())


def shown_scene(state: TextureScene) -> Scene:
    """With the shape among its objects, and the chosen mapping's coordinates on all of them."""
    options, scene = state.textures, state.visible_part()
    if options.shape:
        shape = Object(geometry=shape_mesh(options.shape), material=SURFACE)
        materials = {SURFACE: Material(), **scene.materials}
        scene = scene.but(materials=materials, objects=[shape, *scene.objects])
    if options.mapping == "own":
        return scene
    mesh, worn = scene_mesh(scene)
    parts = remapped(mesh, options.projector())
    return scene.but(
        materials={f"part {number}": worn[number] for number in parts},
        objects=[Object(geometry=part, material=f"part {n}") for n, part in parts.items()],
    )
