"""Open the window."""

import argparse
from pathlib import Path

from sandbox.cli._options import (
    add_lesson_option,
    add_source_options,
    checked,
    lesson_from_options,
    open_from_options,
    refuse_changes,
    size,
)
from sandbox.documents.linked_files import files_used
from sandbox.documents.opening import Opened
from sandbox.errors import InputError
from sandbox.formats.images import check_image_name
from sandbox.formats.reports import gathering
from sandbox.formats.writing import keeping_inputs
from sandbox.lab.discovery import shipped_labs
from sandbox.params.kinds import Number


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_source_options(parser, optional=True)
    count, scale = Number(low=1, high=1e9, whole=True), Number(low=0.5, high=4)
    add_lesson_option(parser)
    parser.add_argument("--step", metavar="N", type=checked(count), help="of a lesson, to start at")
    parser.add_argument(
        "--frames", metavar="N", type=checked(count),
        help="wait for finished views, draw N frames, and exit",
    )  # fmt: skip
    parser.add_argument("--screenshot", metavar="PNG", type=Path, help="save the window, and exit")
    parser.add_argument("--present", action="store_true", help="full screen, for a lecture")
    parser.add_argument("--window", metavar="WxH", type=size, help="the window's size, in points")
    parser.add_argument(
        "--scale", type=checked(scale), help="pixels to a point, if not the screen's"
    )


def run(options: argparse.Namespace) -> None:
    from sandbox.app.app import App
    from sandbox.app.settings import Settings

    if options.screenshot:
        check_image_name(options.screenshot)
    catalogue, is_scripted = shipped_labs(), bool(options.frames or options.screenshot)
    settings = Settings.load(writable=not is_scripted)
    is_newcomer = not (options.source or options.preset or options.lesson or settings.lab)
    options.source = options.source or settings.first_lab(catalogue)
    with gathering(warnings := list[str]()):
        lesson = lesson_from_options(options, catalogue)
    if options.step and options.step > (count := len(lesson.stages) if lesson else 0):
        problem = f"the lesson has {count} steps" if lesson else "SOURCE is not a lesson"
        raise InputError(f"--step {options.step}: {problem}")
    if lesson:
        refuse_changes(options)
        opened = Opened(lab := lesson.stages[0].lab, lab.preset(), warnings=warnings)
    else:
        opened = open_from_options(options, catalogue)
    is_file = not lesson and options.source not in catalogue.labs
    name = options.preset or (Path(options.source).name if is_file else None)
    if options.solution:
        from sandbox.learn.beside import invite_renderer, source_of

        invite_renderer(source_of(options.solution))
    with App(catalogue, settings, opened, name, options.window, options.scale) as app:
        app.workspace.is_presenting = options.present
        if lesson:
            app.workspace.lessons.play(lesson, options.step and options.step - 1)
        if is_newcomer and not (app.workspace.dialog or options.present):
            app.workspace.dialog = app.panels.gallery
        if is_scripted:
            with keeping_inputs([Path(options.source), *files_used(opened.state)]):
                app.run_frames(options.frames or 1, options.screenshot)
        else:
            app.run()
