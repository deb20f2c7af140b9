"""A lesson that is being built. Each edit is checked whole, and can be undone."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from sandbox.errors import InputError
from sandbox.formats.files import stamp
from sandbox.formats.writing import keeping_inputs
from sandbox.lab.discovery import Catalogue, file_of
from sandbox.lab.lab import Lab
from sandbox.learn.lessons.changes import differences
from sandbox.learn.lessons.lesson import MOST_STEPS, Lesson, Step, read_step
from sandbox.learn.lessons.stages import Moment, Stage, stages_of
from sandbox.learn.lessons.writing import save_lesson, step_table
from sandbox.params.kinds import Choice, Number, ParameterError, Vector
from sandbox.params.paths import find

_WORDS = {"title", "text", "hint", "why", "question"}  # no stage depends on these


class Draft:
    def __init__(
        self, lesson: Lesson, stages: Sequence[Stage], catalogue: Catalogue, file: Path | None
    ) -> None:
        self.lesson, self.stages, self._catalogue = lesson, stages, catalogue
        self.file = file  # that Save writes back to
        self.stamp = stamp(file) if file else None
        self.saved: Lesson | None = lesson  # None for one that was recovered
        self._past: list[tuple[Lesson, Sequence[Stage]]] = []
        self._typing: object = None

    @property
    def is_unsaved(self) -> bool:
        return bool(self.lesson.steps) and self.lesson != self.saved

    @property
    def can_undo(self) -> bool:
        return bool(self._past)

    def undo(self) -> None:
        if self._past:
            (self.lesson, self.stages), self._typing = self._past.pop(), None

    def rename(self, title: str) -> None:
        self._take(replace(self.lesson, title=title.strip()), self.stages, "title")

    def summarise(self, summary: str) -> None:
        self._take(replace(self.lesson, summary=summary.strip()), self.stages, "summary")

    def edit(self, index: int, **values: Any) -> None:
        steps = list(self.lesson.steps)
        steps[index] = read_step(step_table(replace(steps[index], **values)))
        if values.keys() <= _WORDS:
            self._take(replace(self.lesson, steps=tuple(steps)), self.stages, (index, *values))
        else:
            self._restage(steps, (index, "goal") if values.keys() == {"goal"} else None)

    def add(self, index: int, now: Moment, preset: str, **shown: Any) -> None:
        """A new step at `index`, which starts as `now`. `shown` has its other keys."""
        if len(self.lesson.steps) >= MOST_STEPS:
            raise InputError(f"A lesson can have {MOST_STEPS} steps at most.")
        steps = self._standing_alone(index)
        steps.insert(index, Step(**self._from_preset(now, preset), **shown))
        self._restage(steps)

    def retake(self, index: int, now: Moment, preset: str, **shown: Any) -> None:
        """Makes a step start as `now`, and keeps its words."""
        steps, stage = self._standing_alone(index, index + 1), self.stages[index]
        start: dict[str, Any]
        if now.lab is stage.lab and steps[index].scene:
            start = {"set": differences(self._root(index)[1], now.state, self.lesson.folder)}
        else:
            start = {"scene": "", **self._from_preset(now, preset)}
        if now.lab is not stage.lab:  # these name the other lab's parameters
            start |= {"controls": None, "goal": "", "solution": {}}
        steps[index] = replace(steps[index], **start, **shown)
        self._restage(steps)

    def solve(self, index: int, now: Moment) -> None:
        """Takes `now` as the solution. A step that has no goal gets one that this meets."""
        step, start = self.lesson.steps[index], self.stages[index].start
        if now.lab is not start.lab:
            raise InputError(f"This step is in {start.lab.title}, so its solution must be too.")
        table = differences(start.state, now.state, self.lesson.folder)
        if now.time != start.time and not self.stages[index].plays:
            table["time"] = round(now.time, 4)
        if now.pin and now.pin != start.pin:
            table["pin"] = list(now.pin)
        if not table:
            raise InputError("Nothing has changed yet. First do what the student should do.")
        self.edit(index, solution=table, goal=step.goal or _goal_for(table, start, now))

    def move(self, index: int, to: int) -> None:
        steps = self._standing_alone(index, index + 1, to, to + 1)
        steps.insert(to, steps.pop(index))
        self._restage(steps)

    def remove(self, index: int) -> None:
        steps = self._standing_alone(index + 1)
        del steps[index]
        self._restage(steps)

    def checked(self) -> Sequence[Stage]:
        """Raises FileError for anything that would keep its file from opening."""
        if not self.lesson.steps:
            raise InputError("The lesson has no steps yet.")
        return stages_of(replace(self.lesson, source=""), self._catalogue)

    def save(self, path: Path) -> None:
        """A copy stays of a file that has comments, or that another program has changed."""
        path, stages = path.absolute(), self.checked()
        has_comments = any(line.startswith("#") for line in self.lesson.source.split("\n"))
        is_precious = path == self.file and (has_comments or stamp(path) != self.stamp)
        with keeping_inputs([path] * is_precious):
            saved = save_lesson(self.lesson, stages, path)
        if saved != self.lesson:  # its files have new names
            self._past.clear()
            self.stages = stages_of(saved, self._catalogue)
        self.lesson = self.saved = replace(saved, source="")
        self.file, self.stamp, self._typing = path, stamp(path), None

    def _take(self, lesson: Lesson, stages: Sequence[Stage], typing: object) -> None:
        """Letters that are typed into one box are one step to undo."""
        if typing is None or typing != self._typing:
            self._past.append((self.lesson, self.stages))
        self.lesson, self.stages, self._typing = lesson, stages, typing

    def _restage(self, steps: list[Step], typing: object = None) -> None:
        lesson = replace(self.lesson, steps=tuple(steps))
        stages = stages_of(replace(lesson, source=""), self._catalogue, checks_names=False)
        self._take(lesson, stages, typing)

    def _from_preset(self, now: Moment, preset: str) -> dict[str, Any]:
        """Work that came from a file is told from the preset that is most like it."""
        lab: Lab[Any] = now.lab
        if file_of(lab):
            raise InputError(f"A lesson runs no code, so it cannot use {lab.title}, a lab's file.")
        names = [preset] if preset in lab.preset_names() else lab.preset_names()
        tables = {n: differences(lab.preset(n), now.state, self.lesson.folder) for n in names}
        nearest = min(names, key=lambda name: len(tables[name]))
        return {"lab": lab.name, "preset": nearest, "set": tables[nearest]}

    def _root(self, index: int) -> tuple[Step, Any]:
        """The step that this one goes on from, in the end, and the state that that starts with."""
        while self.lesson.steps[index].goes_on:
            index -= 1
        return self.lesson.steps[index], self.stages[index].base

    def _standing_alone(self, *indices: int) -> list[Step]:
        """The steps, with these written so that they look the same after any other step."""
        steps = list(self.lesson.steps)
        for index in (each for each in indices if each < len(steps)):
            (root, base), stage = self._root(index), self.stages[index]
            steps[index] = replace(steps[index], lab="" if root.scene else stage.lab.name)
            if self.lesson.steps[index].goes_on:
                time = stage.start.time if stage.start.time != base.timeline.time else None
                steps[index] = replace(
                    steps[index], scene=root.scene, preset=root.preset,
                    set=differences(base, stage.start.state, self.lesson.folder),
                    controls=stage.controls, views=stage.views, details=stage.details,
                    time=time, play=stage.plays if stage.plays or stage.lab.plays else None,
                )  # fmt: skip
        return steps


def _goal_for(solution: dict[str, Any], start: Moment, now: Moment) -> str:
    """A first draft of a goal: within a quarter of the way that each of a few values has moved."""
    terms = ["pinned"] * ("pin" in solution)
    for path, data in solution.items():
        with suppress(ParameterError):
            kind, old = find(start.state, "timeline.time" if path == "time" else path)
            name = ".".join(it if re.fullmatch(r"\w+", it) else repr(it) for it in path.split("."))
            if isinstance(data, bool):
                terms.append(name if data else f"not {name}")
            elif isinstance(kind, Choice) or data == "none":
                terms.append(f"{name} == {data!r}")
            elif isinstance(kind, Number | Vector):
                news, olds = (x if isinstance(x, list | tuple) else [x] for x in (data, old or 0))
                room = max(abs(a - b) for a, b in zip(news, olds, strict=False)) / 4
                digits = ", ".join(f"{each:.4g}" for each in news)
                target = f"[{digits}]" if isinstance(data, list) else digits
                terms.append(f"near({name}, {target}, {room:.2g})")
            elif isinstance(data, list):
                terms.append(f"len({name}) == {len(data)}")
    return " and ".join(terms[:3])
