"""Reaching a parameter by its dotted path, such as `lights.0.position`."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from sandbox.errors import suggestion
from sandbox.params.declaring import Entries, Group, Items, P, Params, declared
from sandbox.params.kinds import Computed, Kind, ParameterError, Vector


class Found(NamedTuple):
    kind: Kind
    value: Any


def children(kind: Kind, value: Any) -> dict[str, Found]:
    """What a group, a list or a vector holds, by the name that each has in a path."""
    if value is None:
        return {}
    match kind:
        case Group():
            fields = declared(type(value)).items()
            return {n: Found(k, getattr(value, n)) for n, k in fields if type(k) is not Computed}
        case Items():
            return {str(i): Found(kind.item, item) for i, item in enumerate(value)}
        case Entries():
            return {name: Found(kind.item, item) for name, item in value.items()}
        case Vector():
            return {str(i): Found(kind.element, item) for i, item in enumerate(value)}
    return {}


def root(params: Params) -> Found:
    return Found(Group(of=lambda: type(params)), params)


def find(params: Params, path: str) -> Found:
    found, steps = root(params), path.split(".")
    for depth, step in enumerate(steps):
        kind = declared(type(found.value)).get(step) if isinstance(found.value, Params) else None
        if kind and type(kind) is not Computed:  # the usual case needs no list of its siblings
            found = Found(kind, getattr(found.value, step))
            continue
        known = children(*found)
        if step not in known:
            problem = f"unknown key '{step}'{suggestion(step, known)}"
            raise ParameterError(problem, *steps[:depth])
        found = known[step]
    return found


def get(params: Params, path: str) -> Any:
    return find(params, path).value


def put(params: P, path: str, value: Any) -> P:
    """A copy of `params` with `value` at `path`."""
    find(params, path)
    return _put(params, path.split("."), value)


def _put(holder: Any, steps: list[str], value: Any) -> Any:
    if not steps:
        return value
    step, *rest = steps

    def changed(child: Any) -> Any:
        try:
            return _put(child, rest, value)
        except ParameterError as error:
            raise error.under(step) from None

    if isinstance(holder, Params):
        return holder.but(**{step: changed(getattr(holder, step))})
    if isinstance(holder, Mapping):
        return {**holder, step: changed(holder[step])}
    index = int(step)
    return (*holder[:index], changed(holder[index]), *holder[index + 1 :])


def merged(current: P, before: P, after: P) -> P:
    """`current`, with whatever differs between `before` and `after` changed in the same way."""
    if current is before:
        return after
    changes = {}
    for name, kind in declared(type(current)).items():
        now, old, new = (getattr(each, name) for each in (current, before, after))
        if new != old:
            changes[name] = merged(now, old, new) if isinstance(kind, Group) else new
    return current.but(**changes)


def leaves(params: Params) -> Iterator[tuple[str, Found]]:
    """Every parameter that holds a plain value, with its path."""

    def walk(prefix: str, holder: Found) -> Iterator[tuple[str, Found]]:
        for name, found in children(*holder).items():
            if isinstance(found.kind, Group | Items | Entries):
                yield from walk(f"{prefix}{name}.", found)
            else:
                yield prefix + name, found

    return walk("", root(params))
