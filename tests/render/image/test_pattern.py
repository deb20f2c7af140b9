import numpy as np
import pytest
from numpy import floor, hypot, pi, sin

from sandbox import InputError
from sandbox.pixels import Pattern, blend

SIZE = (203, 150)
MEASURES = {"size": 13, "spacing": (31, 18), "line": 4, "tile": 57, "radius": 6.2, "arms": 5}


def centred(a, period):
    return (a + period / 2) % period - period / 2


def grid(x, y):
    return ((x + 2) % 31 >= 4) & ((y + 2) % 18 >= 4)


FORMULAS = {
    "rings": lambda x, y: hypot(x, y) // 13 % 2,
    "fuzzy rings": lambda x, y: np.minimum(128 * (sin(pi * hypot(x, y) / 13) + 1), 255) / 255,
    "grid": grid,
    "checkerboard": lambda x, y: (x // 13 + y // 13) % 2,
    "tiled rings": lambda x, y: hypot(centred(x, 57), centred(y, 57)) // 13 % 2,
    "rotated checkerboard": lambda x, y: ((x + y) / 2**0.5 // 13 + (y - x) / 2**0.5 // 13) % 2,
    "rays": lambda x, y: floor(5 * np.atan2(y, x) / pi) % 2,
    "spiral": lambda x, y: floor(5 * np.atan2(y, x) / pi + hypot(x, y) / 13) % 2,
    "dots": lambda x, y: hypot(centred(x, 31), centred(y, 18)) >= 6.2,
    "waves": lambda x, y: floor(y / 13 + sin(pi * x / 52)) % 2,
    "bricks": lambda x, y: grid(x + 15.5 * (y // 18 % 2), y),
    "formula": lambda x, y: (sin(pi * hypot(x, y) / 13 - 2 * pi * 0.3) + 1) / 2,
}


@pytest.mark.parametrize("kind", FORMULAS)
@pytest.mark.parametrize(("angle", "shift"), [(0, (0, 0)), (25, (17.3, -40))])
def test_a_pattern_matches_its_formula_at_every_pixel(kind, angle, shift):
    rows, columns = np.indices(SIZE[::-1]) + 0.5
    z = (columns - SIZE[0] / 2 - shift[0]) + 1j * (rows - SIZE[1] / 2 - shift[1])
    z *= np.exp(-1j * np.radians(angle))
    values = Pattern(kind=kind, angle=angle, shift=shift, **MEASURES).values(SIZE, 0.3)
    # A centre within a thousandth of a pixel of an edge may fall on either side.
    near = [FORMULAS[kind](z.real + e.real, z.imag + e.imag) for e in 1e-3 * 1j ** np.arange(4)]
    assert (abs(values - np.array(near, float)).min(axis=0) < 2e-4).all()


def test_fuzzy_rings_stay_white_where_the_handbook_reaches_256():
    row = Pattern(kind="fuzzy rings", size=20).values((81, 1))
    levels = blend(row, (0, 0, 0), (1, 1, 1))[0, 40:, 0]
    assert levels[[0, 10, 20, 30]].tolist() == [128, 255, 128, 0]


def test_perlin_noise_is_level_at_lattice_points_and_smooth_between():
    noise = Pattern(kind="perlin noise", size=20, octaves=1)
    values = noise.values((401, 401))
    assert np.allclose(values[::20, ::20], 0.5)
    free = np.where((values > 0) & (values < 1), values, np.nan)  # clamping makes a crease
    assert max(np.nanmax(abs(np.diff(free, 2, axis))) for axis in (0, 1)) < 0.03
    assert values.std() > 0.15 and abs(values.mean() - 0.5) < 0.03
    assert (
        abs(np.corrcoef(values.ravel(), noise.but(seed=2).values((401, 401)).ravel())[0, 1]) < 0.2
    )
    finer = noise.but(octaves=2).values((401, 401))
    assert np.allclose(finer[::10, ::10], values[::10, ::10], atol=1e-6)
    assert 0.3 < (finer - values).std() / values.std() < 0.6


def test_worley_cells_are_distances_to_one_point_a_cell():
    values = Pattern(kind="worley cells", size=40).values((400, 400))
    assert values.reshape(10, 40, 10, 40).min(axis=(1, 3)).max() < 0.75 / 40
    slopes = hypot(*np.gradient(values)) * 40
    assert slopes.max() < 1.3 and np.median(slopes) == pytest.approx(1, abs=0.01)


def test_a_formula_is_clamped_and_dark_where_it_has_no_value():
    assert Pattern(kind="formula", formula="sqrt(x)").values((5, 1)).tolist() == [[0, 0, 0, 1, 1]]


def test_blending_takes_colours_and_pictures():
    picture = np.array([[(10, 20, 30), (200, 100, 0), (7, 8, 9), (1, 1, 1)]], np.uint8)
    mixed = blend(np.array([[0, 0.25, 9, np.nan]]), (0, 0, 1), picture)
    assert mixed[0, :, :3].tolist() == [[0, 0, 255], [50, 25, 191], [7, 8, 9], [0, 0, 255]]
    with pytest.raises(InputError, match="does not fit"):
        blend(np.zeros((2, 4)), (0, 0, 0), picture)
