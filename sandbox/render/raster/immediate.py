"""The software rasteriser, one triangle at a time."""

from itertools import groupby
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from sandbox.errors import InputError
from sandbox.geometry.mesh import Mesh
from sandbox.geometry.transforms import Array, transform_points, unit
from sandbox.params.declaring import RGB, XYZ
from sandbox.params.state import Image, Size
from sandbox.render.core.pictures import as_rgba
from sandbox.scene.camera import Camera
from sandbox.scene.lights import Light, Lighting
from sandbox.scene.materials import Material
from sandbox.scene.objects import Object
from sandbox.scene.scene import Render, Scene

_WHITE = Material().but(diffuse=1)


class _Queued(NamedTuple):
    corners: Array
    colours: Array
    normals: Array
    uvs: Array
    material: Material | None


class ZBuffer:
    """A colour buffer and a depth buffer to draw triangles into.

    Triangles wait in a queue, as they do in OpenGL, and are drawn together when a setting changes
    or a buffer is read. The transparent ones among them go last, from far to near.
    """

    def __init__(
        self,
        size: Size,
        near: float = 0.1,
        far: float = 100,
        fov: float = 40,
        height: float | None = None,
    ) -> None:
        """`fov` is the whole vertical angle; with `height` the view is parallel, and that tall."""
        camera = Camera(
            eye=(0, 0, 0), target=(0, 0, -1), fov=fov, height=height, near=near, far=far
        )
        camera.depth_range(np.zeros((2, 3)))  # refuses planes that are in the wrong order
        self._scene = Scene(image=Image(size=size), camera=camera, render=Render(shading="gouraud"))
        self._queue: list[_Queued] = []
        self.clear()

    def clear(self, background: RGB | float | str | Array = 0.0) -> None:
        """Empties the depth buffer, and fills the colour buffer with a colour or a picture."""
        from sandbox.render.prepared.stage import filled_canvas

        if np.ndim(background) < 2:
            background = np.array([[Image().but(background=background).background]])
        picture = as_rgba(np.asarray(background))
        self._colours = filled_canvas(picture, self._scene.image.size, (0, 0, 0))
        self._depths = np.ones(self._colours.shape, np.float32)
        self._queue.clear()

    def look_at(self, eye: XYZ, target: XYZ, up: XYZ = (0, 1, 0)) -> None:
        """Places the observer in the scene. Until then, it is at the origin and looks along −z."""
        camera = self._scene.camera.but(eye=eye, target=target, up=up)
        camera.view_matrix()  # refuses an eye that is on its target
        self._change(camera=camera)

    def set_lights(self, *lights: Light, lighting: Lighting | None = None) -> None:
        """They are in scene coordinates, and light the triangles that have a material."""
        self._change(lights=lights, lighting=lighting or self._scene.lighting)

    def set(
        self,
        *,
        depth_test: bool | None = None,
        cull: bool | None = None,
        shading: str | None = None,
    ) -> None:
        """Changes these keys of a scene's [render] table for the triangles that follow."""
        given = {"depth_test": depth_test, "cull": cull, "shading": shading}
        changes = {name: value for name, value in given.items() if value is not None}
        self._change(render=self._scene.render.but(**changes))

    def triangle(
        self,
        corners: ArrayLike,
        colours: ArrayLike = 1.0,
        *,
        material: Material | None = None,
        normals: ArrayLike = 0.0,
        uvs: ArrayLike = 0.0,
        observer: bool = False,
    ) -> None:
        """Draws a triangle given in scene coordinates, or with `observer` in the observer's.

        Without a material it shows its colours as they are. With one it is lit, and they tint it.
        Colours, normals and uvs are one for each corner, or one for all three.
        """
        if not isinstance(material, Material | None):
            raise InputError(f"a triangle's material must be a Material, not {material!r}")
        points, turned = _for_corners("corners", corners, 3), _for_corners("normals", normals, 3)
        if np.shape(corners) != (3, 3):
            raise InputError("a triangle needs three corners of three numbers each")
        if observer:
            to_scene = np.linalg.inv(self._scene.camera.view_matrix())
            points, turned = transform_points(to_scene, points), turned @ to_scene[:3, :3].T
        tints, places = _for_corners("colours", colours, 3), _for_corners("uvs", uvs, 2)
        if self._queue and (self._queue[-1].material is None) != (material is None):
            self._flush()
        self._queue.append(_Queued(points, tints, turned, places, material))

    def pixels(self) -> Array:
        """A copy of the colour buffer, as RGBA bytes with row 0 on top."""
        from sandbox.kernels.blocks import canvas_pixels

        self._flush()
        return canvas_pixels(self._colours, self._scene.image.size).copy()

    def depths(self) -> Array:
        """The distance in front of the observer at each pixel; infinite where nothing is drawn."""
        from sandbox.render.prepared.stage import stage_of

        self._flush()
        width, height = self._scene.image.size
        depths, stage = self._depths[:height, :width], stage_of(self._scene, (width, height))
        return np.where(depths < 1, stage.eye_depths(depths.astype(float)), np.inf)

    def _change(self, **tables: object) -> None:
        if (changed := self._scene.but(**tables)) != self._scene:
            self._flush()
            self._scene = changed

    def _flush(self) -> None:
        from sandbox.render.prepared.stage import stage_of
        from sandbox.render.raster.renderer import draw_over

        if not self._queue:
            return
        objects: list[Object] = []
        names: dict[Material, str] = {}
        for material, run in groupby(self._queue, lambda each: each.material or _WHITE):
            *attributes, _ = zip(*run, strict=True)
            corners, colours, normals, uvs = map(np.concatenate, attributes)
            mesh = Mesh(corners, np.arange(len(corners)), unit(normals), uvs, colours)
            name = names.setdefault(material, str(len(names)))
            objects.append(Object(geometry=mesh, material=name))
        scene = self._scene.but(
            objects=objects,
            materials={name: material for material, name in names.items()},
            render=self._scene.render.but(lit=self._queue[0].material is not None),
        )
        stage = stage_of(scene, scene.image.size)
        self._colours, self._depths, _ = draw_over(stage, self._colours, self._depths, "depth")
        self._queue.clear()


def _for_corners(name: str, values: ArrayLike, width: int) -> Array:
    try:
        rows = np.broadcast_to(np.array(values, float), (3, width))
    except (TypeError, ValueError):
        raise InputError(
            f"a triangle's {name} need {width} numbers for each of its three corners"
        ) from None
    if not np.isfinite(rows).all():
        raise InputError(f"a triangle's {name} must be finite numbers")
    return rows
