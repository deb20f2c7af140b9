"""Why a path-traced pixel has its colour: its light bounce by bounce, and its first paths."""

from dataclasses import dataclass
from functools import partial
from itertools import groupby

import numpy as np

from sandbox.geometry.transforms import Array, rotation, transform_points
from sandbox.kernels.tables import columns
from sandbox.params.state import Size
from sandbox.render.canvas.shapes import ACCENT, BRIGHT, WARM, Pen
from sandbox.render.canvas.sketch import Sketch
from sandbox.render.core.explanation import (
    Explanation,
    Figure,
    Pixel,
    Table,
    Term,
    ending_at,
    numbers,
    with_gamma,
)
from sandbox.render.core.pictures import Picture
from sandbox.render.path.film import new_film
from sandbox.render.path.inputs import Step
from sandbox.render.path.renderer import MOST_STEPS, trace
from sandbox.render.path.scattering import EVENTS
from sandbox.render.prepared.renderer import PictureOf
from sandbox.render.prepared.stage import Stage, stage_of
from sandbox.render.ray.figure import BLOCKED, over_scene, stride_of
from sandbox.scene.camera import Camera
from sandbox.scene.scene import Scene

MOST_PATHS, _MOST_DRAWN = 32, 10  # that are listed, and drawn
_ASIDE = 35, -35, 22, -22, 13, -13, 6  # degrees
_LEGEND = {
    "from the eye": BRIGHT,
    "brings light": ACCENT,
    "brings none": "#8a8fa0",
    "to a light": WARM,
    "shadowed": BLOCKED,
}


@dataclass(frozen=True)
class Segment:
    """One ray of a path, in the scene's units."""

    start: Array
    end: Array  # a little way on, if it hits nothing
    hits: bool
    throughput: Array
    found: Array  # the glow or the sky that it ran into, times the throughput
    sampled: Array  # the same for the lights that were sampled at its end
    light: Array | None  # a point on the way to the last of those
    event: str  # how the path went on from its end


def explain_paths(scene: Scene, size: Size, pixel: Pixel, picture_of: PictureOf) -> Explanation:
    stage, samples, film = stage_of(scene, size), scene.render.samples, new_film((1, 1))
    (log,) = trace(stage, film, samples, pixel)
    paths = _paths(stage, log.steps[: log.counts[2], :, 0].copy())
    light = log.by_bounce[: np.flatnonzero(log.by_bounce.any(axis=1)).max(initial=0) + 1] / samples
    terms = [Term(_bounce_name(count), value) for count, value in enumerate(light)]
    mean = np.array([each[0, 0] for each in film[:3]], float) / samples
    if scene.render.clamp:
        terms = ending_at(terms, mean, "clamping bright paths")
    return Explanation(
        with_gamma(terms, scene.render.gamma),
        [_table(paths, samples)],
        f"The mean of {samples:,} paths." * (samples > 1),
        {"light": mean, "bounces": light, "paths": [[vars(each) for each in p] for p in paths]},
        Figure(
            "Paths",
            partial(_figure, picture_of, scene, paths),
            _onlooker(scene, paths),
        ),
    )


def _onlooker(scene: Scene, paths: list[list[Segment]]) -> Camera:
    """From as far to one side as still shows the paths: in a room, the walls get in the way."""
    camera = scene.camera.but(
        eye=scene.camera.position(), turn=0, near=None, far=None, aspect=None, shift=(0, 0), skew=0,
        aperture=0,
    )  # fmt: skip
    right, up, _ = camera.view_matrix()[:3, :3]
    first, target = paths[0][0], np.array(camera.target)
    target += (first.end - target) / 4 * first.hits
    places = [each.end for path in paths for each in path[:2] if each.hits]
    places.sort(key=lambda place: place @ right)
    for degrees in _ASIDE:
        turn = rotation(degrees, up) @ rotation(-abs(degrees) / 4, right)
        eye = target + transform_points(turn, camera.eye - target)
        # The first hit must show. The outermost ones may be behind something that is near them.
        if not first.hits or (
            _clear_share(scene, eye, first.end) > 0.95
            and all(_clear_share(scene, eye, places[end]) > 0.6 for end in (0, -1))
        ):
            break
    return camera.but(eye=eye, target=target, fov=min(1.25 * camera.fov, 120))


