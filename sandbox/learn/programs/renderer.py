"""A project that ends as a renderer, and the scene as that renderer can be asked to draw it."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from sandbox.learn.answers import Unfit
from sandbox.learn.program import Answerer, Program
from sandbox.scene.materials import Material
from sandbox.scene.scene import Render, Scene

_KNOWN = "diffuse", "specular", "shininess", "ambient", "emission", "mirror", "ior"


@dataclass(frozen=True, eq=False)
class OwnRenderer(Program):
    like: Literal["raster", "ray", "path"]  # our renderer of the same kind
    scene: Scene  # the project's own

    def answerer(self, functions: Mapping[str, Any], path: Path) -> Answerer:
        from sandbox.learn.programs import loops
        from sandbox.learn.programs.drawing import Drawer

        kinds: dict[str, Any] = {
            "raster": (["draw_triangle"], loops.unpack_for_rasterising, loops.rasterising),
            "ray": (["eye_ray", "trace"], loops.unpack_for_tracing, loops.tracing),
            "path": (["eye_ray", "radiance"], loops.unpack_for_path_tracing, loops.path_tracing),
        }
        names, unpack, loop = kinds[self.like]
        if missing := [name for name in names if name not in functions]:
            raise Unfit(f"the file does not define {missing[0]}")
        return Drawer(
            unpack, loop, [functions[name] for name in names], path, self.like != "raster"
        )

    def within_reach(self, scene: Scene) -> Scene:
        """Without what the project does not teach, so that the two renderers can be compared."""
        scene, old = scene.visible_part(), scene.render
        return scene.but(
            render=Render(renderer=self.like, depth=old.depth, lit=old.lit, gamma=old.gamma),
            image=scene.image.but(backdrop=None),
            camera=scene.camera.but(aperture=0),
            lighting=type(scene.lighting)(
                ambient=scene.lighting.ambient, attenuation=scene.lighting.attenuation
            ),
            lights=[light.but(radius=0) for light in scene.lights],
            materials={name: self.plain(each) for name, each in scene.materials.items()},
        )

    def plain(self, material: Material) -> Material:
        known = (*_KNOWN, "transmit") if self.like == "ray" else _KNOWN
        return Material().but(**{name: getattr(material, name) for name in known})
