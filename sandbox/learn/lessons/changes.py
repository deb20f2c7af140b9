"""A step's `set` and `solution`: tables of parameters' paths and new values."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from sandbox.errors import suggestion
from sandbox.params.declaring import Entries, Group, Items
from sandbox.params.kinds import File, Number, ParameterError, Vector
from sandbox.params.paths import Found, children, leaves, put, root
from sandbox.params.plain import from_plain, to_plain
from sandbox.params.state import S, State

Change = tuple[
    list[str], Any
]  # a path's steps, and plain data; or None, if that path was given a table


def flattened(table: Mapping[str, Any]) -> Iterator[Change]:
    """`a.b = 1` without quotes is a table in a table. It means the same as `"a.b" = 1`."""
    for path, data in table.items():
        if isinstance(data, dict) and data:
            if "." in path:
                yield path.split("."), None
            yield from (([*path.split("."), *steps], each) for steps, each in flattened(data))
        else:
            yield path.split("."), data


def changed(state: S, table: Mapping[str, Any], folder: Path) -> S:
    """All are made at once, so their order does not matter. A new value replaces its track."""
    changes = list(flattened(table))
    paths = tuple(".".join(steps) + "." for steps, data in changes if data is not None)
    if not any(path.startswith("tracks.") for path in paths):
        kept = [track for track in state.tracks if not f"{track.path}.".startswith(paths)]
        state = state.but(tracks=kept)
    return _changed(root(state), changes, folder)


def _changed(found: Found, changes: list[Change], folder: Path) -> Any:
    kind, value = found
    if isinstance(kind, File) and kind.output:
        raise ParameterError("a lesson cannot say where to write a file")
    for data in (data for steps, data in changes if not steps and data is not None):
        value = from_plain(kind, data, folder, value)
    names = dict.fromkeys(steps[0] for steps, _ in changes if steps)
    if not names:
        return value
    if isinstance(kind, Group) and value is None:
        value = kind.of()()
    known, new = children(kind, value), {}
    for name in names:
        inner = [(steps[1:], data) for steps, data in changes if steps[:1] == [name]]
        if isinstance(kind, Entries) and name not in known and _is_whole(inner):
            known[name] = Found(kind.item, kind.item.of()())
        if name not in known:
            raise ParameterError(f"unknown key{suggestion(name, known)}", name)
        try:
            new[name] = _changed(known[name], inner, folder)
        except ParameterError as error:
            raise error.under(name) from None
    if isinstance(kind, Group):
        return value.but(**new)
    if isinstance(kind, Entries):
        return {**value, **new}
    return tuple(new.get(str(index), item) for index, item in enumerate(value))


def _is_whole(changes: list[Change]) -> bool:
    """A new material is made by `"materials.name" = {…}`. Any other unknown name is a slip."""
    return any(not steps for steps, _ in changes)


def differences(before: State, after: State, folder: Path) -> dict[str, Any]:
    """The table that changes `before` into `after`. The time is no part of it."""
    table = dict(_differences("", root(before), root(after), folder))
    table.pop("timeline.time", None)
    moved = tuple(f"{path}." for path in table)
    if any(f"{track.path}.".startswith(moved) for track in after.tracks):
        table["tracks"] = to_plain(*children(*root(after))["tracks"], folder)
    return table


def _differences(path: str, old: Found, new: Found, folder: Path) -> Iterator[tuple[str, Any]]:
    kind = new.kind
    if old.value == new.value or (isinstance(kind, File) and kind.output):
        return
    olds, news = children(*old), children(*new)
    is_alike = isinstance(kind, Group | Items) and olds.keys() == news.keys() and path != "tracks"
    if isinstance(kind, Entries) and olds.keys() - news.keys():
        yield path, {}
        olds = {}
    if not (is_alike or isinstance(kind, Entries)):
        yield path, _rounded(to_plain(*new, folder))
        return
    for name, found in news.items():
        inner = f"{path}.{name}".lstrip(".")
        if name not in olds and isinstance(found.kind, Group):
            yield inner, {}
            olds[name] = Found(found.kind, found.kind.of()())
        yield from _differences(inner, olds[name], found, folder)


def _rounded(data: Any) -> Any:
    """To the digits that a slider has."""
    if isinstance(data, dict):
        return {key: _rounded(each) for key, each in data.items()}
    if isinstance(data, list):
        return [_rounded(each) for each in data]
    return float(f"{data:.7g}") if isinstance(data, float) else data


def blended(before: S, after: S, share: float) -> S:
    """`after`, with each number that has changed only that share of the way there, eased."""
    state, olds, eased = after, dict(leaves(before)), share * share * (3 - 2 * share)
    for path, (kind, new) in leaves(after):
        old: Any = olds[path].value if path in olds else None
        number = kind.element if isinstance(kind, Vector) else kind
        if (
            isinstance(number, Number)
            and not number.whole
            and None not in (old, new)
            and old != new
        ):
            with suppress(ParameterError):
                state = put(state, path, (np.add(old, eased * np.subtract(new, old))).tolist())
    return state
