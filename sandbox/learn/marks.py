"""Marks from named cases.

A function that does nothing passes some cases by luck: `return False` is right for every miss.
So, as in a multiple-choice test, marks begin above what the best such guess gets:

    share = (cases passed − free) / (all cases − free)

The random inputs together are one more named case.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import permutations
from typing import Any

from sandbox.learn.answers import Unfit, as_data
from sandbox.learn.cases import PLAIN, RANDOM, Case
from sandbox.learn.exercise import Exercise
from sandbox.learn.project import Task
from sandbox.learn.report import UNCHECKED, Report, StageMark

_WITHOUT_RANDOM = 0.5  # the most for a function that is never right on a random input but by luck
Guess = Callable[..., Any]


def by_name(stage: Exercise, are_right: Sequence[bool]) -> dict[str, bool]:
    """Cases of one name pass together or not at all."""
    names = [case.about or PLAIN for case in stage.chosen_cases]
    names += [RANDOM] * (len(are_right) - len(names))
    passed = dict.fromkeys(names, True)
    for name, is_right in zip(names, are_right, strict=True):
        passed[name] &= is_right
    return passed


def mark(
    stage: Exercise, cases: Sequence[Case], expected: Sequence[Any], are_right: Sequence[bool]
) -> StageMark:
    passed, chosen = by_name(stage, are_right), len(stage.chosen_cases)
    if all(are_right) or not any(are_right):
        return StageMark(stage.name, stage.title, float(all(are_right)), passed)

    def tried(guess: Guess, part: slice) -> list[bool]:
        return [
            _is_lucky(stage, guess, *it) for it in zip(cases[part], expected[part], strict=True)
        ]

    guesses = [(it, tried(it, slice(chosen))) for it in _guesses(stage, expected[:chosen])]
    free = max(sum(by_name(stage, named).values()) for _, named in guesses)
    share = max(sum(passed.values()) - free, 0) / max(len(passed) - free, 1)
    if share > _WITHOUT_RANDOM and not passed.get(RANDOM, True):
        luck = [sum(tried(it, slice(chosen, None))) for it, named in guesses if any(named)]
        if sum(are_right[chosen:]) <= max(luck, default=0):
            share = _WITHOUT_RANDOM
    return StageMark(stage.name, stage.title, share, passed)


def _guesses(stage: Exercise, answers: Sequence[Any]) -> Iterator[Guess]:
    """Functions that do nothing: they return a constant, an argument, or two arguments."""
    if stage.changes:
        answers = [answer["returned"] for answer in answers]
    for constant in [None, *answers]:
        yield lambda *_, constant=constant: constant
    for i in range(len(stage.parameters)):
        yield lambda *given, i=i: given[i]
    if isinstance(first := as_data(answers[0]), list) and len(first) == 2:
        for i, j in permutations(range(len(stage.parameters)), 2):
            yield lambda *given, i=i, j=j: (given[i], given[j])


def _is_lucky(stage: Exercise, guess: Guess, case: Case, expected: Any) -> bool:
    try:
        return stage.is_right(stage.outcome(guess, case.arguments), expected)
    except Unfit:
        return False


def no_marks(stage: Exercise, note: str = "") -> StageMark:
    return StageMark(stage.name, stage.title, 0.0, by_name(stage, [False] * len(stage.cases)), note)


def with_marks(report: Report, task: Task, marks: Sequence[StageMark] = ()) -> Report:
    """The stages after those in `marks` were never reached, and earn nothing."""
    stages = (*marks, *(no_marks(stage, UNCHECKED) for stage in task.stages[len(marks) :]))
    share = 0.0 if report.flagged else sum(each.share for each in stages) / len(stages)
    return replace(report, stages=stages, share=share, cases=len(task.cases))
