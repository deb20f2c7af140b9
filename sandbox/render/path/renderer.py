"""The `path` renderer. In the window it works a little at a time, and keeps its film between."""

import threading
from collections.abc import Hashable
from dataclasses import replace

import numpy as np

from sandbox.formats.reports import reported
from sandbox.geometry.transforms import Array
from sandbox.jobs import current_job, timed
from sandbox.kernels.blocks import canvas_pixels
from sandbox.kernels.compiler import PerThread
from sandbox.kernels.tables import columns, new_lanes_table, pack
from sandbox.kernels.tasks import new_counts
from sandbox.params.state import Size
from sandbox.render.core.frame import Frame
from sandbox.render.core.pictures import heat_map
from sandbox.render.core.same import Same
from sandbox.render.path.emitters import emitters_of
from sandbox.render.path.film import Film, expose, new_film
from sandbox.render.path.inputs import EVERY_BOUNCE, PathInputs, PathSettings, Scratch, Step
from sandbox.render.prepared.lighting import Surface
from sandbox.render.prepared.stage import Stage
from sandbox.render.ray.eye import eye_rays_of
from sandbox.render.ray.renderer import prepare
from sandbox.scene.scene import STRATEGIES

NO_LIGHT = (
    "Nothing lights this scene. The path tracer does not use ambient light: add a light, "
    "an emission, an environment or a brighter background."
)
MOST_STEPS = 4096  # kept of one pixel's paths
_FAINTEST = 0.25  # of the throughputs that always go on; this gives the least noise for the time
_NOISIEST = 0.2  # the top of the noise view's scale
_MOST_FILMS, _MOST_PIXELS = 32, 9_000_000  # kept for the window: more than a 4K screen holds


class Exposure:
    """A film, with the work that has gone into it."""

    def __init__(self, size: Size) -> None:
        self.film, self.samples, self.seconds = new_film(size), 0, 0.0
        self.rays = np.zeros(2, np.int64)  # of paths, and for shadows

    def add(self, stage: Stage, samples: int) -> None:
        """Up to that many samples in all."""
        scratches, seconds = timed(lambda: trace(stage, self.film, samples))
        self.rays += sum(each.counts[:2] for each in scratches)
        self.samples, self.seconds = samples, self.seconds + seconds


_exposures: dict[Hashable, Exposure] = {}  # the window's, with the last used at the end
_lock = threading.Lock()


def render(stage: Stage, buffer: str) -> Frame:
    budget, build_seconds = current_job().budget, prepare(stage)[1]
    if budget is None:
        exposure = Exposure(stage.size)
        exposure.add(stage, stage.scene.render.samples)
    else:
        exposure = _refined(stage, budget)
    return replace(_developed(exposure, stage, buffer), build_seconds=build_seconds)


def _refined(stage: Stage, budget: float) -> Exposure:
    """The window's film of this scene, after about that many more seconds."""
    job, exposure, wanted = current_job(), _kept(stage), stage.scene.render.samples
    if exposure.samples < wanted:
        # The passes double at first, when each changes the picture most.
        affordable = int(budget * exposure.samples / (exposure.seconds or 1))
        job.passes = max(min(affordable, exposure.samples), 1)
        exposure.add(stage, min(exposure.samples + job.passes, wanted))
    job.is_partial |= exposure.samples < wanted
    job.passes = exposure.samples
    return exposure


def _kept(stage: Stage) -> Exposure:
    scene, maps = stage.scene, stage.maps
    files = (
        stage.material_table.texels,
        stage.sky.texels,
        stage.backdrop,
        maps and maps.atlas.texels,
    )
    sources = stage.world, *(Same(each) for each in files if each is not None and len(each))
    key = scene.but(render=scene.render.but(samples=1)), stage.size, sources
    with _lock:
        exposure = _exposures.pop(key, None)
        if not exposure or exposure.samples > scene.render.samples:
            exposure = Exposure(stage.size)
        while len(_exposures) > _MOST_FILMS or _pixels_kept() > _MOST_PIXELS:
            del _exposures[next(iter(_exposures))]
        _exposures[key] = exposure
    return exposure


def _pixels_kept() -> int:
    return sum(each.film.red.size for each in _exposures.values())


