"""Pictures in and out. In memory a picture is bytes of shape (height, width, channels)."""

import hashlib
import io
import struct
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache, partial
from pathlib import Path
from typing import BinaryIO

import numpy as np
from PIL import ExifTags, Image, ImageOps, PngImagePlugin, UnidentifiedImageError

from sandbox.errors import FileError
from sandbox.folders import cache_folder
from sandbox.formats.files import check_is_file, stamp
from sandbox.formats.foreign import refuse_foreign
from sandbox.formats.limits import check_limit
from sandbox.formats.memory import Memory
from sandbox.formats.pictures.colour import in_srgb
from sandbox.formats.pictures.exr import exr_light, exr_size, read_exr
from sandbox.formats.pictures.radiance import radiance_light, radiance_size, read_radiance
from sandbox.formats.placeholders import needs_placeholder, placeholder_picture
from sandbox.formats.writing import make_folder, replacing
from sandbox.geometry.transforms import Array
from sandbox.params.declaring import RGB
from sandbox.params.state import Size

_FORMATS = {".png": "PNG", ".jpg": "JPEG", ".jpeg": "JPEG", ".bmp": "BMP", ".gif": "GIF"}
# Pillow tries these in turn, whatever the file's name, and loads more readers only past the fourth.
_READ = ("PNG", "JPEG", "BMP", "GIF", "WEBP", "TIFF", "AVIF")
# Pictures that hold amounts of light: how to find the size of one, its bytes, and its light.
_LIGHT = {
    ".hdr": (radiance_size, read_radiance, radiance_light),
    ".exr": (exr_size, read_exr, exr_light),
}
_BRIGHTEST = 1e9
IMAGE_SUFFIXES = (*_FORMATS, ".webp", ".tif", ".tiff", ".tga", ".avif", ".heic", ".heif", *_LIGHT)
_UNKNOWN = "this is not a PNG, JPEG, BMP, GIF, WebP, TIFF, TGA, AVIF or HEIC picture"
_HEIF_MARKS = [b"ftyp" + brand for brand in b"heic heix heim heis hevc hevx mif1 msf1".split()]
_DAMAGE = (
    ValueError, SyntaxError, EOFError, LookupError, TypeError, RuntimeError, ArithmeticError,
    struct.error,
)  # fmt: skip
_SCENE_KEYWORD = "sandbox scene"  # of the PNG text chunk that holds a scene file
_OPAQUE = np.array([0, 0, 0, 255], np.uint8)
_DENSEST = 10_000  # pixels in a byte: a blank PNG of one bit a pixel comes to 8,256
_DENSEST_OF = dict.fromkeys(("WEBP", "AVIF", "HEIF"), 70_000)  # which pack a blank far tighter
# What sets a picture upright, by its EXIF orientation. From 5 on, width and height change places.
_TURNS = {
    2: Image.Transpose.FLIP_LEFT_RIGHT, 3: Image.Transpose.ROTATE_180,
    4: Image.Transpose.FLIP_TOP_BOTTOM, 5: Image.Transpose.TRANSPOSE,
    6: Image.Transpose.ROTATE_270, 7: Image.Transpose.TRANSVERSE, 8: Image.Transpose.ROTATE_90,
}  # fmt: skip

Image.MAX_IMAGE_PIXELS = None  # the limit is ours, and `_opened` holds to it
warnings.filterwarnings("ignore", module="PIL.TiffImagePlugin")  # about damaged EXIF data
_WHOLE = Memory[Array](lambda pixels: pixels.nbytes, 1_000_000_000)
_REDUCED = Memory[Array](lambda pixels: pixels.nbytes, 400_000_000)


@contextmanager
def _opened(path: Path) -> Iterator[Image.Image]:
    refuse_foreign(path)
    check_is_file(path)
    try:
        # Opened here, since Pillow can leave a damaged file open, and Windows then locks it.
        with path.open("rb") as file, Image.open(file, formats=_formats(path, file)) as image:
            check_limit(path, "pixels", count := image.width * image.height)
            if count > _DENSEST_OF.get(image.format or "", _DENSEST) * max(stamp(path)[1], 1000):
                cause = f"the file is too short to hold {image.width}×{image.height} pixels"
                raise FileError(path, cause)
            yield image
    except FileError:
        raise
    except UnidentifiedImageError:
        raise FileError(path, f"{_UNKNOWN}, or it is damaged") from None
    except OSError as error:
        is_bare_code = str(error).startswith("decoder error")
        raise FileError(path, "the picture is damaged" if is_bare_code else error) from None
    except _DAMAGE as error:
        cause = " ".join(str(error).split())
        raise FileError(path, f"the picture cannot be read: {cause}") from None


