"""The size at which a lab works on a user's picture."""

from pathlib import Path

from sandbox.errors import InputError
from sandbox.formats.images import load_image, picture_size
from sandbox.params.state import Size


def fitted_size(path: Path | None, side: int) -> Size:
    """The picture's proportions, with `side` pixels along the longer side."""
    if not path:
        raise InputError("Choose a picture as the source, or drop one on the window.")
    width, height = picture_size(path) or load_image(path).shape[1::-1]  # which says what is wrong
    scale = side / max(width, height)
    return max(round(width * scale), 1), max(round(height * scale), 1)
