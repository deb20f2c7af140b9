"""The vector types, and the machinery that compiles and runs kernels."""

import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from sandbox import Object, Render
from sandbox.jobs import Cancelled, Job
from sandbox.kernels import cache
from sandbox.kernels.compiler import kernel
from sandbox.kernels.maths import atan2, power
from sandbox.kernels.tables import load, store
from sandbox.kernels.tasks import tasks_from
from tests.support.pictures import render
from tests.support.scenes import lit_scene


@kernel
def elementary(queue, a, b, powers, angles):
    for task in tasks_from(queue):
        store(powers, 8 * task, power(abs(load(a, 8 * task)), abs(load(b, 8 * task)) * 100.0))
        store(angles, 8 * task, atan2(load(a, 8 * task), load(b, 8 * task)))


def test_power_and_atan2_match_numpy():
    a, b = np.random.default_rng(1).uniform(-1, 1, (2, 80_000)).astype(np.float32)
    a[:4], b[:4] = (0, 0, 1, -1), (0, 1, 0, 0)
    powers, angles = np.full((2, len(a)), np.nan, np.float32)
    elementary.run_parallel(len(a) // 8, a, b, powers, angles)
    assert abs(powers - abs(a.astype(float)) ** (abs(b) * 100)).max() < 2e-5
    assert abs(angles - np.arctan2(a, b)).max() < 2e-6


def test_a_long_render_can_be_cancelled():
    scene = lit_scene(Object(shape="knot"), render=Render(renderer="ray", bvh=False, samples=64))

    class Restless(Job):
        def should_stop(self):
            return self.kernel_seconds > 0

    job = Restless()
    with job.running(), pytest.raises(Cancelled):
        render(scene, size=(4000, 4000))  # hours, if it were left to run
    assert job.progress < 0.5
    assert render(lit_scene(), "ray").size == (200, 150)  # so the threads are free again


DOUBLING = """
import numpy as np
from sandbox.kernels.compiler import kernel

@kernel
def double(numbers):
    numbers[0] *= 2

numbers = np.array([21])
double(numbers)
print(numbers[0])
"""


def zeroed(data):
    middle = len(data) // 2
    return data[:middle] + bytes(4096) + data[middle + 4096 :]


def test_a_damaged_cache_heals_itself(tmp_path):
    Path("doubling.py").write_text(DOUBLING)
    folders = {
        "SANDBOX_CACHE": str(tmp_path / "cache"),
        "PYTHONPATH": str(Path(__file__).parents[2]),
    }

    def run():
        return subprocess.check_output(
            [sys.executable, "doubling.py"], env=os.environ | folders
        ).strip()

    assert run() == b"42"
    (file,) = (tmp_path / "cache").rglob("*.kernel")
    for damage in (zeroed, lambda data: data[:40]):
        file.write_bytes(damaged := damage(file.read_bytes()))
        assert run() == b"42"
        assert file.read_bytes() != damaged
        assert cache.read(file)


def test_a_kernel_is_awaited_only_if_the_cache_lacks_it(monkeypatch, tmp_path):
    def nothing(number):
        return number

    def asked(name):
        seen.append(set(cache.awaited))
        return False

    seen = []
    monkeypatch.setattr(cache, "kernel_folder", lambda: tmp_path)
    monkeypatch.setattr(cache, "is_being_compiled", asked)
    assert [kernel(nothing)(7), kernel(nothing)(7)] == [7, 7]
    assert seen == [{"test_kernels.nothing"}]
