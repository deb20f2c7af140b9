"""Opens a student's file in their editor. It must never be opened in a way that runs it."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from sandbox.errors import InputError

_EDITORS = "code", "pycharm", "thonny", "subl", "gnome-text-editor", "gedit", "kate", "mousepad"


def editor_command(path: Path) -> list[str]:
    if own := os.environ.get("SANDBOX_EDITOR"):
        return [own, str(path)]
    for found in filter(None, map(shutil.which, _EDITORS)):
        if not found.lower().endswith((".cmd", ".bat")):  # which would go through a shell
            return [found, str(path)]
        if (program := Path(found).parents[1] / "Code.exe").is_file():
            return [str(program), str(path)]
    fallback = {"win32": ["notepad"], "darwin": ["open", "-t"]}.get(sys.platform, ["xdg-open"])
    return [*fallback, str(path)]


def open_in_editor(path: Path) -> None:
    command, nowhere = editor_command(path.absolute()), subprocess.DEVNULL
    try:
        subprocess.Popen(
            command, stdin=nowhere, stdout=nowhere, stderr=nowhere, start_new_session=True
        )
    except OSError:
        advice = "Set SANDBOX_EDITOR to your editor's program"
        raise InputError(f"{command[0]} could not be started. {advice}") from None
