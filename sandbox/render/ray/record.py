"""The `ray` renderer, for the table of renderers."""

from typing import TYPE_CHECKING

from sandbox.params.state import Size
from sandbox.render.core.explanation import Explanation, Pixel
from sandbox.render.core.frame import Frame
from sandbox.render.prepared.renderer import MATERIAL_SOURCE, PictureOf, Renderer
from sandbox.scene.scene import Scene

if TYPE_CHECKING:
    from sandbox.render.prepared.stage import Stage


def _render(stage: "Stage", buffer: str) -> Frame:
    from sandbox.render.ray.renderer import render

    return render(stage, buffer)


def _explain(scene: Scene, size: Size, pixel: Pixel, picture_of: PictureOf) -> Explanation:
    from sandbox.render.ray.explaining import explain_rays

    return explain_rays(scene, size, pixel, picture_of)


RAY = Renderer(
    name="ray",
    title="Ray tracer",
    render=_render,
    explain=_explain,
    buffers=("colour", "tests"),
    previews=True,
    settings=("depth", "shadows", "samples", "cutoff", "bvh"),
    source={
        "textbook/whitted.py trace": "render/ray/whitted.py trace",
        "textbook/whitted.py render": "render/ray/eye.py trace_tiles",
        "textbook/whitted.py nearest_hit": "render/ray/targets.py first_hit",
        "textbook/whitted.py transmittance": "render/ray/whitted.py transmittance",
        "textbook/whitted.py refract": "render/ray/rays.py refract",
        "textbook/phong.py phong": "render/prepared/lighting.py phong",
        "textbook/phong.py reaching": "render/prepared/lighting.py sample_light",
        "textbook/intersections.py intersect_sphere": "render/ray/quadrics.py intersect_sphere",
        "textbook/intersections.py intersect_quadric": "render/ray/quadrics.py intersect_quadric",
        "textbook/intersections.py intersect_triangle": (
            "render/ray/triangles.py intersect_triangle"
        ),
        **MATERIAL_SOURCE,
    },
)
