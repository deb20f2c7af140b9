"""Where in its triangle a pixel lies."""

from sandbox.kernels.compiler import inline, routine
from sandbox.kernels.lanes import Ints, Mask, Vec3, any_lane, broadcast, fma, maximum, where
from sandbox.kernels.maths import SMALLEST, cross
from sandbox.kernels.tables import read
from sandbox.render.prepared.mapping import MapTables, Weights, opacity_at, site_on_triangle
from sandbox.render.prepared.mesh_tables import Triangle
from sandbox.render.raster.clipping import Projected
from sandbox.render.raster.projection import CameraUniforms, ProjectedVertex


@inline
def _corners_from(mesh: Projected, triangle: Triangle, x: Ints, y: Ints) -> tuple[Vec3, Vec3, Vec3]:
    """The three corners' x, y and w in clip space, sheared so that the pixel is at x = y = 0."""
    camera = read(CameraUniforms, mesh.uniforms, 0)
    device_x = fma(x + 0.5, 2.0 / camera.width, -1.0)
    device_y = fma(y + 0.5, -2.0 / camera.height, 1.0)
    a = read(ProjectedVertex, mesh.corners, triangle.a).clip
    b = read(ProjectedVertex, mesh.corners, triangle.b).clip
    c = read(ProjectedVertex, mesh.corners, triangle.c).clip
    w = Vec3(a.w, b.w, c.w)
    return fma(w, -device_x, Vec3(a.x, b.x, c.x)), fma(w, -device_y, Vec3(a.y, b.y, c.y)), w


@inline
def barycentric_at(mesh: Projected, triangle: Triangle, x: Ints, y: Ints) -> tuple[Vec3, Mask]:
    """Perspective-correct barycentric weights at pixel (x, y), and whether it is a back face.

    These are the edge functions again, but before the divide by w. So they need no correction
    afterwards, and they hold for a triangle that was clipped.
    """
    xs, ys, w = _corners_from(mesh, triangle, x, y)
    areas = cross(xs, ys)
    is_back = areas.x + areas.y + areas.z < 0.0
    # Snapping to subpixels can let in a centre that is a hair outside. No weight may go negative.
    areas = maximum(where(is_back, -areas, areas), SMALLEST)
    if read(CameraUniforms, mesh.uniforms, 0).ignores_w:
        areas *= w  # which makes them proportional to the areas on the screen
    return areas * (1.0 / (areas.x + areas.y + areas.z)), is_back


@inline
def weights_at(mesh: Projected, triangle: Triangle, x: Ints, y: Ints) -> Weights:
    """With their derivatives along the screen, by the quotient rule."""
    camera = read(CameraUniforms, mesh.uniforms, 0)
    xs, ys, w = _corners_from(mesh, triangle, x, y)
    areas = cross(xs, ys)
    across, down = cross(ys, w) * (2.0 / camera.width), cross(xs, w) * (2.0 / camera.height)
    if camera.ignores_w:
        areas, across, down = areas * w, across * w, down * w
    here, inverse = barycentric_at(mesh, triangle, x, y)[0], 1.0 / (areas.x + areas.y + areas.z)
    return Weights(
        here,
        (across - here * (across.x + across.y + across.z)) * inverse,
        (down - here * (down.x + down.y + down.z)) * inverse,
    )


@routine
def alpha_test(mesh: Projected, maps: MapTables, index: int, x: Ints, y: Ints, wins: Mask) -> Mask:
    """Those of a triangle's winning fragments that are not in a hole."""
    if not any_lane(wins):
        return wins
    triangle, no_normal = read(Triangle, mesh.triangles, broadcast(index)), broadcast(Vec3(0, 0, 0))
    site = site_on_triangle(maps, triangle, weights_at(mesh, triangle, x, y), no_normal)
    return wins & (opacity_at(maps, site, wins) > 0.0)
