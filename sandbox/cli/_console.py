"""Tables on standard output, and warnings and progress on standard error."""

import sys
from collections.abc import Sequence
from typing import Any

from sandbox.jobs import Job


def print_table(rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print("  ".join(map(str.ljust, row, widths)).rstrip())


def progress_bar(title: str, total: int, only_live: bool = False) -> Any:
    """A log, unlike a terminal, gets a line only now and then: or with `only_live`, none."""
    from tqdm import tqdm

    is_live = sys.stderr.isatty()
    layout = "{desc} |{bar:30}| {n} of {total}, {remaining} to go"
    return tqdm(
        desc=title, total=total, bar_format=layout, mininterval=0.1 if is_live else 5,
        smoothing=0, leave=not is_live, disable=only_live and not is_live,
    )  # fmt: skip


def warn(words: str) -> None:
    print("warning:", words, file=sys.stderr)


class ConsoleJob(Job):
    """Says once, while it runs, that a picture will take minutes."""

    _has_warned = False

    def check(self) -> None:
        if not self._has_warned and (words := self.slowness()):
            self._has_warned = True
            warn(f"{words} Ctrl+C stops it.")
        super().check()
