"""List the labs, with their presets and parameters."""

import argparse
import json
from pathlib import Path
from typing import Any

from sandbox.cli._console import warn
from sandbox.lab.discovery import shipped_labs
from sandbox.lab.lab import Lab
from sandbox.params.kinds import LARGEST, Choice, Kind, Number, Vector
from sandbox.params.paths import leaves
from sandbox.params.plain import to_plain


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="with every parameter, as JSON")


def run(options: argparse.Namespace) -> None:
    catalogue = shipped_labs()
    for name, reason in catalogue.broken.items():
        warn(f"the lab '{name}' failed to load: {reason}")
    if options.json:
        print(json.dumps([_describe(lab) for lab in catalogue.labs.values()], indent=2))
        return
    for lab in catalogue.labs.values():
        print(f"{lab.name:<14}{lab.title}\n{'':<14}presets: {', '.join(lab.preset_names())}")


def _describe(lab: Lab[Any]) -> dict[str, Any]:
    parameters = [
        _parameter(path, kind, value)
        for path, (kind, value) in leaves(lab.preset())
        if not path.startswith("tracks.")
    ]
    return {
        "name": lab.name,
        "title": lab.title,
        "topic": lab.topic,
        "presets": lab.preset_names(),
        "parameters": parameters,
    }


def _parameter(path: str, kind: Kind, value: Any) -> dict[str, Any]:
    default = None if value is None else to_plain(kind, value, Path.cwd())
    facts = {"path": path, "type": type(kind).__name__.lower(), "default": default}
    if isinstance(number := kind.element if isinstance(kind, Vector) else kind, Number):
        limits = {"min": number.low, "max": number.high}
        facts |= {name: limit for name, limit in limits.items() if abs(limit) < LARGEST}
        facts["type"] = "integer" if number is kind and number.whole else facts["type"]
    if isinstance(kind, Choice):
        facts["options"] = kind.options
    return facts | {
        name: getattr(kind, name) for name in ("unit", "symbol", "help") if getattr(kind, name)
    }
