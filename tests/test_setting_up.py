"""`run.py`, on the machines that students own."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import run

ROOT = Path(__file__).parents[1]


@pytest.mark.parametrize(
    ("machine", "advice"),
    [
        (("windows", "amd64", ()), ""),
        (("windows", "arm64", ()), "x64"),
        (("windows", "win32", ()), "64-bit"),
        (("mac", "arm64", (14,)), ""),
        (("mac", "arm64", (13,)), "macOS 14"),
        (("mac", "x86_64", (15,)), "Intel Macs"),
        (("mac", "rosetta", (15,)), "universal2"),
        (("linux", "x86_64", (2, 28)), ""),
        (("linux", "x86_64", (2, 17)), "glibc 2.28"),
        (("linux", "x86_64", ()), "glibc 2.28"),
        (("linux", "aarch64", (2, 36)), "g++"),
    ],
)
def test_a_machine_without_wheels_is_told_what_to_do(machine, advice):
    said = run.obstacle(*machine)
    assert advice in said
    assert bool(said) == bool(advice)


def test_nothing_is_made_on_such_a_machine(monkeypatch, tmp_path):
    monkeypatch.setattr(run, "this_machine", lambda: ("mac", "arm64", (13,)))
    monkeypatch.setattr(run, "STAMP", tmp_path / "stamp")
    monkeypatch.setattr(run, "make_environment", pytest.fail)
    with pytest.raises(SystemExit, match="macOS 14"):
        run.main([])


def test_progress_follows_pip():
    log = "Collecting numba>=0.62\n  Downloading numba.whl\nCollecting numpy>=2.0\n"
    assert run.stage_of(log, 10, 0) == ("Fetching numpy", pytest.approx(1 / 14))
    log += "Installing collected packages: numpy, llvmlite, numba, tqdm\n"
    assert run.stage_of(log, 10, 3) == ("Installing", 0.875)


def test_the_checkout_is_found_by_a_path_that_any_code_page_can_read(monkeypatch, tmp_path):
    root = tmp_path / "Łukasz"
    packages = root / ".venv" / ("Lib" if os.name == "nt" else "lib/python3") / "site-packages"
    packages.mkdir(parents=True)
    (packages / "_editable_impl_graphics_sandbox.pth").write_text(str(root), "utf-8")
    (root / "marker.py").write_text("print('found')")
    monkeypatch.setattr(run, "ROOT", root)
    monkeypatch.setattr(run, "ENVIRONMENT", root / ".venv")
    monkeypatch.setattr(run, "works", lambda *_: True)
    run.make_environment()
    assert [link.read_bytes().isascii() for link in packages.glob("*.pth")] == [True]
    program = "import site, sys; site.addsitedir(sys.argv[1]); import marker"
    assert subprocess.check_output([sys.executable, "-c", program, packages]).strip() == b"found"
