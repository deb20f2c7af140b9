"""From the save of a student's file to its picture in the window: the slowest of five saves."""

import tempfile
from collections.abc import Iterator
from itertools import groupby

from benchmarks.measure import Figure, Options, output_of_window


def figures(options: Options) -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as settings:
        lines = output_of_window("benchmarks._saves", SANDBOX_SETTINGS=settings)
    rows = [line.split(maxsplit=3) for line in lines]
    for name, saves in groupby(rows, key=lambda row: row[0]):
        _, first, last, notes = zip(*saves, strict=True)
        yield Figure(f"{name}: the verdict and a first picture", max(map(float, first)), 3, "s")
        yield Figure(f"{name}: the final picture", max(map(float, last)), 3, "s", remark=notes[-1])
