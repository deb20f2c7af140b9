"""The double Gauss lens, its ghosts and its star, against the laws of optics."""

import math

import numpy as np
import pytest
from scipy.special import j1

from labs.projections import LAB, diffraction, optics
from labs.projections.beams import beams_of, middle_rays, patches
from labs.projections.ghosts import PAIRS, ghosts_of, reflectance
from labs.projections.optics import FOCAL_LENGTH, Iris, film_for, route, trace
from labs.projections.photograph import UNIT, Photograph, refractions
from labs.projections.section import blur_of, surface_near
from sandbox import Camera, Material, Object, Render, Scene, put

OPEN, FOCUS = Iris(2), film_for(math.inf)


def picture(state, size=(120, 80)):
    return LAB.views(state, 0)[0].bare.render(size).pixels[:, :, :3].astype(int)


def test_the_traced_focal_length_is_the_paraxial_one():
    ray = trace((0, 0, 0), 0, 1e-3, OPEN, route())
    _, dy, dz = ray.directions[-1]
    assert 1e-3 / (-dy / dz) == pytest.approx(FOCAL_LENGTH, rel=1e-7)
    assert ray.at(FOCUS)[1] == pytest.approx(0, abs=1e-9)


def test_the_lens_is_the_50_mm_f2_that_its_published_table_names():
    assert pytest.approx(50, rel=0.01) == FOCAL_LENGTH
    widest_pupil = 2 * optics.SURFACES[optics.STOP].rim / optics.STOP_SCALE
    assert FOCAL_LENGTH / widest_pupil == pytest.approx(2, rel=0.02)


@pytest.mark.parametrize("distance", [250, 1000, 30_000])
def test_a_point_is_sharp_where_the_paraxial_equations_say(distance):
    rays = trace((0, 0, 1 / distance), 0, [0.01, -0.02], OPEN, route())
    assert rays.at(film_for(distance))[1] == pytest.approx(0, abs=1e-7)
    assert optics.distance_for(film_for(distance)) == pytest.approx(distance)
    assert optics.distance_for(FOCUS - 1) == math.inf


def test_the_pupil_is_the_stops_image():
    rays = trace((0, 1e-3, 0), 0, [0, 0.01], OPEN, route())
    assert rays.points[optics.STOP, 1] == pytest.approx([0, 0.01 * optics.STOP_SCALE], abs=1e-7)
    edge = Iris(8).pupil_radius() * np.array([0.98, 1.02])
    assert list(trace((0, 0, 0), edge, 0, Iris(8), route()).clearance() > 0) == [True, False]


def test_every_refraction_obeys_snell_and_a_skew_ray_keeps_its_invariant():
    ray = trace((0.1, 0.2, 0), 3.0, -2.0, OPEN, route())
    for _, _, before, after, into, out in refractions(ray).rows:
        sines = [math.sin(math.radians(float(angle[:-1]))) for angle in (into, out)]
        assert float(before) * sines[0] == pytest.approx(float(after) * sines[1], abs=4e-4)
    skews = np.cross(ray.points, ray.directions[1:])[:, 2] * optics.INDICES[1:]
    assert skews == pytest.approx(skews[0])
    assert np.linalg.norm(ray.directions, axis=1) == pytest.approx(1)


def test_the_blur_grows_with_the_aperture_and_away_from_the_focus():
    lens = LAB.preset("double-gauss").optics.but(angle=0, distance=3, f_number=4)
    thin = FOCAL_LENGTH**2 / 4 * (3000 - 500) / (3000 * (500 - FOCAL_LENGTH))
    assert blur_of(lens) == pytest.approx(thin, rel=0.06)
    assert blur_of(lens.but(f_number=8)) == pytest.approx(blur_of(lens) / 2, rel=0.03)
    assert blur_of(lens.but(focus=3)) < 0.03


def test_a_beam_has_the_shape_of_the_opening_and_the_rims_cut_it_at_the_edge():
    def area(slope, iris):
        source = np.array([0, slope, 0])
        middles = middle_rays(source, iris, route(), 1)
        return beams_of(source, iris, route(), FOCUS + 3, *middles, 48).pupil_areas[0]

    hexagon = 1.5 * math.sqrt(3) * Iris(8).pupil_radius() ** 2
    assert area(0, Iris(8, 6, 20)) == pytest.approx(hexagon, rel=0.01)
    assert area(0.4, OPEN) < 0.6 * area(0, OPEN)


def test_patches_add_up_and_hold_their_area():
    square = np.array([-3 - 3j, 3 - 3j, 3 + 3j, -3 + 3j])
    light = patches((72, 48), np.array([square, square + 2.3, square + 500]), np.eye(3)[[0, 0, 1]])
    assert light.sum(axis=(0, 1)) == pytest.approx([2 * 12 * 12, 0, 0], abs=0.01)
    assert light[24, 38, 0] == pytest.approx(2)


def test_the_photograph_is_upright_and_is_sharp_only_at_the_focus():
    wall = Object(shape="box", size=(4, 4, 0.01), center=(2, 2, 0), material="white")
    scene = Scene(
        render=Render(lit=False),
        camera=Camera(eye=(0, 0, 1000 / UNIT)),
        objects=[wall],
        materials={"white": Material().but(diffuse=1)},
    )

    def row(focus):
        return Photograph(scene, Iris(2.8), film_for(focus)).expose((360, 240))[80, :, 0]

    sharp, blurred = row(1000), row(400)
    right = 180 - 10 * trace((0.2, 0.075, 0), 0, 0, OPEN, route()).at(film_for(1000))[0]
    assert np.flatnonzero(np.diff(sharp > 0.4)) + 1 == pytest.approx([180, right], abs=1)
    edges = [
        np.count_nonzero((each > 0.05) & (each < 0.9)) for each in (sharp[:200], blurred[:200])
    ]
    assert edges[0] <= 2
    assert edges[1] >= 8


