"""Reading and writing, once for every format: decoding text, finding companions, saving safely."""

import codecs
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path, PureWindowsPath

from sandbox.errors import FileError

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ["cp1250", "cp1252", "iso8859_2", "cp1251", "shift_jis", "gb18030"]


def read_bytes(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise FileError(path, error) from None


def read_text(path: Path, warnings: list[str]) -> str:
    """The file's text, in whatever encoding it was saved, with every line ending in \\n."""
    data = read_bytes(path)
    try:
        text = data.decode(_marked_encoding(data))
    except UnicodeDecodeError:
        encoding = _guess_code_page(data)
        text = data.decode(encoding, errors="replace")
        warnings.append(f"{path.name} is not Unicode; it was read as {encoding}")
    text = text.rstrip("\0\x1a").replace("\ufeff", "")
    if "\0" in text:
        raise FileError(path, "this is not a text file")
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text


def _marked_encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero half of each Latin letter.
    head = data[:400]
    if head[1::2].count(0) > len(head) / 3 and 0 not in head[::2]:
        return "utf-16-le"
    return "utf-16-be" if head[::2].count(0) > len(head) / 3 and 0 not in head[1::2] else "utf-8"


def _guess_code_page(data: bytes) -> str:
    import charset_normalizer

    telling = b"\n".join(line for line in data[:1_000_000].splitlines() if not line.isascii())
    guess = charset_normalizer.from_bytes(telling, cp_isolation=_CODE_PAGES).best()
    return guess.encoding if guess else "cp1252"


def find_companion(folder: Path, written: str) -> Path | None:
    """The file that another one names, though the name was written on another computer.

    Backslashes and letter case are forgiven, and leading folders are dropped one by one.
    """
    with suppress(OSError, ValueError):
        if (folder / written).is_file():
            return folder / written
        parts = PureWindowsPath(written.strip('"').replace("\\ ", " ")).parts
        for start in range(len(parts)):
            found: Path | None = folder
            for part in parts[start:]:
                found = _entry(found, part) if found and found.is_dir() else None
            if found and found.is_file():
                return found
    return None


def _entry(folder: Path, name: str) -> Path | None:
    if name == "..":
        return folder / name
    return next((p for p in sorted(folder.iterdir()) if p.name.lower() == name.lower()), None)


def stamp(path: Path) -> tuple[int, int]:
    """Changes when the file does."""
    try:
        status = path.stat()
    except OSError:
        return 0, -1
    return status.st_mtime_ns, status.st_size


def draft_of(path: Path) -> Path:
    """A name beside `path` to write to, until the new contents are whole."""
    return path.with_name(f"{path.stem[:100]}.unfinished-{os.getpid()}{path.suffix}")


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Gives a name to write to. Only if that goes well does it take the place of `path`."""
    target = Path(os.path.realpath(path))
    if not target.parent.is_dir():
        raise FileError(path, "cannot be saved: its folder does not exist")
    if target.exists() and not (target.is_file() and os.access(target, os.W_OK)):
        raise FileError(path, "cannot be saved: it is read-only, or not a file")
    draft = draft_of(target)
    try:
        yield draft
        with draft.open("rb+") as written:
            os.fsync(written.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise FileError(
            path, f"cannot be saved: {(error.strerror or str(error)).lower()}"
        ) from None
    finally:
        with suppress(OSError):
            draft.unlink(missing_ok=True)


def write_text(path: Path, text: str) -> None:
    with replacing(path) as draft:
        draft.write_text(text, encoding="utf-8", errors="replace", newline="\n")
