"""Which parameters the window shows, and in what order."""

from collections.abc import Collection
from typing import Any

from sandbox.params.declaring import Group, Params
from sandbox.params.kinds import Kind
from sandbox.params.paths import Found, children, find, get


def _holder(state: Params, path: str) -> Any:
    parent = path.rpartition(".")[0]
    return get(state, parent) if parent else state


def _hidden_in(state: Params, path: str) -> Collection[str]:
    kind = find(state, path).kind
    return kind.hides(_holder(state, path)) if isinstance(kind, Group) and kind.hides else ()


def applies(state: Params, path: str) -> bool:
    """A parameter shows only if the groups above it do."""
    parent, _, name = path.rpartition(".")
    if not find(state, path).kind.applies(_holder(state, path)):
        return False
    return not parent or (name not in _hidden_in(state, parent) and applies(state, parent))


def members_of(state: Params, path: str) -> dict[str, Found]:
    """Those of a group that apply just now."""
    group, hidden = find(state, path), _hidden_in(state, path)
    members = sorted(children(*group).items(), key=lambda member: not member[1].kind.first)
    return {n: it for n, it in members if n not in hidden and it.kind.applies(group.value)}


def is_optional(kind: Kind) -> bool:
    return isinstance(kind, Group) and kind.start is not None


def unused_value(state: Params, path: str) -> Any:
    """What an optional group holds until it is added."""
    return getattr(type(_holder(state, path)), path.rpartition(".")[2])
