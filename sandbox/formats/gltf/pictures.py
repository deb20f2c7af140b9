"""The picture of a glTF texture, as a file that a material can name."""

import struct
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

from sandbox.errors import InputError
from sandbox.formats.files import read_bytes
from sandbox.formats.gltf.document import Document, extension
from sandbox.formats.images import is_stored_image, load_image, stored_image
from sandbox.formats.textures import preload

_PNG_NOTES = (b"iCCP", b"eXIf")
_JPEG_NOTES = (0xE1, 0xE2)  # APP1 holds Exif, and APP2 a colour profile


class Pictures:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._files: dict[int, Path] = {}

    def preload(self, textures: Iterable[Any]) -> None:
        files = []
        for number in textures:
            with suppress(InputError):
                files.append(self._file(number))
        preload(files)

    def of_texture(self, number: Any) -> Path:
        path = self._file(number)
        try:
            load_image(path)
        except InputError as error:
            if not is_stored_image(path):
                raise
            # The place in the cache would mean nothing to the user.
            cause = str(error).replace(f"{path}:", "its picture cannot be read:")
            raise InputError(cause) from None
        return path

    def _file(self, number: Any) -> Path:
        document = self._document
        texture = document.entry("textures", number)
        source = texture.get("source", extension(texture, "EXT_texture_webp").get("source"))
        if source is None:
            raise InputError("it has no PNG, JPEG or WebP picture")
        image = document.entry("images", source)
        if source not in self._files:
            if "uri" in image:
                found = document.resolved(image["uri"])
            else:
                found = bytes(document.view(image["bufferView"]))
            data = read_bytes(found) if isinstance(found, Path) else found
            bare = _without_notes(data)
            if not isinstance(found, Path) or len(bare) < len(data):
                document.companions.append(found := stored_image(bare))
            self._files[source] = found
        return self._files[source]


def _without_notes(data: bytes) -> bytes:
    """In glTF, a picture's colour profile and its orientation count for nothing."""
    is_png = data.startswith(b"\x89PNG")
    if not (is_png or data.startswith(b"\xff\xd8")):
        return data
    start = 8 if is_png else 2
    kept = [data[:start]]
    while start + 8 <= len(data):
        if is_png:
            size, kind = struct.unpack_from(">I4s", data, start)
            is_header, end = kind.isalpha() and kind != b"IDAT", start + 12 + size
        else:
            mark, kind, size = struct.unpack_from(">BBH", data, start)
            is_header, end = mark == 0xFF and kind not in (0xDA, 0xFF), start + 2 + size
        if not is_header:
            break
        if kind not in (*_PNG_NOTES, *_JPEG_NOTES):
            kept.append(data[start:end])
        start = end
    return b"".join([*kept, data[start:]])
