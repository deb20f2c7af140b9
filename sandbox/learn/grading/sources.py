"""A script or a notebook as Python text, and what it defines and imports. Nothing here runs it."""

import ast
import json
import re
import warnings
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from sandbox.errors import FileError
from sandbox.formats.text import read_text
from sandbox.learn.grading.files import File, python_stem

_LARGEST_SCRIPT, _LARGEST_NOTEBOOK = 1_000_000, 50_000_000  # bytes; a notebook holds its pictures
_MAGIC = re.compile(
    r"^([ \t]*)(?:(?:\w+ *= *)?(?:%%?[a-z]|![^=\n]|\?).*|[\w.]+\?+ *|pip .*)$", re.M
)
_PYTHON_CELL = re.compile(r"\s*%%(time|timeit|capture|prun|writefile|file|python3?)\b")
_CODING = re.compile(r"\A((?:.*\n)??[ \t]*#.*?)coding[:=]")


class Cell(NamedTuple):
    """A notebook's cell, or the whole of a script."""

    number: int  # 0 in a script
    text: str
    is_valid: bool
    defined: frozenset[str]
    unwritten: frozenset[str]  # functions that are still as in a starter
    imported: frozenset[str]  # names taken from other modules
    modules: frozenset[str]


@dataclass(frozen=True, eq=False)
class Source:
    cells: list[Cell] = field(default_factory=list)
    fault: str = ""  # why it cannot be read

    def defines(self, name: str) -> bool:
        return any(name in cell.defined for cell in self.cells)

    @property
    def is_teachers(self) -> bool:
        """Whether it declares an exercise. Then its function is the reference."""
        return self.defines("EXERCISE") and "sandbox" in self.modules

    def has_written(self, name: str) -> bool:
        return any(name in cell.defined - cell.unwritten for cell in self.cells)

    def imports(self, name: str) -> bool:
        return any({name, "*"} & cell.imported for cell in self.cells)

    @cached_property
    def modules(self) -> set[str]:
        return {module for cell in self.cells for module in cell.modules}

    def text(self, functions: Collection[str] = ()) -> str:
        """As in Jupyter, a cell with a syntax error is skipped: unless it has one of `functions`,
        and no other cell does. Skipped cells leave blank lines, for `place` to count."""
        working = {name for cell in self.cells if cell.is_valid for name in cell.defined}
        needed = set(functions) - working
        return "\n".join(
            cell.text
            if cell.is_valid or not cell.number or cell.defined & needed
            else "\n" * cell.text.count("\n")
            for cell in self.cells
        )

    def place(self, line: int) -> str:
        """Where the student finds a line of `text`."""
        rest = line
        for cell in self.cells:
            if cell.number and rest <= cell.text.count("\n") + 1:
                return f"cell {cell.number}, line {rest}"
            rest -= cell.text.count("\n") + 1
        return f"line {line}"


def read_source(file: File) -> Source | None:
    """None if the file's name is not that of Python."""
    if not file.path or python_stem(name := file.parts[-1]) is None:
        return None
    try:
        return Source(_cells(file.path, ".ipynb" in name.lower()))
    except FileError as error:
        return Source(fault=str(error).removeprefix(f"{file.path}: "))
    except OSError as error:
        return Source(fault=(error.strerror or str(error)).lower())


def _cells(path: Path, is_notebook: bool) -> list[Cell]:
    too_large = FileError(path, "it is too large for a solution")
    if path.stat().st_size > _LARGEST_NOTEBOOK:
        raise too_large
    text = read_text(path, [])
    if re.match(r'\s*\{\s*"(cells|metadata|nbformat)"', text):  # whatever its name says
        try:
            texts = dict(_code_cells(json.loads(text)))
        except (ValueError, TypeError, LookupError, AttributeError, RecursionError):
            raise FileError(path, "the notebook is damaged") from None
    elif is_notebook and not _parsed(text):
        raise FileError(path, "this is not a notebook")
    else:  # It is saved again as UTF-8, so a line that declares another encoding must not stay.
        texts = {0: _CODING.sub(r"\1", text)}
    if sum(map(len, texts.values())) > _LARGEST_SCRIPT:
        raise too_large
    return [_cell(number, text) for number, text in texts.items()]


def _code_cells(notebook: Any) -> Iterator[tuple[int, str]]:
    for number, cell in enumerate(notebook["cells"], 1):
        if cell["cell_type"] == "code":
            text = "".join(cell["source"]).replace("\r\n", "\n").replace("\r", "\n")
            if not text.lstrip().startswith("%%") or _PYTHON_CELL.match(text):
                yield number, text.encode(errors="replace").decode()


def _cell(number: int, text: str) -> Cell:
    # Only text that is not Python loses its magics: a formula's line may also begin with %.
    if not (tree := _parsed(text)):
        plain = _MAGIC.sub(r"\1pass", text)
        if (tree := _parsed(plain)) or number:
            text = plain
    if not tree:
        names = frozenset(re.findall(r"^[ \t]*def\s+(\w+)", text, re.M))
        modules = frozenset(re.findall(r"^[ \t]*(?:from|import)\s+(\w+)", text, re.M))
        return Cell(number, text, False, names, frozenset(), frozenset(), modules)
    defined, imported, is_starter = set[str](), set[str](), dict[str, bool]()
    for node in _top_level(tree):
        match node:
            case ast.FunctionDef() | ast.ClassDef():
                defined.add(node.name)
                is_starter[node.name] = all(map(_does_nothing, node.body))
            case ast.Assign(value=ast.Call() | ast.Lambda() | ast.Name() | ast.Attribute()):
                defined |= {each.id for each in node.targets if isinstance(each, ast.Name)}
            case ast.Assign([ast.Name(name)], ast.Constant(str(glsl))):
                defined |= {name} & set(re.findall(r"\w\s+(\w+)\s*\(", glsl))
            case ast.ImportFrom():
                imported |= {alias.asname or alias.name for alias in node.names}
    unwritten = frozenset(name for name in is_starter if is_starter[name])
    modules = frozenset(_modules(tree))
    return Cell(number, text, True, frozenset(defined), unwritten, frozenset(imported), modules)


def _parsed(text: str) -> ast.Module | None:
    try:
        with warnings.catch_warnings(action="ignore"):
            return ast.parse(text)
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return None


def _top_level(tree: ast.AST) -> Iterator[ast.AST]:
    """The nodes outside functions and classes."""
    stack = [tree]
    while stack:
        yield (node := stack.pop())
        if not isinstance(node, ast.FunctionDef | ast.ClassDef | ast.Lambda | ast.comprehension):
            stack += reversed([*ast.iter_child_nodes(node)])


def _does_nothing(statement: ast.stmt) -> bool:
    is_text = isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant)
    return is_text or isinstance(statement, ast.Pass | ast.Raise)


def _modules(tree: ast.AST) -> Iterator[str]:
    """Every name that may be a module of the student's: a, b and b.c in `from a.b import c`."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (part for alias in node.names for part in alias.name.split("."))
        elif isinstance(node, ast.ImportFrom):
            module = node.module or ""
            yield from module.split(".")
            yield from (f"{module.rpartition('.')[2]}.{alias.name}" for alias in node.names)
