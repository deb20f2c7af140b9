"""The exercises' references agree with the labs, and their known mistakes are named."""

import math

import numpy as np
import pytest

from labs.projections import optics, surfaces
from labs.transforms import quaternions
from tests.support.judging import EXERCISES, judged
from tests.support.solutions import WRONG


def test_the_references_are_what_the_labs_draw_with():
    lens = [each[:3] for each in optics.SURFACES]
    assert EXERCISES["focal_length"].answer(lens) == pytest.approx(optics.FOCAL_LENGTH)
    ray = surfaces.ray_through("fisheye", math.radians(100), 0.3, -0.6)
    assert EXERCISES["fisheye_ray"].answer(0.3, -0.6, 200) == pytest.approx(np.array(ray))
    for p, q, t in (case.arguments for case in EXERCISES["slerp"].cases):
        ours = quaternions.slerp(p, quaternions.nearer(q, p), t)
        assert EXERCISES["slerp"].answer(p, q, t) == pytest.approx(np.array(ours))


def test_a_thin_lens_follows_the_lensmakers_equation():
    assert EXERCISES["focal_length"].answer([(50, 0, 1.5), (-50, 0, 1)]) == pytest.approx(50)


@pytest.mark.parametrize(
    ("name", "mistake", "words"),
    [
        ("fisheye_ray", "the whole angle", "whole field of view"),
        ("fisheye_ray", "degrees", "radians"),
        ("tile_frustum", "from the bottom", "from the bottom"),
        ("focal_length", "back focus", "from the last surface"),
        ("focal_length", "thin", "thin lenses"),
        ("focal_length", "sign", "minus sign"),
        ("slerp", "the long way", "long way"),
        ("slerp", "a straight line", "straight line"),
    ],
)
def test_a_known_mistake_is_named(name, mistake, words):
    assert words in judged(name, WRONG[name, mistake])[1].hint
