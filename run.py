"""Sets the sandbox up and starts it. It needs nothing but Python 3.11 or later.

python run.py [ARGUMENTS]       runs `python -m sandbox ARGUMENTS`
python run.py test [ARGUMENTS]  runs the tests
"""

import hashlib
import os
import signal
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
STAMP = ENVIRONMENT / "sandbox-installed"


def say(words: str) -> None:
    print(words, file=sys.stderr, flush=True)  # standard output may be wanted for JSON


def works(*arguments: str) -> bool:
    try:
        return subprocess.run([PYTHON, *arguments], capture_output=True).returncode == 0
    except OSError:
        return False


def install(for_tests: bool) -> None:
    """Does nothing if the environment already matches pyproject.toml and this folder."""
    wanted = hashlib.sha256(os.fsencode(ROOT) + (ROOT / "pyproject.toml").read_bytes()).hexdigest()
    installed = STAMP.read_text() if STAMP.exists() and PYTHON.exists() else ""
    if installed == f"{wanted} dev" or (installed == wanted and not for_tests):
        return
    if not works("-m", "pip", "--version"):
        say(f"Making a virtual environment in {ENVIRONMENT}")
        try:
            venv.create(ENVIRONMENT, with_pip=True, clear=not works("-V"), symlinks=os.name != "nt")
        except (OSError, subprocess.CalledProcessError) as error:
            sys.exit(f"error: {error}\nOn Debian and Ubuntu, install python3-venv first.")
    say("Installing the libraries. This happens once, and takes a minute or two.")
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if subprocess.call([*pip, "-e", ".[dev]" if for_tests else "."], cwd=ROOT, stdout=sys.stderr):
        sys.exit("error: the libraries could not be installed; pip's reason is above.")
    STAMP.write_text(f"{wanted} dev" if for_tests else wanted)


def main(arguments: "list[str]") -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"error: the sandbox needs Python 3.11 or later, not {sys.version.split()[0]}.")
    for_tests = arguments[:1] == ["test"]
    install(for_tests)
    command = [
        str(PYTHON),
        "-m",
        *(["pytest", *arguments[1:]] if for_tests else ["sandbox", *arguments]),
    ]
    if for_tests:
        os.chdir(ROOT)
    if os.name != "nt":
        os.execv(PYTHON, command)
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl+C is the child's to deal with
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