def test_glass_reflects_by_fresnel_and_a_coating_takes_most_of_that_away():
    assert reflectance(0, False) == pytest.approx([(0.67 / 2.67) ** 2] * 3)
    least = ((1.67 - 1.38**2) / (1.67 + 1.38**2)) ** 2  # of a quarter-wave layer
    assert reflectance(2, True)[1] == pytest.approx(least)
    assert (reflectance(0, True) < 0.3 * reflectance(0, False)).all()


@pytest.mark.parametrize("mirrors", [(0, 1), (1, 4), (2, 8), (6, 10)])
def test_a_ghosts_ray_agrees_with_the_paraxial_equations_for_mirrors(mirrors):
    steps = [int(step[0]) for step in route(mirrors)]
    y, nu, n, z = 1.0, 0.0, 1.0, 0.0
    for i, turn in zip(steps, route(mirrors)[:, 2], strict=True):
        y, z = y + (optics.PLACES[i] - z) * nu / n, optics.PLACES[i]
        after = -n if turn < 0 else optics.INDICES[i + 1] if n > 0 else -optics.INDICES[i]
        nu, n = nu - y * (after - n) / optics.SURFACES[i].radius, after
    landed = trace((0, 0, 0), 0, 1e-4, OPEN, route(mirrors)).at(FOCUS)[1]
    assert landed / 1e-4 == pytest.approx(y + (FOCUS - z) * nu, rel=1e-5)


def test_ghosts_lie_on_the_line_through_the_sun():
    ghosts = ghosts_of((0.06, 0.03), Iris(11), FOCUS, True, None, 48)
    assert len(PAIRS) == 28
    assert len(ghosts) > 20
    for ghost in ghosts:
        assert (ghost.outline.mean() / (2 + 1j)).imag == pytest.approx(
            0, abs=0.02 * ghost.area**0.5
        )


def test_a_round_opening_gives_airys_rings():
    wavelength = diffraction.WAVELENGTHS[4]
    unit = diffraction.MAGNIFIED * wavelength * 8
    away = np.arange(1, 16) / 4
    found = diffraction.spread(Iris(8), 0, away * unit, np.zeros(1))[4, 0]
    airy = math.pi / 4 / unit**2 * (2 * j1(math.pi * away) / (math.pi * away)) ** 2
    assert found == pytest.approx(airy, rel=0.03, abs=1e-4 * airy[0])


@pytest.mark.parametrize(("blades", "spikes"), [(4, 4), (5, 10), (6, 6), (7, 14)])
def test_each_edge_throws_two_spikes_across_itself(blades, spikes):
    star, turns = diffraction.star_of(blades, 10, 0), np.radians(np.arange(720) / 2)
    places = np.outer(np.exp(1j * turns), np.arange(60, 120)).round()
    middle = len(star) // 2
    light = star[middle - places.imag.astype(int), middle + places.real.astype(int)].sum(axis=1)
    is_bright = light > 0.3 * light.max()
    assert np.count_nonzero(is_bright & ~np.roll(is_bright, 1)) == spikes
    assert is_bright[round(2 * (10 + 180 / blades))]


def test_dust_throws_light_far_from_the_point():
    clean, dusty = (diffraction.star_of(None, 0, dust)[256, 300:400].sum() for dust in (0, 300))
    assert dusty > 2 * clean


@pytest.mark.parametrize("preset", ["double-gauss", "flare", "glare"])
def test_an_explanation_adds_up_to_the_pixel(preset):
    bare = LAB.views(LAB.preset(preset), 0)[0].bare
    found = bare.explain((120, 80), (45, 30))
    assert 255 * found.colour == pytest.approx(bare.render((120, 80)).pixels[30, 45, :3], abs=0.01)
    assert all(table.rows for table in found.tables)


@pytest.mark.parametrize(
    "changes",
    [
        {"sun": (0, 0), "blades": 3, "f_number": 22, "focus": 100, "angle": -22},
        {"sun": (18, -18), "blades": None, "f_number": 2, "focus": 0.25, "distance": 0.25},
        {"ghost": (4, 4), "alone": True, "dust": 400},
        {"ghost": (7, 4), "alone": True, "sun": (18, 12), "f_number": 22},
    ],
)
@pytest.mark.parametrize("subject", ["real lens", "flare", "glare"])
def test_the_ends_of_every_range_have_a_picture(subject, changes):
    state = LAB.preset("flare").but(subject=subject)
    main, diagram = LAB.views(state.but(optics=state.optics.but(**changes)), 0)
    assert main.picture.render((48, 32)).pixels[:, :, :3].std() > 5
    assert "nan" not in diagram.picture.note


def test_clicks_choose_a_ghost_and_it_can_show_alone(open_window):
    window = open_window("projections", "flare")
    last = 17 * 4.7 + optics.PLACES[-1] * 4.7, 145
    assert surface_near(*last) == 10
    window.click(window.in_view("Lens", *last))
    assert window.state.optics.ghost == (5, 10)
    alone = put(window.state, "optics.alone", True)
    assert (picture(alone) <= picture(window.state) + 1).all()
    assert picture(alone).sum() < picture(window.state).sum()


def test_the_note_says_why_a_cemented_surface_has_no_ghost_to_see():
    notes = [
        LAB.views(put(LAB.preset("flare"), "optics.ghost", pair), 0)[1].picture.note
        for pair in [(7, 10), (6, 8)]
    ]
    assert notes[0].startswith("Surface 7 joins two glasses")
    assert notes[1] == "Reflected back at 8, and on again at 6"
