"""Two boxes with a glowing panel, and the same scenes in Mitsuba 3.

`python -m benchmarks._mitsuba` remakes the block means that the tests compare with.
"""

import json
import tempfile
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.measure import Skipped
from sandbox import Array, Camera, Image, Material, Mesh, Object, Render, Scene, Transform
from sandbox.geometry import shapes
from sandbox.geometry.normals import smoothed
from sandbox.geometry.transforms import scaling, translation
from sandbox.params.declaring import XYZ
from sandbox.render.prepared.world import model_of

SAVED = Path(__file__).parents[1] / "tests" / "render" / "mitsuba_blocks.json"
_MATERIALS = {
    "white": Material().but(diffuse=0.73),
    "red": Material().but(diffuse=(0.63, 0.07, 0.05)),
    "green": Material().but(diffuse=(0.14, 0.45, 0.09)),
    "panel": Material().but(diffuse=0, emission=(17, 12, 8)),
    "glass": Material().but(diffuse=0, transmit=1, ior=1.5),
    "mirror": Material().but(diffuse=0, mirror=1),
}


def _wall(material: str, at: XYZ, turn: XYZ, size: tuple[float, float] = (2, 2)) -> Object:
    place = Transform(translate=at, rotate=turn)
    return Object(shape="plane", size=(size[0], 0, size[1]), material=material, transform=place)


def _box(*things: Object) -> Scene:
    """The panel is set into the ceiling, so what its back gives off is lost, as in Mitsuba."""
    down = 180, 0, 0
    walls = (
        _wall("white", (0, -1, 0), (0, 0, 0)), _wall("white", (0, 0, -1), (90, 0, 0)),
        _wall("red", (-1, 0, 0), (0, 0, -90)), _wall("green", (1, 0, 0), (0, 0, 90)),
        _wall("panel", (0, 1, 0), down, (0.6, 0.6)),
        *(_wall("white", (x, 1, 0), down, (0.7, 2)) for x in (-0.65, 0.65)),
        *(_wall("white", (0, 1, z), down, (0.6, 0.7)) for z in (-0.65, 0.65)),
    )  # fmt: skip
    return Scene(
        image=Image(size=(256, 256)), camera=Camera(eye=(0, 0, 3.6), fov=39),
        render=Render(renderer="path", depth=8), materials=_MATERIALS, objects=(*walls, *things),
    )  # fmt: skip


def matte_box(mesh: Mesh) -> Scene:
    (low, high), mesh = mesh.bounds(), smoothed(mesh)
    foot = (low + high) / 2 * (1, 0, 1) + low * (0, 1, 0)
    place = translation((0, -1, 0)) @ scaling(1.3 / max(high - low)) @ translation(-foot)
    return _box(Object(geometry=mesh.transformed(place), material="white"))


def glass_box() -> Scene:
    return _box(
        Object(shape="sphere", center=(0.45, -0.62, 0.3), radius=0.37, material="glass"),
        Object(shape="sphere", center=(-0.45, -0.6, -0.3), radius=0.39, material="mirror"),
    )


def saved_scenes() -> dict[str, Scene]:
    return {"matte": matte_box(shapes.knot(1, 0.3, 180, 24)), "glass": glass_box()}


def block_means(light: Array, blocks: int) -> Array:
    return light.reshape(blocks, len(light) // blocks, blocks, -1, 3).mean(axis=(1, 3), dtype=float)


class Mitsuba:
    """For the scenes above. `sampler` is one of its plugins."""

    def __init__(self, scene: Scene, sampler: str = "independent") -> None:
        try:
            import mitsuba

            mitsuba.set_variant("llvm_ad_rgb")
        except ImportError as error:
            raise Skipped(f"Mitsuba's llvm_ad_rgb is not installed: {error}") from None
        self._mi, camera, (width, height) = mitsuba, scene.camera, scene.image.size
        pose = mitsuba.ScalarTransform4f().look_at(camera.eye, camera.target, camera.up)
        film = {"type": "hdrfilm", "width": width, "height": height, "rfilter": {"type": "box"}}
        parts: dict[str, Any] = {
            "type": "scene",
            "integrator": {"type": "path", "max_depth": scene.render.depth + 1},
            "sensor": {
                "type": "perspective", "fov": camera.fov, "fov_axis": "y",
                "to_world": pose, "film": film, "sampler": {"type": sampler},
            },
        }  # fmt: skip
        with tempfile.TemporaryDirectory() as folder:
            for number, thing in enumerate(scene.objects):
                parts[f"part{number}"] = self._shape(thing, scene, Path(folder, f"{number}.ply"))
            self._scene = mitsuba.load_dict(parts)

    def _shape(self, thing: Object, scene: Scene, file: Path) -> dict[str, Any]:
        material = scene.materials[thing.material]
        matte = {"type": "diffuse", "reflectance": {"type": "rgb", "value": material.diffuse}}
        bsdf: dict[str, Any] = {"type": "twosided", "inner": matte}
        if any(material.transmit):
            bsdf = {"type": "dielectric", "int_ior": material.ior, "ext_ior": 1.0}
        elif material.mirror:
            bsdf = {"type": "conductor", "material": "none"}
        if thing.shape == "sphere":
            ball = {"type": "sphere", "center": thing.center, "radius": thing.radius}
            return ball | {"bsdf": bsdf}
        shape = {"type": "ply", "filename": _ply(model_of((thing,), scene.materials).mesh, file)}
        glow = {"type": "area", "radiance": {"type": "rgb", "value": material.emission}}
        return shape | {"bsdf": bsdf} | ({"emitter": glow} if any(material.emission) else {})

    def light(self, samples: int, seed: int = 0) -> Array:
        return np.array(self._mi.render(self._scene, spp=samples, seed=seed))

    def reference(self, samples: int) -> Array:
        """In passes, which keeps its memory small."""
        return np.mean([self.light(64, 1000 + seed) for seed in range(samples // 64)], axis=0)


def _ply(mesh: Mesh, file: Path) -> str:
    faces = np.zeros(len(mesh.triangles), [("count", "u1"), ("corners", "<i4", 3)])
    faces["count"], faces["corners"] = 3, mesh.triangles
    header = [
        "ply", "format binary_little_endian 1.0", f"element vertex {len(mesh.positions)}",
        *(f"property float {name}" for name in ("x", "y", "z", "nx", "ny", "nz")),
        f"element face {len(faces)}", "property list uchar int vertex_indices", "end_header\n",
    ]  # fmt: skip
    vertices = np.hstack([mesh.positions, mesh.attribute("normals")]).astype("<f4")
    file.write_bytes("\n".join(header).encode() + vertices.tobytes() + faces.tobytes())
    return str(file)


if __name__ == "__main__":
    means = {
        name: block_means(Mitsuba(scene, "multijitter").reference(256), 4).round(5).tolist()
        for name, scene in saved_scenes().items()
    }
    SAVED.write_text(json.dumps(means, separators=(",", ":")) + "\n")
