"""The `gl` renderer, for the table of renderers."""

from typing import TYPE_CHECKING

from sandbox.params.state import Size
from sandbox.render.core.explanation import Explanation, Pixel
from sandbox.render.core.frame import Frame
from sandbox.render.prepared.renderer import PictureOf, Renderer
from sandbox.render.raster.record import RASTER
from sandbox.scene.scene import Scene

if TYPE_CHECKING:
    from sandbox.render.prepared.stage import Stage


def _render(stage: "Stage", buffer: str) -> Frame:
    from sandbox.render.gl.renderer import render

    return render(stage, buffer)


def _explain(scene: Scene, size: Size, pixel: Pixel, _: PictureOf) -> Explanation:
    from sandbox.render.raster.explaining import explain_fragments

    return explain_fragments(scene, size, pixel, "These are the software rasteriser's numbers. ")


GL = Renderer(
    name="gl",
    title="OpenGL",
    render=_render,
    explain=_explain,
    buffers=("colour", "depth"),
    previews=True,
    settings=(*RASTER.settings, "multisample"),
    source={  # the driver does the rest
        "textbook/zbuffer.py draw_triangle": "render/gl/scene.frag.glsl",
        "textbook/zbuffer.py to_clip": "render/gl/scene.vert.glsl",
        "textbook/phong.py phong": "render/gl/lighting.glsl",
        "textbook/reflection.py blinn": "render/gl/lighting.glsl",
        "textbook/reflection.py microfacets": "render/gl/lighting.glsl",
        "textbook/surfaces.py mapped": "render/gl/maps.glsl",
        "textbook/bumps.py tangent_frame": "render/gl/maps.glsl",
        "textbook/environment.py environment_towards": "render/gl/sky.glsl",
    },
)
