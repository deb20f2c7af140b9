"""The picture of a glTF texture, as a file that a material can name."""

import io
from pathlib import Path

from PIL import Image

from sandbox.errors import InputError
from sandbox.formats.files import read_bytes
from sandbox.formats.gltf.document import Document, extension
from sandbox.formats.images import load_image, stored_image
from sandbox.formats.limits import check_limit


def texture_picture(document: Document, number: int) -> Path:
    texture = document.entry("textures", number)
    source = texture.get("source", extension(texture, "EXT_texture_webp").get("source"))
    if source is None:
        raise InputError("it has no PNG, JPEG or WebP picture")
    image = document.entry("images", source)
    if "uri" in image:
        found = document.resolved(image["uri"])
    else:
        found = bytes(document.view(image["bufferView"]))
    if isinstance(found, Path) and found.suffix.lower() == ".webp":
        found = read_bytes(found)
    if isinstance(found, bytes):
        found = stored_image(_as_png(document, found) if found[8:12] == b"WEBP" else found)
        document.companions.append(found)
    load_image(found)
    return found


def _as_png(document: Document, webp: bytes) -> bytes:
    try:
        with Image.open(io.BytesIO(webp), formats=["WEBP"]) as image:
            check_limit(document.path, "pixels", image.width * image.height)
            image.save(png := io.BytesIO(), "PNG", compress_level=1)
    except (OSError, EOFError):
        raise InputError("its WebP picture is damaged") from None
    return png.getvalue()
