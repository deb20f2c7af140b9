"""A matrix that can be edited: a solver finds the parameters that give the new entry."""

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from sandbox.errors import InputError
from sandbox.geometry.transforms import Array
from sandbox.lab.panel import Panel
from sandbox.params.kinds import Number, Vector
from sandbox.params.paths import find, get, put

MatrixOf = Callable[[Any], Array]  # state → matrix

_ROUNDS = 30
_NUDGE = 1e-5
_WEIGHT, _DAMPING = 1000, 0.02  # of the edited entry and of a parameter, if other entries weigh 1


def linked_matrix(panel: Panel, title: str, matrix_of: MatrixOf, paths: Sequence[str]) -> None:
    """Shows `matrix_of(state)`. Editing an entry changes the parameters at `paths` to give it."""
    shown = np.atleast_2d(matrix_of(panel.state)).round(3)
    if (edited := panel.matrix(title, shown, editable=bool(paths))) is not None:
        entry = int(np.flatnonzero(edited != shown)[0])
        panel.edit(solved(panel.state, paths, matrix_of, entry, edited.flat[entry]))


class _Knob(NamedTuple):
    """One number in the state. A turn of 1 is a unit of length, or a radian."""

    path: str
    kind: Number
    scale: float


def solved(state: Any, paths: Sequence[str], matrix_of: MatrixOf, entry: int, value: float) -> Any:
    """The state in which one entry, counted row by row, is as near to `value` as it can come, and
    the others have changed least."""
    knobs = [knob for path in paths for knob in _knobs_at(state, path)]
    found = _fitted(state, knobs, matrix_of, entry, value)
    # Knobs that hardly moved are better left alone, so that a 0 stays 0.
    turns = [abs(get(found, knob.path) - get(state, knob.path)) / knob.scale for knob in knobs]
    needed = [knob for knob, turn in zip(knobs, turns, strict=True) if turn > 0.03 * max(turns)]
    return _fitted(state, needed, matrix_of, entry, value) if needed else state


def _knobs_at(state: Any, path: str) -> list[_Knob]:
    kind = find(state, path).kind
    scale = math.degrees(1) if kind.unit == "°" else 1
    if isinstance(kind, Vector):
        return [_Knob(f"{path}.{axis}", kind.element, scale) for axis in range(len(kind.axes))]
    return [_Knob(path, kind, scale)] if isinstance(kind, Number) else []


def _turned(state: Any, knobs: list[_Knob], turns: Array) -> Any:
    for (path, kind, scale), turn in zip(knobs, turns, strict=True):
        if abs(turn) > 1e-7:
            state = put(state, path, kind.clamp(round(get(state, path) + scale * turn, 9)))
    return state


def _fitted(state: Any, knobs: list[_Knob], matrix_of: MatrixOf, entry: int, value: float) -> Any:
    """Least squares by the method of Gauss and Newton, with the edited entry weighing most."""
    wanted = np.array(matrix_of(state), float).ravel()
    weights = np.ones(len(wanted))
    wanted[entry], weights[entry] = value, _WEIGHT
    alone, none = np.eye(len(knobs)), np.zeros(len(knobs))

    def errors(turns: Array) -> Array:
        try:
            return matrix_of(_turned(state, knobs, turns)).ravel() - wanted
        except InputError:  # there is no matrix there
            return np.full(len(wanted), np.inf)

    for _ in range(_ROUNDS):
        now = errors(none)
        if (miss := abs(now[entry])) < 1e-5:
            break
        slopes = np.nan_to_num([errors(_NUDGE * one) - now for one in alone], posinf=0) / _NUDGE
        system = np.vstack([weights[:, None] * slopes.T, _DAMPING * alone])
        step = np.linalg.lstsq(system, np.append(-weights * now, none), rcond=None)[0]
        step *= min(1, max(0.3, miss) / (np.linalg.norm(step) or 1))
        # Where the entry is at its peak, as cos 0 is, it has no slope: try each knob alone.
        tries = [*(step / 2**n for n in range(6)), *0.05 * alone, *-0.05 * alone]
        better = next((turns for turns in tries if abs(errors(turns)[entry]) < miss - 1e-6), None)
        if better is None:
            break
        state = _turned(state, knobs, better)
    return state
