"""A glTF file's camera and lights, as tables of a scene."""

import math
from typing import Any

import numpy as np

from sandbox.formats.gltf.document import Document, extension
from sandbox.formats.gltf.materials import pixel_values
from sandbox.formats.gltf.nodes import Placed
from sandbox.geometry.transforms import Array, box_corners, unit
from sandbox.scene.camera import Camera
from sandbox.scene.lights import Light
from sandbox.scene.scene import MOST_LIGHTS

_BRIGHTEST, _TOTAL = 0.9, 1.6  # the most for one light, and for all of them together


def staging_of(document: Document, placed: list[Placed], bounds: Array) -> dict[str, Any]:
    tables = {
        "camera": _first_camera(document, placed, bounds),
        "lights": _lights(document, placed, bounds),
    }
    return {name: table for name, table in tables.items() if table}


def _first_camera(document: Document, placed: list[Placed], bounds: Array) -> Camera | None:
    cameras = [_camera(document, each, bounds) for each in placed if "camera" in each.node]
    facing = [camera for camera in cameras if camera]
    if len(facing) > 1:
        document.omissions.note("cameras")
    elif len(facing) < len(cameras):
        document.omissions.note("blind camera")
    return facing[0] if facing else None


def _camera(document: Document, placed: Placed, bounds: Array) -> Camera | None:
    """It looks along its node's −z, at a target as deep as the middle of what is before it."""
    table = document.entry("cameras", placed.node["camera"])
    _, up, back, eye = placed.matrix[:3].T
    depths = (eye - box_corners(bounds)) @ unit(back)
    if not depths.max() > 0:
        return None
    target = eye - unit(back) * (max(depths.min(), 0) + depths.max()) / 2
    camera = Camera().but(eye=eye, target=target, up=unit(up))
    if table["type"] == "orthographic":
        return camera.but(height=2 * abs(table["orthographic"]["ymag"]) or None)
    return camera.but(fov=min(max(math.degrees(table["perspective"]["yfov"]), 0.01), 179))


def _lights(document: Document, placed: list[Placed], bounds: Array) -> list[Light]:
    """Its units are physical, so the lights keep their proportions and are exposed to suit."""
    found = [
        _light(document, each, bounds)
        for each in placed
        if extension(each.node, "KHR_lights_punctual")
    ]
    found = sorted((each for each in found if each[1].max() > 0), key=lambda each: -each[1].max())
    if len(found) > MOST_LIGHTS:
        document.omissions.note("many lights")
    if not (found := found[:MOST_LIGHTS]):
        return []
    colours = pixel_values(np.array([lux for _, lux in found]) / found[0][1].max())
    exposure = min(_BRIGHTEST, _TOTAL / colours.sum(axis=0).max())
    return [light.but(intensity=exposure * c) for (light, _), c in zip(found, colours, strict=True)]


def _light(document: Document, placed: Placed, bounds: Array) -> tuple[Light, Array]:
    """And how much of it reaches the model, in lux."""
    number = extension(placed.node, "KHR_lights_punctual")["light"]
    table = document.entry("lights", number, extension(document.root, "KHR_lights_punctual"))
    _, _, back, position = placed.matrix[:3].T
    light = Light().but(kind=table["type"], position=position, direction=-unit(back))
    lux = np.array(table.get("color", (1, 1, 1)), float) * table.get("intensity", 1)
    if light.kind == "spot":
        angle = math.degrees(table.get("spot", {}).get("outerConeAngle", math.pi / 4))
        light = light.but(cutoff=min(max(angle, 0), 90))
    if light.kind != "directional":  # candelas, by the inverse square law
        document.omissions.note("light fading")
        radius = math.dist(*bounds) / 2
        lux /= max(math.dist(position, bounds.mean(axis=0)), radius) ** 2 or 1
    return light, lux
