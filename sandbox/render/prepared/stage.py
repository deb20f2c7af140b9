"""A scene made ready for a renderer: its world, camera matrices, lights and materials."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from PIL import Image, ImageOps

from sandbox.formats.images import load_image
from sandbox.geometry.transforms import Array, scaling, translation, unit
from sandbox.jobs import current_job
from sandbox.kernels.blocks import canvas_pixels, new_canvas
from sandbox.kernels.tables import pack
from sandbox.params.declaring import RGB
from sandbox.params.state import Size
from sandbox.render.core.pictures import as_rgba
from sandbox.render.core.same import Same
from sandbox.render.prepared.lighting import (
    LightData,
    MaterialTable,
    SceneUniforms,
    Surface,
    TextureSpan,
)
from sandbox.render.prepared.samples import sample_offsets
from sandbox.render.prepared.textures import texels_of
from sandbox.render.prepared.world import World, roughened, world_of
from sandbox.scene.materials import Material
from sandbox.scene.scene import Scene


@dataclass(frozen=True)
class Stage:
    """The prepared scene. All of it is in world space, where the scene has about unit size."""

    scene: Scene
    size: Size
    world: World
    view: Array  # world to eye
    projection: Array  # eye to clip
    near: float
    far: float
    materials: list[Material]
    textures: list[Array | None]
    material_table: MaterialTable
    lights: Array
    scene_uniforms: Array
    backdrop: Array | None  # a canvas of packed colours, to show in place of the background

    @property
    def is_parallel(self) -> bool:
        return not self.projection[3, :3].any()

    def viewer(self) -> Array:
        """The eye in homogeneous coordinates: in a parallel view it is infinitely far back."""
        # It is the one point that projects to x = y = w = 0, whatever the projection.
        point = np.linalg.solve(self.projection @ self.view, [0, 0, -1, 0])
        return np.append(unit(point[:3]), 0) if self.is_parallel else point / point[3]

    def pixel_grid(self, depth: float) -> Array:
        """On the plane at that depth, in world space: the picture's upper left corner, a step of
        one pixel to the right, and one down. It serves any camera with a projection matrix."""
        width, height = self.size
        device = np.array([[-1, 1], [2 / width - 1, 1], [-1, 1 - 2 / height]])
        _, _, z, w = self.projection @ [0, 0, -depth, 1]
        clip = np.column_stack([device * w, np.tile([z, w], (3, 1))])
        points = np.linalg.solve(self.projection @ self.view, clip.T).T[:, :3]
        return np.vstack([points[0], points[1:] - points[0]])

    def is_transparent(self) -> Array:
        """For each material, whether light passes through any part of it."""
        return np.array([any(m.transmit) or any(m.where_black().transmit) for m in self.materials])

    def eye_depths(self, window_depths: Array) -> Array:
        """A depth buffer's values, 0 to 1, as distances in front of the eye in scene units."""
        near, far = self.near * self.world.scale, self.far * self.world.scale
        if self.is_parallel:
            return near + window_depths * (far - near)
        return near * far / (far - window_depths * (far - near))


def stage_of(scene: Scene, size: Size) -> Stage:
    world, camera = world_of(scene.objects), scene.camera
    if current_job().is_hurried and scene.render.uses("depth_bits"):
        world = world.derive(roughened)[0]
    near, far = camera.depth_range(world.bounds)
    view = camera.view_matrix()
    view[:3, 3] = -view[:3, :3] @ world.from_scene(camera.position())
    projection = camera.projection_matrix(size, near, far) @ scaling(world.scale)
    projection /= abs(projection[3]).max()  # any multiple is the same projection

    is_wireframe = scene.render.shading == "wireframe" and scene.render.uses("shading")
    is_lit = scene.render.lit and not is_wireframe
    materials = [scene.materials.get(*slot) for slot in world.slots]
    if not is_lit:
        materials = [_unlit(material, is_wireframe) for material in materials]
    textures = [texels_of(material.texture) for material in materials]
    scene_uniforms = pack(
        SceneUniforms,
        ambient=scene.lighting.ambient if is_lit else 1,
        attenuation=np.minimum(scene.lighting.attenuation * world.scale ** np.arange(3), 1e30),
        background=scene.image.background,
        gamma=scene.render.gamma,
    )
    is_plain = all(texels is None for texels in textures)
    material_table = (
        _untextured_table(tuple(materials)) if is_plain else _material_table(materials, textures)
    )
    backdrop = None
    if scene.image.backdrop:
        backdrop = _backdrop(Same(load_image(scene.image.backdrop)), size, scene.image.background)
    return Stage(
        scene=scene,
        size=size,
        world=world,
        view=view,
        projection=projection,
        near=near / world.scale,
        far=far / world.scale,
        materials=materials,
        textures=textures,
        material_table=material_table,
        lights=_lights(scene, world) if is_lit else pack(LightData, 0),
        scene_uniforms=scene_uniforms,
        backdrop=backdrop,
    )


