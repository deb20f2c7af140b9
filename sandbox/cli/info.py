"""Describe a 3D file or a scene file."""

import argparse
import json
from pathlib import Path
from typing import Any

import numpy as np

from sandbox.documents.opening import open_source
from sandbox.formats.models import MODEL_SUFFIXES, load_model
from sandbox.lab.discovery import shipped_labs
from sandbox.render.prepared.world import world_of
from sandbox.scene.scene import Scene


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path)
    parser.add_argument("--json", action="store_true")


def run(options: argparse.Namespace) -> None:
    is_model = options.file.suffix.lower() in MODEL_SUFFIXES
    facts = _of_model(options.file) if is_model else _of_scene(options.file)
    if options.json:
        print(json.dumps(facts))
        return
    for name, value in facts.items():
        if name == "bounds":
            value = " to ".join(f"({x:.7g}, {y:.7g}, {z:.7g})" for x, y, z in value)
        elif isinstance(value, list):
            names = [str(each["name"] if isinstance(each, dict) else each) for each in value]
            value = ("; " if name == "warnings" else ", ").join(names) or "none"
        print(f"{name:<11}{value}")


def _of_model(path: Path) -> dict[str, Any]:
    model = load_model(path)
    counts = np.bincount(model.mesh.part_numbers(), minlength=len(model.parts)).tolist()
    return {
        "triangles": len(model.mesh.triangles),
        "quadrics": len(model.quadrics),
        "bounds": model.bounds.tolist(),
        "parts": [
            p._asdict() | {"triangles": n} for p, n in zip(model.parts, counts, strict=False)
        ],
        "materials": list(model.materials),
        "warnings": model.warnings,
    }


def _of_scene(path: Path) -> dict[str, Any]:
    opened = open_source(str(path), shipped_labs())
    state = opened.state
    facts: dict[str, Any] = {"lab": opened.lab.name, "size": list(state.image.size)}
    if isinstance(state, Scene):
        world = world_of(state.objects)
        facts |= {
            "triangles": len(world.mesh.triangles),
            "quadrics": len(world.quadrics),
            "bounds": world.bounds.tolist(),
            "parts": [
                {"name": each.caption(), "material": each.material} for each in state.objects
            ],
            "materials": list(state.materials),
            "lights": len(state.lights),
        }
    return facts | {"tracks": [track.path for track in state.tracks], "warnings": opened.warnings}
