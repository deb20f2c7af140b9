"""Every fragment at one pixel of a rasterised picture, and why it won or lost."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from sandbox.jobs import current_job
from sandbox.kernels.blocks import canvas_pixels
from sandbox.kernels.tables import columns, new_table
from sandbox.kernels.tasks import new_queue
from sandbox.params.state import Size
from sandbox.render.core.explanation import (
    MOST_ROWS,
    Explanation,
    Pixel,
    Table,
    Term,
    averaged,
    clamped,
    ending_at,
    merged,
    numbers,
    samples_note,
    scaled,
    stored,
    with_gamma,
)
from sandbox.render.core.lit_points import LitPoint, facts_of, table_of, tables_of_maps, terms_of
from sandbox.render.prepared.lighting_log import LightingTerms, lit_point
from sandbox.render.prepared.mapping import BLENDS, Finish, Site
from sandbox.render.prepared.stage import Stage, sample_stages, stage_of
from sandbox.render.raster.backdrop import backdrop_of
from sandbox.render.raster.binning import TILE
from sandbox.render.raster.clipping import new_polygon
from sandbox.render.raster.coverage import new_tile
from sandbox.render.raster.probe import Fragment, Shade, find_fragments, light_fragments
from sandbox.render.raster.projection import CameraUniforms
from sandbox.render.raster.renderer import front_end, prepare
from sandbox.scene.scene import Render, Scene


@dataclass(frozen=True)
class _Seen:
    """A fragment, with how it is shaded, or would be."""

    fragment: Fragment
    shade: Shade
    points: list[LitPoint]  # where it is lit: at the pixel, or at its triangle's three corners

    def terms(self) -> list[Term]:
        sky = np.asarray(self.shade.mirrored_sky)
        mirrored = [Term("mirrored environment", sky)] * bool(sky.any())
        if len(self.points) == 1:
            return terms_of(self.points[0]) + mirrored
        corners = zip(self.points, np.asarray(self.shade.weights), strict=True)
        terms = merged(t for point, weight in corners for t in scaled(terms_of(point), weight))
        is_cut = any(point.colour.max() > 1 for point in self.points)
        step = "corners clamped to 1" if is_cut else "texture, after lighting"
        return ending_at(terms + mirrored, np.asarray(self.shade.colour), step)


def explain_fragments(scene: Scene, size: Size, pixel: Pixel, remark: str = "") -> Explanation:
    stages, render = sample_stages(stage_of(scene, size)), scene.render
    samples = [_fragments(stage, pixel) for stage in stages]
    seen, verdicts = samples[0], _verdicts([each.fragment for each in samples[0]], render)
    facts = [_facts(stages[0], *each) for each in zip(seen, verdicts, strict=True)]
    passes = [_terms(*each, pixel) for each in zip(stages, samples, strict=True)]
    drawn = [each.points[0] for each in seen if each.fragment.passes]
    return Explanation(
        averaged([stored(each) for each in passes]) if len(passes) > 1 else passes[0],
        [_table(seen, facts, render), *tables_of_maps(drawn[-1] if drawn else None)]
        if seen
        else [],
        remark + samples_note(len(stages)) if seen else "No triangle covers this pixel's centre.",
        {"fragments": facts},
    )


def _fragments(stage: Stage, pixel: Pixel) -> list[_Seen]:
    current_job().check()
    mesh, bins, shading, maps = front_end(stage)
    number = pixel[1] // TILE * -(-stage.size[0] // TILE) + pixel[0] // TILE
    unculled = mesh._replace(uniforms=mesh.uniforms.copy())
    columns(CameraUniforms, unculled.uniforms).culls[:] = False
    solid = maps and maps._replace(finishes=maps.finishes.copy())
    if solid:
        finish = columns(Finish, solid.finishes)
        finish.is_single_sided[:], finish.cutout[:] = False, BLENDS
    table = new_table(Fragment, bins.starts[number + 1] - bins.starts[number])
    scratch, total = (new_tile(True), new_polygon()), np.zeros(1, np.int64)
    find_fragments.run_parallel(
        new_queue(1), mesh, unculled, maps, solid, bins, number, pixel, *scratch, table, total
    )
    count = int(total[0])
    fragments = columns(Fragment, table[:count])

    corners, rows = 3 if len(shading.lit_vertices) else 1, 1 + len(stage.lights)
    shades, findings = new_table(Shade, count), new_table(LightingTerms, count * corners * rows)
    lit_points, triangles = prepare(stage)[0].lit_points, fragments.triangle.copy()
    sites = new_table(Site, count)
    light_fragments.run_parallel(
        new_queue(1), mesh, shading, maps, lit_points, triangles, pixel, shades, findings, sites
    )
    fragments = fragments._replace(triangle=bins.sources[triangles] >> 1)
    shade, found = columns(Shade, shades), columns(LightingTerms, findings)
    return [
        _Seen(
            Fragment(*(column[i].item() for column in fragments)),
            Shade(*(column[i] for column in shade)),
            [
                lit_point(stage, found, (i * corners + k) * rows, sites[i] if maps else None)
                for k in range(corners)
            ],
        )
        for i in range(count)
    ]


def _terms(stage: Stage, seen: list[_Seen], pixel: Pixel) -> list[Term]:
    gamma = stage.scene.render.gamma
    terms = with_gamma([Term("background", np.array(stage.scene.image.background))], gamma)
    if (backdrop := backdrop_of(stage)) is not None:
        name = "environment" if stage.backdrop is None else "backdrop"
        terms = [Term(name, canvas_pixels(backdrop, stage.size)[pixel[::-1]][:3] / 255)]
    for each in seen:
        if each.fragment.passes:
            own = with_gamma(each.terms(), gamma)
            name = f"triangle {each.fragment.triangle}"
            if each.fragment.is_transparent:  # out = transmit·behind + colour
                opacity = float(each.shade.opacity)
                passed = 1 - opacity + opacity * np.asarray(each.shade.transmit)
                own = clamped(own) if opacity < 1 else own
                terms = scaled(stored(terms), passed) + scaled(own, opacity, name)
            else:
                terms = scaled(own, 1, name if stage.scene.render.samples == 1 else "surface")
    return terms


def _verdicts(fragments: list[Fragment], render: Render) -> list[str]:
    verdicts: list[str] = []
    holder = None  # the fragment whose depth is in the Z-buffer
    for index, fragment in enumerate(fragments):
        rival = "the far plane" if holder is None else f"no. {holder + 1}"
        if fragment.is_culled:
            verdicts.append("culled: a back face")
        elif fragment.is_cut_out:
            verdicts.append("discarded: cut out")
        elif not fragment.passes:
            is_tie = fragment.depth == fragment.nearest
            verdicts.append(f"lost: {'ties with' if is_tie else 'behind'} {rival}")
        elif fragment.is_transparent:
            verdicts.append("blended: transparent")
        else:
            if holder is not None:
                verdicts[holder] = f"lost: no. {index + 1} covers it"
            verdicts.append("won: the nearest" if render.depth_test else "won: drawn last")
            holder = index
    return verdicts


def _facts(stage: Stage, seen: _Seen, verdict: str) -> dict[str, Any]:
    fragment = seen.fragment
    return {
        "triangle": fragment.triangle, "weights": seen.shade.weights, "depth": fragment.depth,
        "distance": stage.eye_depths(np.array(fragment.depth)), "buffer": fragment.nearest,
        "is_back": bool(seen.shade.is_back), "verdict": verdict, "colour": seen.shade.colour,
        "points": [facts_of(point) for point in seen.points],
    }  # fmt: skip


def _table(seen: list[_Seen], facts: list[dict[str, Any]], render: Render) -> Table:
    rows = [
        [
            f"{n}",
            f"{it['triangle']}",
            numbers(it["weights"]),
            numbers(it["depth"], 5),
            it["verdict"],
        ]
        for n, it in enumerate(facts, 1)
    ]
    # However many fragments there are, those that are seen have a row.
    is_seen = [not it["verdict"].startswith(("lost", "culled", "discarded")) for it in facts]
    kept = sorted(sorted(range(len(rows)), key=lambda i: not is_seen[i])[:MOST_ROWS])
    formula = "In turn:  if z < depth[x, y]:  depth[x, y] ← z,  colour[x, y] ← c"
    formula = formula if render.depth_test else "The depth test is off: each covers the one before."
    formula += f"\n{len(kept)} of {len(rows)} fragments:" * (len(kept) < len(rows))
    return Table(
        "Fragments", ["No.", "Triangle", "Weights", "z", ""], [rows[i] for i in kept], formula,
        max((row for row, i in enumerate(kept) if is_seen[i]), default=0),
        [_lighting(seen[i], i + 1, render) for i in kept],
    )  # fmt: skip


def _lighting(seen: _Seen, number: int, render: Render) -> Table:
    if len(seen.points) == 1:
        return table_of(seen.points[0], f"for no. {number}")
    if render.shading == "flat":
        return table_of(seen.points[0], f"at the centroid of no. {number}")
    weights, corners = np.asarray(seen.shade.weights), zip("abc", seen.points, strict=True)
    details = [table_of(point, f"at corner {name}") for name, point in corners]
    rows = [
        [name, numbers(weight, 3), numbers(point.colour), numbers(weight * point.colour.clip(0, 1))]
        for name, weight, point in zip("abc", weights, seen.points, strict=True)
    ]
    formula = f"c = Σ weight · min(I, 1)   for no. {number}"
    header = ["Corner", "Weight", "I", "Adds"]
    return Table("Corners", header, rows, formula, int(weights.argmax()), details)
