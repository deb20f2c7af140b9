"""The point that the views follow. A pixel's numbers come from the rasteriser that draws it."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from sandbox import Array, Map, Mesh, Rendered, Scene, Size, unit
from sandbox.meshes import scene_mesh

from .layout import placed, points_at, points_mirroring, vertex_uvs
from .model import Options, Spot, map_of

_MOST_TRIES = 4  # to find a copy of a texel that nothing hides


@dataclass(frozen=True)
class Study:
    """All that the marks in the views depend on."""

    scene: Scene
    size: Size
    options: Options
    hover: Spot | None

    @property
    def sheet(self) -> tuple[float, float]:
        return 480, 480 * self.size[1] / self.size[0]


class Fragment(NamedTuple):
    pixel: tuple[int, int]
    triangle: int
    weights: Array
    point: dict[str, Any]  # the facts of its lighting, and of its maps


@dataclass(frozen=True)
class Probe:
    mesh: Mesh
    part: int
    name: str  # of the map that is shown
    map: Map
    fragment: Fragment | None
    uv: Array | None = None  # in the picture, before wrapping
    copies: tuple[Array, Array] | None = None  # with the pointer in the texture: where that shows

    @property
    def reading(self) -> dict[str, Any] | None:
        """The map's uv, footprint, level, probes, value and tangent frame at the pixel."""
        return self.fragment.point["maps"].get(self.name) if self.fragment else None


def positions_of(mesh: Mesh, triangles: Array, weights: Array) -> Array:
    return np.einsum("...i,...ij", weights, mesh.positions[mesh.triangles[triangles]])


@lru_cache(maxsize=8)
def fragment_at(scene: Scene, size: Size, x: float, y: float) -> Fragment | None:
    """What is seen at a place; but a hole in a cut-out goes before a surface with no maps."""
    pixel = column, row = int(np.floor(x * size[0])), int(np.floor(y * size[1]))
    scene = scene.but(render=scene.render.but(renderer="raster", samples=1, multisample=False))
    if not (0 <= x < 1 and 0 <= y < 1):  # a pane shows more than the picture
        if not (-1 <= x < 2 and -1 <= y < 2 and (camera := scene.camera.widened(size, 3, 3))):
            return None
        scene, column, row = scene.but(camera=camera), column + size[0], row + size[1]
        size = 3 * size[0], 3 * size[1]
    fragments = Rendered(scene).explain(size, (column, row)).facts["fragments"]
    seen = [each for each in fragments if not each["verdict"].startswith(("lost", "culled"))]

    def rank(each: dict[str, Any]) -> tuple[bool, bool, float]:
        point = each["points"][0]
        return not point["maps"], point["opacity"] == 0 or "cut" in each["verdict"], each["depth"]

    if not (it := min(seen, key=rank, default=None)):
        return None
    return Fragment(pixel, it["triangle"], np.asarray(it["weights"], float), it["points"][0])


def environment_uv(scene: Scene, direction: Array) -> Array:
    x, y, z = direction
    u = 0.5 + np.arctan2(x, -z) / (2 * np.pi) + scene.lighting.environment_turn / 360
    return np.array([u % 1, 0.5 + np.arctan2(y, np.hypot(x, z)) / np.pi])


def environment_direction(scene: Scene, uv: Array) -> Array:
    longitude = 2 * np.pi * (uv[0] - 0.5 - scene.lighting.environment_turn / 360)
    latitude = np.pi * (np.clip(uv[1], 0, 1) - 0.5)
    return unit([np.sin(longitude), np.tan(latitude), -np.cos(longitude)])


def probe_of(study: Study) -> Probe:
    """Under the pointer, or else at the lab's own spot."""
    scene, hover = study.scene, study.hover
    fragment = None
    if hover and not hover.is_in_texture:
        fragment = fragment_at(scene, study.size, hover.x, hover.y)
    probe = _at_fragment(study, fragment or fragment_at(scene, study.size, *study.options.spot))
    return _from_texture(study, probe, np.array(hover[1:])) if hover and hover[0] else probe


def _at_fragment(study: Study, fragment: Fragment | None) -> Probe:
    scene = study.scene
    mesh, materials = scene_mesh(scene)
    maps = [map_of(material, study.options.map) for material in materials]
    part = int(mesh.part_numbers()[fragment.triangle]) if fragment else 0
    if study.options.topic == "environment":
        sky = Map(image=scene.lighting.environment, wrap_v="clamp")
        uv = environment_uv(scene, fragment.point["R"]) if fragment else None
        return Probe(mesh, part, "environment", sky, fragment, uv)
    textured = [number for number, (_, each) in enumerate(maps) if each.is_used()]
    if textured and part not in textured:
        part, fragment = textured[0], None
    name, given = maps[part]
    if not fragment:
        return Probe(mesh, part, name, given, None)
    uv = placed(
        fragment.weights @ vertex_uvs(mesh, given)[mesh.triangles[fragment.triangle]], given
    )
    return Probe(mesh, part, name, given, fragment, uv)


def _from_texture(study: Study, probe: Probe, uv: Array) -> Probe:
    """Finds the points of the mesh that show a texel, and the nearest of them that is in sight."""
    scene, mesh, eye = study.scene, probe.mesh, study.scene.camera.position()
    if probe.name == "environment":
        triangles, weights = points_mirroring(mesh, eye, environment_direction(scene, uv))
    else:
        triangles, weights = points_at(mesh, probe.part, probe.map, uv)
    positions, fragment, tries = positions_of(mesh, triangles, weights), None, 0
    for index in np.argsort(np.linalg.norm(positions - eye, axis=1))[:64]:
        place = scene.camera.pixel_of(positions[index], study.size)
        x, y = np.divide(place or (-1, -1), study.size).tolist()
        if 0 <= x < 1 and 0 <= y < 1 and (tries := tries + 1) <= _MOST_TRIES:
            found = fragment_at(scene, study.size, x, y)
            # The pixel's centre may be just over an edge, in a triangle that shares a corner.
            corners = (
                mesh.positions[mesh.triangles[[triangles[index], found.triangle]]]
                if found
                else None
            )
            if corners is not None and (corners[0, :, None] == corners[1]).all(axis=2).any():
                fragment = found
                break
    return replace(probe, fragment=fragment, uv=uv, copies=(triangles, weights))
