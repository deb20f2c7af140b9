"""A 3D scene, which all three renderers take."""

from collections.abc import Mapping

from sandbox.errors import suggestion
from sandbox.scene.camera import Camera
from sandbox.scene.kinds import ParameterError
from sandbox.scene.lights import Light, Lighting
from sandbox.scene.materials import Material
from sandbox.scene.objects import Object
from sandbox.scene.params import (
    Params,
    choice,
    declared,
    group,
    integer,
    items,
    named,
    number,
    toggle,
)
from sandbox.scene.state import Image, State

RENDERERS = ("raster", "gl", "ray")
MOST_LIGHTS = 256  # at 48 bytes each, they fit in the 16 kB uniform block that OpenGL 3.3 promises
DEEPEST = 64
MOST_LEVELS = 80  # of children; Python's own stack gives out at about twice this
MOST_SAMPLES = 1024
FULL_DEPTH_BITS = 24


def _traces(render: "Render") -> bool:
    return render.renderer == "ray"


def _rasterises(render: "Render") -> bool:
    return render.renderer != "ray"


class Render(Params):
    renderer: str = choice(
        "raster", RENDERERS, help="The software Z-buffer, OpenGL, or the ray tracer."
    )
    shading: str = choice(
        "phong", ["wireframe", "flat", "gouraud", "phong"], when=_rasterises,
        help="Edges only; or lit once a triangle (flat), a vertex (Gouraud) or a pixel (Phong).",
    )  # fmt: skip
    depth: int = integer(
        5, 1, DEEPEST, slider=(1, 16), when=_traces,
        help="The longest chain of rays. The ray from the eye is the first.",
    )  # fmt: skip
    shadows: bool = toggle(True, when=_traces, help="Cast a ray towards each light.")
    samples: int = integer(
        1, 1, MOST_SAMPLES, slider=(1, 64), log=True,
        help="Points averaged in each pixel, which smooths edges. One sample is at the centre.",
    )  # fmt: skip
    multisample: bool = toggle(
        False, advanced=True, when=lambda render: render.renderer == "gl",
        help="OpenGL's own quick way to smooth edges: four depths a pixel, shaded once.",
    )  # fmt: skip
    cutoff: float = number(
        0, 0, 1, when=_traces, advanced=True,
        help="A ray whose share of the pixel is under this is not cast.",
    )  # fmt: skip
    bvh: bool = toggle(
        True, label="BVH", when=_traces, advanced=True,
        help="Off, every ray is tested against every triangle and shape.",
    )  # fmt: skip
    lit: bool = toggle(True, advanced=True, help="Off, each surface shows its diffuse colour.")
    cull: bool = toggle(
        False, label="Cull back faces", when=_rasterises, advanced=True,
        help="Skip triangles that are seen from behind.",
    )  # fmt: skip
    depth_test: bool = toggle(
        True, when=_rasterises, advanced=True,
        help="Off, each fragment covers whatever was drawn before it, however far away it is.",
    )  # fmt: skip
    depth_sort: bool = toggle(
        False, when=_rasterises, advanced=True,
        help="Draw all triangles from far to near by their centroids: the painter's algorithm.",
    )  # fmt: skip
    depth_bits: int = integer(
        FULL_DEPTH_BITS, 1, FULL_DEPTH_BITS, when=_rasterises, advanced=True,
        help="The Z-buffer's precision. Surfaces that it cannot tell apart fight for their pixels.",
    )  # fmt: skip
    perspective_correct: bool = toggle(
        True, label="Correct for w", when=_rasterises, advanced=True,
        help="Perspective-correct interpolation. Off, colours, normals and texture coordinates "
        "vary evenly across the screen, not across the triangle.",
    )  # fmt: skip
    gamma: float = number(
        1, 0.1, 10, slider=(1, 3), symbol="γ", advanced=True,
        help="Colours are raised to the power 1/γ before they become bytes.",
    )  # fmt: skip

    def depth_levels(self) -> int:
        """How many depths the Z-buffer tells apart; 0 if it is as fine as it can be."""
        return 2**self.depth_bits if self.depth_bits < FULL_DEPTH_BITS else 0


class Scene(State):
    """The base of a 3D lab's state."""

    render: Render = group(Render())
    camera: Camera = group(Camera())
    lighting: Lighting = group(Lighting())
    lights: tuple[Light, ...] = items(Light, most=MOST_LIGHTS)
    materials: Mapping[str, Material] = named(Material)
    objects: tuple[Object, ...] = items(Object, new=Object(shape="sphere"))

    def check(self) -> None:
        super().check()
        self._check_materials(self.objects, "objects")

    def _check_materials(self, objects: tuple[Object, ...], *path: str | int) -> None:
        if objects and len(path) > 2 * MOST_LEVELS:
            problem = f"they are nested too deeply: the limit is {MOST_LEVELS}"
            raise ParameterError(problem, "objects")
        for index, thing in enumerate(objects):
            if (name := thing.material) and name not in self.materials:
                problem = f"there is no material '{name}'{suggestion(name, self.materials)}"
                raise ParameterError(problem, *path, index, "material")
            self._check_materials(thing.children, *path, index, "children")

    def rendered_by(self, renderer: str) -> "Scene":
        return self.but(render=self.render.but(renderer=renderer))

    def visible_part(self) -> "Scene":
        """Without a lab's own tables, the timeline or the size, none of which a renderer reads."""
        own = {name: getattr(self, name) for name in declared(Scene).keys() - declared(State)}
        image = Image(background=self.image.background, backdrop=self.image.backdrop)
        return Scene(image=image, **own)
