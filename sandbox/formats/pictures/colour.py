"""A picture's colours as 8-bit sRGB, and as amounts of light."""

import io
from contextlib import suppress

import numpy as np
from PIL import Image

from sandbox.geometry.transforms import Array

_MODES = {"RGB": "RGB", "GRAY": "L", "CMYK": "CMYK"}  # Pillow's, for a profile's colour space


def from_light(light: Array) -> Array:
    """The sRGB bytes of amounts of light. All that is brighter than 1 is white."""
    light = np.nan_to_num(light.astype(np.float32)).clip(0, 1)
    curved = np.where(light <= 0.0031308, 12.92 * light, 1.055 * light ** (1 / 2.4) - 0.055)
    return (255 * curved + 0.5).astype(np.uint8)


def to_light(levels: Array) -> Array:
    """The amounts of light that sRGB bytes stand for."""
    v = levels / np.float32(255)
    return np.where(v <= 0.04045, v / 12.92, ((v + 0.055) / 1.055) ** 2.4)


def in_srgb(image: Image.Image) -> Image.Image:
    """As RGBA. A colour profile that is damaged, or does not fit the pixels, is passed over."""
    image.load()
    profile = image.info.get("icc_profile")
    if image.mode == "F":
        image = Image.fromarray(from_light(np.asarray(image)))
        profile = None
    elif image.mode.startswith("I"):  # 16-bit grey, which converting would clip
        deep = np.asarray(image)
        grey = ((deep.astype(np.int32).clip(0, 65_535) + 128) // 257).astype(np.uint8)
        alpha = np.uint8(255) * (deep != image.info.get("transparency", -1))
        image = Image.fromarray(np.dstack([grey, alpha]))
    plain = image.convert("RGBA")
    if not (profile and isinstance(profile, bytes)):
        return plain

    from PIL import ImageCms

    with suppress(ImageCms.PyCMSError, OSError, KeyError, ValueError):
        source = ImageCms.ImageCmsProfile(io.BytesIO(profile))
        mode = _MODES[source.profile.xcolor_space.strip()]
        is_srgb = (source.profile.profile_description or "").startswith("sRGB IEC61966")
        if not is_srgb and (mode == "RGB" or image.mode in (mode, mode + "A")):
            colours = (plain if mode == "RGB" else image).convert(mode)
            target = ImageCms.createProfile("sRGB")
            converted = ImageCms.buildTransform(source, target, mode, "RGB").apply(colours)
            converted.putalpha(plain.getchannel("A"))
            return converted
    return plain
