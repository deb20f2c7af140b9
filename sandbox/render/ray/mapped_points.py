"""What a ray finds on a material with maps. A ray stands for a cone, one pixel wide."""

from sandbox.kernels.compiler import inline, routine
from sandbox.kernels.lanes import (
    Floats,
    Mask,
    Vec3,
    any_lane,
    broadcast,
    fma,
    maximum,
    nearest,
    where,
)
from sandbox.kernels.maths import cross, dot, largest, normalize
from sandbox.kernels.tables import read
from sandbox.render.prepared.lighting import MaterialTable, Surface, surface_at
from sandbox.render.prepared.mapping import (
    Finish,
    MapTables,
    Site,
    Weights,
    mapped,
    opacity_at,
    site_on_triangle,
    tint_of,
)
from sandbox.render.prepared.mesh_tables import Triangle, Vertex
from sandbox.render.ray.points import Place, Point, facing, place_of
from sandbox.render.ray.quadrics import QuadricData, quadric_uv
from sandbox.render.ray.rays import MISS, Hit, Ray, perpendiculars
from sandbox.render.ray.targets import SceneGeometry

_NUDGE = 3e-3  # of a quadric's size: the step over which its texture coordinates' slope is taken


@routine
def mapped_point(
    targets: SceneGeometry,
    material_table: MaterialTable,
    maps: MapTables,
    rays: Ray,
    hit: Hit,
    width: Floats,
    is_shadow: bool,
    culls: Mask,
) -> tuple[Point, Site]:
    """As `point_at`, for a cone of that width. For a shadow only `opacity` and `transmit` hold.

    Where it `culls`, a single-sided surface is there only for what comes at its front: sight, or
    for a shadow, light.
    """
    place, is_hit = place_of(targets, material_table, rays, hit), hit.primitive != MISS
    site = _site(targets, maps, rays, hit, place, width)
    tint = tint_of(maps, place.material, place.tint)
    s, normal = surface_at(material_table, place.material, place.u, place.v, tint), place.normal
    is_clear = largest(s.transmit) > 0.0
    if is_shadow and not any_lane(is_hit & is_clear):
        opacity = opacity_at(maps, site, is_hit)
    else:
        s, normal, _ = mapped(maps, s, site, rays.direction, is_hit)
        opacity = s.opacity
    along = dot(place.face_normal, rays.direction)
    is_back = along < 0.0 if is_shadow else along > 0.0
    refracts = is_clear & (s.ior != 1.0)  # a ray must be bent again on its way out
    is_single_sided = read(Finish, maps.finishes, place.material).is_single_sided != 0
    opacity = where(culls & is_single_sided & is_back & ~refracts, 0.0, opacity)
    surface = Surface(
        s.diffuse, s.shininess, s.specular, s.ior, s.ambient, s.emission, s.mirror, s.transmit,
        s.model, s.roughness, s.metalness, opacity,
    )  # fmt: skip
    return facing(rays, place, normal, surface), site


@inline
def _site(
    targets: SceneGeometry, maps: MapTables, rays: Ray, hit: Hit, place: Place, width: Floats
) -> Site:
    # The cone cuts the surface in an ellipse. These are its two axes.
    aside, cosine = cross(place.face_normal, rays.direction), dot(place.face_normal, rays.direction)
    level = where(dot(aside, aside) > 1e-6, normalize(aside), perpendiculars(place.face_normal)[0])
    slope, length = cross(place.face_normal, level), width / maximum(abs(cosine), 1e-3)
    across, down = level * width, slope * length

    count, one = len(targets.triangles), broadcast(1.0)
    on_quadric = hit.primitive >= count
    u = v = across
    if any_lane(on_quadric):
        shape = read(QuadricData, targets.shapes, maximum(hit.primitive - count, 0))
        step = _NUDGE * shape.size
        u_1, v_1 = quadric_uv(shape, fma(level, step, place.position))
        u_2, v_2 = quadric_uv(shape, fma(slope, step, place.position))
        rise = Vec3(0.0, u_1 - place.u, u_2 - place.u)
        scale = Vec3(0.0, width, length) / step
        u = fma(rise - nearest(rise), scale, Vec3(place.u, 0.0, 0.0))  # u jumps by 1 at the seam
        v = fma(Vec3(0.0, v_1 - place.v, v_2 - place.v), scale, Vec3(place.v, 0.0, 0.0))
    on_triangle = (hit.primitive != MISS) & ~on_quadric
    if not any_lane(on_triangle):
        return Site(place.material, u, v, u, v, across, down, place.normal, one)
    own = _on_triangle(targets, maps, hit, on_triangle, place, across, down)
    return Site(
        place.material,
        where(on_triangle, own.u, u),
        where(on_triangle, own.v, v),
        where(on_triangle, own.second_u, u),
        where(on_triangle, own.second_v, v),
        across,
        down,
        place.normal,
        where(on_triangle, own.opacity, one),
    )


@inline
def _on_triangle(
    targets: SceneGeometry,
    maps: MapTables,
    hit: Hit,
    on_triangle: Mask,
    place: Place,
    across: Vec3,
    down: Vec3,
) -> Site:
    triangle = read(Triangle, targets.triangles, where(on_triangle, hit.primitive, 0))
    a = read(Vertex, targets.vertices, triangle.a).position
    ab = read(Vertex, targets.vertices, triangle.b).position - a
    ac = read(Vertex, targets.vertices, triangle.c).position - a
    # The gradients of the weights of b and c, along the triangle.
    normal = place.face_normal / dot(cross(ab, ac), place.face_normal)
    of_b, of_c = cross(ac, normal), cross(normal, ab)
    weights = Weights(
        Vec3(0.0, hit.weight_b, hit.weight_c),
        Vec3(0.0, dot(of_b, across), dot(of_c, across)),
        Vec3(0.0, dot(of_b, down), dot(of_c, down)),
    )
    return site_on_triangle(maps, triangle, weights, place.normal)
