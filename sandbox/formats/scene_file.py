"""The scene file: any lab's state, as TOML."""

import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import tomli_w

from sandbox.errors import FileError
from sandbox.formats.reports import reported
from sandbox.formats.text import character_name
from sandbox.params.kinds import ParameterError, shown
from sandbox.params.paths import root
from sandbox.params.plain import from_plain, to_plain
from sandbox.params.state import S, State

FORMAT = 1

_ODD_BLANK = r"[\xa0\u2000-\u200b\u202f\u3000]"


@dataclass(frozen=True)
class SceneFile:
    """A file that has been parsed, and waits to be told which lab's state it is."""

    path: Path
    text: str
    lab: str | None
    tables: dict[str, Any]

    @classmethod
    def parse(cls, path: Path, text: str) -> "SceneFile":
        tables = _tables(path, text)
        version, lab = tables.pop("format", None), tables.pop("lab", None)
        scene = cls(path, text, lab, tables)
        if version is None:
            raise FileError(path, f"a scene file must begin with `format = {FORMAT}`", 1)
        if type(version) is not int or version < 1:
            raise scene.error(ParameterError(f"expected {FORMAT}, not {shown(version)}", "format"))
        if version > FORMAT:
            problem = f"{version} is from a newer sandbox; this one reads up to {FORMAT}"
            raise scene.error(ParameterError(problem, "format"))
        if not isinstance(lab, str | None):
            raise scene.error(ParameterError(f"expected a name, not {shown(lab)}", "lab"))
        return scene

    def state(self, base: S) -> S:
        """What the file leaves out comes from `base`."""
        try:
            return from_plain(root(base).kind, self.tables, self.path.absolute().parent, base)
        except ParameterError as error:
            raise self.error(error) from None
        except RecursionError:
            raise FileError(self.path, "its objects are nested too deeply") from None

    def error(self, error: ParameterError) -> FileError:
        return FileError(self.path, str(error), line_of(self.text, error.path))


def _tables(path: Path, text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        cause, _, place = str(error).rpartition(" (at ")
    except (RecursionError, ValueError):
        raise FileError(path, "not valid TOML: it is nested or sized past all reason") from None
    lines = text.split("\n")
    if at := re.match(r"line (\d+), column (\d+)", place):
        number, column = int(at[1]), int(at[2]) - 1
    else:  # the fault is that the text ends
        number, column = text.removesuffix("\n").count("\n") + 1, 0
    line = lines[number - 1]
    if re.match(_ODD_BLANK, line[column:]):  # as in text copied from a page or a slide
        reported().append(f"{path.name}: each {character_name(line[column])} was read as a space")
        return _tables(path, re.sub(_ODD_BLANK, " ", text))
    raise FileError(path, f"not valid TOML: {_hint(line, column) or cause.lower()}", number)


def _hint(line: str, column: int) -> str | None:
    """What is wrong at this place, for the slips that the library's message would not explain."""
    if not (character := line[column : column + 1]).isascii():
        return f'a {character_name(character)} may only stand between plain "quotes"'
    if re.match(r"\d,\d", line[max(column - 1, 0) :]):
        return "write a decimal point, not a comma"
    if re.search(r'"[^"]*\\', line[: column + 1]):
        return "write a path with /, or between 'single quotes'"
    return None


def scene_text(lab: str, state: State, folder: Path, more: Mapping[str, Any] = {}) -> str:
    """The text of a scene file that is to stand in `folder`, with `more` tables at its end."""
    tables = {"format": FORMAT, "lab": lab, **to_plain(*root(state), folder.absolute()), **more}
    # The library gives each number of a list a line; a vector reads better on one.
    return re.sub(
        r"\[\n((?: +[-+.\de]+,\n)+) *\]",
        lambda numbers: f"[{' '.join(numbers[1].split())[:-1]}]",
        tomli_w.dumps(tables),
    )


def line_of(text: str, path: tuple[str, ...]) -> int | None:
    """The line that sets `path`, or else the nearest thing that holds it."""
    table: tuple[str, ...] = ()
    lengths: dict[tuple[str, ...], int] = {}  # of the arrays of tables seen so far
    best, best_depth = None, 0
    for number, line in enumerate(text.split("\n"), 1):
        if header := re.match(r"""\s*(\[\[?)([\w\s."'-]+)\]""", line):
            table, names = (), _names(header[2])
            for depth, name in enumerate(names, 1):
                table += (name,)
                if header[1] == "[[" and depth == len(names):
                    lengths[table] = lengths.get(table, 0) + 1
                if table in lengths:
                    table += (str(lengths[table] - 1),)
            here = table
        elif key := re.match(r"""([\w\s."'-]+)=""", line):
            here = table + _names(key[1])
        else:
            continue
        depth = min(len(here), len(path))
        if here[:depth] == path[:depth] and depth > best_depth:
            best, best_depth = number, depth
    return best


def _names(dotted: str) -> tuple[str, ...]:
    return tuple(name.strip().strip("\"'") for name in dotted.split("."))
