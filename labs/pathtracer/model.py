"""The lab's state."""

import math

from sandbox import XYZ, Bsdf, Material, Params, Render, Scene, choice, group, integer, number, text

from .text import TOPICS

GRAZING = 89.0


class Options(Params):
    topic: str = choice("whitted", list(TOPICS), help="What the views and the text are about.")
    material: str = text(options_from="materials", help="Whose lobe is drawn.")
    viewer: float = number(
        45, -GRAZING, GRAZING, unit="°", symbol="θ_o", label="Viewer",
        help="The angle between the normal and the direction to the viewer.",
    )  # fmt: skip
    directions: int = integer(
        256, 1, 4096, slider=(1, 2048), log=True, help="How many are drawn from the lobe."
    )


class PathScene(Scene):
    render: Render = group(Render(renderer="path"))
    pathtracer: Options = group(Options())

    def material_name(self) -> str:
        """The chosen one, or else the first. Empty if the scene names none."""
        chosen = self.pathtracer.material
        return chosen if chosen in self.materials else next(iter(self.materials), "")

    def bsdf(self) -> Bsdf:
        material = self.materials.get(self.material_name(), Material())
        return Bsdf(material, to_viewer(self.pathtracer.viewer), self.render)


def to_viewer(degrees: float) -> XYZ:
    """A positive angle is on the left."""
    return -math.sin(math.radians(degrees)), math.cos(math.radians(degrees)), 0.0


def traced(scene: Scene, **settings: object) -> Scene:
    """For the path tracer, with these keys of `Render` changed."""
    return scene.but(render=scene.render.but(renderer="path", **settings)).visible_part()
