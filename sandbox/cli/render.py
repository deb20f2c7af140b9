"""Save a lab's main view as a picture."""

import argparse
import json
from pathlib import Path

from sandbox.cli._options import (
    add_overlay_options,
    add_source_options,
    add_time_option,
    add_view_option,
    checked,
    opening,
)
from sandbox.documents.opening import Opened
from sandbox.errors import InputError
from sandbox.export.picture import PAPERS, Shot, export, take
from sandbox.jobs import median_seconds
from sandbox.params.kinds import Number


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_source_options(parser)
    add_view_option(parser)
    add_overlay_options(parser)
    add_time_option(parser)
    count = Number(low=1, high=100_000, whole=True)
    parser.add_argument("-o", "--output", metavar="FILE", type=Path, help="if not image.output")
    parser.add_argument("--paper", choices=PAPERS, help="the page of a PDF")
    parser.add_argument("--repeat", metavar="N", type=checked(count), help="time N frames")
    parser.add_argument("--json", action="store_true", help="print the timings and ray counts")


def run(options: argparse.Namespace) -> None:
    with opening(options) as opened:
        _render(opened, options)


def _render(opened: Opened, options: argparse.Namespace) -> None:
    state = opened.state
    shot = Shot(
        opened.lab, options.view, options.size, options.overlay, options.title, paper=options.paper
    )
    if not (path := options.output or state.image.output):
        raise InputError("name the picture with -o FILE, or with `output` in the scene's [image]")
    time = state.timeline.time if options.time is None else options.time
    frame = export(shot, state, time, path)
    if not (options.json or options.repeat):
        print(f"Saved {path}")
        return

    picture, size = shot.compose(state, time)
    seconds = median_seconds(lambda: take(picture, size).seconds, options.repeat or 1)
    report = {"output": str(path), "size": size, "seconds": seconds, "build_seconds": 0.0}
    if frame:
        report |= {"build_seconds": frame.build_seconds, **frame.facts}
    words = f"Saved {path}; a frame takes {seconds * 1e3:.2f} ms"
    print(json.dumps(report) if options.json else words, file=options.stdout)
