"""Why a path-traced pixel has its colour: its light bounce by bounce, and its first paths."""

from itertools import groupby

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
    table, figures = _table(paths, samples), path_figures(picture_of, scene, paths)
    return Explanation(
        with_gamma(terms, scene.render.gamma),
        [table],
        f"The mean of {samples:,} paths." * (samples > 1),
        {"light": mean, "bounces": light, "paths": [[vars(each) for each in p] for p in paths]},
        figures[table.lit]._replace(of_rows=figures),
    )


def _bounce_name(count: int) -> str:
    return f"{count} bounce{'s' * (count > 1)}" if count else "seen directly"


def _events(path: list[Segment]) -> str:
    runs = [(event, len([*run])) for event, run in groupby(each.event for each in path)]
    names = [event + f" ×{count}" * (count > 1) for event, count in runs]
    return ", ".join(names[:6]) + "…" * (len(names) > 6)


def _table(paths: list[list[Segment]], samples: int) -> Table:
    rows = [[f"{n}", numbers(light_of(path)), _events(path)] for n, path in enumerate(paths, 1)]
    some = f"the first {len(paths)} of {samples:,}" if len(paths) < samples else "these"
    formula = f"L ≈ (1/n) Σ light of each path        Click one of {some} paths to draw it."
    brightest = int(np.argmax([light_of(path).sum() for path in paths]))
    details = [_path_table(path, number) for number, path in enumerate(paths, 1)]
    return Table("Paths", ["Path", "Light", "At each point"], rows, formula, brightest, details)


def _path_table(path: list[Segment], number: int) -> Table:
    rows = [
        [f"{n}", numbers(each.throughput), numbers(each.found), numbers(each.sampled), each.event]
        for n, each in enumerate(path, 1)
    ]
    header = ["Ray", "Throughput β", "β · light that it hits", "β · light aimed at", "Then"]
    formula = "β is the share of light that gets back to the eye. At a bounce, β ← β · f cos θ / p"
    return Table(f"Path {number}", header, rows, formula)
