"""Finding the code that draws a lab's views, for a student to read.

A lab need not list them: its own functions are found by following names from `views`, and the
renderers by looking at the pictures that it shows.
"""

import ast
import importlib
import inspect
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import fields, is_dataclass
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from sandbox.errors import FileError
from sandbox.folders import LABS, PACKAGE
from sandbox.formats.text import read_text
from sandbox.lab.lab import Lab
from sandbox.lab.view import View
from sandbox.render.core.pictures import Picture, Pixels
from sandbox.render.renderers import RENDERERS
from sandbox.scene.scene import Scene

_OWN_KERNELS = ("rings", "fuzzy_rings", "grid", "checkerboard", "dots", "bricks")
_INLINE = ("tiled_rings", "rotated_checkerboard", "rays", "spiral", "waves")
# The algorithms behind some public names, in the form of `Renderer.source`.
ALGORITHMS = {
    "Pattern": {
        **{f"textbook/patterns.py {n}": f"render/image/procedures.py {n}" for n in _OWN_KERNELS},
        **{f"textbook/patterns.py {n}": "render/image/procedures.py value_at" for n in _INLINE},
        "textbook/patterns.py perlin_noise": "render/image/noise.py fractal",
        "textbook/patterns.py worley_cells": "render/image/noise.py worley",
    },
    "resize": {
        "textbook/images.py bilinear": "render/image/resampling.py _bilinear",
        "textbook/images.py nearest": "render/image/resampling.py _nearest",
        "textbook/images.py resize": "render/image/operations.py resize",
    },
    "sample": {"textbook/images.py bilinear": "render/image/resampling.py _sample"},
    "fill_triangles": {"textbook/images.py gouraud_triangle": "render/image/gouraud.py _fill"},
}
_CALLED_BY_THE_WINDOW = ("render", "as_drawing", "explain")  # methods of a picture
_Definition = ast.FunctionDef | ast.ClassDef


class Passage(NamedTuple):
    """A function, or a whole file. Lines are counted from 1, and the last is included."""

    name: str
    path: Path
    first: int = 1
    last: int = 0
    tuned: "Passage | None" = None  # the fast code that does the same


def passages_of(lab: Lab[Any], views: Sequence[View]) -> list[Passage]:
    """The lab's own code, from `views` down, and then the sandbox's algorithms that it uses."""
    start = inspect.unwrap(lab.views)
    home = Path(inspect.getfile(getattr(start, "func", start)))
    is_package = LABS in home.parent.parents
    trees = {path: _parsed(path) for path in (home.parent.glob("*.py") if is_package else [home])}
    own, mentioned = _reached(trees, getattr(start, "__name__", "views"))
    own = sorted(own, key=lambda each: (each.path != home, each.path, each.first))
    shaders = sorted(home.parent.glob("*.glsl")) if is_package else []
    borrowed = [each for tree in trees.values() for each in _borrowed(tree, mentioned)]
    renderers = [
        scene.render.renderer for view in views for scene in _scenes_in(view.picture, depth=3)
    ]
    sources = [RENDERERS[name].source for name in renderers]
    sources += [source for name, source in ALGORITHMS.items() if name in mentioned]
    pairs = dict(pair for source in reversed(sources) for pair in source.items())  # the first wins
    textbook = paired({plain: pairs[plain] for source in sources for plain in source})
    found = [*(own or [Passage(home.name, home)]), *(Passage(path.name, path) for path in shaders)]
    return list(dict.fromkeys([*textbook, *found, *sorted(borrowed, key=lambda p: p.path)]))


def first_passage(passages: Sequence[Passage], wanted: str, main: Picture | None) -> Passage:
    """Where to start reading: at the lab's choice, or at what makes the main view's pixels."""
    names = [wanted, main.function.__name__ if isinstance(main, Pixels) else ""]
    if scene := next(_scenes_in(main, depth=3), None):
        names.append(paired(RENDERERS[scene.render.renderer].source)[0].name)
    named = (each for name in [*names, "views"] for each in passages if each.name == name)
    return next(named, passages[0])


