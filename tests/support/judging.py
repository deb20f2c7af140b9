"""Checks a solution's text in this process, which is quicker than the product's own way."""

from dataclasses import replace
from functools import cache
from pathlib import Path

from sandbox import learn
from sandbox.learn.solution import Printed, Solution

EXERCISES = {name: it for name, it in learn.EXERCISES.items() if isinstance(it, learn.Exercise)}
PROJECTS = {name: it for name, it in learn.EXERCISES.items() if isinstance(it, learn.Project)}


def _solution(task):
    task = learn.EXERCISES.get(task, task)
    return Solution(task, Path(f"{task.name}.py").absolute(), Printed())


def judged(task, source, seed=0):
    solution = _solution(task)
    return solution, solution.judge(source, seed)


judged_once = cache(judged)  # for a text that several tests judge


def loaded(task, source):
    """Enough to draw with."""
    solution = _solution(task)
    assert not solution.load(source)
    return solution


def briefly(task):
    """With one random case, where a test is not about those."""
    task = learn.EXERCISES.get(task, task)
    if isinstance(task, learn.Project):
        return replace(task, stages=[briefly(stage) for stage in task.stages])
    return replace(task, chosen_cases=[*task.chosen_cases, task.cases[-1]], random_case=None)
