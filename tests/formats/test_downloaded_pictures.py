"""Pictures from the web, from renderers and from phones."""

import struct
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from PIL import Image, ImageCms

from sandbox import InputError
from sandbox.formats.images import load_image, load_reduced, picture_size
from tests.support.downloads import HDR, encoded, exr

KINDS = {"webp": "WEBP", "tif": "TIFF", "avif": "AVIF", "heic": "HEIF"}


def loaded(name, data):
    Path(name).write_bytes(data)
    pixels = load_image(Path(name))
    assert picture_size(Path(name)) == pixels.shape[1::-1]
    return pixels.astype(int)


@pytest.mark.parametrize("suffix", KINDS)
def test_a_photograph_is_turned_once(suffix):
    (exif := Image.Exif())[0x0112] = 6  # its left side belongs on top
    (image := Image.new("RGB", (64, 32), "blue")).paste("red", (0, 0, 32, 32))
    pixels = loaded(f"a.{suffix}", encoded(image, KINDS[suffix], exif=exif.tobytes()))
    assert pixels.shape == (64, 32, 4)
    assert abs(pixels[[8, 56], 16, :3] - [[255, 0, 0], [0, 0, 255]]).max() < 8
    assert load_reduced(Path(f"a.{suffix}"), 16).shape == (16, 8, 4)


def display_p3():
    """sRGB's profile, with the primaries of a phone's camera."""
    data = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    primaries = (0.5151, 0.2412, -0.0011), (0.2920, 0.6922, 0.0419), (0.1571, 0.0666, 0.7841)
    for tag, xyz in zip((b"rXYZ", b"gXYZ", b"bXYZ"), primaries, strict=True):
        at = struct.unpack_from(">I", data, data.index(tag) + 4)[0] + 8
        data = data[:at] + struct.pack(">3i", *(round(65_536 * n) for n in xyz)) + data[at + 12 :]
    return data


@pytest.mark.parametrize("kind", ["PNG", "JPEG", *KINDS.values()])
def test_a_colour_profile_is_converted_to_srgb(kind):
    image = Image.new("RGB", (16, 16), (200, 100, 50))
    pixels = loaded("a.jpg", encoded(image, kind, icc_profile=display_p3(), quality=100))
    assert abs(pixels[8, 8] - (215, 93, 31, 255)).max() <= 3


@pytest.mark.parametrize(
    ("profile", "red"), [(display_p3(), 215), (b"junk", 200)], ids=["p3", "bad"]
)
def test_alpha_outlives_a_profile(profile, red):
    data = encoded(Image.new("RGBA", (1, 1), (200, 100, 50, 77)), "PNG", icc_profile=profile)
    assert loaded("a.png", data)[0, 0, [0, 3]].tolist() == [red, 77]


@pytest.mark.parametrize(("level", "grey"), [(np.uint16(257 * 99), 99), (np.float32(0.5), 188)])
def test_deep_tiff(level, grey):
    data = encoded(Image.fromarray(np.full((2, 2), level)), "TIFF")
    assert loaded("a.tiff", data)[0, 0].tolist() == [grey, grey, grey, 255]


def test_radiance_rows_in_runs_and_plain():
    rows = [[[255, 188, 0, 255]] * 8, [[99, 99, 99, 255]] * 8]
    assert loaded("a.hdr", HDR).tolist() == rows
    assert loaded("b.hdr", HDR.replace(b"-Y", b"+Y")).tolist() == rows[::-1]


@pytest.mark.parametrize(
    ("levels", "pixel"),
    [
        ({"R": 9, "G": 0.5, "B": np.nan}, [255, 188, 0, 255]),
        ({"R": 0.25, "G": 0, "B": 0, "A": 0.5}, [188, 0, 0, 128]),
        ({"Y": 0.125}, [99, 99, 99, 255]),
        ({"v.Combined.R": 1, "v.Combined.G": 0, "v.Combined.B": 0, "Z": 1}, [255, 0, 0, 255]),
    ],
)
def test_exr(levels, pixel):
    assert loaded("a.exr", exr(levels))[1, 7].tolist() == pixel


TIFF = encoded(Image.linear_gradient("L"), "TIFF", compression="tiff_adobe_deflate")
WINDOW = struct.pack("<4i", 0, 0, 7, 1)
REFUSED = {
    "huge.hdr": (HDR.replace(b"2 +X 8", b"99999 +X 99999"), "too many pixels"),
    "tall.hdr": (HDR.replace(b"-Y 2", b"-Y 999999"), "too short"),
    "cut.hdr": (HDR[:-1], "cut short"),
    "huge.exr": (exr({"Y": 1}).replace(WINDOW, struct.pack("<4i", 0, 0, 10**8, 9)), "too many"),
    "cut.exr": (exr({"Y": 1})[:-9], "cut short"),
    "bad.tif": (TIFF[:8] + bytes(9) + TIFF[17:], "the picture is damaged"),
    "raw.dng": (b"II*\0", "export this raw photograph"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_refusals(name, capsys):
    data, cause = REFUSED[name]
    with pytest.raises(InputError, match=f"{name}.*{cause}"):
        loaded(name, data)
    assert capsys.readouterr().out == ""


def test_no_reader_is_imported_before_it_is_needed():
    script = "import sys, sandbox.formats.models; print(*sys.modules)"
    root = Path(__file__).parents[2]
    modules = subprocess.check_output([sys.executable, "-c", script], cwd=root, text=True).split()
    assert not {"assimp_py", "collada", "OpenEXR", "pillow_heif", "PIL.ImageCms"} & set(modules)
