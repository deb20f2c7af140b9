"""A project that ends as a path tracer: matte surfaces, mirrors, glass and glowing triangles."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from sandbox.geometry.mesh import Mesh
from sandbox.geometry.quadrics import sphere, tessellate
from sandbox.learn.programs.renderer import OwnRenderer
from sandbox.params.declaring import XYZ
from sandbox.scene.materials import Material
from sandbox.scene.objects import Object
from sandbox.scene.scene import Render, Scene

_SKY = 0.3, 0.42, 0.62  # in place of an environment
_SLICES = 24  # round a glowing sphere


@dataclass(frozen=True, eq=False)
class OwnPathTracer(OwnRenderer):
    def within_reach(self, scene: Scene) -> Scene:
        """The lights that stand in for an environment take its place."""
        old, has_sky = scene.render, bool(scene.lighting.environment)
        samples = old.samples if old.traces_paths() else self.scene.render.samples
        scene = super().within_reach(scene)
        lights = [each for each in scene.lights if has_sky or not each.stands_in]
        return scene.but(
            render=Render(renderer="path", depth=old.depth, gamma=old.gamma, samples=samples),
            image=scene.image.but(background=_SKY) if has_sky else scene.image,
            lights=[light.but(stands_in=False) for light in lights],
            objects=[_with_flat_lamps(thing, scene.materials) for thing in scene.objects],
        )

    def plain(self, material: Material) -> Material:
        """The one of the three kinds that it is most like."""
        bare = Material().but(diffuse=0, ambient=material.ambient, emission=material.emission)
        if any(material.transmit):
            tint = np.divide(material.transmit, max(material.transmit))
            return bare.but(transmit=tint, ior=material.ior)
        if material.model == "pbr" and material.metalness > 0.5:
            return bare.but(mirror=np.minimum(material.diffuse, 1))
        if material.mirror and max(material.mirror) > max(material.diffuse):
            return bare.but(mirror=np.minimum(material.mirror, 1))
        return bare.but(diffuse=np.minimum(material.diffuse, 1))


def _with_flat_lamps(thing: Object, materials: Mapping[str, Material], name: str = "") -> Object:
    """The student aims only at triangles. `name` is the parent's material."""
    name = thing.material or name
    thing = thing.but(children=[_with_flat_lamps(it, materials, name) for it in thing.children])
    if thing.shape != "sphere" or not (name and any(materials[name].emission)):
        return thing
    return thing.but(shape=None, geometry=_ball(thing.center, thing.radius))


@lru_cache(maxsize=256)  # meshes are compared by identity
def _ball(centre: XYZ, radius: float) -> Mesh:
    ball = sphere(centre, radius)
    return tessellate(ball.form, ball.coefficients, _SLICES).transformed(ball.matrix)
