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
    if isinstance(found, Path):
        load_image(found)
        return found
    document.companions.append(stored := stored_image(found))
    try:
        load_image(stored)
    except InputError as error:  # the place in the cache would mean nothing to the user
        raise InputError(str(error).replace(f"{stored}:", "its picture cannot be read:")) from None
    return stored
