"""A shadow is the object again, flattened on to a plane by a projection from the light."""

from functools import lru_cache
from itertools import product

import numpy as np
from numpy.typing import ArrayLike

from sandbox import RGB, Array, InputError, Light, Material, Mesh, Object, Render, Scene, unit
from sandbox.viewing import clip_triangles, onto_plane, project_points

from .model import Caster, Plane, Shadows

PAINT, PLASTER = (0.95, 0.55, 0.25), np.array([0.74, 0.76, 0.8])


def source_of(light: Light) -> Array:
    """(x, y, z, w). A directional light is a point at infinity, where w is 0."""
    if light.kind == "directional":
        return np.append(-unit(light.direction), 0) + 0.0
    return np.array([*light.position, 1])


def shadow_matrix(light: Light, plane: Plane) -> Array:
    """Scaled so that w is 1 on the plane. It falls to 0 at the light's own height."""
    source, equation = source_of(light), plane.equation
    if abs(height := equation @ source) > 1e-6:
        return onto_plane(equation, source) / height
    if not source.any():
        raise InputError("The light's direction is zero, so it shines nowhere.")
    where = "is in the shadow's plane" if source[3] else "shines along the shadow's plane"
    raise InputError(f"The light {where}, so π·L = 0 and the matrix cannot place a shadow.")


@lru_cache(maxsize=32)
def shadow_frustum(light: Light, plane: Plane) -> tuple[Array, Array]:
    """The shadow matrix, and the clipping planes of the volume between light and square."""
    matrix, equation, sides = shadow_matrix(light, plane), plane.equation, plane.sides
    if equation @ source_of(light) < 0:
        return matrix, np.array([0, 0, 0, -1])  # the light is behind it: no point passes this
    # An edge e of the square keeps the points p with e·(Mp) ≥ 0: those inside the plane e·M.
    edges = np.column_stack([-sides, sides @ plane.centre + (plane.size / 2) ** 2])
    under_light = matrix[3] - (0, 0, 0, 1e-6)
    return matrix, np.vstack([equation, under_light, edges @ matrix])


def shadow_of(triangles: Array, light: Light, plane: Plane) -> Array:
    """The matrix alone would also project what is beyond the light, or under the plane."""
    matrix, bounds = shadow_frustum(light, plane)
    between = clip_triangles(triangles, bounds)
    return project_points(matrix, between) if len(between) else between


def _faces(triangles: Array, normals: Array, colour: ArrayLike) -> Array:
    """(triangles, 3, 9): each corner's place, normal and colour."""
    faces = np.empty((len(triangles), 3, 9))
    faces[..., :3], faces[..., 3:6], faces[..., 6:] = triangles, normals, colour
    return faces


def _object(faces: Array, material: str) -> Object:
    corners = faces.reshape(-1, 9)
    mesh = Mesh(
        corners[:, :3], np.arange(len(corners)), corners[:, 3:6], colours=corners[:, 6:],
        has_exact_normals=True,
    )  # fmt: skip
    return Object(geometry=mesh, material=material)


def _face_up(shadows: list[Array]) -> Array:
    """Flattened, the faces that were turned away from the light run clockwise: reverse those."""
    faces = np.concatenate(shadows)
    edges, normal = faces[:, 1:, :3] - faces[:, :1, :3], faces[:, :1, 3:6]
    is_clockwise = np.linalg.det(np.hstack([edges, normal])) < 0
    return np.where(is_clockwise[:, None, None], faces[:, ::-1], faces)


@lru_cache(maxsize=8)
def _square(plane: Plane) -> Array:
    return _faces(plane.corners()[[(0, 1, 2), (0, 2, 3)],], plane.equation[:3], PLASTER)


def _share_left(lights: tuple[Light, ...], blocked: int, point: Array, normal: Array) -> Array:
    """The share of the light at a point that comes from all but one of the lights."""
    sources = np.array([source_of(light) for light in lights])
    cosines = np.maximum(unit(sources[:, :3] - sources[:, 3:] * point) @ normal, 0)
    shares = cosines[:, None] * [light.intensity for light in lights]
    return 1 - shares[blocked] / np.maximum(shares.sum(axis=0), 1e-12)


@lru_cache(maxsize=2)
def materials_in(ambient: RGB) -> dict[str, Material]:
    """Vertex colours multiply these. A shadow emits its ambient term, so that stays as it is."""
    matte = Material().but(diffuse=1, ambient=1)
    return {"matte": matte, "shade": matte.but(ambient=0, emission=PLASTER * ambient)}


@lru_cache(maxsize=4)
def solids_of(caster: Caster, planes: tuple[Plane, ...], paint: RGB = PAINT) -> Object:
    """The object and the planes as one mesh, in which each triangle has three vertices in a row."""
    faces = _faces(caster.triangles(), caster.normals()[:, None], paint)
    squares = [_square(plane) for plane in planes if unit(plane.normal).any()]
    return _object(np.concatenate([faces, *squares]), "matte")


def traced(render: Render) -> Render:
    """The ray tracer has no multisampling, so it smooths edges with as many rays."""
    samples = max(render.samples, 4 if render.multisample else 1)
    return render.but(renderer="ray", multisample=False, samples=samples)


class Cast:
    """The scene without shadows, for the ray tracer, and with them drawn in as polygons."""

    def __init__(self, state: Shadows, paint: RGB = PAINT) -> None:
        triangles = state.caster.triangles()
        self.notes: list[str] = []  # why something is left out
        self.lights = tuple(light for light in state.lights if source_of(light).any())
        if len(self.lights) < len(state.lights):
            self.notes.append("A light's direction is zero, so it is left out")
        planes = [plane for plane in state.planes if unit(plane.normal).any()]
        if len(planes) < len(state.planes):
            self.notes.append("A plane's normal is zero, so it is left out")
        self.solids = solids_of(state.caster, state.planes, paint)
        self.shadows: list[Array] = []
        for plane, (index, light) in product(planes, enumerate(self.lights)):
            try:
                shadow = shadow_of(triangles, light, plane)
            except InputError:
                where = "shines along" if light.kind == "directional" else "is in"
                self.notes.append(f"No shadow: the light {where} the plane")
                continue
            if len(shadow):
                normal = plane.equation[:3]
                left = _share_left(self.lights, index, shadow.mean(axis=(0, 1)), normal)
                lift = state.shadow.lift * (index + 1) * normal  # each light has its own layer
                self.shadows.append(_faces(shadow + lift, normal, left * PLASTER))
        self._polygons = [_object(_face_up(self.shadows), "shade")] if self.shadows else []

    def scene(self, state: Shadows, with_polygons: bool) -> Scene:
        return Scene(
            image=state.image,
            render=state.render if with_polygons else traced(state.render),
            camera=state.camera,
            lighting=state.lighting,
            lights=self.lights,
            materials=materials_in(state.lighting.ambient),
            objects=(self.solids, *(self._polygons if with_polygons else ())),
        )
