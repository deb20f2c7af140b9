"""What a release has offered stays: its names, and the files that it saved.

`python -m tests.test_promises` adds today's names to `released.txt`. No line ever leaves it.
"""

import argparse
import importlib
import inspect
import re
import tomllib
from dataclasses import astuple
from pathlib import Path

import pytest

from sandbox.cli import COMMANDS
from sandbox.documents.opening import open_file
from sandbox.formats.models import load_model
from sandbox.formats.scene_file import scene_text
from sandbox.lab.discovery import shipped_labs
from sandbox.params.declaring import Entries, Group, Items, Params, declared
from sandbox.params.kinds import Computed

HERE = Path(__file__).parent
RELEASED = HERE / "released.txt"
SAVED = sorted((HERE / "formats" / "saved").glob("*/*.toml"))
API = re.findall(r"\[`(sandbox[\w.]*)`\]", (HERE.parent / "docs/api.md").read_text("utf-8"))

# These classes' other methods are for the checker and the renderers, and no part of the API.
ONLY = {f"sandbox.learn.{name}": ("picture", "start") for name in ("Exercise", "Project", "Game")}
ONLY["sandbox.Render"] = "depth_levels", "uses"


def parameters(cls, seen=()):
    """The paths under a class, with their options. A class in `seen` is not gone into."""
    for name, kind in declared(cls).items():
        if isinstance(kind, Computed):
            continue
        yield name, getattr(kind, "options", ())
        inner = kind.item if isinstance(kind, Items | Entries) else kind
        if isinstance(inner, Group) and (member := inner.of()) not in seen:
            for path, options in parameters(member, (*seen, member)):
                yield f"{name}.{path}", options


def offered():
    """Lines of a subject, a colon, and the names that it has."""
    public = {}
    for module in map(importlib.import_module, API):
        yield module.__name__, module.__all__
        public |= {f"{module.__name__}.{name}": getattr(module, name) for name in module.__all__}
    tables = tuple(each for each in public.values() if Params in getattr(each, "__mro__", ())[1:])
    subjects = {name: each for name, each in public.items() if any(each is it for it in tables)}
    for name, each in public.items():
        if callable(each) and getattr(each, "__module__", "").startswith("sandbox"):
            if name not in subjects and not (inspect.isclass(each) and issubclass(each, Exception)):
                yield f"{name}()", inspect.signature(each).parameters
            if inspect.isclass(each):
                methods = [m for m, it in vars(each).items() if inspect.isroutine(it)]
                methods = [method for method in methods if method in ONLY.get(name, methods)]
                yield f"{name} methods", [method for method in methods if method[0] != "_"]
    for lab in shipped_labs().labs.values():
        yield f"lab {lab.name} presets", lab.presets
        subjects[f"lab {lab.name}"] = lab.state
    for name, cls in subjects.items():
        paths = dict(parameters(cls, tables))
        yield f"{name} parameters", paths
        yield from ((f"{name} {path} options", options) for path, options in paths.items())
    for name in COMMANDS:
        parser = argparse.ArgumentParser(name)
        importlib.import_module(f"sandbox.cli.{name}").add_arguments(parser)
        yield f"command {name}", re.findall(r"(?<![\w-])--?[a-z][\w-]*", parser.format_help())
    yield "exercises", public["sandbox.learn.EXERCISES"]


def promises(lines):
    return {(subject, name) for subject, names in lines for name in names}


def released():
    lines = (line.partition(": ") for line in RELEASED.read_text("utf-8").splitlines())
    return promises((subject, names.split(" | ")) for subject, _, names in lines)


def test_every_released_name_is_still_there():
    assert len(released()) > 1000
    assert released() - promises(offered()) == set()


def holds(table, part):
    """Whether all that `part` says, `table` says too."""
    if isinstance(part, dict):
        return all(key in table and holds(table[key], value) for key, value in part.items())
    if isinstance(part, list):
        return len(table) == len(part) and all(map(holds, table, part))
    return table == part


@pytest.mark.parametrize("path", SAVED, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_a_saved_file_opens_whole(path):
    opened = open_file(path, shipped_labs())
    assert (opened.lab.name, opened.warnings) == (path.stem, [])
    before = tomllib.loads(path.read_text("utf-8"))
    after = tomllib.loads(scene_text(opened.lab.name, opened.state, path.parent))
    assert holds(after, before | {"format": after["format"]})


def test_the_other_files_of_format_1_open():
    def state_of(name):
        return open_file(HERE / "formats/saved/format-1" / name, shipped_labs()).state

    assert state_of("gold.png").materials["sphere"].shininess == 22
    assert (state_of("vase.geo").camera.eye, state_of("vase.geo").camera.fov) == ((1, 2, 3), 50)
    assert len(load_model(state_of("vase.geo").objects[0].mesh).mesh.triangles) == 20
    assert len(state_of("vase.curve").profile.points) == 9
    assert len(load_model(state_of("sail.zip").objects[0].mesh).mesh.triangles) == 1
    window = open_file(HERE / "formats/saved/format-1-window.toml", shipped_labs()).arrangement
    assert astuple(window) == ({"Difference": True}, "OpenGL", "OpenGL", (0.4, 0.6))


if __name__ == "__main__":
    subjects = {}
    for subject, name in sorted(promises(offered()) - released()):
        subjects.setdefault(subject, []).append(name)
    lines = (f"{subject}: {' | '.join(names)}\n" for subject, names in subjects.items())
    with RELEASED.open("a", encoding="utf-8", newline="\n") as file:
        file.writelines(lines)
