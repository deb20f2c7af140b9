"""Guessing the legacy code page of text that is not Unicode.

A few letters are too little for statistics. The evidence is, strongest first: a name that is a
file on the disk; letters that all belong to one language; and the user's own language.
"""

import ctypes
import locale
import os
import plistlib
import re
import sys
import unicodedata
from contextlib import suppress
from itertools import islice, pairwise
from pathlib import Path
from typing import NamedTuple

# Each code page, with the letters of the languages that are written in it. The first wins a tie.
_ALPHABETS = {
    "cp1252": ["äöüß", "àâçéèêëîïôùû", "áéíñóúü", "àáâãçéêíóôõú", "àèéìòù", "åäöæøé"],
    "cp1250": ["ąćęłńóśźż", "áčďéěíňóřšťúůýžľĺŕôä", "áéíóöőúüű", "čćđšž"],
    "iso8859_2": ["ąćęłńóśźż", "áčďéěíňóřšťúůýžľĺŕôä"],
    "cp1251": ["абвгдеёжзийклмнопрстуфхцчшщъыьэюяєіїґ"],
}
# Each two-byte code page, with the first bytes of its kana and its commonest ideographs.
_COMMON_LEADS = {
    "cp932": {*range(0x81, 0x84), *range(0x88, 0x99)},
    "gb18030": {0xA1, 0xA3, *range(0xB0, 0xD8)},
    "cp950": set(range(0xA1, 0xC7)),
    "cp949": set(range(0xB0, 0xC9)),
}
_LANGUAGES = {
    "cp1250": "bs cs hr hu pl ro sk sl",
    "iso8859_2": "bs cs hr hu pl ro sk sl",
    "cp1251": "be bg mk ru sr uk",
    "cp932": "ja",
    "cp950": "zh_TW zh_HK zh_Hant",
    "gb18030": "zh_CN zh_SG zh_Hans",
    "cp949": "ko",
    "cp1252": "ca da de es fi fr it nb nl pt sv",
}
# The DOS code pages that Windows uses in a zip, each with the page above that has its letters.
_DOS_PAGES = {"cp850": "cp1252", "cp852": "cp1250", "cp866": "cp1251"}
_SIGNS = "\xa0·°±×÷µ²³½¼©®§€£«»„“”‘’–—…•™"
_WORD = rb"(?:[\x80-\xff][\x40-\x7e]?|[A-Za-z])+"
_MOST_NAMES = 2000  # in each folder that is looked at


class Guess(NamedTuple):
    encoding: str
    rivals: list[str]  # that fit as well, and read it otherwise


def guess_code_page(data: bytes, folder: Path) -> Guess:
    """`folder` is where the files that the text names would be."""
    words = _words(data)
    readings = {
        page: [word.decode(page, "replace") for word in words]
        for page in (*_ALPHABETS, *_COMMON_LEADS)
    }
    names, language = _names_near(folder), system_language()

    def rank(page: str) -> tuple[int, float]:
        on_disk = len(_foreign_words(" ".join(readings[page])) & names)
        is_local = language.startswith(tuple(_LANGUAGES[page].split()))
        return -on_disk, round(_oddness(readings[page], page) - 0.1 * is_local, 3)

    ranks = {page: rank(page) for page in readings}
    best = min(ranks, key=ranks.__getitem__)
    rivals = [p for p in ranks if ranks[p] == ranks[best] and readings[p] != readings[best]]
    return Guess(best, rivals)


def guess_zip_code_page(names: bytes) -> str:
    words, language = _words(names), system_language()

    def oddness(page: str) -> float:
        like = _DOS_PAGES.get(page, page)
        is_local = language.startswith(tuple(_LANGUAGES[like].split()))
        return _oddness([word.decode(page, "replace") for word in words], like) - 0.1 * is_local

    return min((*_DOS_PAGES, *_COMMON_LEADS, *_ALPHABETS), key=oddness)


