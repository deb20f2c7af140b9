from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from sandbox import load_image


def resized(cli, image, name="in.png", size=None, out="out.png", **options):
    image.save(name, **options)
    outcome = cli("resize", name, out, "--size", size or "{}x{}".format(*image.size))
    assert outcome.status == 0, outcome.err
    return load_image(Path(out).absolute())


def test_corner_pixel_centres_are_aligned(cli):
    ramp = Image.fromarray(np.array([[0, 100, 200]], np.uint8))
    assert resized(cli, ramp, size="5x2")[:, :, 0].tolist() == [[0, 50, 100, 150, 200]] * 2
    assert resized(cli, ramp, size="1x1")[0, 0, 0] == 100
    cli("resize", "in.png", "near.bmp", "--size", "4x1", "--nearest")
    assert load_image(Path("near.bmp").absolute())[0, :, 0].tolist() == [0, 100, 100, 200]


@pytest.mark.parametrize(
    ("out", "second", "last"),
    [
        ("o.png", (255, 0, 0, 170), 0),
        ("o.gif", (255, 0, 0, 255), 0),
        ("o.bmp", (255, 85, 85, 255), 255),
    ],
)
def test_alpha_is_kept_where_the_format_has_it(cli, out, second, last):
    image = Image.fromarray(np.array([[(255, 0, 0, 255), (0, 0, 0, 0)]], np.uint8))
    row = resized(cli, image, size="4x1", out=out)[0]
    assert (tuple(row[1]), row[3, 3]) == (second, last)


def test_a_photograph_is_turned_as_its_exif_says(cli):
    image, exif = Image.new("RGB", (32, 16)), Image.Exif()
    image.paste("white", (0, 0, 16, 16))
    exif[0x0112] = 6
    assert resized(cli, image, "in.JPG", "1x2", exif=exif)[:, 0, 0].tolist() == [255, 0]


def test_cmyk_deep_grey_and_palettes(cli):
    cyan = resized(cli, Image.new("CMYK", (7, 3), (255, 0, 0, 0)), "in.jpg", "9x9")
    assert abs(cyan.astype(int) - (0, 255, 255, 255)).max() <= 2
    deep = Image.fromarray(np.array([[0, 128 * 257, 65535]], np.uint16))
    assert resized(cli, deep)[0, :, 1].tolist() == [0, 128, 255]
    dot = Image.new("P", (1, 1), 1)
    dot.putpalette([0, 0, 0, 10, 20, 30])
    assert (resized(cli, dot, "in.bmp", "3x5") == (10, 20, 30, 255)).all()


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("none.png out.png --size 2x2", "none.png: no such file"),
        ("text.png out.png --size 2x2", "text.png: this is not a PNG"),
        ("cut.png out.png --size 2x2", "cut.png: image file is truncated"),
        ("in.png out.tga --size 2x2", "must end in .png"),
        ("in.png none/out.png --size 2x2", "folder does not exist"),
        ("in.png out.png --size 0x2", "--size"),
        ("in.png out.png --size 99999x2", "--size"),
        ("in.png out.png", "--size"),
    ],
)
def test_bad_input_is_refused_and_the_old_output_stays(cli, words, cause):
    Image.effect_noise((40, 40), 50).save("in.png")
    Path("cut.png").write_bytes(Path("in.png").read_bytes()[:300])
    for name in ("text.png", "out.png"):
        Path(name).write_text("words")
    assert cause in cli("resize", *words.split()).refusal
    assert Path("out.png").read_text() == "words"
