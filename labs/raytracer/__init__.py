"""Whitted's ray tracer: shadows, mirrors and glass, and the hierarchy that makes it fast."""

from dataclasses import dataclass

from sandbox import (
    OPENS_MODELS,
    ORBIT_HELP,
    RENDERER_TITLES,
    Action,
    Frame,
    Lab,
    Params,
    Picture,
    Render,
    Rendered,
    Scene,
    Size,
    View,
    bvh_boxes,
    choice,
    computed,
    framed,
    group,
    integer,
    light_handles,
    orbit,
)
from sandbox.draw import WARM, Pen, Sketch

from .timings import Plot, measure

# What each stage of building a ray tracer leaves out of the finished one.
STAGES: dict[str, dict[str, object]] = {
    "flat colour": {"lit": False, "depth": 1},
    "lighting": {"shadows": False, "depth": 1},
    "shadows": {"depth": 1},
    "full": {},
}
SCENES = (
    "glass-and-mirror",
    "hard-shadows",
    "mirror-floor",
    "facing-mirrors",
    "curved-mirrors",
    "magnifier",
    "tinted-shadows",
    "total-reflection",
    "quadrics",
    "soft-focus",
)
MOST_BOXES = 4000  # more would only be a haze


class Options(Params):
    stage: str = choice(
        "full", list(STAGES), help="Stop short of the whole algorithm, to see what each part adds."
    )
    level: int = integer(
        2, 0, 32, slider=(0, 8), label="BVH level",
        help="Which boxes the BVH view shows: each level has up to eight times as many.",
    )  # fmt: skip


class RayScene(Scene):
    render: Render = group(Render(renderer="ray"))
    raytracer: Options = group(Options())
    plots: tuple[Plot, ...] = computed(())


@dataclass(frozen=True)
class Boxes(Picture):
    """One level of the hierarchy, over the scene."""

    scene: Scene
    level: int

    def area(self) -> Size:
        return self.scene.image.size

    def render(self, size: Size) -> Frame:
        boxes, sketch = bvh_boxes(self.scene, self.level), Sketch(self.scene.camera, self.area())
        width = self.area()[1] / (300 if len(boxes) < 100 else 700)
        sketch.boxes(boxes[:: 1 + len(boxes) // MOST_BOXES], Pen(WARM + "c0", width))
        plain = Render(renderer="ray", depth=1, shadows=False)
        frame = sketch.drawing(Rendered(self.scene.but(render=plain))).render(size)
        thinned = ", thinned" if len(boxes) >= MOST_BOXES else ""
        note = f"level {self.level}: {len(boxes):,} boxes{thinned}"
        return Frame(frame.pixels, frame.seconds, note=note)


def views(state: RayScene, time: float) -> list[View]:
    scene = state.but(render=state.render.but(**STAGES[state.raytracer.stage]))
    quick = scene.but(render=scene.render.but(renderer="ray", depth=1, samples=1, shadows=False))
    title, lights = RENDERER_TITLES[scene.render.renderer], light_handles(state)
    return [
        View(title, Rendered(scene), gesture=orbit, handles=lights),
        View("Rasterised", Rendered(quick.rendered_by("raster")), gesture=orbit, shown=False),
        View("BVH", Boxes(quick, state.raytracer.level), gesture=orbit, shown=False),
        View("Tests per ray", Rendered(quick, "tests"), gesture=orbit, shown=False),
        *(View(plot.title, plot.drawing(), size=(960, 640)) for plot in state.plots),
    ]


LAB = Lab(
    name="raytracer",
    title="Ray tracer",
    topic="3D",
    order=70,
    state=RayScene,
    views=views,
    presets={name: f"raytracer/{name}.toml" for name in SCENES},
    opens=OPENS_MODELS,
    home_of=[".nff", ".brs", "ray"],
    controls=[
        "raytracer.stage",
        "render.depth",
        "render.samples",
        "render.bvh",
        "raytracer.level",
        "materials",
    ],
    actions=[
        Action("Open a mesh…", OPENS_MODELS[".obj"], opens=list(OPENS_MODELS)),
        Action("Frame all", framed, "Move the camera until everything shows."),
        Action(
            "Measure",
            lambda state: state.but(plots=measure()),
            "Plot the time of a picture against the number of triangles, and of lights.",
        ),
    ],
    idea="Follow a ray from the eye through each pixel. Where it lands, light it by the lights "
    "that nothing hides, and then follow its reflected and refracted rays in the same way.",
    equation="I = I_{local} + k_m I_{reflected}\n+ k_t I_{refracted}\nη_1 sin θ_1 = η_2 sin θ_2",
    things_to_try=[
        "Step through the stages, then raise the depth from 1. Why is glass black until depth 3?",
        "Show “Tests per ray” in the Mirror floor preset, and turn the BVH off.",
        "In Total reflection, lower the index of refraction until the prism stops mirroring.",
    ],
    mouse=f"{ORBIT_HELP} Drag a light to move it.",
)
