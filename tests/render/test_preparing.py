import ast
import shutil
import threading
from pathlib import Path

import pytest

from sandbox.app.background import preparing_kernels
from sandbox.app.scheduler import Scheduler
from sandbox.folders import PACKAGE
from sandbox.kernels import cache
from sandbox.render.preparing import KERNELS, Preparation, missing_kernels


@pytest.fixture
def own_cache(monkeypatch):
    """A copy of the full cache."""
    Preparation().run()
    shutil.copytree(cache.kernel_folder(), Path("cache") / cache.kernel_folder().name)
    monkeypatch.setenv("SANDBOX_CACHE", str(Path("cache").absolute()))
    return cache.kernel_folder()


def test_every_kernel_is_in_a_group():
    assert {
        f"{path.stem}.{node.name}"
        for path in PACKAGE.rglob("*.py")
        for node in ast.parse(path.read_bytes()).body
        if "kernel" in map(ast.unparse, getattr(node, "decorator_list", []))
    } == {name.partition("+")[0] for name in KERNELS}


def test_doctor_finds_damage_and_prepare_mends_it(cli, own_cache):
    for file in own_cache.glob("blending.*"):
        file.write_bytes(file.read_bytes()[:5000] + bytes(4096) + file.read_bytes()[9096:])
    doctor = cli("doctor")
    assert (doctor.status, "damaged" in doctor.out) == (1, True)
    assert missing_kernels() == {"blending._blend"}
    prepared = cli("prepare")
    assert (prepared.status, missing_kernels()) == (0, set())
    assert f"{len(KERNELS)} of {len(KERNELS)}" in prepared.err


def test_a_cache_that_cannot_be_written_is_refused(cli, monkeypatch):
    Path("file").touch()
    monkeypatch.setenv("SANDBOX_CACHE", str(Path("file/cache").absolute()))
    assert "SANDBOX_CACHE" in cli("prepare").refusal


def test_in_the_window_a_kernel_that_is_needed_comes_before_the_rest(own_cache):
    for file in [*own_cache.glob("blending.*"), *own_cache.glob("eye.trace_tiles-*")]:
        file.unlink()
    scheduler = Scheduler(lambda: None)  # no view has been tried yet
    with preparing_kernels(scheduler):
        while cache.is_being_compiled("blending._blend"):
            threading.Event().wait(0.05)
        assert missing_kernels() == {"eye.trace_tiles"}
    scheduler.close()
    assert not cache.is_being_compiled("eye.trace_tiles")
