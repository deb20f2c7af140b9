"""Save a scene or a lesson, and every file that it uses, as one zip that opens as a SOURCE."""

import argparse
from pathlib import Path

from sandbox.cli._options import (
    add_lesson_option,
    add_source_options,
    lesson_from_options,
    opening,
    refuse_changes,
)
from sandbox.export.bundle import pack
from sandbox.formats.writing import keeping_inputs
from sandbox.lab.discovery import shipped_labs


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_source_options(parser)
    add_lesson_option(parser)
    parser.add_argument("-o", "--output", metavar="FILE.zip", type=Path, required=True)


def run(options: argparse.Namespace) -> None:
    if draft := lesson_from_options(options, shipped_labs()):
        from sandbox.learn.lessons.writing import pack_lesson

        refuse_changes(options)
        with keeping_inputs([Path(options.source)]):
            kind, count = "lesson", pack_lesson(draft.lesson, draft.stages, options.output)
    else:
        with opening(options) as opened:
            kind, count = "scene", pack(opened.lab, opened.state, options.output)
    print(f"Saved {options.output}, with the {kind} and {count} other file{'s' * (count != 1)}")
