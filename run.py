"""Sets the sandbox up and starts it. It needs nothing but Python 3.11 or later.

python run.py [ARGUMENTS]       runs `python -m sandbox ARGUMENTS`
python run.py test [ARGUMENTS]  runs the tests, on all cores
"""

import hashlib
import os
import platform
import re
import signal
import subprocess
import sys
import sysconfig
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
STAMP = ENVIRONMENT / "sandbox-installed"
# Without wheels, pip would start a C++ build that takes an hour, or fails.
PIP_INSTALL = ["-m", "pip", "install", "--only-binary=:all:", "--disable-pip-version-check"]


def say(words: str, end: str = "\n") -> None:
    print(words, end=end, file=sys.stderr, flush=True)  # standard output may be wanted for JSON


def this_machine() -> "tuple[str, str, tuple[int, ...]]":
    """The system, the processor that this Python is for, and the system's version."""
    if sys.platform == "win32":
        return "windows", sysconfig.get_platform().removeprefix("win-"), ()
    if sys.platform == "darwin":
        macos = int(platform.release().split(".")[0]) - 9  # Darwin 23 is macOS 14
        rosetta = "ARM64" in platform.version() and platform.machine() == "x86_64"
        return "mac", "rosetta" if rosetta else platform.machine(), (macos,)
    library, version = platform.libc_ver()
    glibc = tuple(map(int, re.findall(r"\d+", version))) if library == "glibc" else ()
    return sys.platform, platform.machine(), glibc


def obstacle(system: str, cpu: str, version: "tuple[int, ...]") -> str:
    """What to do if one of the libraries has no wheel for such a machine; else empty."""
    if system == "windows" and cpu == "arm64":
        return (
            "moderngl has no build for Windows on ARM. Install Python's 64-bit (x64) version, "
            "which Windows 11 runs by emulation, and start run.py with that."
        )
    if system == "windows" and cpu != "amd64":
        return "this Python is 32-bit. Install the 64-bit version, and start run.py with that."
    if system == "mac" and cpu == "x86_64":
        return (
            "numba, imgui-bundle and moderngl no longer have builds for Intel Macs. Use another "
            "computer, or Windows or Linux on this one: by Boot Camp, or in a virtual machine."
        )
    if system == "mac" and version < (14,):
        return f"imgui-bundle needs macOS 14 or later, and this is macOS {version[0]}. Update it."
    if system == "mac" and cpu == "rosetta":
        return (
            "this Python is for Intel processors, and this Mac has Apple silicon. Install "
            "Python's universal2 or arm64 version, and start run.py with that, without Rosetta."
        )
    if system == "linux" and cpu == "aarch64":
        return (
            "moderngl has no build for Linux on ARM, but is quick to compile. Install g++ and "
            "Python's headers (python3-dev), then run `pip install .` in a virtual environment, "
            "and `python -m sandbox`."
        )
    if system == "linux" and (cpu != "x86_64" or version < (2, 28)):
        return "the libraries need a 64-bit Linux with glibc 2.28 or later, such as Ubuntu 20.04."
    return ""


def works(*arguments: str) -> bool:
    try:
        return subprocess.run([PYTHON, *arguments], capture_output=True).returncode == 0
    except OSError:
        return False


def site_packages() -> "list[Path]":
    return list(ENVIRONMENT.glob("Lib/site-packages" if os.name == "nt" else "lib/*/site-packages"))


def make_environment() -> None:
    for folder in site_packages():  # an editable install names the checkout by its full path
        for link in folder.glob("_*graphics_sandbox*.pth"):
            link.unlink()
    if not works("-m", "pip", "--version"):
        import venv

        say(f"Making a virtual environment in {ENVIRONMENT}")
        try:
            venv.create(ENVIRONMENT, with_pip=True, clear=not works("-V"), symlinks=os.name != "nt")
        except (OSError, subprocess.CalledProcessError) as error:
            sys.exit(f"error: {error}\nOn Debian and Ubuntu, install python3-venv first.")
    # Before 3.13, Python reads this file in the system's code page. A relative path is ASCII.
    for folder in site_packages():
        (folder / "checkout.pth").write_text(os.path.relpath(ROOT, folder) + "\n", "ascii")