def _developed(exposure: Exposure, stage: Stage, buffer: str) -> Frame:
    (width, height), film, wanted = stage.size, exposure.film, stage.scene.render.samples
    counts = film.samples[:height, :width].astype(np.float32)
    light = np.moveaxis(np.array([each[:height, :width] / counts for each in film[:3]]), 0, 2)
    step = 1 if buffer == "noise" else max(round((width * height / 20_000) ** 0.5), 1)
    some = slice(0, height, step), slice(0, width, step)
    gamma = stage.scene.render.gamma
    errors = _errors_shown(light[some].mean(axis=2), film.squares[some], counts[some], gamma)
    noise = float(np.sqrt(np.mean(errors**2)))
    note = f"{exposure.samples:,}" + f" of {wanted:,}" * (exposure.samples < wanted)
    note += " sample" + "s" * (wanted > 1) + f", noise {noise:.1%}" * (exposure.samples > 1)
    if _is_dark(stage):
        reported().append(note := NO_LIGHT)
    rays = dict(zip(("path", "shadow"), exposure.rays.tolist(), strict=True))
    frame = Frame(
        canvas_pixels(film.colours, stage.size).copy(), exposure.seconds, note=note,
        facts={"rays": rays, "samples": exposure.samples, "noise": noise}, light=light,
    )  # fmt: skip
    if buffer == "noise":
        pixels = heat_map(errors, _NOISIEST)
        return replace(
            frame,
            pixels=pixels,
            values=errors,
            value_name="noise",
            full_scale=_NOISIEST,
            light=None,
        )
    return frame


def _errors_shown(means: Array, squares: Array, counts: Array, gamma: float) -> Array:
    """How much darker each pixel would look with one standard error less, as a share of white.

    So noise above white does not count, and a lone bright sample in a black pixel counts in full.
    """
    with np.errstate(over="ignore", invalid="ignore"):
        variances = np.nan_to_num(squares / counts - means**2).clip(0) / np.maximum(counts - 1, 1)
    shown, darker = np.clip([means, means - np.sqrt(variances)], 0, 1) ** (1 / gamma)
    return np.asarray(shown - darker)


def _is_dark(stage: Stage) -> bool:
    scene, glows = stage.scene, columns(Surface, stage.material_table.surfaces).emission.any()
    has_sky = scene.lighting.environment or scene.image.backdrop or any(scene.image.background)
    shows = any(material.unlit for material in stage.materials)
    return not (len(stage.lights) or glows or has_sky or shows)


def trace(
    stage: Stage, film: Film, samples: int, pixel: tuple[int, int] | None = None
) -> list[Scratch]:
    """Brings the film up to that many samples. With `pixel`, that one alone, and with a log."""
    built, render = prepare(stage)[0], stage.scene.render
    surface = columns(Surface, stage.material_table.surfaces)
    maps = stage.maps_on(built.targets.vertices, built.extras) if stage.has_rich_materials else None
    is_textured = [texels is not None for texels in stage.textures]
    passes = (surface.transmit.any(axis=1) & (surface.ior == 1)).any()
    settings = pack(
        PathSettings, depth=render.depth, strategy=STRATEGIES.index(render.strategy),
        faintest=_FAINTEST if render.roulette else 0,
        only_bounce=EVERY_BOUNCE if render.bounce is None else render.bounce,
        brightest=render.clamp or 1e15, seed=render.seed, is_sobol=render.sampler == "sobol",
        is_opaque=not (passes or stage.has_open_surfaces()),
        has_plain_emitters=not (maps or surface.emission[np.repeat(is_textured, 2)].any()),
    )  # fmt: skip
    inputs = PathInputs(
        built.targets, stage.material_table, stage.lights, emitters_of(stage, built.targets),
        stage.sky, stage.scene_uniforms, settings, stage.backdrop_or_empty(),
    )  # fmt: skip
    scratches: list[Scratch] = []

    def new_scratch() -> Scratch:
        steps = new_lanes_table(Step, MOST_STEPS if pixel else 0)
        by_bounce = np.zeros((render.depth + 2, 3))
        scratches.append(Scratch(built.new_traversal(queue), new_counts(3), steps, by_bounce))
        return scratches[-1]

    eye, queue = eye_rays_of(stage, pixel, (16, 8) if samples <= 256 else (4, 2))
    current_job().advice = "Lower the samples or the size."
    expose.run_parallel(queue, inputs, maps, eye, film, samples, PerThread(new_scratch))
    return scratches
