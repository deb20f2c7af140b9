"""An MTL map statement: some options, then a file's name, which may have spaces in it."""

import re
from contextlib import suppress
from typing import NamedTuple

from sandbox.formats.omissions import Omissions

Placement = tuple[float, float, float, float]  # the scale of u and of v, then their offsets
IN_PLACE: Placement = (1, 1, 0, 0)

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
_DEFAULTS = {"blendu": "on", "blendv": "on", "cc": "off", "clamp": "off", "colorspace": "srgb"}
_NUMERIC_DEFAULTS = {"mm": [0, 1], "t": [0, 0, 0], "boost": [0]}


class Map(NamedTuple):
    file: str
    options: dict[str, list[str]]

    @classmethod
    def parse(cls, text: str) -> "Map":
        text, options, place = text.strip(), {}, 0
        while option := _OPTION.match(text, place):
            name, values = (group.lower() for group in option.groups() if group)
            options[name], place = values.replace(",", ".").split(), option.end()
        file = re.sub(r"(?i)(\.[a-z]{3,4}\"?) +#[^.]*$", r"\1", text[place:])  # a comment
        return cls(file.strip('"'), options)

    def placement(self) -> Placement:
        su, sv, *_ = (*self._numbers("s"), 1, 1)
        ou, ov, *_ = (*self._numbers("o"), 0, 0)
        return su, sv, ou, ov

    def note_omissions(self, omissions: Omissions) -> None:
        """For a colour map, to which a bump's strength means nothing."""
        for name, values in self.options.items():
            numbers = self._numbers(name)
            is_default = numbers and numbers == _NUMERIC_DEFAULTS.get(name, [])[: len(numbers)]
            if name in ("s", "o", "bm") or is_default or values == [_DEFAULTS.get(name)]:
                continue
            if name == "clamp":
                omissions.note("wrap")
            else:
                omissions.note("map option", f"-{name}")

    def _numbers(self, option: str) -> list[float]:
        with suppress(ValueError):
            return [min(max(float(word), -1e9), 1e9) for word in self.options.get(option, ())]
        return []
