"""Zip files. What one holds is unpacked into one folder, and can reach no other."""

import lzma
import shutil
import struct
import zipfile
import zlib
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path, PureWindowsPath

from sandbox.errors import FileError
from sandbox.formats.code_pages import guess_zip_code_page
from sandbox.formats.files import check_is_file, check_name
from sandbox.formats.limits import check_limit
from sandbox.formats.writing import replacing
from sandbox.jobs import current_job

_BLOCK = 1 << 20
_MOST_GROWTH, _ALWAYS_ALLOWED = 200, 250_000_000  # times the zip's size; bytes
_HAS_UTF8_NAME, _IS_ENCRYPTED = 0x800, 0x1
_UNICODE_PATH = 0x7075  # the extra field in which some programs repeat a name in UTF-8
DAMAGE = zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, ValueError


def write_zip(path: Path, files: Mapping[str, Path | str]) -> None:
    """Each name gets the contents of a file, or a text."""
    try:
        with (
            replacing(path) as draft,
            zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive,
        ):
            for done, (name, source) in enumerate(files.items()):
                current_job().reach(done / len(files))
                if isinstance(source, Path):
                    archive.write(source, name)
                else:
                    archive.writestr(name, source.encode("utf-8", "replace"))
    except UnicodeEncodeError as error:
        raise FileError(path, f"cannot be saved: the name {error.object!a} is not text") from None


def unpack(path: Path, folder: Path) -> None:
    """Only plain files are made: a link becomes a file that holds its target's name."""
    check_is_file(path)
    try:
        with zipfile.ZipFile(path) as archive:
            members = _checked_members(path, archive)
            total, done = sum(member.file_size for member in members.values()), 0
            if total > shutil.disk_usage(folder).free:
                raise FileError(path, f"the disk has no room for the {total:,} bytes in it")
            for name, member in members.items():
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
                with archive.open(member) as packed, (folder / name).open("wb") as file:
                    while block := packed.read(_BLOCK):  # zipfile stops at the declared size
                        done += file.write(block)
                        current_job().reach(done / total)
    except FileError:
        raise
    except NotImplementedError:
        raise FileError(path, "its compression is not supported; unpack it yourself") from None
    except DAMAGE:
        raise FileError(path, "this is not a zip file, or it is damaged") from None
    except OSError as error:
        raise FileError(path, f"cannot be unpacked: {error.strerror or error}".lower()) from None


def _checked_members(path: Path, archive: zipfile.ZipFile) -> dict[Path, zipfile.ZipInfo]:
    check_limit(path, "files", len(archive.infolist()))
    check_limit(path, "bytes", total := sum(member.file_size for member in archive.infolist()))
    if total > max(_MOST_GROWTH * path.stat().st_size, _ALWAYS_ALLOWED):
        limit = f"the limit is {_MOST_GROWTH} times its own size"
        raise FileError(path, f"it unpacks to {total:,} bytes: {limit}")
    members = {}
    for written, member in zip(member_names(archive), archive.infolist(), strict=True):
        name = PureWindowsPath(written)  # which splits at both kinds of slash
        if name.anchor or any(not part.strip(". ") or ":" in part for part in name.parts):
            raise FileError(path, f"the name {member.filename!r} in it leads out of its folder")
        if member.flag_bits & _IS_ENCRYPTED:
            raise FileError(path, "it needs a password; unpack it yourself")
        if name.parts and name.parts[0] != "__MACOSX" and member.filename[-1] not in "/\\":
            check_name(Path(*name.parts))
            members[Path(*name.parts)] = member
    return members


def member_names(archive: zipfile.ZipFile) -> list[str]:
    """Windows writes names in its own code page, and macOS in UTF-8, and neither says so."""
    names = [_unicode_name(member) for member in archive.infolist()]
    legacy = b" ".join(name for name in names if isinstance(name, bytes))
    page = guess_zip_code_page(legacy) if legacy else "cp437"
    return [name if isinstance(name, str) else name.decode(page, "replace") for name in names]


def _unicode_name(member: zipfile.ZipInfo) -> str | bytes:
    """The name, or its bytes if they are not UTF-8."""
    if member.flag_bits & _HAS_UTF8_NAME:
        return member.filename
    extra = member.extra
    while len(extra) >= 4:
        tag, length = struct.unpack_from("<HH", extra)
        if tag == _UNICODE_PATH and length > 5:  # after a version and a checksum
            return extra[9 : 4 + length].decode(errors="replace")
        extra = extra[4 + length :]
    data = member.orig_filename.partition("\0")[0].encode("cp437")
    with suppress(UnicodeError):
        return data.decode()
    return data
