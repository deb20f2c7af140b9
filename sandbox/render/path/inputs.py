"""What the path tracer's kernels are given."""

from typing import NamedTuple

from sandbox.geometry.transforms import Array
from sandbox.kernels.lanes import Floats, Vec3
from sandbox.kernels.tables import Index
from sandbox.render.path.emitters import Emitters
from sandbox.render.prepared.lighting import MaterialTable
from sandbox.render.prepared.sky import Sky
from sandbox.render.ray.targets import SceneGeometry
from sandbox.render.ray.triangles import Traversal

EVERY_BOUNCE = -1


class PathSettings(NamedTuple):
    depth: Index
    strategy: Index
    faintest: Floats  # a path with less throughput than this plays Russian roulette
    only_bounce: Index
    brightest: Floats  # that one path may be
    seed: Index
    is_sobol: Index
    is_opaque: Index  # nothing in the scene lets light straight through
    has_plain_emitters: Index  # each glows the same all over


class PathInputs(NamedTuple):
    targets: SceneGeometry
    material_table: MaterialTable
    lights: Array
    emitters: Emitters
    sky: Sky
    scene_uniforms: Array
    settings: Array
    backdrop: Array


class Step(NamedTuple):
    """One ray of a path, as it is logged to explain a pixel."""

    sample: Index
    bounces: Index  # before this ray
    origin: Vec3
    direction: Vec3
    distance: Floats  # negative if it hit nothing
    primitive: Index
    throughput: Vec3
    found: Vec3  # what the path gains from the glow or the sky that the ray found
    sampled: Vec3  # and from the lights that were sampled at its end
    to_light: Vec3  # the way to the last of those
    light_distance: Floats  # 0 if there was none
    event: Index  # how the path went on; negative if it did not


class Scratch(NamedTuple):
    """A thread's scratch memory."""

    traversal: Traversal
    counts: Array  # of path rays, of shadow rays, and of logged steps
    steps: Array  # empty unless a pixel is being explained
    by_bounce: Array  # the same: the light that has scattered 0, 1, 2, ... times, added up
