"""Lights for a model that brings none."""

import numpy as np

from sandbox.geometry.mesh import Mesh
from sandbox.geometry.transforms import Array, unit
from sandbox.scene.camera import Camera
from sandbox.scene.lights import Light
from sandbox.scene.model import CLAY, Model
from sandbox.scene.scene import MOST_LIGHTS
from sandbox.scene.vantage import Vantage

# A photographer's three lights, as seen from the camera, in radii of the model: key, fill, rim.
_STUDIO = (
    ((1.4, 1.6, 3.4), (0.8, 0.76, 0.68)),
    ((-3.0, 0.4, 1.8), (0.22, 0.27, 0.36)),
    ((-0.8, 2.0, -3.2), (0.45, 0.45, 0.5)),
)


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
            lights.append(Light().but(position=position, intensity=tint))
    return [each.but(intensity=np.divide(each.intensity, len(lights) ** 0.5)) for each in lights]


def studio_lights(bounds: Array, camera: Camera) -> list[Light]:
    radius = float(np.linalg.norm(np.ptp(bounds, axis=0))) / 2 or 1.0
    axes = unit(camera.view_matrix()[:3, :3])
    return [
        Light(position=bounds.mean(axis=0) + radius * (place @ axes), intensity=intensity)
        for place, intensity in _STUDIO
    ]
