"""What the line, the circle or the triangle has just done, in words and as a table."""

import re
from collections.abc import Sequence
from typing import NamedTuple, SupportsFloat

from .algorithms import Step, barycentric, edge_function
from .lines import missed_pixels
from .model import Sampling
from .stepping import corners_of, pixel_of, stepper
from .triangles import probe_of, wrong_pixels

_ROWS = 6  # of the latest steps


class Narration(NamedTuple):
    words: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    lit: int = -1


def shown(value: SupportsFloat, places: int = 2) -> str:
    return f"{round(float(value), places) + 0:.{places}f}".replace("-", "−")


def with_formulas_whole(words: str) -> str:
    """No line may end at the spaces round an operator."""
    return re.sub(" ([=+−>≤]) ", "\N{NO-BREAK SPACE}\\1\N{NO-BREAK SPACE}", words)


def _whole(value: SupportsFloat) -> str:
    return shown(value, 0)


def _pair(pixel: Sequence[SupportsFloat], places: int = 0) -> str:
    return f"({shown(pixel[0], places)}, {shown(pixel[1], places)})"


def narration(state: Sampling) -> Narration:
    steps, now = stepper(state).progress(state)
    if state.subject == "triangle":
        told = _triangle(state, steps[now])
    else:
        name = "circle" if state.subject == "circle" else state.line.method
        tell = {"circle": _circle, "dda": _dda, "bresenham": _bresenham, "wu": _wu}[name]
        is_last = now == len(steps) - 2
        latest = [step for step in steps[: now + 1] if step.values][-_ROWS:]
        told = tell(state, steps[now], latest, is_last)
        told = told._replace(lit=len(latest) - 1 if steps[now].values else -1)
    return told._replace(words=f"Step {now} of {len(steps) - 1}. {told.words}")


def _spans(state: Sampling) -> tuple[int, int]:
    (x0, y0), (x1, y1) = pixel_of(state.line.start), pixel_of(state.line.end)
    return x1 - x0, y1 - y0


def _dda(state: Sampling, step: Step, latest: list[Step], is_last: bool) -> Narration:
    dx, dy = _spans(state)
    count = abs(dx) if state.line.along_x else max(abs(dx), abs(dy))
    adds = f"{shown(dx / (count or 1))} to x and {shown(dy / (count or 1))} to y"
    if step.values:
        words = f"{_pair(step.values, 2)} rounds to the pixel {_pair(step.pixel)}."
        words += " That is the end." if is_last else f" Now add {adds}."
    elif step.kind == "start":
        words = f"Δx = {_whole(dx)} and Δy = {_whole(dy)}, so each of {count} steps adds {adds}."
    elif missed := missed_pixels(state.line):
        words = f"Finished, but {len(missed)} pixels are missing: y moves by more than 1 a step."
    else:
        words = "Finished. Each pixel took two additions of fractions, and two roundings."
    rows = [[*map(shown, each.values), _pair(each.pixel)] for each in latest]
    return Narration(words, ["x", "y", "Pixel"], rows)


def _choice(step: Step) -> str:
    return "diagonal" if step.values[-1] > 0 else "straight"


def _bresenham(state: Sampling, step: Step, latest: list[Step], is_last: bool) -> Narration:
    short, long = sorted(map(abs, _spans(state)))
    if step.kind == "start":
        words = (
            f"The line goes L = {long} pixels along its longer axis, and S = {short} along the "
            f"other. So d starts at 2S − L = {_whole(2 * short - long)}."
        )
    elif step.kind == "end":
        words = "Finished, with whole numbers alone. No pixel is more than ½ from the line."
    elif is_last:
        words = f"Draw {_pair(step.pixel)}. That is the end."
    elif (d := step.values[0]) > 0:
        words = (
            f"Draw {_pair(step.pixel)}. d = {d} > 0: the line passes beyond the midpoint, so go "
            f"diagonally. Add 2S − 2L = {_whole(2 * short - 2 * long)} to d."
        )
    else:
        words = (
            f"Draw {_pair(step.pixel)}. d = {_whole(d)} ≤ 0: the line does not pass beyond the "
            f"midpoint, so go straight on. Add 2S = {2 * short} to d."
        )
    rows = [[_pair(each.pixel), _whole(each.values[0]), _choice(each)] for each in latest]
    return Narration(words, ["Pixel", "d", "Next"], rows)


