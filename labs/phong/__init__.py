"""Phong lighting: a ray-cast sphere beside the same sphere from OpenGL."""

from sandbox import (
    RENDERER_TITLES,
    Difference,
    Lab,
    Rendered,
    View,
    light_handles,
    orbit,
)
from sandbox.draw import Deferred

from . import text
from .diagrams import ANGLES_SHEET, PLOT_SHEET, angles, attenuation, diagram
from .lobes import SHEET, angle_handles, facets, lobes
from .model import (
    ANGLES,
    ATTENUATION,
    FACETS,
    LOBES,
    MODEL_TITLES,
    PhongScene,
    shown_scene,
    with_model,
)
from .presets import PRESETS


def views(state: PhongScene, time: float) -> list[View]:
    scene, lights = shown_scene(state), light_handles(state)
    cpu, gpu = Rendered(scene), Rendered(scene.rendered_by("gl"))
    renderer = scene.render.renderer
    title = f"Main: {RENDERER_TITLES[renderer]}".replace("Main: Ray tracer", "Ray casting")
    vectors = diagram(angles, ANGLES_SHEET, cpu.scene, state.image.size)
    plot = diagram(attenuation, PLOT_SHEET, cpu.scene, state.image.size)
    is_about_attenuation = state.phong.topic == "attenuation"
    compares, model = state.phong.topic == "models", state.material().model
    handles = angle_handles(state)
    pictures = {title: cpu}
    if compares:
        pictures = {
            name: Rendered(shown_scene(with_model(state, each)))
            for each, name in MODEL_TITLES.items()
        }
    has_lobes, has_facets = compares or model != "phong", model == "pbr" and not compares
    figures = [Deferred(draw, (state.material(), state.phong), SHEET) for draw in (lobes, facets)]
    return [
        *(View(name, each, gesture=orbit, handles=lights) for name, each in pictures.items()),
        View("OpenGL", gpu, gesture=orbit, handles=lights, shown=not compares),
        View("Difference", Difference(cpu, gpu), gesture=orbit, shown=False),
        View(ANGLES, vectors, (990, 480), shown=False, is_diagram=True),
        View(ATTENUATION, plot, (720, 480), shown=False, is_diagram=is_about_attenuation),
        View(LOBES, figures[0], handles=handles, shown=has_lobes, is_diagram=has_lobes),
        View(FACETS, figures[1], handles=handles, shown=has_facets, is_diagram=has_facets),
    ]


LAB = Lab(
    name="phong",
    title="Phong lighting",
    topic="3D",
    order=10,
    state=PhongScene,
    views=views,
    panel=f"{__name__}.panel",
    presets=PRESETS,
    controls=text.controls,
    idea=text.idea,
    equation=text.equation,
    read_first=text.read_first,
    things_to_try=text.things_to_try,
    mouse="Drag a light to move it, scroll over it to push it away, right-click it to remove it. "
    "Drag elsewhere to orbit. Point at the sphere to see its terms.",
)
