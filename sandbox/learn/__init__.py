"""Exercises, projects, and checking a solution. docs/api/learn.md describes these names."""

from sandbox.learn.attempt import Attempt
from sandbox.learn.cases import Case
from sandbox.learn.catalogue import load_exercise
from sandbox.learn.exercise import Exercise
from sandbox.learn.exercises import EXERCISES
from sandbox.learn.programs.game import Event, Game
from sandbox.learn.progress import solved
from sandbox.learn.project import Project
from sandbox.learn.submissions import exercise_of

__all__ = [
    "EXERCISES",
    "Attempt",
    "Case",
    "Event",
    "Exercise",
    "Game",
    "Project",
    "exercise_of",
    "load_exercise",
    "solved",
]
