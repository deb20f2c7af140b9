from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from labs.patterns import LAB
from sandbox import put
from tests.support.pictures import assert_agree


def picture(name, size, colour):
    Image.new("RGBA", size, colour).save(name)
    return Path(name).absolute()


def frame(state, size=None):
    view = LAB.views(state, 0)[0]
    return view.picture.render(size or view.pixel_size(state))


def test_a_mask_keeps_the_picture_where_it_is_light_and_takes_its_size():
    state = LAB.opens[".png"](LAB.preset("rings"), picture("a.png", (121, 7), (9, 99, 199)))
    pixels = frame(state).pixels
    assert pixels.shape == (7, 121, 4)
    assert state.pattern.size == pytest.approx(24 * 121 / 960, abs=0.01)
    assert pixels[3, [60, 63, 64, 66, 67], 2].tolist() == [0, 0, 199, 199, 0]


def test_a_switch_fits_a_second_picture_of_another_size_and_says_so():
    state = put(LAB.preset("switch"), "paint.first", picture("a.png", (301, 9), "red"))
    other = frame(put(state, "paint.second", picture("b.png", (1, 1), "blue")))
    assert other.pixels[4, [150, 280], :3].tolist() == [[0, 0, 255], [255, 0, 0]]
    assert "1×1" in other.note and "fit 301×9" in other.note
    assert "fit" not in frame(put(state, "paint.second", picture("c.png", (301, 9), "blue"))).note


def test_clear_parts_of_a_picture_show_the_background():
    state = LAB.opens[".png"](LAB.preset("rings"), picture("a.png", (961, 1), (255, 0, 0, 51)))
    assert frame(put(state, "image.background", (0, 0, 1))).pixels[0, 510].tolist() == [
        51,
        0,
        204,
        255,
    ]


def test_an_export_at_another_size_shows_the_same_pattern():
    state = LAB.preset("fuzzy-rings")
    assert_agree(frame(state).pixels[1::3, 1::3], frame(state, (320, 240)).pixels, 1)


def test_the_mouse_moves_turns_and_scales_the_pattern(open_window):
    window = open_window("patterns", "checkerboard")
    window.drag(window.in_view("Picture", 680, 360), window.in_view("Picture", 480, 560), "right")
    assert window.state.pattern.angle == pytest.approx(90, abs=1)
    window.drag(window.in_view("Picture", 100, 100), window.in_view("Picture", 300, 150))
    assert window.state.pattern.shift == pytest.approx((200, 50), abs=2)
    window.scroll("view Picture", 1)
    assert window.state.pattern.size == 132


def test_typing_a_bad_formula_keeps_the_text_and_the_last_picture(open_window):
    window = open_window("patterns", "formula")
    window.enter("pattern.formula", "x > 0")
    before = window.pixels("Picture")
    assert len(np.unique(before[:, :, 0])) == 2
    window.enter("pattern.formula", "x > (")
    window.settle()
    assert "x > (»" in str(window.result("Picture").error)
    assert (
        window.state.pattern.formula == "x > (" and window.result("Picture").frame.pixels is before
    )


def test_a_dropped_picture_is_masked_and_another_file_is_refused(open_window):
    window = open_window("patterns")
    window.drop(picture("a.png", (33, 21), "red"))
    assert window.pixels("Picture").shape == (21, 33, 4)
    Path("b.jpg").write_text("words")
    window.drop(Path("b.jpg").absolute())
    assert "not a PNG" in window.notices[-1] and window.state.paint.first.name == "a.png"


def test_the_pointer_reads_the_patterns_own_coordinates():
    state = put(LAB.preset("rings"), "pattern.shift", (100.5, 0.5))
    assert LAB.views(state, 0)[0].readout(550.2, 400.9) == "x = −30.0   y = 40.0   d = 50.0"
