"""Checks a solution's text in this process, which is quicker than the product's own way."""

from pathlib import Path

from sandbox import learn
from sandbox.learn.solution import Printed, Solution

EXERCISES = {name: it for name, it in learn.EXERCISES.items() if isinstance(it, learn.Exercise)}
PROJECTS = {name: it for name, it in learn.EXERCISES.items() if isinstance(it, learn.Project)}


def judged(task, source, seed=0):
    task = learn.EXERCISES.get(task, task)
    solution = Solution(task, Path(f"{task.name}.py").absolute(), Printed())
    return solution, solution.judge(source, seed)
