"""The `raster` renderer, for the table of renderers."""

from typing import TYPE_CHECKING

from sandbox.params.state import Size
from sandbox.render.core.explanation import Explanation, Pixel
from sandbox.render.core.frame import Frame
from sandbox.render.prepared.renderer import MATERIAL_SOURCE, PictureOf, Renderer
from sandbox.scene.scene import Scene

if TYPE_CHECKING:
    from sandbox.render.prepared.stage import Stage


def _render(stage: "Stage", buffer: str) -> Frame:
    from sandbox.render.raster.renderer import render

    return render(stage, buffer)


def _explain(scene: Scene, size: Size, pixel: Pixel, _: PictureOf) -> Explanation:
    from sandbox.render.raster.explaining import explain_fragments

    return explain_fragments(scene, size, pixel)


RASTER = Renderer(
    name="raster",
    title="Software Z-buffer",
    render=_render,
    explain=_explain,
    buffers=("colour", "depth", "fragments"),
    previews=True,
    settings=(
        "shading", "samples", "cull", "depth_test", "depth_sort", "depth_bits",
        "perspective_correct",
    ),
    source={
        "textbook/zbuffer.py draw_triangle": "render/raster/coverage.py fill_triangle",
        "textbook/zbuffer.py render": "render/raster/tiles.py draw_tiles",
        "textbook/zbuffer.py barycentric": "render/raster/barycentric.py barycentric_at",
        "textbook/zbuffer.py twice_area": "render/raster/setup.py edge_function",
        "textbook/zbuffer.py to_screen": "render/raster/projection.py to_screen",
        "textbook/clipping.py clip": "render/raster/clipping.py clip_triangle",
        "textbook/shading.py flat": "render/prepared/mesh_tables.py rasterised_geometry",
        "textbook/shading.py gouraud": "render/raster/shading.py light_vertices",
        "textbook/shading.py per_pixel": "render/raster/shading.py shade",
        "textbook/surfaces.py interpolate": "render/raster/shading.py interpolated",
        "textbook/phong.py phong": "render/prepared/lighting.py phong",
        "textbook/phong.py reaching": "render/prepared/lighting.py sample_light",
        **MATERIAL_SOURCE,
    },
)  # fmt: skip
