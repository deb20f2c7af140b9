"""The comparison with golden images must itself be able to fail."""

import numpy as np
import pytest
from PIL import Image

from tests.support import golden
from tests.support.golden import GOLDEN, assert_golden, mismatch


@pytest.fixture
def sphere():
    with Image.open(GOLDEN / "phong/gold.png") as file:
        return np.array(file.convert("RGB"))[:, :160]


def judged(changed, sphere):
    return mismatch(Image.fromarray(changed.astype(np.uint8)), Image.fromarray(sphere))


def test_rounding_and_a_few_edge_pixels_pass(sphere):
    changed = (sphere + np.random.default_rng(1).integers(-1, 2, sphere.shape)).clip(0, 255)
    changed[60, 1:] = changed[60, :-1]
    assert judged(changed, sphere) == ""


def test_a_dimmer_light_a_shift_and_a_spot_fail(sphere):
    spotted = sphere.copy()
    spotted[50:60, 70:80] = 0
    for changed in (sphere * 0.95, np.roll(sphere, 2, axis=1), spotted):
        assert judged(changed, sphere)


def test_a_failure_leaves_a_picture_and_the_flag_remakes(sphere, monkeypatch, tmp_path):
    monkeypatch.setattr(golden, "GOLDEN", tmp_path / "golden")
    monkeypatch.setattr(golden, "FAILURES", tmp_path / "failures")
    assert_golden("a", [sphere], remakes=True)
    with pytest.raises(AssertionError, match="difference"):
        assert_golden("a", [sphere // 2])
    assert (tmp_path / "failures/a.png").is_file()
    assert_golden("a", [sphere // 2], remakes=True)
    assert_golden("a", [sphere // 2])
