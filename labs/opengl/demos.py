"""What each subject draws, as calls with their model matrices and materials."""

import colorsys
import math
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cache, lru_cache
from typing import Any

import numpy as np

from sandbox import Array, Mesh, rotation, scaling, translation, unit
from sandbox.meshes import standard_mesh
from sandbox.pipeline import DrawCall, Shaded

from .model import FINISHES, SHADINGS, Finish, GLState, Lamp, Vertex
from .texturing import sampler_of, textured_call

X, Y, Z = np.eye(3)
BALL_RADIUS = 0.4
FLOOR_REACH = 3.3
_FLOOR = Finish().but(diffuse=(0.5, 0.52, 0.56), ambient=0.5)
_SHADOW = Finish().but(diffuse=0.18, ambient=0.3)
# Slices and stacks. Lit at its vertices, a coarse floor would miss a spotlight.
_FINENESS = {"cube": (4, 1), "sphere": (40, 20), "disc": (96, 24), "teapot": (40, 14)}


@cache
def solid(shape: str) -> Mesh:
    """Coloured by its normals, for when lighting is off."""
    mesh = standard_mesh(shape, *_FINENESS[shape])
    return replace(mesh, colours=(1 + mesh.attribute("normals")) / 2)


@lru_cache(maxsize=4)
def _listed(vertices: tuple[Vertex, ...]) -> Mesh:
    positions, normals, colours = (
        np.reshape([getattr(vertex, name) for vertex in vertices], (-1, 3))
        for name in ("position", "normal", "colour")
    )
    return Mesh(positions, np.zeros((0, 3), int), normals, colours=colours)


def _material(side: str, finish: Finish) -> dict[str, Any]:
    return {f"{side}.{name}": value for name, value in vars(finish).items()}


def _placed(mesh: Mesh, model: Array, finish: Finish | None = None) -> DrawCall:
    """Without a finish of its own, it has the state's front material."""
    return DrawCall(mesh, {"model": model} | (_material("front", finish) if finish else {}))


def ball_centre(state: GLState, time: float) -> Array:
    """Free fall along y, and an even pace round a circle in the plane of x and z."""
    bounce, circle = state.bounce, state.circle
    fall = math.sqrt(2 * bounce.height / bounce.gravity)  # seconds from the top to the floor
    since_top = time % (2 * fall) - fall
    y = BALL_RADIUS + bounce.height - bounce.gravity * since_top**2 / 2
    angle = math.tau * time / circle.period
    return np.array([circle.radius * math.cos(angle), y, -circle.radius * math.sin(angle)])


def cube_matrix(state: GLState, time: float) -> Array:
    """From the right: spin about the diagonal, move out to the orbit, go round it, and tilt it."""
    angle, out = 360 * time / state.circle.period, translation(-state.circle.radius * Z)
    return rotation(30, X) @ rotation(angle, Y) @ out @ rotation(2 * angle, X + Y + Z)


def _grid_of_balls(count: int) -> Iterator[DrawCall]:
    """The hue changes along x, and the finish along z: chalk, plastic, and at last metal."""
    pitch = 4.6 / count
    for i, k in np.ndindex(count, count):
        hue, gloss = np.array(colorsys.hsv_to_rgb(i / count, 0.75, 0.9)), k / max(count - 1, 1)
        metal = max(2 * gloss - 1, 0) ** 2
        finish = Finish().but(
            diffuse=hue * (1 - 0.65 * metal),
            ambient=hue,
            specular=min(2 * gloss, 1) * (0.8 * (1 - metal) + hue * metal),
            shininess=4 + 90 * math.sin(2.9 * gloss**1.5),
        )
        x, z = (np.array([i, k]) - (count - 1) / 2) * pitch
        yield _placed(
            solid("sphere"), translation((x, 0.4 * pitch, z)) @ scaling(0.4 * pitch), finish
        )


def calls(state: GLState, time: float) -> Iterator[DrawCall]:
    if state.subject == "primitives":
        yield DrawCall(_listed(state.vertices), {"model": np.eye(4)}, state.primitive.kind)
    elif state.subject == "texture":
        yield textured_call(state.texture)
    elif state.subject == "orbit":
        yield _placed(
            solid("sphere"), np.eye(4), FINISHES["matte plastic"].but(specular=0.5, shininess=40)
        )
        yield _placed(solid("cube"), cube_matrix(state, time) @ scaling(0.4))
    else:
        yield _placed(solid("disc"), scaling(FLOOR_REACH), _FLOOR)
    if state.subject == "lights":
        yield _placed(solid("teapot"), translation(0.6 * Y) @ scaling(0.8))
    elif state.subject == "grid of balls":
        yield from _grid_of_balls(state.balls)
    elif state.subject == "bouncing ball":
        x, y, z = ball_centre(state, time)
        yield _placed(solid("sphere"), translation((x, y, z)) @ scaling(BALL_RADIUS))
        yield _placed(
            solid("disc"), translation((x, 0.01, z)) @ scaling(0.9 * BALL_RADIUS), _SHADOW
        )


def _light(lamp: Lamp) -> dict[str, Any]:
    is_far, is_spot, axis = lamp.kind == "directional", lamp.kind == "spot", unit(lamp.direction)
    return {
        "position": (*-axis, 0) if is_far else (*lamp.position, 1),
        "ambient": lamp.ambient,
        "diffuse": lamp.diffuse,
        "specular": lamp.specular,
        "attenuation": (1, 0, 0) if is_far else lamp.attenuation,
        "axis": axis,
        "cos_cutoff": math.cos(math.radians(lamp.cutoff)) if is_spot else -2,
        "exponent": lamp.exponent if is_spot else 0,
    }


def picture(state: GLState, time: float) -> Shaded:
    pipeline, camera = state.opengl, state.camera
    lamps = [lamp for lamp in state.lights if lamp.on]
    least = 60 if state.subject == "texture" else 20  # its floor is long
    reach = max([least, *(2 * max(map(abs, vertex.position)) for vertex in state.vertices)])
    near, far = camera.depth_range(np.array([[-reach] * 3, [reach] * 3]))
    view, projection = camera.view_matrix(), camera.projection_matrix(state.image.size, near, far)
    eye = np.linalg.solve(projection @ view, [0, 0, -1, 0])  # it alone projects to x = y = w = 0
    uniforms = {
        "view": view,
        "projection": projection,
        "viewer": (*unit(eye[:3]), 0) if camera.height else eye / eye[3],
        "lighting": pipeline.lit,
        "shading": SHADINGS.index(pipeline.shading),
        "ambient_light": state.lighting.ambient,
        "light_count": len(lamps),
        **_material("front", state.front),
        **_material("back", state.back),
    }
    for index, lamp in enumerate(lamps):
        uniforms |= {f"lights[{index}].{name}": value for name, value in _light(lamp).items()}
    # Only a picture that can change with time is drawn again as the timeline plays.
    if len(re.findall(r"\btime\b", "".join(vars(state.sources()).values()))) > 1:
        uniforms["time"] = time
    samplers = {}
    if state.has_sampler():
        samplers["picture"], uniforms["repeat"] = sampler_of(state.texture), state.texture.repeat
    return Shaded(
        state.sources().program(), tuple(calls(state, time)), uniforms, state.image.background,
        pipeline.cull, clockwise=pipeline.front_face == "clockwise", samplers=samplers,
    )  # fmt: skip
