"""Hands a student's functions to numba, and says which line it could not compile."""

import ast
import inspect
import re
from pathlib import Path
from types import CodeType, FunctionType
from typing import Any

import numba


def jitted(value: Any, folder: Path, done: dict[Any, Any]) -> Any:
    """A function from the student's folder, compiled with the helpers that it names."""
    function = value.py_func if isinstance(value, numba.core.dispatcher.Dispatcher) else value
    if not isinstance(function, FunctionType):
        return value
    if not Path(function.__code__.co_filename).is_relative_to(folder):
        return value
    if function not in done:
        names = dict(function.__globals__)
        code = _with_typed_empty_lists(function)
        copy = FunctionType(code, names, None, function.__defaults__, function.__closure__)
        done[function] = numba.njit(copy, boundscheck=True)
        names.update({name: jitted(each, folder, done) for name, each in names.items()})
    return done[function]


def _with_typed_empty_lists(function: FunctionType) -> CodeType:
    """numba cannot tell what `return []` is a list of. It is so natural a line, just before
    `found = []`, that the two are swapped: the list is made first, and that is returned."""
    code = function.__code__
    try:
        module = ast.parse(inspect.getsource(code))
    except (OSError, SyntaxError):
        return code
    if not isinstance(definition := module.body[0], ast.FunctionDef):
        return code
    for index, statement in enumerate(definition.body):
        match statement:
            case ast.Assign([ast.Name(name)], ast.List([])):
                before = [node for each in definition.body[:index] for node in ast.walk(each)]
                is_new = not any(isinstance(it, ast.Name) and it.id == name for it in before)
                returns = [
                    it
                    for it in before
                    if isinstance(it, ast.Return) and ast.unparse(it) == "return []"
                ]
                if returns and is_new and name not in code.co_varnames[: code.co_argcount]:
                    for each in returns:
                        each.value = ast.Name(name, ast.Load())
                    definition.body.insert(0, definition.body.pop(index))
                    ast.increment_lineno(ast.fix_missing_locations(module), code.co_firstlineno - 1)
                    made = compile(module, code.co_filename, "exec").co_consts
                    return next(it for it in made if getattr(it, "co_name", "") == code.co_name)
    return code


def why_not(error: Exception, path: Path) -> str:
    """numba names the innermost line first, and then the calls that led to it."""
    line = re.search(rf'{re.escape(path.name)}(?:", line | \()(\d+)', str(error))
    return f"numba cannot compile {f'line {line[1]}' if line else 'it'}"
