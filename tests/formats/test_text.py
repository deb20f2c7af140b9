import unicodedata
from pathlib import Path

import pytest

from sandbox import InputError
from sandbox.formats import code_pages
from sandbox.formats.files import find_companion
from sandbox.formats.models import load_model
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
    decoded, (warning,) = read(f"name {text}\n".encode(encoding))
    assert decoded == f"name {text}\n"
    assert warning.partition(",")[0] == f"a.txt is not Unicode; it was read as {encoding}"


SHORT_NAMES = [
    *[(name, "cp1250", "pl_PL") for name in ("koń", "łóżko", "żaba", "gęś", "ćma", "ręka", "Ł")],
    *[(name, "cp932", "ja_JP") for name in ("木", "床", "赤", "材質", "テクスチャ", "顔tex", "表")],
    *[(name, "gbk", "zh_CN") for name in ("红", "地板", "材质", "默认材质", "贴图a")],
    *[(name, "cp950", "zh_TW") for name in ("木", "地板", "材質")],
    *[(name, "cp949", "ko_KR") for name in ("나무", "바닥")],
    *[(name, "cp1251", "ru_RU") for name in ("пол", "Стена")],
    *[(name, "cp1252", "es_ES") for name in ("piña", "año")],
]


@pytest.mark.parametrize(("name", "encoding", "language"), SHORT_NAMES)
def test_the_users_language_breaks_a_tie(monkeypatch, name, encoding, language):
    monkeypatch.setattr(code_pages, "system_language", lambda: language)
    assert read(f"newmtl {name}\n".encode(encoding))[0] == f"newmtl {name}\n"


@pytest.mark.parametrize(("name", "encoding", "_language"), SHORT_NAMES)
def test_a_file_on_the_disk_outweighs_the_language(monkeypatch, name, encoding, _language):
    monkeypatch.setattr(code_pages, "system_language", lambda: "de_DE")
    Path("maps").mkdir()
    Path(f"maps/{name}_2.png").touch()
    text = f"map_Kd maps\\{name}_2.png\n"
    assert read(text.encode(encoding))[0] == text


def test_an_unsure_guess_blames_the_encoding():
    Path("a.obj").write_bytes("mtllib koń.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3".encode("cp1250"))
    guessed, missing = load_model(Path("a.obj")).warnings
    assert "but may be cp1250" in guessed
    assert "encoding may be to blame" in missing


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


def test_the_language_comes_from_the_environment(monkeypatch):
    monkeypatch.undo()
    monkeypatch.setenv("LC_ALL", "ja_JP.UTF-8")
    assert code_pages.system_language().startswith("ja_JP")


def test_a_name_that_passes_for_utf_8_still_finds_its_file():
    Path("木.png").touch()
    assert find_companion(Path(), read("木.png".encode("gbk"))[0]) == Path("木.png")
