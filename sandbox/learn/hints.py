"""Naming a mistake: a wrong function is held against those that are wrong in a known way."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from sandbox.learn.answers import are_same, as_data
from sandbox.learn.cases import Case
from sandbox.learn.exercise import Exercise

_ODD_ONES = 0.03  # the share of the cases on which the two may part, as they may on a tie
_ON_SEQUENCES = re.compile(
    r"operand type.*'(tuple|list)'|can't multiply sequence|can only concatenate (tuple|list)"
)
_NOT_WHOLE = (
    "This needs an int, but / and float() give floats: use // or int(). The number may come from "
    "another of your functions."
)
_TYPE_ERRORS = {
    "operand type(s) for ^": "In Python a power is written with **, as in r**2, and not with ^.",
    "'tuple' object does not support item": "A tuple cannot be changed. Make a new one instead.",
    "indices must be integers or slices, not float": _NOT_WHOLE,
    "'float' object cannot be interpreted as an integer": _NOT_WHOLE,
}

Mistakes = Mapping[str, Callable[..., Any]]  # what each is, and a function that makes it


def failing(
    function: Callable[..., Any], when: Callable[..., Any], error: type[Exception]
) -> Callable[..., Any]:
    """A mistake that raises an error for some arguments, and is right for the rest."""

    def mistake(*arguments: Any) -> Any:
        if when(*arguments):
            raise error
        return function(*arguments)

    return mistake


def hint_for(
    stage: Exercise, cases: Sequence[Case], outcomes: Sequence[Any], are_right: Sequence[bool]
) -> str:
    """An outcome is what the student's function gave, or the exception that it raised."""
    first_wrong, fits = are_right.index(False), {}
    for words, mistake in stage.mistakes.items():
        if _is_alike(stage, mistake, cases[first_wrong], outcomes[first_wrong]):
            pairs = zip(cases, outcomes, strict=True)
            fits[words] = sum(not _is_alike(stage, mistake, *it) for it in pairs)
    best = min(fits, key=fits.__getitem__, default="")
    return f"This looks like {best}." if best and fits[best] <= _ODD_ONES * len(cases) else ""


def hint_for_error(error: BaseException, helpers: Sequence[str]) -> str:
    """For the errors that mean the same in every task. `helpers` are the starter's."""
    if isinstance(error, RecursionError):
        return (
            "A function calls itself without end. It needs a case in which it returns at once, "
            "and each call must come nearer to that case, as with depth − 1."
        )
    if not isinstance(error, TypeError):
        return ""
    if _ON_SEQUENCES.search(str(error)):
        cure = "Work on each coordinate, as in (a[0] - b[0], a[1] - b[1])."
        if "sub" in helpers:
            cure = "Use the given add(a, b), sub(a, b) and scale(a, k)."
        return f"Python does no arithmetic on tuples and lists. {cure}"
    return next((hint for words, hint in _TYPE_ERRORS.items() if words in str(error)), "")


def _is_alike(stage: Exercise, mistake: Callable[..., Any], case: Case, outcome: Any) -> bool:
    if _is_complex(outcome):
        return _is_no_number(stage, mistake, case)
    try:
        known = stage.answer_by(mistake, case.arguments)
    except Exception as error:
        return type(outcome) is type(error)
    if isinstance(outcome, BaseException):
        return False
    try:
        return are_same(as_data(outcome), as_data(known)) or stage.is_right(outcome, known)
    except Exception:  # the outcome may be anything at all
        return False


def _is_no_number(stage: Exercise, mistake: Callable[..., Any], case: Case) -> bool:
    try:
        return bool(np.isnan(stage.answer_by(mistake, case.arguments)).any())
    except Exception as error:
        return isinstance(error, TypeError)


def _is_complex(value: Any) -> bool:
    """A negative number to a power that is not whole is complex, which no answer may be."""
    if isinstance(value, tuple | list):
        return any(map(_is_complex, value))
    return isinstance(value, complex)
