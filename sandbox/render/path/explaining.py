"""Why a path-traced pixel has its colour: its light bounce by bounce, and some of its paths."""

import numpy as np

from sandbox.params.state import Size
from sandbox.render.core.explanation import (
    Explanation,
    Pixel,
    Table,
    Term,
    ending_at,
    numbers,
    with_gamma,
)
from sandbox.render.path.figure import path_figures
from sandbox.render.path.film import new_film
from sandbox.render.path.log import Segment, light_of, paths_in
from sandbox.render.path.renderer import trace
from sandbox.render.prepared.renderer import PictureOf
from sandbox.render.prepared.stage import stage_of
from sandbox.scene.scene import Scene


def explain_paths(scene: Scene, size: Size, pixel: Pixel, picture_of: PictureOf) -> Explanation:
    stage, samples, film = stage_of(scene, size), scene.render.samples, new_film((1, 1))
    (log,) = trace(stage, film, samples, pixel)
    paths = paths_in(stage, log.steps[: log.counts[2], :, 0].copy())
    light = log.by_bounce[: np.flatnonzero(log.by_bounce.any(axis=1)).max(initial=0) + 1] / samples
    terms = [Term(_bounce_name(count), value) for count, value in enumerate(light)]
    mean = np.array([each[0, 0] for each in film[:3]], float) / samples
    if scene.render.clamp:
        terms = ending_at(terms, mean, "clamping bright paths")
    figures = path_figures(picture_of, scene, paths)
    return Explanation(
        with_gamma(terms, scene.render.gamma),
        [_table(paths, samples)],
        f"The mean of {samples:,} paths." * (samples > 1),
        {"light": mean, "bounces": light, "paths": [[vars(each) for each in p] for p in paths]},
        figures[0]._replace(of_rows=figures),
    )


def _bounce_name(count: int) -> str:
    return f"{count} bounce{'s' * (count > 1)}" if count else "seen directly"


def _story(path: list[Segment]) -> str:
    names = [each.material for each in path if each.hits]
    way = " → ".join(names[:7]) + " …" * (len(names) > 7)
    return f"{way}, {path[-1].event}" if way else path[-1].event


def _table(paths: list[list[Segment]], samples: int) -> Table:
    rows = [[f"{path[0].sample + 1}", numbers(light_of(path)), _story(path)] for path in paths]
    some = f"Here are {len(paths)} of {samples:,}. " * (len(paths) < samples)
    formula = f"L ≈ (1/n) Σ light of each path.   {some}Bright ones come first. Click one."
    header = ["Path", "Light", "The materials that it hits"]
    return Table("Paths", header, rows, formula, 0, [*map(_path_table, paths)])


def _path_table(path: list[Segment]) -> Table:
    rows = [
        [f"{n}", it.material, *map(numbers, (it.throughput, it.found, it.sampled)), it.event]
        for n, it in enumerate(path, 1)
    ]
    header = ["Ray", "Hits", "Throughput β", "β · its glow", "β · light aimed at", "Then"]
    formula = "β is the share of light that gets back to the eye. At a bounce, β ← β · f cos θ / p"
    return Table(f"Path {path[0].sample + 1}", header, rows, formula)
