"""Running Assimp in a process of its own, since a damaged file can crash it or fill the memory."""

import pickle
import shutil
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from sandbox.errors import InputError
from sandbox.formats.files import stamp
from sandbox.formats.limits import ASSIMP_BYTES, ASSIMP_SECONDS
from sandbox.jobs import current_job

_PLAIN_NAME = "model.fbx"
_ADVICE = "If another program opens it, export it from there as GLB"


def fbx_contents(path: Path) -> dict[str, Any]:
    """What `child.py` finds in it."""
    # Windows may hold the folder for a moment after the process that worked in it has ended.
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        script, result = Path(__file__).with_name("child.py"), Path(folder, "result")
        # On Windows, Assimp cannot open a path with letters outside the code page.
        shutil.copyfile(path, Path(folder, _PLAIN_NAME))
        with subprocess.Popen(
            [sys.executable, "-P", script, _PLAIN_NAME, result], cwd=folder,
            stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        ) as child:  # fmt: skip
            try:
                _watch(child, stamp(path)[1] / 1e6)
            finally:
                child.kill()
        contents = (
            {"error": "it is damaged"} if child.returncode else pickle.loads(result.read_bytes())
        )
    if "error" in contents:
        cause = " ".join(contents["error"].split()).rstrip(".")
        raise InputError(f"this FBX file cannot be read: {cause:.200}. {_ADVICE}")
    return contents


def _watch(child: subprocess.Popen[bytes], megabytes: float) -> None:
    import psutil

    seconds, memory = (base + more * megabytes for base, more in (ASSIMP_SECONDS, ASSIMP_BYTES))
    end, last = time.perf_counter() + seconds, 0
    while child.poll() is None:
        current_job().check()
        if time.perf_counter() > end:
            raise InputError(f"reading it takes too long: the limit is {seconds:.0f} s. {_ADVICE}")
        with suppress(psutil.Error):
            process = psutil.Process(child.pid)
            # On Windows, a virtual environment's Python only starts the real one.
            family = [process, *(process.children() if sys.platform == "win32" else ())]
            before, last = last, sum(each.memory_info().rss for each in family)
            if min(before, last) > memory:  # twice running, since one reading can be false
                limit = f"the limit is {memory / 1e6:,.0f} MB"
                raise InputError(f"reading it takes too much memory: {limit}. {_ADVICE}")
        time.sleep(0.01)
