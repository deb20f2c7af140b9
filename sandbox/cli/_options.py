"""The options that every command with a SOURCE has."""

import argparse
import re
import tomllib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from sandbox.documents.linked_files import check_files, files_used
from sandbox.documents.models import framed
from sandbox.documents.opening import Opened, lesson_file, open_source
from sandbox.errors import InputError
from sandbox.export.overlay import OVERLAYS
from sandbox.formats.reports import reported
from sandbox.formats.writing import keeping_inputs
from sandbox.lab.discovery import Catalogue, shipped_labs
from sandbox.params.animation import without_tracks
from sandbox.params.kinds import Choice, File, Kind, Number, ParameterError, Text
from sandbox.params.paths import find, put
from sandbox.params.plain import from_plain
from sandbox.params.state import Image, S, Size
from sandbox.params.tracks import LONGEST
from sandbox.render.renderers import RENDERERS
from sandbox.scene.scene import Scene

if TYPE_CHECKING:
    from sandbox.learn.lessons.draft import Draft


def add_source_options(parser: argparse.ArgumentParser, optional: bool = False) -> None:
    parser.add_argument(
        "source", metavar="SOURCE", nargs="?" if optional else None,
        help="a lab's name, a lab's .py file, a scene file, a lesson, a saved PNG, a zip or a mesh",
    )  # fmt: skip
    parser.add_argument("--preset", metavar="NAME", help="start from this preset of the lab")
    parser.add_argument(
        "--set", metavar="PATH=VALUE", action="append", default=[],
        help="change a parameter; VALUE is TOML, as in lights.0.position=[1,2,3]",
    )  # fmt: skip
    parser.add_argument("--renderer", choices=RENDERERS)
    parser.add_argument(
        "--solution", metavar="FILE", type=Path,
        help="run your own rasteriser.py, raytracer.py or pathtracer.py on the scene",
    )  # fmt: skip
    parser.add_argument("--size", metavar="WxH", type=size, help="of the picture, in pixels")


def add_view_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--view", metavar="TITLE", action="append", default=[],
        help="this view, not the main one; several, or `all`, go side by side",
    )  # fmt: skip


def add_overlay_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--overlay", choices=OVERLAYS,
        help="draw the animated values; or also a title, the handles and the diagrams; or nothing "
        "but the pictures",
    )  # fmt: skip
    parser.add_argument("--title", metavar="TEXT", help="words for the top of the picture")


def add_time_option(parser: argparse.ArgumentParser) -> None:
    seconds = checked(Number(low=0, high=LONGEST))
    parser.add_argument("--time", metavar="T", type=seconds, help="the moment, in seconds")


def checked(kind: Kind, parse: Callable[[str], Any] = float) -> Callable[[str], Any]:
    """An argparse type that holds an option to a parameter's limits."""

    def convert(text: str) -> Any:
        try:
            return kind.check(parse(text))
        except ParameterError as error:
            raise argparse.ArgumentTypeError(str(error)) from None
        except ValueError:
            raise argparse.ArgumentTypeError(f"expected a number, not {text!r}") from None

    return convert


def size(text: str) -> Size:
    if not (match := re.fullmatch(r"(\d{1,18})[xX×](\d{1,18})", text)):
        raise argparse.ArgumentTypeError(f"expected a size such as 1280x720, not {text!r}")
    return checked(find(Image(), "size").kind, lambda _: [*map(int, match.groups())])(text)


def add_lesson_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--lesson", action="store_true", help="SOURCE is a shipped lesson's name, not a lab's"
    )


def lesson_from_options(options: argparse.Namespace, catalogue: Catalogue) -> "Draft | None":
    """The lesson, if SOURCE is one. To a command that takes a scene, it is its first step."""
    if not (getattr(options, "lesson", False) or lesson_file(Path(options.source))):
        return None
    from sandbox.learn.lessons.shipped import opened_lesson

    if options.preset:
        raise InputError("--preset is not for a lesson: its steps say where they start")
    return opened_lesson(options.source, catalogue)


def refuse_changes(options: argparse.Namespace) -> None:
    for name in ("set", "renderer", "size"):
        if getattr(options, name):
            raise InputError(f"--{name} is not for a lesson: its steps say what they change")


def open_from_options(options: argparse.Namespace, catalogue: Catalogue) -> Opened:
    if lesson := lesson_from_options(options, catalogue):
        opened = Opened(lesson.stages[0].lab, lesson.stages[0].start.state)
    else:
        opened = open_source(options.source, catalogue, options.preset, options.renderer)
    state = opened.state
    if options.size:
        state = put(state, "image.size", options.size)
        state = framed(state) if opened.is_framed else state
    if options.renderer:
        if not isinstance(state, Scene):
            raise InputError(f"--renderer is for 3D labs, and {opened.lab.name} is not one")
        state = state.rendered_by(options.renderer)
    for setting in options.set:
        state = _with_setting(state, setting)
    warnings = [*opened.warnings, *(check_files(state) if options.set else [])]
    return replace(opened, state=state, warnings=list(dict.fromkeys(warnings)))


@contextmanager
def opening(options: argparse.Namespace) -> Iterator[Opened]:
    """For a command that writes files: what the source reads is safe from being overwritten."""
    opened = open_from_options(options, shipped_labs())
    if options.solution:
        from sandbox.learn.beside import source_of, with_yours_first

        opened = replace(opened, lab=with_yours_first(opened.lab, source_of(options.solution)))
    reported().extend(opened.warnings)
    with keeping_inputs([Path(options.source), *files_used(opened.state)]):
        yield opened


def _with_setting(state: S, setting: str) -> S:
    path, equals, text = (part.strip() for part in setting.partition("="))
    if not equals:
        raise InputError(f"--set needs PATH=VALUE, not {setting!r}")
    try:
        kind, old = find(state, path)
        try:
            value = from_plain(kind, _toml_value(text, kind), Path.cwd(), old)
        except ParameterError as error:
            raise error.under(path) from None
        # A track would overrule the setting at every moment, so the setting replaces it.
        return put(without_tracks(state, path), path, value)
    except ParameterError as error:
        raise InputError(f"--set {error}") from None


def _toml_value(text: str, kind: Kind) -> Any:
    """A shell eats quotes, so what is not TOML is taken as text."""
    try:
        value = tomllib.loads(f"value = {text}")["value"]
    except (ValueError, RecursionError):
        return text
    return text if isinstance(kind, Text | Choice | File) and not isinstance(value, str) else value
