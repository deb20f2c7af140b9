"""Warnings on standard error."""

import sys

from sandbox.jobs import Job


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
