"""A glTF file's camera and lights, as tables of a scene."""

import math
from typing import Any

import numpy as np

from sandbox.formats.gltf.document import Document, extension
from sandbox.formats.gltf.nodes import Placed
from sandbox.formats.gltf.values import Values
from sandbox.geometry.transforms import Array, box_corners, transform_points, unit
from sandbox.params.kinds import LARGEST
from sandbox.scene.camera import Camera
from sandbox.scene.lights import BRIGHTEST, Light, Lighting
from sandbox.scene.scene import MOST_LIGHTS

_STRONGEST, _TOTAL = 0.9, 1.6  # the most for one light, and for all of them together
_AMBIENT = 0.1
_NEAREST = 0.25  # of the model's radius: nearer than this to a light, a surface gets no brighter
_SMALLEST = 0.7  # the share of the view that a model should fill


def staging_of(document: Document, placed: list[Placed], bounds: Array) -> dict[str, Any]:
    """The lights are amounts of light, for a scene whose gamma is the screen's."""
    tables: dict[str, Any] = {}
    if camera := _first_camera(document, placed, bounds):
        is_small = _share_of_view(camera, bounds) < _SMALLEST
        tables["camera"] = camera.framing(bounds, (1, 1)) if is_small else camera
    nearest = _NEAREST * math.dist(*bounds) / 2 or 1
    if lights := _lights(document, placed, bounds, nearest):
        tables["lights"], tables["lighting"] = lights, Lighting().but(ambient=_AMBIENT)
        if any(light.kind != "directional" for light in lights):
            fading = 0, 0, min(nearest**-2, LARGEST)
            tables["lighting"] = tables["lighting"].but(attenuation=fading)
    return tables


def _share_of_view(camera: Camera, bounds: Array) -> float:
    """How much of a square picture's width or height the box takes."""
    corners = transform_points(camera.view_matrix(), box_corners(bounds))
    if (depths := -corners[:, 2:]).min() <= 0:  # the camera is among the things that it shows
        return 1
    half = camera.height / 2 if camera.height else depths * math.tan(math.radians(camera.fov / 2))
    places = corners[:, :2] / half
    is_outside = (places.min(axis=0) > 1).any() or (places.max(axis=0) < -1).any()
    return 0 if is_outside else float(np.ptp(places.clip(-1, 1), axis=0).max()) / 2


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


def _lights(document: Document, placed: list[Placed], bounds: Array, nearest: float) -> list[Light]:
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
    at_model = np.array([lux for _, lux in found])
    exposure = min(_STRONGEST / at_model.max(), _TOTAL / at_model.sum(axis=0).max())
    lights = []
    for light, lux in found:
        gain = 1 if light.kind == "directional" else (_reach(light, bounds) / nearest) ** 2
        lights.append(light.but(intensity=(lux * exposure * gain).clip(0, BRIGHTEST)))
    return lights


def _reach(light: Light, bounds: Array) -> float:
    """A typical distance from the light to the model's surfaces."""
    return max(math.dist(light.position, bounds.mean(axis=0)), math.dist(*bounds) / 2) or 1


def _light(document: Document, placed: Placed, bounds: Array) -> tuple[Light, Array]:
    """And how much of it reaches the model, in lux."""
    number = extension(placed.node, "KHR_lights_punctual")["light"]
    given = document.entry("lights", number, extension(document.root, "KHR_lights_punctual"))
    table = Values(f"light {number}", given, document.omissions)
    _, _, back, position = placed.matrix[:3].T
    light = Light().but(kind=given["type"], position=position, direction=-unit(back))
    lux = table.numbers("color", [1, 1, 1]) * table.number("intensity", 1, high=math.inf)
    if light.kind == "spot":
        light = _with_cone(light, table.table("spot"))
    if light.kind != "directional":  # candelas, by the inverse square law
        lux /= _reach(light, bounds) ** 2
        furthest = np.linalg.norm(box_corners(bounds) - position, axis=1).max()
        if "range" in table and table.number("range", 0, high=math.inf) < furthest:
            document.omissions.note("light range")
    return light, lux


def _with_cone(light: Light, spot: Values) -> Light:
    """Its light fades between two cones. A power of the cosine is made to halve where that does."""
    outer = spot.number("outerConeAngle", math.pi / 4, high=math.pi / 2)
    inner = spot.number("innerConeAngle", 0, high=outer)
    halved = math.cos(outer) + math.sqrt(0.5) * (math.cos(inner) - math.cos(outer))
    exponent = math.log(0.5) / min(math.log(halved), -1e-3)
    return light.but(cutoff=math.degrees(outer), exponent=exponent)
