"""From a prepared scene's arrays to the textbook's plain objects."""

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from sandbox.geometry.mesh import Mesh
from sandbox.geometry.quadrics import Form
from sandbox.geometry.transforms import Array
from sandbox.kernels.tables import columns
from sandbox.render.prepared.lighting import LightData, SceneUniforms, Surface
from sandbox.render.prepared.mapping import MAP_COUNT, MAP_NAMES, MapData
from sandbox.render.prepared.sky import SkyTexel, SkyUniforms
from sandbox.render.prepared.stage import Stage
from sandbox.scene import materials as declared
from sandbox.textbook.environment import Environment
from sandbox.textbook.filtering import Level, Sampler
from sandbox.textbook.intersections import Quadric, Sphere
from sandbox.textbook.maps import Map
from sandbox.textbook.phong import Light, Lighting
from sandbox.textbook.surfaces import Material, Texture, Triangle, Vertex
from sandbox.textbook.vector import BLACK, WHITE, Vec, dot
from sandbox.textbook.whitted import Camera


def vec(values: ArrayLike) -> Vec:
    return Vec(*np.asarray(values, float).tolist())


def materials_of(stage: Stage) -> list[Material]:
    return [_material(stage, index) for index in range(len(stage.materials))]


def _material(stage: Stage, index: int) -> Material:
    given, texels = stage.materials[index], stage.textures[index]
    material = _plain(stage, given, 2 * index)
    if texels is not None:
        picture, black = _level(texels), _plain(stage, given, 2 * index + 1)
        material.texture = Texture(
            picture.texels, picture.width, picture.height, given.texture.repeat, black
        )
    for name, each in given.maps.used():
        assert stage.maps
        row = index * MAP_COUNT + MAP_NAMES.index(name)
        data = columns(MapData, stage.maps.maps[row : row + 1])
        first = int(data.sampler.shift[0]) // 8
        picture = _level(stage.map_pictures[index][name][:, :, first:], vec(data.channel[0]))
        sampler = Sampler([picture], each.wrap, each.wrap_v or each.wrap, each.filter)
        material.maps[name] = Map(
            sampler, each.repeat, math.radians(each.rotate), each.offset, each.levels,
            float(data.gamma[0]), each.strength,
        )  # fmt: skip
    return material


def _plain(stage: Stage, given: declared.Material, row: int) -> Material:
    own = columns(Surface, stage.material_table.surfaces[row : row + 1])
    has_fresnel = given.model == "pbr" and given.mirror is None and not given.unlit
    return Material(
        vec(own.diffuse[0]), vec(own.specular[0]), float(own.shininess[0]), vec(own.ambient[0]),
        vec(own.emission[0]), None if has_fresnel else vec(own.mirror[0]), vec(own.transmit[0]),
        given.ior, None, "unlit" if given.unlit else given.model, given.roughness, given.metalness,
        given.opacity, given.cutout, given.single_sided,
    )  # fmt: skip


def _level(texels: Array, channel: Vec = BLACK) -> Level:
    """`channel` has the weights that make one number of a texel, or zeros for a colour."""

    def texel(x: int, y: int) -> Vec:
        colour = Vec(*texels[y, x, :3].tolist()) / 255
        return colour if channel == BLACK else WHITE * dot(colour, channel)

    return Level(texel, texels.shape[1], texels.shape[0])


def _environment(stage: Stage) -> Environment | None:
    if not (len(stage.sky.texels) and stage.scene.lighting.environment_shows):
        return None
    width, height, turn, strength, _ = (
        it[0].item() for it in columns(SkyUniforms, stage.sky.uniforms)
    )
    light = columns(SkyTexel, stage.sky.texels).light
    picture = Level(lambda x, y: vec(light[y * width + x]), width, height)
    return Environment(picture, strength, turn)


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
    return Lighting(lights, vec(whole.ambient[0]), (c0, c1, c2), _environment(stage))


def triangles_of(
    mesh: Mesh, materials: list[Material], order: Array | slice = slice(None)
) -> Iterator[Triangle]:
    attributes = [mesh.positions, *map(mesh.attribute, ("normals", "uvs", "colours"))]
    rows = np.hstack(attributes)
    for corners, part in zip(mesh.triangles[order], mesh.part_numbers()[order], strict=True):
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
