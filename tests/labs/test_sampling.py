import math

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from PIL import Image
from scipy import ndimage, signal
from scipy.stats import qmc

from labs.sampling import LAB, convolution, plate, supersampling, wheel
from labs.sampling.algorithms import (
    barycentric,
    bresenham,
    bresenham_circle,
    dda,
    edge_function,
    fill_triangle,
    wu,
)
from labs.sampling.kernels import KERNELS, convolve, convolved_pixel, read_kernel, response
from labs.sampling.lines import errors, missed_pixels
from labs.sampling.model import SUBJECTS, Plate, Supersampling, Triangle, Wheel
from labs.sampling.narration import narration, with_formulas_whole
from labs.sampling.patterns import coverage, sample_places
from labs.sampling.signals import SPECTRUM, verdict
from labs.sampling.stepping import grid_of, stepper, steps_of
from labs.sampling.triangles import covered, wrong_pixels
from labs.sampling.waves import Wave, alias, harmonics, rebuilt, value
from sandbox import InputError, put
from sandbox.lab.source_code import passages_of
from sandbox.pixels import fill_triangles
from tests.support.explained import assert_terms_add_up

PIXELS = st.tuples(st.integers(-20, 20), st.integers(-20, 20))
POINTS = st.tuples(*[st.integers(0, 24).map(lambda n: n / 2)] * 2)


def test_bresenham_worked_by_hand():
    found = [(step.pixel, *step.values) for step in bresenham((0, 0), (5, 2))]
    assert found == [
        ((0, 0), -1),
        ((1, 0), 3),
        ((2, 1), -3),
        ((3, 1), 1),
        ((4, 2), -5),
        ((5, 2), -1),
    ]


@given(PIXELS, PIXELS)
def test_a_line_joins_its_ends_without_a_gap_and_within_half_a_pixel(start, end):
    (dx, dy), lines = np.subtract(end, start), []
    for method in (dda, bresenham):
        pixels = np.array([step.pixel for step in method(start, end)])
        assert (tuple(pixels[0]), tuple(pixels[-1])) == (start, end)
        assert (abs(np.diff(pixels, axis=0)).max(axis=1) == 1).all()
        assert (2 * abs((pixels - start) @ (dy, -dx)) <= len(pixels) - 1).all()
        lines.append(pixels)
    if max(abs(dx), abs(dy)) % 2:  # then there is no tie
        assert np.array_equal(*lines)


@given(PIXELS, PIXELS)
def test_wu_s_ink_adds_up_to_one_and_balances_on_the_line(start, end):
    steps = list(wu(start, end))
    middles = [sum(ink * np.array(pixel) for pixel, ink in step.drawn) for step in steps]
    assert [sum(dict(step.drawn).values()) for step in steps] == pytest.approx([1] * len(steps))
    np.testing.assert_allclose(middles, np.linspace(start, end, len(steps)), atol=1e-9)


def test_stepping_along_x_misses_pixels_of_a_steep_line_alone():
    line = LAB.preset("gaps").line
    assert {y for _, y in missed_pixels(line)} == {2, 4, 6, 8, 10, 12}
    assert not missed_pixels(line.but(end=(14, 5)))


def test_the_error_plot_worked_by_hand():
    state = put(put(LAB.preset(), "line.start", (0, 0)), "line.end", (5, 2))
    assert errors(state, steps_of(state)[1:-1]) == pytest.approx([0, -0.4, 0.2, -0.2, 0.4, 0])


@pytest.mark.parametrize("radius", range(17))
def test_each_pixel_of_a_circle_is_the_nearest_in_its_column(radius):
    steps = list(bresenham_circle((0, 0), radius))
    for x, y, d in (step.values for step in steps):
        assert y == round(math.sqrt(radius**2 - x**2))
        assert d == 2 * (x + 1) ** 2 + y**2 + (y - 1) ** 2 - 2 * radius**2
    ring = np.ones((41, 41), bool)
    for (x, y), _ in (each for step in steps for each in step.drawn):
        ring[y + 20, x + 20] = False
    assert ndimage.label(ring)[1] == (2 if radius else 1)  # nothing leaks out


@given(POINTS, POINTS, POINTS)
def test_edge_functions_fill_what_the_fast_filler_does(a, b, c):
    pixels, _ = fill_triangles((12, 12), [[a, b, c]], np.ones((1, 3, 3)), (0, 0, 0))
    assert covered((a, b, c), "top left") == {(x, y) for y, x in np.argwhere(pixels[:, :, 0])}
    assert all(sum(s.values) == abs(edge_function(a, b, c)) for s in fill_triangle(a, b, c))


