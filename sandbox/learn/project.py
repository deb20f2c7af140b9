"""A project is an exercise in stages, in one file. Later stages call the student's earlier ones."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from sandbox.learn.cases import PLAIN, Case
from sandbox.learn.exercise import Exercise
from sandbox.learn.program import Program
from sandbox.learn.starters import (
    EXAMPLE_WIDTH,
    docstring,
    heading,
    how_to_check,
    refilled,
    write_starter,
)
from sandbox.render.core.pictures import Picture

if TYPE_CHECKING:
    from sandbox.scene.scene import Scene

_LONGEST_EXAMPLE = 260  # characters; the checker shows a longer one when it fails


@dataclass(frozen=True, kw_only=True, eq=False)
class Project:
    name: str  # of the student's file
    title: str
    task: str
    stages: Sequence[Exercise]
    given: str = ""  # code at the top of the starter, such as helpers for vectors
    program: Program | None = None  # what the finished stages make together
    chapter: int = 0  # of the handbook
    file: Path | None = None  # a teacher's own project was loaded from here

    def __post_init__(self) -> None:
        if not self.name.isidentifier():
            raise TypeError(f"a project's name is one word, such as 'my_clock', not {self.name!r}")
        if not self.stages or not all(isinstance(stage, Exercise) for stage in self.stages):
            raise TypeError("`stages` must be a list with at least one Exercise(...)")
        if len({stage.name for stage in self.stages}) < len(self.stages):
            raise TypeError("two stages have functions of the same name")

    @property
    def signature(self) -> str:
        """Of its last stage, which calls the others."""
        return self.stages[-1].signature

    @property
    def scene(self) -> "Scene | None":
        """If it ends as a renderer, the scene that it draws first."""
        return getattr(self.program, "scene", None)

    @cached_property
    def cases(self) -> list[Case]:
        return [case for stage in self.stages for case in stage.cases]

    def picture(self) -> Picture:
        """Its last stage's, drawn with the reference."""
        return self.stages[-1].picture()

    def starter(self) -> str:
        """The text of the file that a student begins with."""
        steps = [f"    {n}. {it.title}: {it.name}" for n, it in enumerate(self.stages, 1)]
        parts = (
            heading(self.title, self.chapter),
            self.task,
            "The stages:",
            "\n".join(steps),
            how_to_check(self.name, self.file),
        )
        head = f"{docstring(parts)}\n\n{self.given.strip()}".rstrip()
        functions = [_function(n, stage) for n, stage in enumerate(self.stages, 1)]
        return "\n\n\n".join([head, *functions]) + "\n"

    def start(self, folder: Path) -> Path:
        """Writes the starter, but never over a file with anything else in it."""
        return write_starter(folder / f"{self.name}.py", self.starter())


def _function(number: int, stage: Exercise) -> str:
    names = dict.fromkeys(case.about or PLAIN for case in stage.chosen_cases)
    lines = [part for line in stage.example_text().splitlines() for part in refilled(line)]
    example = "\n".join(lines)
    is_short = len(example) <= _LONGEST_EXAMPLE and max(map(len, lines)) <= EXAMPLE_WIDTH
    parts = [
        f"Stage {number}: {stage.title}",
        stage.task,
        example * is_short,
        f"It is checked on: {'; '.join(names)}.",
    ]
    return stage.definition(parts)


Task = Exercise | Project  # what a student's file solves


def given_helpers(task: Task) -> list[str]:
    """The functions that come with the starter. A fault in one is that of its caller."""
    return re.findall(r"^def (\w+)", task.given, re.M) if isinstance(task, Project) else []
