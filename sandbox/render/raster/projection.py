"""The vertex stage: world to clip coordinates, and on to the screen."""

from typing import NamedTuple

from sandbox.geometry.transforms import Array
from sandbox.kernels.compiler import inline, kernel
from sandbox.kernels.lanes import (
    WIDTH,
    Floats,
    Ints,
    Vec3,
    fma,
    lane_numbers,
    minimum,
    nearest,
    to_ints,
    where,
)
from sandbox.kernels.maths import dot
from sandbox.kernels.tables import Index, read, write
from sandbox.kernels.tasks import tasks_from
from sandbox.render.prepared.mesh_tables import Vertex

# Screen positions are whole numbers of 1/256 pixel, as on a GPU. That makes the edge functions
# exact, so two triangles can never disagree about a pixel on their shared edge.
SUBPIXEL_BITS = 8
SUBPIXELS = 1 << SUBPIXEL_BITS

# A triangle that sticks out of the picture is just scanned within it. It is cut only where it
# leaves a guard band twice as wide, past which its coordinates could overflow.
GUARD = 2.0

# Cohen and Sutherland's outcode has a bit for each plane of the volume that a point is outside.
OUTSIDE_PLANES = 0b111111
MUST_CLIP = 0b1000000  # it is past the near plane, the far plane or the guard band

BATCH = 8192  # vertices in a task


class CameraUniforms(NamedTuple):
    """The world-to-clip matrix, row by row, and what else the pipeline knows of the camera."""

    to_x: Vec3
    to_y: Vec3
    to_z: Vec3
    to_w: Vec3
    offset: Vec3
    offset_w: Floats
    eye: Vec3
    eye_w: Floats  # 0 in a parallel view, where `eye` is a direction
    width: Index
    height: Index
    culls: Index
    draws_edges: Index
    always_passes: Floats  # any depth under this passes: −∞, or ∞ with the test off
    depth_levels: Floats  # 0 for full precision
    ignores_w: Index  # interpolation is not perspective-correct


class Clip(NamedTuple):
    x: Floats
    y: Floats
    z: Floats
    w: Floats


class Screen(NamedTuple):
    x: Index  # in subpixels
    y: Index  # downwards
    depth: Floats  # 0 at the near plane, 1 at the far one
    outcode: Index


class ProjectedVertex(NamedTuple):
    """A vertex after this stage. The two halves are needed together, so they share a row."""

    clip: Clip
    screen: Screen


@inline
def to_clip(camera: CameraUniforms, point: Vec3) -> Clip:
    xyz = Vec3(dot(camera.to_x, point), dot(camera.to_y, point), dot(camera.to_z, point))
    xyz += camera.offset
    return Clip(xyz.x, xyz.y, xyz.z, dot(camera.to_w, point) + camera.offset_w)


@inline
def to_screen(camera: CameraUniforms, p: Clip, outcode: Ints) -> Screen:
    """The perspective divide and the viewport transform."""
    inverse_w = 1.0 / p.w
    half_width, half_height = camera.width * (SUBPIXELS / 2), camera.height * (SUBPIXELS / 2)
    x = nearest(fma(p.x * inverse_w, half_width, half_width))
    y = nearest(fma(p.y * inverse_w, -half_height, half_height))
    is_usable = outcode < MUST_CLIP
    x, y = to_ints(where(is_usable, x, 0.0)), to_ints(where(is_usable, y, 0.0))
    return Screen(x, y, fma(p.z * inverse_w, 0.5, 0.5), outcode)


@inline
def outcode_of(p: Clip) -> Ints:
    sides = (p.x < -p.w) * 1 | (p.x > p.w) * 2 | (p.y < -p.w) * 4 | (p.y > p.w) * 8
    is_in_band = (abs(p.x) <= GUARD * p.w) & (abs(p.y) <= GUARD * p.w) & (abs(p.z) <= p.w)
    return sides | (p.z < -p.w) * 16 | (p.z > p.w) * 32 | where(is_in_band, 0, MUST_CLIP)


@kernel
def project(queue: Array, vertices: Array, uniforms: Array, corners: Array) -> None:
    camera = read(CameraUniforms, uniforms, 0)
    for task in tasks_from(queue):
        for first in range(task * BATCH, min((task + 1) * BATCH, len(vertices)), WIDTH):
            rows = minimum(first + lane_numbers(), len(vertices) - 1)
            clip = to_clip(camera, read(Vertex, vertices, rows).position)
            write(corners, rows, ProjectedVertex(clip, to_screen(camera, clip, outcode_of(clip))))
