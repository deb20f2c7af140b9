"""Telling whose each file is: by the names that Moodle and Canvas give, or else by its folder."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from sandbox.learn.grading.files import OF_A_VENV, File, is_zip, printable
from sandbox.learn.grading.sources import read_source
from sandbox.learn.grading.work import Item, Student, Tasks, stem_of

_MOODLE = re.compile(r"(?P<name>.*?)_(?P<id>\d+)_assignsubmission_[a-z]+_?(?P<file>.*)")
_CANVAS = re.compile(
    r"(?:(?P<name>.+?)_)??(?P<late>LATE_|late_)?(?P<id>\d+)_"
    r"(?:(?P<upload>\d+)_(?P<file>.+)|(?:text|link)\.html)"
)
_DATED = re.compile(r".*_(19|20)\d\d_[0-3]?\d_")  # rings_2026_10_05.py is not from Canvas
_VERSION = re.compile(r"([-_ ]+(v\d+|final|fixed|new)| ?\(\d+\))+$", re.I)
_PROJECT_FOLDERS = {"src", "source", "code", "lib", "docs", "doc", "tests", "test", "data", "old"}
_PROJECT_FOLDERS |= {"images", "img", "pictures", "screenshots", "output", "assets", "backup"}
_NOT_A_STUDENT = re.compile(
    r"\..*|readme.*|index\.html?|submission_metadata\.yml|venv|env|.*\.(csv|xlsx?|ods|toml)", re.I
)

Entries = dict[str, list[Item]]  # the files under each name in a folder


class Class(NamedTuple):
    students: list[Student]
    strays: list[File]  # that are nobody's


class _Owner(NamedTuple):
    name: str
    id: str = ""  # Moodle's or Canvas's
    is_late: bool = False


def find_students(files: Sequence[File], tasks: Tasks, name: str, is_one: bool = False) -> Class:
    """If the files are one student's, that student is called `name`. With `is_one` they are taken
    to be so, unless they are clearly a class's."""
    items = [Item(file, file.parts, read_source(file)) for file in files]
    entries = _entries(items)
    solvers = {it.parts[0].lower() for it in items if any(map(it.solves, tasks.values()))}
    if is_one or _has_own_solution(entries, tasks) or (solvers and solvers <= _PROJECT_FOLDERS):
        inner = entries
        while len(inner) == 1 and not _is_class(inner, tasks):
            inner = _inside(*inner.values())
        if not _is_class(inner, tasks):
            return Class([Student(name, items)], [])
    owned, strays = defaultdict[_Owner | None, list[Item]](list), list[File]()
    for owner, item in _owned(entries, tasks):
        owned[owner].append(item)
    strays += [item.file for item in owned.pop(None, []) if item.file.kind != "litter"]
    return Class(_students({owner: it for owner, it in owned.items() if owner}), strays)


def name_of(path: Path) -> str:
    """What to call the student, if this is all one student's."""
    name = printable(path.resolve().name)
    if label := _label(name):
        return label[0].name
    return name if path.is_dir() else stem_of(name)


def _entries(items: Sequence[Item]) -> Entries:
    entries = defaultdict(list)
    for item in items:
        if item.parts and not (item.file.kind == "litter" and len(item.parts) == 1):
            entries[item.parts[0]].append(item)
    return entries


def _inside(items: Sequence[Item]) -> Entries:
    return _entries([replace(item, parts=item.parts[1:]) for item in items])


def _is_folder(items: Sequence[Item]) -> bool:
    return any(len(it.parts) > 1 or it.file.is_folder or is_zip(it.parts[0]) for it in items)


def _label(name: str) -> tuple[_Owner, str] | None:
    """The student that Moodle or Canvas has named an entry after, and the rest of its name."""
    if match := _MOODLE.fullmatch(name):
        return _Owner(match["name"] or match["id"], match["id"]), match["file"]
    if (match := _CANVAS.fullmatch(name)) and not _DATED.match(name):
        owner = _Owner(match["name"] or match["id"], match["id"], bool(match["late"]))
        return owner, match["file"] or name
    return None


def _has_own_solution(entries: Entries, tasks: Tasks) -> bool:
    """Whether a file here has just an exercise's name, which says nothing of whose it is."""
    loose = [items[0] for items in entries.values() if items[0].source and not _is_folder(items)]
    return any(item.is_named(exercise) for item in loose for exercise in tasks)


def _is_labelled(entries: Entries) -> bool:
    owners = {label[0].name for name in entries if (label := _label(name))}
    return len(owners) > 1 or any(map(_MOODLE.fullmatch, entries))