def sample_stages(stage: Stage) -> list[Stage]:
    """A rasteriser makes a pass for each sample, shifted so that it is at the pixel's centre."""
    if stage.scene.render.samples == 1:
        return [stage]
    shifts = (sample_offsets(stage.scene.render.samples) - 0.5) * 2 / stage.size
    return [
        replace(stage, projection=translation([-x, y, 0]) @ stage.projection) for x, y in shifts
    ]


def filled_canvas(picture: Array, size: Size, background: RGB) -> Array:
    """RGBA bytes, scaled and cropped to fill a canvas. Clear parts show the background."""
    fitted = ImageOps.fit(Image.fromarray(picture), size, Image.Resampling.BILINEAR)
    behind = Image.new("RGBA", size, tuple(as_rgba(np.array([[background]]))[0, 0]))
    canvas = new_canvas(size)
    canvas.fill(0)
    canvas_pixels(canvas, size)[:] = Image.alpha_composite(behind, fitted)
    return canvas


@lru_cache(maxsize=4)
def _backdrop(picture: Same, size: Size, background: RGB) -> Array:
    return filled_canvas(picture.array, size, background)


def _unlit(material: Material, is_wireframe: bool) -> Material:
    """Shows the diffuse colour as it is, under an ambient light of 1."""
    texture = material.texture
    if is_wireframe or texture.attribute not in ("colour", "diffuse", "emission"):
        texture = Material().texture
    elif texture.attribute == "diffuse":
        texture = texture.but(attribute="colour")
    return Material(ambient=material.diffuse, emission=material.emission, texture=texture)


def _lights(scene: Scene, world: World) -> Array:
    lights = scene.lights
    return pack(
        LightData,
        len(lights),
        position=[world.from_scene(light.position).clip(-1e15, 1e15) for light in lights],
        intensity=[light.intensity for light in lights],
        direction=[unit(light.direction) for light in lights],
        is_directional=[light.kind == "directional" for light in lights],
        cos_cutoff=[
            math.cos(math.radians(light.cutoff)) if light.kind == "spot" else -2 for light in lights
        ],
        exponent=[light.exponent for light in lights],
        radius=[light.radius / world.scale for light in lights],
    )


@lru_cache(maxsize=8)
def _untextured_table(materials: tuple[Material, ...]) -> MaterialTable:
    return _material_table(list(materials), [None] * len(materials))


def _material_table(materials: list[Material], textures: list[Array | None]) -> MaterialTable:
    both = [each for material in materials for each in (material, material.where_black())]
    fields = {name: [getattr(material, name) for material in both] for name in Surface._fields}
    fields["mirror"] = [m.specular if m.mirror is None else m.mirror for m in both]
    images = tuple(dict.fromkeys(Same(image) for image in textures if image is not None))
    texels, starts = _atlas(images)
    spans = pack(
        TextureSpan,
        len(materials),
        start=[0 if image is None else starts[Same(image)] for image in textures],
        width=[1 if image is None else image.shape[1] for image in textures],
        height=[1 if image is None else image.shape[0] for image in textures],
        repeat_u=[material.texture.repeat[0] for material in materials],
        repeat_v=[material.texture.repeat[1] for material in materials],
    )
    return MaterialTable(pack(Surface, len(both), **fields), spans, texels)


@lru_cache(maxsize=4)
def _atlas(images: tuple[Same, ...]) -> tuple[Array, dict[Same, int]]:
    """All the images' texels end to end after one white one, and where each image starts."""
    if not images:
        return np.zeros(0, np.int32), {}
    runs = [np.full(1, -1, np.int32), *(image.array.view(np.int32).ravel() for image in images)]
    return np.concatenate(runs), dict(zip(images, np.cumsum([len(r) for r in runs]), strict=False))


def drawing_order(stage: Stage) -> tuple[Array, int]:
    """Opaque triangles first, then the rest far to near; and how many are opaque."""
    mesh, is_transparent = stage.world.triangles_only, stage.is_transparent()
    sorts_all = stage.scene.render.depth_sort
    if not (is_transparent.any() or sorts_all):
        return stage.world.derive(_file_order)[0], len(mesh.triangles)
    is_clear = is_transparent[mesh.part_numbers()]
    opaque, clear = np.flatnonzero(~is_clear), np.flatnonzero(is_clear)
    eye_z = mesh.positions @ stage.view[2, :3]

    def far_to_near(indices: Array) -> Array:
        return indices[np.argsort(eye_z[mesh.triangles[indices]].sum(axis=1), kind="stable")]

    order = np.concatenate([far_to_near(opaque) if sorts_all else opaque, far_to_near(clear)])
    return order.astype(np.int32), len(opaque)


def _file_order(world: World) -> Array:
    return np.arange(len(world.triangles_only.triangles), dtype=np.int32)
