"""Record an animation as MP4, WebM, GIF or a folder of PNGs."""

import argparse
import re
import signal
from pathlib import Path

from sandbox.cli._console import ConsoleJob
from sandbox.cli._options import (
    add_overlay_options,
    add_source_options,
    add_view_option,
    checked,
    opening,
)
from sandbox.documents.opening import Opened
from sandbox.errors import InputError
from sandbox.export.film import frame_count, record, timeline_moments
from sandbox.export.picture import Shot
from sandbox.jobs import Cancelled
from sandbox.params.paths import find
from sandbox.params.state import Timeline


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_source_options(parser)
    add_view_option(parser)
    add_overlay_options(parser)
    duration, fps = (checked(find(Timeline(), name).kind) for name in ("duration", "fps"))
    parser.add_argument("-o", "--output", metavar="FILE", type=Path, required=True)
    parser.add_argument("--seconds", metavar="S", type=duration, help="if not the timeline's")
    parser.add_argument("--fps", metavar="F", type=fps, help="if not the timeline's")
    parser.add_argument("--frames", metavar="A:B", default=":", help="only from A, up to but not B")


def run(options: argparse.Namespace) -> None:
    with opening(options) as opened:
        _record(opened, options)


def _record(opened: Opened, options: argparse.Namespace) -> None:
    from tqdm import tqdm

    timeline = opened.state.timeline
    fps = options.fps or timeline.fps
    frames = _frames(options.frames, frame_count(options.seconds or timeline.duration, fps))
    shot = Shot(opened.lab, options.view, options.size, options.overlay, options.title)
    moments = timeline_moments(opened.state, frames, fps)

    # Ctrl+C, or a request to end, stops between frames, and the file is then finished properly.
    job = ConsoleJob()
    before = {s: signal.signal(s, lambda *_: job.cancel()) for s in (signal.SIGINT, signal.SIGTERM)}
    try:
        with job.running(), tqdm(total=len(frames), unit="frame", leave=False, disable=None) as bar:
            written = record(shot, moments, options.output, fps, bar.update, frames.start)
    except Cancelled:
        raise KeyboardInterrupt from None
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
    print(f"Saved {written} of {len(frames)} frames in {options.output}")
    if written < len(frames):
        raise KeyboardInterrupt


def _frames(text: str, count: int) -> range:
    if not (match := re.fullmatch(r"(\d{0,12}):(\d{0,12})", text)):
        raise InputError(f"--frames needs A:B, such as 30:60, not {text!r}")
    frames = range(int(match[1] or 0), int(match[2] or count))
    if not frames or frames.stop > count:
        raise InputError(f"--frames {text} is out of range: it must be a part of 0:{count}")
    return frames
