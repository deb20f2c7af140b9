"""The second pass in software: `look_up` and the lighting, for all the pixels at once.

The rasteriser says which triangle each pixel shows. Points and normals are arrays of shape (3, n).
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from sandbox import (
    Array,
    Camera,
    Image,
    Light,
    Material,
    Mesh,
    Object,
    Render,
    Rendered,
    Scene,
    Size,
    unit,
)

from .algorithm import STEEPEST, Face
from .depth_pass import depths_of, faces_of
from .model import ShadowMap

_BATCH = 16_384  # points; so few stay in the processor's cache from one step to the next
_MOST_KEPT = 1 << 20  # pixels
_QUARTERS = np.array([[1, 3, 1, 3], [1, 1, 3, 3]], np.float32) / 4  # x and y of a pixel's samples
_PLAIN = Scene(
    image=Image(), render=Render(lit=False), materials={"white": Material().but(diffuse=1)}
)


def mesh_of(scene: Scene) -> Mesh:
    assert scene.objects[0].geometry
    return scene.objects[0].geometry


@lru_cache(maxsize=2)
def _numbered(mesh: Mesh) -> Object:
    """Each triangle's colour is its number, from 1: the low byte in red, and the high in green."""
    high, low = np.divmod(np.arange(len(mesh.positions)) // 3 + 1, 256)
    colours = np.column_stack([low, high, 0 * low]) / 255
    return Object(geometry=replace(mesh, colours=colours), material="white")


def triangles_seen(scene: Scene, size: Size) -> Array:
    """For each pixel, the number of its triangle, or 0 for the background."""
    find = _kept_triangles if math.prod(size) <= _MOST_KEPT else _triangles
    return find(mesh_of(scene), scene.camera, size)


def _triangles(mesh: Mesh, camera: Camera, size: Size) -> Array:
    numbered = _PLAIN.but(camera=camera, objects=(_numbered(mesh),))
    return Rendered(numbered).frame(size).pixels.view("<u2")[:, :, 0]


_kept_triangles = lru_cache(maxsize=2)(_triangles)  # they stay while a light or the map changes


class Surfaces:
    """Finds the point of a triangle that is seen at a place in the picture."""

    def __init__(self, scene: Scene, size: Size) -> None:
        mesh, camera, reach = mesh_of(scene), scene.camera, scene.camera.distance()
        view = camera.view_matrix()
        to_world = np.linalg.inv(camera.projection_matrix(size, reach / 2, 2 * reach) @ view)
        normals, eye = mesh.attribute("normals")[::3], -to_world[:, 2]
        planes = np.column_stack([normals, -(normals * mesh.positions[::3]).sum(axis=1)])
        planes *= np.where(planes @ eye < 0, -1, 1)[:, None]  # each faces the eye
        to_device = [[2 / size[0], 0, -1], [0, -2 / size[1], 1], [0, 0, 0], [0, 0, 1]]
        self._sight = (to_world @ to_device).astype(np.float32)
        self._eye = eye.astype(np.float32)[:, None]
        self._slides = (planes @ self._sight / np.maximum(planes @ eye, 1e-12)[:, None]).T
        rows = [self._slides, planes.T[:3], mesh.attribute("colours")[::3].T]
        self._table = np.vstack(rows).astype(np.float32)

    def at(self, numbers: Array, x: Array, y: Array) -> tuple[Array, Array, Array]:
        """Points, normals and colours. A point slides along its line of sight into its plane."""
        slides, normals, colours = np.split(self._table.take(numbers - 1, axis=1), 3)
        sight = self._sight[:, :1] * x + self._sight[:, 1:2] * y + self._sight[:, 2:]
        points = sight - self._eye * (slides[0] * x + slides[1] * y + slides[2])
        return points[:3] / points[3], normals, colours


def _dot(a: Array | Sequence[float], b: Array) -> Array:
    a = np.asarray(a, np.float32)
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def _column(vector: Sequence[float]) -> Array:
    return np.array(vector, np.float32)[:, None]


def unshadowed(scene: Scene, light: Light, points: Array, normals: Array) -> Array:
    """The share of a light's intensity that each point would get with nothing in the way."""
    if light.kind == "directional":
        return np.maximum(-_dot(unit(light.direction), normals), 0)
    offsets = _column(light.position) - points
    r = np.maximum(np.sqrt(_dot(offsets, offsets)), 1e-12)
    c0, c1, c2 = scene.lighting.attenuation
    strength = np.maximum(_dot(normals, offsets), 0) / r / np.maximum((c2 * r + c1) * r + c0, 1)
    if light.kind == "spot":
        cosine = -_dot(unit(light.direction), offsets) / r
        strength *= cosine >= math.cos(math.radians(light.cutoff))
        strength *= cosine.clip(0, 1) ** light.exponent
    return strength


def shares_lit(
    points: Array, normals: Array, faces: Sequence[Face], maps: Sequence[Array], settings: ShadowMap
) -> Array:
    offsets = points - _column(faces[0].origin)
    if len(faces) == 1:
        return _in_face(offsets, normals, faces[0], maps[0], settings)
    depths = np.array([_dot(face.forward, offsets) for face in faces])
    shares, deepest = np.ones(len(points[0]), np.float32), depths.max(axis=0)
    for face, stored, depth in zip(faces, maps, depths, strict=True):
        if len(own := np.flatnonzero(depth == deepest)):
            parts = offsets.take(own, axis=1), normals.take(own, axis=1)
            shares[own] = _in_face(*parts, face, stored, settings)
    return shares


def _in_face(
    offsets: Array, normals: Array, face: Face, stored: Array, settings: ShadowMap
) -> Array:
    side, width = settings.resolution, settings.filter
    depth = np.maximum(_dot(face.forward, offsets), 1e-9)
    texel = np.float32(2 * face.half_width / side) * (1 if face.is_parallel else depth)
    u, v = side / 2 + _dot(face.right, offsets) / texel, side / 2 - _dot(face.up, offsets) / texel
    facing = _dot(face.forward, normals) if face.is_parallel else _dot(normals, offsets) / depth
    tilt = abs(_dot(face.right, normals)) + abs(_dot(face.up, normals))
    change = np.minimum(tilt / np.maximum(abs(facing), 1e-6), STEEPEST) * texel
    nearer = depth - settings.bias - settings.slope_bias * (width + 1) / 2 * change
    columns, shares = list(_overlaps(u, width, side)), np.zeros_like(depth)
    for rows, height in _overlaps(v, width, side):
        starts = rows * side
        shares += height * sum(w * (nearer <= stored.take(starts + i)) for i, w in columns)
    return shares


def _overlaps(centres: Array, width: float, side: int) -> Iterator[tuple[Array, Array]]:
    low = np.fmin(np.fmax(centres, -side), 2 * side) - width / 2
    first = np.floor(low)
    if width < 1e-3:
        yield first.clip(0, side - 1).astype(np.intp), np.ones_like(low)
        return
    for step in range(math.ceil(width) + 1):
        start = first + step - low  # of this texel, from the filter's edge
        share = (np.minimum(start + 1, width) - start.clip(0, width)) / width
        yield (first + step).clip(0, side - 1).astype(np.intp), share


def _shaded(
    scene: Scene, settings: ShadowMap, points: Array, normals: Array, colours: Array
) -> Array:
    """A pixel's four bytes for each point, as one number."""
    mesh, total = mesh_of(scene), _column(scene.lighting.ambient)
    for light in scene.lights:
        faces, maps = faces_of(light, mesh), depths_of(light, mesh, settings.resolution)
        strength = unshadowed(scene, light, points, normals)
        if len(own := np.flatnonzero(strength)):
            parts = points.take(own, axis=1), normals.take(own, axis=1)
            strength[own] *= shares_lit(*parts, faces, maps, settings)
        total = total + _column(light.intensity) * strength
    red, green, blue = (255 * np.fmin(total * colours, 1) + 0.5).astype("<u4")
    return red | green << 8 | blue << 16 | 255 << 24


def draw(scene: Scene, settings: ShadowMap, size: Size) -> Array:
    """RGBA bytes. With multisampling, a pixel on an edge is the mean of four points."""
    surfaces = Surfaces(scene, size)
    background = (255 * np.array([*scene.image.background, 1]) + 0.5).astype(np.uint8).view("<u4")

    def shade(numbers: Array, places: Array, across: Array | float, down: Array | float) -> Array:
        y, x = np.divmod(places.astype(np.int32), size[0])
        x, y = x.astype(np.float32) + across, y.astype(np.float32) + down
        pixels, covered = np.full(len(places), background[0]), np.flatnonzero(numbers)
        for start in range(0, len(covered), _BATCH):
            own = covered[start : start + _BATCH]
            with np.errstate(all="ignore"):  # a triangle that is seen edge on has no one point
                pixels[own] = _shaded(scene, settings, *surfaces.at(numbers[own], x[own], y[own]))
        return pixels

    everywhere = np.arange(size[0] * size[1], dtype=np.int32)
    if not scene.render.multisample or max(size) > 4096:
        pixels = shade(triangles_seen(scene, size).ravel(), everywhere, 0.5, 0.5)
    else:
        fine = triangles_seen(scene, (2 * size[0], 2 * size[1]))
        a, b, c, d = quarters = [fine[y::2, x::2].ravel() for y in (0, 1) for x in (0, 1)]
        pixels = shade(a, everywhere, 0.5, 0.5)
        edges = np.flatnonzero((a != b) | (a != c) | (a != d))
        across, down = np.repeat(_QUARTERS, len(edges), axis=1)
        samples = shade(
            np.concatenate([q[edges] for q in quarters]), np.tile(edges, 4), across, down
        )
        sums = samples.view(np.uint8).reshape(4, -1).sum(axis=0, dtype=np.uint16)
        pixels[edges] = ((sums + 2) // 4).astype(np.uint8).view("<u4")
    return pixels.view(np.uint8).reshape(size[1], size[0], 4)