def _wu(state: Sampling, step: Step, latest: list[Step], is_last: bool) -> Narration:
    if step.values:
        (first, near), (second, far) = step.drawn
        words = (
            f"The line is at {_pair(step.values, 2)}, which is f = {shown(far)} of the way from "
            f"{_pair(first)} to {_pair(second)}. They get {shown(near)} and {shown(far)}."
        )
    elif step.kind == "start":
        words = "Step as the DDA does, but do not round: share the ink between two pixels."
    else:
        words = "Finished. The two pixels of each step add up to 1, and balance on the line."
    rows = [[*map(shown, each.values), shown(1 - each.values[2])] for each in latest]
    return Narration(words, ["x", "y", "f", "1 − f"], rows)


def _circle(state: Sampling, step: Step, latest: list[Step], is_last: bool) -> Narration:
    radius = round(state.circle.radius)
    if step.values:
        x, y, d = step.values
        images = ", and its mirror images" * state.circle.mirrored
        words = f"Draw {_pair((x, y))} from the centre{images}. "
        if is_last:
            words += "The next step would cross the diagonal."
        elif d > 0:
            words += f"d = {d} > 0: the inner pixel is nearer, so go diagonally. "
            words += f"Add 4(x − y) + 10 = {_whole(4 * (x - y) + 10)} to d."
        else:
            words += f"d = {_whole(d)} ≤ 0: the outer pixel is nearer, so go straight on. "
            words += f"Add 4x + 6 = {4 * x + 6} to d."
    elif step.kind == "start":
        words = f"Start at the top, with x = 0, y = {radius} and d = {_whole(3 - 2 * radius)}."
    else:
        words = "Finished. Only one eighth of the circle was worked out."
    rows = [[*map(_whole, each.values), _choice(each)] for each in latest]
    return Narration(words, ["x", "y", "d", "Next"], rows)


def _triangle(state: Sampling, step: Step) -> Narration:
    a, b, c = corners_of(state.triangle)[:3]
    if not (area := abs(edge_function(a, b, c))):
        return Narration("The corners are on one line, so nothing is drawn.", [], [])
    p = probe_of(state, step)
    weights = barycentric(a, b, c, p)
    edges = dict(zip(("BC", "CA", "AB"), weights, strict=True))
    rows = [
        [edge, shown(weight * area), f"{name} = {shown(weight, 3)}"]
        for (edge, weight), name in zip(edges.items(), "αβγ", strict=True)
    ]
    outside = " and ".join(edge for edge, weight in edges.items() if weight < 0)
    on = " and ".join(edge for edge, weight in edges.items() if weight == 0)
    words = f"The centre of pixel {_pair(step.pixel)} is "
    if step.kind == "start":
        words = f"Only centres in the bounding box are tested. Twice the area is {shown(area)}."
    elif step.kind == "end":
        words = f"Finished. The table is for P = {_pair(p, 2)}."
        if wrong := wrong_pixels(state.triangle):
            fault = "drawn twice" if max(wrong.values()) else "drawn by neither triangle"
            words += f" On the shared edge, {len(wrong)} pixels are {fault}."
    elif outside:
        words += f"outside {outside}, where E is negative. It is not drawn."
    elif on:
        verdict = "keeps" if step.drawn else "drops"
        words += f"exactly on {on}. The rule “{state.triangle.ties}” {verdict} it."
    else:
        words += "inside all three edges. It gets the corners' colours, mixed by the weights."
    return Narration(words, ["Edge", "E at P", "Weight"], rows)
