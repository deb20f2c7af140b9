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
)
from sandbox.render.prepared.mapping import MapTables
from sandbox.render.prepared.materials import (
    MapPictures,
    as_drawn,
    is_plain,
    map_pictures,
    map_tables,
    material_table,
)
from sandbox.render.prepared.samples import sample_offsets
from sandbox.render.prepared.sky import Sky, sky_of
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
    map_pictures: list[MapPictures]
    has_rich_materials: bool
    maps: MapTables | None  # None unless the scene has those, or a sky
    sky: Sky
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

    def sight_lines(self) -> Array:
        """As `pixel_grid`, but the directions from the eye, each going one unit deeper."""
        return self.pixel_grid(1) - self.pixel_grid(0)

    def is_transparent(self) -> Array:
        """For each material, whether light passes through any part of it."""
        passes = np.array(
            [any(m.transmit) or any(m.where_black().transmit) for m in self.materials]
        )
        if self.maps is None:
            return passes
        blends = np.array([material.cutout is None for material in self.materials])
        return passes | (blends & self.has_gaps())

    def has_gaps(self) -> Array:
        """For each material, whether its opacity is under 1 anywhere."""
        own = [m.opacity < 1 or m.maps.opacity.is_used() for m in self.materials]
        return own | self.world.derive(_slots_with_clear_vertices)[0]

    def has_open_surfaces(self) -> bool:
        """Whether a ray may go through a surface by a gap, or because it has only one side."""
        if not self.has_rich_materials:
            return False
        return bool(self.has_gaps().any() or any(m.single_sided for m in self.materials))

    def backdrop_or_empty(self) -> Array:
        """A kernel takes an empty canvas for none."""
        return new_canvas((0, 0)) if self.backdrop is None else self.backdrop

    def maps_on(self, vertices: Array, extras: Array) -> MapTables | None:
        return self.maps and self.maps._replace(vertices=vertices, extras=extras)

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
    materials = [as_drawn(scene.materials.get(*slot), scene.render) for slot in world.slots]
    textures = [texels_of(material.texture) for material in materials]
    scene_uniforms = pack(
        SceneUniforms,
        ambient=scene.lighting.ambient if is_lit else 1,
        attenuation=np.minimum(scene.lighting.attenuation * world.scale ** np.arange(3), 1e30),
        background=scene.image.background,
        gamma=scene.render.gamma,
    )
    gamma, sky, maps = scene.render.gamma, sky_of(scene), None
    pictures = [map_pictures(material) for material in materials]
    is_rich = _needs_maps(materials, world, gamma)
    if is_rich or len(sky.texels):
        maps = map_tables(materials, pictures, gamma, sky)
    keys = tuple(None if texels is None else Same(texels) for texels in textures)
    backdrop = None
    if scene.image.backdrop:
        red, green, blue = (each ** (1 / gamma) for each in scene.image.background)
        backdrop = _backdrop(Same(load_image(scene.image.backdrop)), size, (red, green, blue))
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
        material_table=material_table(tuple(materials), keys, gamma, maps is not None),
        map_pictures=pictures,
        has_rich_materials=is_rich,
        maps=maps,
        sky=sky,
        lights=_lights(scene, world) if is_lit else pack(LightData, 0),
        scene_uniforms=scene_uniforms,
        backdrop=backdrop,
    )


def _needs_maps(materials: list[Material], world: World, gamma: float) -> bool:
    has_tints = gamma != 1 and world.mesh.colours is not None and any(m.srgb for m in materials)
    return has_tints or world.mesh.opacities is not None or not all(map(is_plain, materials))


def _slots_with_clear_vertices(world: World) -> Array:
    mesh, found = world.mesh, np.zeros(len(world.slots), bool)
    if mesh.opacities is not None:
        found[mesh.part_numbers()[(mesh.opacities[mesh.triangles, 0] < 1).any(axis=1)]] = True
    return found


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


def _lights(scene: Scene, world: World) -> Array:
    lights = [each for each in scene.lights if not (each.stands_in and scene.render.traces_paths())]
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
