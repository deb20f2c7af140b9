"""A triangle's way into a tile. Small ones are set up eight at a time, and the rest one by one."""

from sandbox.kernels.compiler import inline
from sandbox.kernels.lanes import WIDTH, Ints, Mask, lane_bits, lane_numbers, minimum
from sandbox.kernels.tables import read, write
from sandbox.render.prepared.mapping import Finish, MapTables
from sandbox.render.prepared.mesh_tables import Triangle
from sandbox.render.raster.binning import TILE, Box
from sandbox.render.raster.clipping import Polygon, Projected, clip_triangle
from sandbox.render.raster.coverage import Tile, TileDraw, draw_line, fill_triangle
from sandbox.render.raster.projection import MUST_CLIP, CameraUniforms, ProjectedVertex, Screen
from sandbox.render.raster.setup import Setup, box_of, is_small, set_up, twice_area


@inline
def _corners(mesh: Projected, index: Ints) -> tuple[Screen, Screen, Screen]:
    triangle = read(Triangle, mesh.triangles, index)
    return (
        read(ProjectedVertex, mesh.corners, triangle.a).screen,
        read(ProjectedVertex, mesh.corners, triangle.b).screen,
        read(ProjectedVertex, mesh.corners, triangle.c).screen,
    )


@inline
def _culls_back(mesh: Projected, maps: MapTables | None, index: Ints) -> Mask:
    culls = read(CameraUniforms, mesh.uniforms, 0).culls != 0
    if maps is not None:
        material = read(Triangle, mesh.triangles, index).material
        return culls | (read(Finish, maps.finishes, material).is_single_sided != 0)
    return culls | (index < 0)  # which is never, but has as many lanes as `index`


@inline
def set_up_small(mesh: Projected, maps: MapTables | None, tile: Tile, draw: TileDraw) -> int:
    """Of the eight triangles that this one is among. Returns a bit for each that is now ready."""
    eight = minimum((draw.triangle & -WIDTH) + lane_numbers(), len(mesh.triangles) - 1)
    a, b, c = _corners(mesh, eight)
    setups = set_up(a, b, c, draw.left, draw.top, _culls_back(mesh, maps, eight))
    write(tile.setups, lane_numbers(), setups)
    return 0 if read(CameraUniforms, mesh.uniforms, 0).draws_edges else lane_bits(is_small(a, b, c))


@inline
def draw_triangle(
    mesh: Projected,
    maps: MapTables | None,
    tile: Tile,
    draw: TileDraw,
    ready: int,
    polygon: Polygon,
) -> Box:
    """Returns the part of the tile that it may have drawn in."""
    camera, row = read(CameraUniforms, mesh.uniforms, 0), draw.triangle & (WIDTH - 1)
    is_ready = ready >> row & 1
    corners = 3 if is_ready else _clipped(mesh, draw.triangle, polygon)
    for last in range(2, corners):  # a clipped triangle is a convex polygon, drawn as a fan
        if not is_ready:
            a, culls = read(Screen, polygon.screens, 0), _culls_back(mesh, maps, draw.triangle)
            b, c = read(Screen, polygon.screens, last - 1), read(Screen, polygon.screens, last)
            if camera.draws_edges:
                for p, q, is_rim in ((a, b, last == 2), (b, c, True), (c, a, last == corners - 1)):
                    if is_rim and not (culls and twice_area(a, b, c) >= 0):
                        draw_line(tile, camera, draw, p, q)
                continue
            write(tile.setups, row, set_up(a, b, c, draw.left, draw.top, culls))
        fill_triangle(mesh, maps, tile, draw, read(Setup, tile.setups, row))
    if corners != 3 or camera.draws_edges:
        return Box(0, 0, TILE - 1, TILE - 1)
    return box_of(read(Setup, tile.setups, row))


@inline
def _clipped(mesh: Projected, index: int, polygon: Polygon) -> int:
    """As `clip_triangle`, but quick for one that needs no clipping."""
    a, b, c = _corners(mesh, index)
    if (a.outcode | b.outcode | c.outcode) >= MUST_CLIP:
        return clip_triangle(mesh, index, polygon)
    for i, corner in enumerate((a, b, c)):
        write(polygon.screens, i, corner)
    return 3
