"""Say why one pixel has its colour."""

import argparse
import json
import re
from collections.abc import Iterator, Sequence

import numpy as np

from sandbox.cli._options import add_source_options, add_time_option, opening
from sandbox.documents.opening import Opened
from sandbox.errors import InputError
from sandbox.export.picture import Shot
from sandbox.render.core.explanation import Explanation, Pixel, Table, levels, numbers
from sandbox.render.core.pictures import sharing


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_source_options(parser)
    add_time_option(parser)
    parser.add_argument(
        "--pixel", metavar="X,Y", type=_pixel, required=True, help="0,0 is at the top left"
    )
    parser.add_argument("--view", metavar="TITLE", help="of this view, not the main one")
    parser.add_argument("--json", action="store_true", help="print every number, as JSON")


def _pixel(text: str) -> Pixel:
    if not (match := re.fullmatch(r"\s*(\d{1,18})\s*,\s*(\d{1,18})\s*", text)):
        raise argparse.ArgumentTypeError(f"expected a pixel such as 320,240, not {text!r}")
    return int(match[1]), int(match[2])


def run(options: argparse.Namespace) -> None:
    with opening(options) as opened:
        _explain(opened, options)


def _explain(opened: Opened, options: argparse.Namespace) -> None:
    shot = Shot(opened.lab, [options.view] if options.view else [], options.size)
    time = opened.state.timeline.time if options.time is None else options.time
    (picture, size), (x, y) = shot.compose(opened.state, time), options.pixel
    if x >= size[0] or y >= size[1]:
        raise InputError(f"the pixel {x},{y} is outside the picture, which is {size[0]}x{size[1]}")
    with sharing({}):
        explanation = picture.explain(size, (x, y))
    if not options.json:
        print(*_lines(explanation), sep="\n")
        return
    report = {
        "pixel": (x, y), "size": size,
        "colour": explanation.colour, "bytes": levels(explanation.colour),
        "terms": [term._asdict() for term in explanation.terms], "note": explanation.note,
    }  # fmt: skip
    text = json.dumps(report | explanation.facts, default=lambda each: np.asarray(each).tolist())
    print(text, file=options.stdout)


def _lines(explanation: Explanation) -> Iterator[str]:
    rows = [[name, numbers(value, 3)] for name, value in explanation.grouped_terms()]
    rows.append(["sum", numbers(explanation.colour, 3)])
    rows.append(["bytes", "  ".join(f"{level:5}" for level in levels(explanation.colour))])
    yield from _aligned(rows)
    if explanation.note:
        yield explanation.note
    for table in explanation.tables:
        yield from _table(table)


def _table(table: Table) -> Iterator[str]:
    """With the details of the row that matters most."""
    yield f"\n{table.title}"
    yield from (f"  {line}" for line in _plain(table.formula).splitlines())
    yield from (f"  {line}" for line in _aligned([table.header, *table.rows]))
    if table.details and (detail := table.details[table.lit]):
        yield from _table(detail)


def _aligned(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    cells = [[_plain(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        yield "    ".join(map(str.ljust, row, widths)).rstrip()


def _plain(formula: str) -> str:
    return formula.replace("{", "").replace("}", "")
