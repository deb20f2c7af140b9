"""Keyframe tracks: a parameter as a function of time."""

from bisect import bisect_right
from collections.abc import Callable, Mapping
from itertools import pairwise
from typing import Any

from sandbox.params.declaring import Params, choice, declare, items, number, text
from sandbox.params.kinds import KeyValue, Kind, Number, ParameterError, Vector

LONGEST = 86_400.0  # seconds
SAME_TIME = 1e-6

# Each takes the share of the time between two keys to the share of the change.
EASINGS: dict[str, Callable[[float], float]] = {
    "linear": lambda s: s,
    "smooth": lambda s: s * s * (3 - 2 * s),
    "in": lambda s: s * s,
    "out": lambda s: s * (2 - s),
    "step": lambda s: 0.0,
}


class Key(Params):
    time: float = number(0, 0, LONGEST, unit="s")
    value: Any = declare(KeyValue(unset="missing"), None)


class Track(Params):
    path: str = text(help="The parameter that moves.")
    ease: str = choice("linear", list(EASINGS), help="How it gets from one key to the next.")
    keys: tuple[Key, ...] = items(Key)

    @classmethod
    def through(cls, path: str, values: Mapping[float, Any], ease: str = "linear") -> "Track":
        """With a key for each time in `values`."""
        keys = tuple(Key(time=time, value=value) for time, value in values.items())
        return cls(path=path, ease=ease, keys=keys)

    def check(self) -> None:
        object.__setattr__(self, "keys", tuple(sorted(self.keys, key=lambda key: key.time)))
        for earlier, later in pairwise(self.keys):
            if later.time - earlier.time < SAME_TIME:
                raise ParameterError(f"two keys are at {later.time:g} s", "keys")

    def value_at(self, time: float, kind: Kind) -> Any:
        """Before the first key and after the last, the value stays put."""
        after = bisect_right(self.keys, time, key=lambda key: key.time)
        start, end = self.keys[max(after - 1, 0)], self.keys[min(after, len(self.keys) - 1)]
        if start is end:
            return kind.check(start.value)
        share = EASINGS[self.ease]((time - start.time) / (end.time - start.time))
        return _between(kind, kind.check(start.value), kind.check(end.value), share)

    def key_at(self, time: float) -> Key | None:
        return next((key for key in self.keys if abs(key.time - time) < SAME_TIME), None)

    def without_key(self, time: float) -> "Track":
        gone = self.key_at(time)
        return self.but(keys=[key for key in self.keys if key is not gone])

    def with_key(self, time: float, value: Any) -> "Track":
        return self.but(keys=(*self.without_key(time).keys, Key(time=time, value=value)))


def can_animate(kind: Kind) -> bool:
    return isinstance(kind, Number | Vector)


def _between(kind: Kind, start: Any, end: Any, share: float) -> Any:
    if isinstance(kind, Vector):
        return tuple(_between(kind.element, a, b, share) for a, b in zip(start, end, strict=True))
    assert isinstance(kind, Number)
    return kind.clamp(start + (end - start) * share)
