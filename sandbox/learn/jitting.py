"""Hands a student's functions to numba, and says which line it could not compile."""

import re
from pathlib import Path
from types import FunctionType
from typing import Any

import numba

from sandbox.learn.rewriting import HELPERS, rewritten


def jitted(value: Any, folder: Path, done: dict[Any, Any]) -> Any:
    """A function from the student's folder, compiled with the helpers that it names."""
    function = value.py_func if isinstance(value, numba.core.dispatcher.Dispatcher) else value
    if not isinstance(function, FunctionType):
        return value
    if not Path(function.__code__.co_filename).is_relative_to(folder):
        return value
    if function not in done:
        code, names = rewritten(function.__code__), dict(function.__globals__)
        copy = FunctionType(code, names, None, function.__defaults__, function.__closure__)
        done[function] = numba.njit(copy, boundscheck=True)
        names.update({name: jitted(each, folder, done) for name, each in names.items()}, **HELPERS)
    return done[function]


def why_not(error: Exception, path: Path) -> str:
    """numba names the innermost line first, which may be in a module beside the file."""
    names = "|".join(re.escape(each.name) for each in (path, *path.parent.glob("*.py")))
    if not (found := re.search(rf'(?<!\w)({names})(?:", line | \()(\d+)', str(error))):
        return "numba cannot compile it"
    return f"numba cannot compile line {found[2]}" + f" of {found[1]}" * (found[1] != path.name)
