"""The lab's state: what the fixed-function pipeline kept in its switches, lights and materials."""

from collections.abc import Callable, Mapping
from pathlib import Path

from sandbox import (
    MATERIALS,
    RGB,
    XYZ,
    Camera,
    Image,
    Params,
    State,
    choice,
    colour,
    file,
    group,
    integer,
    items,
    number,
    text,
    toggle,
    vector,
)
from sandbox.pipeline import PRIMITIVES, RandomTriangles, Shaders

SUBJECTS = (
    "primitives",
    "lights",
    "bouncing ball",
    "grid of balls",
    "orbit",
    "texture",
    "random triangles",
)
SHADINGS = ("flat", "smooth", "per pixel")
CORNERS = ("lower_left", "lower_right", "upper_right", "upper_left")
MOST_LIGHTS, MOST_VERTICES = 8, 32


def glsl(name: str) -> str:
    return (Path(__file__).parent / f"{name}.glsl").read_text("utf-8")


class Vertex(Params):
    position: XYZ = vector((0, 0, 0))
    colour: RGB = colour(1.0, help="It shows when lighting is off.")
    normal: XYZ = vector((0, 0, 1), advanced=True, help="It counts when lighting is on.")


class Lamp(Params):
    on: bool = toggle(True)
    kind: str = choice(
        "point", ["point", "directional", "spot"],
        help="A directional light is infinitely far, and does not fade. A spot shines in a cone.",
    )  # fmt: skip
    position: XYZ = vector((2, 3, 3), when=lambda lamp: lamp.kind != "directional")
    direction: XYZ = vector(
        (0, -1, 0), when=lambda lamp: lamp.kind != "point", help="The way that the light travels."
    )
    cutoff: float = number(
        30, 0, 90, unit="°", when=lambda lamp: lamp.kind == "spot",
        help="The angle from the cone's axis to its edge.",
    )  # fmt: skip
    exponent: float = number(
        0, 0, 128, when=lambda lamp: lamp.kind == "spot",
        help="The light falls off as this power of the cosine of the angle from the axis.",
    )  # fmt: skip
    ambient: RGB = colour(
        0.0, 100, symbol="A_i", help="Reaches every surface in range, whichever way it faces."
    )
    diffuse: RGB = colour(0.8, 100, symbol="D_i", help="The part that is scattered evenly.")
    specular: RGB = colour(0.8, 100, symbol="H_i", help="The part that makes highlights.")
    attenuation: XYZ = vector(
        (1, 0, 0), 0, 1000, axes=("c_0", "c_1", "c_2"),
        when=lambda lamp: lamp.kind != "directional",
        help="Light from a distance r is weakened by min(1 / (c₂r² + c₁r + c₀), 1).",
    )  # fmt: skip

    @property
    def intensity(self) -> RGB:
        """The colour of its handle."""
        return self.diffuse if self.on else (0, 0, 0)

    def caption(self) -> str:
        return self.kind if self.on else "off"


class Finish(Params):
    """A material, as glMaterial has it."""

    diffuse: RGB = colour(0.8, symbol="k_d")
    ambient: RGB = colour(0.2, symbol="k_a")
    specular: RGB = colour(0.0, symbol="k_s")
    shininess: float = number(32, 0, 1000, slider=(1, 128), log=True, symbol="g")
    emission: RGB = colour(0.0, symbol="S")

    @classmethod
    def examples(cls) -> Mapping[str, "Finish"]:
        return FINISHES


FINISHES = {
    name: Finish(
        diffuse=m.diffuse, ambient=m.ambient, specular=m.specular, shininess=m.shininess,
        emission=m.emission,
    )
    for name, m in MATERIALS.items()
    if not any(m.transmit)
}  # fmt: skip


class Pipeline(Params):
    lit: bool = toggle(True, label="Lighting", help="Off, the vertices' own colours show.")
    shading: str = choice(
        "smooth", SHADINGS,
        help="One vertex's colour for a whole face, all of them blended, or lit at each pixel.",
    )  # fmt: skip
    front_face: str = choice(
        "counter-clockwise", ["counter-clockwise", "clockwise"],
        help="The way that a face's vertices run on the screen when its front is seen.",
    )  # fmt: skip
    cull: str | None = choice(
        None, ["back", "front"], unset="none", help="The faces that are skipped."
    )


class Primitive(Params):
    kind: str = choice("triangle strip", PRIMITIVES, help="How the vertices are joined.")
    guides: bool = toggle(True, help="Number the vertices, and show each face's winding.")


