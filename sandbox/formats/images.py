"""Pictures in and out. In memory a picture is bytes of shape (height, width, channels)."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path

import numpy as np
from PIL import Image, ImageOps, PngImagePlugin, UnidentifiedImageError

from sandbox.errors import FileError
from sandbox.formats.files import replacing, stamp
from sandbox.geometry.transforms import Array
from sandbox.scene.params import RGB
from sandbox.scene.state import Size

_FORMATS = {".png": "PNG", ".jpg": "JPEG", ".jpeg": "JPEG", ".bmp": "BMP", ".gif": "GIF"}
IMAGE_SUFFIXES = tuple(_FORMATS)
_SCENE_KEYWORD = "sandbox scene"  # of the PNG text chunk that holds a scene file
_OPAQUE = np.array([0, 0, 0, 255], np.uint8)


@contextmanager
def _opened(path: Path) -> Iterator[Image.Image]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", Image.DecompressionBombWarning)
            with Image.open(path, formats=sorted(set(_FORMATS.values()))) as image:
                yield image
    except UnidentifiedImageError:
        raise FileError(path, "this is not a PNG, JPEG, BMP or GIF picture") from None
    except OSError as error:
        raise FileError(path, error) from None
    except (ValueError, SyntaxError, EOFError, Image.DecompressionBombError) as error:
        raise FileError(path, f"the picture cannot be read: {error}") from None


def load_image(path: Path) -> Array:
    """RGBA, the right way up. The array is shared between callers, and read-only."""
    return _load(path, stamp(path))


@lru_cache(maxsize=16)
def _load(path: Path, _stamp: tuple[int, int]) -> Array:
    with _opened(path) as stored:
        image = ImageOps.exif_transpose(stored)
        if image.mode.startswith("I"):  # 16-bit grey, which converting would clip
            image = Image.fromarray((np.asarray(image) / 257).round().astype(np.uint8))
        return np.asarray(image.convert("RGBA"))


def load_fitted(path: Path, size: Size, background: RGB) -> Array:
    """As `load_image`, but scaled evenly to cover `size`, cropped to it, and made opaque."""
    return _fitted(path, stamp(path), size, background)


@lru_cache(maxsize=4)
def _fitted(path: Path, _stamp: tuple[int, int], size: Size, background: RGB) -> Array:
    image = _flattened(Image.fromarray(load_image(path)), background)
    return np.asarray(ImageOps.fit(image, size).convert("RGBA"))


def _flattened(image: Image.Image, background: RGB) -> Image.Image:
    flat = Image.new("RGB", image.size, tuple(int(255 * part + 0.5) for part in background))
    flat.paste(image, mask=image)
    return flat


def check_image_name(path: Path) -> None:
    if path.suffix.lower() not in _FORMATS:
        raise FileError(path, f"a picture's name must end in {', '.join(IMAGE_SUFFIXES)}")


def save_image(path: Path, pixels: Array, scene_text: str = "", alpha: bool = False) -> None:
    """A PNG also carries `scene_text`, so that opening it brings the scene back.

    With `alpha`, what is clear stays so in a PNG or a GIF, and shows white in the other formats.
    """
    check_image_name(path)
    notes = PngImagePlugin.PngInfo()
    if scene_text:
        notes.add_itxt(_SCENE_KEYWORD, scene_text, zip=len(scene_text) < 1 << 20)
    image, kind = Image.fromarray(pixels), _FORMATS[path.suffix.lower()]
    if not (alpha and image.mode == "RGBA" and pixels[:, :, 3].min() < 255):
        image = image.convert("RGB")
    elif kind == "GIF":  # whose pixels are wholly clear or wholly opaque
        image = Image.fromarray(np.where(pixels[:, :, 3:] < 128, 0, pixels | _OPAQUE))
    elif kind != "PNG":
        image = _flattened(image, (1, 1, 1))
    with replacing(path) as draft:
        image.save(draft, kind, pnginfo=notes, quality=95)


def embedded_scene(path: Path) -> str | None:
    """The scene text that a PNG carries, whatever its size: the pixels are not read."""
    try:
        with PngImagePlugin.PngImageFile(path) as image:
            return image.info.get(_SCENE_KEYWORD)
    except (SyntaxError, ValueError):
        return None
    except OSError as error:
        raise FileError(path, error) from None
