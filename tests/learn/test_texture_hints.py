"""The exercises on textures and highlights name the usual mistakes, and agree with the textbook."""

import pytest

from sandbox.textbook import reflection
from sandbox.textbook.filtering import wrap
from tests.support.judging import EXERCISES, judged
from tests.support.solutions import WRONG


@pytest.mark.parametrize(
    ("name", "mistake", "hint"),
    [
        ("mirror_repeat", "no mirror", "plain repeating"),
        ("mip_level", "the shorter", "the shorter change"),
        ("lat_long", "upside down", "v running downwards"),
        ("blinn", "a short half vector", "not of length 1"),
        ("blinn", "from behind", "from behind"),
        ("ggx", "not squared", "the roughness itself"),
        ("ggx", "no pi", "leaving out π"),
        ("normal_map", "not decoded", "as they are"),
        ("normal_map", "green down", "T × N"),
    ],
)
def test_a_known_mistake_is_named(name, mistake, hint):
    assert hint in judged(name, WRONG[name, mistake])[1].hint


def test_the_references_agree_with_the_textbook():
    for texel in range(-20, 20):
        assert (
            EXERCISES["mirror_repeat"].answer((texel + 0.5) / 8) * 8
            == wrap(texel, 8, "mirror") + 0.5
        )
    assert EXERCISES["ggx"].answer(0.9, 0.6) == pytest.approx(reflection.ggx(0.36, 0.9))
    assert EXERCISES["mip_level"].answer((0.125, 0), (0, 0.25), (256, 16), 8) == 5
