"""Remakes the gallery's thumbnails: `python -m scripts.make_thumbnails`."""

import numpy as np
from PIL import Image, ImageOps

from sandbox.app.dialogs.gallery import THUMBNAIL_SIZE, THUMBNAILS
from sandbox.export.picture import Shot, take
from sandbox.formats.images import save_image
from sandbox.lab.discovery import shipped_labs

# The preset, where the lab's first is not its most telling.
CHOSEN = {
    "colour": "tone-mapping",
    "sampling": "zone-plate",
    "shadows": "cube-map",
    "exercises": "star",
    "interpolation": "swirl",
    "pathtracer": "depth-of-field",
    "patterns": "spiral",
    "textures": "bump-map",
}


def main() -> None:
    THUMBNAILS.mkdir(exist_ok=True)
    for name, lab in shipped_labs().labs.items():
        state = lab.preset(CHOSEN.get(name))
        frame = take(*Shot(lab).compose(state, state.timeline.time))
        picture, backdrop = Image.fromarray(frame.pixels), tuple(frame.pixels[0, 0].tolist())
        small = ImageOps.pad(picture, THUMBNAIL_SIZE, Image.Resampling.LANCZOS, backdrop)
        if picture.width > 1.25 * picture.height:  # little is lost by cropping
            small = ImageOps.fit(picture, THUMBNAIL_SIZE, Image.Resampling.LANCZOS)
        save_image(THUMBNAILS / f"{name}.jpg", np.asarray(small))


if __name__ == "__main__":
    main()
