"""Lessons: their files, their goals, and replaying them. See docs/lessons.md."""
