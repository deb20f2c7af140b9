"""The software rasteriser against OpenGL on a lit mesh, and the Phong lab's sphere."""

from collections.abc import Iterator

import numpy as np

from benchmarks.measure import Figure, Options, milliseconds
from sandbox import MATERIALS, Camera, Light, Object, Render, Rendered, Scene
from sandbox.lab.discovery import shipped_labs

SIZE = 1280, 720


def lit_bunny(options: Options) -> tuple[str, Scene]:
    name, mesh = options.bunny()
    bounds = mesh.bounds()
    places = bounds.mean(axis=0) + np.ptp(bounds) * np.array([(2, 2, 2), (-2, 1, 1), (0, 2, -2)])
    return name, Scene(
        objects=(Object(geometry=mesh, material="plastic", smooth=True),),
        materials={"plastic": MATERIALS["glossy plastic"]},
        camera=Camera().framing(bounds, SIZE, (0.3, 0.3, 1)),
        lights=tuple(Light(position=place, intensity=(0.6, 0.6, 0.6)) for place in places),
    )


def figures(options: Options) -> Iterator[Figure]:
    name, scene = lit_bunny(options)
    for shading in ("phong", "gouraud"):
        shaded = scene.but(render=Render(shading=shading))
        yield against_opengl(f"{name}, three lights, {shading}, 1280×720", shaded, SIZE, 1.5)

    sphere = Rendered(shipped_labs().find("phong").preset())
    (took,) = milliseconds(lambda: sphere.render((800, 800)), rounds=61)
    remark = f"{1000 / took:.0f} a second"
    yield Figure("sphere, three lights, 800×800", took, 1000 / 60, remark=remark)


def against_opengl(
    name: str, scene: Scene, size: tuple[int, int], target: float, within: int = 2
) -> Figure:
    """Both go from the loaded scene to pixels in memory, and their pictures must agree."""
    ours, theirs = Rendered(scene.rendered_by("raster")), Rendered(scene.rendered_by("gl"))
    reference = theirs.render(size)
    gaps = abs(ours.render(size).pixels.astype(int) - reference.pixels).max(axis=2)
    agreeing = (gaps <= within).mean()
    if agreeing < 0.995:
        raise AssertionError(f"{name}: only {agreeing:.2%} of the pixels agree")
    took, peer_took = milliseconds(lambda: ours.render(size), lambda: theirs.render(size))
    return Figure(name, took, target, "ms", reference.note, peer_took, f"{agreeing:.3%} agree")
