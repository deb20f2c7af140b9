import re
from pathlib import Path

import numpy as np
import pytest

from sandbox.draw import Bitmap, Drawing, Group, Line, Pen, Text, rectangle, text_width


def ink(shapes, size, area=(10, 10)):
    return Drawing(shapes, area, "#000000").render(size).pixels[:, :, 0]


def test_a_sheet_is_scaled_evenly_centred_and_antialiased():
    pixels = ink([rectangle(0, 0, 5.25, 10, fill="#ffffff")], (40, 20))
    assert pixels[10, [9, 10, 19, 20, 21]].tolist() == pytest.approx([0, 255, 255, 128, 0], abs=1)


def test_groups_transform_and_clip():
    square = rectangle(0, 0, 4, 4, fill="#ffffff")
    pixels = ink([Group((square,), ((2, 0, 1), (0, 1, 3)), clip=(0, 0, 1, 9))], (10, 10))
    assert np.argwhere(pixels).tolist() == [
        [row, column] for row in range(3, 7) for column in (1, 2)
    ]


def test_a_still_group_looks_the_same_at_every_size():
    shapes = (Line([(1, 1), (9, 4), (3, 8)], Pen("#ffffffa0", 1)),)
    for size in (30, 30), (47, 31), (30, 30):
        plain, still = (ink([Group(shapes, is_still=on)], size).astype(int) for on in (False, True))
        assert plain.any() and abs(plain - still).max() <= 1


def test_a_point_that_is_not_finite_breaks_a_line():
    line = Line([(0, 5), (3, 5), (np.nan, 0), (7, 5), (10, 5)], Pen("#ffffff", 2))
    assert ink([line], (10, 10))[5, [1, 5, 8]].tolist() == [255, 0, 255]


def test_polish_letters_have_their_marks_and_need_no_font_in_an_export():
    for plain, marked in zip("acelnoszZ", "ąćęłńóśżŹ", strict=True):
        a, b = (ink([Text(letter, (5, 5), 6)], (60, 60)) > 0 for letter in (plain, marked))
        assert b.sum() > a.sum()
        assert text_width(marked, 10) == pytest.approx(text_width(plain, 10), abs=0.4)
    dot = Bitmap(np.full((1, 1, 4), 255, np.uint8), (0, 0, 1, 1))
    Drawing([Text("Łódź", (5, 5), 3), dot], (10, 10)).save_vectors(Path("a.svg"), (10, 10))
    assert set(re.findall(r"<(path|text|image)", Path("a.svg").read_text())) == {"path", "image"}
