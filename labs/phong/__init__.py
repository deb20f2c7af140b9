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

from . import text
from .diagrams import ANGLES_SHEET, PLOT_SHEET, Diagram, angles, attenuation
from .model import ANGLES, ATTENUATION, PhongScene, shown_scene
from .presets import PRESETS


def views(state: PhongScene, time: float) -> list[View]:
    scene, lights = shown_scene(state), light_handles(state)
    cpu, gpu = Rendered(scene), Rendered(scene.rendered_by("gl"))
    renderer = scene.render.renderer
    title = f"Main: {RENDERER_TITLES[renderer]}".replace("Main: Ray tracer", "Ray casting")
    vectors = Diagram(angles, ANGLES_SHEET, cpu.scene, state.image.size)
    plot = Diagram(attenuation, PLOT_SHEET, cpu.scene, state.image.size)
    is_about_attenuation = state.phong.topic == "attenuation"
    return [
        View(title, cpu, gesture=orbit, handles=lights),
        View("OpenGL", gpu, gesture=orbit, handles=lights),
        View("Difference", Difference(cpu, gpu), gesture=orbit, shown=False),
        View(ANGLES, vectors, (990, 480), shown=False, is_diagram=True),
        View(ATTENUATION, plot, (720, 480), shown=False, is_diagram=is_about_attenuation),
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
    equation=text.EQUATION,
    read_first="phong",
    things_to_try=text.things_to_try,
    mouse="Drag a light to move it, scroll over it to push it away, right-click it to remove it. "
    "Drag elsewhere to orbit. Point at the sphere to see its terms.",
)
