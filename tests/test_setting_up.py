"""`run.py`, on the machines that students own."""

import os
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement

import run

ROOT = Path(__file__).parents[1]


@pytest.mark.parametrize(
    ("machine", "advice"),
    [
        (("windows", "amd64", (), (3, 11)), ""),
        (("windows", "arm64", (), (3, 13)), "x64"),
        (("windows", "win32", (), (3, 13)), "64-bit"),
        (("mac", "arm64", (14,), (3, 14)), ""),
        (("mac", "arm64", (13,), (3, 12)), "macOS 14"),
        (("mac", "x86_64", (14,), (3, 13)), ""),
        (("mac", "x86_64", (15,), (3, 14)), "3.11 to 3.13"),
        (("mac", "rosetta", (15,), (3, 12)), "universal2"),
        (("linux", "x86_64", (2, 28), (3, 11)), ""),
        (("linux", "x86_64", (2, 17), (3, 11)), "glibc 2.28"),
        (("linux", "x86_64", (), (3, 11)), "glibc 2.28"),
        (("linux", "aarch64", (2, 36), (3, 11)), "g++"),
    ],
)
def test_a_machine_without_wheels_is_told_what_to_do(machine, advice):
    said = run.obstacle(*machine)
    assert advice in said
    assert bool(said) == bool(advice)


def test_nothing_is_made_on_such_a_machine(monkeypatch, tmp_path):
    monkeypatch.setattr(run, "this_machine", lambda: ("mac", "arm64", (13,), (3, 12)))
    monkeypatch.setattr(run, "STAMP", tmp_path / "stamp")
    monkeypatch.setattr(run, "make_environment", pytest.fail)
    with pytest.raises(SystemExit, match="macOS 14"):
        run.main([])


def test_an_intel_mac_gets_the_last_versions_that_have_wheels_for_it():
    lines = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]
    intel = {"sys_platform": "darwin", "platform_machine": "x86_64"}
    asked = [r for r in map(Requirement, lines) if not r.marker or r.marker.evaluate(intel)]
    for name, last, next_one in (
        ("numba", "0.62.1", "0.63.0"),
        ("imgui-bundle", "1.92.5", "1.92.600"),
        ("moderngl", "5.12.0", "5.13.0"),
    ):
        bounds = [each.specifier for each in asked if each.name == name]
        assert all(last in each for each in bounds)
        assert not all(next_one in each for each in bounds)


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
