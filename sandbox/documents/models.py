"""Giving a bare 3D file a camera and lights that show it well."""

import re
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

import numpy as np

from sandbox.errors import FileError
from sandbox.folders import ASSETS
from sandbox.formats.images import IMAGE_SUFFIXES, holds_light, load_image
from sandbox.formats.models import load_model
from sandbox.formats.reports import reported
from sandbox.formats.textures import factors_of, sample_of
from sandbox.render.prepared.world import world_of
from sandbox.scene.camera import Camera
from sandbox.scene.lights import Lighting
from sandbox.scene.materials import Material, Texture
from sandbox.scene.model import CLAY, PAPER, SCREEN_GAMMA, Model
from sandbox.scene.objects import Object
from sandbox.scene.scene import Render, Scene
from sandbox.scene.studio import ceiling_light, own_lights, studio_lights
from sandbox.scene.vantage import vantage_of

SceneT = TypeVar("SceneT", bound=Scene)

STUDIO = ASSETS / "skies" / "studio.png"
PATHS = 64  # for each pixel of a model that comes with no settings


def framed(scene: SceneT) -> SceneT:
    """With the camera moved along its line of sight until everything shows."""
    bounds = world_of(scene.objects).bounds
    return scene.but(camera=scene.camera.framing(bounds, scene.image.size))


def with_model(scene: SceneT, path: Path) -> SceneT:
    """The file in place of the scene's objects, seen and lit as it asks, or else by default.

    A model with mirrors or glass is ray traced. One whose colours are all sRGB, as glTF's are, is
    lit in amounts of light, and so gets a screen's gamma.
    """
    model = load_model(path)
    reported().extend(f"{path.name}: {warning}" for warning in model.warnings)
    vantage = vantage_of(model)
    if staged := model.staging.get("objects"):
        bounds = world_of(tuple(staged)).bounds
    else:
        bounds = model.drawn.bounds() if model.marks else model.bounds
    camera = Camera(fov=32, up=vantage.up).framing(bounds, scene.image.size, vantage.direction)
    materials = _used_materials(model)
    is_linear = bool(materials) and all(material.srgb for material in materials)
    lamps = own_lights(model) if vantage.is_room or not is_linear else []  # a screen is no lamp
    if vantage.is_room and not lamps:
        lamps = [ceiling_light(bounds, vantage)]
    # In a room of pure white, full light would burn the walls out.
    palest = max([0.75, *(max(m.diffuse) for m in model.materials.values() if not any(m.emission))])
    lamps = [lamp.but(intensity=np.multiply(lamp.intensity, 0.72 / palest)) for lamp in lamps]
    ambient = 0.25 / palest if lamps else 0.2
    scene = _with_gamma(scene, SCREEN_GAMMA if is_linear else 1)
    render = scene.render.but(samples=1, depth=Render().depth, cutoff=0)
    tables = {
        "objects": [Object(mesh=path, material="" if model.materials else "surface")],
        "materials": {} if model.materials else {"surface": _surface(model, path)},
        "camera": camera,
        "lights": lamps or studio_lights(bounds, model.staging.get("camera", camera), is_linear),
        "lighting": _studio(materials) if is_linear else Lighting().but(ambient=ambient),
        "render": render,
        "tracks": (),
    }
    if render.traces_paths():
        return _for_paths(scene.but(**tables | model.staging).but(render=render))
    if _needs_rays(materials) and scene.render.shading != "wireframe":
        tables["render"] = render.but(renderer="ray")
    return scene.but(**tables | model.staging)


def _for_paths(scene: SceneT) -> SceneT:
    """A model that has just been opened, with settings that suit the path tracer. The light of its
    own lamps spans a wide range, which needs a screen's gamma."""
    if any(light.stands_in for light in scene.lights):
        scene = _with_gamma(scene, SCREEN_GAMMA)
    return scene.but(render=scene.render.but(samples=PATHS, depth=8))


def with_environment(scene: SceneT, picture: Path) -> SceneT:
    """An HDR picture needs a screen's gamma. The scene's materials then keep their colours."""
    load_image(picture)
    if holds_light(picture) and scene.render.gamma == 1:
        materials = {name: each.but(srgb=True) for name, each in scene.materials.items()}
        scene = _with_gamma(scene, SCREEN_GAMMA).but(materials=materials)
    return scene.but(lighting=scene.lighting.but(environment=picture, environment_shows=True))


def _used_materials(model: Model) -> list[Material]:
    return [model.materials.get(name, CLAY) for name in {part.material for part in model.parts}]


def _with_gamma(scene: SceneT, gamma: float) -> SceneT:
    """The background looks as it did."""
    if gamma == scene.render.gamma:
        return scene
    background = [float(f"{c ** (gamma / scene.render.gamma):.6g}") for c in scene.image.background]
    image = scene.image.but(background=background)
    return scene.but(image=image, render=scene.render.but(gamma=gamma))


def _studio(materials: list[Material]) -> Lighting:
    """Metal has no diffuse light, so it needs a brighter room, and something to mirror."""
    shares = []
    for material in materials:
        given = material.maps.metalness
        factor = factors_of("metalness", given, sample_of(given)).mean() if given.image else 1
        shares.append(material.metalness * factor)
    lighting = Lighting().but(ambient=round(0.12 + 0.1 * float(np.mean(shares)), 2))
    polish = max(
        share * (1 - m.roughness * (not m.maps.roughness.is_used()))
        for share, m in zip(shares, materials, strict=True)
    )
    return lighting.but(environment=STUDIO, environment_shows=False) if polish > 0.3 else lighting


def _needs_rays(materials: list[Material]) -> bool:
    """Whether a surface is mostly mirror or refracting glass, which a rasteriser cannot show."""
    for material in materials:
        refracted = max(material.transmit) if material.ior != 1 else 0
        if max(*(material.mirror or (0,)), refracted) > max(material.diffuse):
            return True
    return False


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
