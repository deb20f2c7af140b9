"""Finding lessons: the shipped ones by name, and any other by its file."""

from dataclasses import replace
from pathlib import Path

from sandbox.documents.opening import lesson_file
from sandbox.errors import InputError, suggestion
from sandbox.folders import LESSONS
from sandbox.lab.discovery import Catalogue
from sandbox.learn.lessons.draft import Draft
from sandbox.learn.lessons.lesson import Lesson, read_lesson
from sandbox.learn.lessons.stages import stages_of


def shipped_lessons(catalogue: Catalogue) -> dict[str, Path]:
    """In the course's order: each stands where the lab does whose name it has, or begins with."""
    labs = list(catalogue.labs)

    def place(path: Path) -> tuple[int, str]:
        lab = path.stem.partition("-")[0]
        return labs.index(lab) if lab in labs else len(labs), path.stem

    return {path.stem: path for path in sorted(LESSONS.glob("*.toml"), key=place)}


def find_lesson(source: str, catalogue: Catalogue) -> Lesson:
    """`source` is a shipped lesson's name, a lesson's file, or a zip that holds one."""
    path, shipped = Path(source), shipped_lessons(catalogue)
    if source in shipped:
        return read_lesson(shipped[source])
    if not (path.suffix or path.exists()):
        raise InputError(f"there is no lesson '{source}'{suggestion(source, shipped)}")
    file = lesson_file(path)
    if not file and path.suffix.lower() == ".zip":
        raise InputError(f"{path}: it holds no lesson")
    return read_lesson(file or path)


def opened_lesson(source: str, catalogue: Catalogue) -> Draft:
    """Ready to play or to edit. Neither a shipped lesson nor one in a zip is ever written back."""
    lesson = find_lesson(source, catalogue)
    is_own = lesson.path == Path(source) and lesson.folder != LESSONS
    file = lesson.path.absolute() if is_own else None
    stages = stages_of(lesson, catalogue)
    return Draft(replace(lesson, path=lesson.path.absolute()), stages, catalogue, file)
