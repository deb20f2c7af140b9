import numpy as np
import pytest

from sandbox.draw import Dots, Text, abbreviated, chart, round_step


def test_numbers_are_abbreviated_to_three_figures():
    written = [abbreviated(n) for n in (0, 0.25, 59.94, 999_700, 2.5e9)]
    assert written == ["0", "0.25", "59.9", "1M", "2.5G"]


def test_a_step_is_round_and_just_long_enough():
    steps = [round_step(length, 5) for length in (5, 5.1, 11, 0.3, 2600)]
    assert steps == pytest.approx([1, 2, 5, 0.1, 1000])


@pytest.mark.parametrize(
    ("log", "points", "marks"),
    [
        (False, [(1000, 2), (2000, 4), (3000, 6)], {"0", "1k", "3k", "6"}),
        (True, [(10, 0.1), (100, 1), (1000, 10)], {"10", "1k", "0.1"}),
    ],
)
def test_even_steps_along_a_charts_scale_are_even_on_its_sheet(log, points, marks):
    shapes = chart({"ours": points}, "triangles", "ms", log).shapes
    (dots,) = [shape.array() for shape in shapes if isinstance(shape, Dots)]
    first, second = np.diff(dots, axis=0)
    assert first == pytest.approx(second, abs=1e-3) and first[0] > 0 > first[1]
    words = {shape.text for shape in shapes if isinstance(shape, Text)}
    assert marks | {"ours", "triangles", "ms"} <= words
