"""The picture of a glTF texture, as a file that a material can name."""

from pathlib import Path

from sandbox.errors import InputError
from sandbox.formats.gltf.document import Document, extension
from sandbox.formats.images import load_image, stored_image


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
    if isinstance(found, bytes):
        found = stored_image(found)
        document.companions.append(found)
    load_image(found)
    return found
