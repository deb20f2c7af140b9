"""Declaring parameters. Widgets, validation, files, undo and keyframes all derive from this.

class Ripples(Params):
    period: float = number(20, 2, 200, unit="px", help="From one crest to the next.")
    ink: RGB = colour("#2060c0")
"""

import dataclasses
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, Self, TypedDict, TypeVar, Unpack, dataclass_transform

from sandbox.params import kinds
from sandbox.params.kinds import LARGEST, Kind, Number, ParameterError, shown

RGB = tuple[float, float, float]
XYZ = tuple[float, float, float]


@dataclass_transform(frozen_default=True, kw_only_default=True)
class Params:
    """A group of declared parameters: an immutable value, checked whenever one is made."""

    def __init_subclass__(cls) -> None:
        dataclass(frozen=True, kw_only=True)(cls)

    def __post_init__(self) -> None:
        self._take(vars(self))

    def _take(self, values: Mapping[str, Any]) -> None:
        kinds = declared(type(self))
        for name, value in values.items():
            try:
                object.__setattr__(self, name, kinds[name].check(value))
            except ParameterError as error:
                raise error.under(name) from None
        self.check()

    def check(self) -> None:
        """Override to raise ParameterError where values, each fine alone, do not go together."""

    def but(self, **changes: Any) -> Self:
        """A copy with some values changed."""
        kinds, values = declared(type(self)), vars(self)
        if unknown := changes.keys() - kinds.keys():
            raise TypeError(f"{type(self).__name__} has no parameter {unknown.pop()!r}")
        copy = object.__new__(type(self))
        vars(copy).update({name: values[name] for name in kinds})  # these were checked before
        copy._take(changes)
        return copy

    @classmethod
    def examples(cls) -> Mapping[str, Self]:
        """Override to offer ready-made values in a menu above the group's widgets."""
        return {}

    def caption(self) -> str:
        """Override to name this group where it is one of a list."""
        return ""


P = TypeVar("P", bound=Params)


def declared(cls: Any) -> dict[str, Kind]:
    """The parameters of a Params class, by name."""
    return _declared(cls)


@cache
def _declared(cls: Any) -> dict[str, Kind]:
    fields = dataclasses.fields(cls)
    for field in fields:
        if "kind" not in field.metadata:
            raise TypeError(f"declare {cls.__name__}.{field.name} with number(), colour() or such")
    return {field.name: field.metadata["kind"] for field in fields}


class Named(Mapping[str, P]):
    """Groups by name, such as materials. Unlike a dict, it can be hashed."""

    def __init__(self, entries: Mapping[str, P]) -> None:
        self._entries = dict(entries)

    def __getitem__(self, name: str) -> P:
        return self._entries[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)

    def __hash__(self) -> int:
        return hash(frozenset(self._entries.items()))

    def __repr__(self) -> str:
        return repr(self._entries)


@dataclass(frozen=True, kw_only=True)
class Group(Kind):
    of: Callable[[], type[Params]]  # called late, so that a class can hold more of itself
    hides: Callable[[Any], Collection[str]] | None = None  # its members, given the group above it

    def convert(self, value: Any) -> Any:
        if not isinstance(value, self.of()):
            raise ParameterError(f"expected a table ({self.of().__name__}), not {shown(value)}")
        return value


@dataclass(frozen=True, kw_only=True)
class Items(Kind):
    item: Group
    most: int
    new: Params | None = None  # what the window's Add button adds

    def convert(self, value: Any) -> Any:
        if not isinstance(value, tuple | list):
            raise ParameterError(f"expected a list of tables, not {shown(value)}")
        if len(value) > self.most:
            raise ParameterError(f"{len(value)} are too many: the limit is {self.most}")
        return tuple(map(self.item.convert, value))


@dataclass(frozen=True, kw_only=True)
class Entries(Kind):
    item: Group

    def convert(self, value: Any) -> Any:
        if not isinstance(value, Mapping):
            raise ParameterError(f"expected named tables, not {shown(value)}")
        for name in value:
            if not name or "." in name:
                raise ParameterError(f"{name!r} cannot be a name: it must have letters and no dot")
        return Named({name: self.item.convert(entry) for name, entry in value.items()})


