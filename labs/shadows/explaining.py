"""Why a pixel is lit or in shadow."""

from typing import Any

import numpy as np

from sandbox import Array, Explanation, Figure, Scene, Size, Table, Term

from .algorithm import Lookup, look_up
from .depth_pass import CUBE, depths_of, faces_of
from .diagrams import magnified
from .model import ShadowMap
from .software import Surfaces, mesh_of, triangles_seen, unshadowed


def explained(
    scene: Scene, settings: ShadowMap, shown: int, size: Size, pixel: tuple[int, int], drawn: Array
) -> Explanation:
    """The point at the pixel's centre. The light `shown` comes first, and has the figure."""
    number = triangles_seen(scene, size)[pixel[::-1]]
    if not number:
        terms = [Term("background", np.array(scene.image.background))]
        return Explanation(_ending_at(terms, drawn), note="There is no surface here to look up.")
    x, y = np.array(pixel, np.float32).reshape(2, 1) + 0.5
    points, normals, paint = Surfaces(scene, size).at(np.array([number]), x, y)
    point, normal, mesh = (
        tuple(points[:, 0].tolist()),
        tuple(normals[:, 0].tolist()),
        mesh_of(scene),
    )

    terms = [Term("ambient", paint[:, 0] * scene.lighting.ambient)]
    tables: list[Table] = []
    notes: list[str] = []
    facts: dict[str, Any] = {"point": point, "lights": [None] * len(scene.lights)}
    figure = None
    for index, light in sorted(enumerate(scene.lights), key=lambda pair: pair[0] != shown):
        name, maps = f"light {index + 1}", depths_of(light, mesh, settings.resolution)
        strength = float(unshadowed(scene, light, points, normals)[0])
        found = look_up(point, normal, faces_of(light, mesh), maps, settings) if strength else None
        if not found:
            reason = "faces away from it" + ", or is outside its cone" * (light.kind == "spot")
            notes.append(f"The map of {name} is not needed: the point {reason}.")
            continue
        full = paint[:, 0] * light.intensity * strength
        terms += [Term(name, full), Term(f"shadow of {name}", (found.share - 1) * full)]
        tables += _tables(name, found, is_cube=len(maps) > 1)
        notes.append(f"For {name}, the point is {_verdict(found)}.")
        facts["lights"][index] = _facts(found)
        figure = figure or _figure(name, maps, found, settings.filter)
    return Explanation(_ending_at(terms, drawn), tables, " ".join(notes), facts, figure)


def _figure(name: str, maps: tuple[Array, ...], found: Lookup, width: float) -> Figure:
    drawing = magnified(maps, found, width)
    return Figure(f"In the map of {name}", lambda _: drawing)


def _ending_at(terms: list[Term], drawn: Array) -> list[Term]:
    """With terms for what is no part of the sum: clamping, and the pixel's other samples."""
    total = np.sum([term.value for term in terms], axis=0)
    if total.max() > 1:
        terms = [*terms, Term("clamping to 1", total.clip(0, 1) - total)]
    rest = drawn - total.clip(0, 1)
    return [*terms, Term("edges and rounding", rest)] if abs(rest).max() > 0.5 / 255 else terms


def _verdict(found: Lookup) -> str:
    if len({tap.is_lit for tap in found.taps}) > 1:
        return f"{found.share:.0%} lit"
    return "lit" if found.taps[0].is_lit else "in shadow"


def _depth(depth: float) -> str:
    return f"{depth:.3f}" if depth < np.inf else "∞"


def _tables(name: str, found: Lookup, is_cube: bool) -> list[Table]:
    own = min(found.taps, key=lambda t: abs(t.column + 0.5 - found.u) + abs(t.row + 0.5 - found.v))
    face = f" of face {list(CUBE)[found.face]}" * is_cube
    rows = [
        ["Its texel", f"{own.column}, {own.row}{face}"],
        ["Stored there", _depth(own.stored)],
        ["Its own depth z", _depth(found.depth)],
        ["z − bias", f"{found.depth:.3f} − {found.bias:.3f} = {found.depth - found.bias:.3f}"],
        ["Verdict", _verdict(found).capitalize()],
    ]
    tables = [Table(name.capitalize(), ["The point", ""], rows, "lit if z − bias ≤ stored", lit=4)]
    if len(found.taps) > 1:
        rows = [
            [f"{tap.column}, {tap.row}", _depth(tap.stored), f"{tap.weight:.3f}",
             "Lit" if tap.is_lit else "In shadow"]
            for tap in found.taps
        ]  # fmt: skip
        tables.append(Table(f"Filter of {name}", ["Texel", "Stored", "Weight", "Test"], rows))
    return tables


def _facts(found: Lookup) -> dict[str, Any]:
    """JSON has no infinity, so an empty texel stores None."""
    taps = [
        tap._asdict() | {"stored": tap.stored if tap.stored < np.inf else None}
        for tap in found.taps
    ]
    return found._asdict() | {"taps": taps}
