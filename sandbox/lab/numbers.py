"""Numbers for a panel: OpenGL calls as text, and matrices that move what they are made from."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from sandbox.errors import InputError
from sandbox.geometry.transforms import Array
from sandbox.lab.panel import Panel
from sandbox.scene.kinds import Number, Vector
from sandbox.scene.paths import find, get, put

MatrixOf = Callable[[Any], Array]  # state → matrix

_ROUNDS = 30
_NUDGE = 1e-5
_WEIGHT, _DAMPING = 1000, 0.02  # of the edited entry and of a parameter, if other entries weigh 1


def gl_call(name: str, *arguments: float, places: int = 6) -> str:
    return f"{name}({', '.join(f'{round(each, places) + 0.0:g}' for each in arguments)});"


def linked_matrix(panel: Panel, title: str, matrix_of: MatrixOf, paths: Sequence[str]) -> None:
    """Shows `matrix_of(state)`. Editing an entry changes the parameters at `paths` to give it."""
    shown = np.atleast_2d(matrix_of(panel.state)).round(3)
    if (edited := panel.matrix(title, shown, editable=bool(paths))) is not None:
        entry = int(np.flatnonzero(edited != shown)[0])
        panel.edit(solved(panel.state, paths, matrix_of, entry, edited.flat[entry]))


def solved(state: Any, paths: Sequence[str], matrix_of: MatrixOf, entry: int, value: float) -> Any:
    """The state in which one entry, counted row by row, is as near to `value` as it can come, and
    the others have changed least. It is found by the method of Gauss and Newton."""
    knobs = _Knobs(state, paths)
    wanted = np.array(matrix_of(state), float).ravel()
    weights = np.ones(len(wanted))
    wanted[entry], weights[entry] = value, _WEIGHT

    def errors(state: Any, step: Array) -> Array:
        try:
            return matrix_of(knobs.turned(state, step)).ravel() - wanted
        except InputError:  # there is no matrix there
            return np.full(len(wanted), np.inf)

    each = np.eye(len(knobs.paths))
    for _ in range(_ROUNDS):
        now = errors(state, 0 * each[0])
        if abs(now[entry]) < 1e-5:
            break
        slopes = (
            np.nan_to_num([errors(state, _NUDGE * one) - now for one in each], posinf=0) / _NUDGE
        )
        system = np.vstack([weights[:, None] * slopes.T, _DAMPING * each])
        step = np.linalg.lstsq(system, np.append(-weights * now, 0 * each[0]), rcond=None)[0]
        step *= min(1, max(0.3, abs(now[entry])) / (np.linalg.norm(step) or 1))
        # Where the entry is at its peak, as cos 0 is, it has no slope: try each knob alone.
        tries = [*(step / 2**n for n in range(6)), *0.05 * each, *-0.05 * each]
        better = (one for one in tries if abs(errors(state, one)[entry]) < abs(now[entry]) - 1e-6)
        if (taken := next(better, None)) is None:
            break
        state = knobs.turned(state, taken)
    return state


class _Knobs:
    """The single numbers at some paths. A step of 1 is a unit of length, or a radian."""

    def __init__(self, state: Any, paths: Sequence[str]) -> None:
        self.paths: list[tuple[str, Number, float]] = []
        for path in paths:
            kind = find(state, path).kind
            scale = np.degrees(1) if kind.unit == "°" else 1
            if isinstance(kind, Vector):
                self.paths += [(f"{path}.{i}", kind.element, scale) for i in range(len(kind.axes))]
            elif isinstance(kind, Number):
                self.paths.append((path, kind, scale))

    def turned(self, state: Any, step: Array) -> Any:
        for (path, kind, scale), change in zip(self.paths, step, strict=True):
            if abs(change) > 1e-7:
                state = put(state, path, kind.clamp(round(get(state, path) + scale * change, 9)))
        return state
