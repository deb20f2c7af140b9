import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sandbox.jobs import Cancelled, Job
from sandbox.pixels import Formula
from sandbox.render.image.formula import FUNCTIONS, FormulaError


def value(text, x=3.0):
    return float(Formula(text, ["x"])(x=x))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1 + 2 * x", 7), ("(1 + 2) * x", 9), ("8 - x - 1", 4), ("12 / x / 2", 2),
        ("2^x^2", 512), ("-x^2", -9), ("2^-1", 0.5), ("2 * x^2", 18), ("x**2", 9), ("--x", 3),
        ("-7 % x", 2), ("1e2 + .5 + 2.", 102.5), ("(x > 2) + (x >= 3) + (x != 3)", 2),
        ("-(x == 3)", -1), ("1 + 1 < x", 1), ("SIN(Pi / 2)", 1), ("2·π − tau", 0), ("ln(e)", 1),
        ("atan2(1, 0)", math.pi / 2), ("hypot(x, 4)", 5), ("xor(x, 5)", 6), ("round(2.5)", 3),
        ("fract(-0.25)", 0.75), ("clamp(x, 0, 2)", 2), ("mix(10, 20, 0.25)", 12.5),
        ("if(x < 0, 1, 2)", 2), ("min(x, 1) + max(x, 1)", 4), ("1 / 0", math.inf),
        ("9^9^9^9^9", math.inf),
    ],
)  # fmt: skip
def test_values(text, expected):
    assert value(text) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("marked", "problem"),
    [
        ("1 + »sinn(x)", "did you mean 'sin'"), ("»z + 1", "choose from x, pi"),
        ("2»x", "an operator"), ("sin»(x", "never closed"), ("x»)", "never opened"),
        ("x +»", "is missing"), ("»", "is missing"), ("0»,5", "decimals take a point"),
        ("»sin(0,5)", "takes one value, not 2"), ("»min(x)", "takes two values"),
        ("sin »x", "needs brackets"), ("y »= x", "leave out"), ("0 < x »< 1", "two things"),
        ("x».real", "cannot be in"), ("x»[0]", "cannot be in"), ("»open(x)", "is unknown"),
        ("»__import__(x)", "is unknown"), ("x»²", "write ^2"),
    ],
)  # fmt: skip
def test_an_error_points_at_its_place(marked, problem):
    with pytest.raises(FormulaError) as caught:
        value(marked.replace("»", ""))
    assert caught.value.place == marked.index("»")
    assert str(caught.value).startswith(marked) and problem in str(caught.value)


@pytest.mark.parametrize("text", ["(" * 200 + "x" + ")" * 200, "-" * 400 + "x", "x+" * 300 + "x"])
def test_depth_and_length_are_bounded(text):
    with pytest.raises(FormulaError, match=r"nested|at most"):
        value(text)


@given(st.text() | st.lists(st.sampled_from([*"x12+-*/^%(),<. ", *FUNCTIONS])).map("".join))
def test_any_text_gives_numbers_or_a_formula_error(text):
    try:
        assert Formula(text, ["x"])(x=np.array([-1, 0, 1e308])).shape == (3,)
    except FormulaError as error:
        assert 0 <= error.place <= len(text)


def test_large_arrays_are_worked_in_bands_and_can_be_stopped():
    formula, x, y = Formula("x - 2*y", "xy"), np.arange(500.0), np.arange(300.0)[:, None]
    assert np.array_equal(formula(x=x, y=y), x - 2 * y)
    job = Job()
    job.cancel()
    with job.running(), pytest.raises(Cancelled):
        formula(x=x, y=y)
