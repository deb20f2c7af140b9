"""A view of a course scene: a `.cam`, with the `.atr` and the `.lgt` of the same name."""

import time
from collections.abc import Collection
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

import numpy as np

from sandbox.documents.models import SceneT
from sandbox.formats.cam import unmirrored
from sandbox.formats.course import read_atr, read_lgt
from sandbox.formats.files import find_companion, stamp
from sandbox.formats.reports import reported
from sandbox.geometry.transforms import Array
from sandbox.render.prepared.world import models_in, world_of
from sandbox.scene.lights import Light, Lighting
from sandbox.scene.scene import Scene

_AMBIENT, _DIRECT = 0.2, 0.55  # the light on a typical surface
_GAMMA = 1.8  # the files' numbers are amounts of light, not the values of pixels


def _files(folder: Path, suffix: str) -> list[Path]:
    with suppress(OSError):
        return sorted(path for path in folder.iterdir() if path.suffix.lower() == suffix)
    return []


def views_of(geometry: Path) -> list[Path]:
    """The cameras in the folders beside a `.brs` file."""
    if geometry.suffix.lower() != ".brs":
        return []
    # The window asks in every frame. The folder's stamp misses a new camera in a view's own.
    return _views(geometry.parent, stamp(geometry.parent), int(time.perf_counter()))


@lru_cache(maxsize=8)
def _views(folder: Path, _stamp: tuple[int, int], _second: int) -> list[Path]:
    with suppress(OSError):
        return [cam for inner in sorted(folder.iterdir()) for cam in _files(inner, ".cam")]
    return []


def views_in(scene: Scene) -> list[Path]:
    objects, _ = unmirrored(scene.objects)
    return [cam for thing in objects if thing.mesh for cam in views_of(thing.mesh)]


def geometry_above(camera: Path) -> list[Path]:
    return _files(camera.parent.parent, ".brs")


def dressed(scene: SceneT, named: Path) -> SceneT:
    """With the surfaces and the lights that have this file's name, where there are any."""
    objects, is_left_handed = unmirrored(scene.objects)
    if surfaces := find_companion(named.parent, f"{named.stem}.atr"):
        materials = {f"part {n}": each for n, each in enumerate(read_atr(surfaces, reported()))}
        _report_bare_parts(scene, surfaces, materials)
        own = tuple(thing.but(material="") for thing in objects)
        objects = (scene.objects[0].but(children=own),) if is_left_handed else own
        scene = scene.but(materials=materials, objects=objects, tracks=())
    if lights := find_companion(named.parent, f"{named.stem}.lgt"):
        places, powers = read_lgt(lights, reported())
        scene = _exposed(scene, places * (1, 1, -1 if is_left_handed else 1), powers)
    return scene


def _report_bare_parts(scene: Scene, surfaces: Path, names: Collection[str]) -> None:
    parts = [part.name for model in models_in(scene.objects) for part in model.parts]
    if bare := [name for name in parts if name not in names]:
        more = f" and {len(bare) - 1} more" if len(bare) > 1 else ""
        reported().append(f"{surfaces.name} has no surface for {bare[0]}{more}")


def _exposed(scene: SceneT, places: Array, powers: Array) -> SceneT:
    """The flux has no unit, so it is scaled until the scene's surfaces are well lit on average."""
    world = world_of(scene.objects)
    mesh = world.triangles_only
    size = max(float(np.ptp(world.bounds, axis=0).max()), 1e-6)
    c2 = (3 / size) ** 2  # light is halved at a third of the scene's size
    step = len(mesh.triangles) // 5000 + 1
    faces = mesh.face_normals()[::step]
    centres = mesh.positions[mesh.triangles[::step]].mean(axis=1)
    offsets = places[:, None] - world.to_scene(centres)
    r = np.maximum(np.linalg.norm(offsets, axis=2), 1e-30)
    caught = abs((offsets * faces).sum(axis=2)) / r / (1 + c2 * r * r)  # area·cos θ·f(r)
    total = powers.mean(axis=1) @ caught.sum(axis=1)
    area = np.linalg.norm(faces, axis=1).sum()
    gain = _DIRECT * area / total if total else 1
    lights = [
        Light(position=p, intensity=(gain * e).clip(0, 1e6))
        for p, e in zip(places, powers, strict=True)
    ]
    lighting = Lighting().but(ambient=_AMBIENT, attenuation=(1, 0, c2))
    # Nothing shines in from outside, so a lab's own sky would only show through the cracks.
    render, image = scene.render.but(gamma=_GAMMA), scene.image.but(background=0)
    return scene.but(lights=lights, lighting=lighting, render=render, image=image, tracks=())
