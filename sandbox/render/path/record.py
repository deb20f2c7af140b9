"""The `path` renderer, for the table of renderers."""

from typing import TYPE_CHECKING

from sandbox.params.state import Size
from sandbox.render.core.explanation import Explanation, Pixel
from sandbox.render.core.frame import Frame
from sandbox.render.prepared.renderer import PictureOf, Renderer
from sandbox.scene.scene import Scene

if TYPE_CHECKING:
    from sandbox.render.prepared.stage import Stage


def _render(stage: "Stage", buffer: str) -> Frame:
    from sandbox.render.path.renderer import render

    return render(stage, buffer)


def _explain(scene: Scene, size: Size, pixel: Pixel, picture_of: PictureOf) -> Explanation:
    from sandbox.render.path.explaining import explain_paths

    return explain_paths(scene, size, pixel, picture_of)


PATH = Renderer(
    name="path",
    title="Path tracer",
    render=_render,
    explain=_explain,
    buffers=("colour", "noise"),
    previews=True,
    settings=(
        "depth",
        "samples",
        "seed",
        "strategy",
        "sampler",
        "roulette",
        "bounce",
        "clamp",
        "bvh",
    ),
    source={
        "textbook/pathtracer.py radiance": "render/path/walk.py step",
        "textbook/pathtracer.py render": "render/path/film.py",
        "textbook/pathtracer.py irradiance": "render/path/direct.py direct_light",
        "textbook/pathtracer.py shares": "render/path/scattering.py lobes_of",
        "textbook/pathtracer.py fresnel": "render/path/scattering.py _fresnel",
        "textbook/monte_carlo.py cosine_direction": "render/path/scattering.py scatter",
        "textbook/monte_carlo.py point_on": "render/path/lights.py sample_emitter",
    },
)