@given(POINTS, POINTS, POINTS, POINTS)
def test_the_weights_give_the_point_and_the_top_left_rule_has_no_wrong_pixel(a, b, c, p):
    assume(edge_function(a, b, c))
    assert np.dot(barycentric(a, b, c, p), (a, b, c)) == pytest.approx(p)
    assert wrong_pixels(Triangle(a=a, b=b, c=c, neighbour=p)) == {}


@pytest.mark.parametrize(("ties", "count"), [("all", 2), ("none", 0)])
def test_other_rules_draw_a_shared_edge_twice_or_never(ties, count):
    found = wrong_pixels(LAB.preset("shared-edge").triangle.but(ties=ties))
    assert found == {(x, 15 - x): count for x in range(4, 13)}


@pytest.mark.parametrize("preset", ["bresenham", "dda", "gaps", "wu", "circle", "shared-edge"])
def test_every_step_has_words_of_its_own(preset):
    state = LAB.preset(preset)
    states = [stepper(state).go_to(state, step) for step in range(len(steps_of(state)))]
    assert len({narration(each).words.partition(". ")[2] for each in states}) == len(states)


def test_the_narration_has_the_algorithm_s_numbers():
    assert narration(LAB.preset()).words == (
        "Step 9 of 15. Draw (9, 7). d = 1 > 0: the line passes beyond the midpoint, so go "
        "diagonally. Add 2S − 2L = −10 to d."
    )


@pytest.mark.parametrize(
    ("preset", "changes"),
    [
        ("dda", {"line.end": (1, 2)}),
        ("wu", {"line.end": (1, 2)}),
        ("gaps", {"line.end": (4, 9)}),
        ("bresenham", {"grid": (4, 4), "line.step": 10_000}),
        ("circle", {"circle.radius": 0}),
        ("shared-edge", {"triangle.a": (8.5, 7.5)}),
        ("shared-edge", {f"triangle.{name}": (3, 3) for name in "abc"}),
        ("square-wave", {"signal.rate": 2, "signal.prefilter": True, "signal.rebuilt": "linear"}),
        ("zone-plate", {"plate.probe": (1, 1), "plate.reach": 4}),
        ("wagon-wheel", {"wheel.speed": 0, "wheel.spokes": 1, "wheel.shutter": 1}),
        ("edge", {"supersampling.pattern": "by hand", "supersampling.samples": ()}),
        ("blur", {"convolution.kernel.weights": "0", "convolution.probe": (1, 0)}),
    ],
)
def test_a_degenerate_state_has_every_view(preset, changes):
    state = LAB.preset(preset)
    for path, new in changes.items():
        state = put(state, path, new)
    assert all(view.picture.render((40, 30)).size == (40, 30) for view in LAB.views(state, 1))
    assert state.subject not in ("line", "circle", "triangle") or narration(state).words


def test_aliases_worked_by_hand():
    assert [alias(f, 9) for f in (2, 7, 9, 11, 16)] == [2, -2, 0, 2, -2]
    assert verdict(LAB.preset("square-wave").signal) == "15, 21, 27 Hz shows as 7, 1, 5 Hz"


@pytest.mark.parametrize("shape", ["sine", "square", "sawtooth"])
def test_the_rebuilt_signal_is_scipy_s_resampling_of_the_samples(shape):
    waves, t = harmonics(shape, 7, 0.4), np.arange(100) / 100
    samples = value(waves, np.arange(9) / 9)
    np.testing.assert_allclose(rebuilt(waves, 9, "sinc", t), signal.resample(samples, 100), 0, 1e-9)
    joined = np.interp(t, np.arange(9) / 9, samples, period=1)
    np.testing.assert_allclose(rebuilt(waves, 9, "linear", t), joined, 0, 1e-9)
    assert rebuilt([Wave(1)], 4, "nearest", np.array([0.1, 0.4])) == pytest.approx([1, -1])


@pytest.mark.parametrize("probe", [(0.6, 0.4), (0.74, 0.4), (0.9, 0.8)])
def test_the_zone_plate_s_measured_frequency_is_the_predicted_alias(probe):
    rings = Plate(probe=probe)
    found = np.unravel_index(plate.local_spectrum(rings).argmax(), (64, 64))[::-1]
    true = plate.frequency_at(plate.SIZE, np.multiply(probe, plate.SIZE).astype(int), rings)
    measured, predicted = np.subtract(found, 32) / 64, np.array([alias(f, 1) for f in true])
    assert min(abs(measured - predicted).max(), abs(measured + predicted).max()) < 0.04