def _is_class(entries: Entries, tasks: Tasks) -> bool:
    """The evidence is a download's names, or several entries that solve the same exercise."""
    if _is_labelled(entries):
        return True
    for exercise, functions in tasks.items():
        solvers = {
            name if _is_folder(items) else _author(item, tasks)
            for name, items in entries.items()
            for item in items
            if _has_tried(item, functions) and not (item.is_old or item.is_script(exercise))
        }
        # rings.py may be a version of any loose file, but not of what another folder holds.
        has_folder = any(name in entries and _is_folder(entries[name]) for name in solvers)
        if len(solvers - _PROJECT_FOLDERS - (set() if has_folder else {""})) > 1:
            return True
    return False


def _has_tried(item: Item, functions: Sequence[str]) -> bool:
    """One function does not make a project: a helper in another file may have a stage's name."""
    return sum(item.solves([each]) for each in functions) >= min(len(functions), 2)


def _author(item: Item, tasks: Tasks) -> str:
    """What a loose file's name says besides its exercise and its version."""
    stem = _VERSION.sub("", item.stem)
    return "" if stem.lower() in tasks or any(map(item.is_named, tasks)) else stem


def _is_wrapper(entries: Entries, tasks: Tasks) -> bool:
    """Whether these entries, which are all that the only folder holds, are students."""
    if _is_class(entries, tasks) or any(map(_label, entries)):
        return True
    folders = [name for name, items in entries.items() if _is_folder(items) and name[0] != "."]
    if any(entries[name][0].source for name in entries.keys() - folders):
        return False
    if len(folders) == 1:
        return _is_wrapper(_inside(entries[folders[0]]), tasks)
    return len({name.lower() for name in folders} - _PROJECT_FOLDERS - {"venv", "env"}) > 1


def _owned(entries: Entries, tasks: Tasks) -> Iterator[tuple[_Owner | None, Item]]:
    def is_stray(name: str) -> bool:
        has_work = any(item.solves(each) for item in entries[name] for each in tasks.values())
        is_tool = all(len(it.parts) == 1 and it.file.reason == OF_A_VENV for it in entries[name])
        return bool(is_tool or _NOT_A_STUDENT.fullmatch(name)) and not (has_work or _label(name))

    strays = {name for name in entries if is_stray(name)}
    loose = [its[0] for name, its in entries.items() if not (_is_folder(its) or _label(name))]
    for name, items in entries.items():
        inner = _inside(items)
        is_alone = len(entries) - len(strays) == 1
        if name in strays:
            yield from ((None, item) for item in items)
        elif label := _label(name):
            owner, rest = label
            for item in items:
                yield owner, replace(item, parts=(rest,) * bool(rest) + item.parts[1:])
        elif _holds_download(inner) or (is_alone and _is_wrapper(inner, tasks)):
            yield from ((None, item) for item in items if len(item.parts) == 1)
            yield from _owned(inner, tasks)
        elif _is_folder(items):
            folder = name[:-4] if is_zip(name) else name
            owner = _Owner(_without_exercise(folder, tasks) if is_zip(name) else folder)
            yield from ((owner, replace(item, parts=item.parts[1:])) for item in items)
        else:  # A module that loose files import is theirs, not a student.
            for item in items:
                is_solution = any(map(item.solves, tasks.values()))
                users = [it for it in loose if it.source and item.stem in it.source.modules]
                for user in users if users and item.source and not is_solution else [item]:
                    yield _Owner(_without_exercise(stem_of(user.parts[0]), tasks)), item


def _holds_download(entries: Entries) -> bool:
    """As a section's folder does."""
    if len(entries) == 1 and not _is_labelled(entries):
        return _holds_download(_inside(*entries.values()))
    return _is_labelled(entries)


def _without_exercise(stem: str, tasks: Tasks) -> str:
    """ada for ada_rings, so that ada_rings.py and ada_star.py are one student's."""
    for exercise in tasks:
        name = re.escape(exercise)
        rest = re.sub(rf"(?i)^{name}[-_ .]+|[-_ .]+{name}$", "", stem)
        if rest != stem and any(map(str.isalnum, rest)):
            return rest
    return stem


def _students(owned: dict[_Owner, list[Item]]) -> list[Student]:
    """Two students of one name are told apart by their numbers."""
    students: dict[tuple[str, str], Student] = {}
    for owner, items in owned.items():
        student = students.setdefault((owner.name, owner.id), Student(owner.name))
        student.items += dict.fromkeys(items)
        student.is_late |= owner.is_late
    uses = Counter(name.casefold() for name, _ in students)
    for (name, number), student in students.items():
        student.name += f" ({number})" if number and uses[name.casefold()] > 1 else ""
    return sorted(students.values(), key=lambda student: student.name.casefold())


def upload_number(file: File) -> int:
    """Canvas numbers its uploads in order. 0 for a file from elsewhere."""
    labels = (_CANVAS.fullmatch(part) for part in file.parts if _label(part))
    return next((int(match["upload"]) for match in labels if match and match["upload"]), 0)
