"""Typesetting equations. Here every character is half as wide as it is high."""

import pytest

from sandbox.lab.discovery import shipped_labs
from sandbox.render.canvas.notation import typeset


def laid_out(source, room=1e9):
    box = typeset(source, 20, lambda text, size: len(text) * size / 2, room)
    return box, {each.text.strip(): each for each in box.letters}


def test_a_fraction_stands_over_its_bar():
    box, letters = laid_out(r"\frac{a}{bcd}")
    ((left, bar), (right, _)), top, bottom = box.lines[0], letters["a"], letters["bcd"]
    assert top.y < bar < bottom.y
    assert top.x + top.size / 4 == pytest.approx((left + right) / 2)


def test_indices_are_small_and_off_the_line():
    _, letters = laid_out("k_d x^2")
    assert letters["2"].y < letters["x"].y == letters["k"].y < letters["d"].y
    assert letters["d"].size < letters["k"].size
    assert letters["k"].symbol == "k_d"


def test_a_long_line_wraps_within_its_room():
    one, wrapped = laid_out("a + b + c + d")[0], laid_out("a + b + c + d", 70)[0]
    assert wrapped.width <= 70 < one.width
    assert wrapped.height > 1.9 * one.height


@pytest.mark.parametrize("source", ["\\frac{a", "x^", "}{", "\\matrix", "\\unknown{x}", ""])
def test_a_slip_in_an_equation_does_not_stop_it(source):
    assert laid_out(source)[0].width >= 0


@pytest.mark.parametrize("lab", shipped_labs().labs.values(), ids=lambda lab: lab.name)
def test_no_markup_is_left_in_a_labs_equations(lab):
    for source in {lab.about(lab.preset(name)).equation for name in lab.preset_names()}:
        assert not set("".join(each.text for each in laid_out(source)[0].letters)) & set("\\{}_^")
