"""One or more starting points for each subject."""

from sandbox import put

from .model import PICTURES, Blending, Colour, Dithering, Gamut, Peak, Space, Tones

_NARROW = Space(red=(0.5, 0.33), green=(0.3, 0.5), blue=(0.19, 0.13))
_ATOP = put(Colour(subject="compositing"), "compositing.operator", "atop")
_SHELL = _ATOP.compositing.b.but(picture=PICTURES / "shell.png", opacity=1, at=(0.48, 0.48))

PRESETS = {
    "cube-and-wheel": Colour(),
    "chromaticity": Colour(subject="gamut"),
    "small-gamut": Colour(
        subject="gamut",
        gamut=Gamut(
            space=_NARROW, dots=True, others=False, peaks=(Peak(wavelength=520, width=60),)
        ),
    ),
    "linear-light": Colour(subject="blending"),
    "half-grey": Colour(subject="blending", blending=Blending().but(first=0, second=1)),
    "dark-seams": Colour(subject="blending", blending=Blending(scene="picture")),
    "porter-duff": Colour(subject="compositing"),
    "atop": put(_ATOP, "compositing.b", _SHELL),
    "premultiplied": Colour(subject="fringes"),
    "error-diffusion": Colour(subject="dithering"),
    "ordered-dither": Colour(
        subject="dithering", dithering=Dithering(method="bayer", levels=3, grey=False)
    ),
    "tone-mapping": Colour(subject="tone mapping", tones=Tones(exposure=-1)),
    "white-point": Colour(
        subject="tone mapping", tones=Tones(exposure=0.5, curve="white point", white=32)
    ),
}
