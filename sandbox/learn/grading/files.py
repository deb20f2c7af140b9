"""Every file that was handed in, from folders and from zips in zips. Nothing here changes one.

A file that cannot be had is still listed, with the reason, so that it is never lost in silence.
"""

import os
import re
import shutil
import unicodedata
import zipfile
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import Literal

from sandbox.errors import FileError
from sandbox.formats.archives import DAMAGE, member_names
from sandbox.formats.files import check_is_file
from sandbox.formats.limits import LIMITS

Parts = tuple[str, ...]

OF_A_VENV = "part of a virtual environment"
DEEPEST_ZIP = 5
LARGEST_DATA = 5_000_000  # bytes of a file that is neither Python nor a zip
_ZIP_ROOM, _ZIP_GROWTH = 100_000_000, 10  # an inner zip may fill these bytes, and 10 × its size
_LEAST_CHARGE = 20_000  # bytes for each file, so that the room also limits their number
_DEEPEST_FOLDER = 40

_LITTER = re.compile(r"__macosx|__pycache__|\.ds_store|\._.*|thumbs\.db|desktop\.ini")
_PACKAGES = {"site-packages", "dist-packages", "node_modules", "conda-meta"}
_VENV_ENTRIES = {"bin", "scripts", "lib", "lib64", "include", "share", "etc", "pyvenv.cfg"}
_OTHER_ARCHIVE = re.compile(r".*\.(rar|7z|tar|tgz|gz|bz2|xz|zipx)", re.I | re.S)
_PYTHON = re.compile(r"(\.(py|pyw|ipynb)( ?\(\d+\)|-\d+)?)+(\.txt|\.json)?$", re.I)


@dataclass(frozen=True, eq=False)
class File:
    parts: Parts  # its place among the submissions; a zip counts as a folder
    path: Path | None = None  # where its bytes are
    reason: str = ""  # why there is no path
    # "litter" is what systems leave in every folder. "closed" may hide work, which needs a look.
    kind: Literal["file", "litter", "ignored", "closed"] = "file"
    is_folder: bool = False


def python_stem(name: str) -> str | None:
    """`rings` for rings.py, rings.py.txt and rings.ipynb. None if the name is not Python's."""
    suffix = _PYTHON.search(name)
    return name[: suffix.start()] if suffix else None


def is_zip(name: str) -> bool:
    return name.lower().endswith(".zip")


class Unpacker:
    """A zip's files go into `scratch` under numbers, so no name in a zip can do harm."""

    def __init__(self, scratch: Path) -> None:
        self._scratch, self._numbers, self._used = scratch, count(), 0

    def files_in(self, path: Path, parts: Parts = ()) -> list[File]:
        """Those of a folder or a zip, or one file. With no `parts`, it is all the submissions, so
        a fault of the whole is an error."""
        if not os.path.exists(path):  # noqa: PTH110  (unlike Path's, it never raises)
            raise FileError(path, "no such file or folder")
        if parts or path.is_dir():
            found = list(self._on_disk(path, tuple(map(printable, parts))))
        elif python_stem(path.name) is not None:
            found = list(self._on_disk(path, (printable(path.name),)))
        else:
            check_is_file(path)
            found = self._unzipped(path, (), LIMITS["bytes"], 1)
        if whole := next((each for each in found if not each.parts), None):
            if whole.kind == "closed":
                raise FileError(path, whole.reason)
            found.remove(whole)
        return found

    def _on_disk(self, path: Path, parts: Parts) -> Iterator[File]:
        try:
            if path.is_file():
                yield from self._opened(path, parts, LIMITS["bytes"], 0)
            elif not path.is_dir():
                yield File(parts, None, "a broken link, or not a plain file", "closed")
            elif len(parts) > 1 and path.is_symlink():
                yield File(parts, None, "a link to a folder", "ignored", True)
            elif len(parts) > _DEEPEST_FOLDER:
                yield File(parts, None, "folders are nested too deeply", "closed", True)
            elif not (entries := sorted(path.iterdir(), key=lambda each: each.name)):
                yield File(parts, None, "the folder is empty", "ignored", True)
            else:
                venvs = [parts] * (path / "pyvenv.cfg").is_file()
                for entry in entries:
                    inner = (*parts, printable(entry.name))
                    unread = _unread(inner, len(parts), venvs, os.path.isdir(entry))  # noqa: PTH112
                    yield from [unread] if unread else self._on_disk(entry, inner)
        except OSError as error:
            yield File(parts, None, (error.strerror or str(error)).lower(), "closed")

    def _opened(self, path: Path, parts: Parts, room: float, depth: int) -> list[File]:
        if _OTHER_ARCHIVE.fullmatch(parts[-1]):
            return [File(parts, None, "only zips are opened, so unpack it yourself", "closed")]
        if not is_zip(parts[-1]):
            return [File(parts, path)]
        if depth == DEEPEST_ZIP:
            return [File(parts, None, f"zips are nested more than {DEEPEST_ZIP} deep", "closed")]
        # No zip gets more than half of what is left, so there is always room for the next student.
        room = min(room / 2, _ZIP_ROOM + _ZIP_GROWTH * path.stat().st_size)
        return self._unzipped(path, parts, room, depth + 1)

    def _unzipped(self, path: Path, parts: Parts, room: float, depth: int) -> list[File]:
        found, end = list[File](), self._used + room
        try:
            with zipfile.ZipFile(path) as archive:
                wanted, found = _members(archive, parts)
                for index, (inner, member) in enumerate(wanted):
                    if end - self._used < _LEAST_CHARGE:
                        rest = f"it holds too much, so {len(wanted) - index:,} files were not read"
                        return [*found, File(parts, None, rest, "closed")]
                    found += self._member(archive, member, inner, end - self._used, depth)
        except (*DAMAGE, OSError, NotImplementedError):
            return [*found, File(parts, None, "this is not a zip file, or it is damaged", "closed")]
        return found or [File(parts, None, "the zip is empty", "ignored")]

    def _member(
        self,
        archive: zipfile.ZipFile,
        member: zipfile.ZipInfo,
        parts: Parts,
        room: float,
        depth: int,
    ) -> list[File]:
        size, path = member.file_size, self._scratch / str(next(self._numbers))
        self._used += _LEAST_CHARGE
        if not _may_be_work(parts[-1]) and size > min(LARGEST_DATA, room / 2):
            return [File(parts, None, "not Python", "ignored")]
        if size > room / 2:
            return [File(parts, None, f"too large to unpack ({size / 1e6:,.0f} MB)", "closed")]
        try:
            with archive.open(member) as packed, path.open("wb") as file:
                self._used += size
                shutil.copyfileobj(packed, file)  # zipfile stops at the declared size
        except NotImplementedError:
            reason = "its compression is not supported, so unpack it yourself"
        except RuntimeError:
            reason = "it needs a password"
        except (*DAMAGE, OSError) as error:
            if shutil.disk_usage(self._scratch).free < size:
                raise FileError(self._scratch, "the disk has no room to unpack") from error
            reason = "it is damaged in the zip"
        else:
            return self._opened(path, parts, room - size, depth)
        return [File(parts, None, reason, "closed")]


