"""Whitted's ray tracer: shadows, mirrors and glass, and the hierarchy that makes it fast."""

from pathlib import Path

from sandbox import (
    OPENS_MODELS,
    ORBIT_HELP,
    RENDERER_TITLES,
    About,
    Action,
    Lab,
    Params,
    Render,
    Rendered,
    Scene,
    View,
    choice,
    computed,
    framed,
    group,
    integer,
    light_handles,
    orbit,
    put,
)

from .bounds import Boxes
from .text import TOPICS
from .timings import Plot, measure_lathe, measure_scene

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


class Options(Params):
    stage: str = choice(
        "full", list(STAGES), help="Stop short of the whole algorithm, to see what each part adds."
    )
    level: int = integer(
        2, 0, 32, slider=(0, 8), label="BVH level",
        help="Which boxes the BVH view shows: each level has up to eight times as many.",
    )  # fmt: skip
    topic: str = choice(
        "recursion", list(TOPICS),
        help="What the text and the first controls are about.",
    )  # fmt: skip


class RayScene(Scene):
    render: Render = group(Render(renderer="ray"))
    raytracer: Options = group(Options())
    plots: tuple[Plot, ...] = computed(())


def text_of(state: RayScene) -> About:
    return TOPICS[state.raytracer.topic]


def with_model(state: RayScene, path: Path) -> RayScene:
    return OPENS_MODELS[path.suffix.lower()](put(state, "raytracer.topic", "bvh"), path)


def at_stage(state: RayScene) -> RayScene:
    return state.but(render=state.render.but(**STAGES[state.raytracer.stage]))


def views(state: RayScene, time: float) -> list[View]:
    scene = at_stage(state)
    quick = scene.but(render=scene.render.but(renderer="ray", depth=1, samples=1, shadows=False))
    title, lights = RENDERER_TITLES[scene.render.renderer], light_handles(state)
    boxes, of_bvh = Boxes(quick, state.raytracer.level), state.raytracer.topic == "bvh"
    return [
        View(title, Rendered(scene), gesture=orbit, handles=lights),
        View("Rasterised", Rendered(quick.rendered_by("raster")), gesture=orbit, shown=False),
        View("BVH", boxes, gesture=orbit, shown=False, bare=Rendered(scene), is_diagram=of_bvh),
        View(
            "Tests per ray", Rendered(quick, "tests"), gesture=orbit, shown=False, is_diagram=of_bvh
        ),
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
    opens=dict.fromkeys(OPENS_MODELS, with_model),
    home_of=[".nff", ".brs", "ray"],
    actions=[
        Action("Open a mesh…", with_model, opens=list(OPENS_MODELS)),
        Action("Frame all", framed, "Move the camera until everything shows."),
        Action(
            "Measure",
            lambda state: state.but(plots=measure_scene(at_stage(state))),
            "Time this scene, with its triangles cut smaller and smaller, and with more lights.",
        ),
        Action(
            "Measure the lathe",
            lambda state: state.but(plots=measure_lathe(state)),
            "Time a surface of revolution at rising section counts, and with more lights. It is "
            "the curve that the lathe saved beside the open mesh, or else a vase.",
        ),
    ],
    text=text_of,
    mouse=f"{ORBIT_HELP} Drag a light to move it.",
)
