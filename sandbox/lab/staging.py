"""Giving a bare 3D file a camera and lights that show it well."""

import re
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

import numpy as np

from sandbox.errors import FileError
from sandbox.formats.images import IMAGE_SUFFIXES, load_image
from sandbox.formats.models import load_model
from sandbox.formats.reports import reported
from sandbox.geometry.mesh import Mesh
from sandbox.geometry.transforms import Array, unit
from sandbox.lab.vantage import Vantage, vantage_of
from sandbox.render.world import world_of
from sandbox.scene.camera import Camera
from sandbox.scene.lights import Light, Lighting
from sandbox.scene.materials import Material, Texture
from sandbox.scene.model import CLAY, PAPER, Model
from sandbox.scene.objects import Object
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
    reported().extend(f"{path.name}: {warning}" for warning in model.warnings)
    vantage = vantage_of(model)
    if staged := model.staging.get("objects"):
        bounds = world_of(tuple(staged)).bounds
    else:
        bounds = model.drawn.bounds() if model.marks else model.bounds
    camera = Camera(fov=32, up=vantage.up).framing(bounds, scene.image.size, vantage.direction)
    lamps = _own_lights(model)
    if vantage.is_room and not lamps:
        lamps = [_ceiling_light(bounds, vantage)]
    # In a room of pure white, full light would burn the walls out.
    palest = max([0.75, *(max(m.diffuse) for m in model.materials.values() if not any(m.emission))])
    lamps = [lamp.but(intensity=np.multiply(lamp.intensity, 0.72 / palest)) for lamp in lamps]
    tables = {
        "objects": [Object(mesh=path, material="" if model.materials else "surface")],
        "materials": {} if model.materials else {"surface": _surface(model, path)},
        "camera": camera,
        "lights": lamps or _studio_lights(bounds, model.staging.get("camera", camera)),
        "lighting": Lighting().but(ambient=0.25 / palest if lamps else 0.2),
        "render": scene.render.but(gamma=1, samples=1, depth=Render().depth, cutoff=0),
        "tracks": (),
    }
    return scene.but(**tables | model.staging)


def _surface(model: Model, path: Path) -> Material:
    """For a file without materials. One with UVs may have been handed out with a texture."""
    if model.mesh.uvs is not None and (image := _texture_beside(path)):
        reported().append(f"{path.name} names no texture, so it was given {image.name}")
        return PAPER.but(texture=Texture(image=image))
    return CLAY if model.drawn.colours is None else PAPER


def _texture_beside(path: Path) -> Path | None:
    """For `cow_low.obj`, such a picture as `cow_texture.png` or `Cow-diffuse.jpg`."""
    name = re.escape(re.split(r"[-_. ]", path.stem)[0])
    wanted = re.compile(rf"(?i){name}(?:[-_. ].*|)(?:tex|texture|diffuse|albedo|colou?r)")
    with suppress(OSError, FileError):
        for file in sorted(path.parent.iterdir()):
            if file.suffix.lower() in IMAGE_SUFFIXES and wanted.fullmatch(file.stem):
                load_image(file)
                return file
    return None


def _ceiling_light(bounds: Array, vantage: Vantage) -> Light:
    """Lights from outside would leave a room in its own shadow."""
    offset = 0.35 * np.array(vantage.up) + 0.3 * unit(vantage.direction)
    position = bounds.mean(axis=0) + offset * np.ptp(bounds, axis=0)
    return Light().but(position=position, intensity=0.8)


def _own_lights(model: Model) -> list[Light]:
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


def _studio_lights(bounds: Array, camera: Camera) -> list[Light]:
    radius = float(np.linalg.norm(np.ptp(bounds, axis=0))) / 2 or 1.0
    axes = unit(camera.view_matrix()[:3, :3])
    return [
        Light(position=bounds.mean(axis=0) + radius * (place @ axes), intensity=intensity)
        for place, intensity in _STUDIO
    ]
