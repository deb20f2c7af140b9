"""Lights for a model that brings none, and for a scene that is built by hand."""

import math
from collections.abc import Sequence

import numpy as np

from sandbox.geometry.mesh import Mesh
from sandbox.geometry.transforms import Array, unit
from sandbox.params.state import Size
from sandbox.scene.camera import Camera
from sandbox.scene.lights import Light, Lighting
from sandbox.scene.model import CLAY, Model
from sandbox.scene.scene import MOST_LIGHTS
from sandbox.scene.vantage import Vantage

# A photographer's three lights, as seen from the camera, in radii of the model: key, fill, rim.
_STUDIO = (
    ((1.4, 1.6, 3.4), (0.8, 0.76, 0.68)),
    ((-3.0, 0.4, 1.8), (0.22, 0.27, 0.36)),
    ((-0.8, 2.0, -3.2), (0.45, 0.45, 0.5)),
)
# The same as amounts of light. Gamma will lift the shadows, so there is less to fill them.
_LINEAR_STUDIO = (0.86, 0.83, 0.76), (0.11, 0.14, 0.2), (0.4, 0.4, 0.46)
# Where a new light may go, as shares of the picture's width and height.
_LIGHT_SPOTS = [(x, y) for y in (0.13, 0.3, 0.5) for x in (0.18, 0.82, 0.08, 0.92, 0.35, 0.65)]
_NORMALS = unit(np.array([n for n in np.ndindex(3, 3, 3) if n != (1, 1, 1)]) - 1.0)
_FULL = 0.95  # the most light that a surface should get
_FAINTEST, _BRIGHTEST = 0.08, 0.65  # from one new light, which leaves room for the next


def ceiling_light(bounds: Array, vantage: Vantage) -> Light:
    """Lights from outside would leave a room in its own shadow."""
    offset = 0.35 * np.array(vantage.up) + 0.3 * unit(vantage.direction)
    position = bounds.mean(axis=0) + offset * np.ptp(bounds, axis=0)
    return Light().but(position=position, intensity=0.8)


def own_lights(model: Model) -> list[Light]:
    """A point light in front of each flat part that glows brighter than white: a lamp."""
    lights, mesh = list[Light](), model.mesh
    for number, part in enumerate(model.parts):
        glow = model.materials.get(part.material, CLAY).emission
        if max(glow) <= 1 or len(lights) == MOST_LIGHTS:
            continue
        triangles = mesh.triangles[mesh.part_numbers() == number]
        faces = Mesh(mesh.positions, triangles).face_normals()
        facing, area = faces.sum(axis=0), np.linalg.norm(faces, axis=1).sum()
        if np.linalg.norm(facing) > 0.9 * area:
            offset = unit(facing) * 0.12 * np.ptp(model.bounds, axis=0).max()
            position = mesh.positions[triangles].mean(axis=(0, 1)) + offset
            tint = 0.5 + 0.5 * np.divide(glow, max(glow))
            lights.append(Light().but(position=position, intensity=tint, stands_in=True))
    return [each.but(intensity=np.divide(each.intensity, len(lights) ** 0.5)) for each in lights]


def studio_lights(bounds: Array, camera: Camera, is_linear: bool = False) -> list[Light]:
    radius = float(np.linalg.norm(np.ptp(bounds, axis=0))) / 2 or 1.0
    axes, centre = unit(camera.view_matrix()[:3, :3]), bounds.mean(axis=0)
    return [
        Light(position=centre + radius * (place @ axes), intensity=linear if is_linear else plain)
        for (place, plain), linear in zip(_STUDIO, _LINEAR_STUDIO, strict=True)
    ]


def added_light(camera: Camera, size: Size, others: Sequence[Light], lighting: Lighting) -> Light:
    """In sight, on the side that is darkest, and as bright as it can be without burning out."""
    target = np.array(camera.target)
    between = tuple(target + 0.55 * (camera.position() - target))
    places = [camera.point_at((x * size[0], y * size[1]), size, between) for x, y in _LIGHT_SPOTS]

    def received(light: Light) -> Array:
        """By surfaces at the target that face each of `_NORMALS`."""
        if light.kind == "directional":
            return max(light.intensity) * (_NORMALS @ -unit(light.direction)).clip(0)
        r, (c0, c1, c2) = math.dist(light.position, target), lighting.attenuation
        cosines = (_NORMALS @ unit(light.position - target)).clip(0)
        return max(light.intensity) * cosines / max(c2 * r * r + c1 * r + c0, 1)

    def strength(place: Array) -> float:
        own = received(Light().but(position=place))
        allowed = (max(_FULL, lit.max()) - lit) / np.maximum(own, 1e-30)
        return float(np.clip(allowed.min(), _FAINTEST / own.max(), _BRIGHTEST / own.max()))

    lit = sum(map(received, others), np.zeros(len(_NORMALS)))
    taken = [np.array(light.position) for light in others]
    apart = 0.05 * camera.distance()
    free = [p for p in places if all(math.dist(p, other) > apart for other in taken)] or places
    best = max(free, key=lambda place: round(strength(place), 2))
    return Light().but(
        position=best.round(4 - int(math.log10(apart))), intensity=round(strength(best), 2)
    )
