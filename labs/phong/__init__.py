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

from .model import PhongScene, shown_scene
from .presets import PRESETS


def views(state: PhongScene, time: float) -> list[View]:
    scene, lights = shown_scene(state), light_handles(state)
    cpu, gpu = Rendered(scene), Rendered(scene.rendered_by("gl"))
    renderer = scene.render.renderer
    title = f"Main: {RENDERER_TITLES[renderer]}".replace("Main: Ray tracer", "Ray casting")
    return [
        View(title, cpu, gesture=orbit, handles=lights),
        View("OpenGL", gpu, gesture=orbit, handles=lights),
        View("Difference", Difference(cpu, gpu), gesture=orbit, shown=False),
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
    controls=["phong.term", "materials", "lighting", "lights"],
    idea="A point's colour is a sum of four terms: its own glow, ambient light, light scattered "
    "evenly, and a highlight where the mirrored view direction R nears the light's direction L.",
    equation="I = S + k_aA + Σ f(r_i) E_i ·\n(k_d N·L_i + k_s (R·L_i)^g)\n"
    "f(r) = 1 / (c_2r^2 + c_1r + c_0),\nbut at most 1",
    read_first="phong",
    things_to_try=[
        "Raise the shininess g: the highlight and its lobe narrow, but grow no brighter.",
        "Show the diffuse term alone, and orbit. Does it move over the sphere? Does the specular?",
        "In the Attenuation preset, trade c₂ for c₁ and watch the far spheres.",
    ],
    mouse="Drag a light to move it, scroll over it to push it away, right-click it to remove it. "
    "Drag elsewhere to orbit. Point at the sphere to see its terms.",
)
