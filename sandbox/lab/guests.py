"""Views that join every lab for a while, as a student's own renderer does.

Only the user's own command or button invites a guest. No file can.
"""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from sandbox.lab.view import View


class Guest(NamedTuple):
    join: Callable[[Sequence[View]], Sequence[View]]  # gives the lab's views with its own
    file: Path  # its views change when this does


_guest: Guest | None = None


def invite(guest: Guest | None) -> None:
    """In place of the last one."""
    global _guest
    _guest = guest


def with_guest(views: Sequence[View]) -> Sequence[View]:
    return _guest.join(views) if _guest and isinstance(views, Sequence) else views


def guest_files() -> list[Path]:
    return [_guest.file] if _guest else []