def _members(
    archive: zipfile.ZipFile, parts: Parts
) -> tuple[list[tuple[Parts, zipfile.ZipInfo]], list[File]]:
    """The members to unpack, with possible work first, and what is left unread."""
    members = []
    for name, member in zip(member_names(archive), archive.infolist(), strict=True):
        if names := [printable(part) for part in re.split(r"[/\\]", name) if part.strip(". ")]:
            members.append(((*parts, *names[:_DEEPEST_FOLDER]), member, name[-1] in "/\\"))
    venvs = {inner[:-1] for inner, _, _ in members if inner[-1] == "pyvenv.cfg"}
    parents = {inner[:end] for inner, _, _ in members for end in range(len(inner))}
    wanted, unread = [], dict[Parts, File]()
    for inner, member, is_folder in members:
        if file := _unread(inner, len(parts), venvs, is_folder):
            unread[file.parts] = file
        elif not is_folder:
            wanted.append((inner, member))
        elif inner not in parents:
            unread[inner] = File(inner, None, "the folder is empty", "ignored", True)
    wanted.sort(key=lambda each: (not _may_be_work(each[0][-1]), each[1].file_size))
    return wanted, list(unread.values())


def _unread(parts: Parts, start: int, venvs: Collection[Parts], is_folder: bool) -> File | None:
    """The outermost thing on this path that holds no work. The first `start` parts are known."""
    for index in range(start, len(parts)):
        name, here = parts[index].lower(), parts[: index + 1]
        holds_more = is_folder or here != parts
        if _LITTER.fullmatch(name):
            return File(here, None, "made by the system", "litter", holds_more)
        if name.startswith("."):
            return File(here, None, "hidden", "ignored", holds_more)
        # A student may work in the environment's own folder, so only its usual parts are left out.
        if name in _PACKAGES or (name in _VENV_ENTRIES and here[:-1] in venvs):
            return File(here, None, OF_A_VENV, "ignored", holds_more)
    return None


def _may_be_work(name: str) -> bool:
    return python_stem(name) is not None or is_zip(name) or bool(_OTHER_ARCHIVE.fullmatch(name))


def printable(name: str) -> str:
    """Printable, and in one spelling: macOS writes ż as z and a dot."""
    name = unicodedata.normalize("NFC", name)
    return "".join(
        " " if each.isspace() else each if each.isprintable() or each in "\u200c\u200d" else "�"
        for each in name
    )
