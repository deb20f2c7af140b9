"""What differs between Windows, macOS and Linux."""

import ctypes
import io
import os
import re
import site
import sys
from pathlib import Path

IS_MAC, IS_WINDOWS = sys.platform == "darwin", sys.platform == "win32"
NO_RUNTIME = (
    "the Microsoft Visual C++ runtime (msvcp140.dll) is missing. Run `python -m pip install "
    "--force-reinstall msvc-runtime`, or install Microsoft's Visual C++ Redistributable for x64"
)
_DEVICE = re.compile(r"(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[1-9¹²³]) *(\..*)?", re.I)


def find_runtime() -> None:
    """The msvc-runtime package puts its DLLs where Windows does not look in a venv."""
    if sys.platform == "win32":
        for folder in (sys.prefix, site.getuserbase()):
            if (Path(folder) / "msvcp140.dll").is_file():
                os.add_dll_directory(folder)


def lacks_runtime() -> bool:
    """numba, ImGui and Skia need the Visual C++ runtime, which a new Windows does not have."""
    if sys.platform == "win32":
        try:
            ctypes.CDLL("msvcp140.dll")
        except OSError:
            return True
    return False


def windows_name_problem(name: str) -> str:
    """Why Windows allows no file of this name; empty if it does."""
    if _DEVICE.fullmatch(name):
        return f"Windows reserves the name '{name.partition('.')[0]}' for a device"
    if forbidden := re.search(r'[<>:"|?*\x00-\x1f]', name):
        return f"Windows allows no {forbidden[0]!r} in a name"
    return ""


def name_problem(path: Path) -> str:
    """Why this system allows no such file; empty if it does."""
    names = path.parts[1:] if path.anchor else path.parts
    problems = map(windows_name_problem, names) if IS_WINDOWS else ()
    return next(filter(None, problems), "")


def use_unicode_output() -> None:
    """Pipes and files get UTF-8, not a legacy code page, unless PYTHONIOENCODING says otherwise."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            keeps = stream.isatty() or os.environ.get("PYTHONIOENCODING")
            stream.reconfigure(encoding=None if keeps else "utf-8", errors="backslashreplace")


def with_local_keys(words: str) -> str:
    """Help is written with a PC's keys. A Mac has others in their place."""
    if not IS_MAC:
        return words
    return re.sub(r"\bAlt\b", "Option", re.sub(r"\bCtrl\b", "⌘", words))
