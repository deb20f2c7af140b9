"""The path tracer: the rendering equation, solved by following random paths of light."""

from contextlib import suppress
from pathlib import Path

import numpy as np

from sandbox import (
    OPENS_MODELS,
    ORBIT_HELP,
    RENDERER_TITLES,
    About,
    Action,
    InputError,
    Lab,
    Material,
    Object,
    Picture,
    Rendered,
    View,
    framed,
    get,
    light_handles,
    orbit,
    put,
)
from sandbox.draw import Deferred
from sandbox.meshes import scene_mesh

from .charts import SHEET, Furnace, Judged, albedo_chart, bounce_chart, error_chart, measuring
from .lobes import side_view, top_view, viewer_handle
from .model import PathScene, traced
from .presets import PRESETS
from .text import TOPICS

STRATEGY_TITLES = {
    "mis": "Multiple importance sampling",
    "light": "Light sampling",
    "brdf": "BRDF sampling",
    "cosine": "Cosine sampling",
    "uniform": "Uniform sampling",
}
# For each topic, the strategies that stand beside the chosen one.
RIVALS = {"even sky": ["cosine"], "small lamp": ["light"], "plates": ["light", "brdf"]}
_CLAMP, _DUSK, _FLOOR = 2, (0.05, 0.06, 0.085), "added floor"


def text_of(state: PathScene) -> About:
    """Without the controls of things that this scene does not have."""
    about, controls = TOPICS[state.pathtracer.topic], []
    for path in (each.format(it=f"materials.{state.material_name()}") for each in about.controls):
        with suppress(InputError):
            get(state, path)
            controls.append(path)
    return about._replace(controls=[*controls, "pathtracer.topic"])


def with_model(state: PathScene, path: Path) -> PathScene:
    """A model starts from an empty scene. A camera file with no model looks at the open one."""
    suffix = path.suffix.lower()
    opened = OPENS_MODELS[suffix](put(PathScene(), "image.size", state.image.size), path)
    if suffix == ".cam" and not len(scene_mesh(opened)[0].triangles):
        return OPENS_MODELS[suffix](state, path).rendered_by(state.render.renderer)
    if not (any(opened.image.background) or any(light.stands_in for light in opened.lights)):
        opened = put(opened, "image.background", _DUSK)  # it does the work of the ambient light
    return put(opened.rendered_by("path"), "pathtracer.topic", "model")


def with_floor(state: PathScene) -> PathScene:
    """A matte disc under everything, to catch shadows and to give light back."""
    mesh = scene_mesh(state)[0]
    low, high = mesh.bounds() if len(mesh.triangles) else np.array([(-1, 0, -1), (1, 0, 1)])
    x, _, z = (low + high) / 2
    radius = 2 * float(np.linalg.norm(high - low))
    y = low[1] - 1e-4 * radius  # clear of a floor that the model has
    floor = Object(shape="disc", center=(x, y, z), radius=radius, material=_FLOOR)
    materials = {_FLOOR: Material().but(diffuse=0.5, ambient=0.5), **state.materials}
    return state.but(objects=(*state.objects, floor), materials=materials)


def _lacks_floor(state: PathScene) -> bool:
    right, up, _ = state.camera.view_matrix()[:3, :3]
    is_upright = bool(abs(right[1]) < 1e-3 < up[1])  # so y is the model's up
    return state.pathtracer.topic == "model" and is_upright and _FLOOR not in state.materials


def _scene_view(title: str, picture: Picture, shown: bool = True) -> View:
    return View(title, picture, gesture=orbit, shown=shown)


def topic_views(state: PathScene) -> list[View]:
    """Those that stand beside the main one."""
    topic, depth = state.pathtracer.topic, state.render.depth
    measured = traced(state, samples=1, sampler="sobol")  # so that neither setting restarts a chart
    match topic:
        case "bounces":
            bars = measuring(bounce_chart, traced(measured, depth=1), depth)
            return [
                _scene_view("The last bounce alone", Rendered(traced(state, bounce=depth))),
                View("Light by bounce", bars, is_diagram=True),
            ]
        case "fireflies":
            return [_scene_view(f"Clamped at {_CLAMP}", Rendered(traced(state, clamp=_CLAMP)))]
        case "error":
            chart = measuring(error_chart, measured)
            return [View("Error against samples", chart, is_diagram=True)]
        case "lobe":
            asked, viewer = (state.bsdf(), state.pathtracer.directions), [viewer_handle(state)]
            side, top = (Deferred(draw, asked, SHEET) for draw in (side_view, top_view))
            return [
                View("From the side", side, handles=viewer, is_diagram=True),
                View("From above", top, is_diagram=True),
            ]
        case "furnace":
            materials = PathScene(materials=state.materials)
            return [View("Albedo", Deferred(albedo_chart, (materials,), SHEET), is_diagram=True)]
    return [
        _scene_view(STRATEGY_TITLES[each], Judged(traced(state, strategy=each)))
        for each in RIVALS.get(topic, ())
        if each != state.render.strategy
    ]


def views(state: PathScene, time: float) -> list[View]:
    topic, render = state.pathtracer.topic, state.render
    title = RENDERER_TITLES[render.renderer]
    main = Furnace(state) if topic == "furnace" else Rendered(state)
    if topic in RIVALS and render.renderer == "path":
        title, main = STRATEGY_TITLES[render.strategy], Judged(state)
    whitted = state.but(render=render.but(renderer="ray", samples=min(render.samples, 4), depth=6))
    lamps = [] if all(light.stands_in for light in state.lights) else light_handles(state)
    noise = "Noise of the first" if topic in RIVALS else "Noise"
    return [
        View(title, main, gesture=orbit, handles=lamps),
        *topic_views(state),
        _scene_view("Whitted", Rendered(whitted), shown=topic == "whitted"),
        _scene_view(noise, Rendered(traced(state), "noise"), shown=topic == "plates"),
    ]


def mouse(state: PathScene) -> str:
    if state.pathtracer.topic == "lobe":
        return f"Drag the viewer round the lobe. {ORBIT_HELP}"
    return f"{ORBIT_HELP} Click a pixel to see its paths."


LAB = Lab(
    name="pathtracer",
    title="Path tracer",
    topic="3D",
    order=75,
    state=PathScene,
    views=views,
    presets=PRESETS,
    opens=dict.fromkeys(OPENS_MODELS, with_model),
    home_of=["path", "textbook-path"],
    actions=[
        Action("Open a mesh…", with_model, opens=list(OPENS_MODELS)),
        Action("Add a floor", with_floor, "Put a matte disc under the model.", when=_lacks_floor),
        Action("Frame all", framed, "Move the camera until everything shows."),
    ],
    text=text_of,
    mouse=mouse,
    read_first="radiance",
)