class Bounce(Params):
    height: float = number(1.226, 0.01, 10, slider=(0.1, 3), symbol="h", help="Of each bounce.")
    gravity: float = number(9.81, 0.1, 100, slider=(1, 25), symbol="g")


class Circle(Params):
    radius: float = number(2, 0, 10, slider=(0, 3), symbol="r")
    period: float = number(
        8, 0.1, 100, slider=(1, 16), unit="s", symbol="T", help="The time for one turn."
    )


class Lighting(Params):
    ambient: RGB = colour(0.2, 100, symbol="A", help="Light that comes from no lamp.")


class Sources(Params):
    shared: str = text(glsl("lighting"))
    vertex: str = text(glsl("vertex"))
    fragment: str = text(glsl("fragment"))

    def program(self) -> Shaders:
        return Shaders(self.vertex, self.fragment, self.shared)


class TextureSources(Sources):
    vertex: str = text(glsl("textured.vert"))
    fragment: str = text(glsl("textured.frag"))


def _corner(u: float, v: float) -> tuple[float, float]:
    return vector((u, v), -1000, 1000, axes="uv", help="This corner's place in the picture.")


class Texturing(Params):
    image: Path | None = file("image", help="Without one, a card of coloured squares is used.")
    wrap: str = choice(
        "repeat", ["repeat", "clamp", "border"],
        help="Beyond 0 and 1: the picture again, the texel at its edge, or black.",
    )  # fmt: skip
    filter: str = choice(
        "bilinear", ["nearest", "bilinear", "trilinear", "anisotropic"],
        help="One texel; four; four in each of two mip levels; or several of those in a row.",
    )  # fmt: skip
    repeat: float = number(
        1, 0.01, 1000, slider=(0.1, 32), log=True, symbol="n",
        help="A uniform, by which the vertex shader multiplies u and v.",
    )  # fmt: skip
    shape: str = choice("square", ["square", "floor", "cube", "sphere", "teapot"])
    lower_left: tuple[float, float] = _corner(0, 0)
    lower_right: tuple[float, float] = _corner(1, 0)
    upper_right: tuple[float, float] = _corner(1, 1)
    upper_left: tuple[float, float] = _corner(0, 1)


def _about(*subjects: str) -> Callable[["GLState"], bool]:
    return lambda state: state.subject in subjects


_is_shaded = _about(*SUBJECTS[:-1])


class GLState(State):
    image: Image = group(Image(size=(960, 540), background=(0.075, 0.085, 0.11)))
    subject: str = choice("primitives", SUBJECTS, help="Each has a preset that suits it.")
    primitive: Primitive = group(Primitive(), when=_about("primitives"))
    vertices: tuple[Vertex, ...] = items(Vertex, most=MOST_VERTICES, when=_about("primitives"))
    bounce: Bounce = group(Bounce(), when=_about("bouncing ball"))
    circle: Circle = group(Circle(), when=_about("bouncing ball", "orbit"))
    balls: int = integer(5, 1, 10, when=_about("grid of balls"), help="Along each side.")
    triangles: RandomTriangles = group(RandomTriangles(), when=_about("random triangles"))
    texture: Texturing = group(Texturing(), when=lambda state: state.has_sampler())
    opengl: Pipeline = group(Pipeline(), label="Pipeline", when=_is_shaded)
    camera: Camera = group(Camera(), when=_is_shaded)
    lighting: Lighting = group(Lighting(), when=_is_shaded)
    lights: tuple[Lamp, ...] = items(Lamp, [Lamp()], most=MOST_LIGHTS, when=_is_shaded)
    front: Finish = group(FINISHES["glossy plastic"], label="Front material", when=_is_shaded)
    back: Finish = group(FINISHES["matte plastic"], label="Back material", when=_is_shaded)
    shaders: Sources = group(Sources(), when=lambda _: False)  # the panel edits them
    texture_shaders: TextureSources = group(TextureSources(), when=lambda _: False)

    def shaders_path(self) -> str:
        """The texture has shaders of its own, and the other subjects share theirs."""
        return "texture_shaders" if self.subject == "texture" else "shaders"

    def sources(self) -> Sources:
        return self.texture_shaders if self.subject == "texture" else self.shaders

    def has_sampler(self) -> bool:
        is_declared = any("sampler2D" in each for each in vars(self.sources()).values())
        return self.subject == "texture" or (is_declared and _is_shaded(self))
