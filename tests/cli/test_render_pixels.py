"""The 2D labs from the command line."""

from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from tests.support.pictures import read_png


def test_a_typed_formula_follows_the_time_and_a_bad_one_is_refused(cli):
    words = "render", "patterns", "--preset", "formula", "-o", "p.png", "--size", "4x1"
    colours = "--set", "paint.dark=0", "--set", "paint.light=1"
    cli(*words, *colours, "--time", 2, "--set", "pattern.formula=(x + 1.5)^t / 16")
    assert read_png("p.png")[0, :, 0].tolist() == [0, 16, 64, 143]
    assert "x + »foo (character 5)" in cli(*words, "--set", "pattern.formula=x + foo").refusal


@pytest.mark.parametrize("preset", ["sine-and-cosine", "modes"])
def test_vector_exports(cli, preset):
    for name, mark in (("a.svg", b"<path"), ("a.pdf", b"%PDF")):
        assert cli("render", "drawing", "--preset", preset, "-o", name).status == 0
        assert mark in Path(name).read_bytes()


def test_a_picture_on_the_command_line_comes_here(cli):
    Image.fromarray(np.array([[0, 200]], np.uint8)).save("in.bmp")
    assert cli("render", "in.bmp", "-o", "out.png", "--size", "3x1").status == 0
    assert read_png("out.png")[0, :, 0].tolist() == [0, 100, 200]
