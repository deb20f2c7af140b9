"""What the window has to tell the user, each for a while."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

_LETTERS_A_SECOND = 8  # a notice stays for long enough to be found and read


@dataclass
class Notice:
    text: str
    level: str  # "done", "warning", "error", or "info", which goes in the status bar
    until: float
    button: tuple[str, Callable[[], None]] | None = None  # its label, and what it does


class NoticeBoard:
    def __init__(self) -> None:
        self.notices: list[Notice] = []

    def notify(
        self, text: str, level: str = "done", button: tuple[str, Callable[[], None]] | None = None
    ) -> None:
        seconds = 30 if button else {"done": 4, "info": 8, "warning": 12, "error": 30}[level]
        seconds = max(seconds, min(len(text) // _LETTERS_A_SECOND, 30))
        others = [notice for notice in self.notices if notice.text != text]
        self.notices = [*others[-3:], Notice(text, level, time.perf_counter() + seconds, button)]

    def withdraw_errors(self, path: Path) -> None:
        """A file that has been put right is no longer complained of."""
        self.notices = [each for each in self.notices if not each.text.startswith(f"{path}:")]

    def warn(self, warnings: list[str]) -> None:
        if warnings := list(dict.fromkeys(warnings)):
            more = [f"… and {len(warnings) - 5} more; `info` lists them."] * (len(warnings) > 5)
            self.notify("\n".join(warnings[:5] + more), "warning")

    def drop_old_notices(self) -> None:
        self.notices = [notice for notice in self.notices if notice.until > time.perf_counter()]