def _clear_share(scene: Scene, eye: Array, point: Array) -> float:
    """How much of the way to a point of a surface is free."""
    camera = Camera(fov=0.1, up=scene.camera.up).but(eye=eye, target=point)
    stage = stage_of(scene.but(camera=camera, render=scene.render.but(depth=1)), (1, 1))
    (log,) = trace(stage, new_film((1, 1)), 1, (0, 0))
    distance = columns(Step, log.steps[:1, :, 0].copy()).distance[0] * stage.world.scale
    return float(distance / camera.distance()) if distance >= 0 else 1


def _bounce_name(count: int) -> str:
    return f"{count} bounce{'s' * (count > 1)}" if count else "seen directly"


def _paths(stage: Stage, rows: Array) -> list[list[Segment]]:
    step, scale, stride = columns(Step, rows), stage.world.scale, stride_of(stage.scene)

    def segment(i: int) -> Segment:
        start, hits = stage.world.to_scene(step.origin[i]), bool(step.distance[i] >= 0)
        end = start + step.direction[i] * (step.distance[i] * scale if hits else stride)
        reach = min(float(step.light_distance[i]) * scale, 4 * stride)
        event = EVENTS[step.event[i]] if step.event[i] >= 0 else "ends" if hits else "escapes"
        light = end + reach * step.to_light[i] if reach else None
        return Segment(
            start, end, hits, step.throughput[i], step.found[i], step.sampled[i], light, event
        )

    runs = [list(run) for _, run in groupby(range(len(rows)), step.sample.__getitem__)]
    whole = runs[:-1] if len(rows) == MOST_STEPS else runs
    return [[*map(segment, run)] for run in whole[:MOST_PATHS]]


def _light_of(path: list[Segment]) -> Array:
    return np.sum([each.found + each.sampled for each in path], axis=0)


def _table(paths: list[list[Segment]], samples: int) -> Table:
    rows = [
        [
            f"{number}",
            numbers(_light_of(path)),
            ", ".join(each.event for each in path[:6]) + "…" * (len(path) > 6),
        ]
        for number, path in enumerate(paths, 1)
    ]
    formula = "L ≈ (1/n) Σ_{paths} Σ_{rays} β (L_e + L_{direct})"
    formula += f"\nThe first {len(paths)} of {samples:,} paths:" * (len(paths) < samples)
    brightest = int(np.argmax([_light_of(path).sum() for path in paths]))
    details = [_path_table(path, number) for number, path in enumerate(paths, 1)]
    return Table("Paths", ["Path", "Brings", "At each point"], rows, formula, brightest, details)


def _path_table(path: list[Segment], number: int) -> Table:
    rows = [
        [f"{n}", numbers(each.throughput), numbers(each.found), numbers(each.sampled), each.event]
        for n, each in enumerate(path, 1)
    ]
    header = ["Ray", "β", "β L_e", "β L_{direct}", "Then"]
    return Table(f"Path {number}", header, rows, "β ← β · f cos θ / p")


def _figure(
    picture_of: PictureOf, scene: Scene, paths: list[list[Segment]], camera: Camera | None
) -> Picture:
    def draw(sketch: Sketch) -> None:
        brightest = max(paths, key=lambda path: _light_of(path).sum())
        others = [path for path in paths if path is not brightest]
        for number, path in enumerate([*others[: _MOST_DRAWN - 1], brightest]):
            for index, each in enumerate(path):
                ink = _LEGEND["brings light" if _light_of(path[index:]).any() else "brings none"]
                strength = min(float(each.throughput.max()), 1)
                if index or not number:
                    sketch.arrow(
                        each.start,
                        each.end,
                        Pen(ink + "d0" if index else BRIGHT, 0.5 + 0.8 * strength),
                    )
                if each.light is not None and index < 2:
                    ink = WARM if each.sampled.any() else BLOCKED
                    sketch.line([each.end, each.light], Pen(ink + "70", 0.8, (4, 3)))

    quick = scene.but(render=scene.render.but(samples=16, strategy="mis", bounce=None, clamp=4))
    return over_scene(picture_of, quick, camera, draw, _LEGEND)
