"""The right answers."""

import math
from typing import Any

from sandbox.learn.projects.kit import Vec
from sandbox.learn.projects.vectors import add, dot, scale, sub, times, unit

Scene = dict[str, Any]


def sphere_point(x: float, y: float) -> Vec | None:
    rest = 1 - x * x - y * y
    return None if rest < 0 else (x, y, -math.sqrt(rest))


def fading(distance: float, c: Vec) -> float:
    return min(1 / (c[0] + c[1] * distance + c[2] * distance**2), 1)


def reflected_light(normal: Vec, to_light: Vec, kd: Vec, ks: Vec, shininess: float) -> Vec:
    facing = dot(normal, to_light)
    if facing <= 0:
        return 0, 0, 0
    to_eye = 0.0, 0.0, -1.0
    mirrored = sub(scale(normal, 2 * dot(normal, to_eye)), to_eye)
    gleam = max(dot(mirrored, to_light), 0) ** shininess
    return add(scale(kd, facing), scale(ks, gleam))


def chequer(point: Vec, degrees: float) -> int:
    x, y, z = point
    longitude, latitude = math.degrees(math.atan2(x, -z)), math.degrees(math.asin(y))
    return (math.floor(longitude / degrees) + math.floor(latitude / degrees)) % 2


def read_scene(text: str) -> Scene:
    scene: Scene = {"lights": []}
    for line in text.splitlines():
        if words := line.partition("#")[0].split():
            numbers = [float(word) for word in words[1:]]
            if words[0] == "light":
                scene["lights"].append((numbers[:3], numbers[3:]))
            else:
                scene[words[0]] = numbers if len(numbers) > 1 else numbers[0]
    return scene


def surface_colour(point: Vec, scene: Scene) -> Vec:
    kd = scene["kd2"] if chequer(point, scene["squares"]) else scene["kd"]
    colour = times(scene["ambient"], kd)
    for position, intensity in scene["lights"]:
        offset = sub(position, point)
        share = fading(math.sqrt(dot(offset, offset)), scene["fading"])
        lit = reflected_light(point, unit(offset), kd, scene["ks"], scene["shininess"])
        colour = add(colour, scale(times(intensity, lit), share))
    return colour


def render_sphere(text: str) -> list[list[list[float]]]:
    scene = read_scene(text)
    size = int(scene["size"])
    places = [1.1 * (2 * (i + 0.5) / size - 1) for i in range(size)]
    points = [[sphere_point(x, -y) for x in places] for y in places]
    colours = [[surface_colour(it, scene) if it else (0, 0, 0) for it in row] for row in points]
    return [[[min(channel, 1) for channel in colour] for colour in row] for row in colours]