def paired(source: Mapping[str, str]) -> list[Passage]:
    """Textbook functions, each with its tuned code, grouped by file."""
    files = [plain.split()[0] for plain in source]
    ordered = sorted(source, key=lambda plain: files.index(plain.split()[0]))
    return [_named(plain)._replace(tuned=_named(source[plain])) for plain in ordered]


@cache
def _named(place: str) -> Passage:
    file, *function = place.split()
    path = PACKAGE / file
    return _function_in(path, *function) if function else Passage(path.name, path)


def _parsed(path: Path) -> ast.Module:
    try:
        return ast.parse(read_text(path, []))
    except SyntaxError as error:  # a student is in the middle of an edit
        raise FileError(path, error.msg, error.lineno) from None


def _passage(path: Path, node: _Definition, owner: str = "") -> Passage:
    first = min(each.lineno for each in [node, *node.decorator_list])
    return Passage(owner + node.name, path, first, node.end_lineno or first)


def _function_in(path: Path, name: str) -> Passage:
    nodes = (node for node in _parsed(path).body if isinstance(node, _Definition))
    return next(_passage(path, node) for node in nodes if node.name == name)


def _reached(trees: dict[Path, ast.Module], start: str) -> tuple[list[Passage], set[str]]:
    """The functions that `start` names, and those that they name; and all the names on the way."""
    known: dict[str, list[tuple[ast.AST, Passage | None]]] = defaultdict(list)
    for path, tree in trees.items():
        for name, node, passage in _definitions(path, tree):
            known[name].append((node, passage))
    passages, mentioned, waiting = [], {start}, [start]
    while waiting:
        for node, passage in known[waiting.pop()]:
            if passage:
                passages.append(passage)
            names = {
                each.id if isinstance(each, ast.Name) else each.attr
                for each in ast.walk(node)
                if isinstance(each, ast.Name | ast.Attribute)
            }
            waiting += names - mentioned
            mentioned |= names
    return passages, mentioned


def _definitions(path: Path, tree: ast.Module) -> Iterator[tuple[str, ast.AST, Passage | None]]:
    """Each with the name that leads to it. Gestures draw nothing, and are left out."""
    for node in tree.body:
        if isinstance(node, ast.FunctionDef):
            if "pointer" not in (argument.arg for argument in node.args.args):
                yield node.name, node, _passage(path, node)
        elif isinstance(node, ast.ClassDef):
            for method in (each for each in node.body if isinstance(each, ast.FunctionDef)):
                name = node.name if method.name in _CALLED_BY_THE_WINDOW else method.name
                yield name, method, _passage(path, method, f"{node.name}.")
        elif isinstance(node, ast.Assign | ast.AnnAssign) and node.value:
            target = node.targets[0] if isinstance(node, ast.Assign) else node.target
            if isinstance(target, ast.Name) and target.id != "LAB":
                yield target.id, node.value, None


def _borrowed(tree: ast.Module, mentioned: set[str]) -> Iterator[Passage]:
    """The mathematics that a file takes from the sandbox."""
    for node in tree.body:
        if isinstance(node, ast.ImportFrom) and (node.module or "").split(".")[0] == "sandbox":
            module = importlib.import_module(node.module or "")
            for name in (alias.name for alias in node.names if alias.name in mentioned):
                found = inspect.unwrap(getattr(module, name, print))
                if inspect.isfunction(found) and found.__module__.startswith("sandbox.geometry"):
                    yield _function_in(Path(inspect.getfile(found)), found.__name__)


def _scenes_in(value: object, depth: int) -> Iterator[Scene]:
    """Those of a picture, and of the pictures that it is made of."""
    if isinstance(value, Scene):
        yield value
    elif depth and isinstance(value, Picture) and is_dataclass(value):
        for field in fields(value):
            yield from _scenes_in(getattr(value, field.name), depth - 1)