def stage_of(log: str, wanted: int, installed: int) -> "tuple[str, float]":
    """What pip is doing, and the share that is done, from its output and the packages so far."""
    if batch := re.search(r"^Installing collected packages: (.*)", log, re.MULTILINE):
        return "Installing", 0.5 + 0.5 * min(installed / len(batch[1].split(",")), 1)
    names = re.findall(r"^(?:Collecting|Requirement already satisfied:) ([\w.-]+)", log, re.M)
    return f"Fetching {''.join(names[-1:])}", 0.5 * min(len(names) / (1.4 * wanted), 1)


def show_progress(words: str, share: float, seconds: float) -> None:
    line = f"[{'#' * round(30 * share):<30}] {share:4.0%} {seconds:4.0f} s  {words[:32]:<32}"
    say(f"\r{line}" if sys.stderr.isatty() else line.rstrip(), "" if sys.stderr.isatty() else "\n")


def install_libraries(requirements: "list[str]") -> None:
    def packages() -> "set[Path]":
        return {each for folder in site_packages() for each in folder.glob("*.dist-info")}

    before, started, shown = packages(), time.perf_counter(), ""
    with tempfile.TemporaryDirectory() as scratch:
        log = Path(scratch) / "pip.log"
        with log.open("wb") as output:
            pip = subprocess.Popen(
                [PYTHON, *PIP_INSTALL, *requirements], stdout=output, stderr=subprocess.STDOUT,
                env=dict(os.environ, PYTHONUNBUFFERED="1", PYTHONIOENCODING="utf-8"),
            )  # fmt: skip
        while pip.poll() is None:
            said = log.read_text("utf-8", "replace")
            words, share = stage_of(said, len(requirements), len(packages() - before))
            if sys.stderr.isatty() or words != shown:
                show_progress(shown := words, share, time.perf_counter() - started)
            time.sleep(0.2)
        said = log.read_text("utf-8", "replace")
    if pip.returncode:
        say("\n" + "\n".join(said.splitlines()[-12:]))
        sys.exit(
            "error: the libraries could not be installed; pip's reason is above. Check the network "
            "and the free disk space. If your Python is very new, try the version before it."
        )
    show_progress("Installed", 1, time.perf_counter() - started)
    say("", "\n" * sys.stderr.isatty())


def install(for_tests: bool) -> None:
    """Does nothing if the environment already matches pyproject.toml and this folder."""
    import tomllib

    recipe = (ROOT / "pyproject.toml").read_bytes()
    wanted = hashlib.sha256(os.fsencode(ROOT) + recipe).hexdigest()
    installed = STAMP.read_text() if STAMP.exists() and PYTHON.exists() else ""
    if installed == f"{wanted} dev" or (installed == wanted and not for_tests):
        return
    if problem := obstacle(*this_machine()):
        sys.exit(f"error: {problem}")
    make_environment()
    say("Setting up. This happens once, and takes a minute or two.")
    project = tomllib.loads(recipe.decode())["project"]
    install_libraries(project["dependencies"] + project["optional-dependencies"]["dev"] * for_tests)
    # If this fails, the window tries again and `doctor` says why.
    subprocess.call([PYTHON, "-m", "sandbox", "prepare"], cwd=ROOT, stdout=sys.stderr)
    STAMP.write_text(f"{wanted} dev" if for_tests else wanted)


def main(arguments: "list[str]") -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"error: the sandbox needs Python 3.11 or later, not {sys.version.split()[0]}.")
    for_tests = arguments[:1] == ["test"]
    try:
        install(for_tests)
    except KeyboardInterrupt:
        say("\nStopped. Run it again to go on.")
        return 130
    command = [str(PYTHON), "-m", "sandbox", *arguments]
    if for_tests:  # a later -n overrides this one
        command[2:4] = ["pytest", "-n", "logical", "--dist", "worksteal"]
        os.chdir(ROOT)
    if os.name != "nt":
        os.execv(PYTHON, command)
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl+C is the child's to deal with
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
