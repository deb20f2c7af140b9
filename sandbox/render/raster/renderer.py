"""The `raster` renderer: runs the stages of the pipeline in turn."""

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.jobs import current_job, timed
from sandbox.kernels.blocks import canvas_pixels, new_canvas
from sandbox.kernels.compiler import PerThread
from sandbox.kernels.tables import pack, reused_table
from sandbox.kernels.tasks import new_queue
from sandbox.render.core.frame import Frame
from sandbox.render.prepared.buffers import rasterised_frame
from sandbox.render.prepared.mapping import MapTables
from sandbox.render.prepared.mesh_tables import Geometry, rasterised_geometry
from sandbox.render.prepared.stage import Stage, drawing_order
from sandbox.render.raster.backdrop import backdrop_of
from sandbox.render.raster.binning import Bins, sort_into_tiles
from sandbox.render.raster.clipping import Projected, new_polygon
from sandbox.render.raster.coverage import new_tile
from sandbox.render.raster.projection import BATCH, CameraUniforms, ProjectedVertex, project
from sandbox.render.raster.shading import LitVertex, Shading, light_vertices
from sandbox.render.raster.tiles import Buffers, draw_tiles


def prepare(stage: Stage) -> tuple[Geometry, float]:
    return stage.world.derive(rasterised_geometry, stage.scene.render.shading == "flat")


def render(stage: Stage, buffer: str) -> Frame:
    def draw(sample: Stage) -> tuple[Array, float]:
        return timed(lambda: rasterise(sample, buffer))

    return rasterised_frame(stage, buffer, draw, prepare(stage)[1])


def rasterise(stage: Stage, buffer: str = "colour") -> Array:
    """The "colour" buffer as RGBA bytes, the "depth" buffer, or the count of "fragments"."""
    out = draw_over(stage, backdrop_of(stage), None, buffer)
    if buffer == "colour":
        return canvas_pixels(out.colours, stage.size)
    return (out.depths if buffer == "depth" else out.fragments)[: stage.size[1], : stage.size[0]]


def front_end(stage: Stage) -> tuple[Projected, Bins, Shading, MapTables | None]:
    """All that comes before the pixels: vertices are projected and lit, and triangles binned.

    The tables last until this thread's next frame.
    """
    geometry, _ = prepare(stage)
    uniforms = _camera_uniforms(stage)
    count = len(geometry.vertices)
    batches = -(-count // BATCH)

    order, opaque_count = drawing_order(stage)
    corners = reused_table(ProjectedVertex, count)
    project.run_parallel(batches, geometry.vertices, uniforms, corners)
    mesh = Projected(geometry.triangles, corners, uniforms)
    mesh, bins = sort_into_tiles(mesh, order, opaque_count, stage.size)

    per_vertex = stage.scene.render.shading in ("flat", "gouraud")
    variants = 2 if len(stage.material_table.texels) else 1
    lit = reused_table(LitVertex, 2 * count * variants if per_vertex else 0)
    shading = Shading(
        geometry.vertices, stage.material_table, stage.lights, stage.scene_uniforms, uniforms, lit
    )
    maps = stage.maps_on(geometry.vertices, geometry.extras)
    if per_vertex:
        light_vertices.run_parallel(batches, geometry.lit_points, shading, maps)
    return mesh, bins, shading, maps


def draw_over(stage: Stage, colours: Array | None, depths: Array | None, buffer: str) -> Buffers:
    """Starts from these canvases, or from clear ones. Gives the colours, and the other `buffer`."""
    mesh, bins, shading, maps = front_end(stage)
    size = stage.size
    out = Buffers(
        new_canvas(size),
        new_canvas(size if buffer == "depth" else (0, 0), np.float32),
        new_canvas(size if buffer == "fragments" else (0, 0)),
    )
    before = Buffers(
        new_canvas((0, 0)) if colours is None else colours,
        new_canvas((0, 0), np.float32) if depths is None else depths,
        new_canvas((0, 0)),
    )
    scratch = PerThread(lambda: new_tile(buffer == "fragments")), PerThread(new_polygon)
    tiles = new_queue(len(bins.starts) - 1)
    current_job().advice = "Lower the size, or use fewer lights or triangles."
    draw_tiles.run_parallel(tiles, mesh, bins, shading, maps, before, out, *scratch)
    return out


def _camera_uniforms(stage: Stage) -> Array:
    matrix, viewer, render = stage.projection @ stage.view, stage.viewer(), stage.scene.render
    to_x, to_y, to_z, to_w = matrix[:, :3]
    return pack(
        CameraUniforms,
        to_x=to_x, to_y=to_y, to_z=to_z, to_w=to_w, offset=matrix[:3, 3], offset_w=matrix[3, 3],
        eye=viewer[:3], eye_w=viewer[3], width=stage.size[0], height=stage.size[1],
        culls=render.cull, draws_edges=render.shading == "wireframe",
        always_passes=-np.inf if render.depth_test else np.inf, depth_levels=render.depth_levels(),
        ignores_w=not render.perspective_correct,
    )  # fmt: skip
