"""One pixel's ray tree, as the kernel that draws it reports it."""

from dataclasses import dataclass
from functools import partial
from typing import Any

from sandbox.geometry.transforms import Array
from sandbox.render.explain.explanation import (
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
from sandbox.render.explain.lighting import LitPoint, facts_of, table_of, terms_of
from sandbox.scene.scene import Scene
from sandbox.scene.state import Size


@dataclass(frozen=True)
class TracedRay:
    """A ray and what it found, in the scene's units. It adds `weight * local` to the pixel."""

    kind: str  # "primary", "reflected" or "refracted"
    depth: int
    origin: Array
    direction: Array
    weight: Array
    point: LitPoint | None  # None for a miss
    local: Array  # the point's colour, or the background


def trace_pixel(scene: Scene, size: Size, pixel: Pixel) -> list[TracedRay]:
    """The rays through the pixel's centre, depth first: a ray's parent is the last one above it."""
    return _trees(scene.but(render=scene.render.but(renderer="ray", samples=1)), size, pixel)[0][0]


def _trees(scene: Scene, size: Size, pixel: Pixel) -> tuple[list[list[TracedRay]], Array | None]:
    """A tree for each sample. If there are too many rays to keep, also the pixel's bytes."""
    from sandbox.render.explain.findings import OWN, lit_point
    from sandbox.render.kernels.tables import columns
    from sandbox.render.ray.notes import Note
    from sandbox.render.ray.rays import MISS
    from sandbox.render.ray.renderer import MOST_NOTES, ray_trace
    from sandbox.render.ray.whitted import COUNTED
    from sandbox.render.stage import stage_of

    stage = stage_of(scene, size)
    traced = ray_trace(stage, pixel=pixel)
    is_cut = len(traced.notes) == MOST_NOTES
    branch, primitive, found = columns(Note, traced.notes[:, :, 0].copy())
    trees: list[list[TracedRay]] = []
    for row in (found.light == OWN).nonzero()[0][: -1 if is_cut else None]:
        point = None if primitive[row] == MISS else lit_point(stage, found, row)
        ray = TracedRay(
            COUNTED[branch.kind[row]], int(branch.depth[row]),
            stage.world.to_scene(branch.ray.origin[row]), branch.ray.direction[row],
            branch.weight[row], point, point.colour if point else found.first[row],
        )  # fmt: skip
        if ray.depth == 1:
            trees.append([])
        trees[-1].append(ray)
    return trees, traced.pixels[0, 0, :3] if is_cut else None


def explain_rays(scene: Scene, size: Size, pixel: Pixel) -> Explanation:
    from sandbox.render.explain.ray_figure import from_aside, ray_figure

    (trees, drawn), render = _trees(scene, size, pixel), scene.render
    names: dict[tuple[str, ...], str] = {}
    terms = with_gamma(averaged([_terms(tree, names) for tree in trees]), render.gamma)
    if drawn is not None:
        terms = ending_at(terms, drawn / 255, "rays too many to list")
    rays, table = trees[0], _table(trees[0])
    return Explanation(
        terms,
        [table.details[0] if len(rays) == 1 and table.details[0] else table],
        samples_note(render.samples),
        {"rays": [_facts(ray) for ray in rays]},
        Figure("Ray tree", partial(ray_figure, scene, rays[:MOST_ROWS]), from_aside(scene, rays)),
    )


def _terms(tree: list[TracedRay], names: dict[tuple[str, ...], str]) -> list[Term]:
    """In all of a pixel's samples, rays that took the same turns get the same name."""
    terms: list[Term] = []
    turns: tuple[str, ...] = ()
    for ray in tree:
        turns = (*turns[: ray.depth - 1], ray.kind)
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
