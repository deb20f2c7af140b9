"""Runs the textbook's path tracer."""

from dataclasses import replace
from random import Random

import numpy as np

from sandbox.render.core.frame import Frame
from sandbox.render.prepared.stage import Stage
from sandbox.render.textbook import converting
from sandbox.render.textbook.running import RowByRow, finished, shapes_and_world
from sandbox.textbook import pathtracer
from sandbox.textbook.intersections import Quadric
from sandbox.textbook.vector import BLACK, Vec


class _Film(RowByRow):
    """Keeps the floats too."""

    def __init__(self, stage: Stage) -> None:
        super().__init__(stage, stage.scene.render.gamma)
        self.light = np.zeros((*stage.size[::-1], 3), np.float32)

    def __setitem__(self, pixel: tuple[int, int], colour: Vec) -> None:
        self.light[pixel[::-1]] = colour.x, colour.y, colour.z
        super().__setitem__(pixel, colour)


def path_trace(stage: Stage) -> Frame:
    scene, render, film = stage.scene, stage.scene.render, _Film(stage)
    shapes, world = shapes_and_world(stage, film)
    # It cannot aim at a quadric, and it tells lamps by their materials. Bounces find the rest.
    unaimed = {id(each.material) for each in shapes if isinstance(each, Quadric)}
    glowing = [
        each
        for each in shapes
        if not isinstance(each, Quadric)
        and each.material.emission != BLACK
        and id(each.material) not in unaimed
    ]
    tracer = pathtracer.Tracer(world, glowing, Random(render.seed), render.roulette)
    used = {id(each.material): each.material for each in shapes}.values()
    lacks: dict[str, object] = {
        "highlights": any(each.model != "pbr" and each.specular != BLACK for each in used),
        "microfacets": any(each.model == "pbr" for each in used),
        "opacity": any(each.opacity < 1 or "opacity" in each.maps for each in used),
        "glass that does not bend": any(each.transmit != BLACK and each.ior == 1 for each in used),
        "single-sided surfaces": any(each.is_single_sided for each in used),
        "unlit surfaces": any(each.model == "unlit" for each in used),
        "a way to aim at the sky": scene.lighting.environment,
        "lamps with a radius": any(each.radius for each in scene.lights if not each.stands_in),
        "depth of field": scene.camera.aperture,
        "near and far planes": scene.camera.near or scene.camera.far,
    }
    camera = converting.camera_of(stage)
    frame = finished(
        stage, film, lambda: pathtracer.render(tracer, camera, render.samples, film), lacks
    )
    return replace(frame, light=film.light)
