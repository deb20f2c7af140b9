"""Which of a student's files is graded for an exercise, and why the others are not.

The choice never depends on the marks that a file would get.
"""

import shutil
from collections.abc import Collection, Sequence
from contextlib import suppress
from pathlib import Path, PureWindowsPath

from sandbox.learn.grading.files import LARGEST_DATA
from sandbox.learn.grading.students import upload_number
from sandbox.learn.grading.work import Item, Student, Tasks, words_of
from sandbox.system import windows_name_problem

_MOST_DATA = 20_000_000  # bytes of other files that are laid beside a solution
_NEWEST = {"final", "fixed", "new", "latest", "corrected"}


def candidates(student: Student, exercise: str, tasks: Tasks) -> list[Item]:
    """The files that may be the solution, with the likeliest first."""
    functions = tasks[exercise]

    def is_candidate(item: Item) -> bool:
        if not item.source or item.source.is_teachers:
            return False
        if item.solves(functions) or item.is_named(exercise):
            return True
        is_another = any(map(item.solves, tasks.values())) or item.is_script(exercise)
        return item.mentions(exercise) and not (is_another or item.source.imports(exercise))

    def rank(item: Item) -> tuple[object, ...]:
        assert item.source
        is_named, words = item.is_named(exercise), words_of(item.plain_stem)
        written = sum(map(item.source.has_written, functions))
        # rings.py may take its function from another of the student's modules.
        passes_on = is_named and any(map(item.source.imports, functions))
        return (
            bool(written or (passes_on and helpers_of(item, student))),
            not item.is_script(exercise),
            not item.is_old,
            is_named,
            item.mentions(exercise),
            not item.stem.endswith(")"),
            upload_number(item.file),
            item.stem == item.plain_stem,
            written,
            bool(_NEWEST.intersection(words)),
            [int(word[:18]) for word in words_of(item.name) if word.isdecimal()],
            not item.source.cells or not item.source.cells[0].number,  # a script, not a notebook
            -len(item.parts),
            -len(item.name),
        )

    return sorted(filter(is_candidate, student.items), key=rank, reverse=True)


def attempted(student: Student, tasks: Tasks) -> dict[str, list[Item]]:
    """With no assignment to say so: the exercises that a student has tried, and their candidates.

    A project's stage may have an exercise's name, so one function does not make a project.
    """
    found = {name: candidates(student, name, tasks) for name in tasks}
    projects = {name: tasks[name] for name in tasks if list(tasks[name]) != [name]}

    def is_project(item: Item, name: str) -> bool:
        defined = sum(item.solves([function]) for function in tasks[name])
        return item.mentions(name) or defined > max(len(tasks[name]) / 2, 1)

    def is_attempt(item: Item, name: str) -> bool:
        if item.is_named(name):
            return True
        if name in projects:
            return is_project(item, name)
        return not any(item in found[each] and is_project(item, each) for each in projects)

    found = {name: [it for it in items if is_attempt(it, name)] for name, items in found.items()}
    tried = {name: items for name, items in found.items() if items}
    return {name: its for name, its in tried.items() if not its[0].is_script(name)} or tried


def helpers_of(solution: Item, student: Student) -> dict[tuple[str, ...], Item]:
    """The student's modules that a solution imports, at any remove, by their place beside it."""
    folder, found, waiting = solution.parts[:-1], dict[tuple[str, ...], Item](), [solution]
    modules = [it for it in student.items if it.source and it.parts and it is not solution]
    # Of two modules with one name, the last wins: the one beside the solution, or else the newest.
    modules.sort(
        key=lambda it: (
            it.parts[: len(folder)] == folder,
            not it.is_old,
            upload_number(it.file),
            it.stem == it.plain_stem,
            -len(it.parts),
        )
    )
    while waiting:
        source = waiting.pop().source
        names = source.modules if source else set()
        places = {place: it for it in modules for place in _places(it, names)}
        waiting += [item for place, item in places.items() if place not in found]
        found = places | found
    return found


def _places(module: Item, imported: Collection[str]) -> list[tuple[str, ...]]:
    """Where a module must lie to be imported by one of these names."""
    folders, stem = module.parts[:-1], module.plain_stem
    start = len(folders)
    while start and folders[start - 1] in imported:
        start -= 1
    package = folders[start:]
    is_member = package and (stem in (*imported, "__init__") or f"{package[-1]}.{stem}" in imported)
    return [(f"{stem}.py",)] * (stem in imported) + [(*package, f"{stem}.py")] * bool(is_member)


def lay_out(solution: Item, student: Student, functions: Sequence[str], folder: Path) -> Path:
    """Copies a solution, its modules and the files beside it, so that it can change no original."""
    assert solution.source
    home, room = solution.parts[:-1], _MOST_DATA
    for item in student.items:
        place = item.parts[len(home) :]
        if item.file.path and item.parts[: len(home)] == home and _is_safe(place):
            with suppress(OSError, ValueError):  # the solution will say so, if it needs the file
                if (size := item.file.path.stat().st_size) <= min(LARGEST_DATA, room):
                    room -= max(size, _MOST_DATA // 200)
                    folder.joinpath(*place[:-1]).mkdir(parents=True, exist_ok=True)
                    shutil.copyfile(item.file.path, folder.joinpath(*place))
    for place, item in helpers_of(solution, student).items():
        if item.source and _is_safe(place):
            with suppress(OSError, ValueError):
                folder.joinpath(*place[:-1]).mkdir(parents=True, exist_ok=True)
                folder.joinpath(*place).write_text(item.source.text(), "utf-8")
    name = f"{solution.stem}.py"
    path = folder / (name if _is_safe([name]) and name.isascii() else "solution.py")
    path = folder / "the solution.py" if path.is_dir() else path
    path.write_text(solution.source.text(functions) + "\n", "utf-8")
    return path


def _is_safe(place: Sequence[str]) -> bool:
    return bool(place) and not any(
        len(part) > 100 or windows_name_problem(part) or PureWindowsPath(part).name != part
        for part in place
    )


def reason_to_pass_over(item: Item, chosen: dict[str, Item], tasks: Tasks) -> str:
    """Why a file is not graded, when `chosen` has the file for each exercise."""
    if not item.source:
        return item.file.reason or "not Python"
    if item.source.fault:
        return item.source.fault
    if item.source.is_teachers:
        return "an exercise's own file"
    for exercise, graded in chosen.items():
        if item.is_script(exercise) and item.mentions(exercise):
            return "the student's own test or plot"
        if item.solves(tasks[exercise]) or item.is_named(exercise):
            return f"another version of {graded.name}"
    return "has no function that is asked for"
