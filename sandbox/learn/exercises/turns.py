"""The turn from one attitude to another."""

from collections.abc import Iterator

import numpy as np

from sandbox.geometry import transforms
from sandbox.geometry.transforms import Array
from sandbox.learn.answers import are_close
from sandbox.learn.arrays import ArrayExercise, Function
from sandbox.learn.cases import Case, Dice
from sandbox.learn.exercises.easel import SIDE, ink, length, ramp
from sandbox.learn.hints import failing
from sandbox.params.state import Size
from sandbox.render.canvas.shapes import Line, Shape


def _along_arc(p: Array, q: Array, t: Array) -> Array:
    omega = np.arccos(np.clip(p @ q, -1, 1))
    return (
        p if omega < 1e-7 else (np.sin((1 - t) * omega) * p + np.sin(t * omega) * q) / np.sin(omega)
    )


def slerp(p: Array, q: Array, t: Array) -> Array:
    return _along_arc(p, q if p @ q >= 0 else -q, t)


def _chord(p: Array, q: Array, t: Array) -> Array:
    return (1 - t) * p + t * (q if p @ q >= 0 else -q)


def draw_slerp(f: Function, size: Size) -> Iterator[Shape]:
    """A paper dart at equal steps of t. Its copies should be evenly spaced, and of one size."""
    p, q = transforms.unit([(0.8, 0.15, 0.1, 0.6), (-0.75, 0.2, -0.25, 0.62)])
    dart = np.array([(0, 1, 0), (-0.09, 0.5, 0.05), (0, 0.6, 0), (0.09, 0.5, 0.05)])
    for t in np.linspace(0, 1, 13):
        turn = f(p, q, t)
        w, v = turn[0], turn[1:]
        turned = (w * w - v @ v) * dart + 2 * np.outer(dart @ v, v) + 2 * w * np.cross(v, dart)
        outline = SIDE * ((0.5, 0.72) + 0.47 * turned[:, :2] * (1, -1))
        yield Line(outline, None, ink(ramp(t)), closed=True)


def _random_turns(dice: Dice) -> Case:
    p, q = (np.array(dice.vector(4, -1, 1)) + 0.001 for _ in range(2))
    return Case(tuple(p / length(p)), tuple(q / length(q)), dice.number(0, 1))


_STILL, _TURNED = (1, 0, 0, 0), (0.28, 0, 0.96, 0)

SLERP = ArrayExercise(
    title="Slerp",
    chapter=8,
    task="`p` and `q` are unit quaternions (w, x, y, z). Return the unit quaternion that is the "
    "share `t` of the way from p to q along a great circle, at an even speed. q and −q are one "
    "turn: go to the one that is nearer to p. With cos Ω = p·q, the weights of p and q are "
    "sin((1 − t)Ω) / sin Ω and sin(tΩ) / sin Ω. Take care where p and q are equal.",
    reference=slerp,
    returns=(4,),
    agrees=lambda theirs, ours: are_close(theirs, ours) or are_close(-theirs, ours),
    chosen_cases=[
        Case(_STILL, _TURNED, 0.5),
        Case(_STILL, _TURNED, 0.25, about="a quarter of the way"),
        Case(_STILL, (-0.6, 0.8, 0, 0), 0.5, about="−q is nearer"),
        Case(_STILL, _STILL, 0.3, about="no turn at all"),
    ],
    random_case=_random_turns,
    mistakes={
        "the long way round: where p·q < 0, use −q": _along_arc,
        "a division by sin 0 when the two turns are equal": failing(
            slerp, lambda p, q, _: abs(p @ q) == 1, ZeroDivisionError
        ),
        "a straight line from p to q, which leaves the unit sphere": _chord,
        "nlerp, which takes the right path at an uneven speed": lambda *given: transforms.unit(
            _chord(*given)
        ),
    },
    draw=draw_slerp,
)

EXERCISES = (SLERP,)