def test_the_filmed_wheel_is_a_wheel_at_its_apparent_speed():
    state = LAB.preset("wagon-wheel")
    assert wheel.apparent_speed(state.wheel) == pytest.approx(-0.1)
    filmed = LAB.views(state, 0.55)[0].picture.render((80, 80)).pixels
    seeming = wheel.picture((80, 80), state.wheel, -0.1 * 0.5, 0, "").pixels
    assert abs(filmed.astype(int) - seeming).max() <= 1


def test_motion_blur_is_the_mean_of_the_moments():
    marked = Wheel(marked=True)
    moments = [wheel.shares((120, 120), marked, t, 0) for t in np.linspace(0.1, 0.2, 100)]
    gaps = abs(np.mean(moments, axis=0) - wheel.shares((120, 120), marked, 0.1, 0.1))
    assert gaps.mean() < 0.002 and gaps.max() < 0.06


def places(pattern, across):
    return sample_places((3, 2), Supersampling(pattern=pattern, across=across))[:, :, 1, 2]


def test_the_sample_patterns():
    assert (4 * places("grid", 2)).tolist() == [[1, 1], [3, 1], [1, 3], [3, 3]]
    assert (8 * places("rotated grid", 2)).tolist() == [[3, 1], [7, 3], [1, 5], [5, 7]]
    assert np.sort(25 * places("rotated grid", 5), 0)[:, 0] == pytest.approx(np.arange(25) + 0.5)
    assert np.array_equal(places("jittered", 3) * 3 // 1, places("grid", 3) * 3 // 1)
    np.testing.assert_allclose(
        places("halton", 3), qmc.Halton(2, scramble=False).random(10)[1:], 1e-6
    )


def test_done_right_is_the_area_of_a_trapezium():
    # The edge y = x/4 passes through the middle, and the white lies below it.
    found = coverage((8, 4), "edge", math.degrees(math.atan(1 / 4)))
    np.testing.assert_allclose(found[2, 4:], [7 / 8, 5 / 8, 3 / 8, 1 / 8], atol=0.01)


def test_better_patterns_and_more_samples_have_less_error():
    def error(pattern, across, **scene):
        job = Supersampling(pattern=pattern, across=across, **scene)
        return supersampling.sampled(supersampling.SIZE, job).facts["error"]

    assert error("rotated grid", 2, scene="edge", turn=3) < 0.6 * error(
        "grid", 2, scene="edge", turn=3
    )
    assert error("jittered", 4) < error("random", 4) < 0.55 * error("random", 2)


@pytest.mark.parametrize(
    ("border", "mode"),
    [("clamp", "nearest"), ("zero", "constant"), ("wrap", "wrap"), ("mirror", "reflect")],
)
@pytest.mark.parametrize(("shape", "side"), [((9, 7), 1), ((9, 7), 3), ((6, 8), 7), ((2, 1), 5)])
def test_convolution_equals_scipy_s(border, mode, shape, side):
    random = np.random.default_rng(side)
    image, kernel = random.random((*shape, 3)), random.normal(size=(side, side))
    expected = ndimage.convolve(image, kernel[:, :, None], mode=mode)
    np.testing.assert_allclose(convolve(image, kernel, border), expected, 0, 1e-12)
    for y, x in np.ndindex(shape):
        assert convolved_pixel(image, kernel, x, y, border) == pytest.approx(expected[y, x])


def test_the_response_is_what_a_wave_keeps():
    kernel = read_kernel(KERNELS["Box"]) / 9
    assert response(kernel, 6)[3] == pytest.approx([1 / 3, 0, 2 / 3, 1, 2 / 3, 0])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "This has 0"),
        ("1 1; 1 1", "This has 2"),
        ("1;" * 9, "This has 9"),
        ("1 2 3; 4 5; 7 8 9", "row 2 needs 3 weights. It has 2"),
        ("one", "not “one”"),
        ("nan", "not “nan”"),
        ("1e99", "within ±10,000"),
    ],
)
def test_a_bad_kernel_names_its_fault(text, cause):
    with pytest.raises(InputError, match=cause):
        LAB.views(put(LAB.preset("blur"), "convolution.kernel.weights", text), 0)


