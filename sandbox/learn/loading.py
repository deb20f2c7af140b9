"""Loads a student's file for its functions, whatever else its top level does.

Many files plot, ask for input or test themselves with no `if __name__ == "__main__":`. So the
statements run one at a time, and one that fails is left out. After the last definition, only
those run that a function may depend on. The student's other modules are forgiven in the same way.
"""

import __future__

import ast
import builtins
import sys
from collections.abc import Iterator, Sequence
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

_DEFINITIONS = ast.FunctionDef | ast.ClassDef | ast.Import | ast.ImportFrom


def load(module: ModuleType, source: str, wanted: Sequence[str]) -> list[BaseException]:
    """Fills the module, and returns what its statements raised. A syntax error is raised."""
    path = str(module.__file__)
    whole = compile(source, path, "exec", dont_inherit=True)
    flags = whole.co_flags & __future__.annotations.compiler_flag
    errors = []
    for statement in _needed(ast.parse(source).body, whole, wanted):
        code = compile(ast.Module([statement], []), path, "exec", flags, dont_inherit=True)
        try:
            exec(code, vars(module))
        except BaseException as error:
            errors.append(error)
    return errors


class Helpers:
    """Within `with`, a module from the student's folder is imported statement by statement."""

    def __init__(self, folder: Path) -> None:
        self.errors: list[tuple[str, BaseException]] = []  # each with its file's name
        self._folder = folder

    def __enter__(self) -> None:
        sys.meta_path.insert(sys.meta_path.index(PathFinder), self)

    def __exit__(self, *_: object) -> None:
        if self in sys.meta_path:
            sys.meta_path.remove(self)

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        place = self._folder.joinpath(*name.split("."))
        spec = PathFinder.find_spec(name, path, target)
        is_theirs = spec and spec.origin in (f"{place}.py", str(place / "__init__.py"))
        if not (spec and is_theirs) or name.partition(".")[0] in ("sandbox", "labs"):
            return None
        spec.loader = _Forgiving(name, str(spec.origin), self.errors)
        return spec


class _Forgiving(SourceFileLoader):
    def __init__(self, name: str, path: str, errors: list[tuple[str, BaseException]]) -> None:
        super().__init__(name, path)
        self._errors = errors

    def exec_module(self, module: ModuleType) -> None:
        errors = load(module, self.get_source(self.name) or "", wanted=())
        self._errors += [(Path(self.path).name, error) for error in errors]


def _needed(statements: list[ast.stmt], whole: CodeType, wanted: Sequence[str]) -> list[ast.stmt]:
    if not set(wanted) & set(whole.co_names):
        return statements
    defined = {
        each.name if not isinstance(each, ast.alias) else each.asname or each.name.split(".")[0]
        for statement in statements
        for each in ast.walk(statement)
        if isinstance(each, ast.FunctionDef | ast.ClassDef | ast.alias)
    } | set(vars(builtins))
    used, tail = {*wanted, *_names_within(whole)}, list[ast.stmt]()
    for index in reversed(range(len(statements))):
        nodes = list(ast.walk(statements[index]))
        if any(isinstance(node, _DEFINITIONS) for node in nodes):
            return statements[: index + 1] + tail
        # Calling a function or a module does not change it, but any mention of data may.
        data = {
            node.id
            for node in nodes
            if isinstance(node, ast.Name)
            and (node.id not in defined or isinstance(node.ctx, ast.Store))
        }
        sets_a_part = any(
            isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store) for node in nodes
        )
        if data & used or sets_a_part:
            used |= data
            tail.insert(0, statements[index])
    return tail


def _names_within(code: CodeType) -> Iterator[str]:
    """The global names and attributes that the functions in this code use."""
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from inner.co_names
            yield from _names_within(inner)
