"""An MTL map statement: some options, then a file's name, which may have spaces in it."""

import math
import re
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from sandbox.formats.omissions import Omissions
from sandbox.formats.textures import channel_of
from sandbox.scene.maps import FARTHEST, Map

# Each of our maps, and the keywords for it. The first is the one that is written.
KEYWORDS = {
    "colour": ["map_Kd"], "ambient": ["map_Ka"], "specular": ["map_Ks"], "shininess": ["map_Ns"],
    "emission": ["map_Ke"], "opacity": ["map_d", "map_Tr"], "roughness": ["map_Pr"],
    "metalness": ["map_Pm"], "bump": ["bump", "map_Bump"], "normal": ["norm", "map_Kn", "map_norm"],
}  # fmt: skip
_CHANNELS = {"r": "red", "g": "green", "b": "blue", "m": "alpha", "l": "grey"}

_NUMBER = r"[-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[-+]?\d+)?"
_OPTION = re.compile(
    rf"""(?ix)
    -(s|o|t) ((?:\ +{_NUMBER}){{1,3}}) \ +
    | -(mm) ((?:\ +{_NUMBER}){{1,2}}) \ +
    | -(blendu|blendv|bm|boost|cc|clamp|colorspace|imfchan|texres|type) (\ +\S+) \ +
    | -(\w+) ((?:\ +(?:{_NUMBER}|on|off))+) \ +
    """
)
# With these values an option changes nothing.
_DEFAULTS = {"blendu": "on", "blendv": "on", "cc": "off"}
_READ = ("s", "o", "bm", "mm", "clamp", "colorspace")


class Statement(NamedTuple):
    file: str
    options: dict[str, list[str]]

    @classmethod
    def parse(cls, text: str) -> "Statement":
        text, options, place = text.strip(), {}, 0
        while option := _OPTION.match(text, place):
            name, values = (group.lower() for group in option.groups() if group)
            options[name], place = values.replace(",", ".").split(), option.end()
        file = re.sub(r"(?i)(\.[a-z]{3,4}\"?) +#[^.]*$", r"\1", text[place:])  # a comment
        return cls(file.strip('"'), options)

    def as_map(self, name: str, image: Path, omissions: Omissions) -> Map:
        """For our map of that name."""
        channel = _CHANNELS.get(self.options.get("imfchan", [""])[0])
        for option, values in self.options.items():
            is_idle = option in ("t", "boost") and not any(self._numbers(option, 0, 0, 0))
            is_read = option in _READ or (option == "imfchan" and channel)
            if not (is_read or is_idle or values == [_DEFAULTS.get(option)]):
                omissions.note("map option", f"-{option}")
        base, gain = self._numbers("mm", 0, 1)
        given = Map().but(
            image=image, filter="trilinear", channel=channel or _usual_channel(name),
            repeat=self._numbers("s", 1, 1), offset=self._numbers("o", 0, 0),
            wrap="clamp" if self.options.get("clamp") == ["on"] else "repeat",
        )  # fmt: skip
        if name in ("bump", "normal"):
            return given.but(strength=min(max(self._numbers("bm", 1)[0] * gain, -1000), 1000))
        return given.but(levels=[min(max(level, 0), 100) for level in (base, base + gain)])

    def _numbers(self, option: str, *defaults: float) -> list[float]:
        """As many as there are defaults."""
        numbers = list(defaults)
        for place, word in enumerate(self.options.get(option, [])[: len(numbers)]):
            with suppress(ValueError):
                if not math.isnan(number := float(word)):
                    numbers[place] = min(max(number, -FARTHEST), FARTHEST)
        return numbers


def _usual_channel(name: str) -> str | None:
    return "grey" if name in ("roughness", "metalness") else None


def statement_of(name: str, given: Map, file: str) -> str:
    """The line that `Statement` reads as this map."""
    options = []
    if given.repeat != (1, 1):
        options.append("-s {:.9g} {:.9g} 1".format(*given.repeat))
    if given.offset != (0, 0):
        options.append("-o {:.9g} {:.9g} 0".format(*given.offset))
    if given.wrap == "clamp":
        options.append("-clamp on")
    if name in ("bump", "normal") and given.strength != 1:
        options.append(f"-bm {given.strength:g}")
    black, white = given.levels
    if (black, white) != (0, 1):
        options.append(f"-mm {black:g} {white - black:g}")
    channel = channel_of(name, given) if _usual_channel(name) else given.channel
    if channel != _usual_channel(name):
        options += [f"-imfchan {letter}" for letter in _CHANNELS if _CHANNELS[letter] == channel]
    return " ".join([KEYWORDS[name][0], *options, file])
