"""Each of the path tracer's samplers draws by the density that it claims: Pearson's χ² test."""

from typing import NamedTuple

import numpy as np
import pytest
from scipy.stats import chi2

from sandbox import Bsdf, Lighting, Material, Object, Render, Scene, unit
from sandbox.folders import ASSETS
from sandbox.kernels.compiler import as_bool, kernel
from sandbox.kernels.lanes import Floats, Vec3, broadcast, lane_numbers, where
from sandbox.kernels.tables import columns, new_table, read, write
from sandbox.kernels.tasks import new_queue
from sandbox.render.path.emitters import emitters_of
from sandbox.render.path.lights import emitter_density, sample_emitter, sample_sky, sky_density
from sandbox.render.prepared.stage import stage_of
from sandbox.render.ray.points import place_of
from sandbox.render.ray.rays import MISS, Ray
from sandbox.render.ray.renderer import prepare
from sandbox.render.ray.targets import first_hit
from tests.support.scenes import glowing

COUNT, ROWS, COLUMNS, FINE = 40_000, 12, 24, 48


def grid():
    """Directions that share the sphere evenly, FINE² in each bin."""
    y, turn = np.meshgrid(
        *((np.arange(n * FINE) + 0.5) / (n * FINE) for n in (ROWS, COLUMNS)), indexing="ij"
    )
    y, angle = 2 * y - 1, 2 * np.pi * (turn - 0.5)
    return np.stack(
        [np.sqrt(1 - y * y) * np.cos(angle), y, np.sqrt(1 - y * y) * np.sin(angle)], -1
    ).reshape(-1, 3)


def p_value(drawn, densities):
    """Draws that were lost have a bin of their own."""
    x, y, z = drawn.T
    found = np.histogram2d(y, np.arctan2(z, x), (ROWS, COLUMNS), [(-1, 1), (-np.pi, np.pi)])[
        0
    ].ravel()
    means = densities.reshape(ROWS, FINE, COLUMNS, FINE).mean(axis=(1, 3), dtype=float).ravel()
    expected = COUNT * means * 4 * np.pi / (ROWS * COLUMNS)
    is_large = expected > 8
    found, expected = found[is_large], expected[is_large]
    found, expected = (
        np.append(found, COUNT - found.sum()),
        np.append(expected, COUNT - expected.sum()),
    )
    return chi2.sf(((found - expected) ** 2 / np.maximum(expected, 8)).sum(), len(found) - 1)


def bsdf_test(drawn_by, claimed_by):
    directions, _, lobes = drawn_by.samples(COUNT)
    is_counted = np.isin(lobes, ["diffuse", "glossy"]) & (directions[:, 1] > 0)
    everywhere = grid()
    return p_value(
        directions[is_counted], claimed_by.towards(everywhere)[1] * (everywhere[:, 1] > 0)
    )


@pytest.mark.parametrize("degrees", [10, 70])
@pytest.mark.parametrize(
    ("material", "strategy"),
    [
        (Material(), "uniform"),
        (Material(specular=0.2), "cosine"),
        (Material(diffuse=0.3, specular=0.5, shininess=12, mirror=0.1), "brdf"),
        (Material(model="pbr", roughness=0.5, metalness=1), "brdf"),
        (Material(model="pbr", roughness=0.8, opacity=0.7), "brdf"),
    ],
)
def test_a_bsdf(material, strategy, degrees):
    way = np.sin(np.radians(degrees)), np.cos(np.radians(degrees)), 0.1
    bsdf = Bsdf(material, way, Render(strategy=strategy, sampler="random"))
    assert bsdf_test(bsdf, bsdf) > 0.001


def test_the_test_notices_a_wrong_density():
    first, second = (
        Bsdf(Material(model="pbr", metalness=1, roughness=r), (1, 1, 0)) for r in (0.5, 0.53)
    )
    assert bsdf_test(first, second) < 1e-6


class Row(NamedTuple):
    direction: Vec3
    density: Floats


@kernel
def draw(emitters, targets, sky, rows):
    for first in range(0, len(rows), 8):
        u, v = (
            read(Row, rows, first + lane_numbers()).direction.x,
            read(Row, rows, first + lane_numbers()).density,
        )
        if len(sky.texels):
            path = sample_sky(emitters, sky, u, v)
        else:
            path = sample_emitter(emitters, targets, broadcast(Vec3(0, 0, 0)), u, v)
        write(rows, first + lane_numbers(), Row(path.direction, path.density))


@kernel
def claim(emitters, targets, table, sky, traversal, rows):
    for first in range(0, len(rows), 8):
        ray = Ray(
            broadcast(Vec3(0, 0, 0)),
            read(Row, rows, first + lane_numbers()).direction,
            broadcast(9.0),
        )
        if len(sky.texels):
            density = sky_density(emitters, sky, ray.direction)
        else:
            hit = first_hit(targets, traversal, ray, broadcast(MISS), as_bool(False))
            normal = place_of(targets, table, ray, hit).face_normal
            density = emitter_density(
                emitters, targets, hit.primitive, ray.origin, ray.direction * hit.distance, normal
            )
            density = where(hit.primitive != MISS, density, 0.0)
        write(rows, first + lane_numbers(), Row(ray.direction, density))


@pytest.mark.parametrize("sky", [None, ASSETS / "images" / "island.jpg"], ids=["emitters", "sky"])
def test_light_sampling(sky):
    things = [  # none hides another from the middle
        Object(shape="plane", size=3, center=(0, 1.5, 0), material="dim"),
        Object(shape="plane", size=1, center=(0.5, -1, 0), material="bright"),
        Object(shape="sphere", radius=0.7, center=(2, 0, 0), material="bright"),
        Object(
            shape="cylinder", radius=0.5, height=1, capped=False, center=(-2, 0, 0), material="dim"
        ),
    ]
    scene = Scene(
        objects=things, materials={"dim": glowing(1), "bright": glowing((9, 3, 0))},
        lighting=Lighting(environment=sky, environment_turn=70),
    )  # fmt: skip
    stage = stage_of(scene, (8, 8))
    built = prepare(stage)[0]
    emitters = emitters_of(stage, built.targets)

    def claimed(directions):
        rows = new_table(Row, len(directions))
        columns(Row, rows).direction[:] = directions
        claim(
            emitters,
            built.targets,
            stage.material_table,
            stage.sky,
            built.new_traversal(new_queue(1)),
            rows,
        )
        return columns(Row, rows).density

    rows = new_table(Row, COUNT)
    rows[:] = np.random.default_rng(0).random(rows.shape)
    draw(emitters, built.targets, stage.sky, rows)
    directions, densities = columns(Row, rows)
    is_found = densities > 0
    assert np.isclose(claimed(directions), densities, 1e-3)[is_found].mean() > 0.995
    assert p_value(unit(directions[is_found]), claimed(grid())) > 0.001
