"""Saving a lesson, and packing it with the files that it uses."""

import os
import re
import shutil
from collections.abc import Callable, Iterator, Sequence
from dataclasses import asdict, replace
from itertools import count
from pathlib import Path
from typing import Any

import tomli_w

from sandbox.documents.linked_files import Link, links_of
from sandbox.documents.opening import BUNDLED_LESSON, BUNDLED_SCENE
from sandbox.documents.store import store_folder, unpacked_folder
from sandbox.errors import FileError
from sandbox.export.bundle import bundled, check_bundle_name, family_layout, is_shipped
from sandbox.formats.archives import write_zip
from sandbox.formats.reports import reported
from sandbox.formats.scene_file import FORMAT
from sandbox.formats.writing import make_folder, replacing, write_text
from sandbox.learn.lessons.lesson import Lesson, Step
from sandbox.learn.lessons.markdown import with_pictures_renamed
from sandbox.learn.lessons.stages import Stage, file_named
from sandbox.params.kinds import File
from sandbox.params.plain import UNSET, to_plain
from sandbox.params.state import State

_PICTURE = File(holds="image")


def step_table(step: Step) -> dict[str, Any]:
    """What `read_step` makes that step of."""
    table = {key: value for key, value in asdict(step).items() if value not in (None, "", {})}
    if question := table.get("question"):
        question["choices"] = list(question["choices"])
    return {key: list(value) if isinstance(value, tuple) else value for key, value in table.items()}


def lesson_text(lesson: Lesson) -> str:
    """Laid out as a person would write it, with a line for each value that is set."""
    top = {"format": FORMAT, "title": lesson.title, "summary": lesson.summary}
    lines = [f"{key} = {_toml(value)}" for key, value in top.items() if value]
    for step in lesson.steps:
        lines += ["", "[[steps]]"]
        for key, value in step_table(step).items():
            if isinstance(value, dict):
                lines += [f"{key}.{_key(name)} = {_toml(each)}" for name, each in value.items()]
            else:
                lines.append(f"{key} = {_toml(value)}")
    return "\n".join(lines) + "\n"


def _key(name: str) -> str:
    return tomli_w.dumps({name: 0}).removesuffix(" = 0\n")


def _toml(value: Any) -> str:
    if isinstance(value, dict):
        pairs = ", ".join(f"{_key(name)} = {_toml(each)}" for name, each in value.items())
        return f"{{ {pairs} }}" if pairs else "{}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_toml, value))}]"
    is_long = isinstance(value, str) and re.search(r"[\n\\]", value)
    if is_long and not re.search(r"'''|'$|[\x00-\x08\x0b-\x1f\x7f]", value):
        return f"'''\n{value}'''"
    return tomli_w.dumps({"v": value}).removeprefix("v = ").removesuffix("\n")


def save_lesson(lesson: Lesson, stages: Sequence[Stage], path: Path) -> Lesson:
    """Returns it as saved. Files that a lab has made, or that came in a zip, go beside it."""
    path = path.absolute()
    if not path.parent.is_dir():
        raise FileError(path, "cannot be saved: its folder does not exist")

    def is_stored(file: Path) -> bool:
        return any(map(file.is_relative_to, (store_folder(), unpacked_folder())))

    move = _Move(lesson, path, path.with_name(f"{path.stem}-files"), is_stored)
    moved = move.lesson(stages)
    for new, source in move.files.items():
        make_folder(new.parent)
        if isinstance(source, str):
            write_text(new, source)
        else:
            with replacing(new) as draft:
                shutil.copyfile(source, draft)
    write_text(path, text := lesson_text(moved))
    return replace(moved, source=text)


def text_at(lesson: Lesson, stages: Sequence[Stage], path: Path) -> str:
    """For a copy at `path` that leaves every other file where it is."""
    return lesson_text(_Move(lesson, path, path.parent, lambda _: False).lesson(stages))


def pack_lesson(lesson: Lesson, stages: Sequence[Stage], path: Path) -> int:
    """Returns how many files went in beside the lesson. Every sandbox has the shipped ones."""
    check_bundle_name(path)
    root = path.absolute()  # the zip itself stands for the folder that it will unpack to
    move = _Move(lesson, root / BUNDLED_LESSON, root / "files", lambda file: not is_shipped(file))
    text = lesson_text(move.lesson(stages))
    named = {new.relative_to(root).as_posix(): source for new, source in move.files.items()}
    write_zip(path, {BUNDLED_LESSON: text, **named})
    return len(named)


class _Move:
    """Renames a lesson's files for a new place. Those that go along get a numbered folder each."""

    def __init__(
        self, lesson: Lesson, path: Path, folder: Path, goes_along: Callable[[Path], bool]
    ) -> None:
        self._old, self._path, self._goes_along = lesson, path, goes_along
        homes = (folder / str(number) for number in count(1))
        self._homes: Iterator[Path] = (home for home in homes if not os.path.lexists(home))
        self._placed: dict[object, Path] = {}
        self.files: dict[Path, Path | str] = {}  # each new one's source, or its text

    def lesson(self, stages: Sequence[Stage]) -> Lesson:
        steps = tuple(map(self._step, self._old.steps, stages))
        return replace(self._old, steps=steps, path=self._path, source="")

    def _step(self, step: Step, stage: Stage) -> Step:
        if question := step.question:
            question = replace(question, ask=self._text(question.ask), why=self._text(question.why))
        return replace(
            self._scene(step, stage) if step.scene else step,
            set=self._table(step.set, stage.start.state),
            solution=self._table(step.solution, stage.solved.state),
            text=self._text(step.text), hint=self._text(step.hint), why=self._text(step.why),
            question=question,
        )  # fmt: skip

    def _scene(self, step: Step, stage: Stage) -> Step:
        file = file_named(step.scene, self._old.folder)
        if not self._goes_along(file):
            return replace(step, scene=self._name(file))
        if (key := (file, step.preset)) not in self._placed:
            home = next(self._homes)
            self.files |= {home / n: it for n, it in bundled(stage.lab, stage.base, home).items()}
            self._placed[key] = home / BUNDLED_SCENE
        return replace(step, scene=self._name(self._placed[key]), preset="")

    def _text(self, text: str) -> str:
        def renamed(name: str) -> str:
            return self._link(Link("", _PICTURE, file_named(name, self._old.folder)))

        return with_pictures_renamed(text, renamed)

    def _table(self, table: dict[str, Any], state: State) -> dict[str, Any]:
        """A file's name is known by its key, and by being among the state's files."""
        links = {(link.parameter.split(".")[-1], link.file): link for link in links_of(state)}

        def renamed(key: str, data: Any) -> Any:
            if isinstance(data, dict):
                return {name: renamed(name.split(".")[-1], each) for name, each in data.items()}
            if isinstance(data, list):
                return [renamed(key, each) for each in data]
            if isinstance(data, str) and data and any(key == name for name, _ in links):
                link = links.get((key, file_named(data, self._old.folder)))
                return self._link(link) if link else data
            return data

        return renamed("", table)

    def _link(self, link: Link) -> str:
        if not self._goes_along(link.file):
            return self._name(link.file)
        if link.kind.holds == "folder" or link.is_missing:
            reported().append(f"{link.file} is not a file, so it does not go with the lesson")
            return UNSET
        if link.file not in self._placed:
            home, names = next(self._homes), family_layout(link)
            self.files |= {home / name: file for file, name in names.items()}
            self._placed[link.file] = home / names[link.file]
        return self._name(self._placed[link.file])

    def _name(self, file: Path) -> str:
        return to_plain(_PICTURE, file, self._path.parent)