def _formats(path: Path, file: BinaryIO) -> tuple[str, ...]:
    if file.read(12)[4:] in _HEIF_MARKS:
        from pillow_heif import register_heif_opener

        register_heif_opener()
        return *_READ, "HEIF"
    return (*_READ, "TGA") if path.suffix.lower() == ".tga" else _READ  # which has no mark


def is_plain_picture(path: Path) -> bool:
    """Whether it is a PNG or a JPEG that looks the same to a reader of its bare pixels."""
    if needs_placeholder(path) or path.suffix.lower() in _LIGHT:
        return False
    with _opened(path) as image:
        is_bare = _orientation(image) == 1 and not image.info.get("icc_profile")
        return is_bare and image.format in ("PNG", "JPEG") and image.mode != "CMYK"


def _orientation(image: Image.Image) -> int:
    """From the header alone; a PNG's own `getexif` would decode the pixels."""
    if image.format == "TIFF":  # which Pillow turns itself
        return 1
    turn = Image.Image.getexif(image).get(ExifTags.Base.Orientation)
    return turn if turn in _TURNS else 1


def picture_size(path: Path) -> Size | None:
    """The right way up, from the file's header; None if it is missing or is no picture."""
    if needs_placeholder(path):
        return placeholder_picture().shape[1::-1]
    return _size(path, stamp(path))


@lru_cache(maxsize=4096)
def _size(path: Path, _stamp: tuple[int, int]) -> Size | None:
    try:
        if light := _LIGHT.get(path.suffix.lower()):
            return light[0](path)
        with _opened(path) as image:
            return (image.height, image.width) if _orientation(image) >= 5 else image.size
    except FileError:
        return None


def load_image(path: Path) -> Array:
    """RGBA, the right way up. The array is shared between callers, and read-only."""
    if needs_placeholder(path):
        return placeholder_picture()
    return _WHOLE.recall(path.absolute(), partial(_decoded, path))


def holds_light(path: Path) -> bool:
    """Whether it is an HDR picture."""
    return path.suffix.lower() in _LIGHT and not needs_placeholder(path)


def load_light(path: Path) -> Array:
    """An HDR picture as red, green and blue floats, none of them negative or infinite."""

    def read() -> Array:
        return np.nan_to_num(_LIGHT[path.suffix.lower()][2](path)).clip(0, _BRIGHTEST)

    return _WHOLE.recall(path.absolute(), read, variant="light")


def load_reduced(path: Path, side: float) -> Array:
    """As `load_image`, but halved for as long as its longer side stays at least `side`."""
    factor, longest = 1, max(picture_size(path) or (0,))
    while longest / (2 * factor) >= max(side, 1):
        factor *= 2
    if factor == 1 or needs_placeholder(path):
        return load_image(path)
    return _REDUCED.recall(path.absolute(), partial(_decoded, path, factor), variant=factor)


def _decoded(path: Path, factor: int = 1) -> Array:
    if light := _LIGHT.get(path.suffix.lower()):
        whole = Image.fromarray(light[1](path)).convert("RGBA")
        size = max(whole.width // factor, 1), max(whole.height // factor, 1)
        return np.asarray(whole.resize(size, Image.Resampling.BOX))
    with _opened(path) as image:
        turn = _TURNS.get(_orientation(image))
        size = max(image.width // factor, 1), max(image.height // factor, 1)
        image.draft(None, size)  # a JPEG can be decoded small
        image = in_srgb(image)
    image = image.resize(size, Image.Resampling.BOX) if image.size != size else image
    return np.asarray(image if turn is None else image.transpose(turn))


def stored_image(data: bytes) -> Path:
    """A texture is named by a path, so a picture from inside a model is put in the cache."""
    suffix = ".png" if data.startswith(b"\x89PNG") else ".jpg"
    suffix = ".webp" if data[8:12] == b"WEBP" else suffix
    path = cache_folder() / "textures" / (hashlib.sha256(data).hexdigest()[:20] + suffix)
    if stamp(path)[1] != len(data):
        make_folder(path.parent)
        with replacing(path) as draft:
            draft.write_bytes(data)
    return path


def is_stored_image(path: Path) -> bool:
    return path.parent == cache_folder() / "textures"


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
        raise FileError(path, f"a picture's name must end in {', '.join(_FORMATS)}")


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
    # Into memory first: writing to a file, Pillow does not notice that a full disk cut it short.
    image.save(encoded := io.BytesIO(), kind, pnginfo=notes, quality=95)
    with replacing(path, is_costly=True) as draft:
        draft.write_bytes(encoded.getbuffer())


def embedded_scene(path: Path) -> str | None:
    """The scene text that a PNG carries, whatever its size: the pixels are not read."""
    try:
        with path.open("rb") as file, PngImagePlugin.PngImageFile(file) as image:
            return image.info.get(_SCENE_KEYWORD)
    except (SyntaxError, ValueError):
        return None
    except OSError as error:
        raise FileError(path, error) from None
