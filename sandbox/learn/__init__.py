"""Exercises, and checking a student's solution. docs/api/learn.md describes these names."""

from sandbox.learn.attempt import Attempt
from sandbox.learn.exercises import EXERCISES
from sandbox.learn.submissions import exercise_of

__all__ = ["EXERCISES", "Attempt", "exercise_of"]
