"""Tiny jobs that between them call every kernel. `preparing` runs each in a new process."""

import sys

import numpy as np
import psutil

from sandbox.folders import ASSETS
from sandbox.geometry.half_edges import PolygonMesh
from sandbox.render.compare.causes import depth_ties
from sandbox.render.decimation.history import Simplification
from sandbox.render.image.operations import blend, fill_triangles, resize, sample
from sandbox.render.image.pattern import Pattern
from sandbox.render.path.bsdf import Bsdf
from sandbox.render.ray.levels import bvh_boxes
from sandbox.render.rendered import Rendered
from sandbox.scene.lights import Light, Lighting
from sandbox.scene.maps import Map, Maps
from sandbox.scene.materials import Material
from sandbox.scene.objects import Object
from sandbox.scene.scene import Render, Scene

_SIZE = (8, 8)
_BOX = Scene(objects=(Object(shape="box"),), lights=(Light(),))
_PICTURE = ASSETS / "images" / "knot.jpg"
_MAPPED = _BOX.but(
    objects=(Object(shape="box", material="box"),),
    materials={"box": Material(maps=Maps(colour=Map(image=_PICTURE)))},
    lighting=Lighting(environment=_PICTURE),
)


def rasteriser(scene: Scene = _BOX) -> None:
    Rendered(scene).render(_SIZE)
    Rendered(scene.but(render=Render(shading="gouraud"))).explain(_SIZE, (4, 4))
    depth_ties(scene, _SIZE, np.array([4]), np.array([4]))


def ray_tracer() -> None:
    Rendered(_BOX.rendered_by("ray")).render(_SIZE)


def mapped_rasteriser() -> None:
    rasteriser(_MAPPED)


def mapped_ray_tracer() -> None:
    Rendered(_MAPPED.rendered_by("ray")).render(_SIZE)


def path_tracer() -> None:
    Rendered(_BOX.rendered_by("path")).render(_SIZE)
    Bsdf(Material(), (0, 1, 0)).samples(1)


def mapped_path_tracer() -> None:
    Rendered(_MAPPED.rendered_by("path")).render(_SIZE)


def bvh() -> None:
    bvh_boxes(_BOX.but(objects=_BOX.objects * 3), 1)


def patterns() -> None:
    blend(Pattern().values(_SIZE), (0, 0, 0), (1, 1, 1))


def interpolation() -> None:
    picture = np.zeros((2, 2))
    resize(picture, _SIZE)
    resize(picture, _SIZE, nearest=True)
    sample(picture, picture, picture)
    fill_triangles(_SIZE, [(0, 0), (8, 0), (0, 8)], np.eye(3), (0, 0, 0))


def simplification() -> None:
    Simplification(PolygonMesh.from_faces(np.eye(3), [(0, 1, 2)]))


if __name__ == "__main__":
    if "--quiet" in sys.argv:
        psutil.Process().nice(getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", 15))
    globals()[sys.argv[1]]()
