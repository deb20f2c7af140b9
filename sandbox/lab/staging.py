"""Giving a bare 3D file a camera and lights that show it well."""

from pathlib import Path
from typing import TypeVar

import numpy as np

from sandbox.formats.models import load_model
from sandbox.geometry.transforms import Array, unit
from sandbox.render.world import world_of
from sandbox.scene.camera import Camera
from sandbox.scene.lights import Light, Lighting
from sandbox.scene.model import CLAY, Model
from sandbox.scene.objects import Object
from sandbox.scene.params import XYZ
from sandbox.scene.scene import MOST_LIGHTS, Render, Scene

SceneT = TypeVar("SceneT", bound=Scene)

# A photographer's three lights, as seen from the camera, in radii of the model: key, fill, rim.
_STUDIO = (
    ((1.4, 1.6, 3.4), (0.8, 0.76, 0.68)),
    ((-3.0, 0.4, 1.8), (0.22, 0.27, 0.36)),
    ((-0.8, 2.0, -3.2), (0.45, 0.45, 0.5)),
)


def framed(scene: SceneT) -> SceneT:
    """With the camera moved along its line of sight until everything shows."""
    bounds = world_of(scene.objects).bounds
    return scene.but(camera=scene.camera.framing(bounds, scene.image.size))


def with_model(scene: SceneT, path: Path) -> SceneT:
    """The file in place of the scene's objects, seen and lit as it asks, or else by default."""
    model = load_model(path)
    staged = model.staging.get("objects")
    bounds = world_of(tuple(staged)).bounds if staged else model.bounds
    camera = Camera(fov=32).framing(bounds, scene.image.size, _best_side(model))
    lamps = _own_lights(model)
    tables = {
        "objects": [Object(mesh=path, material="" if model.materials else "surface")],
        "materials": {} if model.materials else {"surface": CLAY},
        "camera": camera,
        "lights": lamps or _studio_lights(bounds, model.staging.get("camera", camera)),
        "lighting": Lighting().but(ambient=0.35 if lamps else 0.16),
        "render": scene.render.but(gamma=1, samples=1, depth=Render().depth, cutoff=0),
        "tracks": (),
    }
    return scene.but(**tables | model.staging)


def _best_side(model: Model) -> XYZ:
    """From the front, right and above; but a flat thing face on, and a room through its gap."""
    extent = np.ptp(model.bounds, axis=0)
    if extent.min() > 0.01 * extent.max():
        # The faces of a closed mesh cancel out. Those of a room with a wall gone point at the gap.
        faces = model.mesh.face_normals()
        offsets = model.mesh.positions[model.mesh.triangles[:, 0]] - model.bounds.mean(axis=0)
        gap, area = faces.sum(axis=0), np.linalg.norm(faces, axis=1).sum()
        if (faces * offsets).sum() < 0 and np.hypot(gap[0], gap[2]) > 0.08 * area:
            return (gap[0], 0.0, gap[2])
        return (0.35, 0.3, 1.0)
    return ((1.0, 0.15, 0.2), (0.0, 1.0, 0.6), (0.2, 0.15, 1.0))[2 - int(extent[::-1].argmin())]


def _own_lights(model: Model) -> list[Light]:
    """A point light in front of each flat part that glows brighter than white: a lamp."""
    lights, mesh = [], model.mesh
    for number, part in enumerate(model.parts):
        glow = model.materials.get(part.material, CLAY).emission
        if max(glow) > 1 and (is_lamp := mesh.part_numbers() == number).any():
            faces, corners = mesh.face_normals()[is_lamp], mesh.positions[mesh.triangles[is_lamp]]
            if (
                np.linalg.norm(facing := faces.sum(axis=0))
                > 0.9 * np.linalg.norm(faces, axis=1).sum()
            ):
                offset = unit(facing) * 0.12 * np.ptp(model.bounds, axis=0).max()
                tint = 0.5 + 0.5 * np.divide(glow, max(glow))
                lights.append(
                    Light().but(position=corners.mean(axis=(0, 1)) + offset, intensity=tint)
                )
    return [
        each.but(intensity=np.divide(each.intensity, len(lights) ** 0.5))
        for each in lights[:MOST_LIGHTS]
    ]


def _studio_lights(bounds: Array, camera: Camera) -> list[Light]:
    radius = float(np.linalg.norm(np.ptp(bounds, axis=0))) / 2 or 1.0
    axes = unit(camera.view_matrix()[:3, :3])
    return [
        Light(position=bounds.mean(axis=0) + radius * (place @ axes), intensity=intensity)
        for place, intensity in _STUDIO
    ]
