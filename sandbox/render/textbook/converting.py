"""From a prepared scene's arrays to the textbook's plain objects."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from sandbox.geometry.mesh import Mesh
from sandbox.geometry.quadrics import Form
from sandbox.geometry.transforms import Array
from sandbox.kernels.tables import columns
from sandbox.render.prepared.lighting import LightData, SceneUniforms
from sandbox.render.prepared.stage import Stage
from sandbox.scene import materials as declared
from sandbox.textbook.intersections import Quadric, Sphere
from sandbox.textbook.phong import Light, Lighting
from sandbox.textbook.surfaces import Material, Texture, Triangle, Vertex
from sandbox.textbook.vector import Vec
from sandbox.textbook.whitted import Camera


def vec(values: ArrayLike) -> Vec:
    return Vec(*np.asarray(values, float).tolist())


def materials_of(stage: Stage) -> list[Material]:
    return [_material(*each) for each in zip(stage.materials, stage.textures, strict=True)]


def _material(given: declared.Material, texels: Array | None) -> Material:
    texture = None
    if texels is not None:
        height, width = texels.shape[:2]
        black = _material(given.where_black(), None)
        texture = Texture(
            lambda x, y: Vec(*texels[y, x, :3].tolist()) / 255,
            width, height, given.texture.repeat, black,
        )  # fmt: skip
    return Material(
        vec(given.diffuse), vec(given.specular), given.shininess, vec(given.ambient),
        vec(given.emission), vec(given.specular if given.mirror is None else given.mirror),
        vec(given.transmit), given.ior, texture,
    )  # fmt: skip


def lighting_of(stage: Stage) -> Lighting:
    light, whole = columns(LightData, stage.lights), columns(SceneUniforms, stage.scene_uniforms)
    lights = [
        Light(
            vec(light.intensity[i]),
            None if light.is_directional[i] else vec(light.position[i]),
            vec(light.direction[i]),
            float(light.cos_cutoff[i]) if light.cos_cutoff[i] >= -1 else None,
            float(light.exponent[i]),
        )
        for i in range(len(stage.lights))
    ]
    c0, c1, c2 = whole.attenuation[0].tolist()
    return Lighting(lights, vec(whole.ambient[0]), (c0, c1, c2))


def triangles_of(mesh: Mesh, materials: list[Material]) -> Iterator[Triangle]:
    attributes = [mesh.positions, *map(mesh.attribute, ("normals", "uvs", "colours"))]
    rows = np.hstack(attributes)
    for corners, part in zip(mesh.triangles, mesh.part_numbers(), strict=True):
        a, b, c = (
            Vertex(Vec(*row[:3]), Vec(*row[3:6]), row[6], row[7], Vec(*row[8:]))
            for row in rows[corners].tolist()
        )
        yield Triangle(a, b, c, materials[part])


def quadrics_of(stage: Stage, materials: list[Material]) -> Iterator[Sphere | Quadric]:
    for quadric in stage.world.quadrics:
        linear, centre = quadric.matrix[:3, :3], vec(quadric.matrix[:3, 3])
        radius, material = float(linear[0, 0]), materials[quadric.part]
        if quadric.form == Form.SPHERE and radius > 0 and (linear == radius * np.eye(3)).all():
            yield Sphere(centre, radius, material)
        else:
            x, y, z = map(vec, np.linalg.inv(linear))
            coefficients, kind = tuple(map(float, quadric.coefficients)), quadric.form.name.lower()
            yield Quadric(coefficients, centre, (x, y, z), kind, material)


def camera_of(stage: Stage) -> Camera:
    corner, across, down = map(vec, stage.pixel_grid(0 if stage.is_parallel else 1))
    return Camera(vec(stage.viewer()[:3]), stage.is_parallel, corner, across, down, *stage.size)
