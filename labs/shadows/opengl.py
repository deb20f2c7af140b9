"""Both passes in OpenGL: a depth texture from each light, and a shader that looks points up."""

import math
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from sandbox import Scene, Size, unit
from sandbox.pipeline import DepthPass, DrawCall, Shaded, Shaders

from .algorithm import STEEPEST
from .casting import source_of
from .depth_pass import clip_matrix, faces_of
from .model import ShadowMap
from .software import mesh_of

_MOST_FACES = 24


@cache
def _glsl(name: str) -> str:
    return (Path(__file__).parent / f"{name}.glsl").read_text("utf-8")


def two_passes(scene: Scene, settings: ShadowMap, size: Size) -> Shaded:
    mesh, camera, vertex = mesh_of(scene), scene.camera, _glsl("scene.vert")
    calls, depth_only = [DrawCall(mesh)], Shaders(vertex, "void main() {}")
    view = camera.view_matrix()
    bounds = np.array([mesh.positions.min(axis=0), mesh.positions.max(axis=0)])
    to_clip = camera.projection_matrix(size, *camera.depth_range(bounds)) @ view
    eye = np.linalg.solve(to_clip, [0, 0, -1, 0])  # it alone projects to x = y = w = 0
    uniforms: dict[str, Any] = {
        "to_clip": to_clip, "viewer": eye / abs(eye).max(),
        "ambient": scene.lighting.ambient, "attenuation": scene.lighting.attenuation,
        "side": settings.resolution, "width": settings.filter,
        "bias": settings.bias, "slope_bias": settings.slope_bias,
    }  # fmt: skip
    maps, axes, first = {}, np.zeros((3, 3, _MOST_FACES)), 0
    for index, light in enumerate(scene.lights):
        faces, is_spot = faces_of(light, mesh), light.kind == "spot"
        views = [{"to_clip": clip_matrix(face)} for face in faces]
        maps[f"map{index}"] = DepthPass(depth_only, calls, views, settings.resolution)
        own = {
            "source": source_of(light), "intensity": light.intensity, "axis": unit(light.direction),
            "cos_cutoff": math.cos(math.radians(light.cutoff)) if is_spot else -2,
            "exponent": light.exponent if is_spot else 0,
            "origin": faces[0].origin, "first_face": first, "last_face": first + len(faces) - 1,
            "half_width": faces[0].half_width, "near": faces[0].near, "far": faces[0].far,
        }  # fmt: skip
        uniforms |= {f"lights[{index}].{name}": value for name, value in own.items()}
        for face in faces:
            axes[:, :, first] = face.right, face.up, face.forward
            first += 1
    switches = f"#define LIGHTS {len(scene.lights)}\n#define STEEPEST {STEEPEST:.1f}"
    return Shaded(
        Shaders(vertex, _glsl("lookup"), switches), calls, uniforms | {"axes": axes},
        scene.image.background, samplers=maps, multisample=scene.render.multisample,
    )  # fmt: skip
