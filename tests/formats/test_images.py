"""Every way of taking a picture sees the same one."""

from pathlib import Path

import numpy as np
import pytest
from PIL import Image, ImageOps

from sandbox.formats.images import load_fitted, load_image, load_reduced, picture_size

# Quarters of these greys, in a picture that is wider than it is tall.
GREYS = np.array([[0, 85], [170, 255]], np.uint8)
UPRIGHT = Image.fromarray(GREYS.repeat(32, axis=0).repeat(48, axis=1))


def quarters(pixels):
    height, width = pixels.shape[:2]
    return pixels[height // 4 :: height // 2, width // 4 :: width // 2]


def every_way(path):
    return load_image(path), load_reduced(path, 24), load_fitted(path, (24, 16), (1, 0, 0))


@pytest.mark.parametrize("name", ["a.jpg", "a.png"])
@pytest.mark.parametrize("orientation", range(1, 9))
def test_exif_orientations(name, orientation):
    (exif := Image.Exif())[0x0112] = orientation
    UPRIGHT.save(path := Path(name), exif=exif)
    with Image.open(path) as stored:
        expected = np.asarray(ImageOps.exif_transpose(stored).convert("RGBA"))
    assert picture_size(path) == expected.shape[1::-1]
    assert np.array_equal(load_image(path), expected)
    reduced = load_reduced(path, 24)
    assert reduced.shape[:2] == (len(expected) // 4, expected.shape[1] // 4)
    assert quarters(reduced) == pytest.approx(quarters(expected).astype(int), abs=2)


@pytest.mark.parametrize(
    ("name", "image"),
    [
        ("cmyk.JPG", UPRIGHT.convert("CMYK")),
        ("deep.png", Image.fromarray(np.asarray(UPRIGHT).astype(np.uint16) * 257)),
        ("palette.gif", UPRIGHT.convert("P")),
        ("palette.bmp", UPRIGHT.convert("P")),
        ("texture.tga", UPRIGHT),
    ],
)
def test_modes(name, image):
    image.save(name)
    for pixels in every_way(Path(name)):
        assert abs(quarters(pixels)[:, :, :3] - GREYS[:, :, None].astype(int)).max() <= 2


@pytest.mark.parametrize("dtype", [np.uint8, np.uint16])
def test_a_transparent_grey(dtype):
    levels = np.asarray(UPRIGHT).astype(dtype) * (np.iinfo(dtype).max // 255)
    Image.fromarray(levels).save("a.png", transparency=0)
    whole, reduced, fitted = (quarters(pixels)[0] for pixels in every_way(Path("a.png")))
    assert whole[:, 3].tolist() == reduced[:, 3].tolist() == [0, 255]
    assert fitted.tolist() == [[255, 0, 0, 255], [85, 85, 85, 255]]


def test_a_single_pixel():
    Image.new("P", (1, 1), (9, 8, 7)).save("a.png")
    for pixels in every_way(Path("a.png")):
        assert (pixels == (9, 8, 7, 255)).all()
