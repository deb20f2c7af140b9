"""Tables on standard output, and warnings on standard error."""

import sys
from collections.abc import Sequence

from sandbox.jobs import Job


def print_table(rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print("  ".join(map(str.ljust, row, widths)).rstrip())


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
