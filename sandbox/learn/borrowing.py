"""Notices a solution that has the sandbox do its work, be it by an import or by a call.

It catches the short cut, and not a student who sets out to defeat it.
"""

import builtins
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from types import FrameType
from typing import Any

from sandbox.folders import LABS, PACKAGE

_OURS = str(PACKAGE), str(LABS)
_ALLOWED = "sandbox.draw"  # shapes to return, which solve nothing
_HARMLESS = str(PACKAGE / "render" / "canvas"), __file__, str(PACKAGE / "learn" / "solution.py")


class Borrowing:
    def __init__(self, path: Path, teachers_file: Path | None) -> None:
        self.what = ""  # the first use
        self.line: int | None = None
        self._path, self._teachers = path, teachers_file
        self._ours = (*_OURS, str(teachers_file)) if teachers_file else _OURS

    @contextmanager
    def watching_imports(self) -> Iterator[None]:
        original = builtins.__import__

        def watched(name: str, *rest: Any, **options: Any) -> Any:
            names = rest[2] if len(rest) > 2 else None
            if self._is_theirs(frame := sys._getframe(1)) and self._is_our_module(name, names):
                self._found(f"it imports {name}", frame)
            return original(name, *rest, **options)

        builtins.__import__ = watched
        try:
            yield
        finally:
            builtins.__import__ = original

    @contextmanager
    def watching_calls(self) -> Iterator[None]:
        """This slows Python down, so it is for a few calls."""

        def watched(frame: FrameType, event: str, _: Any) -> None:
            file, caller = frame.f_code.co_filename, frame.f_back
            is_ours = file.startswith(self._ours) and not file.startswith(_HARMLESS)
            if event == "call" and is_ours and caller and self._is_theirs(caller):
                name = f"{frame.f_globals.get('__name__')}.{frame.f_code.co_name}"
                if not self._is_theirs(frame):
                    self._found(f"it calls {name}", caller)

        original = sys.getprofile()
        sys.setprofile(watched)
        try:
            yield
        finally:
            sys.setprofile(original)

    def _is_our_module(self, name: str, names: Any) -> bool:
        top = name.partition(".")[0]
        if name == _ALLOWED or (name, names) == ("sandbox", ("draw",)):
            return False
        is_teachers = self._teachers == self._path.parent / f"{top}.py" != self._path
        return top in ("sandbox", "labs") or is_teachers

    def _is_theirs(self, frame: FrameType) -> bool:
        file = frame.f_code.co_filename
        is_beside = file.startswith(str(self._path.parent)) and "site-packages" not in file
        return file == str(self._path) or (is_beside and not file.startswith(self._ours))

    def _found(self, what: str, frame: FrameType) -> None:
        if not self.what:
            is_here = frame.f_code.co_filename == str(self._path)
            self.what, self.line = what, frame.f_lineno if is_here else None