def test_a_kernel_may_have_commas_and_a_true_minus():
    assert read_kernel(" 1,0,−1; 2, 0, -2;1 0 -1.5; ").tolist() == [
        [1, 0, -1],
        [2, 0, -2],
        [1, 0, -1.5],
    ]


@pytest.mark.parametrize("preset", ["zone-plate", "motion-blur", "jitter", "blur", "sobel"])
def test_the_terms_add_up(preset):
    assert assert_terms_add_up(LAB, put(LAB.preset(preset), "plate.across", 2))


@pytest.mark.parametrize("subject", SUBJECTS)
def test_source_opens_at_the_algorithm(subject):
    state = LAB.preset().but(subject=subject)
    assert LAB.first_to_read(state) in [each.name for each in passages_of(LAB, [])]


def test_stepping_and_dragging_a_line(open_window):
    window = open_window("sampling")

    def at(x, y):
        return window.in_view("Pixels", *grid_of(window.state).place(x + 0.5, y + 0.5))

    window.key("left")
    assert window.state.line.step == 8
    window.click(at(4, 4))
    assert window.state.line.step == 4
    window.click("End")
    window.settle()
    window.drag(at(14, 10), at(3, 13))
    assert (window.state.line.step, steps_of(window.state)[-2].pixel) == (None, (3, 13))


def test_the_spectrum_and_the_samples_can_be_grabbed(open_window):
    window = open_window("sampling", "signal")
    window.drag("handle Spectrum 1", window.in_view("Spectrum", *SPECTRUM.place(20, 0.6)))
    assert window.state.signal.rate == pytest.approx(20, abs=0.15)
    window.workspace.load_preset("edge")
    window.frames(2)
    window.drag("handle One pixel 0", window.in_view("One pixel", 180, 120))
    window.click("handle One pixel 3", "right")
    job = window.state.supersampling
    assert job.pattern == "by hand"
    found = [sample.at for sample in job.samples]
    np.testing.assert_allclose(found, [(0.5, 0.5), (0.75, 0.25), (0.25, 0.75)], atol=0.01)


def test_a_kernel_is_edited_and_used_on_a_picture_of_one_s_own(open_window, tmp_path):
    window, dot = open_window("sampling"), np.zeros((16, 16), np.uint8)
    dot[5, 5] = 255
    Image.fromarray(dot).save(tmp_path / "dot.png")
    window.drop(tmp_path / "dot.png")
    window.settle()
    state = put(window.state, "convolution.side", 16)
    window.document.edit(put(state, "convolution.kernel.weights", "0"))
    window.settle()
    window.click("Larger")
    window.settle()
    window.click(
        window.in_view(
            "One pixel", *convolution._grid(window.state.convolution.kernel).place(0.5, 1.5)
        )
    )
    window.settle()
    assert window.state.convolution.kernel.weights == "0 0 0; 0 0 1; 0 0 0"
    assert np.argwhere(window.pixels("Result")[:, :, 0]).tolist() == [[5, 6]]


@pytest.mark.parametrize("ties", ["top left", "all", "none"])
def test_testing_all_centres_at_once_agrees_with_the_plain_algorithm(ties):
    for corners in (np.random.RandomState(0).randint(0, 16, (60, 3, 2)) / 2).tolist():
        assert covered(corners, ties) == {s.pixel for s in fill_triangle(*corners, ties) if s.drawn}


def test_the_views_of_convolution_leave_the_picture_to_the_worker(monkeypatch):
    monkeypatch.delattr("labs.sampling.convolution.load_fitted")
    state = put(LAB.state().but(subject="convolution"), "convolution.side", 1024)
    assert LAB.views(state, 0)[0].picture.coarsens()


def test_the_text_beside_a_line_with_gaps_does_not_deny_them():
    ideas = [LAB.about(LAB.preset(name)).idea for name in ("dda", "gaps")]
    assert ["leaves no gap" in idea for idea in ideas] == [True, False]


def test_a_formula_is_not_broken_between_lines():
    words = with_formulas_whole("Add 2S − 2L = −10 to d.").split(" ")
    assert [word.split() for word in words] == [
        ["Add"], ["2S", "−", "2L", "=", "−10"], ["to"], ["d."],
    ]  # fmt: skip


def test_the_buttons_keep_still_as_the_table_grows(open_window):
    window = open_window("sampling", state=stepper(LAB.preset()).go_to(LAB.preset(), 0))
    window.frames(5)
    before = window.place("End")
    window.click("End")
    window.settle()
    window.frames(3)
    assert window.place("End") == before
