"""A shadow is the object again, flattened on to a plane by a projection from the light."""

from functools import lru_cache

import numpy as np

from sandbox import Array, InputError, Light, Material, Mesh, Object, Scene, unit
from sandbox.viewing import clip_triangles, onto_plane, project_points

from .model import Plane, Shadows

_PAINT = Material(diffuse=(0.95, 0.55, 0.25), ambient=(0.95, 0.55, 0.25))
_PLASTER = Material(diffuse=(0.74, 0.76, 0.8), ambient=(0.74, 0.76, 0.8))


def source_of(light: Light) -> Array:
    """(x, y, z, w). A directional light is a point at infinity, where w is 0."""
    if light.kind == "directional":
        return np.append(-unit(light.direction), 0) + 0.0
    return np.array([*light.position, 1])


def shadow_matrix(light: Light, plane: Plane) -> Array:
    """Scaled so that w is 1 on the plane. It falls to 0 at the light's own height."""
    source, equation = source_of(light), plane.equation()
    if abs(height := equation @ source) > 1e-6:
        return onto_plane(equation, source) / height
    if not source.any():
        raise InputError("The light's direction is zero, so it shines nowhere.")
    where = "is in the shadow's plane" if source[3] else "shines along the shadow's plane"
    raise InputError(f"The light {where}, so π·L = 0 and the matrix cannot place a shadow.")


@lru_cache(maxsize=32)
def _beam(light: Light, plane: Plane) -> tuple[Array, Array]:
    """The matrix, and the planes round the space between the light and the square."""
    matrix, equation, sides = shadow_matrix(light, plane), plane.equation(), plane.sides
    if equation @ source_of(light) < 0:
        return matrix, np.array([0, 0, 0, -1])  # the light is behind it: no point passes this
    # An edge e of the square keeps the points p with e·(Mp) ≥ 0: those inside the plane e·M.
    edges = np.column_stack([-sides, sides @ plane.centre + (plane.size / 2) ** 2])
    under_light = matrix[3] - (0, 0, 0, 1e-6)
    return matrix, np.vstack([equation, under_light, edges @ matrix])


def shadow_of(triangles: Array, light: Light, plane: Plane) -> Array:
    """The matrix alone would also project what is beyond the light, or under the plane."""
    matrix, bounds = _beam(light, plane)
    return project_points(matrix, clip_triangles(triangles, bounds))


def _thing(triangles: Array, material: str, normals: Array) -> Object:
    positions = triangles.reshape(-1, 3)
    at_corners = np.broadcast_to(normals[..., None, :], triangles.shape).reshape(-1, 3)
    mesh = Mesh(positions, np.arange(len(positions)), at_corners)
    return Object(geometry=mesh, material=material)


@lru_cache(maxsize=8)
def _square(plane: Plane) -> Object:
    return _thing(plane.corners()[[(0, 1, 2), (0, 2, 3)],], "plaster", plane.equation()[:3])


def _in_shade(state: Shadows, blocked: int, point: Array, normal: Array) -> Material:
    """Plaster that takes only the share of the light there that comes from the other lights."""
    shares = []
    for light in state.lights:
        source = source_of(light)
        cosine = unit(source[:3] - source[3] * point) @ normal
        shares.append(np.multiply(light.intensity, max(float(cosine), 0)))
    left = 1 - shares[blocked] / np.maximum(np.sum(shares, axis=0), 1e-12)
    return _PLASTER.but(diffuse=left * _PLASTER.diffuse)


class Cast:
    """The scene without shadows, for the ray tracer, and with them drawn in as polygons."""

    def __init__(self, state: Shadows) -> None:
        triangles = state.caster.triangles()
        a, b, c = triangles.swapaxes(0, 1)
        self.solids = [_thing(triangles, "paint", unit(np.cross(b - a, c - a)))]
        self.shadows: list[Object] = []
        self.materials = {"paint": _PAINT, "plaster": _PLASTER}
        for number, plane in enumerate(state.planes):
            normal = plane.equation()[:3]
            self.solids.append(_square(plane))
            for index, light in enumerate(state.lights):
                if len(shadow := shadow_of(triangles, light, plane)):
                    name, middle = f"shadow {number} {index}", shadow.mean(axis=(0, 1))
                    self.materials[name] = _in_shade(state, index, middle, normal)
                    lift = state.shadow.lift * (index + 1) * normal  # each light has its own layer
                    self.shadows.append(_thing(shadow + lift, name, normal))

    def scene(self, state: Shadows, with_polygons: bool) -> Scene:
        return Scene(
            image=state.image,
            render=state.render if with_polygons else state.render.but(renderer="ray"),
            camera=state.camera,
            lighting=state.lighting,
            lights=state.lights,
            materials=self.materials,
            objects=(*self.solids, *(self.shadows if with_polygons else ())),
        )
