"""Rewrites a few natural lines of Python that numba cannot compile, and keeps their meaning."""

import ast
import inspect
from collections.abc import Callable
from types import CodeType
from typing import Any

from numba import types
from numba.extending import overload


def rewritten(code: CodeType) -> CodeType:
    """A function's code, with the same line numbers. It needs HELPERS among its globals."""
    try:
        module = ast.parse(inspect.getsource(code))
    except (OSError, SyntaxError):
        return code
    if not isinstance(function := module.body[0], ast.FunctionDef):
        return code
    before = ast.dump(function)
    _type_empty_lists(function)
    _unwrap_optionals(function)
    if ast.dump(function) == before:
        return code
    ast.increment_lineno(ast.fix_missing_locations(module), code.co_firstlineno - 1)
    made = compile(module, code.co_filename, "exec").co_consts
    return next(it for it in made if getattr(it, "co_name", "") == code.co_name)


def _type_empty_lists(function: ast.FunctionDef) -> None:
    """numba cannot tell what `return []` is a list of. Where `found = []` follows, the two are
    swapped: the list is made first, and that is returned."""
    for index, statement in enumerate(function.body):
        match statement:
            case ast.Assign([ast.Name(name)], ast.List([])):
                before = [node for each in function.body[:index] for node in ast.walk(each)]
                taken = {it.id for it in before if isinstance(it, ast.Name)}
                taken |= {it.arg for it in ast.walk(function.args) if isinstance(it, ast.arg)}
                returns = [
                    it
                    for it in before
                    if isinstance(it, ast.Return) and ast.unparse(it) == "return []"
                ]
                if returns and name not in taken:
                    for each in returns:
                        each.value = ast.Name(name, ast.Load())
                    function.body.insert(0, function.body.pop(index))
                    return


def _unwrap_optionals(function: ast.FunctionDef) -> None:
    """For a `hit` that is a tuple or None, numba can do neither `if hit:` nor `hit[0]`."""
    nodes, tested = list(ast.walk(function)), set[str]()

    def as_test(node: ast.expr) -> ast.expr:
        match node:
            case ast.BoolOp():
                node.values = [as_test(each) for each in node.values]
            case ast.UnaryOp(ast.Not()):
                node.operand = as_test(node.operand)
            case ast.Name(name):
                tested.add(name)
                return _call("__is_true__", node)
        return node

    for node in nodes:
        match node:
            case ast.If() | ast.IfExp() | ast.While():
                node.test = as_test(node.test)
            case ast.Compare(ast.Name(name), _, [ast.Constant(None)]):
                tested.add(name)
    for node in nodes:
        match node:
            case ast.Subscript(ast.Name(name), _, ast.Load()) if name in tested:
                node.value = _call("__unwrapped__", node.value)


def _call(helper: str, argument: ast.expr) -> ast.expr:
    return ast.copy_location(ast.Call(ast.Name(helper, ast.Load()), [argument], []), argument)


def _unwrapped(value: Any) -> Any:
    return value


def _is_true(value: Any) -> bool:
    return bool(value)


@overload(_unwrapped)
def _unwrapped_by_type(value: Any) -> Callable[..., Any] | None:
    """Refusing an optional makes numba ask again, with the type that it holds."""
    return None if isinstance(value, types.Optional) else _unwrapped


@overload(_is_true)
def _is_true_by_type(value: Any) -> Callable[..., bool]:
    def optional(value: Any) -> bool:
        return value is not None and bool(_unwrapped(value))

    return optional if isinstance(value, types.Optional) else _is_true


HELPERS = {"__is_true__": _is_true, "__unwrapped__": _unwrapped}
