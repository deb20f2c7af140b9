"""The ray tracer against POV-Ray and Embree, and how it copes with a million triangles."""

import re
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from PIL import Image as Pillow

from benchmarks._embree import against_embree
from benchmarks._povray import povray_text
from benchmarks.measure import Figure, Options, in_new_process, megabytes, milliseconds
from sandbox import Camera, Image, Light, Lighting, Material, Mesh, Object, Render, Rendered, Scene
from sandbox.geometry import normals, shapes
from sandbox.geometry.transforms import scaling, translation
from sandbox.jobs import timed

SIZE = (1920, 1080)


def mirror_scene(mesh: Mesh) -> Scene:
    """The mesh, two units tall, among mirror spheres on a mirror floor, under three lights."""
    low, high = mesh.bounds()
    foot = [(low[0] + high[0]) / 2, low[1], (low[2] + high[2]) / 2]
    mesh = mesh.transformed(scaling(2 / (high[1] - low[1])) @ translation(np.negative(foot)))
    shiny = Material().but(specular=0.6, shininess=60, ambient=0.1)
    balls = [(-2.1, 0.7, 0.2, 0.7), (2.1, 0.8, -0.4, 0.8), (1.0, 0.35, 1.5, 0.35)]
    return Scene(
        image=Image(size=SIZE, background=(0.1, 0.15, 0.3)),
        render=Render(renderer="ray", depth=5),
        camera=Camera(eye=(0.7, 2.1, 6), target=(0, 0.8, 0), fov=32),
        lighting=Lighting(ambient=(1, 1, 1)),
        lights=tuple(
            Light().but(position=p, intensity=0.45) for p in [(4, 6, 5), (-5, 5, 3), (0, 7, -4)]
        ),
        materials={
            "mesh": shiny.but(diffuse=(0.8, 0.5, 0.3), mirror=0.15),
            "ball": shiny.but(diffuse=0.1, mirror=0.7),
            "floor": shiny.but(diffuse=0.4, specular=0, mirror=0.35),
        },
        objects=(
            Object(geometry=normals.smoothed(mesh), material="mesh"),
            Object(geometry=shapes.plane().transformed(scaling(24)), material="floor"),
            *(
                Object(shape="sphere", center=(x, y, z), radius=r, material="ball")
                for x, y, z, r in balls
            ),
        ),
    )


def figures(options: Options) -> Iterator[Figure]:
    name, mesh = options.bunny()
    if shutil.which("povray"):
        yield from _against_povray(name, mirror_scene(mesh))
    else:
        print("  skipped: povray is not installed")
    yield from against_embree(name, mesh)
    yield from _a_million_triangles()


def _against_povray(name: str, scene: Scene) -> Iterator[Figure]:
    picture = Rendered(scene)
    picture.render(SIZE)
    ours, traces = [], []
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "scene.pov").write_text(povray_text(scene))
        command = f"povray scene.pov +W{SIZE[0]} +H{SIZE[1]} -D -A File_Gamma=1".split()
        for _ in range(5):  # in turns
            ours.append(timed(lambda: picture.render(SIZE))[1])
            log = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=True)
            traces.append(float(re.findall(r"Trace Time:.*\(([\d.]+) seconds", log.stderr)[0]))
        with Pillow.open(Path(folder, "scene.png")) as saved:
            reference = np.asarray(saved.convert("RGB")).astype(int)
    title = f"{name} among mirrors, 1920×1080, depth 5"
    took, theirs = (1000 * statistics.median(each) for each in (ours, traces))
    yield Figure(title, took, 10, "ms", "POV-Ray", theirs)
    differing = (abs(picture.render(SIZE).pixels[:, :, :3] - reference).max(axis=2) > 2).mean()
    yield Figure("pixels more than 2 levels from POV-Ray's", 100 * differing, 1, "%")


def knot_scene(triangles: int) -> Scene:
    around = round((triangles / 30) ** 0.5)
    return mirror_scene(shapes.knot(1, 0.25, triangles // (2 * around), around))


def _peak_memory() -> float:
    Rendered(knot_scene(1_000_000)).render(SIZE)
    return megabytes("VmHWM")


def _a_million_triangles() -> Iterator[Figure]:
    small, large = (Rendered(knot_scene(count)) for count in (100_000, 1_000_000))
    few, many = milliseconds(lambda: small.render(SIZE), lambda: large.render(SIZE), rounds=3)
    building = large.render((1, 1)).build_seconds
    yield Figure("a million triangles: building the BVH", building, 2, "s")
    title = "a million triangles: frame time over 100,000's"
    yield Figure(title, many / few, 2, "×", remark=f"{many:.0f} ms")
    if sys.platform == "linux":
        peak = in_new_process(_peak_memory)
        yield Figure("a million triangles: the process's peak memory", peak, 1000, "MB")
