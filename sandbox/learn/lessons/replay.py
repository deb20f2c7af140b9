"""Playing a lesson through with no window, to see that each goal can be reached."""

from collections.abc import Iterator, Sequence

from sandbox.errors import InputError
from sandbox.learn.lessons.goal import Goal
from sandbox.learn.lessons.lesson import Lesson
from sandbox.learn.lessons.stages import Moment, Stage
from sandbox.render.core.pictures import sharing


def is_reached(goal: Goal, now: Moment) -> bool:
    """A goal that has no value just now is not reached."""
    try:
        return goal.holds(now)
    except InputError:
        return False


def faults(lesson: Lesson, stages: Sequence[Stage]) -> Iterator[str]:
    """Each names its line and its step. A goal that makes no sense raises FileError."""
    for index, stage in enumerate(stages):
        with lesson.blaming(index, "goal"):
            fault = fault_of(stage, bool(lesson.steps[index].solution))
        if fault:
            yield str(lesson.error(index, fault, "goal"))


def fault_of(stage: Stage, has_solution: bool) -> str:
    if not stage.goal:
        return ""
    with sharing({}):
        is_solved = stage.goal.holds(stage.solved)
        if is_reached(stage.goal, stage.start):
            return "it is true on arrival, so there is nothing to do"
    if not has_solution:
        return "it has no solution"
    return "" if is_solved else "it is still false after the solution"
