"""Writing the file that a student begins with."""

import ast
import os
import re
import textwrap
from collections.abc import Iterable
from pathlib import Path

from sandbox.errors import FileError
from sandbox.formats.files import read_bytes, stamp
from sandbox.formats.writing import make_folder, replacing

PLAIN_PYTHON = "Write plain Python; helpers, imports and print() are fine."
_WIDTH, EXAMPLE_WIDTH = 88, 92
_ONE_VALUE = re.compile(r"'[^']*'|[(\[][^()\[\]']{,40}[)\]]")  # text, or a point
_IN_FORMULA = re.compile(r" [=+−/×<>≤≥] |\([^()]{,26}\)")


def heading(title: str, chapter: int) -> str:
    return title + f" (chapter {chapter})" * bool(chapter)


def how_to_check(name: str, file: Path | None) -> str:
    option = f" --exercise {file.name}" if file else ""
    return f"To check it:\n\n    python -m sandbox exercise check {name}.py{option}"


def wrapped(parts: Iterable[str], indent: int = 0) -> str:
    """Blank lines divide paragraphs. One that is indented keeps its lines; the rest are filled."""
    paragraphs = [each for part in parts for each in part.strip("\n").split("\n\n") if each]
    return "\n\n".join(it if it[0] == " " else _filled(it, _WIDTH - indent) for it in paragraphs)


def _filled(text: str, width: int) -> str:
    """A formula stays on one line."""
    return _broken(text, width, _IN_FORMULA)


def _broken(text: str, width: int, whole: re.Pattern[str], indent: int = 0) -> str:
    """In lines, with no break inside what `whole` matches."""
    tied = whole.sub(lambda found: found[0].replace(" ", "\xa0"), text)
    lines = textwrap.fill(tied, width, subsequent_indent=" " * indent, break_long_words=False)
    return lines.replace("\xa0", " ")


def refilled(line: str) -> list[str]:
    """A long line of an example, broken between its values."""
    return _broken(line, EXAMPLE_WIDTH, _ONE_VALUE, indent=10).splitlines()


def broken_call(call: str) -> str:
    """Indented, and broken between its arguments if it is long."""
    return _broken(f"    {call}", _WIDTH - 4, re.compile(r"(?<=\S) (?!\w+=)"), indent=8)


def docstring(parts: Iterable[str], indent: str = "") -> str:
    text = wrapped(parts, len(indent))
    if "\\" in text and '"""' not in text:  # raw, so that an example's \n is not doubled
        return textwrap.indent(f'r"""{text}\n"""', indent)
    text = text.replace("\\", "\\\\").replace('"""', r"\"\"\"")
    return textwrap.indent(f'"""{text}\n"""', indent)


def is_untouched(source: str, definition: str, name: str) -> bool:
    """Whether the source has the starter's definition, but for comments and the docstring."""

    def code_in(text: str) -> list[str] | None:
        for statement in reversed(ast.parse(text).body):
            match statement:
                case ast.FunctionDef() if statement.name == name:
                    has_words = ast.get_docstring(statement) is not None
                    return [ast.dump(each) for each in statement.body[has_words:]]
                case ast.Assign([ast.Name(target)], value) if target == name:
                    return [ast.dump(value)]
        return None

    try:
        return code_in(source) == code_in(definition)
    except (SyntaxError, RecursionError):
        return False


def write_starter(path: Path, text: str) -> Path:
    """Never over a file with anything else in it."""
    data = text.encode()
    if os.path.isfile(path.parent):  # noqa: PTH113  (unlike Path's, it never raises)
        raise FileError(path.parent, "this is a file, not a folder")
    make_folder(path.parent)
    if stamp(path)[1] > 0 and not (path.is_file() and read_bytes(path) == data):
        raise FileError(path, "already exists, and is left as it is")
    with replacing(path) as draft:
        draft.write_bytes(data)
    return path