def _words(data: bytes) -> list[bytes]:
    found = (word[0] for word in re.finditer(_WORD, data) if not word[0].isascii())
    return list(dict.fromkeys(islice(found, 1000)))


def system_language() -> str:
    """Such as "pl_PL"; empty if the system does not say."""
    for name in ("LC_ALL", "LC_CTYPE", "LANG"):
        if re.match("[a-z]{2}_", value := os.environ.get(name, "")):
            return value
    if sys.platform == "win32":  # the system's locale is what sets its code page
        return locale.windows_locale.get(ctypes.windll.kernel32.GetSystemDefaultLCID(), "")
    with suppress(OSError, ValueError, KeyError):  # macOS sets LANG only in a terminal
        preferences = Path.home() / "Library/Preferences/.GlobalPreferences.plist"
        return str(plistlib.loads(preferences.read_bytes())["AppleLocale"]).replace("-", "_")
    return ""


def _names_near(folder: Path) -> set[str]:
    """The words in the names of the files in a folder and in its subfolders."""
    names: list[str] = []
    with suppress(OSError), os.scandir(folder) as entries:
        for entry in islice(entries, _MOST_NAMES):
            names.append(entry.name)
            with suppress(OSError):
                if len(names) < 10 * _MOST_NAMES and entry.is_dir():
                    names += os.listdir(entry)[:_MOST_NAMES]  # noqa: PTH208
    return _foreign_words(" ".join(names))


def _foreign_words(text: str) -> set[str]:
    words = re.findall("[a-z\x80-\U0010ffff]+", unicodedata.normalize("NFC", text).lower())
    return {word for word in words if not word.isascii()}


def other_readings(name: str) -> list[str]:
    """A short name in a two-byte code page can happen to be valid UTF-8 too."""
    data = name.encode("utf-8", "replace")
    return [] if name.isascii() else [data.decode(page, "replace") for page in _COMMON_LEADS]


def _oddness(words: list[str], page: str) -> float:
    """From 0 to about 1: the share of the characters that do not fit the language."""
    text = " ".join(words)
    foreign = max(sum(not character.isascii() for character in text), 1)
    if page in _COMMON_LEADS:
        return sum(_odd_ideographs(word, page) for word in words) / foreign
    odd = min(_odd_letters(text, letters) for letters in _ALPHABETS[page])
    if page == "cp1251":  # a word keeps to one script, and has no capital after a small letter
        odd += len(re.findall("[A-Za-z][Ѐ-ӿ]|[Ѐ-ӿ][A-Za-z]|[а-я][А-Я]", text))
        odd += 0.3 * len(re.findall("[А-Я](?=[А-Я])", text))
    else:  # and in Latin script, a long word has a letter without an accent
        odd += sum(len(w) / 2 for w in words if len(w) > 3 and not re.search("[A-Za-z]", w))
        odd += 0.3 * sum(a.isalpha() and b.isupper() and b > "z" for a, b in pairwise(text))
    return odd / foreign


def _odd_letters(text: str, letters: str) -> float:
    """A sign is a little odd beside a letter."""
    count = 0.0
    for before, character, after in zip(f" {text}", text, f"{text[1:]} ", strict=False):
        if character in _SIGNS:
            count += 0.2 * (before.isalpha() + after.isalpha())
            count += 0.3 * (not after.isascii() and after not in letters)
        elif not character.isascii():
            count += character.lower() not in letters
    return count


def _odd_ideographs(word: str, page: str) -> float:
    """Rare characters count, and so does one that touches a Latin letter."""
    count = 0.0
    for before, character, after in zip(f" {word}", word, f"{word[1:]} ", strict=False):
        if not character.isascii():
            code = character.encode(page, "replace")
            is_common = len(code) == 2 and code[0] in _COMMON_LEADS[page]
            is_common &= page in ("cp932", "cp950") or code[-1] > 0xA0
            touches = sum(each.isascii() and each.isalpha() for each in (before, after))
            is_alone = before.isascii() and after.isascii()
            count += touches * (0.5 if is_alone else 0.1) if is_common else 1
    return count
