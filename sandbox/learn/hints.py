"""Naming a mistake: a wrong function is held against those that are wrong in a known way."""

from collections.abc import Callable, Sequence
from typing import Any

from sandbox.learn.answers import Unfit
from sandbox.learn.cases import Case
from sandbox.learn.exercise import Exercise

_ODD_ONES = 0.03  # the share of the cases on which the two may part, as they may on a tie


def hint_for(
    stage: Exercise, cases: Sequence[Case], outcomes: Sequence[Any], are_right: Sequence[bool]
) -> str:
    """An outcome is what the student's function gave, or the exception that it raised."""
    first_wrong = are_right.index(False)
    for words, mistake in stage.mistakes.items():
        if _is_alike(stage, mistake, cases[first_wrong], outcomes[first_wrong]):
            pairs = zip(cases, outcomes, strict=True)
            if sum(not _is_alike(stage, mistake, *it) for it in pairs) <= _ODD_ONES * len(cases):
                return f"This looks like {words}."
    return ""


def _is_alike(stage: Exercise, mistake: Callable[..., Any], case: Case, outcome: Any) -> bool:
    try:
        known = stage.answer_by(mistake, case.arguments)
    except Exception as error:
        return type(outcome) is type(error)
    try:
        return not isinstance(outcome, BaseException) and stage.is_right(outcome, known)
    except Unfit:
        return False
