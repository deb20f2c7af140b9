"""A lesson as its file gives it. Nothing here needs a lab: `stages.py` does that part."""

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any

from sandbox.errors import FileError, InputError, suggestion
from sandbox.formats.files import check_is_file
from sandbox.formats.reports import reported
from sandbox.formats.scene_file import SceneFile, line_of
from sandbox.formats.text import read_text
from sandbox.learn.lessons.goal import Goal
from sandbox.params.kinds import Number, ParameterError, Text, Toggle, shown
from sandbox.params.tracks import LONGEST

MOST_STEPS = 500


@dataclass(frozen=True)
class Question:
    ask: str
    choices: tuple[str, ...]
    answer: str
    why: str = ""


@dataclass(frozen=True)
class Step:
    """The fields are the file's keys. None stands for a key that is left out."""

    title: str = ""
    lab: str = ""
    scene: str = ""
    preset: str = ""
    set: dict[str, Any] = field(default_factory=dict)
    controls: tuple[str, ...] | None = None
    views: tuple[str, ...] | None = None
    details: bool | None = None
    pin: tuple[int, int] | None = None
    time: float | None = None
    play: bool | None = None
    text: str = ""
    goal: str = ""
    hint: str = ""
    solution: dict[str, Any] = field(default_factory=dict)
    why: str = ""
    question: Question | None = None

    @property
    def goes_on(self) -> bool:
        """Whether it starts where the step before has ended."""
        return not (self.lab or self.scene or self.preset)

    def texts(self) -> dict[str, str]:
        """All its Markdown, by key."""
        own = {"text": self.text, "hint": self.hint, "why": self.why}
        if question := self.question:
            own |= {"question.ask": question.ask, "question.why": question.why}
        return own


@dataclass(frozen=True)
class Lesson:
    title: str
    steps: tuple[Step, ...]
    path: Path  # the files that it names are found from here
    summary: str = ""
    source: str = field(default="", compare=False)  # the file's text, for the lines of errors

    @property
    def name(self) -> str:
        return self.path.stem

    @property
    def folder(self) -> Path:
        return self.path.absolute().parent

    def error(self, index: int, problem: str, *keys: str) -> FileError:
        place = f"step {index + 1}: " + f"{'.'.join(keys)}: " * bool(keys)
        line = line_of(self.source, ("steps", str(index), *".".join(keys).split(".")))
        return FileError(self.path, place + problem, line)

    @contextmanager
    def blaming(self, index: int, *keys: str) -> Iterator[None]:
        """Bad input within it gets the file, the line, the step and the key."""
        try:
            yield
        except ParameterError as error:
            raise self.error(index, error.problem, *keys, *error.path) from None
        except InputError as error:
            raise self.error(index, str(error), *keys) from None
        except RecursionError:
            raise self.error(index, "it is nested too deeply", *keys) from None


def read_lesson(path: Path) -> Lesson:
    check_is_file(path)
    text = read_text(path, reported())
    try:
        file = SceneFile.parse(path, text)
    except FileError as error:
        raise InputError(str(error).replace(": a scene file must", ": a lesson must")) from None
    readers = {"title": _words, "summary": _words, "steps": _step_tables}
    try:
        if "steps" not in file.tables and "step" not in file.tables:
            raise ParameterError("this is not a lesson: it has no [[steps]]")
        if file.lab:
            raise ParameterError("it belongs in a step, under [[steps]]", "lab")
        top = _read(file.tables, readers)
    except ParameterError as error:
        raise file.error(error) from None
    title, summary = top.get("title") or path.stem, top.get("summary", "")
    blank, steps = Lesson(title, (), path, summary, text), []
    for index, table in enumerate(top["steps"]):
        with blank.blaming(index):
            steps.append(read_step(table))
    return Lesson(title, tuple(steps), path, summary, text)


def read_step(table: dict[str, Any]) -> Step:
    step = Step(**_read(table, _STEP_KEYS))
    if step.lab and step.scene:
        raise ParameterError("give a lab or a scene, not both: a scene names its lab", "scene")
    return step


def _read(table: Any, readers: Mapping[str, Callable[[Any], Any]]) -> dict[str, Any]:
    values = {}
    for key, value in _table(table).items():
        if key not in readers:
            raise ParameterError(f"unknown key{suggestion(key, readers)}", key)
        try:
            values[key] = readers[key](value)
        except ParameterError as error:
            raise error.under(key) from None
    return values


def _table(value: Any) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise ParameterError(f"expected a table, as in {{ key = value }}, not {shown(value)}")
    return value


def _step_tables(value: Any) -> list[Any]:
    if not (isinstance(value, list) and 0 < len(value) <= MOST_STEPS):
        raise ParameterError(f"expected 1 to {MOST_STEPS} tables, each under [[steps]]")
    return value


def _words(value: Any) -> str:
    text = Text().convert(value)
    if slip := re.search(r"[\b\f]|\t(?=heta|imes|au)|\r(?=ho|ight)", text):  # "\frac", "\theta"
        escape = "\\" + "bftr"["\b\f\t\r".index(slip[0])]
        raise ParameterError(f"TOML reads {escape} as one character; put maths in 'single quotes'")
    return text.strip()


def _names(value: Any) -> tuple[str, ...]:
    if not isinstance(value, list):
        raise ParameterError(f'expected a list, as in ["a", "b"], not {shown(value)}')
    names = tuple(map(_words, value))
    if twice := next((name for name in names if names.count(name) > 1), None):
        raise ParameterError(f"{shown(twice)} is there twice")
    return names


def read_pin(value: Any) -> tuple[int, int]:
    if not (isinstance(value, list | tuple) and len(value) == 2):
        raise ParameterError(f"expected a pixel, as in [320, 240], not {shown(value)}")
    x, y = map(Number(low=0, whole=True).convert, value)
    return x, y


def _goal(value: Any) -> str:
    try:
        return (text := Text().convert(value).strip()) and Goal(text).text
    except InputError as error:
        raise ParameterError(str(error)) from None


def _question(value: Any) -> Question:
    parts = _read(value, {"ask": _words, "choices": _names, "answer": _words, "why": _words})
    for key in ("ask", "choices", "answer"):
        if not parts.get(key):
            raise ParameterError(f"it needs `{key}`")
    question = Question(**parts)
    if len(question.choices) < 2 or not all(question.choices):
        raise ParameterError("a question needs two or more, each with words", "choices")
    if question.answer not in question.choices:
        nearest = suggestion(question.answer, question.choices)
        raise ParameterError(f"{shown(question.answer)} is not a choice{nearest}", "answer")
    return question


_STEP_KEYS: dict[str, Callable[[Any], Any]] = {
    **{each.name: _words for each in fields(Step)},
    **dict.fromkeys(("lab", "scene", "preset"), Text().convert),
    **dict.fromkeys(("set", "solution"), _table),
    **dict.fromkeys(("controls", "views"), _names),
    **dict.fromkeys(("details", "play"), Toggle().convert),
    "pin": read_pin,
    "time": Number(low=0, high=LONGEST).convert,
    "goal": _goal,
    "question": _question,
}
