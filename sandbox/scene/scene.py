"""A 3D scene, which every renderer takes."""

from collections.abc import Callable, Mapping

from sandbox.errors import suggestion
from sandbox.params.declaring import (
    Params,
    choice,
    declare,
    declared,
    group,
    integer,
    items,
    named,
    number,
    toggle,
)
from sandbox.params.kinds import Choice, Number, ParameterError
from sandbox.params.state import Image, State
from sandbox.scene.camera import Camera
from sandbox.scene.lights import Light, Lighting
from sandbox.scene.materials import Material
from sandbox.scene.objects import Object

# The table of renderers, in a higher layer, fills these in.
_RENDERERS = ["raster"]
_SETTINGS: dict[str, tuple[str, ...]] = {}
MOST_LIGHTS = 256  # at 48 bytes each, they fit in the 16 kB uniform block that OpenGL 3.3 promises
DEEPEST = 64
MOST_LEVELS = 80  # of children; Python's own stack gives out at about twice this
MOST_SAMPLES, MOST_PATHS = 1024, 65_536
STRATEGIES = ("mis", "light", "brdf", "cosine", "uniform")
FULL_DEPTH_BITS = 24


def allow_renderer(name: str, settings: tuple[str, ...]) -> None:
    """`settings` are the keys of `Render` that it reads, among those that not all do."""
    _RENDERERS.extend([name] * (name not in _RENDERERS))
    _SETTINGS[name] = settings


def _if_used(key: str) -> Callable[["Render"], bool]:
    return lambda render: render.uses(key)


class Render(Params):
    renderer: str = declare(
        Choice(options=_RENDERERS, help="What draws the main view. The textbook ones are slow."),
        "raster",
    )
    shading: str = choice(
        "phong", ["wireframe", "flat", "gouraud", "phong"], when=_if_used("shading"),
        help="Edges only; or lit once a triangle (flat), a vertex (Gouraud) or a pixel (Phong).",
    )  # fmt: skip
    depth: int = integer(
        5, 1, DEEPEST, slider=(1, 16), when=_if_used("depth"),
        help="The longest chain of rays, from the eye's on. In the path tracer, the most bounces.",
    )  # fmt: skip
    shadows: bool = toggle(True, when=_if_used("shadows"), help="Cast a ray towards each light.")
    samples: int = integer(
        1, 1, MOST_PATHS, slider=(1, 1024), log=True,
        help="Points averaged in each pixel. More give smoother edges, and less noise.",
    )  # fmt: skip
    strategy: str = choice(
        "mis", STRATEGIES, when=_if_used("strategy"),
        help="How paths find light: by aiming at it; by bouncing as the BRDF, the cosine or blind "
        "chance says; or by both ways, with multiple importance sampling (MIS).",
    )  # fmt: skip
    bounce: int | None = declare(Number(
        low=0, high=DEEPEST, slider=(0, 8), whole=True, unset="all", start=1, advanced=True,
        when=_if_used("bounce"), help="Show only the light that has bounced this many times.",
    ), None)  # fmt: skip
    sampler: str = choice(
        "sobol", ["sobol", "random"], when=_if_used("sampler"), advanced=True,
        help="Sobol's points spread more evenly than random ones, so the noise falls sooner.",
    )  # fmt: skip
    roulette: bool = toggle(
        True, label="Russian roulette", when=_if_used("roulette"), advanced=True,
        help="End faint paths by chance, and brighten those that go on. The mean stays the same.",
    )  # fmt: skip
    clamp: float | None = number(
        None, 0.001, 1e15, slider=(1, 100), log=True, unset="off", start=10, advanced=True,
        when=_if_used("clamp"),
        help="The most light that one path may bring. It removes fireflies, and darkens the mean.",
    )  # fmt: skip
    seed: int = integer(
        0, 0, 2**31 - 1, slider=(0, 100), when=_if_used("seed"), advanced=True,
        help="Picks the noise.",
    )  # fmt: skip
    multisample: bool = toggle(
        False, advanced=True, when=_if_used("multisample"),
        help="OpenGL's own quick way to smooth edges: four depths a pixel, shaded once.",
    )  # fmt: skip
    cutoff: float = number(
        0, 0, 1, when=_if_used("cutoff"), advanced=True,
        help="A ray whose share of the pixel is under this is not cast.",
    )  # fmt: skip
    bvh: bool = toggle(
        True, label="BVH", when=_if_used("bvh"), advanced=True,
        help="Off, every ray is tested against every triangle and shape.",
    )  # fmt: skip
    lit: bool = toggle(True, advanced=True, help="Off, each surface shows its diffuse colour.")
    cull: bool = toggle(
        False, label="Cull back faces", when=_if_used("cull"), advanced=True,
        help="Skip triangles that are seen from behind.",
    )  # fmt: skip
    depth_test: bool = toggle(
        True, when=_if_used("depth_test"), advanced=True,
        help="Off, each fragment covers whatever was drawn before it, however far away it is.",
    )  # fmt: skip
    depth_sort: bool = toggle(
        False, when=_if_used("depth_sort"), advanced=True,
        help="Draw all triangles from far to near by their centroids: the painter's algorithm.",
    )  # fmt: skip
    depth_bits: int = integer(
        FULL_DEPTH_BITS, 1, FULL_DEPTH_BITS, when=_if_used("depth_bits"), advanced=True,
        help="The Z-buffer's precision. Surfaces that it cannot tell apart fight for their pixels.",
    )  # fmt: skip
    perspective_correct: bool = toggle(
        True, label="Correct for w", when=_if_used("perspective_correct"), advanced=True,
        help="Perspective-correct interpolation. Off, colours, normals and texture coordinates "
        "vary evenly across the screen, not across the triangle.",
    )  # fmt: skip
    gamma: float = number(
        1, 0.1, 10, slider=(1, 3), symbol="γ", advanced=True,
        help="Colours are raised to the power 1/γ before they become bytes.",
    )  # fmt: skip

    def check(self) -> None:
        if self.samples > MOST_SAMPLES and not self.traces_paths():
            problem = f"expected from 1 to {MOST_SAMPLES}; only the path tracer takes more"
            raise ParameterError(problem, "samples")

    def uses(self, key: str) -> bool:
        """Whether its renderer reads this key, which is one that only some do."""
        return key in _SETTINGS[self.renderer]

    def traces_paths(self) -> bool:
        """Whether its renderer follows light by chance: glowing surfaces light the scene then."""
        return self.uses("seed")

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
        most = MOST_PATHS if Render(renderer=renderer).traces_paths() else MOST_SAMPLES
        return self.but(
            render=self.render.but(renderer=renderer, samples=min(self.render.samples, most))
        )

    def visible_part(self) -> "Scene":
        """Without a lab's own tables, the timeline or the size, none of which a renderer reads."""
        own = {name: getattr(self, name) for name in declared(Scene).keys() - declared(State)}
        image = Image(background=self.image.background, backdrop=self.image.backdrop)
        return Scene(image=image, **own)
