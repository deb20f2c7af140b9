"""Dragging a control point of a 128×128 lathe, and the eye in the Camera lab."""

from collections.abc import Callable, Iterator
from itertools import count

from benchmarks.measure import Figure, Options, milliseconds
from sandbox import put
from sandbox.lab.discovery import shipped_labs


def figures(options: Options) -> Iterator[Figure]:
    steps = map(dragging_a_point, ("gouraud", "wireframe", "flat"))
    took, wireframe, flat = milliseconds(*steps, rounds=61)
    remark = f"{wireframe:.1f} ms as wireframe, {flat:.1f} ms flat"
    yield Figure("128×128 lathe, remeshed and redrawn, Gouraud, 600×800", took, 16, remark=remark)
    (took,) = milliseconds(dragging_the_eye(), rounds=61)
    yield Figure("camera lab, all four views after the eye has moved", took, 1000 / 30)


def dragging_a_point(shading: str) -> Callable[[], object]:
    """Each call moves a point to a new place, so nothing can come from a cache."""
    lab, steps = shipped_labs().find("lathe"), count()
    state = put(lab.preset("vase"), "render.shading", shading)
    state = state.but(sweep=state.sweep.but(along=128, around=128))

    def step() -> object:
        moved = put(state, "profile.points.4.at", (0.8 + next(steps) / 10_000, -0.1))
        return lab.views(moved, 0)[0].picture.render(moved.image.size)

    return step


def dragging_the_eye() -> Callable[[], object]:
    lab, steps = shipped_labs().find("camera"), count()

    def step() -> object:
        moved = put(lab.preset("tea-table"), "camera.eye.0", 2 + next(steps) / 1000)
        perspective, *others = [view for view in lab.views(moved, 0) if view.shown]
        frames = [view.picture.render((345, 230)) for view in others]
        return perspective.picture.render(moved.image.size), frames

    return step
