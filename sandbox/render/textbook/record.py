"""The `textbook-` renderers, for the table of renderers."""

from typing import TYPE_CHECKING

from sandbox.render.core.frame import Frame
from sandbox.render.path.record import PATH
from sandbox.render.prepared.renderer import Renderer
from sandbox.render.raster.record import RASTER
from sandbox.render.ray.record import RAY

if TYPE_CHECKING:
    from sandbox.render.prepared.stage import Stage


def _rasterise(stage: "Stage", _buffer: str) -> Frame:
    from sandbox.render.textbook.running import rasterise

    return rasterise(stage)


def _ray_trace(stage: "Stage", _buffer: str) -> Frame:
    from sandbox.render.textbook.running import ray_trace

    return ray_trace(stage)


def _path_trace(stage: "Stage", _buffer: str) -> Frame:
    from sandbox.render.textbook.paths import path_trace

    return path_trace(stage)


TEXTBOOK_RASTER = Renderer(
    name="textbook-raster",
    title="Textbook Z-buffer",
    render=_rasterise,
    settings=("shading", "cull"),
    source=RASTER.source,
)
TEXTBOOK_RAY = Renderer(
    name="textbook-ray",
    title="Textbook ray tracer",
    render=_ray_trace,
    previews=True,
    settings=("depth", "shadows"),
    source=RAY.source,
)
TEXTBOOK_PATH = Renderer(
    name="textbook-path",
    title="Textbook path tracer",
    render=_path_trace,
    previews=True,
    settings=("depth", "seed", "roulette"),
    source=PATH.source,
)
