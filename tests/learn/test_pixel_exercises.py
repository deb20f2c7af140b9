"""The exercises on sampling and colour agree with their labs, and name the usual mistakes."""

import numpy as np
import pytest
from scipy import ndimage

from labs.colour.dither import bayer, quantise
from labs.colour.porter_duff import composite, premultiplied
from labs.colour.spaces import decode
from labs.sampling.algorithms import bresenham
from tests.support.judging import EXERCISES, judged
from tests.support.solutions import WRONG


def solved(name):
    return [
        (case.arguments, EXERCISES[name].answer(*case.arguments)) for case in EXERCISES[name].cases
    ]


def test_the_references_are_the_labs():
    for (x0, y0, x1, y1), found in solved("bresenham"):
        assert found.tolist() == [list(step.pixel) for step in bresenham((x0, y0), (x1, y1))]
    for (image, kernel, x, y), found in solved("convolve"):
        whole = ndimage.convolve(np.array(image, float), kernel, mode="nearest")
        assert found == pytest.approx(whole[y, x])
    for (value,), found in solved("srgb_decode"):
        assert found == pytest.approx(decode(value))
    for pair, found in solved("over"):
        assert premultiplied(found) == pytest.approx(
            composite("over", *premultiplied(np.array(pair)))
        )
    for (value, x, y, levels), found in solved("bayer_dither"):
        assert found == quantise(
            value, np.linspace(0, 1, levels), (bayer(2)[y % 4, x % 4] + 0.5) / 16
        )


@pytest.mark.parametrize(
    ("name", "mistake", "words"),
    [
        ("bresenham", "ties go diagonally", "when d is 0"),
        ("bresenham", "never steep", "along x"),
        ("bresenham", "no last pixel", "last pixel"),
        ("convolve", "not flipped", "correlation"),
        ("convolve", "0 outside", "0 outside"),
        ("convolve", "transposed", "rows and columns"),
        ("srgb_decode", "a plain power", "2.2"),
        ("srgb_decode", "no straight part", "near black"),
        ("over", "premultiplied", "premultiplied"),
        ("over", "swapped", "b over a"),
        ("over", "b is opaque", "opaque"),
        ("bayer_dither", "transposed", "x and y"),
        ("bayer_dither", "no half", "0.5"),
        ("bayer_dither", "a level too many", "levels − 1"),
    ],
)
def test_a_usual_mistake_is_named(name, mistake, words):
    assert words in judged(name, WRONG[name, mistake])[1].hint
