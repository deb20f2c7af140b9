"""Resize a picture by bilinear interpolation."""

import argparse
from pathlib import Path

from sandbox.cli._options import size
from sandbox.formats.images import check_image_name, load_image, save_image
from sandbox.formats.writing import keeping_inputs
from sandbox.render.image.operations import resize


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("input", metavar="IN", type=Path, help="a picture")
    parser.add_argument("output", metavar="OUT", type=Path, help="its ending gives the format")
    parser.add_argument("--size", metavar="WxH", type=size, required=True, help="in pixels")
    parser.add_argument("--nearest", action="store_true", help="take the nearest pixel instead")


def run(options: argparse.Namespace) -> None:
    check_image_name(options.output)
    pixels = resize(load_image(options.input), options.size, options.nearest)
    with keeping_inputs([options.input]):
        save_image(options.output, pixels, alpha=True)
    print(f"Saved {options.output}")
