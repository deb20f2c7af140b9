"""Text in other scripts. It needs system fonts for Chinese, Arabic and emoji."""

from pathlib import Path

import numpy as np
import pytest

from sandbox.app import theme, ui
from sandbox.draw import Drawing, Text, text_width
from sandbox.render.canvas.shaping import bidi_levels, layout, system_face


def drawn(words):
    sheet = Drawing([Text(words, (2, 2), 40, "#ffffff", (0, 0))], (200, 50), "#000000")
    return sheet.render((200, 50)).pixels[:, :, :3].astype(int)


def needs_font(letter):
    if not system_face(letter):
        pytest.fail(f"install a font that has U+{ord(letter):04X}")


def test_chinese_is_not_boxes():
    needs_font("一")
    rows, columns = drawn("一").any(axis=2).nonzero()  # one level stroke
    assert np.ptp(columns) > 4 * np.ptp(rows)
    assert layout("一漢字", False).missing == ""


def test_arabic_is_joined_and_runs_from_the_right():
    needs_font("س")
    assert text_width("سس", 40) < 1.9 * text_width("س", 40)
    inked = drawn("ابببب").any(axis=2)
    rows, columns = inked.nonzero()
    assert columns[rows.argmin()] > columns.max() - 8  # the tall first letter


def test_the_levels_of_mixed_directions():
    assert bidi_levels("ab אב 12 ג.") == [0, 0, 0, 1, 1, 1, 2, 2, 1, 1, 0]
    assert bidi_levels("אב a.png") == [1, 1, 1, 2, 2, 2, 2, 2]


def test_an_emoji_has_its_colours_in_every_format(cli):
    needs_font("😀")
    red, _, blue = drawn("😀").reshape(-1, 3).sum(axis=0)
    assert red > 2 * blue
    assert text_width("👍🏽", 40) == text_width("👍", 40)
    Drawing([Text("😀", (9, 9))], (20, 20)).save_vectors(Path("a.svg"), (20, 20))
    assert "<image" in Path("a.svg").read_text()


def test_a_glyph_that_no_font_has_is_a_warning(cli):
    element = 'poster.elements=[{kind="text", words="a\\U000F0123"}]'
    outcome = cli("render", "poster", "--set", element, "--size", "80x60", "-o", "a.png")
    assert (outcome.status, "U+F0123" in outcome.err) == (0, True)


def test_the_window_shows_such_file_names(open_window):
    Path("一漢字 سلام.toml").write_text("format = 1\nlab = 'editor'")
    window = open_window("editor")
    window.key("ctrl+o")
    window.click("file 一漢字 سلام.toml")
    assert any("一漢字 سلام.toml" in line for line, *_ in ui.lettering._lines)
    assert theme.Fonts.regular.is_glyph_in_font(ord("漢"))
