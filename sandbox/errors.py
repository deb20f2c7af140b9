"""Errors whose message is written for the user."""

from collections.abc import Iterable
from difflib import get_close_matches
from pathlib import Path

NO_MEMORY = "There is not enough memory for that. Try a smaller size."


class InputError(ValueError):
    """Something the user can put right. Its message is shown as it is, without a traceback."""


class FileError(InputError):
    """A fault in a file, told as `file:line: cause`."""

    def __init__(self, path: Path, cause: str | OSError, line: int | None = None) -> None:
        if isinstance(cause, OSError):
            cause = (cause.strerror or str(cause)).lower()
        super().__init__(f"{path}:{line}: {cause}" if line else f"{path}: {cause}")


def suggestion(word: str, known: Iterable[str]) -> str:
    """The end of a message about an unknown `word`: the nearest known one, or else all of them."""
    names = list(known)
    if nearest := get_close_matches(word.lower(), names, n=1):
        return f"; did you mean '{nearest[0]}'?"
    return f"; choose from {', '.join(names)}" if names else ""