class About(TypedDict, total=False):
    """The keywords that every declaration takes; `Kind` says what each means."""

    help: str
    label: str
    symbol: str
    unit: str
    advanced: bool
    first: bool
    when: Callable[[Any], bool]
    unset: str
    start: Any
    keyframes: bool
    is_work: bool


def declare(kind: Kind, default: Any) -> Any:
    return dataclasses.field(default=kind.check(default), metadata={"kind": kind})


def number(
    default: float | None,
    low: float = -LARGEST,
    high: float = LARGEST,
    *,
    slider: tuple[float, float] | None = None,
    log: bool = False,
    **about: Unpack[About],
) -> Any:
    """A float from `low` to `high`. Its slider may cover less, and a typed value may pass that."""
    return declare(Number(low=low, high=high, slider=slider, log=log, **about), default)


def integer(
    default: int,
    low: int,
    high: int,
    *,
    slider: tuple[int, int] | None = None,
    log: bool = False,
    **about: Unpack[About],
) -> Any:
    return declare(Number(low=low, high=high, slider=slider, log=log, whole=True, **about), default)


def vector(
    default: Sequence[float] | float | None,
    low: float = -LARGEST,
    high: float = LARGEST,
    *,
    axes: Sequence[str] = "xyz",
    slider: tuple[float, float] | None = None,
    whole: bool = False,
    **about: Unpack[About],
) -> Any:
    """One number for each of `axes`. If the default is a single number, any value may be."""
    element = Number(low=low, high=high, slider=slider, whole=whole)
    uniform = isinstance(default, int | float)
    kind = kinds.Vector(element=element, axes=tuple(axes), uniform=uniform, **about)
    return declare(kind, default)


def colour(
    default: Sequence[float] | float | str | None, high: float = 1.0, **about: Unpack[About]
) -> Any:
    """Red, green and blue from 0 to `high`, given as three numbers, one, or "#rrggbb"."""
    return declare(kinds.Colour(element=Number(low=0, high=high), **about), default)


def toggle(default: bool | None, **about: Unpack[About]) -> Any:
    return declare(kinds.Toggle(**about), default)


def choice(default: str | None, options: Sequence[str], **about: Unpack[About]) -> Any:
    """One of `options`, which are in lower case. A file may write them in any."""
    if capitalised := [option for option in options if option != option.lower()]:
        raise ParameterError(f"write a choice's options in lower case, not {capitalised[0]!r}")
    return declare(kinds.Choice(options=tuple(options), **about), default)


def text(default: str = "", *, options_from: str = "", **about: Unpack[About]) -> Any:
    return declare(kinds.Text(options_from=options_from, **about), default)


def file(
    holds: str,
    default: Path | None = None,
    *,
    output: bool = False,
    may_be_missing: bool = False,
    **about: Unpack[About],
) -> Any:
    """The path of a "mesh", an "image", a "program" or a "folder", or None."""
    about.setdefault("unset", "none")
    kind = kinds.File(holds=holds, output=output, may_be_missing=may_be_missing, **about)
    return declare(kind, default)


def group(
    default: Params,
    *,
    hides: Callable[[Any], Collection[str]] | None = None,
    **about: Unpack[About],
) -> Any:
    """A table of further parameters. What a file leaves out of it comes from `default`.

    One with a `start` can be unused: while it equals `default`, the window only offers to add it.
    """
    return declare(Group(of=lambda: type(default), hides=hides, **about), default)


def items(
    of: type[P] | Callable[[], type[P]],
    default: Sequence[P] = (),
    *,
    most: int = 100_000,
    new: P | None = None,
    **about: Unpack[About],
) -> Any:
    """A list of groups, to which the user can add."""
    item = Group(of=(lambda: of) if isinstance(of, type) else of)
    return declare(Items(item=item, most=most, new=new, **about), default)


def named(of: type[P], **about: Unpack[About]) -> Any:
    """Groups under names that the user chooses."""
    return declare(Entries(item=Group(of=lambda: of), **about), {})


def computed(default: Any = None) -> Any:
    """Any hashable value that is not the user's work: a mesh made for a view, a drag under way."""
    return declare(kinds.Computed(), default)
