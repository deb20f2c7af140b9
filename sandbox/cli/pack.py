"""Save a scene and every file that it uses as one zip, which opens as any SOURCE does."""

import argparse
from pathlib import Path

from sandbox.cli._options import add_source_options, opening
from sandbox.export.bundle import pack


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_source_options(parser)
    parser.add_argument("-o", "--output", metavar="FILE.zip", type=Path, required=True)


def run(options: argparse.Namespace) -> None:
    with opening(options) as opened:
        count = pack(opened.lab, opened.state, options.output)
    print(f"Saved {options.output}, with the scene and {count} other file{'s' * (count != 1)}")
