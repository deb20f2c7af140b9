"""Remakes the gallery's thumbnails. Run it from the top of the checkout."""

import numpy as np
from PIL import Image, ImageOps

from sandbox.app.dialogs.gallery import THUMBNAIL_SIZE, THUMBNAILS
from sandbox.formats.images import save_image
from sandbox.lab.discovery import shipped_labs
from sandbox.lab.export import Shot, take

# The preset and the view, where the lab's first is not its most telling.
CHOSEN: dict[str, tuple[str | None, str | None]] = {}


def main() -> None:
    THUMBNAILS.mkdir(exist_ok=True)
    for name, lab in shipped_labs().labs.items():
        preset, view = CHOSEN.get(name, (None, None))
        state = lab.preset(preset)
        frame = take(*Shot(lab, [view] if view else []).compose(state, state.timeline.time))
        small = ImageOps.fit(
            Image.fromarray(frame.pixels), THUMBNAIL_SIZE, Image.Resampling.LANCZOS
        )
        save_image(THUMBNAILS / f"{name}.jpg", np.asarray(small))


if __name__ == "__main__":
    main()
