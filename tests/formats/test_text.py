import unicodedata
from pathlib import Path

import pytest

from sandbox import InputError
from sandbox.formats.files import find_companion
from sandbox.formats.text import read_text


def read(data):
    Path("a.txt").write_bytes(data)
    warnings = []
    return read_text(Path("a.txt"), warnings), warnings


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("a · b", "cp1252"),
        ("k·d at 90°, 5 m²", "cp1252"),
        ("Größe", "cp1252"),
        ("café crème", "cp1252"),
        ("piña", "cp1252"),
        ("płyta", "cp1250"),
        ("ściana", "cp1250"),
        ("wąż", "cp1250"),
        ("zażółć gęślą jaźń", "cp1250"),
        ("zażółć gęślą jaźń", "iso8859_2"),
        ("Материал по умолчанию", "cp1251"),
    ],
)
def test_a_few_letters_tell_the_code_page(text, encoding):
    assert read(f"name {text}\n".encode(encoding)) == (
        f"name {text}\n",
        [f"a.txt is not Unicode; it was read as {encoding}"],
    )


def test_a_stray_byte_spoils_only_itself():
    text, (warning,) = read("żółw ".encode() + b"\xff")
    assert (text, "not UTF-8" in warning) == ("żółw �", True)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("block", [25, 26, 27, 28])
def test_letters_and_line_ends_may_straddle_blocks(monkeypatch, encoding, block):
    monkeypatch.setattr("sandbox.formats.files._BLOCK", block)
    data = ("a small turtle: żółw\r\n\r" * 30 + "\x1a").encode(encoding)
    assert read(data) == ("a small turtle: żółw\n\n" * 30, [])


def test_an_empty_file_is_called_that():
    with pytest.raises(InputError, match=r"a\.txt: the file is empty"):
        read(b"")


def test_a_name_is_found_however_its_letters_were_composed():
    (stored := Path(unicodedata.normalize("NFD", "Żółw.png"))).touch()
    assert find_companion(Path(), "C:\\tekstury\\żółw.PNG").samefile(stored)
