"""Why a ray-traced pixel has its colour."""

from functools import partial
from typing import Any

from sandbox.params.state import Size
from sandbox.render.core.explanation import (
    MOST_ROWS,
    Explanation,
    Figure,
    Pixel,
    Table,
    Term,
    averaged,
    ending_at,
    numbers,
    samples_note,
    scaled,
    total,
    with_gamma,
)
from sandbox.render.core.lit_points import facts_of, table_of, tables_of_maps, terms_of
from sandbox.render.prepared.renderer import PictureOf
from sandbox.render.ray.figure import ray_figure, tree_camera
from sandbox.render.ray.tree import TracedRay, trace_samples
from sandbox.scene.scene import Scene


def explain_rays(scene: Scene, size: Size, pixel: Pixel, picture_of: PictureOf) -> Explanation:
    (trees, drawn), render = trace_samples(scene, size, pixel), scene.render
    names: dict[tuple[str, ...], str] = {}
    terms = with_gamma(averaged([_terms(tree, names) for tree in trees]), render.gamma)
    if drawn is not None:
        terms = ending_at(terms, drawn / 255, "rays too many to list")
    rays, table = trees[0], _table(trees[0])
    seen = next((ray.point for ray in rays if ray.weight.any()), None)
    return Explanation(
        terms,
        [table.details[0] if len(rays) == 1 and table.details[0] else table, *tables_of_maps(seen)],
        samples_note(render.samples),
        {"rays": [_facts(ray) for ray in rays]},
        Figure(
            "Ray tree",
            partial(ray_figure, picture_of, scene, rays[:MOST_ROWS]),
            tree_camera(scene, rays),
        ),
    )


def _terms(tree: list[TracedRay], names: dict[tuple[str, ...], str]) -> list[Term]:
    """In all of a pixel's samples, rays that took the same turns get the same name."""
    terms: list[Term] = []
    turns: tuple[str, ...] = ()
    for ray in tree:
        turn = f"{turns[ray.depth - 1]} on" if ray.kind == "continued" else ray.kind
        turns = (*turns[: ray.depth - 1], turn)
        name = names.setdefault(turns, f"ray {len(names) + 1}, {ray.kind}")
        own = terms_of(ray.point) if ray.point else [Term("background", ray.local)]
        terms += scaled(own, ray.weight, name)
    return terms


def _table(rays: list[TracedRay]) -> Table:
    whole = total(Term("", ray.weight * ray.local) for ray in rays).sum() or 1
    rows, details = [], []
    for number, ray in enumerate(rays[:MOST_ROWS], 1):
        name = f"{'  ' * (ray.depth - 1)}{number} {ray.kind}{'' if ray.point else ', misses'}"
        share = f"{(ray.weight * ray.local).sum() / whole:.1%}"
        rows.append([name, numbers(ray.weight), numbers(ray.local), share])
        details.append(table_of(ray.point, f"at the end of ray {number}") if ray.point else None)
    formula = "I = I_{local} + k_m I_{reflected} + k_t I_{refracted} = Σ weight · I_{local}"
    if len(rays) > MOST_ROWS:
        formula += f"\nThe first {MOST_ROWS} of {len(rays)} rays:"
    return Table("Rays", ["Ray", "Weight", "I_{local}", "Share"], rows, formula, 0, details)


def _facts(ray: TracedRay) -> dict[str, Any]:
    return vars(ray) | {"point": ray.point and facts_of(ray.point), "adds": ray.weight * ray.local}
