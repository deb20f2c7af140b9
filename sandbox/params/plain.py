"""Parameters to and from plain data: the dicts, lists and numbers of TOML and JSON."""

import os
from pathlib import Path
from typing import Any

from sandbox.errors import suggestion
from sandbox.folders import ASSETS, SCENES, relative_name
from sandbox.params.declaring import Entries, Group, Items
from sandbox.params.kinds import File, Kind, ParameterError
from sandbox.params.paths import children

# A shipped file is named apart from where the sandbox is installed, so that scenes can travel.
_SHIPPED = {"assets": ASSETS, "scenes": SCENES}
UNSET = "none"  # TOML has no null


def from_plain(kind: Kind, data: Any, folder: Path, base: Any = None) -> Any:
    """The value that `data` describes. What a table leaves out is taken from `base`."""
    if kind.unset and data == UNSET:
        return None
    match kind, data:
        case Group(), dict():
            base = kind.of()() if base is None else base
            known = children(kind, base)
            changes = {}
            for name, item in data.items():
                if name not in known:
                    raise ParameterError(f"unknown key{suggestion(name, known)}", name)
                changes[name] = _child(name, known[name].kind, item, folder, known[name].value)
            return base.but(**changes)
        case Items(), list():
            data = [_child(i, kind.item, item, folder) for i, item in enumerate(data)]
        case Entries(), dict():
            data = {name: _child(name, kind.item, item, folder) for name, item in data.items()}
        case File(), str() if data:
            prefix, _, rest = data.partition(":")
            if rest and prefix in _SHIPPED:
                folder, data = _SHIPPED[prefix], rest
            data = os.path.normpath(folder / data.replace("\\", "/"))
    return kind.check(data)


def _child(name: str | int, kind: Kind, data: Any, folder: Path, base: Any = None) -> Any:
    try:
        return from_plain(kind, data, folder, base)
    except ParameterError as error:
        raise error.under(name) from None


def to_plain(kind: Kind, value: Any, folder: Path, base: Any = None) -> Any:
    """Data from which `from_plain` makes `value` again.

    A default is left out where it would only be noise: folded away, not applicable, or empty.
    """
    if value is None:
        return UNSET
    match kind:
        case Group():
            defaults = children(kind, kind.of()() if base is None else base)
            table = {}
            for name, (child, item) in children(kind, value).items():
                default = defaults[name].value
                is_noise = child.advanced or not child.applies(value) or item in (None, (), "", {})
                if item == default and is_noise:
                    continue
                if (data := to_plain(child, item, folder, default)) != {} or item != default:
                    table[name] = data
            return table
        case Items():
            return [to_plain(kind.item, item, folder) for item in value]
        case Entries():
            return {name: to_plain(kind.item, item, folder) for name, item in value.items()}
        case File():
            return _portable(value, folder)
    return list(value) if isinstance(value, tuple) else value


def _portable(path: Path, folder: Path) -> str:
    for prefix, shipped in _SHIPPED.items():
        if path.is_relative_to(shipped):
            return f"{prefix}:{path.relative_to(shipped).as_posix()}"
    return relative_name(path, folder)
